package simulate

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/stat"

	"overhaul/engine/parallel"
)

// poisson fails twice per time unit, at a cost of 3, and runs at 1.
func poisson(rng *rand.Rand, log *Log) float64 {
	life := rng.ExpFloat64() / 2
	log.Fail(life, 3)
	log.Accrue(0, life, 1, 0)
	return life
}

func TestAPoissonProcessCostsItsRateWithOrWithoutDiscounting(t *testing.T) {
	for _, discount := range []float64{0, 0.7} {
		covered := 0
		for seed := range uint64(200) {
			out, err := Play(t.Context(), Process{Run: poisson, Discount: discount}, Options{Seed: seed, Runs: 500})
			if err == nil && out.Low <= 7 && 7 <= out.High {
				covered++
			}
		}
		if covered < 180 || covered > 198 {
			t.Errorf("at rate %v, %d of 200 intervals cover the truth", discount, covered)
		}
	}
}

func TestPeriodsHaveThePoissonMeanAndVarianceOnAnyNumberOfCores(t *testing.T) {
	options := Options{Seed: 1, Runs: 100_000, Period: 5}
	out, err := Play(t.Context(), Process{Run: poisson}, options)
	if mean, variance := stat.MeanVariance(out.Costs, nil); err != nil || !out.ByPeriod || math.Abs(mean-35) > 0.4 || math.Abs(variance-90) > 5 {
		t.Errorf("mean %v, variance %v, %v", mean, variance, err)
	}
	if last := out.Sample[len(out.Sample)-1]; out.Shown != 12 || len(out.Sample) != 12 || last.Time != out.Length {
		t.Errorf("the sample of %d runs is %v", out.Shown, out.Sample)
	}
	if single, _ := Play(parallel.WithWorkers(t.Context(), 1), Process{Run: poisson}, options); !reflect.DeepEqual(single, out) {
		t.Error("one core gives another outcome")
	}
}

func TestARisingFlowIsDiscounted(t *testing.T) {
	want := math.Exp(-0.5) * (1 - 3*math.Exp(-2)) / 0.25 // ∫ t·exp(-(1+t)/2) over 0…4
	if got := (accrual{1, 5, 0, 1}).discounted(0.5); math.Abs(got/want-1) > 1e-7 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAnEndlessRunIsRefused(t *testing.T) {
	endless := func(_ *rand.Rand, log *Log) float64 {
		for log.Fail(0, 1) {
		}
		return 1
	}
	if _, err := Play(t.Context(), Process{Run: endless, Noun: "life"}, Options{Runs: 2}); err == nil {
		t.Error("it was played")
	}
}
