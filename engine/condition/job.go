package condition

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/solver"
	"overhaul/model"
)

// planPolicies gives the work plan the policy as a rule on readings. A plant runs on past any horizon, so
// every decision is taken as in the first period (a receding horizon).
func planPolicies(ctx context.Context, s *model.Scenario) ([]solver.Policy, error) {
	policy, err := Solve(ctx, s, Options{})
	if err != nil {
		return nil, err
	}
	rule := newPlanRule(policy)
	worst := policy.pomdp.states - 1
	running := rule.running().cost
	worn := make([]float64, policy.pomdp.states)
	worn[worst] = 1
	return []solver.Policy{{
		PMCost:      max(0, policy.pomdp.actions[rule.bestWork(worn)].cost[worst]),
		FailureCost: running[worst] - floats.Min(running),
		Readings:    &solver.ReadingRule{Unit: policy.study.Unit, Advise: rule.advise},
	}}, nil
}

// planRule applies a policy to the records of units. Goroutines may share it.
type planRule struct {
	policy *Policy
	runOn  int    // the action that is no job: the cheapest in the best state
	sensor sensor // of a recorded reading

	forecasts sync.Map // of func() *actionForecast, by the key of a rounded belief
}

func newPlanRule(policy *Policy) *planRule {
	r := &planRule{policy: policy, sensor: sensorOf(policy.study.Sensor)}
	actions := policy.pomdp.actions
	for a := range actions {
		if actions[a].cost[0] < r.running().cost[0] {
			r.runOn = a
		}
	}
	// Where running on brings no reading, those on record came from an inspection.
	for a := range actions {
		if !actions[a].blind && (a == r.runOn || r.running().blind && r.onlyLooks(a)) {
			r.sensor = actions[a].sensor
		}
	}
	return r
}

func (r *planRule) running() *action { return &r.policy.pomdp.actions[r.runOn] }

// onlyLooks reports whether the unit wears under an action as it does when it runs on.
func (r *planRule) onlyLooks(a int) bool {
	return slices.EqualFunc(r.policy.pomdp.actions[a].transition, r.running().transition, slices.Equal)
}

// renews reports whether an action has the same outcome from every state.
func (r *planRule) renews(a int) bool {
	rows := r.policy.pomdp.actions[a].transition
	return !slices.ContainsFunc(rows, func(row sparse) bool { return !slices.Equal(row, rows[0]) })
}

// bestWork is the cheapest of the actions that change the wear, or running on if there is none.
func (r *planRule) bestWork(belief []float64) int {
	best := r.runOn
	costs := r.policy.Decide(1, belief).Costs
	for a, cost := range costs {
		if !r.onlyLooks(a) && (best == r.runOn || cost < costs[best]) {
			best = a
		}
	}
	return best
}

func (r *planRule) advise(history []solver.Observation, limits solver.Limits, age float64) (solver.Advice, error) {
	belief, err := r.filter(history, limits, age)
	if err != nil {
		return solver.Advice{}, err
	}
	now, _ := r.decide(belief)
	ahead := r.forecastFrom(belief)
	advice := solver.Advice{
		Now:           r.policy.study.Actions[now].Name,
		Repeat:        math.Inf(1),
		FailureChance: ahead.worstStateBy,
		WaitingCost:   ahead.regretBy,
	}
	action := now
	if now == r.runOn {
		action = ahead.action
		belief = ahead.belief
		advice.Time = ahead.quantile(0.5)
		advice.Earliest = ahead.quantile(0.025)
		advice.Latest = ahead.quantile(0.975)
	}
	if action == r.runOn {
		return advice, nil
	}
	taken := &r.policy.pomdp.actions[action]
	advice.Action = r.policy.study.Actions[action].Name
	advice.Cost = max(0, dot(taken.cost, belief))
	advice.Inspects = r.onlyLooks(action)
	advice.Renews = r.renews(action)
	advice.ActionChance = func(t float64) float64 {
		if now != r.runOn {
			return 1
		}
		return 1 - ahead.waitingAfter(math.Floor(max(0, t)))
	}
	waiting := r.waitingAfterAction(taken, belief)
	advice.Repeat = firstPeriodBelow(waiting, 0.5)
	advice.RepeatChance = func(t float64) float64 { return 1 - waiting(math.Floor(t)) }
	return advice, nil
}

