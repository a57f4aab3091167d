package condition

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"overhaul/engine/parallel"
	"overhaul/engine/simulate"
	"overhaul/model"
)

func set(key string, x float64) model.Setting {
	return model.Setting{Key: "condition." + key, Value: model.Number(x)}
}

func infinite(discount float64) []model.Setting {
	return []model.Setting{{Key: "condition.horizon"}, set("discount_factor", discount)}
}

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*(1+math.Abs(want)) }

func trials(n int) int {
	if testing.Short() {
		return n / 8
	}
	return n
}

// searched returns every policy of a search that starts with nothing exact.
func searched(t *testing.T, c *model.Condition) (policies []*Policy) {
	t.Helper()
	m := newPOMDP(c)
	last, err := runRounds(t.Context(), newSearch(m, c, []valueFunction{m.terminalValue()}), time.Now(), Options{
		TimeLimit: time.Minute, Interim: func(p *Policy) { policies = append(policies, p) }})
	if err != nil || last.Stop() != Tolerance {
		t.Fatalf("%+v stopped at %+v: %v", c, last, err)
	}
	return append(policies, last)
}

func encloses(t *testing.T, what string, cost, bound, exact float64) {
	t.Helper()
	if slack := 1e-9 * (1 + math.Abs(exact)); exact > cost+slack || exact < cost-bound-slack {
		t.Fatalf("%s: %v is not from %v to %v", what, exact, cost-bound, cost)
	}
}

func TestBoundsEncloseAWalkOfAllHistories(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range trials(400) {
		c := randomStudy(rng)
		c.Horizon, c.Tolerance, c.BlindStart = 2+rng.IntN(4), 1e-6, rng.IntN(3) == 0
		least, atStart := walkFromStart(c), slices.Min(walk(c, c.Start, c.Horizon))
		elsewhere := Situation{Period: 2, Belief: randomRows(rng, 1, len(c.States))[0], Due: true}
		fromThere := slices.Min(walk(c, elsewhere.Belief, c.Horizon-1))
		for _, p := range searched(t, c) {
			encloses(t, "expected cost", p.ExpectedCost(), p.ErrorBound(), least)
			encloses(t, "value at start", p.ValueAtStart(), p.ErrorBound(), atStart)
			encloses(t, "elsewhere", p.CostToGo(elsewhere), p.ErrorAt(elsewhere), fromThere)
		}
	}
}

func TestBoundsEncloseTheExactValueOfLongAndInfiniteHorizons(t *testing.T) {
	rng, compared := rand.New(rand.NewPCG(9, 10)), 0
	for trial := range trials(300) {
		c := randomStudy(rng)
		c.Horizon, c.DiscountFactor, c.Tolerance = 30*(trial%2), []float64{0.5, 0.9, 0.99}[trial%3], 1e-4
		m := newPOMDP(c)
		stages, whole := m.solveExactly(t.Context(), infiniteHorizonWork)
		if !whole {
			continue
		}
		exact := m.exactPolicy(c, stages)
		compared++
		for _, p := range searched(t, c) {
			encloses(t, "expected cost", p.ExpectedCost(), p.ErrorBound(), exact.ExpectedCost())
			encloses(t, "value at start", p.ValueAtStart(), p.ErrorBound(), exact.ValueAtStart())
			// Following the policy costs no more than it says.
			followed, err := p.CostUnder(t.Context(), &model.Scenario{Study: c})
			if slack := 1e-7 * (1 + math.Abs(followed)); err != nil || followed > p.stageCost()+slack ||
				followed < exact.ExpectedCost()-slack {
				t.Fatalf("trial %d: followed, it costs %v (%v), not %v to %v", trial, followed, err,
					exact.ExpectedCost(), p.stageCost())
			}
		}
	}
	if compared < trials(300)/2 {
		t.Errorf("only %d models were solved exactly", compared)
	}
}

// stageCost is the expected cost by the vectors alone, with no look ahead.
func (p *Policy) stageCost() float64 {
	return p.pomdp.lookahead().valueBeforeReading(p.stage(1), p.pomdp.start, p.pomdp.sensor, nil)
}

// tiger is the problem of Kaelbling, Littman and Cassandra (1998).
func tiger() *model.Scenario {
	even, sides := [][]float64{{0.5, 0.5}, {0.5, 0.5}}, []string{"left", "right"}
	return &model.Scenario{Study: &model.Condition{
		States: sides, Readings: sides, Start: even[0], Sensor: [][]float64{{0.85, 0.15}, {0.15, 0.85}},
		BlindStart: true, DiscountFactor: 0.95, Rewards: true,
		Actions: []model.Action{
			{Name: "listen", Cost: []float64{-1, -1}, Transition: [][]float64{{1, 0}, {0, 1}}},
			{Name: "open left", Cost: []float64{-100, 10}, Transition: even, Sensor: even},
			{Name: "open right", Cost: []float64{10, -100}, Transition: even, Sensor: even},
		}}}
}

