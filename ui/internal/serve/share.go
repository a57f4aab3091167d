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

// clock is the time that turns and limits go by. A test drives its own.
type clock interface {
	Now() time.Time
	// AfterFunc calls f after d, unless stop comes first, which then reports true.
	AfterFunc(d time.Duration, f func()) (stop func() bool)
}

type wallClock struct{}

func (wallClock) Now() time.Time { return time.Now() }

func (wallClock) AfterFunc(d time.Duration, f func()) func() bool { return time.AfterFunc(d, f).Stop }

// share is one connection's claim on the cores.
type share struct {
	lanes  chan struct{} // the server's
	ticket chan struct{} // one, however many requests the connection makes
	limit  time.Duration
	clock  clock
}

func newShare(lanes chan struct{}, limit time.Duration) share {
	return share{lanes, make(chan struct{}, 1), limit, wallClock{}}
}

// govern runs work on one core, and stops it at the limit. Time spent waiting for a turn is not counted.
func (s share) govern(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	over := fmt.Errorf("this needs more than the %v of computing that the server gives one request; "+
		"make it smaller, or run it on your own computer", s.limit)
	t := &turns{ctx: ctx, share: s, expire: func() { cancel(over) }}
	t.startLimit(s.limit)
	defer t.finish()
	stopHeadStart := s.clock.AfterFunc(headStart, func() { t.due.Store(true) })
	defer stopHeadStart()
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
	expire func()      // ends the request at its limit
	due    atomic.Bool // the last turn has run out

	waiting   sync.Mutex
	deadline  time.Time
	stopLimit func() bool
	giveBack  func() // the last turn, once; nil before the first
}

// startLimit starts counting down the computing time that is left.
func (t *turns) startLimit(left time.Duration) {
	t.deadline = t.clock.Now().Add(left)
	t.stopLimit = t.clock.AfterFunc(left, t.expire)
}

func (t *turns) finish() {
	t.waiting.Lock()
	defer t.waiting.Unlock()
	t.stopLimit()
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
	if !t.due.Load() || !t.stopLimit() {
		return
	}
	left := t.deadline.Sub(t.clock.Now())
	if !t.enter(t.ticket) {
		return
	}
	if !t.enter(t.lanes) {
		<-t.ticket
		return
	}
	t.startLimit(left)
	t.due.Store(false)
	t.giveBack = sync.OnceFunc(func() {
		t.due.Store(true)
		<-t.lanes
		<-t.ticket
	})
	t.clock.AfterFunc(turnTime, t.giveBack) // by the clock, so that work that never asks again blocks nobody
}

func (t *turns) enter(places chan struct{}) bool {
	select {
	case places <- struct{}{}:
		return true
	case <-t.ctx.Done():
		return false
	}
}
