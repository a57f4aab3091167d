package plan

import (
	"context"
	"math"
	"slices"

	"overhaul/model/records"
)

// linePart is a component of a line, at its present age.
type linePart struct {
	*state
	firstStop int  // at which it is renewed; -1 if it runs to failure
	byUsed    bool // its age is the scenario's, not the records'
}

// newLinePart takes the age from the records once they show work on the part. Until then, it is no less than
// the life that the scenario says is used.
func newLinePart(p *policy, events []records.Event, running float64) *linePart {
	part := &linePart{state: p.follow(events, running), firstStop: -1}
	part.serviced = false // a stop puts in a new part, whatever the records call it
	worked := slices.ContainsFunc(events, func(e records.Event) bool {
		return e.Type != records.Install && e.Type != records.Inspection
	})
	if !worked && p.Line.Used >= part.ran && (p.Line.Used > 0 || len(events) == 0) {
		part.ran = p.Line.Used
		part.unfailed = p.Line.Used
		part.byUsed = true
	}
	return part
}

// eventsOfPart picks one part's renewals from the history of a whole line. A replacement renews every part,
// and a PM is a stop, which renews those that could not wait for the next. A repair does not say which part it was.
func eventsOfPart(p *policy, events []records.Event) (renewals []records.Event) {
	born := 0.0
	used := p.Line.Used
	dueFrom := p.Interval(newUnit) - (1-stopTolerance)*p.Line.StopInterval
	for _, e := range events {
		age := max(used, (e.Hours-born)/p.hours)
		if e.Type == records.Install {
			renewals = append(renewals, e)
		} else if e.Type == records.Replacement || e.Type == records.PM && age >= dueFrom {
			renewals = append(renewals, e)
			born = e.Hours
			used = 0
		}
	}
	return renewals
}

// due is when the part has run its interval.
func (p *linePart) due() float64 { return (p.Interval(newUnit) - p.ran) * p.hours }

// renewedAt reports whether a stop renews the part.
func (p *linePart) renewedAt(stop int) bool {
	return p.firstStop >= 0 && stop >= p.firstStop && (stop-p.firstStop)%p.Line.Multiple == 0
}

// fixedLifeLeft is the hours until a part with a fixed life fails.
func (p *linePart) fixedLifeLeft() float64 { return max(0, p.Line.FixedLife-p.unfailed) * p.hours }

// breakdowns is how often a part with a fixed life fails before a time, if it has some hours left at first.
// A stop at the very end of a life comes before the failure.
func (p *linePart) breakdowns(left, before float64) float64 {
	return capped(math.Ceil((before-left)/(p.Line.FixedLife*p.hours) - 1e-9))
}

func (p *linePart) failureChance(t float64) float64 {
	if p.Line.FixedLife == 0 {
		return p.state.failureChance(t)
	}
	return min(1, p.breakdowns(p.fixedLifeLeft(), t))
}

// delayCost is the extra cost of renewing the part at a time other than due.
func (p *linePart) delayCost(due float64) func(t float64) float64 {
	if p.Line.FixedLife == 0 {
		return p.penalty(due)
	}
	left := p.fixedLifeLeft()
	return func(t float64) float64 {
		return capped(p.FailureCost * (p.breakdowns(left, t) - p.breakdowns(left, max(0, due))))
	}
}

// usageFrom is the part's usage if it is first renewed at a time.
func (p *linePart) usageFrom(first float64) usage {
	if p.Line.FixedLife == 0 {
		return p.renewalUsage(first)
	}
	fill := func(_ context.Context, d monthlyWork) {
		left := p.fixedLifeLeft()
		stop := first
		for start := 0.0; start < d.end(); {
			d.during(start, stop, func(m *Month, from, to float64) {
				*m = m.Plus(p.renewalWork(p.breakdowns(left, to-start)-p.breakdowns(left, from-start), 0))
			})
			d.stop(stop, 1, p.ReplacementCost, true)
			left = p.Line.FixedLife * p.hours
			start = stop
			stop += max(shortestCycle, p.Interval(newUnit)*p.hours)
		}
	}
	return usage{fill: fill, demand: plannedDemand(fill)}
}

