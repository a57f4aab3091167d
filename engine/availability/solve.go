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
	r, se, err := solvePlan(ctx, scenario)
	if err != nil {
		return nil, err
	}
	r.addComparisons(ctx, se)
	return r, preempt.Check(ctx)
}

// solvePlan finds the plan, and nothing that only a report needs.
func solvePlan(ctx context.Context, scenario *model.Scenario) (*Result, *search, error) {
	s, err := New(scenario)
	if err != nil {
		return nil, nil, err
	}
	se := s.start(ctx, true)
	r := &Result{System: s, Safest: s.plan(se.safestState), NextPoint: math.Inf(1)}
	r.Plan, err = se.cheapest(s.study.Target)
	r.Free = r.Plan
	return r, se, err
}

// addComparisons fills in NextPoint, Free and Present.
func (r *Result) addComparisons(ctx context.Context, se *search) {
	s := r.System
	next := r.Availability + 0.01
	if next < r.Safest.Availability {
		higher, err := se.cheapest(next)
		if err == nil {
			r.NextPoint = higher.CostRate() - r.CostRate()
		}
	}
	if slices.ContainsFunc(s.units, func(u unit) bool { return u.Interval > 0 }) {
		free, err := s.start(ctx, false).cheapest(s.study.Target)
		if err == nil {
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
			settings[i].fixed = true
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
	if se.safestState.loss > allowed*(1+1e-12) {
		return Plan{}, se.unreachable(target)
	}
	best := se.safestState
	binds := false
	multimodal := slices.Contains(se.multimodal, true)
	for _, minimum := range se.localMinima() {
		binds = binds || minimum.loss > allowed
		if minimum.loss <= allowed && se.total(minimum) <= se.total(best) {
			best = minimum
		}
	}
	if binds {
		// A hair inside, so that rounding leaves the target met.
		allowed = max(se.safestState.loss, allowed*(1-1e-12)-1e-15)
		short, enough := se.bracketTarget(allowed, se.cheapestState)
		if enough.loss < allowed*(1-1e-7) {
			enough = se.closeDualityGap(allowed, short, enough)
			multimodal = true
		}
		if se.total(enough) < se.total(best) {
			best = enough
		}
	}
	if multimodal {
		best = se.localSearch(best, allowed)
	}
	return se.plan(best), preempt.Check(se.ctx)
}

func (se *search) unreachable(target float64) error {
	plan := se.plan(se.safestState)
	worst := se.stages[0]
	most := 0.0
	for _, stage := range se.stages {
		_, loss := stageTotals(stage, se.safestState.settings)
		if loss > most {
			worst = stage
			most = loss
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
			how += "; the hazard of " + se.units[k].Name +
				" falls with age, and its failure rate is held at the highest from its mean life on"
			break
		}
	}
	return model.Errorf("system.target", "%s is out of reach: the best is %s, since %s is up only %s of the time %s",
		percent(target, math.Round), percent(plan.Availability, math.Floor), limit,
		percent(math.Exp(-most), math.Floor), how)
}

// percent writes a share with enough decimals to tell it from 1.
func percent(share float64, round func(float64) float64) string {
	scale := math.Pow10(min(12, max(2, int(-math.Log10(max(1-share, 1e-15))))))
	return strconv.FormatFloat(round(100*share*scale)/scale, 'f', -1, 64) + "%"
}
