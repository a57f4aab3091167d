// Package interval finds the one interval T between planned jobs that costs least: by age or block
// replacement, by replacement with minimal repair, by a replacement that a late failure brings forward, or by
// one of Nakagawa's five models of imperfect preventive maintenance (PM).
//
// The search runs over ln T on a grid that follows the life, so it does not depend on the unit of time.
package interval

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/renewal"
	"overhaul/engine/life"
	"overhaul/model"
)

// Plan is a policy and its cost.
type Plan struct {
	Interval     float64 // T; +Inf leaves the unit alone
	Cycles       int     // N, the stop at which to replace; 1 under a rule that has none
	CostRate     float64 // per unit of time; with discounting, r·PresentValue
	PresentValue float64 // of all costs to come, with a new unit in place; 0 without discounting

	// WindowStart is t₀ under BringForward, the age from which a failure renews the unit. It is +Inf if none does.
	WindowStart float64
}

// Window is T - t₀ under BringForward: how long before its planned renewal a failure renews the unit.
func (p Plan) Window() float64 {
	if p.WindowStart == p.Interval {
		return 0
	}
	return p.Interval - p.WindowStart
}

// RunsToFailure reports whether the plan has no planned jobs.
func (p Plan) RunsToFailure() bool { return math.IsInf(p.Interval, 1) }

// Endless reports whether the plan has no planned jobs.
//
// Deprecated: Use RunsToFailure.
func (p Plan) Endless() bool { return p.RunsToFailure() }

// Result is the policy for a scenario.
type Result struct {
	Plan         // what the scenario asks for: the best that keeps its fixed choices
	Optimum Plan // the best with nothing fixed
	Alone   Plan // no planned jobs; its cost is the limit as T grows, and may be +Inf
	// Uncapped is the plan that the search would give without policy.min_reliability.
	Uncapped Plan
	// Dip is the lowest dip in the cost where leaving the unit alone beats it. Otherwise it is zero.
	Dip    Plan
	Limits Limits
	Unit   *Unit
}

// Limits says which ends of the search the plan sits on. Beyond them the cost may be lower.
type Limits struct {
	MaxCycles bool // N is policy.max_cycles
	Shortest  bool // the cost falls for as long as T shrinks
	Longest   bool // the cost still falls at the longest T that was tried, though in the end it rises

	Reliability bool // policy.min_reliability rules out a cheaper plan
}

// Unit is a scenario made ready for costing. Goroutines may share it.
type Unit struct {
	life     life.Distribution
	cost     model.IntervalCost
	policy   model.IntervalPolicy
	discount float64           // r, per time unit
	renewals *renewal.Function // under Block

	present     model.IntervalPresent
	longest     float64             // the T that policy.min_reliability allows; +Inf if there is no cap
	lateFailure float64             // cl
	windows     *func() *windowGrid // under BringForward; a pointer keeps a Unit comparable
}

func newUnit(scenario *model.Scenario) (*Unit, error) {
	err := scenario.Validate()
	if err != nil {
		return nil, err
	}
	s, ok := scenario.Study.(*model.Interval)
	if !ok {
		return nil, model.Errorf("study", "found %q; this engine solves interval", scenario.Study.Name())
	}
	law, err := life.New(s.Life)
	if err != nil {
		return nil, err
	}
	u := &Unit{life: law, cost: s.Cost, policy: s.Policy, present: s.Present, longest: math.Inf(1)}
	if !s.Policy.Counted() {
		u.policy.Cycles = 0
		u.policy.MaxCycles = 1
	}
	if s.Cost.DiscountRate > 0 {
		u.discount = s.Cost.DiscountRate / scenario.Units.Year()
	}
	if s.Policy.Rule == model.Block {
		u.renewals = renewalsOf(s.Life, law)
	}
	if s.Policy.Rule == model.BringForward {
		u.lateFailure = s.Cost.LateFailureOrDefault()
		u.windows = new(sync.OnceValue(func() *windowGrid { return newWindowGrid(law) }))
	}
	if s.Policy.MinReliability > 0 {
		u.longest = law.TimeToAccrue(0, -math.Log(s.Policy.MinReliability))
	}
	return u, nil
}

