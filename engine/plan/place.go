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
	return max(s.start, min(j.due, s.end-j.Hours)), s.end-s.start+slack >= j.Hours
}

// place puts the jobs in the windows. One that is left out waits for the next chance after them.
func (p *Plan) place(ctx context.Context, o Options) error {
	p.Booked = make([]float64, len(o.Windows))
	spans := make([]span, len(o.Windows))
	placement := &problem{room: make([]float64, len(o.Windows))}
	first := math.Inf(1)
	last := 0.0
	ahead := 0
	for i, w := range o.Windows {
		start := o.hours(w.Start)
		end := o.hours(w.End)
		spans[i] = (span{max(0, start), end})
		if end > 0 && end > start {
			placement.room[i] = w.Hours * (end - spans[i].start) / (end - start)
			first = min(first, end)
			last = max(last, end)
			ahead++
		}
	}
	if ahead == 0 {
		return nil
	}
	resume := last + max(week, (last-first)/float64(max(1, ahead-1)))
	p.Resume = o.date(resume)
	jobs, costs := p.candidates(resume)
	if len(jobs)*len(spans) > mostPairs {
		return fmt.Errorf("%d jobs and %d windows make over 20 million pairs, which is the limit; "+
			"plan a shorter time, or one class", len(jobs), len(spans))
	}
	placement.gain = make([][]float64, len(jobs))
	placement.hours = make([]float64, len(jobs))
	err := parallel.Each(ctx, len(jobs), nil, func(i int) error {
		j := jobs[i]
		gains := make([]float64, len(spans))
		waiting := costs[i](resume)
		for w, s := range spans {
			t, fits := s.nearest(j)
			if fits && placement.room[w]+slack >= j.Hours {
				gains[w] = waiting - costs[i](t) + tieBreak*(math.Abs(resume-j.due)-math.Abs(t-j.due))
			}
		}
		placement.gain[i] = gains
		placement.hours[i] = j.Hours
		return nil
	})
	if err != nil {
		return err
	}
	best, bound := placement.solve(ctx)
	p.Gap = capped(bound - best.total())
	for i, j := range jobs {
		w := best.window[i]
		switch {
		case w != out:
			j.at, _ = spans[w].nearest(j)
			j.Status = Placed
			j.Window = w
			j.Start = o.date(j.at)
			p.Booked[w] += j.Hours
		case j.due <= last:
			j.Status = Unplaced
			j.at = resume
		default:
			j.at = resume
		}
		j.ExtraCost = j.extra(j.at)
		p.ExtraCost += j.ExtraCost
	}
	return preempt.Check(ctx)
}

// candidates returns the jobs that fall due before a time, and the cost of each by its start. A job with no
// scenario is weighed as if its failure were the dearest in the plant, so that it is not crowded out.
func (p *Plan) candidates(before float64) (jobs []*Job, costs []func(float64) float64) {
	dearest := 1.0
	for _, a := range p.Assets {
		if a.state != nil {
			dearest = max(dearest, a.state.FailureCost)
		}
	}
	for _, a := range p.Assets {
		j := a.Job
		if j != nil && j.due < before {
			cost := j.extra
			if !j.Cost.Known {
				cost = func(t float64) float64 { return dearest * max(0, t-max(0, j.due)) / shortestWarning }
			}
			jobs = append(jobs, j)
			costs = append(costs, cost)
		}
	}
	return jobs, costs
}

// When is the job's start if it is placed, and otherwise its due date.
func (j *Job) When() time.Time {
	if j.Status == Placed {
		return j.Start
	}
	return j.Due
}
