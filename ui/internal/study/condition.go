package study

import (
	"context"
	"sync/atomic"
	"time"

	"overhaul/engine/condition"
	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func init() { solvers["condition"] = solveCondition }

type conditionSolution struct {
	scenario *model.Scenario
	study    *model.Condition
	units    report.Units
	*solvedPolicy
	start condition.Situation
	steps []int
	now   condition.Situation // after the steps
}

// solvedPolicy is what outlasts a change of history: the policy, and what was worked out from it so far.
type solvedPolicy struct {
	policy    *condition.Policy
	timeLimit time.Duration
	worth     atomic.Pointer[condition.Worth]
	chart     atomic.Pointer[condition.Chart]
	followed  atomic.Pointer[float64] // its CostUnder its own scenario
}

// once returns what a slot holds, and fills it first if need be.
func once[T any](ctx context.Context, slot *atomic.Pointer[T], find func(context.Context) (T, error)) (T, error) {
	if held := slot.Load(); held != nil {
		return *held, nil
	}
	found, err := find(ctx)
	if err == nil {
		slot.Store(&found)
	}
	return found, err
}

const (
	historyKey = "condition.history"

	// A screen shows each policy as it comes, so it can afford to wait longer for the last.
	watchedTimeLimit = 30 * time.Second
	interimEvery     = 80 * time.Millisecond
)

func solveCondition(ctx context.Context, scenario *model.Scenario, watch Watch) (Solution, error) {
	if previous, ok := watch.Previous.(*conditionSolution); ok && previous.differsOnlyInHistory(scenario) {
		return previous.follow(scenario)
	}
	options := condition.Options{Progress: watch.Progress, TimeLimit: condition.DefaultTimeLimit}
	if watch.Interim != nil {
		next := time.Now().Add(interimEvery / 2) // a search that is over by then needs none
		options.TimeLimit = watchedTimeLimit
		options.Interim = func(policy *condition.Policy) {
			if time.Now().Before(next) {
				return
			}
			if s, err := (&solvedPolicy{policy: policy, timeLimit: watchedTimeLimit}).follow(scenario); err == nil {
				watch.Interim(Report(scenario, s))
			}
			next = time.Now().Add(interimEvery)
		}
	}
	policy, err := condition.Solve(ctx, scenario, options)
	if err != nil {
		return nil, err
	}
	solved := &solvedPolicy{policy: policy, timeLimit: options.TimeLimit}
	if scenario.Study.(*model.Condition).FullDetail { // now, while there is a context to stop it
		_, err = once(ctx, &solved.worth, policy.Worth)
		if err == nil {
			_, err = once(ctx, &solved.chart, policy.Chart)
		}
	}
	if err != nil {
		return nil, err
	}
	return solved.follow(scenario)
}

// follow takes the policy through a scenario's history.
func (p *solvedPolicy) follow(scenario *model.Scenario) (Solution, error) {
	s := &conditionSolution{scenario: scenario, study: scenario.Study.(*model.Condition), units: report.Units{Units: scenario.Units}, solvedPolicy: p}
	var err error
	s.steps, err = s.study.Steps()
	if err != nil {
		return nil, err
	}
	s.start, err = p.policy.After(nil)
	if err != nil {
		return nil, err
	}
	s.now, err = p.policy.After(s.steps)
	if err != nil {
		return nil, err
	}
	return s, nil
}

func (s *conditionSolution) differsOnlyInHistory(other *model.Scenario) bool {
	other, err := other.With(model.Setting{Key: historyKey, Value: model.Text(s.study.History)})
	return err == nil && other.Equal(s.scenario)
}

// own turns one of the engine's costs into the scenario's own sense.
func (s *conditionSolution) own(cost float64) float64 {
	if s.study.Rewards {
		return 0 - cost // never -0
	}
	return cost
}

func (s *conditionSolution) amount(cost float64) string { return s.units.Amount(s.own(cost)) }

// sense picks the word for costs or the one for rewards.
func (s *conditionSolution) sense(costs, rewards string) string {
	if s.study.Rewards {
		return rewards
	}
	return costs
}

func (s *conditionSolution) Summary() Summary {
	summary := Summary{Cost: Quantity{Name: "Expected " + s.sense("cost", "reward"), Unit: s.units.Currency, Format: s.units.Amount}, Bound: s.policy.ErrorBound()}
	if s.study.Rewards {
		summary.Cost.Kind = Gain
	}
	actionName := func(a float64) string {
		if a < 0 {
			return "cannot happen"
		}
		return s.study.Actions[int(a)].Name
	}
	for _, reading := range s.study.Readings {
		summary.Policy = append(summary.Policy, Quantity{Name: "First on " + reading, Value: -1, Format: actionName, Kind: Whole})
	}
	if s.study.BlindStart {
		summary.Policy, summary.Policy[0].Name = summary.Policy[:1], "First action"
	}
	for _, o := range s.policy.Outcomes(s.start) {
		summary.Cost.Value += o.Probability * s.own(o.Cost())
		summary.Policy[o.Reading].Value = float64(o.Action)
	}
	return summary
}

// CostUnder adds what the truth changes to the Summary's cost. The two ways of pricing an approximate
// policy differ a little, within its error bound, and a comparison should not show that as a regret.
func (s *conditionSolution) CostUnder(ctx context.Context, truth *model.Scenario) (float64, error) {
	cost, err := s.policy.CostUnder(ctx, truth)
	if err != nil || s.policy.Stop() == condition.Exact {
		return s.own(cost), err
	}
	followed, err := once(ctx, &s.followed, func(ctx context.Context) (float64, error) { return s.policy.CostUnder(ctx, s.scenario) })
	return s.own(s.policy.ExpectedCost() + cost - followed), err
}

func (s *conditionSolution) Process() (simulate.Process, error) { return s.policy.Process() }
