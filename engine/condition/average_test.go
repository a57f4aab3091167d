package condition

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/simulate"
	"overhaul/model"
)

// longRun asks a study for its average cost.
func longRun(c *model.Condition) *model.Condition {
	c.Horizon = 0
	c.DiscountFactor = 1
	return c
}

func longRunPreset(t testing.TB, name string) *model.Condition {
	return longRun(preset(t, name).Study.(*model.Condition))
}

func solveStudyOf(t testing.TB, c *model.Condition) *Policy {
	t.Helper()
	p, err := newPOMDP(c).solve(t.Context(), c, Options{TimeLimit: time.Hour})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Pomdp-solve's value at horizon 201, less that at 200.
const threeStateAverage = 205.649085

func TestTheAverageCostMatchesPomdpSolve(t *testing.T) {
	c := longRunPreset(t, "three-state")
	p := solveStudyOf(t, c)
	cost, ok := p.AverageCost()
	if !ok || math.Abs(cost-threeStateAverage) > 1e-6 || p.Stop() != Exact || p.ExpectedCost() != cost {
		t.Errorf("got %v (%v), stopped by %s", cost, ok, p.Stop())
	}
	c.Tolerance = 1e-5
	for _, p := range searched(t, c) {
		encloses(t, "the search", p.ExpectedCost()+1e-6, p.ErrorBound()+2e-6, threeStateAverage)
	}
	if _, ok := solve(t, preset(t, "three-state")).AverageCost(); ok {
		t.Error("a finite horizon has an average cost")
	}
}

// Far from its end, a finite horizon has the same differences between actions.
func TestLongRunDecisionsAreThoseOfALongHorizon(t *testing.T) {
	average := solveStudyOf(t, longRunPreset(t, "three-state"))
	finite := solve(t, preset(t, "three-state", set("horizon", 300)))
	for history := average.EndHistory(3, 1); history != nil; history = average.NextHistory(history, 1) {
		s, err := average.After(history)
		if err != nil {
			t.Fatal(err)
		}
		got, want := average.Decide(s.Period, s.Belief), finite.Decide(s.Period, s.Belief)
		floats.AddConst(threeStateAverage-want.Cost(), want.Costs)
		if got.Action != want.Action || !floats.EqualApprox(got.Costs, want.Costs, 1e-7) {
			t.Errorf("after %v: %v, want %v", history, got, want)
		}
	}
}

// With no readings the best policy is a fixed cycle, on which plain value iteration never converges. By the
// renewal-reward theorem, running k periods and replacing costs (R + Σ_j<k F·(1 - (1 - q)^j))/(k + 1).
func TestBlindReplacementMatchesRenewalReward(t *testing.T) {
	const replacement, failed = 50.0, 100.0
	for _, q := range []float64{0.2, 0.02, 0.001} {
		want := math.Inf(1)
		cycle := replacement
		for k := range 1000 {
			want = min(want, cycle/float64(k+1))
			cycle += failed * (1 - math.Pow(1-q, float64(k)))
		}
		c := longRun(&model.Condition{
			States: []string{"good", "failed"}, Readings: []string{"none"}, Start: []float64{1, 0},
			Sensor: [][]float64{{1}, {1}},
			Actions: []model.Action{
				{Name: "run", Cost: []float64{0, failed}, Transition: [][]float64{{1 - q, q}, {0, 1}}},
				{Name: "replace", Cost: []float64{replacement, replacement}, Transition: [][]float64{{1, 0}, {1, 0}}},
			},
		})
		p := solveStudyOf(t, c)
		encloses(t, "average", p.ExpectedCost(), p.ErrorBound(), want)
		followed, err := p.costUnder(t.Context(), p.pomdp)
		if err != nil || p.ErrorBound() > 1e-3*want || !near(followed, want, 1e-3) {
			t.Errorf("q = %v: within %v, and followed %v (%v); want %v", q, p.ErrorBound(), followed, err, want)
		}
		simulatesTo(t, p)
	}
}

func simulatesTo(t *testing.T, p *Policy) {
	t.Helper()
	process, err := p.Process()
	if err != nil {
		t.Fatal(err)
	}
	out, err := simulate.Play(t.Context(), process, simulate.Options{Seed: 1, Runs: 200})
	chance := out.High - out.Low
	if err != nil || out.Mean > p.ExpectedCost()+chance || out.Mean < p.ExpectedCost()-p.ErrorBound()-chance {
		t.Errorf("simulated %v ± %v (%v), want %v", out.Mean, chance/2, err, p.ExpectedCost())
	}
}

func TestAverageBoundsEncloseWhatAPeriodAddsToALongHorizon(t *testing.T) {
	rng := rand.New(rand.NewPCG(21, 22))
	compared := 0
	for trial := range trials(120) {
		c := longRun(randomStudy(rng))
		if trial%4 == 0 && len(c.Actions) > 1 {
			c.Actions[0].Cost[0] = 1e9
		}
		finite := *c
		finite.Horizon = 400
		stages, _ := newPOMDP(&finite).solveExactly(t.Context(), infiniteHorizonWork)
		if len(stages) <= finite.Horizon {
			continue
		}
		compared++
		want := (stages[400].value(c.Start) - stages[340].value(c.Start)) / 60 // whole cycles of 1 to 6 periods
		for _, p := range searched(t, c) {
			encloses(t, "average", p.ExpectedCost()+1e-6, p.ErrorBound()+2e-6, want)
			followed, err := p.costUnder(t.Context(), p.pomdp)
			if err != nil || followed > p.ExpectedCost()+1e-5 || followed < want-1e-5 {
				t.Fatalf("trial %d: followed, it costs %v (%v), not %v to %v", trial, followed, err, want,
					p.ExpectedCost())
			}
		}
	}
	if compared < trials(120)/3 {
		t.Errorf("only %d models were solved exactly", compared)
	}
}

// chartAverage follows the Markov chain of a chart's steps and the states, and averages its later periods.
func chartAverage(c *model.Condition, chart Chart) (mean float64) {
	spread := func(into [][]float64, state int, weight float64, after model.Action, next []int) {
		for o := range c.Readings {
			into[next[o%len(next)]][state] += weight * chanceOf(c, after, state, o)
		}
	}
	now := zeros(len(chart.Steps), len(c.States))
	for s, weight := range c.Start {
		spread(now, s, weight, model.Action{Blind: c.BlindStart}, chart.First)
	}
	for period := range 1000 {
		next := zeros(len(chart.Steps), len(c.States))
		for i, step := range chart.Steps {
			action := c.Actions[step.Action]
			if period >= 500 {
				mean += floats.Dot(now[i], action.Cost) / 500
			}
			for s, weight := range now[i] {
				for to, chance := range action.Transition[s] {
					spread(next, to, weight*chance, action, step.Next)
				}
			}
		}
		now = next
	}
	return mean
}

func TestThePresetsHaveALongRunPolicyAndChart(t *testing.T) {
	for _, name := range []string{"pump", "gearbox"} {
		c := longRunPreset(t, name)
		c.Tolerance = 0.01
		p := solveStudyOf(t, c)
		if p.ErrorBound() > 0.01*p.ExpectedCost() {
			t.Errorf("%s: %v is only within %v", name, p.ExpectedCost(), p.ErrorBound())
		}
		simulatesTo(t, p)
		chart, err := p.Chart(t.Context())
		want := chartAverage(c, chart)
		if err != nil || !near(chart.Cost, want, 1e-6) || chart.Cost > 1.01*p.ExpectedCost() {
			t.Errorf("%s: the chart costs %v (%v), by its chain %v, and the policy %v", name, chart.Cost, err, want,
				p.ExpectedCost())
		}
	}
}

// With the state known, the machine runs in A and stops otherwise: 0.8·100 + 0.2·500 a period.
func TestTheValueOfInformationInTheLongRun(t *testing.T) {
	c := longRunPreset(t, "three-state")
	value, err := solveStudyOf(t, c).ValueOfInformation(t.Context())
	if err != nil || !near(value.Perfect, 180, 1e-8) {
		t.Fatalf("%+v, %v", value, err)
	}
	rule := Chart{First: value.Rule.On, Steps: []Step{{0, value.Rule.On}, {1, value.Rule.On}}}
	if want := chartAverage(c, rule); !near(value.Rule.Cost, want, 1e-7) {
		t.Errorf("the rule costs %v, and by its chain %v", value.Rule.Cost, want)
	}
	// With no readings, it runs for some periods and then stops.
	want := math.Inf(1)
	cycle := 500.0
	belief := c.Start
	for k := range 20 {
		want = min(want, cycle/float64(k+1))
		cycle += floats.Dot(belief, c.Actions[0].Cost)
		next := make([]float64, len(belief))
		for s, row := range c.Actions[0].Transition {
			floats.AddScaled(next, belief[s], row)
		}
		belief = next
	}
	encloses(t, "no readings", value.Blind.ExpectedCost(), value.Blind.ErrorBound(), want)
}

func TestAKeptLongRunPolicyPaysTheTruthsCosts(t *testing.T) {
	p := solveStudyOf(t, longRunPreset(t, "three-state"))
	truth := longRunPreset(t, "three-state")
	for _, action := range truth.Actions {
		floats.Scale(2, action.Cost)
		floats.AddConst(7, action.Cost)
	}
	got, err := p.costUnder(t.Context(), newPOMDP(truth))
	if err != nil || !near(got, 2*threeStateAverage+7, 1e-7) {
		t.Errorf("got %v (%v)", got, err)
	}
}

func TestAModelWithNoSingleAverageIsRefused(t *testing.T) {
	stay := [][]float64{{1, 0}, {0, 1}}
	wear := [][]float64{{0.9, 0.1}, {0, 1}}
	for name, c := range map[string]struct {
		actions []model.Action
		rewards bool
		want    string
	}{
		"two closed classes": {[]model.Action{{Cost: []float64{1, 5}, Transition: stay}}, false,
			`1 a period from state "good" and 5 from state "failed", and no action leads from "failed" to "good"`},
		"a failure that can be avoided but not mended": {
			[]model.Action{{Cost: []float64{0, 5}, Transition: wear}, {Cost: []float64{2, 5}, Transition: stay}}, false,
			`2 a period from state "good" and 5 from state "failed"`},
		"rewards": {[]model.Action{{Cost: []float64{9, 0}, Transition: stay}}, true,
			`9 a period from state "good" and 0 from state "failed"`},
	} {
		study := longRun(&model.Condition{States: []string{"good", "failed"}, Readings: []string{"a", "b"},
			Start: []float64{1, 0}, Sensor: stay, Actions: c.actions, Rewards: c.rewards})
		_, err := newPOMDP(study).solve(t.Context(), study, Options{})
		if err == nil || !strings.Contains(err.Error(), "no single long-run average") ||
			!strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	// A failure that can be neither avoided nor mended has one.
	doomed := longRun(&model.Condition{States: []string{"good", "failed"}, Readings: []string{"a", "b"},
		Start: []float64{1, 0}, Sensor: stay, Actions: []model.Action{{Cost: []float64{0, 5}, Transition: wear}}})
	if got := solveStudyOf(t, doomed).ExpectedCost(); !near(got, 5, 1e-9) {
		t.Errorf("got %v, want 5", got)
	}
}
