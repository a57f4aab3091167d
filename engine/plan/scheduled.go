package plan

import (
	"context"
	"math"

	"overhaul/engine/life"
	"overhaul/engine/solver"
	"overhaul/model/records"
)

// newJob is the job that ends a cycle, with no date yet.
func (s *state) newJob(cycle solver.Cycle, began float64) *Job {
	job := noJob()
	job.cycle = cycle
	job.began = began
	job.Cost = known(s.PMCost)
	if s.replaces(cycle) {
		job.Cost = known(s.ReplacementCost)
		job.Type = s.renewalType()
	}
	return job
}

// renewalType is the work that renews the unit. Under minimal repair, it is what the asset's records call it.
func (s *state) renewalType() records.Type {
	if s.serviced {
		return records.PM
	}
	return records.Replacement
}

func (s *state) firstJob(o Options) *Job {
	job := s.newJob(s.cycle, -s.ran*s.hours)
	interval := s.Interval(s.cycle)
	byPolicy := (interval - s.ran) * s.hours
	extended := (s.creditInspections(interval, o.Trust) - s.ran) * s.hours
	if !(extended < farthest) {
		return job
	}
	job.due = extended
	job.PolicyDue = o.date(byPolicy)
	job.extra = s.penalty(extended)
	if extended >= byPolicy+1 {
		job.Reason = ByInspection
	}
	return job
}

func (s *state) jobAfter(j *Job) *Job {
	next := &state{policy: s.policy, cycle: newUnit, serviced: s.serviced}
	if !s.replaces(j.cycle) {
		next.cycle = s.service(j.cycle, (j.at-j.began)/s.hours)
	}
	job := next.newJob(next.cycle, j.at)
	interval := max(shortestCycle, s.Interval(next.cycle)*s.hours)
	if interval < farthest {
		job.due = j.at + interval
		job.extra = fromStart(j.at, next.penalty(interval))
	}
	return job
}

// makeRepair changes nothing: the policy's next job is the repair.
func (s *state) makeRepair(*Job) {}

func (s *state) failureChance(t float64) float64 {
	return s.expect(s.cycle, func(age float64) float64 {
		return -math.Expm1(-capped(s.cycle.Multiplier * life.Accrued(s.Life, age+s.unfailed, t/s.hours)))
	})
}

func (s *state) usage(jobs []*Job) []usage {
	if s.OnFailure != solver.MinimalRepair {
		return []usage{s.renewalUsage(firstTime(jobs))}
	}
	fill := func(ctx context.Context, months monthlyWork) { s.walk(ctx, months, jobs) }
	return []usage{{fill: fill, demand: plannedDemand(fill)}}
}

// renewalUsage is the usage of a unit that each failure renews, and whose first job is at a time.
func (s *state) renewalUsage(first float64) usage {
	return usage{
		fill:   func(_ context.Context, months monthlyWork) { s.renew(months, first) },
		demand: func(_ context.Context, hours float64) count { return s.renewalDemand(first, hours) },
	}
}
