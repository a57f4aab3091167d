package condition

import (
	"runtime"
	"testing"

	"overhaul/model"
)

func liveBytes() int64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestTheEstimateCoversTheMemoryOfEachRound(t *testing.T) {
	for name, scenario := range map[string]*model.Scenario{
		"exact":    preset(t, "three-state", set("horizon", 10_000)),
		"finite":   preset(t, "pump", set("horizon", 500), set("tolerance", 0.05)),
		"infinite": preset(t, "gearbox"),
		"large":    sharedSetUp(3),
	} {
		estimate, err := EstimateMemory(t.Context(), scenario)
		if err != nil {
			t.Fatal(err)
		}
		before := liveBytes()
		peak := before
		p, err := Solve(t.Context(), scenario,
			Options{Tolerance: 0.5, Interim: func(*Policy) { peak = max(peak, liveBytes()) }})
		peak = max(peak, liveBytes())
		runtime.KeepAlive(p)
		if err != nil || peak-before > estimate || estimate > 250<<20 || name == "exact" && estimate > 10<<20 {
			t.Errorf("%s: took %d bytes (%v), and the estimate was %d", name, peak-before, err, estimate)
		}
	}
}

func TestTheEstimateRefusesWhatSolveDoes(t *testing.T) {
	if _, err := EstimateMemory(t.Context(), preset(t, "coupler")); err == nil {
		t.Error("another study has an estimate")
	}
}
