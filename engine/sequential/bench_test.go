package sequential

import (
	"math"
	"testing"

	"overhaul/engine/life"
	"overhaul/model"
)

// withSurface solves, and prices 200 thresholds by 30 counts, as the workbench does at each key.
func withSurface(b *testing.B, scenario *model.Scenario) {
	rates := make([]float64, 30)
	for b.Loop() {
		r := solve(b, scenario)
		for i := range 200 {
			r.Unit.CostRates(Stop{Failures: -math.Log(0.3 + 0.69*float64(i)/199)}, rates)
		}
	}
}

func BenchmarkOptimumWithSurface(b *testing.B) { withSurface(b, preset(b, "coupler", nil)) }

func BenchmarkDiscountedOptimumWithSurface(b *testing.B) {
	withSurface(b, preset(b, "coupler", numbers{"cost.discount_rate": 0.05}))
}

func BenchmarkEachLifeWithSurface(b *testing.B) {
	coupler := solve(b, preset(b, "coupler", nil)).Unit.Life()
	for _, name := range (model.Life{}).Fields("")[0].Choices {
		for suffix, rate := range map[string]float64{"": 0, "-discounted": 0.05} {
			b.Run(name+suffix, func(b *testing.B) {
				scenario := preset(b, "coupler", numbers{"cost.discount_rate": rate})
				scenario.Study.(*model.Sequential).Life, _ = life.Match(coupler, name)
				withSurface(b, scenario)
			})
		}
	}
}

func BenchmarkFreeUpTo11Cycles(b *testing.B) {
	scenario := preset(b, "coupler", numbers{"policy.max_cycles": 11}, choice("policy.rule", model.Free))
	for b.Loop() {
		solve(b, scenario)
	}
}

func BenchmarkOptimum(b *testing.B) {
	for _, rule := range rules {
		for suffix, rate := range map[string]float64{"": 0, "-discounted": 0.05} {
			b.Run(rule+suffix, func(b *testing.B) {
				scenario := preset(b, "coupler", numbers{"cost.discount_rate": rate}, choice("policy.rule", rule))
				for b.Loop() {
					solve(b, scenario)
				}
			})
		}
	}
}
