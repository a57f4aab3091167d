package availability

import (
	"context"
	"fmt"
	"math"
	"sync"

	"overhaul/engine/format"
	"overhaul/engine/internal/describe"
	"overhaul/engine/life"
	"overhaul/engine/simulate"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/preempt"
)

// Study describes the availability study to the rest of the product.
func Study() solver.Study {
	return solver.Study{
		Name:     "availability",
		Solve:    solveStudy,
		Policies: planPolicies,
		FitKeys: func(component int) solver.FitKeys {
			return solver.FitKeys{Life: fmt.Sprintf("component.%d.life.", component+1)}
		},
	}
}

// Solution is a Result as a solver.Solution.
type Solution struct {
	Scenario *model.Scenario
	Study    *model.Availability // the scenario's
	Solved   *Result

	payoff func() ([]PayoffRow, int)
}

func solveStudy(ctx context.Context, s *model.Scenario, options solver.Options) (solver.Solution, error) {
	solved, se, err := solvePlan(ctx, s)
	if err != nil {
		return nil, err
	}
	if !options.Draw {
		solved.addComparisons(ctx, se)
	}
	solution := &Solution{Scenario: s, Study: s.Study.(*model.Availability), Solved: solved}
	solution.payoff = sync.OnceValues(func() ([]PayoffRow, int) { return solved.System.Payoff(solution.Detail()) })
	return solution, preempt.Check(ctx)
}

// planPolicies gives the work plan a policy for each component, with its own costs and not the line's downtime.
func planPolicies(ctx context.Context, s *model.Scenario) ([]solver.Policy, error) {
	solved, err := Solve(ctx, s)
	if err != nil {
		return nil, err
	}
	var policies []solver.Policy
	for i, c := range s.Study.(*model.Availability).Components {
		law, err := life.New(c.Life)
		if err != nil {
			return nil, err
		}
		every := solved.Components[i].Interval
		policies = append(policies, solver.Policy{
			Component:       c.Name,
			Life:            law,
			ReplaceAt:       1,
			Interval:        func(solver.Cycle) float64 { return every },
			ReplacementCost: c.PreventiveCost,
			FailureCost:     c.FailureCost,
		})
	}
	return policies, nil
}

// Summary gives the cost rate, the availability, and the intervals of the first eight components.
func (s *Solution) Summary() solver.Summary {
	const mostIntervals = 8
	units := s.Scenario.Units
	shown := min(len(s.Solved.Components), mostIntervals)
	policy := make([]solver.Quantity, 0, 1+shown)
	up := solver.Quantity{Name: "Availability", Value: s.Solved.Availability, Kind: solver.Availability}
	policy = append(policy, up)
	for i, c := range s.Solved.Components[:shown] {
		policy = append(policy, describe.Duration(units, s.Study.Components[i].Name+" τ", c.Interval))
	}
	return solver.Summary{Cost: describe.CostRate(units, s.Solved.CostRate()), Policy: policy}
}

// CostUnder keeps the intervals, whether or not they then meet the target.
func (s *Solution) CostUnder(_ context.Context, truth *model.Scenario) (float64, error) {
	system, err := New(truth)
	if err != nil {
		return 0, err
	}
	err = describe.SameComponents(len(truth.Study.(*model.Availability).Components), len(s.Study.Components))
	if err != nil {
		return 0, err
	}
	return system.Price(s.Solved.Intervals()).CostRate(), nil
}

// Process plays the plan with random failures.
func (s *Solution) Process() (simulate.Process, error) {
	return s.Solved.System.Process(s.Solved.Plan), nil
}

// Detail is the index of the component that is looked at alone: the one that the scenario names, or else the
// one that causes the most downtime.
func (s *Solution) Detail() int {
	if s.Study.Detail > 0 {
		return s.Study.Detail - 1
	}
	worst := 0
	for i, c := range s.Solved.Components {
		if c.Share > s.Solved.Components[worst].Share*(1+1e-6) {
			worst = i
		}
	}
	return worst
}

// Payoff is System.Payoff for the component in Detail. It is computed once, and callers share the rows.
func (s *Solution) Payoff() (rows []PayoffRow, pays int) { return s.payoff() }

// Warnings give the availability with PM time, if that is left out, and name the components whose figures
// rest on a limit of the model or of the search.
func (s *Solution) Warnings() (warnings []string) {
	system := s.Solved.System
	if system.HidesPMTime(s.Solved.Plan) {
		const text = "The availability of %s leaves out PM time. With it, the line is up %s of the time: " +
			"set system.count_preventive_time = true to plan for that."
		withPM := format.Percent(system.AvailabilityWithPM(s.Solved.Plan))
		warnings = append(warnings, fmt.Sprintf(text, format.Availability(s.Solved.Availability), withPM))
	}
	var fading, pastPeak, noOptimum, mostlyDown []string
	for i, c := range s.Solved.Components {
		given := s.Study.Components[i]
		if system.Outruns(i, given.Interval) || system.Outruns(i, given.PresentInterval) {
			pastPeak = append(pastPeak, given.Name)
		}
		switch {
		case given.Interval > 0: // the user chose it
		case math.IsInf(c.Interval, 1) && system.Fades(i):
			fading = append(fading, given.Name)
		case c.Interval < 2*system.Shortest(i):
			noOptimum = append(noOptimum, given.Name)
		case c.Availability < 0.5:
			mostlyDown = append(mostlyDown, given.Name)
		}
	}
	warn := func(names []string, finding, advice string) {
		if names != nil {
			warnings = append(warnings, finding+": "+format.FirstFew(names)+". "+advice)
		}
	}
	warn(fading, "No PM, and a hazard that falls with age",
		"The figures hold the failure rate at its highest from the mean life on.")
	warn(pastPeak, "An interval so long that the hazard has fallen",
		"It looks better than no PM only because that is priced at a held failure rate.")
	warn(noOptimum, "No optimum, for a shorter interval is always better", "Give a PM its true cost and time.")
	warn(mostlyDown, "Down for more than half of the time",
		"Check the repair cost, or give a target or a downtime cost.")
	return warnings
}