// decide returns the action at a belief, and what running on costs more than that action. A tie runs on.
func (r *planRule) decide(belief []float64) (action int, regret float64) {
	d := r.policy.Decide(1, belief)
	regret = d.Costs[r.runOn] - d.Cost()
	if regret <= 1e-9*math.Abs(d.Cost()) {
		return r.runOn, 0
	}
	return d.Action, regret
}

// filter is the Bayes filter over a unit's records, and returns its belief at an age. The last reading of a period
// counts, a period with none only adds wear, and work on record is the action that the policy would choose.
// The belief after a renewal or work holds for the first reading within a period of it.
func (r *planRule) filter(history []solver.Observation, limits solver.Limits, age float64) ([]float64, error) {
	belief := r.policy.pomdp.start
	origin := 1.0 // the age at which period 0 is read
	period := 0.0 // that the belief is of
	read := false // since the last work
	lastRead := origin
	for i, o := range history {
		if !o.Work && !read {
			origin = min(origin, o.Age)
			read = true
		}
		at := max(period, math.Round(o.Age-origin))
		belief = r.wear(belief, at-period)
		period = at
		if o.Work {
			belief = r.policy.pomdp.actions[r.bestWork(belief)].predict(make([]float64, len(belief)), belief)
			origin = o.Age + 1
			lastRead = origin
			period = 0
			read = false
			continue
		}
		lastRead = o.Age
		class, err := r.classOf(o.Value, limits)
		if err != nil {
			return nil, err
		}
		superseded := i+1 < len(history) && !history[i+1].Work && math.Round(history[i+1].Age-origin) <= at
		if !superseded {
			belief = r.observe(belief, class)
		}
	}
	return r.wear(belief, math.Floor(age-lastRead)), nil
}

// maxWearPeriods bounds the work on a gap in the readings. The belief has all but settled by then.
const maxWearPeriods = 20_000

// wear is the belief after running on for some periods with no reading.
func (r *planRule) wear(belief []float64, periods float64) []float64 {
	for range int(max(0, min(periods, maxWearPeriods))) {
		next := r.running().predict(make([]float64, len(belief)), belief)
		if floats.Distance(next, belief, 1) < 1e-12 {
			break
		}
		belief = next
	}
	return belief
}

// observe updates a belief by a reading. One that the belief rules out has happened all the same, so the filter
// starts again from that reading alone.
func (r *planRule) observe(belief []float64, class int) []float64 {
	after, _ := r.sensor.observe(belief, class)
	if after != nil {
		return after
	}
	if floats.Sum(r.sensor[class]) > 0 {
		return normalised(r.sensor[class])
	}
	return belief
}

// classOf puts a reading in one of the scenario's classes, which run from best to worst: by the scenario's limits,
// or else by the gauge's, or else as the number of a class, from 1.
func (r *planRule) classOf(value float64, limits solver.Limits) (int, error) {
	class, ok := r.policy.study.ReadingOf(value)
	if ok {
		return class, nil
	}
	last := len(r.policy.study.Readings) - 1
	if len(limits.Values) == 0 {
		if value != math.Round(value) || value < 1 || value > float64(last+1) {
			return 0, fmt.Errorf("found the reading %g, and no limits to put it in a class by; "+
				"give the scenario condition.limits or the gauge its alert and alarm, "+
				"or log the number of the class, from 1 to %d", value, last+1)
		}
		return int(value) - 1, nil
	}
	passed := 0
	for _, limit := range limits.Values {
		if value == limit || value > limit != limits.Falling {
			passed++
		}
	}
	return int(math.Ceil(float64(last*passed) / float64(len(limits.Values)))), nil
}
