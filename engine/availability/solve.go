package availability

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"overhaul/model"
	"overhaul/model/preempt"
)

// Result is a solved scenario.
type Result struct {
	Plan
	Free    Plan  // as Plan, if no interval were fixed
	Present *Plan // with the intervals in use today, where they are given; nil if none is
	Safest  Plan  // the most available that keeps the fixed intervals
	// NextPoint is what one more percentage point of availability adds to the cost rate, or +Inf if that
	// cannot be had.
	NextPoint float64
	System    *System
}

// Solve finds the cheapest intervals for an availability scenario. It refuses a target out of reach.
func Solve(ctx context.Context, scenario *model.Scenario) (*Result, error) {
	s, err := New(scenario)
	if err != nil {
		return nil, err
	}
	se := s.start(ctx, true)
	r := &Result{System: s, Safest: s.plan(se.safe), NextPoint: math.Inf(1)}
	r.Plan, err = se.cheapest(s.study.Target)
	if err != nil {
		return nil, err
	}
	if next := r.Availability + 0.01; next < r.Safest.Availability {
		if higher, err := se.cheapest(next); err == nil {
			r.NextPoint = higher.CostRate() - r.CostRate()
		}
	}
	r.Free = r.Plan
	if slices.ContainsFunc(s.units, func(u unit) bool { return u.Interval > 0 }) {
		if free, err := s.start(ctx, false).cheapest(s.study.Target); err == nil {
			r.Free = free
		}
	}
	if slices.ContainsFunc(s.units, func(u unit) bool { return u.PresentInterval > 0 }) {
		intervals := r.Intervals()
		for i, u := range s.units {
			if u.PresentInterval > 0 {
				intervals[i] = u.PresentInterval
			}
		}
		r.Present = new(s.Price(intervals))
	}
	return r, preempt.Check(ctx)
}

// Cheapest returns the cheapest plan for another target.
func (s *System) Cheapest(ctx context.Context, target float64) (Plan, error) {
	return s.start(ctx, true).cheapest(target)
}

func (s *System) start(ctx context.Context, keepFixed bool) *search {
	settings := make([]setting, len(s.units))
	for i, u := range s.units {
		if u.Interval > 0 && keepFixed {
			settings[i] = u.at(u.Interval)
			settings[i].pinned = true
		}
	}
	return s.newSearch(ctx, settings, true)
}

func (s *System) plan(st state) Plan {
	intervals := make([]float64, len(st.settings))
	for i, setting := range st.settings {
		intervals[i] = setting.interval
	}
	return s.Price(intervals)
}

func (se *search) cheapest(target float64) (Plan, error) {
	allowed := -math.Log(target) // the most loss
	if se.safe.loss > allowed*(1+1e-12) {
		return Plan{}, se.unreachable(target)
	}
	best, binds, rough := se.safe, false, slices.Contains(se.rough, true)
	for _, dip := range se.dips() {
		binds = binds || dip.loss > allowed
		if dip.loss <= allowed && se.total(dip) <= se.total(best) {
			best = dip
		}
	}
	if binds {
		// A hair inside, so that rounding leaves the target met.
		allowed = max(se.safe.loss, allowed*(1-1e-12)-1e-15)
		short, enough := se.meet(allowed, se.cheap)
		if enough.loss < allowed*(1-1e-7) {
			enough, rough = se.bridge(allowed, short, enough), true
		}
		if se.total(enough) < se.total(best) {
			best = enough
		}
	}
	if rough {
		best = se.polished(best, allowed)
	}
	return se.plan(best), preempt.Check(se.ctx)
}

func (se *search) unreachable(target float64) error {
	plan := se.plan(se.safe)
	worst, most := se.stages[0], 0.0
	for _, stage := range se.stages {
		if _, loss := stageTotals(stage, se.safe.settings); loss > most {
			worst, most = stage, loss
		}
	}
	i := slices.MaxFunc(worst, func(a, b int) int {
		return cmp.Compare(plan.Components[a].Availability, plan.Components[b].Availability)
	})
	limit := se.units[i].Name
	if len(worst) > 1 {
		limit = "stage " + se.units[i].Stage + ", with " + limit + ","
	}
	how := "at best"
	if se.units[i].Interval > 0 {
		how = "at its fixed interval"
	}
	for k, c := range plan.Components {
		if math.IsInf(c.Interval, 1) && se.Fades(k) {
			how += "; the hazard of " + se.units[k].Name + " falls with age, and its failure rate is held at the highest from its mean life on"
			break
		}
	}
	return model.Errorf("system.target", "%s is out of reach: the best is %s, since %s is up only %s of the time %s",
		percent(target, math.Round), percent(plan.Availability, math.Floor), limit, percent(math.Exp(-most), math.Floor), how)
}

// percent writes a share with enough decimals to tell it from 1.
func percent(share float64, round func(float64) float64) string {
	scale := math.Pow10(min(12, max(2, int(-math.Log10(max(1-share, 1e-15))))))
	return strconv.FormatFloat(round(100*share*scale)/scale, 'f', -1, 64) + "%"
}
