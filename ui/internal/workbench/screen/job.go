package screen

import (
	"context"
	"fmt"
	"math"
	"strings"
	"sync/atomic"
	"time"

	tea "charm.land/bubbletea/v2"
)

const (
	pollInterval        = 100 * time.Millisecond
	pollsBeforeProgress = 2 // quicker work shows no progress
)

// Job is one line of background work, in which each request replaces the one before. The zero Job is idle.
type Job struct {
	request int
	cancel  context.CancelFunc // nil when idle
	polls   int
	done    float64 // from 0 to 1
}

// Work runs away from the event loop, and must not touch any screen. What it returns runs on the loop.
type Work func(context.Context, *Tracker) (apply func(), err error)

// Tracker is how running work reports. Both methods may be called from any goroutine.
type Tracker struct {
	done    atomic.Uint64
	interim atomic.Pointer[func()]
}

// Progress reports the share of the work that is done, from 0 to 1.
func (t *Tracker) Progress(done float64) { t.done.Store(math.Float64bits(done)) }

// Interim has a partial result applied on the event loop, unless a newer one comes first.
func (t *Tracker) Interim(apply func()) { t.interim.Store(&apply) }

// JobEvent carries a request's progress or its result to the event loop.
type JobEvent struct {
	job     *Job
	request int
	apply   func()
}

// Apply acts on the event and reports true, unless its request has been replaced or stopped.
func (e JobEvent) Apply() bool {
	if e.request != e.job.request {
		return false
	}
	e.apply()
	return true
}

// Start runs work in place of whatever the job was doing. An error or a panic goes to fail.
func (c *Common) Start(j *Job, run Work, fail func(error)) {
	j.Stop()
	ctx, cancel := context.WithCancel(c.ctx)
	j.cancel = cancel
	request := j.request
	tracker := &Tracker{}
	governed := c.Govern.wrap(run)
	c.Queue(func() tea.Msg {
		var apply func()
		err := Recover(func() (err error) {
			apply, err = governed(ctx, tracker)
			return err
		})
		return JobEvent{j, request, func() {
			j.Stop()
			if err != nil {
				fail(err)
				return
			}
			apply()
		}}
	})
	c.Queue(c.poll(ctx, j, request, tracker))
}

// Governor runs a piece of work under limits of its own, such as a share of a server's cores.
type Governor func(context.Context, func(context.Context) error) error

func (g Governor) wrap(run Work) Work {
	if g == nil {
		return run
	}
	return func(ctx context.Context, t *Tracker) (apply func(), err error) {
		err = g(ctx, func(ctx context.Context) (err error) {
			apply, err = run(ctx, t)
			return err
		})
		return apply, err
	}
}

// Recover calls run, and returns a panic in it as an error.
func Recover(run func() error) (err error) {
	defer func() {
		fault := recover()
		if fault != nil {
			err = fmt.Errorf("overhaul has a fault with these inputs, and they are not lost: %v", fault)
		}
	}()
	return run()
}

// poll reads a request's tracker for as long as it runs, and no longer, so an idle workbench never wakes.
func (c *Common) poll(ctx context.Context, j *Job, request int, t *Tracker) tea.Cmd {
	return func() tea.Msg {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(pollInterval):
		}
		return JobEvent{j, request, func() {
			j.polls++
			j.done = math.Float64frombits(t.done.Load())
			c.Queue(c.poll(ctx, j, request, t))
			apply := t.interim.Swap(nil)
			if apply != nil {
				(*apply)()
			}
		}}
	}
}

// Stop cancels the request in hand, if any, and has its late events dropped.
func (j *Job) Stop() {
	if j.cancel != nil {
		j.cancel()
	}
	*j = Job{request: j.request + 1}
}

// Running reports whether a request is in hand.
func (j *Job) Running() bool { return j.cancel != nil }

// Request returns a number that changes whenever the job starts or stops.
func (j *Job) Request() int { return j.request }

// Status shows the progress of work that is taking long, and is otherwise empty.
func (j *Job) Status() string {
	const width = 10
	if j.polls < pollsBeforeProgress {
		return ""
	}
	if !(j.done > 0) {
		return fmt.Sprintf("working, %.1f s", (time.Duration(j.polls) * pollInterval).Seconds())
	}
	done := min(1, j.done)
	full := int(done * width)
	return fmt.Sprintf("%s%s %.0f%%", strings.Repeat("█", full), strings.Repeat("░", width-full), 100*done)
}
