package condition

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"overhaul/engine/format"
	"overhaul/engine/simulate"
	"overhaul/engine/solver"
	"overhaul/model"
)

// Study describes the condition study to the rest of the product.
func Study() solver.Study {
	return solver.Study{Name: "condition", Solve: solveStudy, Policies: planPolicies}
}

// Solution is a Policy, taken through its scenario's history, as a solver.Solution.
type Solution struct {
	Scenario *model.Scenario
	Study    *model.Condition // the scenario's
	Policy   *Policy
	Start    Situation // before the first reading
	Steps    []int     // the scenario's history
	Now      Situation // after the steps

	// TimeLimit is what the search was allowed, unless the scenario gives a limit.
	TimeLimit time.Duration

	derived *derivedResults
}

// derivedResults are worked out from a policy when first needed. They outlast a change of history.
type derivedResults struct {
	worth   atomic.Pointer[ValueOfInformation]
	chart   atomic.Pointer[Chart]
	table   atomic.Pointer[*Table]
	rule    atomic.Pointer[StandingRule]
	ownCost atomic.Pointer[float64] // the policy's CostUnder its own scenario
}

// loadOrCompute returns what a slot holds, and fills it first if it is empty. An error is not kept, so work
// that was cancelled can be asked for again.
func loadOrCompute[T any](slot *atomic.Pointer[T], compute func() (T, error)) (T, error) {
	held := slot.Load()
	if held != nil {
		return *held, nil
	}
	value, err := compute()
	if err == nil {
		slot.Store(&value)
	}
	return value, err
}

const (
	// A caller that is shown each policy as it comes can afford to wait longer for the last.
	watchedTimeLimit = 30 * time.Second
	interimSpacing   = 80 * time.Millisecond
)

func solveStudy(ctx context.Context, s *model.Scenario, options solver.Options) (solver.Solution, error) {
	previous, ok := options.Previous.(*Solution)
	if ok && previous.differsOnlyInHistory(s) {
		return previous.follow(s)
	}
	tuning := Options{Progress: options.Progress, TimeLimit: DefaultTimeLimit}
	if ok && options.Draw {
		tuning.WarmStart = previous.Policy
		tuning.Tolerance = DrawTolerance
	}
	if options.Interim != nil {
		tuning.TimeLimit = watchedTimeLimit
		tuning.Interim = spacedInterim(s, options.Interim)
	}
	policy, err := Solve(ctx, s, tuning)
	if err != nil {
		return nil, err
	}
	solution := &Solution{Policy: policy, TimeLimit: tuning.TimeLimit, derived: &derivedResults{}}
	if s.Study.(*model.Condition).FullDetail { // done now, while there is a context to stop it
		_, err = solution.ValueOfInformation(ctx)
		if err != nil {
			return nil, err
		}
		_, err = solution.Chart(ctx)
		if err != nil {
			return nil, err
		}
	}
	return solution.follow(s)
}

// spacedInterim passes on the search's policies as solutions, no more often than a screen can show them.
func spacedInterim(s *model.Scenario, interim func(solver.Solution)) func(*Policy) {
	next := time.Now().Add(interimSpacing / 2) // a search that is over by then needs none
	return func(policy *Policy) {
		if time.Now().Before(next) {
			return
		}
		soFar := Solution{Policy: policy, TimeLimit: watchedTimeLimit, derived: &derivedResults{}}
		solution, err := soFar.follow(s)
		if err == nil {
			interim(solution)
		}
		next = time.Now().Add(interimSpacing)
	}
}

// follow returns a solution with the same policy, taken through a scenario's history.
func (s *Solution) follow(scenario *model.Scenario) (solver.Solution, error) {
	next := *s
	next.Scenario = scenario
	next.Study = scenario.Study.(*model.Condition)
	var err error
	next.Steps, err = next.Study.Steps()
	if err != nil {
		return nil, err
	}
	next.Start, err = s.Policy.After(nil)
	if err != nil {
		return nil, err
	}
	next.Now, err = s.Policy.After(next.Steps)
	if err != nil {
		return nil, err
	}
	return &next, nil
}

func (s *Solution) differsOnlyInHistory(other *model.Scenario) bool {
	other, err := other.With(model.Setting{Key: "condition.history", Value: model.Text(s.Study.History)})
	return err == nil && other.Equal(s.Scenario)
}

// ValueOfInformation is Policy.ValueOfInformation, computed once.
func (s *Solution) ValueOfInformation(ctx context.Context) (ValueOfInformation, error) {
	return loadOrCompute(&s.derived.worth, func() (ValueOfInformation, error) {
		return s.Policy.ValueOfInformation(ctx)
	})
}

// Chart is Policy.Chart, computed once.
func (s *Solution) Chart(ctx context.Context) (Chart, error) {
	return loadOrCompute(&s.derived.chart, func() (Chart, error) { return s.Policy.Chart(ctx) })
}

// Table is the policy as a decision table, computed once. The caller must not change it.
func (s *Solution) Table(ctx context.Context) (*Table, error) {
	return loadOrCompute(&s.derived.table, func() (*Table, error) { return s.Policy.table(ctx) })
}

