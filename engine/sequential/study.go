package sequential

import (
	"context"
	"math"

	"overhaul/engine/internal/describe"
	"overhaul/engine/simulate"
	"overhaul/engine/solver"
	"overhaul/model"
)

// Study describes the sequential study to the rest of the product.
func Study() solver.Study {
	return solver.Study{
		Name:     "sequential",
		Solve:    solveStudy,
		Policies: planPolicies,
		FitKeys: func(int) solver.FitKeys {
			return solver.FitKeys{
				Life:            "life.",
				Repair:          "repair.memory",
				AgeFactor:       "repair.age_factor",
				Costs:           []string{"cost.replacement", "cost.preventive", "cost.minimal_repair"},
				FailureCost:     "cost.minimal_repair",
				ReplacementCost: "cost.replacement",
			}
		},
		Inputs: solver.Inputs{
			PMEffects: []string{"repair"},
			Neutral:   map[string]float64{"repair.hazard_factor": 1}, // a PM that does no harm
		},
	}
}

// Solution is a Result as a solver.Solution.
type Solution struct {
	Scenario *model.Scenario
	Study    *model.Sequential // the scenario's
	Solved   *Result
}

func solveStudy(ctx context.Context, s *model.Scenario, options solver.Options) (solver.Solution, error) {
	earlier := &Result{}
	previous, ours := options.Previous.(*Solution)
	if options.Draw && ours && previous != nil {
		earlier = previous.Solved
	}
	solved, err := solveFrom(ctx, s, earlier)
	if err != nil {
		return nil, err
	}
	return &Solution{Scenario: s, Study: s.Study.(*model.Sequential), Solved: solved}, nil
}

// Summary gives the cost rate, N, what ends a cycle, the age at replacement, and any window.
func (s *Solution) Summary() solver.Summary {
	plan := s.Solved.Plan
	units := s.Scenario.Units
	stop := solver.Quantity{Name: "Threshold Rs", Value: plan.MeanReliability(), Kind: solver.Share}
	switch s.Study.Policy.Rule {
	case model.Free:
		stop.Name = "Mean Rs"
	case model.Periodic:
		stop = describe.Duration(units, "Interval T", plan.MeanInterval())
	}
	replacement := describe.Duration(units, "Replace after", plan.Length())
	policy := []solver.Quantity{describe.Cycles(len(plan.Cycles)), stop, replacement}
	if s.Study.Policy.BringsForward() {
		policy = append(policy, describe.Duration(units, "Window W", plan.Window))
	}
	return solver.Summary{Cost: describe.CostRate(units, plan.CostRate), Policy: policy}
}

// CostUnder keeps the dates of the stops, since a plant can follow those and cannot see a reliability.
// It keeps the window too.
func (s *Solution) CostUnder(_ context.Context, truth *model.Scenario) (float64, error) {
	if s.Solved.Window > 0 {
		u, err := newUnit(truth, len(s.Solved.Cycles))
		if err != nil {
			return 0, err
		}
		return u.keep(s.Solved.Plan).CostRate, nil
	}
	intervals := make([]float64, len(s.Solved.Cycles))
	for i, c := range s.Solved.Cycles {
		intervals[i] = c.Interval
	}
	return CostRate(truth, intervals)
}

// Process plays lives from new to replacement.
func (s *Solution) Process() (simulate.Process, error) {
	return s.Solved.Unit.Process(s.Solved.Plan)
}

// PresentPlan prices what is done today, if the scenario says what that is.
func (s *Solution) PresentPlan() (plan Plan, given bool) {
	present := s.Study.Present
	if present.Interval == 0 || present.Cycles == 0 {
		return Plan{}, false
	}
	return s.Solved.Unit.Plan(Stop{Interval: present.Interval}, present.Cycles), true
}

// RunsToFailure reports whether the plan is to repair each failure for ever, with no planned stop.
func (p Plan) RunsToFailure() bool { return math.IsInf(p.Cycles[0].Interval, 1) }

// MeanReliability is the threshold Rs, or its mean over the cycles if they differ.
func (p Plan) MeanReliability() float64 {
	if p.Stop.Failures > 0 {
		return p.Cycles[0].Reliability()
	}
	mean := 0.0
	for _, c := range p.Cycles {
		mean += c.Reliability() / float64(len(p.Cycles))
	}
	return mean
}

// MeanInterval is the interval T, or its mean over the cycles if they differ.
func (p Plan) MeanInterval() float64 {
	if p.Stop.Interval > 0 {
		return p.Stop.Interval
	}
	return p.Length() / float64(len(p.Cycles))
}

// Negligible reports whether one of the plan's cycles is under a thousandth of their mean length.
// The search for a free plan squeezes a cycle so when its PM is not worth waiting for.
func (p Plan) Negligible(c Cycle) bool { return c.Interval < 1e-3*p.MeanInterval() }
