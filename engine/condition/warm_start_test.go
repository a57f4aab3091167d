package condition

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/parallel"
	"overhaul/model"
)

// drawn returns a study with each action's costs moved by up to 25%, and if wear is set, its chances of
// leaving a state and of each reading too.
func drawn(rng *rand.Rand, nominal *model.Condition, wear bool) *model.Condition {
	factor := func() float64 { return 0.75 + rng.Float64()/2 }
	shaken := func(rows [][]float64) (out [][]float64) {
		for _, row := range rows {
			row = slices.Clone(row)
			for i := range row {
				row[i] *= factor()
			}
			out = append(out, normalised(row))
		}
		return out
	}
	c := *nominal
	c.Actions = slices.Clone(c.Actions)
	for a, action := range c.Actions {
		c.Actions[a].Cost = floats.ScaleTo(make([]float64, len(action.Cost)), factor(), action.Cost)
		if wear {
			c.Actions[a].Transition = shaken(action.Transition)
		}
	}
	if wear {
		c.Sensor = shaken(c.Sensor)
	}
	return &c
}

func TestAWarmStartKeepsTheBoundsTrueHoweverUnlikeTheNeighbour(t *testing.T) {
	rng := rand.New(rand.NewPCG(31, 32))
	for trial := range trials(60) {
		c := randomStudy(rng)
		c.Tolerance = 1e-4
		switch trial % 3 {
		case 1:
			c.Horizon, c.DiscountFactor = 0, 0.8
		case 2:
			longRun(c)
		}
		policies := searched(t, c)
		neighbour := policies[len(policies)-1]
		truth := drawn(rng, c, trial%2 == 0)
		if trial%4 == 0 {
			truth.Start = randomRows(rng, 1, len(c.States))[0]
			truth.Sensor = randomRows(rng, len(c.States), len(c.Readings))
			truth.Actions[0].Transition = randomRows(rng, len(c.States), len(c.States))
		}
		m := newPOMDP(truth)
		if !neighbour.canWarmStart(m) {
			t.Fatalf("trial %d: the neighbour is of no use", trial)
		}
		warm, err := m.solve(t.Context(), truth, Options{WarmStart: neighbour, TimeLimit: time.Hour})
		if err != nil || warm.Stop() != Tolerance {
			t.Fatalf("trial %d: %+v, %v", trial, warm, err)
		}
		if c.Horizon > 0 {
			encloses(t, "warm", warm.ExpectedCost(), warm.ErrorBound(), walkFromStart(truth))
			continue
		}
		cold := solveStudyOf(t, truth)
		if max(cold.ExpectedCost()-cold.ErrorBound(), warm.ExpectedCost()-warm.ErrorBound()) >
			min(cold.ExpectedCost(), warm.ExpectedCost())+1e-9 {
			t.Errorf("trial %d: warm %v within %v, cold %v within %v",
				trial, warm.ExpectedCost(), warm.ErrorBound(), cold.ExpectedCost(), cold.ErrorBound())
		}
	}
}

func TestDrawsAreTheSameOnAnyCoresAndInAnyOrder(t *testing.T) {
	for _, name := range []string{"pump", "gearbox"} {
		scenario := preset(t, name, set("time_limit", 3600), set("tolerance", 0.02))
		options := Options{WarmStart: solve(t, scenario), Tolerance: DrawTolerance}
		rng := rand.New(rand.NewPCG(33, 34))
		var truths []*model.Scenario
		for i := range 2 {
			truths = append(truths, &model.Scenario{Study: drawn(rng, scenario.Study.(*model.Condition), i%2 == 0)})
		}
		many := make([]*Policy, len(truths))
		err := parallel.Each(t.Context(), len(truths), nil, func(i int) (err error) {
			many[i], err = Solve(t.Context(), truths[i], options)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
		for i, truth := range slices.Backward(truths) {
			one, _ := Solve(parallel.WithWorkers(t.Context(), 1), truth, options)
			if !reflect.DeepEqual(one, many[i]) || one.ErrorBound() > 0.02*one.ExpectedCost() {
				t.Errorf("%s, draw %d: %v within %v, against %v", name, i, one.ExpectedCost(), one.ErrorBound(),
					many[i].ExpectedCost())
			}
		}
	}
}

func TestANeighbourOfAnotherShapeIsIgnored(t *testing.T) {
	scenario := preset(t, "three-state")
	got, err := Solve(t.Context(), scenario, Options{WarmStart: solve(t, preset(t, "pump", set("tolerance", 0.1)))})
	if err != nil || !reflect.DeepEqual(got, solve(t, scenario)) {
		t.Errorf("%+v, %v", got, err)
	}
}

// The second pricing of each kind finds what the first left behind.
func TestAKeptPolicyIsPricedAlikeInAnyOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(35, 36))
	scenario := preset(t, "three-state")
	kept := solve(t, scenario)
	for i := range 6 {
		truth := &model.Scenario{Study: drawn(rng, scenario.Study.(*model.Condition), i%2 == 0)}
		got, err := kept.CostUnder(t.Context(), truth)
		want, _ := solve(t, scenario).CostUnder(t.Context(), truth)
		if err != nil || got != want || got < walkFromStart(truth.Study.(*model.Condition))-1e-9 {
			t.Errorf("draw %d: %v (%v), and by a fresh policy %v", i, got, err, want)
		}
	}
}

// benchmarkDraws solves a draw, and prices the nominal policy under it.
func benchmarkDraws(b *testing.B, name string, wear bool) {
	scenario := preset(b, name)
	nominal := solve(b, scenario)
	ctx := parallel.WithWorkers(b.Context(), 1)
	rng := rand.New(rand.NewPCG(1, 1))
	widest := 0.0
	for b.Loop() {
		truth := &model.Scenario{Study: drawn(rng, scenario.Study.(*model.Condition), wear)}
		best, err := Solve(ctx, truth, Options{WarmStart: nominal, Tolerance: DrawTolerance})
		if err != nil {
			b.Fatal(err)
		}
		if _, err := nominal.CostUnder(ctx, truth); err != nil {
			b.Fatal(err)
		}
		widest = max(widest, best.ErrorBound()/best.ExpectedCost())
	}
	b.ReportMetric(100*widest, "%bound")
}

func BenchmarkPumpDrawOfCosts(b *testing.B)    { benchmarkDraws(b, "pump", false) }
func BenchmarkPumpDrawOfAll(b *testing.B)      { benchmarkDraws(b, "pump", true) }
func BenchmarkGearboxDrawOfCosts(b *testing.B) { benchmarkDraws(b, "gearbox", false) }
func BenchmarkGearboxDrawOfAll(b *testing.B)   { benchmarkDraws(b, "gearbox", true) }
