package inspection

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// simulatedHistories inspects every 30 days, for at most 600. Defects arise every 400 days on average.
func simulatedHistories(rng *rand.Rand, lives int, shape, meanDelay, detection float64) (all []History) {
	for range lives {
		defect := 400 * rng.ExpFloat64()
		failure := defect + meanDelay/math.Gamma(1+1/shape)*math.Pow(rng.ExpFloat64(), 1/shape)
		h := History{End: 600}
		if failure < h.End {
			h = History{End: failure, Ending: Failed}
		}
		for age := 30.0; age <= h.End; age += 30 {
			if age > defect && rng.Float64() < detection {
				h.End = age
				h.Ending = Found
				break
			}
			h.Clean = append(h.Clean, age)
		}
		all = append(all, h)
	}
	return all
}

// With an exponential delay of rate b, a defect that arose between the ages s and t still stands at e with the
// chance a·exp(-be)·(exp((b - a)t) - exp((b - a)s))/(b - a).
func TestTheLikelihoodMatchesItsClosedForm(t *testing.T) {
	const a, b, detection = 1.0 / 300, 1.0 / 40, 0.7
	stands := func(s, t, e float64) float64 {
		return a * math.Exp(-b*e) * (math.Exp((b-a)*t) - math.Exp((b-a)*s)) / (b - a)
	}
	standing := func(e float64) float64 { return 0.09*stands(0, 30, e) + 0.3*stands(30, 60, e) + stands(60, e, e) }
	clean := []float64{30, 60}
	l := newLikelihood([]History{{clean, 75, Failed}, {clean, 90, Found}, {clean, 60, CutShort}}, detection)
	want := math.Log(b * standing(75) * detection * standing(90) * (math.Exp(-a*60) + standing(60)))
	near(t, "the log-likelihood", l.at(delayParameters{logRate: math.Log(a), logMean: -math.Log(b)}), want, 1e-5)
}

func TestAnEstimateRecoversASimulatedTruth(t *testing.T) {
	for _, truth := range []struct{ shape, detection float64 }{{1, 1}, {3, 1}, {1, 0.7}} {
		histories := simulatedHistories(rand.New(rand.NewPCG(1, 2)), 300, truth.shape, 25, truth.detection)
		e, err := EstimateDelay(t.Context(), histories, truth.detection)
		if err != nil {
			t.Fatal(err)
		}
		holds := func(b Bounded, x float64) bool { return b.Low < x && x < b.High && b.High < 6*b.Low }
		if !holds(e.MeanDelay, 25) || !holds(e.DefectRate, 1.0/400) {
			t.Errorf("from %+v, got %+v", truth, e)
		}
		near(t, "the shape", e.Shape, truth.shape, 0.4)
	}
}

func TestRecordsThatCannotGiveAnEstimateSayWhy(t *testing.T) {
	found := History{[]float64{30}, 60, Found}
	failed := History{[]float64{30}, 50, Failed}
	for cause, histories := range map[string][]History{
		"no inspection":       {{End: 9, Ending: Failed}},
		"found a defect":      {failed, failed, found},
		"too few failures":    {found, found, failed},
		"no clean inspection": {{nil, 5, Found}, {nil, 5, Found}, {nil, 5, Failed}, {nil, 5, Failed}},
		"life 2":              {found, {[]float64{50}, 50, Failed}},
	} {
		_, err := EstimateDelay(t.Context(), histories, 1)
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}
