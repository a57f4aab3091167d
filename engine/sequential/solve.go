// Package sequential finds when to service a unit whose preventive maintenance (PM) is imperfect, and
// at which stop to replace it. It follows Lopes (2012), after Liao, Pan and Xi (2010).
//
// The search runs over ln F, where F = -ln Rs is the failures expected in a cycle, or over ln T on a grid
// that follows the life. Neither depends on the unit of time.
package sequential

import (
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/model"
)

// Result is the policy for a scenario.
type Result struct {
	Plan         // what the scenario asks for: the best that keeps its fixed choices
	Optimum Plan // the best under its rule with nothing fixed
	Limits  Limits
	Fading  Fading
	Unit    *Unit
}

// Limits says which ends of the search the plan sits on. Beyond them the cost may be lower.
type Limits struct {
	MaxCycles      bool // N is policy.max_cycles
	MinReliability bool // a cycle ends at policy.min_reliability
	OneFailure     bool // a cycle expects one failure, the most that Liao's accounting can count
	NeverStop      bool // the cost falls for as long as the cycles grow
	AlwaysStop     bool // the cost falls for as long as the cycles shrink
}

// Solve finds the policy of least cost for a sequential scenario.
func Solve(ctx context.Context, scenario *model.Scenario) (*Result, error) {
	return solveFrom(ctx, scenario, &Result{})
}

// solveFrom takes the result of a similar scenario as a warm start, unless that is empty.
func solveFrom(ctx context.Context, scenario *model.Scenario, earlier *Result) (*Result, error) {
	u, err := newUnit(scenario, 0)
	if err != nil {
		return nil, err
	}
	p := u.study.Policy
	r := &Result{Unit: u}
	r.Optimum, err = u.bestFrom(ctx, p.Rule, 0, earlier.Optimum)
	if err != nil {
		return nil, err
	}
	stops, key := fixedStops(p)
	switch {
	case p.Times.Value != nil:
		r.Plan = u.PlanAt(p.FixedTimes(), 0)
	case stops != nil:
		r.Plan = u.bestAt(stops[0])
	case p.Cycles != 0:
		r.Plan, err = u.bestFrom(ctx, p.Rule, p.Cycles, earlier.Plan)
	default:
		r.Plan = r.Optimum
	}
	if err == nil && p.BringsForward() {
		err = r.addWindow(ctx, earlier)
	}
	if err == nil && r.Optimum.RunsToFailure() {
		r.Fading, err = u.fading(ctx)
	}
	if err == nil {
		err = u.checkPlan(r.Plan, key)
	}
	if err != nil {
		return nil, err
	}
	if stops == nil {
		r.Limits = u.limits(r.Plan)
	}
	searchedN := p.Cycles == 0 && p.Times.Value == nil
	r.Limits.MaxCycles = searchedN && len(r.Cycles) == p.MaxCycles && !r.Limits.NeverStop
	return r, nil
}

// addWindow replaces the best plans without a window by those with one.
func (r *Result) addWindow(ctx context.Context, earlier *Result) (err error) {
	p := r.Unit.study.Policy
	search := r.Unit.newWindowSearch(ctx, p.Rule)
	r.Optimum, err = search.improve(r.Optimum, earlier.Optimum)
	if err != nil {
		return err
	}
	search.fixedStops, _ = fixedStops(p)
	search.fixedWindow = p.Window
	if p.Cycles != 0 || p.Times.Value != nil {
		search.first = len(r.Cycles)
		search.last = len(r.Cycles)
	} else if search.fixedStops == nil && p.Window == 0 {
		r.Plan = r.Optimum
		return nil
	}
	r.Plan, err = search.improve(r.Plan, earlier.Plan)
	return err
}

