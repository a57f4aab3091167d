package phrase

import (
	"fmt"
	"math"
	"testing"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

func unitsOf(time string) report.Units {
	return report.Units{Units: model.Units{Time: time, Currency: "$"}}
}

func TestRoundTimesLieOnEitherSide(t *testing.T) {
	for _, c := range []struct {
		unit string
		t    float64
		want string
	}{
		{"day", 152, "[{121.75 4 months} {152.1875 5 months}]"},
		{"day", 30, "[{28 4 weeks} {35 5 weeks}]"},
		{"month", 50, "[{48 4 years} {60 5 years}]"},
		{"hour", 4321, "[{4000 4,000 hours} {4500 4,500 hours}]"},
		{"km", 12_345, "[{12000 12,000 km} {13000 13,000 km}]"},
		{"hour", 0.97, "[{0.95 0.95 hours} {1 1 hour}]"},
		{"day", 11, "[{7 1 week} {14 2 weeks}]"},
		{"day", math.Inf(1), "[]"},
	} {
		if got := fmt.Sprint(RoundTimes(unitsOf(c.unit), c.t)); got != c.want {
			t.Errorf("%v %s: got %s, want %s", c.t, c.unit, got, c.want)
		}
	}
}

func TestASavingIsGivenByTheYear(t *testing.T) {
	// 2 a day is 730.5 a year.
	if got := Saving(unitsOf("day"), 8, 10, "your plan"); got != "saves $730 a year (20.0%) against your plan" {
		t.Error(got)
	}
	if got := Saving(unitsOf("km"), 11, 10, "doing nothing"); got != "costs $1.000 per km (10.0%) more than doing nothing" {
		t.Error(got)
	}
}
