package serve

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"overhaul/engine/condition"
	"overhaul/engine/fit"
	"overhaul/engine/parallel"
	"overhaul/engine/plan"
	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/model/preempt"
	"overhaul/model/records"
	"overhaul/presets"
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

// manualClock moves only in advance. Synctest's will not do for the real engines, since it stands still
// while one goroutine waits on another's mutex.
type manualClock struct {
	now    time.Time
	timers []*manualTimer
}

type manualTimer struct {
	due  time.Time
	call func()
}

func (c *manualClock) Now() time.Time { return c.now }

func (c *manualClock) AfterFunc(d time.Duration, f func()) func() bool {
	timer := &manualTimer{c.now.Add(d), f}
	c.timers = append(c.timers, timer)
	return func() bool { return c.remove(timer) }
}

func (c *manualClock) remove(timer *manualTimer) bool {
	i := slices.Index(c.timers, timer)
	if i >= 0 {
		c.timers = slices.Delete(c.timers, i, i+1)
	}
	return i >= 0
}

func (c *manualClock) advance(d time.Duration) {
	c.now = c.now.Add(d)
	for _, timer := range slices.Clone(c.timers) {
		if !timer.due.After(c.now) && c.remove(timer) {
			timer.call()
		}
	}
}

// countTurns governs work as if a head start's worth of computing, more than a turn, lay between any two of
// its checks. It returns how often the work gave its lane back and took it again.
func countTurns(t *testing.T, limit time.Duration, work func(context.Context) error) (turns int, err error) {
	clock := &manualClock{}
	s := newShare(make(chan struct{}, 1), limit)
	s.clock = clock
	var lock sync.Mutex
	err = s.govern(t.Context(), func(governed context.Context) error {
		return work(preempt.WithHook(governed, func() {
			lock.Lock()
			defer lock.Unlock()
			clock.advance(headStart)
			free := len(s.lanes) == 0
			if preempt.Check(governed) == nil && free && len(s.lanes) == 1 {
				turns++
			}
		}))
	})
	if len(s.lanes) > 0 {
		t.Error("the lane is still taken")
	}
	return turns, err
}

func presetWith(t *testing.T, name string, settings ...model.Setting) *model.Scenario {
	t.Helper()
	scenario, err := presets.Load(name)
	if err == nil {
		scenario, err = scenario.With(settings...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return scenario
}

func planTwentyAssets(ctx context.Context) error {
	now := time.Date(2025, 3, 1, 0, 0, 0, 0, time.UTC)
	var assets []*records.Asset
	for i := range 20 {
		assets = append(assets, &records.Asset{
			Name:        fmt.Sprint("pump ", i),
			Criticality: 1,
			Orders:      []records.Order{{Type: records.Install, Start: now.AddDate(0, 0, -i)}},
			Scenario: fmt.Sprintf(`format = 1
study = "interval"
units.time = "day"
life = { distribution = "weibull", shape = 2, scale = %d }
cost = { preventive = 100, failure = 400, replacement = 400 }
policy.rule = "minimal"`, 200+i),
		})
	}
	_, err := plan.Make(ctx, slices.Values(assets), plan.Defaults(now))
	return err
}

func fitThirtyLives(ctx context.Context) error {
	var lives []fit.Record
	for i := range 30 {
		age := float64(50 + i*i)
		lives = append(lives, fit.Record{Lower: age, Upper: age, Count: 1})
	}
	_, err := fit.Lives(ctx, lives, nil)
	return err
}

func TestTheEnginesTakeTurnsAndStopAtTheLimit(t *testing.T) {
	pump := presetWith(t, "pump",
		model.Setting{Key: "condition.time_limit", Value: model.Number(3600)},
		model.Setting{Key: "condition.tolerance", Value: model.Number(0.005)})
	coupler := presetWith(t, "coupler", model.Setting{Key: "policy.rule", Value: model.Text(model.Free)})
	for _, engine := range []struct {
		name       string
		leastTurns int
		work       func(context.Context) error
	}{
		// A search that escaped the share under its own deadline would take far fewer.
		{"condition search", 3000, func(ctx context.Context) error {
			_, err := condition.Solve(ctx, pump, condition.Options{})
			return err
		}},
		{"plan", 20, planTwentyAssets},
		{"fit", 10, fitThirtyLives},
		{"sequential", 4, func(ctx context.Context) error {
			_, err := sequential.Solve(ctx, coupler)
			return err
		}},
	} {
		t.Run(engine.name, func(t *testing.T) {
			turns, err := countTurns(t, 1000*time.Hour, engine.work)
			if err != nil || turns < engine.leastTurns {
				t.Fatalf("took %d turns (%v), want at least %d", turns, err, engine.leastTurns)
			}
			half := turns / 2
			turns, err = countTurns(t, time.Duration(half)*headStart, engine.work)
			if err == nil || !strings.Contains(err.Error(), "of computing") || turns != half-1 {
				t.Errorf("took %d turns (%v), want the limit to end it after %d", turns, err, half-1)
			}
		})
	}
}
