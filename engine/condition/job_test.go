package condition

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/solver"
	"overhaul/model"
)

const slowWear = `format = 1
study = "condition"
[condition]
states = ["A", "B", "C"]
readings = ["L", "M", "N"]
start = [1, 0, 0]
sensor = [[0.85, 0.15, 0], [0.3, 0.6, 0.1], [0, 0.3, 0.7]]
horizon = "infinite"
discount_factor = 0.99
[[action]]
name = "continue"
cost = [0, 20, 600]
transition = [[0.95, 0.05, 0], [0, 0.9, 0.1], [0, 0, 1]]
[[action]]
name = "stop"
cost = [500, 500, 900]
transition = [[1, 0, 0], [1, 0, 0], [1, 0, 0]]
`

func slowWearRule(t *testing.T) *planRule {
	s, err := model.Decode([]byte(slowWear))
	if err != nil {
		t.Fatal(err)
	}
	policies, err := planPolicies(t.Context(), s)
	if err != nil || policies[0].FailureCost != 600 || policies[0].PMCost != 900 {
		t.Fatal(policies, err)
	}
	policy, _ := Solve(t.Context(), s, Options{})
	return newPlanRule(policy)
}

func readingsEachPeriod(values ...float64) (history []solver.Observation) {
	for i, value := range values {
		history = append(history, solver.Observation{Age: float64(i + 1), Value: value})
	}
	return history
}

func TestRecordedReadingsGiveTheBeliefOfTheSameHistory(t *testing.T) {
	rule := slowWearRule(t)
	want, _ := rule.policy.After([]int{0, 0, 1, 0, 1, 0, 2}) // L continue M continue M continue N
	for name, c := range map[string]struct {
		history []solver.Observation
		limits  solver.Limits
	}{
		"class numbers":   {readingsEachPeriod(1, 2, 2, 3), solver.Limits{}},
		"a rising gauge":  {readingsEachPeriod(2, 4.5, 6, 8), solver.Limits{Values: []float64{4.5, 7.1}}},
		"a falling gauge": {readingsEachPeriod(3, 2.4, 2.1, 1), solver.Limits{Values: []float64{2.5, 2}, Falling: true}},
		"read twice":      {append(readingsEachPeriod(1, 2, 2, 1), solver.Observation{Age: 4.1, Value: 3}), solver.Limits{}},
	} {
		got, err := rule.filter(c.history, c.limits, 4.5)
		if err != nil || !floats.EqualApprox(got, want.Belief, 1e-12) {
			t.Errorf("%s: got %v, %v; want %v", name, got, err, want.Belief)
		}
	}
	limited := *rule.policy.study
	limited.Limits = []float64{10, 20}
	policy := *rule.policy
	policy.study = &limited
	own, _ := newPlanRule(&policy).filter(readingsEachPeriod(10, 11, 20, 21), solver.Limits{Values: []float64{1, 2}}, 4)
	if !floats.EqualApprox(own, want.Belief, 1e-12) {
		t.Errorf("by the scenario's own limits: got %v", own)
	}
	repaired := append(readingsEachPeriod(1, 2, 2, 3), solver.Observation{Age: 4, Work: true})
	got, _ := rule.filter(repaired, solver.Limits{}, 7)
	if !floats.EqualApprox(got, []float64{0.9025, 0.0925, 0.005}, 1e-12) { // two periods of wear from new
		t.Errorf("after a repair: got %v", got)
	}
	_, err := rule.advise(readingsEachPeriod(4.2), solver.Limits{}, 1)
	if err == nil || !strings.Contains(err.Error(), "4.2") {
		t.Errorf("got %v", err)
	}
	advice, _ := rule.advise(readingsEachPeriod(3), solver.Limits{}, 1) // which a new unit cannot show
	if advice.Now != "stop" || advice.Time != 0 || !advice.Renews {
		t.Errorf("got %+v", advice)
	}
}

func TestTheTimeOfTheFirstActionAgreesWithSimulation(t *testing.T) {
	const runs, wait = 4000, 20
	rule := slowWearRule(t)
	c := rule.policy.study
	rng := rand.New(rand.NewPCG(3, 4))
	var times []float64
	var worst, regret float64
	for range runs {
		at, _ := rule.policy.After([]int{0})
		state := 0
		first := -1
		for period := 0; first < 0 || period <= wait; period++ {
			d := rule.policy.Decide(1, at.Belief)
			if d.Action == 1 && first < 0 {
				first = period
			}
			if period < wait {
				regret += (d.Costs[0] - d.Cost()) / runs
			} else if period == wait && state == 2 {
				worst += 1.0 / runs
			}
			state = draw(rng, c.Actions[0].Transition[state])
			at = rule.policy.Then(rule.policy.Then(at, 0), draw(rng, c.Sensor[state]))
		}
		times = append(times, float64(first))
	}
	slices.Sort(times)
	advice, _ := rule.advise(readingsEachPeriod(1), solver.Limits{}, 1)
	for name, c := range map[string][3]float64{
		"earliest":     {advice.Earliest, times[runs/40], 1},
		"median":       {advice.Time, times[runs/2], 1},
		"latest":       {advice.Latest, times[runs-runs/40], 6},
		"repeat":       {advice.Repeat, times[runs/2] + 1, 1},
		"worst state":  {advice.FailureChance(wait), worst, 0.025},
		"waiting cost": {advice.WaitingCost(wait), regret, 0.06 * regret},
	} {
		if !(math.Abs(c[0]-c[1]) <= c[2]) {
			t.Errorf("%s: got %v, simulated %v", name, c[0], c[1])
		}
	}
	if advice.Now != "continue" || advice.Action != "stop" {
		t.Errorf("got %+v", advice)
	}
}
