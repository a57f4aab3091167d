package forecasting

import (
	"strings"
	"testing"

	"overhaul/model/sheet"
)

// The times are hours from 2025-03-01. ISO week 1 of 2025 starts on 2024-12-30, which is 61 days before.
func TestAYearAndAWeekOrMonthAreOneDate(t *testing.T) {
	for table, want := range map[string]string{
		"Year,Week,Wear\n2024,52,1\n2025,1,2\n2025,2,3\n":             "t: Wear [-1632 -1464 -1296] [1 2 3]",
		"Jahr,Woche,Wear\n2024,52,1\n2025,1,2\n,2,3\n":                "t: Wear [-1632 -1464 -1296] [1 2 3]",
		"Year,Week,Wear\n2024.0,52.0,1\n2025.0,1.0,2\n":               "t: Wear [-1632 -1464] [1 2]",
		"Year,Month,Wear\n2024,3,1\n2025,3,2\n2025,4,3\n":             "t: Wear [-8760 0 744] [1 2 3]",
		"Month,Year,Wear\nMar,2024,1\nMar,2025,2\nApril,2025,3\n":     "t: Wear [-8760 0 744] [1 2 3]",
		"Year,Month,Day,Wear\n2024,3,1,1\n2025,3,2,2\n2025,3,3,3\n":   "t: Wear [-8760 24 48] [1 2 3]",
		"Pump,Year,Month,Wear\nA,2024,3,1\nB,2024,3,2\nA,2025,3,3\n":  "A: Wear [-8760 0] [1 3]; B: Wear [-8760] [2]",
		"Year,Week,Wear\n2025,1,1\n2025,2,2\n2025,3,3\n":              "t: Wear [1 2 3] [1 2 3]",
		"Year,Week,Wear\n2024,52,1\n2025,1,2\n2025,54,3\n2025,55,4\n": `"54" is not a week from 1 to 53`,
	} {
		got := summary(t, table, sheet.Options{}, SeriesChoice{})
		if !strings.Contains(got, want) {
			t.Errorf("%q gives %q", table, got)
		}
	}
}
