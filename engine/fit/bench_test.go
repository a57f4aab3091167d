package fit

import (
	"testing"

	"overhaul/model"
)

func BenchmarkWeibull100kCensored(b *testing.B) {
	records := censoredLives(truths[0], 100_000, seeded(1))
	for b.Loop() {
		fitLife(b, records, model.Weibull)
	}
}

func BenchmarkKijima10kEvents(b *testing.B) {
	for _, name := range []string{Kijima1, Kijima2} {
		for layout, systems := range map[string]int{"one-system": 1, "fleet": 500} {
			var histories []History
			for rng := seeded(1); len(histories) < systems; {
				histories = append(histories, play(kijimas[name], 0, 10_000/systems, rng))
			}
			b.Run(name+"/"+layout, func(b *testing.B) {
				for b.Loop() {
					fitRepairs(b, histories, name)
				}
			})
		}
	}
}