type knownRenewals struct {
	life model.Life
	*renewal.Function
}

// lastRenewals is kept because its tables are most of the work, and a batch often varies only the costs.
var lastRenewals atomic.Pointer[knownRenewals]

func renewalsOf(l model.Life, law life.Distribution) *renewal.Function {
	known := lastRenewals.Load()
	if known == nil || known.life != l {
		known = &knownRenewals{l, renewal.New(law)}
		lastRenewals.Store(known)
	}
	return known.Function
}

// Life returns the distribution of a new unit's life.
func (u *Unit) Life() life.Distribution { return u.life }

// LongestAllowed is the age at which R falls to policy.min_reliability, or +Inf if there is no such cap.
func (u *Unit) LongestAllowed() float64 { return u.longest }

// checkAges refuses a cap or a present age that floating point cannot hold under this life.
func (u *Unit) checkAges() error {
	if !(u.longest > 1e-200) {
		return model.Errorf("policy.min_reliability", "this life falls below it at once; take a lower one")
	}
	if u.life.CumHazard(u.present.Age) > aging.MostFailures {
		const cause = "found %s, an age that no unit with this life can reach; check the age and the life"
		return model.Errorf("present.age", cause, model.Number(u.present.Age))
	}
	return nil
}

// Solve finds the policy of least cost for an interval scenario. Result.Advice says whether it is worth following.
func Solve(ctx context.Context, scenario *model.Scenario) (*Result, error) {
	u, err := newUnit(scenario)
	if err != nil {
		return nil, err
	}
	err = u.checkAges()
	if err != nil {
		return nil, err
	}
	p := u.policy
	r := &Result{Unit: u, Alone: u.Plan(math.Inf(1), 1)}
	err = u.search(ctx, r, 1, p.MaxCycles)
	if err != nil {
		return nil, err
	}
	r.Optimum = r.Plan
	switch {
	case p.Interval != 0:
		r.Plan = u.bestAt(p.Interval)
		r.Limits = Limits{}
	case p.Cycles != 0:
		err = u.search(ctx, r, p.Cycles, p.Cycles)
		if err != nil {
			return nil, err
		}
	}
	if math.IsInf(r.CostRate+r.PresentValue, 1) {
		return nil, u.overflowError(r.Plan)
	}
	r.Limits.MaxCycles = p.Counted() && p.Cycles == 0 && r.Cycles == p.MaxCycles && !r.RunsToFailure()
	return r, nil
}

// overflowError names the input that gives a plan a cost without bound.
func (u *Unit) overflowError(plan Plan) error {
	switch {
	case u.policy.Interval != 0:
		const cause = "at %s the expected failures leave the range of numbers; take a shorter interval"
		return model.Errorf("policy.interval", cause, model.Number(u.policy.Interval))
	case plan.Cycles > 1:
		const cause = "over %d cycles the hazard leaves the range of numbers; " +
			"take fewer, or a policy.factor nearer to 1"
		return model.Errorf("policy.cycles", cause, plan.Cycles)
	}
	return model.Errorf("life.distribution", "with this life the cost leaves the range of numbers at every interval")
}

// CostRate is the cost of a plan's interval, cycles and window, whatever the scenario fixes. A cost without
// bound is +Inf.
func CostRate(scenario *model.Scenario, plan Plan) (float64, error) {
	if !(plan.Interval > 0) || plan.Cycles < 1 {
		return 0, model.Errorf("policy.interval", "a plan needs an interval above 0, and at least one cycle")
	}
	u, err := newUnit(scenario)
	if err != nil {
		return 0, err
	}
	if u.policy.Rule == model.BringForward {
		return u.windowPlan(min(max(0, plan.WindowStart), plan.Interval), plan.Interval).CostRate, nil
	}
	return u.Plan(plan.Interval, plan.Cycles).CostRate, nil
}
