package plan

import (
	"cmp"
	"errors"
	"math"

	"overhaul/engine/forecast"
	"overhaul/model/records"
)

// Why an asset has no policy, besides a fault in its scenario.
var (
	ErrNoScenario = errors.New("it has no scenario")
	ErrNoHistory  = errors.New("it has no work order yet, so its age is not known")
)

// shortestWarning is the least time, in hours, over which an alarm or a defect is taken to end in a failure.
const shortestWarning = 4 * week

func assess(a *records.Asset, solved *solved, o Options) *Outlook {
	p, fault := solved.policy(a.Name)
	outlook := &Outlook{Asset: a, Fault: fault, Units: solved.units}
	events, running := a.Timeline(o.Now)
	if outlook.Fault == nil && len(events) == 0 {
		outlook.Fault = ErrNoHistory
	}
	job := &Job{Type: records.PM, Reason: ByPolicy, Status: Open, due: math.Inf(1)}
	job.extra = func(float64) float64 { return 0 }
	if outlook.Fault == nil {
		s := p.follow(events, running)
		outlook.state = s
		outlook.AgeGuessed = !s.renewed
		s.schedule(job, o)
		outlook.Reliability = records.Optional{Value: min(1, s.reliability(s.ran)+s.lift), Known: true}
		outlook.Priority = 100 * a.Criticality * (1 - outlook.Reliability.Value)
	}
	for i := range a.Gauges {
		outlook.Watches = append(outlook.Watches, WatchGauge(a, &a.Gauges[i], o.Now))
	}
	w := outlook.warning(events, o)
	if w.earliest < farthest {
		if w.earliest < max(job.due, shortestWarning) {
			outlook.Priority = max(outlook.Priority, 100*a.Criticality*w.progress)
		}
		outlook.bringForward(job, w)
	}
	if job.due < farthest {
		job.Due = o.date(job.due)
		job.at = max(0, job.due)
		job.Hours = cmp.Or(a.JobHours, a.UsualHours(job.Type, o.Now), a.UsualHours(records.PM, o.Now), o.JobHours)
		outlook.Job = job
	}
	return outlook
}

// schedule gives a job what the policy and the inspections say.
func (s *state) schedule(job *Job, o Options) {
	job.Type = records.PM
	job.Cost = records.Optional{Value: s.PMCost, Known: true}
	if s.replaces(s.cycle) {
		job.Cost.Value = s.ReplacementCost
		if !s.serviced {
			job.Type = records.Replacement
		}
	}
	interval := s.Interval(s.cycle)
	byPolicy := (interval - s.ran) * s.hours
	lifted := (s.inspect(interval, o.Trust) - s.ran) * s.hours
	if !(lifted < farthest) {
		return
	}
	job.due = lifted
	job.PolicyDue = o.date(byPolicy)
	job.extra = s.penalty(lifted)
	if lifted >= byPolicy+1 {
		job.Reason = ByInspection
	}
}

// warning is a sign of trouble: an open defect, or the range in which a gauge reaches its alarm limit, or its
// alert limit if it has no other.
type warning struct {
	reason           Reason
	earliest, latest float64
	progress         float64 // the share of the way from the first reading to the limit
}

// warning returns the soonest.
func (outlook *Outlook) warning(events []records.Event, o Options) warning {
	soonest := warning{earliest: math.Inf(1)}
	for i := len(events) - 1; i >= 0 && events[i].Type == records.Inspection && events[i].Defect; i-- {
		soonest = warning{ByDefect, o.hours(events[i].Start), 0, 1}
	}
	for _, w := range outlook.Watches {
		c := w.Last()
		if (c.Outlook == forecast.Ahead || c.Outlook == forecast.Reached) && o.hours(c.Earliest) < soonest.earliest {
			soonest = warning{ByReading, o.hours(c.Earliest), o.hours(c.Latest), w.progress()}
		}
	}
	return soonest
}

// bringForward moves a job to the start of a warning, if it is not sooner already. From then on, delay is
// charged one failure over the warning's range. Before it, the job wastes its share of the cycle.
func (outlook *Outlook) bringForward(job *Job, w warning) {
	byPolicy := job.extra
	policyDue := job.due
	pulled := w.earliest < job.due
	if pulled {
		job.due = w.earliest
		job.Reason = w.reason
	}
	s := outlook.state
	from := max(0, w.earliest)
	if s == nil {
		return
	}
	late := s.FailureCost / max(shortestWarning, w.latest-from)
	early := job.Cost.Value / max(week, s.ran*s.hours+from)
	job.extra = func(t float64) float64 {
		cost := late * max(0, t-from)
		if !pulled || t > policyDue {
			return cost + byPolicy(t)
		}
		return cost + early*max(0, from-t)
	}
}
