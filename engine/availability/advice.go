package availability

import (
	"math"
	"slices"
)

// negligible is the share of the cost below which a saving is no reason to act.
const negligible = 0.005

// Reason says why the advised plan is what it is.
type Reason int

// The reasons for a plan.
const (
	AsSolved    Reason = iota // it is the optimum, with any intervals that the scenario fixes
	SmallSaving               // the target is met with no PM, and PM saves next to nothing
	KeepPresent               // the present plan meets the target, and the optimum saves next to nothing
)

// Advice returns the plan to give a crew: the solved one, unless a plan that needs no change is as good.
func (r *Result) Advice() (Plan, Reason) {
	s := r.System
	if slices.ContainsFunc(s.units, func(u unit) bool { return u.Interval > 0 }) {
		return r.Plan, AsSolved
	}
	matches := func(p Plan) bool {
		return p.Availability >= s.study.Target && r.CostRate() > p.CostRate()*(1-negligible)
	}
	if r.Present != nil && matches(*r.Present) {
		return *r.Present, KeepPresent
	}
	none := s.Price(slices.Repeat([]float64{math.Inf(1)}, len(s.units)))
	if matches(none) && !slices.Equal(r.Intervals(), none.Intervals()) {
		return none, SmallSaving
	}
	return r.Plan, AsSolved
}

// AvailabilityWithPM is a plan's availability with each component down during its PM, whether or not the
// scenario counts that time.
func (s *System) AvailabilityWithPM(plan Plan) float64 {
	settings := make([]setting, len(s.units))
	for i, u := range s.units {
		u.pmTime = u.PreventiveTime
		settings[i] = u.at(plan.Components[i].Interval)
	}
	return math.Exp(-s.stateOf(settings).loss)
}

// CostWithoutPM is the mean cost rate of new components that run for a time with repairs alone.
// It takes a horizon because the failure rate of a component that wears out has no limit.
func (s *System) CostWithoutPM(horizon float64) float64 {
	settings := make([]setting, len(s.units))
	for i, u := range s.units {
		settings[i] = u.with(math.Inf(1), u.failureRate(horizon))
	}
	return s.total(s.stateOf(settings))
}

// HidesPMTime reports whether the PM time that the scenario leaves out would add 1% or more to a plan's downtime.
func (s *System) HidesPMTime(plan Plan) bool {
	return !s.study.CountPreventiveTime && 1-s.AvailabilityWithPM(plan) > 1.01*(1-plan.Availability)+1e-9
}