// lineUnit is an asset that is one part of a line, or the whole of it.
type lineUnit struct {
	asset *records.Asset
	parts []*linePart
	line  *line // set by joinLines
}

// jobFrom is the asset's job at the first stop, from a given one on, that renews any of its parts.
func (u *lineUnit) jobFrom(stop int) *Job {
	job := noJob()
	u.makeRepair(job)
	if !slices.ContainsFunc(u.parts, func(p *linePart) bool { return p.firstStop >= 0 }) {
		return job
	}
	for !slices.ContainsFunc(u.parts, func(p *linePart) bool { return p.renewedAt(stop) }) {
		stop++
	}
	job.Reason = ByLine
	job.Status = AtStop
	job.Cost = known(0)
	job.stop = stop
	job.due = u.line.stopTime(stop)
	for _, p := range u.parts {
		if p.renewedAt(stop) {
			job.Parts = append(job.Parts, p.Component)
			job.Cost.Value += p.ReplacementCost
			job.Hours = max(job.Hours, p.Line.Duration*p.hours)
		}
	}
	return job
}

func (u *lineUnit) firstJob(o Options) *Job {
	job := u.jobFrom(0)
	job.began = -u.parts[0].ran * u.parts[0].hours
	if job.Status != AtStop {
		return job
	}
	if job.stop == 0 {
		job.due = u.line.first
	}
	job.PolicyDue = o.date(job.due)
	var costs []func(float64) float64
	for _, p := range u.parts {
		if p.renewedAt(job.stop) {
			costs = append(costs, p.delayCost(job.due))
		}
	}
	job.extra = func(t float64) (sum float64) {
		for _, cost := range costs {
			sum += cost(t)
		}
		return sum
	}
	return job
}

// jobAfter keeps to the line's stops. A repair between them does not move them, but a part that is all but
// new at a stop is left in.
func (u *lineUnit) jobAfter(j *Job) *Job {
	if j.Status == AtStop {
		return u.jobFrom(j.stop + 1)
	}
	if !(u.line.first < farthest) {
		return noJob()
	}
	return u.jobFrom(int(max(0, math.Ceil((j.at-u.line.stopTime(0))/u.line.every+stopTolerance))))
}

// makeRepair takes the job out of the line's stops. The repair of a whole line is priced as its dearest part.
func (u *lineUnit) makeRepair(j *Job) {
	j.Status = Open
	j.Parts = nil
	j.Type = records.Replacement
	if len(u.parts) > 1 {
		j.Type = records.PM
	}
	j.Cost = known(0)
	for _, p := range u.parts {
		j.Cost.Value = max(j.Cost.Value, p.ReplacementCost)
	}
}

// useEarlierStop moves a repair to the last stop of the line before it is due, if there is one.
func (u *lineUnit) useEarlierStop(j *Job) {
	if j.due >= u.line.stopTime(0) {
		j.stop = int((j.due - u.line.stopTime(0)) / u.line.every)
		j.Status = AtStop
		j.at = u.line.stopTime(j.stop)
	}
}

func (u *lineUnit) failureChance(t float64) float64 {
	survival := 1.0
	for _, p := range u.parts {
		survival *= 1 - p.failureChance(t)
	}
	return 1 - survival
}

// usage names each part's spares, since the parts of a line are not alike though their class is the same.
func (u *lineUnit) usage(jobs []*Job) (all []usage) {
	if len(u.parts) == 1 {
		own := u.parts[0].usageFrom(firstTime(jobs))
		if u.parts[0].oneOfSeveral {
			own.spare = u.asset.Name
		}
		return []usage{own}
	}
	for _, p := range u.parts {
		first := math.Inf(1)
		if p.firstStop >= 0 {
			first = u.line.stopTime(p.firstStop)
		}
		own := p.usageFrom(first)
		own.spare = u.asset.Name + ": " + p.Component
		all = append(all, own)
	}
	return all
}
