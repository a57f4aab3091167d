package plan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/solver"
	"overhaul/model/records"
)

// monitoredUnit is a unit whose jobs follow from a rule on its readings.
type monitoredUnit struct {
	renewal *state         // since the unit was last renewed
	gauge   *records.Gauge // that the rule reads; nil if the asset has none
	age     float64        // in hours
	advice  solver.Advice
}

func newMonitoredUnit(s *state, a *records.Asset, o Options) (*monitoredUnit, error) {
	gauge, err := ruleGauge(a, s.Readings)
	if err != nil {
		return nil, err
	}
	if gauge != nil && gauge.Unit != "" && s.Readings.Unit != "" && !strings.EqualFold(gauge.Unit, s.Readings.Unit) {
		return nil, fmt.Errorf("its scenario takes readings in %s, and the gauge %s is in %s",
			s.Readings.Unit, gauge.Name, gauge.Unit)
	}
	history, age, found := observations(a, gauge, o.Now)
	if !found {
		return nil, ErrNoHistory
	}
	for i := range history {
		history[i].Age /= s.hours
	}
	advice, err := s.Readings.Advise(history, limitsOf(gauge), age/s.hours)
	if err != nil {
		return nil, fmt.Errorf("gauge %s: %w", gauge.Name, err)
	}
	return &monitoredUnit{renewal: s, gauge: gauge, age: age, advice: advice}, nil
}

// ruleGauge is the gauge that a rule reads: the asset's only one, or the only one that has the rule's unit
// or, failing that, limits.
func ruleGauge(a *records.Asset, rule *solver.ReadingRule) (*records.Gauge, error) {
	if len(a.Gauges) == 0 {
		return nil, nil
	}
	tests := []func(g *records.Gauge) bool{
		func(*records.Gauge) bool { return true },
		func(g *records.Gauge) bool { return rule.Unit != "" && strings.EqualFold(g.Unit, rule.Unit) },
		func(g *records.Gauge) bool { return g.Alert.Known || g.Alarm.Known },
	}
	for _, suits := range tests {
		var found []*records.Gauge
		for i := range a.Gauges {
			if suits(&a.Gauges[i]) {
				found = append(found, &a.Gauges[i])
			}
		}
		if len(found) == 1 {
			return found[0], nil
		}
	}
	return nil, errors.New("its scenario reads one gauge, and it has several; " +
		"give that gauge alone the scenario's unit, or limits")
}

func limitsOf(g *records.Gauge) solver.Limits {
	if g == nil {
		return solver.Limits{}
	}
	limits := solver.Limits{Falling: g.Falling}
	for _, limit := range []records.Optional{g.Alert, g.Alarm} {
		if limit.Known {
			limits.Values = append(limits.Values, limit.Value)
		}
	}
	return limits
}

// observations returns the readings and the work since the last renewal, and the age now, all in hours.
// With no renewal on record, age counts from the first of them.
func observations(
	a *records.Asset, g *records.Gauge, now time.Time,
) (history []solver.Observation, age float64, found bool) {
	clock := Options{Now: now}
	var renewal *records.Order
	for i, order := range a.Orders {
		switch {
		case order.Start.After(now) || order.Type == records.Inspection:
		case order.Type.Renews():
			renewal = &a.Orders[i]
			history = nil
		default:
			history = append(history, solver.Observation{Age: clock.hours(order.Start), Work: true})
		}
	}
	var readings []solver.Observation
	for i := 0; g != nil && i < len(g.Readings); i++ {
		r := g.Readings[i]
		if !r.Time.After(now) && (renewal == nil || isOfNewUnit(r, renewal)) {
			readings = append(readings, solver.Observation{Age: clock.hours(r.Time), Value: r.Value})
		}
	}
	history = append(readings, history...) // a reading with the same stamp as some work is what led to it
	slices.SortStableFunc(history, func(a, b solver.Observation) int { return cmp.Compare(a.Age, b.Age) })

	var born float64
	switch {
	case renewal != nil:
		born = min(0, clock.hours(renewal.Done()))
	case len(history) > 0:
		born = history[0].Age
	default:
		return nil, 0, false
	}
	for i := range history {
		history[i].Age = max(0, history[i].Age-born)
	}
	return history, -born, true
}

// isOfNewUnit reports whether a reading is of the unit that a renewal put in.
func isOfNewUnit(r records.Reading, renewal *records.Order) bool {
	return r.Time.After(renewal.Start) || r.Time.Equal(renewal.Start) && renewal.Type == records.Install
}

