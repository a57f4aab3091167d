package condition

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/parallel"
	"overhaul/engine/simulate"
	"overhaul/model"
)

// exactlySolved calls check with random discounted models that incremental pruning can solve.
func exactlySolved(t *testing.T, count int, check func(*rand.Rand, *model.Condition, *Policy)) {
	rng := rand.New(rand.NewPCG(41, 42))
	solved := 0
	for trial := range trials(count) {
		c := randomStudy(rng)
		c.Horizon = 0
		c.DiscountFactor = []float64{0.5, 0.9}[trial%2]
		c.BlindStart = trial%3 == 0
		m := newPOMDP(c)
		stages, whole := m.solveExactly(t.Context(), infiniteHorizonWork)
		if whole {
			check(rng, c, m.exactPolicy(c, stages))
			solved++
		}
	}
	if solved < trials(count)/2 {
		t.Errorf("only %d models were solved exactly", solved)
	}
}

func TestHeuristicSearchEnclosesTheExactValue(t *testing.T) {
	exactlySolved(t, 120, func(rng *rand.Rand, c *model.Condition, exact *Policy) {
		elsewhere := Situation{Period: 2, Belief: randomRows(rng, 1, len(c.States))[0], Due: true}
		check := func(p *Policy) {
			encloses(t, "expected cost", p.ExpectedCost(), p.ErrorBound(), exact.ExpectedCost())
			encloses(t, "value at start", p.ValueAtStart(), p.ErrorBound(), exact.ValueAtStart())
			encloses(t, "elsewhere", p.CostToGo(elsewhere), p.ErrorAt(elsewhere), exact.CostToGo(elsewhere))
			followed, err := p.costUnder(t.Context(), p.pomdp)
			if err != nil || followed > p.stageCost()+1e-3 || followed < exact.ExpectedCost()-1e-3 {
				t.Fatalf("followed, it costs %v (%v), not %v to %v", followed, err, exact.ExpectedCost(), p.stageCost())
			}
		}
		options := Options{TimeLimit: time.Hour, Interim: check}
		last, err := runRounds(t.Context(), newHeuristicSearch(newPOMDP(c), c), time.Now(), options)
		if err != nil || last.Stop() != Tolerance {
			t.Fatalf("%+v stopped at %+v: %v", c, last, err)
		}
		check(last)
	})
}

func TestTheInformedBoundsRiseTowardsTheExactValue(t *testing.T) {
	var raised [3]int
	exactlySolved(t, 120, func(_ *rand.Rand, c *model.Condition, exact *Policy) {
		m := newPOMDP(c)
		m.listReadings()
		ib := newInformedBound(m)
		var before [][]float64
		for step, solve := range []func(context.Context, float64){ib.solveQMDP, ib.solveFastInformed, ib.solveTighter} {
			solve(t.Context(), 1e-9)
			q := ib.qValues()
			for s, corner := range newBeliefSet(m.states).beliefs {
				want := exact.Decide(1, corner).Costs
				if maxDifference(q[s], want) > 1e-7 || step > 0 && maxDifference(before[s], q[s]) > 1e-7 {
					t.Fatalf("bound %d is %v, after %v; the exact costs are %v", step, q[s], before, want)
				}
				if step > 0 && maxDifference(q[s], before[s]) > 1e-3 {
					raised[step]++
				}
			}
			before = q
		}
	})
	if raised[1] == 0 || raised[2] == 0 {
		t.Errorf("the later bounds were higher in %v states", raised[1:])
	}
}

// padded adds states that nothing leads to, until a study is large.
func padded(c *model.Condition) *model.Condition {
	pad := func(row []float64) []float64 {
		return append(slices.Clone(row), make([]float64, largeModel-len(row))...)
	}
	large := *c
	large.States = numbered("s", largeModel)
	large.Start = pad(c.Start)
	large.Sensor, large.Actions = nil, nil
	for s := range largeModel {
		large.Sensor = append(large.Sensor, c.Sensor[s%len(c.States)])
	}
	for _, action := range c.Actions {
		wide := model.Action{Name: action.Name, Blind: action.Blind}
		for s := range largeModel {
			wide.Cost = append(wide.Cost, action.Cost[s%len(c.States)])
			wide.Transition = append(wide.Transition, pad(action.Transition[s%len(c.States)]))
		}
		large.Actions = append(large.Actions, wide)
	}
	return &large
}

func TestALargeModelCostsWhatItsSmallCoreDoes(t *testing.T) {
	for _, settings := range [][]model.Setting{infinite(0.9), {set("horizon", 30)}} {
		small := preset(t, "three-state", append(settings, set("tolerance", 0.01), set("time_limit", 3600))...)
		c := small.Study.(*model.Condition)
		large := &model.Scenario{Study: padded(c)}
		p := solve(t, large)
		encloses(t, "expected cost", p.ExpectedCost(), p.ErrorBound(), solve(t, small).ExpectedCost())

		// Twice the costs make any policy twice as dear.
		dear := padded(c)
		for _, action := range dear.Actions {
			floats.Scale(2, action.Cost)
		}
		kept, err := p.CostUnder(t.Context(), &model.Scenario{Study: dear})
		if err != nil || !near(kept/2, p.ExpectedCost(), 0.01) {
			t.Errorf("at twice the costs %v (%v), want twice %v", kept, err, p.ExpectedCost())
		}
	}
}

func TestThreeComponentsAreSolvedAlikeOnAnyCoresAndSimulateWithinTheBounds(t *testing.T) {
	scenario := sharedSetUp(3)
	c := scenario.Study.(*model.Condition)
	c.DiscountFactor = 0.8
	options := Options{Tolerance: 0.03, TimeLimit: time.Hour}
	p, err := Solve(t.Context(), scenario, options)
	one, _ := Solve(parallel.WithWorkers(t.Context(), 1), scenario, options)
	if err != nil || p.Stop() != Tolerance || p.plans == nil || !reflect.DeepEqual(p, one) {
		t.Fatalf("stopped by %s (%v), at %v and on one core %v", p.Stop(), err, p.ExpectedCost(), one.ExpectedCost())
	}
	process, _ := p.Process()
	out, err := simulate.Play(t.Context(), process, simulate.Options{Seed: 1, Runs: 60})
	chance := out.High - out.Low
	if err != nil || out.Mean > p.ExpectedCost()+chance || out.Mean < p.ExpectedCost()-p.ErrorBound()-chance {
		t.Errorf("simulated %v ± %v (%v), want %v", out.Mean, chance/2, err, p.ExpectedCost())
	}

	hurried, err := Solve(t.Context(), scenario, Options{TimeLimit: 1})
	if err != nil || hurried.Stop() != TimeLimit || hurried.ExpectedCost()-hurried.ErrorBound() > p.ExpectedCost() {
		t.Errorf("with no time: %+v, %v", hurried, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := Solve(ctx, scenario, Options{Interim: func(*Policy) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

// The paper gives 870 states, 5 actions and 30 observations.
func TestTagIsAValidModelOfThePapersSize(t *testing.T) {
	c, err := studyOf(tag())
	if err != nil || len(c.States) != 870 || len(c.Actions) != 5 || len(c.Readings) != 30 {
		t.Errorf("%d states: %v", len(c.States), err)
	}
}
