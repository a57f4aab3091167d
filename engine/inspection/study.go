package inspection

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"overhaul/engine/format"
	"overhaul/engine/internal/describe"
	"overhaul/engine/simulate"
	"overhaul/engine/solver"
	"overhaul/model"
)

// Study describes the inspection study to the rest of the product.
func Study() solver.Study {
	return solver.Study{
		Name:     "inspection",
		Solve:    solveStudy,
		Policies: planPolicies,
		FitKeys:  func(int) solver.FitKeys { return solver.FitKeys{Life: "life."} },
		Inputs:   solver.Inputs{OtherLives: []string{"delay"}},
	}
}

// Solution is a Result as a solver.Solution.
type Solution struct {
	Scenario *model.Scenario
	Study    *model.Inspection // the scenario's
	Solved   *Result
}

func solveStudy(ctx context.Context, s *model.Scenario, _ solver.Options) (solver.Solution, error) {
	solved, err := Solve(ctx, s)
	if err != nil {
		return nil, err
	}
	return &Solution{Scenario: s, Study: s.Study.(*model.Inspection), Solved: solved}, nil
}

// Summary gives the cost rate, T, and the availability or the share of lives that fail.
func (s *Solution) Summary() solver.Summary {
	units := s.Scenario.Units
	plan := s.Solved.Plan
	risk := solver.Quantity{Name: "Lives that fail", Value: plan.FailureProbability, Kind: solver.Share}
	if s.Solved.Unit.hidden() {
		risk = solver.Quantity{Name: "Availability", Value: 1 - plan.Unavailability, Kind: solver.Availability}
	}
	return solver.Summary{
		Cost:   describe.CostRate(units, plan.CostRate),
		Policy: []solver.Quantity{describe.Duration(units, "Interval T", plan.Interval), risk},
	}
}

// CostUnder keeps T.
func (s *Solution) CostUnder(_ context.Context, truth *model.Scenario) (float64, error) {
	u, err := newUnit(truth)
	if err != nil {
		return 0, err
	}
	return u.Plan(s.Solved.Interval).CostRate, nil
}

// Process plays the plan at random.
func (s *Solution) Process() (simulate.Process, error) { return s.Solved.Unit.Process(s.Solved.Plan) }

type planJSON struct {
	Interval                *float64 `json:"interval"`
	CostRate                float64  `json:"cost_rate"`
	Availability            *float64 `json:"availability,omitempty"`
	MultipleFailureInterval *float64 `json:"multiple_failure_interval,omitempty"`
	FailureProbability      *float64 `json:"failure_probability,omitempty"`
}

type resultJSON struct {
	planJSON
	RunToFailure float64   `json:"run_to_failure_cost_rate"`
	RuleOfThumb  planJSON  `json:"rule_of_thumb"`
	Advised      *planJSON `json:"advised,omitempty"`
	Present      *planJSON `json:"present,omitempty"`
}

// Result writes the exact plan as JSON, with those that it is held against.
func (s *Solution) Result() (json.RawMessage, error) {
	solved := s.Solved
	r := resultJSON{
		planJSON:     s.planJSON(solved.Plan),
		RunToFailure: solved.Unseen.CostRate,
		RuleOfThumb:  s.planJSON(solved.RuleOfThumb()),
	}
	if solved.Advised != solved.Plan {
		r.Advised = new(s.planJSON(solved.Advised))
	}
	if solved.Present.Interval > 0 {
		r.Present = new(s.planJSON(solved.Present))
	}
	return json.Marshal(r)
}

func (s *Solution) planJSON(plan Plan) planJSON {
	members := planJSON{Interval: describe.FiniteOrNull(plan.Interval), CostRate: plan.CostRate}
	if !s.Solved.Unit.hidden() {
		members.FailureProbability = &plan.FailureProbability
		return members
	}
	members.Availability = new(1 - plan.Unavailability)
	if s.Study.System.DemandInterval > 0 {
		members.MultipleFailureInterval = describe.FiniteOrNull(s.Study.System.DemandInterval / plan.Unavailability)
	}
	return members
}

// Warnings say where a target is missed, and where the model's assumptions bear on the answer.
func (s *Solution) Warnings() (warnings []string) {
	solved := s.Solved
	u := solved.Unit
	system := s.Study.System
	if !u.MeetsTargets(solved.Plan) {
		warnings = append(warnings, s.missWarning("policy.interval"))
	}
	if !u.MeetsTargets(solved.Present) {
		warnings = append(warnings, s.missWarning("present.interval"))
	}
	if solved.Optimum.Interval < 2*u.shortestInterval() {
		warnings = append(warnings, "The cost still falls at the shortest interval that was tried. "+
			"Give an inspection its true cost.")
	}
	if !u.hidden() {
		return append(warnings, s.fixedDelayWarning()...)
	}
	if system.Devices > system.Needed {
		warnings = append(warnings, "The devices are taken to fail independently. "+
			"If one cause can disable several, such as a shared line or a faulty test, test more often.")
	}
	if system.DemandInterval > 0 && !solved.Never() && solved.Interval > system.DemandInterval/2 {
		warnings = append(warnings, "Demands come about as often as tests, or more, so they would find many failures "+
			"first. The study does not count that, and overstates what the tests are worth.")
	}
	return warnings
}

// missWarning says that the interval under a key misses the stricter target. It names both as the form does.
func (s *Solution) missWarning(key string) string {
	interval, _ := s.Scenario.Field(key) // every inspection scenario has both fields
	target, _ := s.Scenario.Field(s.Solved.Unit.targetKey())
	name := strings.TrimSpace(interval.Label + " " + interval.Symbol)
	longest := format.Span(s.Scenario.Units, s.Solved.Longest)
	return fmt.Sprintf("%s misses the target %q, which allows at most %s.", name, target.Label, longest)
}

// fixedDelayWarning says what the advice costs if a delay that was given as exact is a little shorter.
func (s *Solution) fixedDelayWarning() []string {
	plan := s.Solved.Advised
	if s.Study.Delay.Distribution != "" || plan.Never() {
		return nil
	}
	hasty := *s.Solved.Unit
	hasty.delay = fixedDelay(0.9 * s.Study.FixedDelay)
	extra := hasty.Plan(plan.Interval).CostRate/plan.CostRate - 1
	if extra < 0.05 {
		return nil
	}
	return []string{"The delay is taken as exact. If it is 10% shorter, this interval costs " + format.Percent(extra) +
		" more. Give the shortest delay that is likely, or its distribution."}
}
