package degradation

import (
	"math"
	"math/rand/v2"
	"testing"
)

// runningAway is n readings of simulated wear that ends near the limit.
func runningAway(rng *rand.Rand, n int) (s Series) {
	life := float64(n) * uniform(rng, 1.02, 1.1)
	for i := range n {
		s.Times = append(s.Times, float64(i))
		s.Values = append(s.Values, 1+4*math.Exp(8*(float64(i)/life-1))+0.1*rng.NormFloat64())
	}
	return s
}

func benchmarkForecast(b *testing.B, points, earlier int) {
	rng := rand.New(rand.NewPCG(1, 2))
	s := runningAway(rng, points)
	var runs []Series
	for range earlier {
		runs = append(runs, runningAway(rng, points))
	}
	for b.Loop() {
		prior := must(Learn(b.Context(), runs, false))
		must(Fit(b.Context(), s, Options{Prior: prior})).Crossing(testLimit)
	}
}

func BenchmarkForecastOf50Points(b *testing.B)          { benchmarkForecast(b, 50, 0) }
func BenchmarkForecastOf1000Points(b *testing.B)        { benchmarkForecast(b, 1000, 0) }
func BenchmarkForecastWith100EarlierUnits(b *testing.B) { benchmarkForecast(b, 1000, 100) }
func BenchmarkForecastOfAMillionPoints(b *testing.B)    { benchmarkForecast(b, 1_000_000, 0) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
