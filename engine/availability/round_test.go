package availability

import (
	"math"
	"testing"
)

func TestARoundPlanKeepsTheTargetAndNoOneSwitchSaves(t *testing.T) {
	for _, name := range []string{"three-in-series", "twin-pumps"} {
		r := solve(t, preset(t, name))
		target := r.System.study.Target
		var choices [][2]float64
		for _, interval := range r.Intervals() {
			choices = append(choices, [2]float64{math.Floor(0.9 * interval), math.Ceil(1.05 * interval)})
		}
		plan := r.System.Round(choices)
		if plan.Availability < target || plan.CostRate() < r.CostRate() {
			t.Errorf("%s: %+v misses the target, or beats the optimum", name, plan)
		}
		for i, pair := range choices {
			for _, interval := range pair {
				intervals := plan.Intervals()
				intervals[i] = interval
				other := r.System.Price(intervals)
				if other.Availability >= target && other.CostRate() < plan.CostRate() {
					t.Errorf("%s: %v is cheaper than %v", name, intervals, plan.Intervals())
				}
			}
		}
	}
}
