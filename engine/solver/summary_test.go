package solver

import (
	"math"
	"testing"

	"overhaul/model"
)

func TestAQuantityIsWrittenByItsKind(t *testing.T) {
	units := model.Units{Time: "day", Currency: "$"}
	actions := []string{"run", "repair"}
	for _, c := range []struct {
		kind       Kind
		value      float64
		text, unit string
	}{
		{Number, 1.5, "1.5", ""},
		{Count, 1200, "1,200", ""},
		{Choice, 1, "repair", ""},
		{Choice, -1, "cannot happen", ""},
		{Share, 0.7745, "77.5%", ""},
		{Availability, 0.8978, "89.78%", ""},
		{Availability, 0.9, "90%", ""},
		{Duration, 152.16, "152 days", "days"},
		{Duration, math.Inf(1), "never", "days"},
		{CostRate, 38.0158, "$38.02 per day", "$ per day"},
		{Reward, -5, "-$5.000", "$"},
	} {
		q := Quantity{Value: c.value, Kind: c.kind, Units: units, Choices: actions}
		if q.String() != c.text || q.Unit() != c.unit {
			t.Errorf("got %q in %q, want %q in %q", q, q.Unit(), c.text, c.unit)
		}
	}
}
