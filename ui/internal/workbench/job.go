package workbench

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
	pulseEvery    = 100 * time.Millisecond
	progressAfter = 2 // pulses
)

// job is one line of background work, in which each request replaces the one before.
type job struct {
	number int
	cancel context.CancelFunc // nil when idle
	pulses int
	done   float64
}

// jobEvent carries news from a request. It is dropped if that request has been replaced.
type jobEvent struct {
	job    *job
	number int
	apply  func()
}

// tracker is how running work reports. Both methods may be called from any goroutine.
type tracker struct {
	done atomic.Uint64
	news atomic.Pointer[func()]
}

func (t *tracker) progress(done float64) { t.done.Store(math.Float64bits(done)) }
func (t *tracker) interim(apply func())  { t.news.Store(&apply) }

// work runs away from the event loop, and must not touch the workbench. What it returns runs on the loop.
type work func(context.Context, *tracker) (apply func(), err error)

// start runs work in place of whatever the job was doing. An error or a panic goes to fail.
func (w *Workbench) start(j *job, run work, fail func(error)) {
	j.stop()
	ctx, cancel := context.WithCancel(w.ctx)
	j.cancel = cancel
	number, t := j.number, &tracker{}
	w.later(func() tea.Msg {
		apply, err := guarded(ctx, w.Govern.over(run), t)
		return jobEvent{j, number, func() {
			j.stop()
			if err != nil {
				fail(err)
			} else {
				apply()
			}
		}}
	})
	w.later(w.pulse(ctx, j, number, t))
}

// Governor runs a piece of work under limits of its own, such as a share of a server's cores.
type Governor func(context.Context, func(context.Context) error) error

func (g Governor) over(run work) work {
	if g == nil {
		return run
	}
	return func(ctx context.Context, t *tracker) (apply func(), err error) {
		err = g(ctx, func(ctx context.Context) (err error) {
			apply, err = run(ctx, t)
			return err
		})
		return apply, err
	}
}

func guarded(ctx context.Context, run work, t *tracker) (apply func(), err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("overhaul has a fault with these inputs, and they are not lost: %v", fault)
		}
	}()
	return run(ctx, t)
}

// pulse looks in on a request for as long as it runs, and no longer, so an idle workbench never wakes.
func (w *Workbench) pulse(ctx context.Context, j *job, number int, t *tracker) tea.Cmd {
	return func() tea.Msg {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(pulseEvery):
		}
		return jobEvent{j, number, func() {
			j.pulses, j.done = j.pulses+1, math.Float64frombits(t.done.Load())
			w.later(w.pulse(ctx, j, number, t))
			if apply := t.news.Swap(nil); apply != nil {
				(*apply)()
			}
		}}
	}
}

func (j *job) stop() {
	if j.cancel != nil {
		j.cancel()
	}
	*j = job{number: j.number + 1}
}

func (j *job) running() bool { return j.cancel != nil }

// status shows the progress of work that is taking long, and is otherwise empty.
func (j *job) status() string {
	const width = 10
	if j.pulses < progressAfter {
		return ""
	}
	if !(j.done > 0) {
		return fmt.Sprintf("working, %.1f s", (time.Duration(j.pulses) * pulseEvery).Seconds())
	}
	full := int(min(1, j.done) * width)
	return fmt.Sprintf("%s%s %.0f%%", strings.Repeat("█", full), strings.Repeat("░", width-full), 100*min(1, j.done))
}