func TestValuesMatchPomdpSolve(t *testing.T) {
	for _, c := range []struct {
		scenario     *model.Scenario
		value, slack float64
		stop         Stop
	}{
		{tiger(), -19.3713684, 1e-6, Tolerance},
		{preset(t, "three-state", append(infinite(0.95),
			model.Setting{Key: "condition.start", Value: model.Numbers{1, 0, 0}})...), 3947.47793, 1e-4, Exact},
		{preset(t, "pump", set("horizon", 6)), 170.187, 1e-3, Exact},
	} {
		p := solve(t, c.scenario)
		if got := p.ValueAtStart(); p.Stop() != c.stop || got < c.value-c.slack ||
			got-p.ErrorBound() > c.value+c.slack || (p.ErrorBound() == 0) != (c.stop == Exact) {
			t.Errorf("%v within %v, stopped by %s; want %v by %s", got, p.ErrorBound(), p.Stop(), c.value, c.stop)
		}
	}
}

func TestAFirstPeriodWithoutItsSetIsStillExactEverywhere(t *testing.T) {
	s := preset(t, "pump", set("horizon", 5))
	p, c := solve(t, s), s.Study.(*model.Condition)
	if !p.partial {
		t.Fatal("the set was found, so this tests nothing")
	}
	for _, belief := range randomRows(rand.New(rand.NewPCG(1, 1)), 5, 5) {
		want := walk(c, belief, 5)
		if got := p.Decide(1, belief).Cost(); !near(got, slices.Min(want), 1e-10) ||
			!near(want[p.Action(1, belief)], got, 1e-10) {
			t.Errorf("at %v: %v, want the least of %v", belief, got, want)
		}
	}
	if got, err := p.CostUnder(t.Context(), s); err != nil || !near(got, walkFromStart(c), 1e-10) {
		t.Errorf("followed, it costs %v (%v)", got, err)
	}
}

func TestSimulatedCostsFallInsideTheBounds(t *testing.T) {
	scenarios := []*model.Scenario{preset(t, "pump"), preset(t, "gearbox", set("discount_factor", 0.9)),
		preset(t, "three-state"), tiger()}
	rng := rand.New(rand.NewPCG(11, 12))
	for trial := range 8 {
		c := randomStudy(rng)
		c.Horizon, c.DiscountFactor = 12*(trial%2), 0.7
		scenarios = append(scenarios, &model.Scenario{Study: c})
	}
	for i, s := range scenarios {
		p := solve(t, s)
		process, _ := p.Process()
		out, err := simulate.Play(t.Context(), process, simulate.Options{Seed: 1, Runs: trials(1600)})
		if p.study.Rewards {
			out.Mean = -out.Mean
		}
		if chance := out.High - out.Low + 1e-4; err != nil || out.Mean > p.ExpectedCost()+chance ||
			out.Mean < p.ExpectedCost()-p.ErrorBound()-chance {
			t.Errorf("scenario %d: simulated %v ± %v (%v), want %v less up to %v", i, out.Mean, chance/2, err,
				p.ExpectedCost(), p.ErrorBound())
		}
	}
}

func TestTheSearchGivesTheSamePolicyOnOneCoreAndKeepsItsSnapshots(t *testing.T) {
	for _, name := range []string{"pump", "gearbox"} {
		s := preset(t, name, set("time_limit", 3600))
		var interim []*Policy
		var said [][2]float64
		says := func(p *Policy) [2]float64 { return [2]float64{p.ExpectedCost(), p.ErrorAt(p.start())} }
		many, err := Solve(t.Context(), s,
			Options{Interim: func(p *Policy) { interim, said = append(interim, p), append(said, says(p)) }})
		one, _ := Solve(parallel.WithWorkers(t.Context(), 1), s, Options{})
		if err != nil || many.Stop() != Tolerance || len(interim) < 2 || !reflect.DeepEqual(one, many) {
			t.Fatalf("%s: %v, %d interim policies, %v against %v", name, err, len(interim), says(one), says(many))
		}
		for i, p := range interim {
			if p.Stop() != Running || says(p) != said[i] || p.ErrorBound() < many.ErrorBound() {
				t.Errorf("%s: interim policy %d said %v, and now %v", name, i, said[i], says(p))
			}
		}
	}
}

func TestTheTimeLimitGivesAPolicyAndCancellingDoesNot(t *testing.T) {
	for _, name := range []string{"pump", "gearbox"} {
		good := solve(t, preset(t, name, set("time_limit", 3600)))
		p, err := Solve(t.Context(), preset(t, name), Options{TimeLimit: 1})
		if err != nil || p.Stop() != TimeLimit || p.ExpectedCost()-p.ErrorBound() > good.ExpectedCost() ||
			p.ExpectedCost() < good.ExpectedCost()-good.ErrorBound() {
			t.Errorf("%s: %+v, %v", name, p, err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		if _, err := Solve(ctx, preset(t, name), Options{Interim: func(*Policy) { cancel() }}); !errors.Is(err,
			context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
		cancel()
	}
}

func TestAHugePenaltyDoesNotBlurTheOtherCosts(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 16))
	for range trials(200) {
		c := randomStudy(rng)
		c.Horizon, c.Tolerance = 4, 1e-4
		c.Actions[0].Cost[0] = []float64{1e6, 1e9, 1e15}[rng.IntN(3)]
		p, least := solve(t, &model.Scenario{Study: c}), walkFromStart(c)
		encloses(t, "expected cost", p.ExpectedCost(), p.ErrorBound()+1e-6*math.Abs(least), least)
		if p.ErrorBound() > 1e-3*(1+math.Abs(least)) && len(c.Actions) > 1 {
			t.Errorf("%v is only within %v", p.ExpectedCost(), p.ErrorBound())
		}
	}
}
