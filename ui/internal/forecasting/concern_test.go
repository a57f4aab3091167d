package forecasting

import (
	"strings"
	"testing"
	"time"

	"overhaul/model/records"
	"overhaul/model/sheet"
)

var midJune = Site{Now: time.Date(2025, 6, 15, 0, 0, 0, 0, time.UTC)}

func TestTheConcernIsForALimitInSightOrADriftWithNone(t *testing.T) {
	alarm := records.Optional{Value: 7.1, Known: true}
	for _, c := range []struct {
		values [3]float64
		alarm  records.Optional
		want   string
	}{
		{[3]float64{2.1, 3.4, 7.5}, alarm, "By its vibration: "},
		{[3]float64{2.1, 3.4, 5.2}, alarm, "By its vibration: Act "},
		{[3]float64{2.1, 3.4, 5.2}, records.Optional{}, "The vibration of P-1 is rising, and has no alarm"},
		{[3]float64{2.1, 2.0, 2.1}, alarm, ""},
	} {
		g := records.Gauge{Name: "vibration", Alarm: c.alarm}
		for week, value := range c.values {
			g.Readings = append(g.Readings, records.Reading{Time: midJune.Now.AddDate(0, 0, 7*week-14), Value: value})
		}
		got := midJune.Concern(t.Context(), &records.Asset{Name: "P-1", Gauges: []records.Gauge{g}})
		if !strings.HasPrefix(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%v: got %q, want %q", c.values, got, c.want)
		}
	}
}

func TestADeadlineThatHasGoneByIsNowUnlessTheTableIsOld(t *testing.T) {
	const table = "date,value\nYEAR-05-01,2.1\nYEAR-05-08,3.4\nYEAR-05-15,5.2\n"
	for year, want := range map[string]string{"2025": "Act now.", "2020": "Act by 2020-05-"} {
		data := []byte(strings.ReplaceAll(table, "YEAR", year))
		subjects, err := midJune.ReadTable(t.Context(), "t", data, sheet.Options{}, SeriesChoice{})
		if err != nil {
			t.Fatal(err)
		}
		subjects[0].Alarm = records.Optional{Value: 7.1, Known: true}
		r, err := midJune.Forecast(t.Context(), subjects...)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.HasPrefix(r.Answer, want) {
			t.Errorf("%s: got %q", year, r.Answer)
		}
	}
}
