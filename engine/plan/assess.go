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
	look := &Outlook{Asset: a, Fault: fault, Units: solved.units}
	events, running := a.Timeline(o.Now)
	if look.Fault == nil && len(events) == 0 {
		look.Fault = ErrNoHistory
	}
	job := &Job{Type: records.PM, Reason: ByPolicy, Status: Open, due: math.Inf(1), extra: func(float64) float64 { return 0 }}
	if look.Fault == nil {
		s := p.follow(events, running)
		look.state, look.AgeGuessed = s, !s.renewed
		s.schedule(job, o)
		look.Reliability = records.Optional{Value: min(1, s.reliability(s.ran)+s.lift), Known: true}
		look.Priority = 100 * a.Criticality * (1 - look.Reliability.Value)
	}
	for i := range a.Gauges {
		look.Watches = append(look.Watches, WatchGauge(a, &a.Gauges[i], o.Now))
	}
	if w := look.warning(events, o); w.earliest < farthest {
		if w.earliest < max(job.due, shortestWarning) {
			look.Priority = max(look.Priority, 100*a.Criticality*w.gone)
		}
		look.pull(job, w)
	}
	if job.due < farthest {
		job.Due, job.at = o.date(job.due), max(0, job.due)
		job.Hours = cmp.Or(a.JobHours, a.UsualHours(job.Type, o.Now), a.UsualHours(records.PM, o.Now), o.JobHours)
		look.Job = job
	}
	return look
}

// schedule gives a job what the policy and the inspections say.
func (s *state) schedule(job *Job, o Options) {
	job.Type, job.Cost = records.PM, records.Optional{Value: s.PMCost, Known: true}
	if s.replaces(s.cycle) {
		job.Cost.Value = s.ReplacementCost
		if !s.serviced {
			job.Type = records.Replacement
		}
	}
	interval := s.Interval(s.cycle)
	byPolicy, lifted := (interval-s.ran)*s.hours, (s.inspect(interval, o.Trust)-s.ran)*s.hours
	if !(lifted < farthest) {
		return
	}
	job.due, job.PolicyDue, job.extra = lifted, o.date(byPolicy), s.penalty(lifted)
	if lifted >= byPolicy+1 {
		job.Reason = ByInspection
	}
}

// warning is a sign of trouble: an open defect, or the range in which a gauge reaches its alarm limit, or its
// alert limit if it has no other.
type warning struct {
	reason           Reason
	earliest, latest float64
	gone             float64 // the share of the way from the first reading to the limit
}

// warning returns the soonest.
func (look *Outlook) warning(events []records.Event, o Options) warning {
	soonest := warning{earliest: math.Inf(1)}
	for i := len(events) - 1; i >= 0 && events[i].Type == records.Inspection && events[i].Defect; i-- {
		soonest = warning{ByDefect, o.hours(events[i].Start), 0, 1}
	}
	for _, w := range look.Watches {
		if c := w.Last(); (c.Outlook == forecast.Ahead || c.Outlook == forecast.Reached) && o.hours(c.Earliest) < soonest.earliest {
			soonest = warning{ByReading, o.hours(c.Earliest), o.hours(c.Latest), w.gone()}
		}
	}
	return soonest
}

// pull brings a job in to the start of a warning, if it is not sooner already. From then on, delay is
// charged one failure over the warning's range. Before it, the job wastes its share of the cycle.
func (look *Outlook) pull(job *Job, w warning) {
	byPolicy, policyDue, pulled := job.extra, job.due, w.earliest < job.due
	if pulled {
		job.due, job.Reason = w.earliest, w.reason
	}
	s, from := look.state, max(0, w.earliest)
	if s == nil {
		return
	}
	late, early := s.FailureCost/max(shortestWarning, w.latest-from), job.Cost.Value/max(week, s.ran*s.hours+from)
	job.extra = func(t float64) float64 {
		cost := late * max(0, t-from)
		if !pulled || t > policyDue {
			return cost + byPolicy(t)
		}
		return cost + early*max(0, from-t)
	}
}