// newJob is the rule's action, with no date yet.
func (u *monitoredUnit) newJob(began float64) *Job {
	job := noJob()
	job.Reason = ByCondition
	job.Action = u.advice.Action
	job.Cost = known(u.advice.Cost)
	job.began = began
	switch {
	case u.advice.Inspects:
		job.Type = records.Inspection
	case u.advice.Renews:
		job.Type = u.renewal.renewalType()
	}
	return job
}

// firstJob is due at the median time of the rule's first action.
func (u *monitoredUnit) firstJob(o Options) *Job {
	hours := u.renewal.hours
	job := u.newJob(-u.age)
	if !(u.advice.Time*hours < farthest) {
		return job
	}
	due := u.advice.Time * hours
	job.due = due
	job.PolicyDue = o.date(due)
	job.Earliest = o.date(u.advice.Earliest * hours)
	if u.advice.Latest*hours < farthest {
		job.Latest = o.date(u.advice.Latest * hours)
	}
	early := earlyCost(job, due)
	job.extra = func(t float64) float64 {
		return early(t) + capped(u.advice.WaitingCost(t/hours)-u.advice.WaitingCost(due/hours))
	}
	return job
}

// repeat is the hours from one action to the next.
func (u *monitoredUnit) repeat() float64 { return max(shortestCycle, u.advice.Repeat*u.renewal.hours) }

// jobAfter charges a delay as it would the first job's, since the readings that will call for it are not known.
func (u *monitoredUnit) jobAfter(j *Job) *Job {
	hours := u.renewal.hours
	job := u.newJob(j.at)
	if !(u.repeat() < farthest && u.advice.Time*hours < farthest) {
		return job
	}
	job.due = j.at + u.repeat()
	early := earlyCost(job, job.due)
	job.extra = func(t float64) float64 {
		late := (t - job.due) / hours
		return early(t) + capped(u.advice.WaitingCost(u.advice.Time+late)-u.advice.WaitingCost(u.advice.Time))
	}
	return job
}

func (u *monitoredUnit) makeRepair(j *Job) {
	j.Earliest = time.Time{}
	j.Latest = time.Time{}
	if u.advice.Inspects || u.advice.Action == "" {
		j.Type = records.PM
		j.Action = ""
		j.Cost = known(u.renewal.PMCost)
	}
}

func (u *monitoredUnit) failureChance(t float64) float64 {
	return u.advice.FailureChance(t / u.renewal.hours)
}

func (u *monitoredUnit) usage(jobs []*Job) []usage {
	fill := func(_ context.Context, d monthlyWork) { d.jobs(jobs, u.repeat(), u.newJob(0)) }
	if u.newJob(0).Type != records.Replacement || u.advice.ActionChance == nil {
		return []usage{{fill: fill, demand: plannedDemand(fill)}}
	}
	latest := math.Inf(1) // when the first action comes at the latest
	if len(jobs) > 0 && jobs[0].Reason != ByCondition {
		latest = jobs[0].at
	}
	demand := func(_ context.Context, hours float64) count { return u.actions(latest, hours) }
	return []usage{{fill: fill, demand: demand}}
}

// mostActionSteps is the size of the grid on which actions are counted. With more periods, a step holds several.
const mostActionSteps = 400

// actions counts those within some hours, by convolving the time to the first with the times between the rest.
func (u *monitoredUnit) actions(latest, hours float64) count {
	periods := hours / u.renewal.hours
	step := math.Ceil(periods / mostActionSteps)
	points := int(math.Ceil(periods / step))
	onGrid := func(chanceBy func(t float64) float64) []float64 {
		masses := make([]float64, points)
		before := 0.0
		for k := range masses {
			chance := chanceBy((float64(k) + 0.5) * step)
			masses[k] = chance - before
			before = chance
		}
		return masses
	}
	nth := onGrid(func(t float64) float64 {
		if t*u.renewal.hours >= latest {
			return 1
		}
		return u.advice.ActionChance(t)
	})
	between := onGrid(u.advice.RepeatChance)
	var atLeast []float64
	for floats.Sum(nth) > 1e-9 && len(atLeast) < mostSums {
		atLeast = append(atLeast, floats.Sum(nth))
		next := make([]float64, points)
		for k, mass := range nth {
			floats.AddScaled(next[k:], mass, between[:points-k])
		}
		nth = next
	}
	if len(atLeast) == mostSums { // too many for the grid, so they are taken as a Poisson stream
		return count{mean: hours / u.repeat(), variance: hours / u.repeat()}
	}
	return countOf(atLeast)
}
