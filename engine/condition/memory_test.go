package condition

import (
	"errors"
	"runtime"
	"testing"

	"overhaul/model"
	"overhaul/model/budget"
)

func liveBytes() int64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// memoryLimit grants claims up to a size, and keeps the largest that it granted.
type memoryLimit struct{ most, granted int64 }

var errTooLarge = errors.New("too large")

func (l *memoryLimit) Allow(budget.Count, int) error { return nil }

func (l *memoryLimit) Claim(_ budget.Use, bytes int64) error {
	if bytes > l.most {
		return errTooLarge
	}
	l.granted = max(l.granted, bytes)
	return nil
}

func TestClaimsCoverTheMemoryOfEachRound(t *testing.T) {
	for name, scenario := range map[string]*model.Scenario{
		"exact":    preset(t, "three-state", set("horizon", 10_000)),
		"finite":   preset(t, "pump", set("horizon", 500), set("tolerance", 0.05)),
		"infinite": preset(t, "gearbox"),
		"large":    sharedSetUp(3),
	} {
		limit := &memoryLimit{most: 250 << 20}
		before := liveBytes()
		peak := before
		p, err := Solve(budget.With(t.Context(), limit), scenario,
			Options{Tolerance: 0.5, Interim: func(*Policy) { peak = max(peak, liveBytes()) }})
		peak = max(peak, liveBytes())
		runtime.KeepAlive(p)
		if err != nil || peak-before > limit.granted || name == "exact" && limit.granted > 10<<20 {
			t.Errorf("%s: took %d bytes (%v), and claimed %d", name, peak-before, err, limit.granted)
		}
	}
}

func TestASearchWithNoRoomToStartIsRefused(t *testing.T) {
	ctx := budget.With(t.Context(), &memoryLimit{most: 10 << 20})
	if _, err := Solve(ctx, sharedSetUp(3), Options{}); !errors.Is(err, errTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestASearchThatOutgrowsItsRoomGivesItsBestPolicy(t *testing.T) {
	scenario := preset(t, "pump", set("tolerance", 1e-6))
	firstRound := &memoryLimit{most: 250 << 20}
	if err := claimRound(budget.With(t.Context(), firstRound), scenario.Study.(*model.Condition), 0); err != nil {
		t.Fatal(err)
	}
	p, err := Solve(budget.With(t.Context(), &memoryLimit{most: firstRound.granted}), scenario, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if p.Stop() != SizeLimit {
		t.Errorf("it stopped for %s", p.Stop())
	}
}