// checkPlan refuses a plan that cannot be priced. The key is that of the field which chose its stops.
func (u *Unit) checkPlan(plan Plan, key string) error {
	overflows := math.IsInf(plan.CostRate+plan.PresentValue, 1)
	switch {
	case key == "policy.reliability" && math.IsInf(plan.Length(), 1) && aging.SomeNeverFail(u.life):
		const text = "so many units never fail that a cycle's reliability never falls to %s; take a higher one"
		return model.Errorf(key, text, model.Number(u.study.Policy.Reliability))
	case overflows && len(plan.Cycles) > 1 && key != "policy.times":
		const text = "over %d cycles the hazard leaves the range of numbers; " +
			"take fewer or shorter ones, or a repair.hazard_factor nearer to 1"
		return model.Errorf("policy.cycles", text, len(plan.Cycles))
	case overflows:
		return model.Errorf(key, "with this life the cost of a cycle leaves the range of numbers")
	case u.liao && plan.mostFailures() > 1+1e-9:
		const text = `a cycle would expect %.3g failures, and cost.accounting = "liao" can count at most 1; ` +
			`stop sooner, or take "renewal"`
		return model.Errorf(key, text, plan.mostFailures())
	}
	return nil
}

// fixedStops returns the stops that a policy fixes, if any, and the key to blame for them. The last repeats.
func fixedStops(p model.SequentialPolicy) ([]Stop, string) {
	switch {
	case p.Times.Value != nil:
		return stopsAt(p.FixedTimes()), "policy.times"
	case p.Interval != 0 && (p.Reliability == 0 || p.Rule == model.Periodic):
		return []Stop{{Interval: p.Interval}}, "policy.interval"
	case p.Reliability != 0:
		return []Stop{{Failures: -math.Log(p.Reliability)}}, "policy.reliability"
	}
	return nil, "policy.min_reliability"
}

// bestAt searches N alone, unless that is fixed too. Later cycles keep to the lowest threshold, or to the
// first cycle's if the stop itself breaks it.
func (u *Unit) bestAt(stop Stop) Plan {
	if u.study.Policy.Cycles != 0 {
		return u.Plan(stop, u.study.Policy.Cycles)
	}
	rates := make([]float64, u.study.Policy.MaxCycles)
	u.costRates(stop, max(u.maxFailures, stop.Failures, u.life.CumHazard(stop.Interval)), rates)
	points := make([]numeric.Point, len(rates))
	for i, rate := range rates {
		points[i].Y = rate
	}
	return u.Plan(stop, numeric.Lowest(points)+1)
}

// limits finds the ends of the search that a plan's stops sit on.
func (u *Unit) limits(p Plan) (l Limits) {
	const near = 1 - 1e-4
	worst := p.mostFailures()
	switch {
	case worst >= near*u.maxFailures && !p.RunsToFailure():
		l.OneFailure = u.liao && u.maxFailures == 1
		l.MinReliability = !l.OneFailure
	case u.atSearchLimit(p):
		l.NeverStop = true
	case u.discount > 0 && u.discount*p.Cycles[0].Interval > 18: // the first stop is too far off to count
		l.NeverStop = u.mayRunToFailure() && u.RunToFailure().CostRate <= p.CostRate*(1+1e-8)
	case p.Stop.Interval > 0:
		l.AlwaysStop = p.Stop.Interval < 1e-9*aging.Median(u.life) && worst < 1e-4
	case u.failureFree(p): // a true optimum, though it lies at the end of the search
	default:
		freeToReplace := u.study.Cost.Replacement+u.study.Cost.Stoppage == 0
		l.AlwaysStop = near*worst <= aging.FewestFailures || worst < 1e-6 && freeToReplace
	}
	return l
}

// CostRate is the ETC of stopping after given intervals, whatever policy the scenario has. The last stop
// is the replacement, and the one interval +Inf is no stop at all. A cost without bound is +Inf.
func CostRate(scenario *model.Scenario, intervals []float64) (float64, error) {
	if len(intervals) == 0 || !(slices.Min(intervals) >= 0) {
		return 0, model.Errorf("policy.interval", "a plan needs at least one interval, and none below 0")
	}
	u, err := newUnit(scenario, len(intervals))
	if err != nil {
		return 0, err
	}
	var plan Plan
	if math.IsInf(intervals[0], 1) {
		plan = u.RunToFailure()
	} else {
		plan = u.planWithStops(len(intervals), func(i int) Stop { return Stop{Interval: intervals[i]} })
	}
	return plan.CostRate, nil
}
