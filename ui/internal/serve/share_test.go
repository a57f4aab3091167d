package serve

import (
	"context"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"overhaul/engine/parallel"
	"overhaul/model/preempt"
)

// compute stands in for an engine: under synctest's clock, a sleep is work that takes exactly that long.
func compute(total time.Duration) func(context.Context) error {
	return func(ctx context.Context) error {
		for range total / time.Millisecond {
			if err := preempt.Check(ctx); err != nil {
				return err
			}
			time.Sleep(time.Millisecond)
		}
		return nil
	}
}

func TestHeavyWorkTakesTurnsAndQuickWorkNeverWaits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const visitors, need = 5, headStart + time.Second
		lanes, start := make(chan struct{}, 1), time.Now()
		var group sync.WaitGroup
		for range visitors {
			group.Go(func() {
				// One lane does the five seconds in a row, and the waiting is not charged.
				err := newShare(lanes, need+turnTime).govern(t.Context(), compute(need))
				if took := time.Since(start); err != nil || (took-headStart-visitors*time.Second).Abs() > 300*time.Millisecond {
					t.Error(took, err)
				}
			})
		}
		time.Sleep(time.Second)
		asked := time.Now()
		if err := newShare(lanes, time.Minute).govern(t.Context(), compute(headStart/2)); err != nil || time.Since(asked) != headStart/2 {
			t.Error(time.Since(asked), err)
		}
		group.Wait()
	})
}

func TestAConnectionHasOneCoreHoweverManyThereAre(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, start := newShare(make(chan struct{}, 8), time.Minute), time.Now()
		var group sync.WaitGroup
		for range 3 {
			group.Go(func() { s.govern(t.Context(), compute(headStart+time.Second)) })
		}
		group.Wait()
		if time.Since(start) < 2900*time.Millisecond {
			t.Error(time.Since(start))
		}
		var running atomic.Int32
		s.govern(t.Context(), func(ctx context.Context) error {
			return parallel.Each(ctx, 8, nil, func(int) error {
				if running.Add(1) > 1 {
					t.Error("two workers ran at once")
				}
				time.Sleep(turnTime)
				running.Add(-1)
				return nil
			})
		})
	})
}

func TestWorkThatEndsGivesItsTurnBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		lanes := make(chan struct{}, 1)
		newShare(lanes, time.Minute).govern(t.Context(), compute(headStart+turnTime/2))
		if len(lanes) > 0 {
			t.Error("the lane is still taken")
		}
	})
}

func TestWorkStopsAtTheLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		err := newShare(make(chan struct{}, 1), 2*time.Second).govern(t.Context(), compute(time.Hour))
		if took := time.Since(start); err == nil || !strings.Contains(err.Error(), "2s of computing") || (took-2*time.Second).Abs() > turnTime {
			t.Error(took, err)
		}
	})
}
