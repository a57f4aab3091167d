package sequential

import (
	"math"
	"slices"
	"testing"
)

// Lopes's plan stops at 152, 281 and 379 days.
func TestRoundTimesAreTheCheapestOfTheirNeighbours(t *testing.T) {
	scenario := preset(t, "coupler", nil)
	r := solve(t, scenario)
	least := math.Inf(1)
	for _, first := range []float64{150, 180} {
		for _, second := range []float64{270, 300} {
			for _, third := range []float64{360, 390} {
				cost, err := CostRate(scenario, []float64{first, second - first, third - second})
				if err != nil {
					t.Fatal(err)
				}
				least = min(least, cost)
			}
		}
	}
	got := r.Round(r.Plan, 30, false)
	if math.Abs(got.CostRate/least-1) > 1e-12 {
		t.Errorf("got %+v, want the cost %v", got, least)
	}
}

// R(152) is 0.776, so the first cycle may last 140 days, but not the nearer 160.
func TestRoundTimesKeepToTheLowestReliability(t *testing.T) {
	r := solve(t, preset(t, "coupler", numbers{"policy.min_reliability": 0.77}))
	got := r.Round(r.Plan, 20, false)
	if got.Times[0] != 140 || math.IsInf(got.CostRate, 1) {
		t.Errorf("got %+v", got)
	}
}

func TestAStepLongerThanACycleIsTheOnlyRoundInterval(t *testing.T) {
	r := solve(t, preset(t, "coupler", nil))
	got := r.Round(r.Plan, 160, true)
	if !slices.Equal(got.Times, []float64{160, 320, 480}) {
		t.Errorf("got %+v", got)
	}
}
