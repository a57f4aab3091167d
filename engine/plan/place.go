package plan

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"overhaul/engine/parallel"
	"overhaul/model/preempt"
)

const (
	mostWindows = 2000
	mostPairs   = 20_000_000 // of a job and a window
	// tieBreak, for each hour from the due date, settles ties where a date makes no difference to the cost.
	tieBreak = 1e-8

	mostJobs       = 500_000 // in a plan, shared equally among its assets
	mostJobsOfOne  = 400
	fewestJobsKept = 4 // of each asset, however many assets there are
)

// Check returns the window's first fault.
func (w Window) Check() error {
	if !w.End.After(w.Start) {
		return errors.New("its end is not after its start")
	}
	if !(w.Hours >= 0 && w.Hours <= 1e9) {
		return fmt.Errorf("hours: found %g; it takes a number from 0 to 1e9", w.Hours)
	}
	return nil
}

// span is what is left of a window.
type span struct{ start, end float64 }

// nearest returns the start that is closest to a job's due date, and whether the job fits at all.
func (s span) nearest(j *Job) (float64, bool) {
	start := max(s.start, j.notBefore)
	return max(start, min(j.due, s.end-j.Hours)), s.end-start+slack >= j.Hours
}

// calendar is the windows, with the crew hours that each has left.
type calendar struct {
	spans  []span
	room   []float64
	last   float64 // the end of the last window; 0 if none is ahead
	resume float64 // when a job that is left out is taken to be done
	pairs  int     // of a job and a window, that have been weighed
}

func newCalendar(o Options) *calendar {
	c := &calendar{spans: make([]span, len(o.Windows)), room: make([]float64, len(o.Windows))}
	first := math.Inf(1)
	ahead := 0
	for i, w := range o.Windows {
		start := o.hours(w.Start)
		end := o.hours(w.End)
		c.spans[i] = span{max(0, start), end}
		if end > 0 && end > start {
			c.room[i] = w.Hours * (end - c.spans[i].start) / (end - start)
			first = min(first, end)
			c.last = max(c.last, end)
			ahead++
		}
	}
	if ahead > 0 {
		c.resume = c.last + max(week, (c.last-first)/float64(max(1, ahead-1)))
	}
	return c
}

// place lists every job in the horizon, and puts it in a window. A job's date depends on when the one before
// it is done, so it goes in rounds: every asset's next job, then its second in the hours that are left, and so on.
func (p *Plan) place(ctx context.Context, o Options) error {
	p.Booked = make([]float64, len(o.Windows))
	c := newCalendar(o)
	if c.last > 0 {
		p.Resume = o.date(c.resume)
	}
	horizon := max(c.last, o.hours(o.monthStart(o.Months)))
	p.Horizon = o.date(horizon)
	var round []*Outlook
	for _, a := range p.Assets {
		if a.Job != nil {
			round = append(round, a)
		}
	}
	rounds := max(fewestJobsKept, min(mostJobsOfOne, mostJobs/max(1, len(round))))
	for n := 1; len(round) > 0; n++ {
		err := p.placeRound(ctx, c, round, n == 1, o)
		if err != nil {
			return err
		}
		full := n == rounds || c.pairs > 2*mostPairs
		var next []*Outlook
		for _, a := range round {
			if a.addLaterJob(horizon, full, o) {
				next = append(next, a)
			}
		}
		round = next
	}
	p.listStops(o)
	return preempt.Check(ctx)
}

func (outlook *Outlook) lastJob() *Job { return outlook.Jobs[len(outlook.Jobs)-1] }

// addLaterJob lists the job after an asset's last, and reports whether there was one within the horizon and room
// for it. It may be brought forward by no more than half of its interval.
func (outlook *Outlook) addLaterJob(horizon float64, full bool, o Options) bool {
	last := outlook.lastJob()
	if outlook.unit == nil || last.at >= horizon {
		return false
	}
	job := outlook.unit.jobAfter(last)
	if !(job.due < horizon) {
		return false
	}
	if full {
		outlook.MoreJobs = true
		return false
	}
	job.at = job.due
	job.notBefore = max(last.at+last.Hours, (last.at+job.due)/2)
	job.PolicyDue = o.date(job.due)
	outlook.add(job, o)
	return true
}

// placeRound places the last job of some assets. One that is left out waits for the next chance after the windows.
func (p *Plan) placeRound(ctx context.Context, c *calendar, assets []*Outlook, first bool, o Options) error {
	var jobs []*Job
	for _, a := range assets {
		j := a.lastJob()
		if c.last > 0 && j.due < c.resume && j.Status != AtStop {
			jobs = append(jobs, j)
		}
	}
	if len(jobs) == 0 {
		return preempt.Check(ctx)
	}
	placement, err := c.problem(ctx, jobs, p.dearestFailure())
	if err != nil {
		return err
	}
	var best assignment
	extraCost := &p.LaterExtraCost
	if first {
		var bound float64
		best, bound = placement.solve(ctx)
		p.Gap = capped(bound - best.total())
		extraCost = &p.ExtraCost
	} else {
		best = placement.fill(make([]float64, len(c.room)))
		best.exchange()
	}
	for i, j := range jobs {
		c.book(j, best.window[i], o)
		if j.Status == Placed {
			p.Booked[j.Window] += j.Hours
		}
		*extraCost += j.ExtraCost
	}
	return preempt.Check(ctx)
}

// problem finds what each window gains each job over leaving it out. A job with no scenario is weighed as if
// its failure were the dearest in the plant, so that it is not crowded out.
func (c *calendar) problem(ctx context.Context, jobs []*Job, dearest float64) (*problem, error) {
	if len(jobs)*len(c.spans) > mostPairs {
		return nil, fmt.Errorf("%d jobs and %d windows make over 20 million pairs, which is the limit; "+
			"plan a shorter time, or one class", len(jobs), len(c.spans))
	}
	c.pairs += len(jobs) * len(c.spans)
	placement := &problem{gain: make([][]float64, len(jobs)), hours: make([]float64, len(jobs)), room: c.room}
	return placement, parallel.Each(ctx, len(jobs), nil, func(i int) error {
		j := jobs[i]
		cost := j.extra
		if !j.Cost.Known {
			cost = func(t float64) float64 { return dearest * max(0, t-max(0, j.due)) / alarmToFailure }
		}
		gains := make([]float64, len(c.spans))
		waiting := cost(c.resume)
		for w, s := range c.spans {
			t, fits := s.nearest(j)
			if fits && c.room[w]+slack >= j.Hours {
				gains[w] = waiting - cost(t) + tieBreak*(math.Abs(c.resume-j.due)-math.Abs(t-j.due))
			}
		}
		placement.gain[i] = gains
		placement.hours[i] = j.Hours
		return nil
	})
}

// book puts a job in a window, or leaves it out.
func (c *calendar) book(j *Job, window int, o Options) {
	j.at = c.resume
	if window != out {
		j.at, _ = c.spans[window].nearest(j)
		j.Status = Placed
		j.Window = window
		j.Start = o.date(j.at)
		c.room[window] -= j.Hours
	} else if j.due <= c.last {
		j.Status = Unplaced
	}
	j.ExtraCost = j.extra(j.at)
}

// When is the job's start if it is placed or at a stop, and otherwise its due date.
func (j *Job) When() time.Time {
	if j.Status == Placed || j.Status == AtStop {
		return j.Start
	}
	return j.Due
}
