package condition

import (
	"context"
	"testing"

	"overhaul/model"
)

func benchmark(b *testing.B, scenario *model.Scenario, stop Stop) {
	b.ReportAllocs()
	for b.Loop() {
		if p := solve(b, scenario); p.Stop() != stop {
			b.Fatalf("stopped by %s", p.Stop())
		}
	}
}

func BenchmarkThreeState(b *testing.B) { benchmark(b, preset(b, "three-state"), Exact) }

func BenchmarkThreeStateHorizon365(b *testing.B) {
	benchmark(b, preset(b, "three-state", set("horizon", 365)), Exact)
}

func BenchmarkTigerInfiniteToAMillionth(b *testing.B) {
	scenario := tiger()
	scenario.Study.(*model.Condition).Tolerance = 1e-6
	benchmark(b, scenario, Tolerance)
}

func BenchmarkPumpExactHorizon6(b *testing.B) {
	benchmark(b, preset(b, "pump", set("horizon", 6)), Exact)
}

func BenchmarkPumpHorizon52FirstPolicy(b *testing.B) {
	scenario := preset(b, "pump")
	for b.Loop() {
		ctx, cancel := context.WithCancel(b.Context())
		if _, err := Solve(ctx, scenario, Options{Interim: func(*Policy) { cancel() }}); err == nil {
			b.Fatal("there was no interim policy")
		}
		cancel()
	}
}

func BenchmarkPumpHorizon52ToHalfAPercent(b *testing.B) {
	benchmark(b, preset(b, "pump", set("tolerance", 0.005)), Tolerance)
}

func BenchmarkGearboxInfiniteTo5Percent(b *testing.B) {
	benchmark(b, preset(b, "gearbox", set("tolerance", 0.05)), Tolerance)
}

func BenchmarkGearboxInfiniteToATenthOfAPercent(b *testing.B) {
	benchmark(b, preset(b, "gearbox", set("tolerance", 0.001)), Tolerance)
}

func benchmarkLongRun(b *testing.B, name string) {
	c := longRunPreset(b, name)
	c.Tolerance = 0.001
	for b.Loop() {
		solveStudyOf(b, c)
	}
}

func BenchmarkThreeStateLongRun(b *testing.B) { benchmarkLongRun(b, "three-state") }

func BenchmarkPumpLongRun(b *testing.B) { benchmarkLongRun(b, "pump") }

func BenchmarkGearboxLongRun(b *testing.B) { benchmarkLongRun(b, "gearbox") }

func BenchmarkLearnPumpFrom30000Periods(b *testing.B) {
	records := simulatedRecords(preset(b, "pump").Study.(*model.Condition), 1, 300, 100)
	for b.Loop() {
		learn(b, records)
	}
}
