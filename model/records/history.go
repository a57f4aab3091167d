package records

import (
	"slices"
	"time"
)

// Event is an order placed on the asset's running clock.
type Event struct {
	*Order         // one of the asset's
	Hours  float64 // run from the start of the history to the start of this work
}

// Timeline places the orders from the asset's installation, or from its first order if it has no
// install, up to a time. It also returns the hours run by then. The clock stands during all work but
// inspections, and work that overlaps stops it once.
func (a *Asset) Timeline(until time.Time) (events []Event, running float64) {
	orders := a.Orders
	install := slices.IndexFunc(orders, func(o Order) bool { return o.Type == Install })
	if install > 0 && !orders[install].Start.After(until) {
		orders = orders[install:]
	}
	if len(orders) == 0 || orders[0].Start.After(until) {
		return nil, 0
	}
	events = make([]Event, 0, len(orders))
	resumed := orders[0].Start
	for i := range orders {
		o := &orders[i]
		if o.Start.After(until) {
			break
		}
		event := Event{o, running + max(0, hours(resumed, o.Start))}
		events = append(events, event)
		if o.Type != Inspection && o.Done().After(resumed) {
			running = event.Hours
			resumed = o.Done()
		}
	}
	return events, running + max(0, hours(resumed, until))
}

// hours does not use Time.Sub, which stops at 292 years.
func hours(from, to time.Time) float64 { return float64(to.Unix()-from.Unix()) / 3600 }

// Summary is an asset's history in a few figures.
type Summary struct {
	Since        time.Time // the start of the history; zero if there is none
	Installed    bool      // it starts at an install, rather than at whatever was recorded first
	Failures     int
	PMs          int
	Replacements int
	Running      float64  // hours
	Down         float64  // hours
	MTBF         Optional // hours running per failure; a failure that opens the history has no run before it
	MTTR         Optional // mean hours of the repairs whose end is known
	Availability Optional
	Cost         float64 // of all orders whose cost is known
	UnknownCosts int     // failures, PMs and replacements whose cost is not
}

// Summarise sums up the Timeline.
func (a *Asset) Summarise(until time.Time) (s Summary) {
	events, running := a.Timeline(until)
	if len(events) == 0 {
		return s
	}
	s.Since = events[0].Start
	s.Installed = events[0].Type == Install
	s.Running = running
	var repairing float64
	var repairs, runs int
	for i, e := range events {
		s.Cost += e.Cost.Value
		if !e.Cost.Known && e.Type != Install && e.Type != Inspection {
			s.UnknownCosts++
		}
		switch e.Type {
		case PM:
			s.PMs++
		case Replacement:
			s.Replacements++
		case CM:
			s.Failures++
			runs += min(i, 1)
			if !e.End.IsZero() && !e.End.After(until) {
				repairing += hours(e.Start, e.End)
				repairs++
			}
		}
	}
	elapsed := hours(s.Since, until)
	s.Down = max(0, elapsed-running)
	s.MTBF = ratio(running, float64(runs))
	s.MTTR = ratio(repairing, float64(repairs))
	s.Availability = ratio(min(running, elapsed), elapsed)
	return s
}

func ratio(x, y float64) Optional {
	if y <= 0 {
		return Optional{}
	}
	return Optional{x / y, true}
}

// BetweenFailures returns the failures that ended a run, and the hours of each run.
func (a *Asset) BetweenFailures(until time.Time) (ends []time.Time, runs []float64) {
	events, _ := a.Timeline(until)
	last := 0.0
	for _, e := range events {
		if e.Type == CM && e.Hours > last {
			ends = append(ends, e.Start)
			runs = append(runs, e.Hours-last)
			last = e.Hours
		}
	}
	return ends, runs
}

// usualOf is how many of the latest jobs say how long the next will take.
const usualOf = 3

// UsualHours is the mean length of the last three orders of a type that have one, up to a time, or 0.
func (a *Asset) UsualHours(kind Type, until time.Time) float64 {
	sum, count := a.lastHours(kind, until)
	return sum / float64(max(1, count))
}

func (a *Asset) lastHours(kind Type, until time.Time) (sum float64, count int) {
	for i := len(a.Orders) - 1; i >= 0 && count < usualOf; i-- {
		o := &a.Orders[i]
		if o.Type != kind || o.Start.After(until) {
			continue
		}
		length := hours(o.Start, o.Done())
		if length > 0 {
			sum += length
			count++
		}
	}
	return sum, count
}