// StandingRule is the best simple rule that was found near the policy, computed once. Its only error is
// the context's.
func (s *Solution) StandingRule(ctx context.Context) (StandingRule, error) {
	table, err := s.Table(ctx)
	if err != nil {
		return StandingRule{}, err
	}
	return loadOrCompute(&s.derived.rule, func() (StandingRule, error) { return s.Policy.standingRule(ctx, table) })
}

// Value turns one of the policy's costs into the scenario's own terms: a reward, if its amounts are rewards.
func (s *Solution) Value(cost float64) float64 {
	if s.Study.Rewards {
		return 0 - cost // never -0
	}
	return cost
}

// valueName is what the scenario's amounts are.
func (s *Solution) valueName() string {
	if s.Study.Rewards {
		return "reward"
	}
	return "cost"
}

// Loss is how much more a cost is than the policy's, and 0 if the difference is only rounding.
func (s *Solution) Loss(cost float64) float64 {
	least := s.Policy.ExpectedCost()
	if cost-least <= 1e-8*math.Abs(least) {
		return 0
	}
	return cost - least
}

// HasHistory reports whether the scenario's history holds any reading or action.
func (s *Solution) HasHistory() bool {
	return len(s.Steps) > 1 || len(s.Steps) == 1 && !s.Study.BlindStart
}

// Detailed reports whether ValueOfInformation and Chart were asked for by the scenario, or take next to no time.
func (s *Solution) Detailed() bool {
	c := s.Study
	asked := c.FullDetail && s.Policy.Stop() != Running
	small := len(c.States) <= 5 && len(c.Actions)*len(c.Readings) <= 15 && c.Horizon <= 100
	return asked || small && s.Policy.Stop() == Exact && c.Tolerance == 0
}

// costQuantity names what the policy's cost measures. It has no value yet.
func (s *Solution) costQuantity() solver.Quantity {
	units := s.Scenario.Units
	_, longRun := s.Policy.AverageCost()
	switch {
	case longRun && s.Study.Rewards:
		return solver.Quantity{Name: "Average reward per period", Kind: solver.Reward, Units: units}
	case longRun:
		units.Time = cmp.Or(units.Time, "period")
		return solver.Quantity{Name: "Average cost", Kind: solver.CostRate, Units: units}
	case s.Study.Rewards:
		return solver.Quantity{Name: "Expected reward", Kind: solver.Reward, Units: units}
	}
	return solver.Quantity{Name: "Expected cost", Kind: solver.Cost, Units: units}
}

// Summary gives the expected or the average cost or reward, and the first action on each reading.
func (s *Solution) Summary() solver.Summary {
	cost := s.costQuantity()
	actions := s.Study.ActionNames()
	first := make([]solver.Quantity, len(s.Study.Readings))
	for i, reading := range s.Study.Readings {
		first[i] = solver.Quantity{Name: "First on " + reading, Value: -1, Kind: solver.Choice, Choices: actions}
	}
	if s.Study.BlindStart {
		first = first[:1]
		first[0].Name = "First action"
	}
	for _, outcome := range s.Policy.Outcomes(s.Start) {
		cost.Value += outcome.Probability * s.Value(outcome.Cost())
		first[outcome.Reading].Value = float64(outcome.Action)
	}
	return solver.Summary{Cost: cost, Bound: s.Policy.ErrorBound(), Policy: first}
}

// CostUnder adds what the truth changes to the Summary's cost. The two ways of pricing an approximate
// policy differ a little, within its error bound, and a comparison should not show that as a regret.
func (s *Solution) CostUnder(ctx context.Context, truth *model.Scenario) (float64, error) {
	cost, err := s.Policy.CostUnder(ctx, truth)
	if err != nil || s.Policy.Stop() == Exact {
		return s.Value(cost), err
	}
	own, err := loadOrCompute(&s.derived.ownCost, func() (float64, error) {
		return s.Policy.CostUnder(ctx, s.Scenario)
	})
	return s.Value(s.Policy.ExpectedCost() + cost - own), err
}

// Process plays the policy with random wear and readings.
func (s *Solution) Process() (simulate.Process, error) { return s.Policy.Process() }

// Warnings say that nothing has a price, or that the search stopped short of its tolerance.
func (s *Solution) Warnings() []string {
	priced := func(a model.Action) bool { return slices.Min(a.Cost) != 0 || slices.Max(a.Cost) != 0 }
	if !slices.ContainsFunc(s.Study.Actions, priced) {
		const text = "Every amount is 0, so one policy is as good as another. Give each action its %ss."
		return []string{fmt.Sprintf(text, s.valueName())}
	}
	tolerance := format.Short(100*cmp.Or(s.Study.Tolerance, DefaultTolerance)) + "%"
	switch s.Policy.Stop() {
	case TimeLimit:
		const text = "The time limit of %s s came before the tolerance of %s. " +
			"Raise condition.time_limit for a closer answer."
		seconds := cmp.Or(s.Study.TimeLimit, s.TimeLimit.Seconds())
		return []string{fmt.Sprintf(text, format.Short(seconds), tolerance)}
	case SizeLimit:
		const text = "The search reached its limit of size before the tolerance of %s. More time would not help."
		return []string{fmt.Sprintf(text, tolerance)}
	}
	return nil
}
