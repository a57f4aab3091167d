package sheet

import (
	"math"
	"strings"
	"testing"
)

func TestDurationsWithUnitsAreInHours(t *testing.T) {
	for want, cells := range map[float64]string{
		3:    "3:00|03:00:00|3:00 h|180 min|10800 s|３ｈ|180:00 min",
		40:   "40:00:00|1.16:00:00|1 16:00:00|1:16:00:00|P1DT16H|1 Tag und 16 Std.|1 day, 16:00:00",
		8:    "8 horas|8h|8 Stunden|8 heures|8 hrs.|PT8H|8 hora(s)",
		1.5:  "1,5 h|1.5h|90 min|1h 30m|PT1.5H|1 hora e 30 minutos|1h30min",
		2.5:  "2h30|2 h 30",
		28:   "1d 4h|1 día y 4 horas|1j4h",
		51:   "2 days 03:00:00",
		336:  "2 weeks|P2W",
		1250: "1 250 h|1.250,0 h",
		-0.5: "-0:30",
	} {
		for text := range strings.SplitSeq(cells, "|") {
			table := columnTable(t, "downtime", text)
			durations, err := table.Durations(0)
			if err != nil {
				t.Fatal(err)
			}
			got, inHours, err := durations.At(0)
			if math.Abs(got-want) > 1e-12 || !inHours || err != nil || !table.HasDurations(0) {
				t.Errorf("%q: got %v, %v, %v; want %v", text, got, inHours, err, want)
			}
		}
	}
}

func TestAColumnSettlesItsDurations(t *testing.T) {
	for _, c := range []struct {
		heading, cells string
		want           float64
		inHours        bool
		fault          string
	}{
		{"downtime", "2,5|3:00", 2.5, false, ""},
		{"downtime", "1.200 h|2,5 h", 1200, true, ""},
		{"downtime", "30m|2h", 0.5, true, ""},
		{"downtime (mm:ss)", "90:00", 1.5, true, ""},
		{"downtime", "1.200 h", 0, false, "--decimal"},
		{"downtime", "6m", 0, false, "not a length of time"},
		{"downtime", "3:75", 0, false, "not a length of time"},
		{"downtime", "4h 1d", 0, false, "not a length of time"},
		{"downtime", "8 km", 0, false, "not a length of time"},
		{"downtime", "PT", 0, false, "not a length of time"},
		{"downtime", "1,5 h|2.5 h|3.5 h", 0, false, "decimal mark"},
	} {
		durations, err := columnTable(t, c.heading, strings.Split(c.cells, "|")...).Durations(0)
		got, inHours := 0.0, false
		if err == nil {
			got, inHours, err = durations.At(0)
		}
		if got != c.want || inHours != c.inHours || (err != nil) != (c.fault != "") ||
			err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%s: got %v, %v, %v", c.cells, got, inHours, err)
		}
	}
}

func TestHoursIn(t *testing.T) {
	for unit, want := range map[string]float64{"min": 1.0 / 60, "Std.": 1, "Tage": 24, "días": 24, "week": 168, "m": 0, "": 0} {
		got, ok := HoursIn(unit)
		if got != want || ok != (want > 0) {
			t.Errorf("%q: got %v, %v", unit, got, ok)
		}
	}
}
