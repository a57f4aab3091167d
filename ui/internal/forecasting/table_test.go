package forecasting

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

var site = Site{Now: time.Date(2025, 3, 1, 0, 0, 0, 0, time.UTC)}

// summary is each subject's owner, name, unit, times and values, or the error.
func summary(t *testing.T, table string, options sheet.Options, choice SeriesChoice) string {
	subjects, err := site.ReadTable(t.Context(), "t", []byte(table), options, choice)
	if err != nil {
		return err.Error()
	}
	return strings.Join(report.ListOf(subjects, func(s Subject) string {
		return fmt.Sprint(s.Owner, ": ", s.quantity(), " ", s.Times, s.Values)
	}), "; ")
}

func TestASeriesIsFoundInTheTablesThatPeopleKeep(t *testing.T) {
	for table, want := range map[string]string{
		"date,vibration (mm/s)\n2025-03-03,3\n2025-03-01,1\n2025-03-02,\n": "t: vibration, mm/s [0 48] [1 3]",
		"Data;Hora;Leitura\n13/03/2025;06:00;1,5\n14/03/2025;12:00;2,5\n":  "t: Leitura [294 324] [1.5 2.5]",
		"date,time,value\n2025-03-01,06:00,1\n2025-03-01,07:30,2\n":        "t: value [6 7.5] [1 2]",
		"time,value\n2025-03-01 06:00,1\n2025-03-02,2\n":                   "t: value [6 24] [1 2]",
		"date,x\n2025-03-01,n/a\n2025-03-02,2\n":                           "t: x [24] [2]",
		"Running hours,wear\n0,1\n250,2\n":                                 "t: wear [0 250] [1 2]",
		"0,5\n10,6\n30,7\n":                                                "t: column 2 [0 10 30] [5 6 7]",
		"wear\n5\n7\n":                                                     "t: wear [1 2] [5 7]",
		"tbf (days)\n40\n25\n":                                             "t: time between failures, days [1 2] [40 25]",
		"failure date\n2025-01-01\n2025-01-03\n2025-01-04\n":               "t: time between failures, hours [1 2] [48 24]",
		"Data da falha,Custo\n2025-01-01,5\n2025-01-03,6\n":                "t: time between failures, hours [1] [48]",

		// Several units are never pooled.
		"unit,hours,value\nB,0,1\nA,0,2\nb,5,3\n":                 "B: value [0 5] [1 3]; A: value [0] [2]",
		"engine,cycle,value\n1,1,5\n1,2,6\n2,1,7\n2,2,8\n":        "1: value [1 2] [5 6]; 2: value [1 2] [7 8]",
		"asset,day,value\nA,1,5\n,2,6\nB,1,7\n,2,8\n":             "A: value [1 2] [5 6]; B: value [1 2] [7 8]",
		"side,day,wear\nN,1,5\nS,1,7\nN,2,6\nS,2,8\n":             "N: wear [1 2] [5 6]; S: wear [1 2] [7 8]",
		"day,value,unit\n1,5,mm/s\n2,6,mm/s\n":                    "t: value [1 2] [5 6]",
		"day,value,by\n1,5,AB\n2,6,CD\n3,7,AB\n4,8,CD\n":          "t: value [1 2 3 4] [5 6 7 8]",
		"day,value,motor current\n1,5,9\n2,6,9\n3,7,10\n4,8,10\n": "t: value [1 2 3 4] [5 6 7 8]",
	} {
		got := summary(t, table, sheet.Options{}, SeriesChoice{})
		if got != want {
			t.Errorf("%q gives %q", table, got)
		}
	}
}

func TestRowsAreChosenAndRefused(t *testing.T) {
	const orders = "order,asset,type,start,end\n1,A,install,2025-01-01,\n2,B,CM,2025-01-02,\n" +
		"3,A,CM,2025-01-03,2025-01-03 08:00\n4,A,CM,2025-01-04,\n"
	const gauges = "asset,gauge,day,value\nA,x,1,1\nA,y,1,2\nB,y,1,3\n"
	const bad = "day,value\n1,5\n2,high\n3,6\n"
	for _, c := range []struct {
		table   string
		options sheet.Options
		choice  SeriesChoice
		want    string
	}{
		{table: "system,time,event\nA,40,1\nA,65,1\n", choice: SeriesChoice{Ages: true}, want: "[1 2] [40 25]"},
		{table: orders, choice: SeriesChoice{Asset: "a"}, want: "A: time between failures, hours [1 2] [48 16]"},
		{table: orders, want: "A, B; choose one with --asset"},
		{table: gauges, want: "x, y; choose one with --gauge"},
		{table: gauges, choice: SeriesChoice{Gauge: "y"}, want: "A: y [1] [2]; B: y [1] [3]"},
		{table: gauges, choice: SeriesChoice{Asset: "B"}, want: "B: y [1] [3]"},
		{table: "date,x,y\n2025-03-01,1,2\n", want: "--column value=HEADING"},
		{table: "date,x,y\n2025-03-01,1,2\n", options: sheet.Options{Columns: map[string]string{"value": "y"}}, want: "[0] [2]"},
		{table: "day,value\n1,\n2,\n", want: "no row has a value"},
		{table: bad, want: `line 3: value: "high" is not a number`},
		{table: bad, options: sheet.Options{SkipBad: true}, want: "[1 3] [5 6]"},
	} {
		got := summary(t, c.table, c.options, c.choice)
		if !strings.Contains(got, c.want) {
			t.Errorf("%q gives %q", c.table, got)
		}
	}
}

func TestARowWithNoValueIsNamedByItsLine(t *testing.T) {
	all, err := site.ReadTable(t.Context(), "t", []byte("day,value\n1,5\n2,\n3,6\n"), sheet.Options{}, SeriesChoice{})
	if err != nil {
		t.Fatal(err)
	}
	if s := all[0]; len(s.Values) != 2 || !strings.HasSuffix(s.Warnings[0], "line 3.") {
		t.Errorf("got %+v", s)
	}
}
