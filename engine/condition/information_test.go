package condition

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"overhaul/model"
)

// walkChart follows a chart through every history.
func walkChart(c *model.Condition, chart Chart) float64 {
	var from func(weight []float64, after model.Action, next []int, periods int) float64
	from = func(weight []float64, after model.Action, next []int, periods int) (cost float64) {
		for o := 0; o < len(c.Readings) && periods > 0; o++ {
			step := chart.Steps[next[o%len(next)]]
			action, moved := c.Actions[step.Action], make([]float64, len(weight))
			for s, w := range weight {
				w *= chanceOf(c, after, s, o)
				cost += w * action.Cost[s]
				for to, p := range action.Transition[s] {
					moved[to] += w * p
				}
			}
			cost += c.DiscountFactor * from(moved, action, step.Next, periods-1)
		}
		return cost
	}
	return from(c.Start, model.Action{Blind: c.BlindStart}, chart.First, c.Horizon)
}

func walkRule(c *model.Condition, on []int, unread int) float64 {
	chart := Chart{First: on}
	for a, action := range c.Actions {
		chart.Steps = append(chart.Steps, Step{a, on})
		if action.Blind {
			chart.Steps[a].Next = []int{max(0, unread)}
		}
	}
	return walkChart(c, chart)
}

func TestValueOfInformationAndChartAgreeWithWalks(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 14))
	for trial := range trials(120) {
		c := randomStudy(rng)
		p := solve(t, &model.Scenario{Study: c})
		w, err := p.ValueOfInformation(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		blind, seeing := *c, *c
		blind.BlindStart, blind.Actions, seeing.Actions = true, slices.Clone(c.Actions), slices.Clone(c.Actions)
		seeing.Readings, seeing.Sensor = c.States, newBeliefSet(len(c.States)).beliefs
		for a := range c.Actions {
			blind.Actions[a].Blind, seeing.Actions[a].Blind, seeing.Actions[a].Sensor = true, false, nil
		}
		bestRule, actions := math.Inf(1), len(c.Actions)
		for n := range actions * actions * actions * actions {
			rule := []int{n % actions, n / actions % actions, n / actions / actions % actions}
			bestRule = min(bestRule, walkRule(c, rule[:len(c.Readings)], n/actions/actions/actions))
		}
		chart, err := p.Chart(t.Context())
		for name, pair := range map[string][2]float64{
			"no readings":       {w.Blind.ExpectedCost(), walkFromStart(&blind)},
			"perfect knowledge": {w.Perfect, walkFromStart(&seeing)},
			"the best rule":     {w.Rule.Cost, bestRule}, "its rule": {w.Rule.Cost, walkRule(c, w.Rule.On, w.Rule.Unread)},
			"the chart": {chart.Cost, walkChart(c, chart)},
		} {
			if err != nil || !near(pair[0], pair[1], 1e-7) {
				t.Fatalf("trial %d: %s costs %v, and by a walk %v (%v)", trial, name, pair[0], pair[1], err)
			}
		}
		if chart.Cost < p.ExpectedCost()-1e-7 || chart.Cost > bestRule+0.01*(1+math.Abs(bestRule)) {
			t.Errorf("trial %d: the chart costs %v, the policy %v and the rule %v", trial, chart.Cost,
				p.ExpectedCost(), bestRule)
		}
	}
}

// The known optimum listens until one side has been heard twice more than the other.
func TestTheTigersChartHasFiveStepsAndLosesNothing(t *testing.T) {
	chart, err := solve(t, tiger()).Chart(t.Context())
	if err != nil || len(chart.Steps) != 5 || !near(chart.Cost, -19.3713684, 1e-6) {
		t.Errorf("%+v, %v", chart, err)
	}
}

// With more rules than can all be tried, none that is one threshold may be better.
func TestTheRuleOfAGearboxBeatsEveryThreshold(t *testing.T) {
	s := preset(t, "gearbox", set("horizon", 3),
		model.Setting{Key: "condition.start", Value: model.Numbers{0, 0, 0, 0.3, 0.3, 0.2, 0.2, 0}},
		model.Setting{Key: "condition.first_reading", Value: model.Text("shared")})
	w, err := solve(t, s).ValueOfInformation(t.Context())
	for n := range 4 * 4 * 4 * 5 {
		on := slices.Concat(slices.Repeat([]int{n % 4}, n/64), slices.Repeat([]int{n / 4 % 4}, 5-n/64))
		if cost := walkRule(s.Study.(*model.Condition), on, n/16%4); err != nil || cost < w.Rule.Cost-1e-6 {
			t.Fatalf("%v costs %v, and %+v was found (%v)", on, cost, w.Rule, err)
		}
	}
}
