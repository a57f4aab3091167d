package advice

import (
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/describe"
	"overhaul/engine/internal/posterior"
	"overhaul/engine/sequential"
	"overhaul/engine/simulate"
	"overhaul/model"
)

// sequentialAdapter is the adapter of the sequential study, whose policy is a number of cycles, and the threshold
// or the interval that ends each.
type sequentialAdapter struct{ study *model.Sequential }

func (a sequentialAdapter) unsupported() string {
	if a.study.Cost.Accounting == model.Renewal && !a.study.Policy.BringsForward() {
		return ""
	}
	return "that takes the accounting renewal, and no PM brought forward"
}

func (a sequentialAdapter) hasModel(name string) bool {
	return a.study.Repair.Memory == name && isLifeOf(a.study.Life, name)
}

func (a sequentialAdapter) under(d posterior.Draw) model.Study {
	copied := *a.study
	copied.Life = d.Life()
	copied.Repair = repairUnder(d, a.study.Repair)
	return &copied
}

// repairUnder is the effect of a PM, with whatever a draw says of it in place of the scenario's own.
func repairUnder(d posterior.Draw, repair model.Repair) model.Repair {
	if d.OfRepairs() {
		repair.AgeFactor = model.Factor{Value: model.Number(d.AgeFactor())}
	}
	if d.Model == model.Kijima1 || d.Model == model.Kijima2 {
		repair.Memory = d.Model
	}
	return repair
}

func (a sequentialAdapter) presentPlan() Policy {
	return Policy{Interval: a.study.Present.Interval, Cycles: a.study.Present.Cycles}
}

func (a sequentialAdapter) presentCostUnder(truth *model.Scenario) (float64, error) {
	present := a.study.Present
	return sequential.CostRate(truth, slices.Repeat([]float64{present.Interval}, present.Cycles))
}

func (a sequentialAdapter) pinSettings(s *Solution) ([]model.Setting, error) {
	if !s.plansAdvisedStop() {
		return nil, nil
	}
	life, err := a.study.Life.Build()
	if err != nil {
		return nil, err
	}
	stop := model.Setting{Key: "policy.interval", Value: model.Number(s.Advice.Interval)}
	failures := stopAt(a.study, life, s.Advice.Interval).Failures
	if failures > 0 {
		stop = model.Setting{Key: "policy.reliability", Value: model.Number(math.Exp(-failures))}
	}
	return []model.Setting{stop, {Key: "policy.cycles", Value: model.Number(s.Advice.Cycles)}}, nil
}

func (a sequentialAdapter) adopt(s *Solution) {
	own := s.Solution.(*sequential.Solution)
	own.Scenario = s.problem.scenario
	own.Study = a.study
	solved := own.Solved
	solved.Fading = sequential.Result{}.Fading // the horizon has seen to that
	if !s.Fixed && s.Advice.RunsToFailure() {
		never := math.Inf(1)
		solved.Plan = sequential.Plan{
			Cycles: []sequential.Cycle{{Interval: never, Multiplier: 1, Failures: never}},
			Stop:   sequential.Stop{Interval: never},
		}
	}
	solved.Rates.Repairs = max(0, solved.Rates.Repairs+s.Outlook.Cost-solved.CostRate)
	solved.CostRate = s.Outlook.Cost
	solved.PresentValue = presentValue(s.Outlook.Cost, discountRate(own.Scenario, own.Study.Cost.DiscountRate))
	if !s.Fixed {
		solved.Optimum = solved.Plan
		solved.Limits = sequential.Limits{
			MaxCycles:  s.Advice.Cycles == own.Study.Policy.MaxCycles && !s.Advice.RunsToFailure(),
			AlwaysStop: s.Advice.Shortest,
		}
	}
}

// process gives the length 1, since a plan lasts as long under every truth.
func (sequentialAdapter) process(s *Solution, truth *model.Scenario) (simulate.Process, float64, error) {
	unit, err := sequentialUnit(context.Background(), truth)
	if err != nil {
		return simulate.Process{}, 0, err
	}
	plan := s.Solution.(*sequential.Solution).Solved.Plan
	if plan.RunsToFailure() {
		plan = unit.Plan(sequential.Stop{Interval: s.problem.scenario.Fit.Horizon}, 1)
	}
	process, err := unit.Process(plan)
	return process, 1, err
}

func (a sequentialAdapter) quantities(s *Solution, p Policy) []float64 {
	stop := p.Interval
	if a.study.Policy.Rule != model.Periodic {
		life := s.Solution.(*sequential.Solution).Solved.Unit.Life()
		stop = math.Exp(-life.CumHazard(p.Interval))
	}
	return []float64{float64(p.Cycles), stop, p.Length}
}

func (sequentialAdapter) addedMembers(s *Solution, present *presentJSON) addedJSON {
	first := s.Solution.(*sequential.Solution).Solved.Cycles[0].Interval
	return addedJSON{firstStopJSON: &firstStopJSON{describe.FiniteOrNull(first)}, PresentPlan: present}
}
