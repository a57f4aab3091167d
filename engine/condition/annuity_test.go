package condition

import (
	"math"
	"testing"

	"overhaul/model"
)

// Each total is what a cost of 8 in every period comes to.
func TestAnEvenCostIsItsOwnAnnuity(t *testing.T) {
	for _, c := range []struct {
		discount float64
		horizon  int
		total    float64
	}{
		{1, 0, 8},
		{1, 3, 24},
		{0.5, 0, 16},
		{0.5, 3, 8 + 4 + 2},
	} {
		s := Solution{Study: &model.Condition{DiscountFactor: c.discount, Horizon: c.horizon}}
		got := s.PerPeriod(c.total)
		if math.Abs(got-8) > 1e-12 {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
