// Package trial holds what the property tests of the single-asset engines share.
package trial

import (
	"math"
	"math/rand/v2"
	"testing"

	"overhaul/engine/life"
	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/model/distribution"
)

// Cases runs a test on seeded cases, and on a fifth of them under -short.
func Cases(n int, test func(i int, rng *rand.Rand)) {
	if testing.Short() {
		n /= 5
	}
	for i := range n {
		test(i, rand.New(rand.NewPCG(uint64(i), 1)))
	}
}

// Between draws a number whose logarithm is even between those of two limits.
func Between(rng *rand.Rand, low, high float64) float64 {
	return low * math.Pow(high/low, rng.Float64())
}

// Life draws any of the families, with about a given mean. One in eight does not wear out.
func Life(rng *rand.Rand, mean float64) model.Life {
	shape := Between(rng, 1.2, 15)
	if rng.IntN(8) == 0 {
		shape = Between(rng, 0.6, 1.2)
	}
	families := distribution.Families()
	weibull, _ := life.New(model.Life{Distribution: model.Weibull, Shape: shape, Scale: mean})
	l, _ := life.Match(weibull, families[rng.IntN(len(families))].Name)
	return l
}

// Rescaled says the same thing in other units: each time is multiplied by time, and each amount by money.
func Rescaled(t *testing.T, s *model.Scenario, time, money float64) *model.Scenario {
	t.Helper()
	factors := map[model.Unit]float64{model.Time: time, model.Money: money, model.MoneyPerTime: money / time,
		model.MoneyPerTimeSquared: money / time / time}
	settings := []model.Setting{{Key: "units.time", Value: model.Text("tick")},
		{Key: "units.per_year", Value: model.Number(s.Units.Year() * time)}}
	for _, f := range s.Fields() {
		x, ok := f.Value().(model.Number)
		if ok && f.Key == "life.mu" {
			settings = append(settings, model.Setting{Key: f.Key, Value: x + model.Number(math.Log(time))})
		} else if ok && factors[f.Unit] > 0 {
			settings = append(settings, model.Setting{Key: f.Key, Value: x * model.Number(factors[f.Unit])})
		}
	}
	s, err := s.With(settings...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Play holds a process against the formula's cost, to four standard errors, each under 3% of it.
func Play(t *testing.T, process simulate.Process, formula float64) {
	t.Helper()
	out, err := simulate.Play(t.Context(), process, simulate.Options{Seed: 1, Runs: 20_000})
	if err != nil {
		t.Fatal(err)
	}
	margin := out.High - out.Low
	if !(math.Abs(out.Mean-formula) <= margin+1e-7*formula && margin < 0.12*formula) {
		t.Errorf("simulated %.6g (%.6g to %.6g), but the formula gives %.6g", out.Mean, out.Low, out.High, formula)
	}
}
