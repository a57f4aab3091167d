package whatif_test

import (
	"math"
	"testing"

	"overhaul/engine/fit"
	"overhaul/engine/whatif"
	"overhaul/model"
)

func TestMonteCarloDrawsTheLifeOfAFit(t *testing.T) {
	records := []fit.Record{{Lower: 41, Upper: 41}, {Lower: 44, Upper: 44}, {Lower: 52, Upper: 52}}
	ranking, err := fit.WeighLives(t.Context(), records, nil)
	if err != nil {
		t.Fatal(err)
	}
	s, _ := ranking.Posterior.Scenario(t.Context(), fit.ScenarioOptions{})
	s.Study.(*model.Interval).Cost = model.IntervalCost{Preventive: 1, Failure: 8}
	inputs, _ := whatif.Costs(s, 1e-6)
	found, err := whatif.MonteCarlo(t.Context(), s, inputs, whatif.Trial{Seed: 1, Count: 600}, whatif.Options{})
	if err != nil {
		t.Fatal(err)
	}
	// With the costs all but fixed, the mean regret is the value of knowing the life.
	want := found.Nominal.Advised().Advice.MeanLoss
	if !found.LifeDrawn || math.Abs(found.Regret.Mean/want-1) > 0.25 {
		t.Errorf("the mean regret is %v, and the advice expects %v", found.Regret.Mean, want)
	}
}
