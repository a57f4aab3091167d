package advice_test

import (
	"testing"

	"overhaul/model"
)

func benchmarkAdvice(b *testing.B, truth model.Life, rows int) {
	records := simulated(b, truth, rows)
	for b.Loop() {
		records[0].Lower *= 1.001 // so that no table is reused
		records[0].Upper *= 1.001
		solve(b, priced(b, weighed(b, records), 1, 5))
	}
}

var badBatch = mixture(0.2, weibull(1.2, 60), weibull(4, 1000))

// The target is 150 ms.
func BenchmarkAdviceFrom200Rows(b *testing.B) {
	b.Run("Weibull", func(b *testing.B) { benchmarkAdvice(b, weibull(2.5, 1000), 200) })
	b.Run("mixture", func(b *testing.B) { benchmarkAdvice(b, badBatch, 200) })
}

// The target is 1 s.
func BenchmarkAdviceFrom100000Rows(b *testing.B) {
	b.Run("Weibull", func(b *testing.B) { benchmarkAdvice(b, weibull(2.5, 1000), 100_000) })
	b.Run("mixture", func(b *testing.B) { benchmarkAdvice(b, badBatch, 100_000) })
}

// The target is 10 ms.
func BenchmarkEditOfACost(b *testing.B) {
	s := priced(b, weighed(b, simulated(b, weibull(2.5, 1000), 200)), 1, 5)
	solve(b, s)
	failure := 5.0
	for b.Loop() {
		failure += 0.01
		solve(b, with(b, s, "cost.failure", model.Number(failure)))
	}
}
