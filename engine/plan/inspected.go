package plan

import (
	"context"
	"math"
	"sync"

	"overhaul/engine/life"
	"overhaul/engine/solver"
	"overhaul/model/records"
)

// inspectedUnit is a unit whose planned job is an inspection or a test.
type inspectedUnit struct {
	renewal *state  // since the unit was last renewed
	ago     float64 // the hours run since the last inspection or renewal
}

func newInspectedUnit(s *state, events []records.Event, running float64) *inspectedUnit {
	return &inspectedUnit{renewal: s, ago: running - events[len(events)-1].Hours}
}

// interval is the hours between inspections.
func (u *inspectedUnit) interval() float64 { return u.renewal.Inspection.Interval * u.renewal.hours }

// jobFrom is the inspection that follows an inspection or a renewal at a time.
func (u *inspectedUnit) jobFrom(last float64) *Job {
	s := u.renewal
	job := noJob()
	job.Type = records.Inspection
	job.Test = s.Inspection.Test
	job.Cost = known(s.Inspection.Cost)
	job.began = last
	if !(u.interval() < farthest) {
		return job
	}
	job.due = last + u.interval()
	from := max(0, job.due)
	job.extra = func(t float64) float64 {
		return capped(s.gapCost((t-last)/u.interval()) - s.gapCost((from-last)/u.interval()))
	}
	return job
}

func (u *inspectedUnit) firstJob(o Options) *Job {
	job := u.jobFrom(-u.ago)
	if job.due < farthest {
		job.PolicyDue = o.date(job.due)
	}
	return job
}

func (u *inspectedUnit) jobAfter(j *Job) *Job { return u.jobFrom(j.at) }

func (u *inspectedUnit) makeRepair(j *Job) {
	j.Type = u.renewal.renewalType()
	j.Test = false
	j.Cost = known(u.renewal.ReplacementCost)
}

func (u *inspectedUnit) failureChance(t float64) float64 {
	s := u.renewal
	ago := min(u.ago/s.hours, s.ran)
	if s.Inspection.FailureChance != nil {
		return s.Inspection.FailureChance(s.ran, ago, t/s.hours)
	}
	return -math.Expm1(-capped(life.Accrued(s.Life, s.ran-ago, ago+t/s.hours)))
}

// usage counts the inspections as planned, and the renewals and failures at their long-run rates.
func (u *inspectedUnit) usage(jobs []*Job) []usage {
	s := u.renewal
	failures := s.Inspection.FailureRate / s.hours
	findings := max(0, s.Inspection.RenewalRate/s.hours-failures)
	firstRenewal := math.Inf(1)
	if len(jobs) > 0 && jobs[0].Type != records.Inspection {
		firstRenewal = jobs[0].at
	}
	fill := func(_ context.Context, d monthlyWork) {
		d.jobs(jobs, u.interval(), u.jobFrom(0))
		d.during(0, d.end(), func(m *Month, from, to float64) {
			*m = m.Plus(s.renewalWork(failures*(to-from), findings*(to-from)))
		})
	}
	// Each defect or hidden failure takes a spare, and one may have arisen since the last inspection.
	demand := func(_ context.Context, hours float64) count {
		ago := min(u.ago, s.ran*s.hours)
		sound := *s
		sound.unfailed = s.ran - ago/s.hours
		return sound.renewalDemand(firstRenewal+ago, hours+ago)
	}
	return []usage{{fill: fill, demand: demand}}
}

// The cost of a gap between inspections is tabulated from 1/64 to 64 intervals.
const (
	gapOctaves      = 6
	pointsPerOctave = 12
)

// newGapCost returns what one gap between inspections costs over the long-run rate g at the interval T, by its
// length L as a multiple of T: L·(g(L) - g(T)). Where a limit on availability sets T, a longer gap would seem
// to save. It is then charged what the shorter gap T²/L, which would make up for it, costs.
func newGapCost(inspection *solver.Inspection) func(multiple float64) float64 {
	const middle = gapOctaves * pointsPerOctave
	rates := make([]func() float64, 2*middle+1) // each is worked out when first needed
	multipleAt := func(i int) float64 { return math.Exp2(float64(i-middle) / pointsPerOctave) }
	for i := range rates {
		rates[i] = sync.OnceValue(func() float64 { return inspection.CostRate(inspection.Interval * multipleAt(i)) })
	}
	excess := func(i int) float64 {
		over := rates[i]() - rates[middle]()
		if over < 0 && i > middle {
			over = rates[2*middle-i]() - rates[middle]()
		}
		return capped(over)
	}
	return func(multiple float64) float64 {
		multiple = max(multiple, multipleAt(0))
		place := min(middle+pointsPerOctave*math.Log2(multiple), 2*middle)
		i := max(0, min(int(place), 2*middle-1))
		share := place - float64(i)
		return multiple * inspection.Interval * ((1-share)*excess(i) + share*excess(i+1))
	}
}
