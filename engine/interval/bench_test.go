package interval

import (
	"math/rand/v2"
	"testing"

	"overhaul/engine/internal/trial"
	"overhaul/engine/parallel"
	"overhaul/model"
)

// Each asset has its own life and costs, and is validated as it is solved.
func Benchmark10000AgeReplacements(b *testing.B) {
	rng, fleet := rand.New(rand.NewPCG(1, 1)), make([]*model.Scenario, 10_000)
	for i := range fleet {
		fleet[i] = scenario(model.Age, weibull(trial.Between(rng, 1.2, 6), trial.Between(rng, 1, 1e4)),
			func(s *model.Interval) { s.Cost.Failure = trial.Between(rng, 2, 100) })
	}
	for b.Loop() {
		if err := parallel.Each(b.Context(), len(fleet), nil, func(i int) error {
			_, err := Solve(b.Context(), fleet[i])
			return err
		}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkOptimum(b *testing.B) {
	for _, rule := range rules {
		for suffix, rate := range map[string]float64{"": 0, "-discounted": 0.05} {
			if s := scenario(rule, weibull(2.5, 10), discounted(rate)); s.Validate() == nil {
				b.Run(rule+suffix, func(b *testing.B) {
					for b.Loop() {
						solve(b, s)
					}
				})
			}
		}
	}
}
