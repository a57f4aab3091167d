package whatif_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"overhaul/engine"
	"overhaul/engine/parallel"
	"overhaul/engine/solver"
	"overhaul/engine/whatif"
	"overhaul/model"
	"overhaul/presets"
)

func load(t *testing.T, preset string, edits ...string) *model.Scenario {
	t.Helper()
	s, err := presets.Load(preset)
	check(t, err)
	for _, edit := range edits {
		key, value, _ := strings.Cut(edit, "=")
		s, err = s.With(model.ParseSettings(key, value)...)
		check(t, err)
	}
	return s
}

// squareLaw has minimal repair and a Weibull life of shape 2 and scale θ = 1000, with cp = 400 and cf = 1600.
// So C(T) = cp/T + cf·T/θ², which is least at T* = θ·√(cp/cf) = 500, where it is 2·√(cp·cf)/θ = 1.6.
func squareLaw(t *testing.T, edits ...string) *model.Scenario {
	base := []string{"policy.rule=minimal", "life.shape=2", "life.scale=1000", "cost.failure=1600"}
	return load(t, "bearing", append(base, edits...)...)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v ± %v", what, got, want, tolerance)
	}
}

func TestSweepMatchesTheClosedForm(t *testing.T) {
	found, err := whatif.Sweep(t.Context(), squareLaw(t), "cost.preventive", []float64{-1, 100, 400, 900}, whatif.Options{})
	check(t, err)
	if found.Points[0].Err == nil || len(found.Changes) != 0 {
		t.Errorf("a negative cost gives %v, and the changes are %v", found.Points[0].Err, found.Changes)
	}
	for _, p := range found.Points[1:] {
		near(t, "the interval", p.Summary.Policy[0].Value, 1000*math.Sqrt(p.Value/1600), 1e-2)
		near(t, "the least cost", p.Summary.Cost.Value, 2*math.Sqrt(p.Value*1600)/1000, 1e-9)
		near(t, "the kept cost", p.KeptCost, p.Value/500+0.8, 1e-5)
	}
}

// If a PM leaves no age, N cycles cost (cr + (N-1)·cp)/N a stop. So one cycle is best while cr < cp, and
// beyond that as many as are allowed.
func TestSweepNarrowsAChangeOfPolicy(t *testing.T) {
	s := squareLaw(t, "policy.rule=age-factor", "policy.factor=0", "policy.max_cycles=2")
	found, err := whatif.Sweep(t.Context(), s, "cost.replacement", []float64{100, 1100}, whatif.Options{})
	check(t, err)
	if len(found.Changes) != 1 || found.Changes[0].From.Value != 1 || found.Changes[0].To.Value != 2 {
		t.Fatalf("the changes are %v", found.Changes)
	}
	near(t, "the change", found.Changes[0].At, 400.5, 0.5)
}

func TestTheNominalSolutionIsReusedOnlyForAnEqualScenario(t *testing.T) {
	known, err := engine.Solve(t.Context(), squareLaw(t), solver.Options{})
	check(t, err)
	for edit, want := range map[string]bool{"cost.failure=1600": true, "cost.failure=1700": false} {
		options := whatif.Options{Nominal: known}
		found, err := whatif.Sweep(t.Context(), squareLaw(t, edit), "cost.preventive", []float64{100}, options)
		check(t, err)
		if (found.Nominal.Solution == known.Solution) != want {
			t.Errorf("with %s, reuse should be %v", edit, want)
		}
	}
}

