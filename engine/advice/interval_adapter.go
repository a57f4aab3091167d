package advice

import (
	"context"
	"math"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/internal/posterior"
	"overhaul/engine/interval"
	"overhaul/engine/simulate"
	"overhaul/model"
)

// intervalAdapter is the adapter of the interval study, whose policy is one interval.
type intervalAdapter struct{ study *model.Interval }

func (a intervalAdapter) unsupported() string {
	if a.study.Policy.Renews() {
		return ""
	}
	return "that takes the rule age, block or minimal"
}

func (a intervalAdapter) hasModel(name string) bool { return isLifeOf(a.study.Life, name) }

func (a intervalAdapter) under(d posterior.Draw) model.Study {
	copied := *a.study
	copied.Life = d.Life()
	copied.Policy.Rule = ruleUnder(d, a.study.Policy.Rule)
	return &copied
}

// ruleUnder is what a rule of the interval study comes to if a repair does what a draw says. Between age
// and minimal that is an approximation, which is close while few units fail within an interval.
func ruleUnder(d posterior.Draw, rule string) string {
	switch {
	case d.Model == posterior.PowerLaw:
		return model.Minimal
	case d.Model == posterior.AsNew && rule == model.Minimal:
		return model.Age
	}
	return rule
}

func (a intervalAdapter) presentPlan() Policy {
	return Policy{Interval: a.study.Present.Interval, Cycles: 1}
}

func (a intervalAdapter) presentCostUnder(truth *model.Scenario) (float64, error) {
	return interval.CostRate(truth, interval.Plan{Interval: a.study.Present.Interval, Cycles: 1})
}

func (intervalAdapter) pinSettings(s *Solution) ([]model.Setting, error) {
	var settings []model.Setting
	if s.plansAdvisedStop() {
		settings = append(settings, model.Setting{Key: "policy.interval", Value: model.Number(s.Advice.Interval)})
	}
	if s.PresentCost > 0 { // the engine would weigh the present plan by the scenario's own life alone
		settings = append(settings, model.Setting{Key: "present.interval"})
	}
	return settings, nil
}

func (a intervalAdapter) adopt(s *Solution) {
	own := s.Solution.(*interval.Solution)
	own.Scenario = s.problem.scenario
	own.Study = a.study
	r := discountRate(own.Scenario, own.Study.Cost.DiscountRate)
	priced := func(t, cost float64) interval.Plan {
		return interval.Plan{Interval: t, Cycles: 1, CostRate: cost, PresentValue: presentValue(cost, r)}
	}
	solved := own.Solved
	solved.Alone = priced(math.Inf(1), s.Advice.RunToFailure)
	solved.Optimum = priced(s.Advice.Interval, s.Advice.Cost)
	solved.Dip = interval.Plan{}
	solved.Limits = interval.Limits{Shortest: s.Advice.Shortest && !s.Fixed}
	if s.Fixed {
		solved.Plan = priced(solved.Interval, s.Outlook.Cost)
	} else {
		solved.Plan = solved.Optimum
	}
}

func (intervalAdapter) process(s *Solution, truth *model.Scenario) (simulate.Process, float64, error) {
	age := s.Solution.(*interval.Solution).Solved.Interval
	if math.IsInf(age, 1) {
		age = s.problem.scenario.Fit.Horizon
		truth.Study.(*model.Interval).Cost.Preventive = 0 // the horizon only ends the run
	}
	solved, err := interval.Solve(context.Background(), truth)
	if err != nil {
		return simulate.Process{}, 0, err
	}
	process, err := solved.Unit.Process(solved.Unit.Plan(age, 1))
	return process, runLength(truth, solved.Unit, age), err
}

// runLength is ∫exp(-rt)·R dt up to the interval under the rule age, and ∫exp(-rt)dt under the others.
func runLength(truth *model.Scenario, unit *interval.Unit, age float64) float64 {
	study := truth.Study.(*model.Interval)
	r := discountRate(truth, study.Cost.DiscountRate)
	life := unit.Life()
	switch {
	case study.Policy.Rule != model.Age:
		return numeric.Annuity(r, age)
	case r == 0:
		return life.MeanUpTo(age)
	}
	reliability := func(t float64) float64 { return math.Exp(-life.CumHazard(t)) }
	return numeric.Discounted(reliability, r, age, min(age, life.TimeToAccrue(0, 1)), 0)
}

func (intervalAdapter) quantities(_ *Solution, p Policy) []float64 { return []float64{p.Interval} }

func (intervalAdapter) addedMembers(_ *Solution, present *presentJSON) addedJSON {
	return addedJSON{Present: present}
}
