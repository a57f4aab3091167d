package interval

import (
	"cmp"
	"context"
	"math"

	"overhaul/engine/format"
	"overhaul/engine/internal/describe"
	"overhaul/engine/simulate"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/distribution"
)

// Study describes the interval study to the rest of the product.
func Study() solver.Study {
	return solver.Study{
		Name:     "interval",
		Solve:    solveStudy,
		Policies: planPolicies,
		FitKeys: func(int) solver.FitKeys {
			return solver.FitKeys{
				Life:            "life.",
				Repair:          "policy.rule",
				Costs:           []string{"cost.preventive", "cost.failure"},
				FailureCost:     "cost.failure",
				ReplacementCost: "cost.preventive",
			}
		},
		Inputs: solver.Inputs{PMEffects: []string{"policy.miss_probability", "policy.rollback", "policy.factor"}},
	}
}

// Solution is a Result as a solver.Solution.
type Solution struct {
	Scenario *model.Scenario
	Study    *model.Interval // the scenario's
	Solved   *Result
}

func solveStudy(ctx context.Context, s *model.Scenario, _ solver.Options) (solver.Solution, error) {
	solved, err := Solve(ctx, s)
	if err != nil {
		return nil, err
	}
	return &Solution{Scenario: s, Study: s.Study.(*model.Interval), Solved: solved}, nil
}

// Summary gives the cost rate, T, and N or the window if the rule has one.
func (s *Solution) Summary() solver.Summary {
	units := s.Scenario.Units
	policy := []solver.Quantity{describe.Duration(units, "Interval T", s.Solved.Interval)}
	if s.Study.Policy.Counted() {
		policy = append(policy, describe.Cycles(s.Solved.Cycles))
	}
	if s.Study.Policy.Rule == model.BringForward {
		policy = append(policy, describe.Duration(units, "Window", s.Solved.Window()))
	}
	return solver.Summary{Cost: describe.CostRate(units, s.Solved.CostRate), Policy: policy}
}

// CostUnder keeps T, N and the window.
func (s *Solution) CostUnder(_ context.Context, truth *model.Scenario) (float64, error) {
	return CostRate(truth, s.Solved.Plan)
}

// Process plays the plan with random failures.
func (s *Solution) Process() (simulate.Process, error) {
	return s.Solved.Unit.Process(s.Solved.Plan)
}

// RepairsFailures reports whether a failure gets a minimal repair, and not a new unit.
func (s *Solution) RepairsFailures() bool {
	return s.Solved.Unit.failureEffect(s.Solved.Plan) == solver.MinimalRepair
}

// LongerIsCheaper reports whether long intervals beat running to failure, though none of them is the best.
// That is so when each PM lowers the hazard for good.
func (s *Solution) LongerIsCheaper() bool {
	p := s.Study.Policy
	lowersHazard := p.Rule == model.HazardFactor && p.Factor < 1 && cmp.Or(p.Cycles, p.MaxCycles) > 1
	return lowersHazard && s.Solved.RunsToFailure() && s.Solved.CostRate > 0
}

// Warnings say where the search met a limit, and where a rule's input makes its PM trivial.
func (s *Solution) Warnings() (warnings []string) {
	limits := s.Solved.Limits
	p := s.Study.Policy
	switch {
	case s.Solved.RunsToFailure() && s.RepairsFailures():
		fading := describe.FadingHazard(s.Study.Life.Distribution, s.Solved.Unit.Life())
		if fading != "" {
			warnings = append(warnings, fading)
		}
		if s.LongerIsCheaper() {
			warnings = append(warnings, "With b under 1, rare PMs lower the hazard for good, but no interval is best. "+
				"Fix policy.interval to price one.")
		}
	case limits.Shortest:
		warnings = append(warnings, "No optimum: the cost falls for as long as the interval shrinks. "+
			"Give a planned job its true cost.")
	case limits.Longest:
		warnings = append(warnings, "The cost still falls where the search ends, "+
			"and the figures are those of that end.")
	}
	if limits.MaxCycles {
		warnings = append(warnings, describe.CycleLimit(p.MaxCycles))
	}
	switch {
	case p.Rule == model.Chance && p.MissProbability == 0:
		warnings = append(warnings, "policy.miss_probability is 0, so every PM leaves the unit as new.")
	case p.Rule == model.AgeFactor && p.Factor == 0:
		warnings = append(warnings, "policy.factor is 0, so every PM leaves the unit as new.")
	case p.Rule == model.Rollback && p.Rollback == 0:
		warnings = append(warnings, "policy.rollback is 0, so a PM does nothing.")
	}
	return append(warnings, s.riskWarnings()...)
}

// riskWarnings say where policy.min_reliability or present.age does not mean what it may seem to.
func (s *Solution) riskWarnings() (warnings []string) {
	u := s.Solved.Unit
	p := s.Study.Policy
	shape := distribution.ShapeOf(u.life)
	if s.Solved.Interval > u.longest {
		warnings = append(warnings, "Your interval breaks the least reliability that you set, which allows at most "+
			format.Span(s.Scenario.Units, u.longest)+".")
	}
	if s.Solved.Limits.Reliability && (shape == distribution.Constant || shape == distribution.Falling) {
		warnings = append(warnings, "The unit does not wear out, so planned jobs do not make its failures any rarer. "+
			"Only the least reliability that you set calls for them.")
	}
	leavesWear := !p.Renews() && p.Rule != model.BringForward && (!p.Counted() || s.Solved.Cycles > 1)
	if u.longest < math.Inf(1) && leavesWear {
		warnings = append(warnings, "policy.min_reliability holds for a new unit's first interval. "+
			"A PM leaves some wear, so later intervals may be less reliable.")
	}
	if u.life.CumHazard(s.Study.Present.Age) > math.Log(1000) && !s.RepairsFailures() {
		warnings = append(warnings, "Under this life, fewer than 1 unit in 1,000 reaches present.age. "+
			"Check the age and the life.")
	}
	return warnings
}
