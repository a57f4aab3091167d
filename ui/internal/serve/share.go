package serve

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"overhaul/engine/parallel"
	"overhaul/model/preempt"
)

// Go gives every busy goroutine the same claim on the cores, so ten heavy models would delay each key
// press of the class tenfold. Instead a request runs freely only for its head start. After that it
// takes turns in a few lanes, first come first served, which leaves a core for keys and quick work.
const (
	headStart = 100 * time.Millisecond
	turnTime  = 20 * time.Millisecond
)

func newLanes() chan struct{} { return make(chan struct{}, max(1, runtime.GOMAXPROCS(0)-1)) }

// share is one connection's claim on the cores.
type share struct {
	lanes  chan struct{} // the server's
	ticket chan struct{} // one, however many requests the connection makes
	limit  time.Duration
}

func newShare(lanes chan struct{}, limit time.Duration) share {
	return share{lanes, make(chan struct{}, 1), limit}
}

// govern runs work on one core, and stops it at the limit. Time spent waiting for a turn is not counted.
func (s share) govern(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	over := fmt.Errorf("this needs more than the %v of computing that the server gives one request; make it smaller, or run it on your own computer", s.limit)
	t := &turns{ctx: ctx, share: s, deadline: time.Now().Add(s.limit), stop: time.AfterFunc(s.limit, func() { cancel(over) })}
	defer t.finish()
	defer time.AfterFunc(headStart, func() { t.due.Store(true) }).Stop()
	err := work(parallel.WithWorkers(preempt.WithHook(ctx, t.await), 1))
	if err != nil && context.Cause(ctx) == over {
		return over
	}
	return err
}

// turns schedules one request. The engines reach it through preempt.Check.
type turns struct {
	ctx context.Context
	share
	due atomic.Bool // the last turn has run out

	waiting  sync.Mutex
	deadline time.Time
	stop     *time.Timer
	giveBack func() // the last turn, once; nil before the first
}

func (t *turns) finish() {
	t.waiting.Lock()
	defer t.waiting.Unlock()
	t.stop.Stop()
	if t.giveBack != nil {
		t.giveBack()
	}
}

// await returns at once while the request's turn lasts, and otherwise waits for the next.
func (t *turns) await() {
	if t.due.Load() && t.ctx.Err() == nil {
		t.wait()
	}
}

func (t *turns) wait() {
	t.waiting.Lock()
	defer t.waiting.Unlock()
	if !t.due.Load() || !t.stop.Stop() {
		return
	}
	left := time.Until(t.deadline)
	if !t.enter(t.ticket) {
		return
	}
	if !t.enter(t.lanes) {
		<-t.ticket
		return
	}
	t.deadline = time.Now().Add(left)
	t.stop.Reset(left)
	t.due.Store(false)
	t.giveBack = sync.OnceFunc(func() {
		t.due.Store(true)
		<-t.lanes
		<-t.ticket
	})
	time.AfterFunc(turnTime, t.giveBack) // by the clock, so that work that never asks again blocks nobody
}

func (t *turns) enter(places chan struct{}) bool {
	select {
	case places <- struct{}{}:
		return true
	case <-t.ctx.Done():
		return false
	}
}