// With cp = 400·u and u uniform on [0.5, 1.5], the least cost is 1.6·√u, the kept policy costs 0.8 + 0.8·u,
// and E[√u] = (1.5^1.5 - 0.5^1.5)/1.5.
func TestMonteCarloMatchesTheClosedForm(t *testing.T) {
	s := squareLaw(t)
	input, err := whatif.WithinShare(s, "cost.preventive", 0.5)
	check(t, err)
	trial := whatif.Trial{Seed: 1, Count: 4000}
	u, err := whatif.MonteCarlo(t.Context(), s, []whatif.InputDistribution{input}, trial, whatif.Options{})
	check(t, err)
	mean := 1.6 * (math.Pow(1.5, 1.5) - math.Pow(0.5, 1.5)) / 1.5
	near(t, "the mean", u.Cost.Mean, mean, 0.012)
	near(t, "the 95th percentile", u.Cost.P95, 1.6*math.Sqrt(1.45), 0.01)
	near(t, "the mean regret", u.Regret.Mean, 1.6-mean, 0.001)
	near(t, "the worst regret", u.Regret.Max, 1.2-1.6*math.Sqrt(0.5), 0.001)
	near(t, "the kept intercept", u.KeptRegression.Intercept, 0.8, 1e-5)
	near(t, "the kept slope", u.KeptRegression.Coefficients[0], 0.8, 1e-5)
	near(t, "the kept R²", u.KeptRegression.RSquared, 1, 1e-9)
	near(t, "the correlation", u.Correlations[0], 1, 0.005)
	near(t, "the median interval", u.Policy[0].Spread.Median, 500, 8)
}

func TestMonteCarloIsTheSameInBatchesAndOnOneCore(t *testing.T) {
	s := load(t, "coupler")
	inputs, err := whatif.Costs(s, 0.5)
	check(t, err)
	trial := whatif.Trial{Seed: 7, Count: 200}
	whole, err := whatif.MonteCarlo(t.Context(), s, inputs, trial, whatif.Options{})
	check(t, err)
	var sizes []int
	options := whatif.Options{Interim: func(u *whatif.Uncertainty) { sizes = append(sizes, u.Draws) }}
	batched, err := whatif.MonteCarlo(parallel.WithWorkers(t.Context(), 1), s, inputs, trial, options)
	check(t, err)
	if !slices.Equal(whole.Cost.Sorted, batched.Cost.Sorted) || !slices.Equal(sizes, []int{10, 40, 160}) {
		t.Errorf("the means are %v and %v, after batches of %v", whole.Cost.Mean, batched.Cost.Mean, sizes)
	}
}

func TestBadInputsAreRefused(t *testing.T) {
	s := squareLaw(t)
	input, err := whatif.Between(s, "cost.failure", 1000, 2000)
	check(t, err)
	for name, inputs := range map[string][]whatif.InputDistribution{"none": nil, "twice": {input, input}, "zero": {{}}} {
		_, err = whatif.MonteCarlo(t.Context(), s, inputs, whatif.Trial{Count: 10}, whatif.Options{})
		if err == nil {
			t.Errorf("%s is accepted", name)
		}
	}
	_, falling := whatif.Between(s, "cost.failure", 2, 1)
	_, blank := whatif.WithinShare(s, "policy.interval", 0.1)
	_, empty := whatif.Sweep(t.Context(), s, "cost.failure", nil, whatif.Options{})
	if falling == nil || blank == nil || empty == nil {
		t.Errorf("got %v; %v; %v", falling, blank, empty)
	}
}

func TestFleetKeepsEachRowInItsPlace(t *testing.T) {
	s := squareLaw(t)
	rows := make([]whatif.Row, 450)
	scenario := func(i int) (*model.Scenario, error) {
		return s.With(model.Setting{Key: "life.scale", Value: model.Number(i)})
	}
	check(t, whatif.Fleet(t.Context(), len(rows), scenario, func(i int, row whatif.Row) { rows[i] = row }, whatif.Options{}))
	if rows[0].Err == nil {
		t.Error("a scale of 0 has an answer")
	}
	for scale := 1; scale < len(rows); scale++ {
		near(t, "the cost times the scale", rows[scale].Summary.Cost.Value*float64(scale), 1600, 1e-6)
	}
}

func TestSimulationAgreesAndMarksFailures(t *testing.T) {
	played, err := whatif.Simulate(t.Context(), squareLaw(t), whatif.Trial{Seed: 1, Count: 20_000}, whatif.Options{})
	check(t, err)
	near(t, "the simulated cost", played.Mean, 1.6, played.High-played.Low)
	costOf := map[whatif.EventKind]float64{}
	for _, e := range played.Timeline {
		costOf[e.Kind] = e.Cost
	}
	if costOf[whatif.Failure] != 1600 || costOf[whatif.Planned] != 400 {
		t.Errorf("the costs by kind are %v", costOf)
	}
}
