// Package inspection finds how often to look at a unit: to test a protective device for a hidden failure (failure
// finding), or to inspect for a defect before it becomes a failure (Christer's delay-time model). It also estimates
// that model from the records of inspections.
//
// Each cost rate is the expected cost of a life over its expected length, by the renewal-reward theorem.
package inspection

import (
	"context"
	"math"

	"overhaul/engine/life"
	"overhaul/engine/solver"
	"overhaul/model"
)

// Plan is an interval, with its cost and its risk.
type Plan struct {
	Interval float64 // T; +Inf is never
	CostRate float64 // per unit of time

	Unavailability     float64 // under HiddenRule, the share of the time without protection
	FailureProbability float64 // under DefectRule, the share of lives that end in a failure
	LifeLength         float64 // the mean time from one renewal of a unit or device to the next
}

// Never reports whether the plan has no planned jobs.
func (p Plan) Never() bool { return math.IsInf(p.Interval, 1) }

// Result is the policy for a scenario.
type Result struct {
	Plan         // at policy.interval, or else the Optimum
	Optimum Plan // the cheapest that meets the targets
	Advised Plan // the Plan, unless it saves under 0.5% against Unseen or Present and that meets the targets too
	Unseen  Plan // with no inspections
	Present Plan // at present.interval; zero if there is none

	// Longest is the interval up to which the targets are met; +Inf if there are none.
	Longest float64
	Unit    *Unit
}

// Solve finds the interval of least cost that meets an inspection scenario's targets.
func Solve(ctx context.Context, scenario *model.Scenario) (*Result, error) {
	u, err := newUnit(scenario)
	if err != nil {
		return nil, err
	}
	r := &Result{Unit: u, Unseen: u.Plan(math.Inf(1))}
	r.Longest, err = u.longestInterval(ctx, u.Plan)
	if err != nil {
		return nil, err
	}
	r.Optimum, err = u.cheapest(ctx, u.Plan, u.inspectionsAlone, r.Longest)
	if err != nil {
		return nil, err
	}
	if u.study.Present > 0 {
		r.Present = u.Plan(u.study.Present)
	}
	if u.study.Policy.Interval > 0 {
		r.Plan = u.Plan(u.study.Policy.Interval)
		r.Advised = r.Plan
		return r, nil
	}
	r.Plan = r.Optimum
	r.Advised = r.Optimum
	for _, simpler := range []Plan{r.Unseen, r.Present} {
		asGood := r.CostRate >= simpler.CostRate*(1-solver.NegligibleSaving)
		if simpler.Interval > 0 && asGood && u.MeetsTargets(simpler) {
			r.Advised = simpler
			break
		}
	}
	return r, nil
}

// Unit is a scenario made ready for costing. Goroutines may share it.
type Unit struct {
	study model.Inspection
	life  life.Distribution
	delay life.Distribution // under DefectRule
	mean  float64           // of the life
	knots []float64         // of the life

	tolerable float64 // the highest unavailability that the targets allow; 1 if there are none
}

func newUnit(scenario *model.Scenario) (*Unit, error) {
	err := scenario.Validate()
	if err != nil {
		return nil, err
	}
	study, ok := scenario.Study.(*model.Inspection)
	if !ok {
		return nil, model.Errorf("study", "found %q; this engine solves inspection", scenario.Study.Name())
	}
	u := &Unit{study: *study, tolerable: 1}
	u.life, err = withFiniteMean(study.Life, "life")
	if err != nil {
		return nil, err
	}
	u.mean = u.life.Mean()
	u.knots = knotsOf(u.life)
	switch {
	case u.hidden():
		u.tolerable = 1 - study.Policy.MinAvailability
		if study.Policy.MultipleFailureInterval > 0 {
			u.tolerable = min(u.tolerable, study.System.DemandInterval/study.Policy.MultipleFailureInterval)
		}
		if u.tolerable > 1-1e-9 { // it would allow a billion lives between tests
			u.tolerable = 1
		}
	case study.Delay.Distribution == "":
		u.delay = fixedDelay(study.FixedDelay)
	default:
		u.delay, err = withFiniteMean(study.Delay, "delay")
	}
	return u, err
}

// withFiniteMean builds a life whose key is given. With an infinite mean, doing nothing would seem to cost nothing.
func withFiniteMean(l model.Life, key string) (life.Distribution, error) {
	d, err := life.New(l)
	if err != nil {
		return nil, err
	}
	if !(d.Mean() > 1e-100 && d.Mean() < 1e100) {
		const cause = "this %s has no usable mean, so it has no long-run cost; " +
			"give it a lighter tail, and any mixture shares that sum to 1"
		return nil, model.Errorf(key+".distribution", cause, key)
	}
	return d, nil
}

func (u *Unit) hidden() bool { return u.study.Policy.Rule == model.HiddenRule }

// Life returns the distribution of the age at a hidden failure, or at a defect.
func (u *Unit) Life() life.Distribution { return u.life }

// Delay returns the distribution of the time from a defect to its failure. It is nil under HiddenRule.
func (u *Unit) Delay() life.Distribution { return u.delay }

// TolerableUnavailability is the highest that the targets allow, or 1 if there are none.
func (u *Unit) TolerableUnavailability() float64 { return u.tolerable }

// MeetsTargets reports whether a plan gives the protection that the scenario asks for.
func (u *Unit) MeetsTargets(p Plan) bool { return p.Unavailability <= u.tolerable }

// Plan prices an interval above 0, which may be +Inf.
func (u *Unit) Plan(interval float64) Plan {
	if u.hidden() {
		return u.testPlan(interval)
	}
	return u.inspectionPlan(interval)
}

// inspectionsAlone is a lower bound on the cost rate at an interval, and at every shorter one.
func (u *Unit) inspectionsAlone(interval float64) float64 {
	if u.hidden() {
		return float64(u.study.System.Devices) * u.study.Cost.Inspection / interval
	}
	return u.study.Cost.Inspection * (1/interval - 1/u.mean)
}
