package degradation

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"
)

// Units wear from 0 to 1 in exactly 100, and are read every 10 without noise. The highest level that no unit slips
// past is 0.9, and its cycles last 95 on average.
func TestTheControlLimitLeavesOneIntervalOfWear(t *testing.T) {
	paths := make([]path, 4000)
	for i := range paths {
		paths[i] = path{run{curve: newCurve(0, 100, 0), rise: 1}, 100}
	}
	p := Policy{Interval: 10, Levels: []float64{0.7, 0.8, 0.9, 0.95, 1}}
	err := p.optimise(t.Context(), rand.New(rand.NewPCG(1, 1)), paths, Costs{1, 10})
	if err != nil || p.Level != 0.9 || p.FailureChance != 0 || math.Abs(p.CostRate*95-1) > 0.002 {
		t.Errorf("got %+v, %v", p, err)
	}
	// At 0.95 half of them fail, and a cycle lasts 98.75.
	if math.Abs(p.CostRates[3]/(5.5/98.75)-1) > 0.03 {
		t.Errorf("at 0.95 it costs %v", p.CostRates[3])
	}
}

// For lives uniform on 0 to 1 the cost rate is (1 + 4a)/(a - a²/2), which is least at a = ½.
func TestAgeReplacementOfUniformLives(t *testing.T) {
	lives := make([]float64, 10_000)
	for i := range lives {
		lives[i] = (float64(i) + 0.5) / float64(len(lives))
	}
	age, rate := ageReplacement(lives, Costs{1, 5})
	if math.Abs(age-0.5) > 0.001 || math.Abs(rate-8) > 0.002 {
		t.Errorf("got %v at %v", rate, age)
	}
}

func TestThePolicyCostsWhatItSaysOnNewUnits(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	newUnit := func() (life, tau float64) { return 100 * math.Exp(0.3*rng.NormFloat64()), uniform(rng, 8, 12) }
	var runs []Series
	for range 40 {
		life, tau := newUnit()
		runs = append(runs, exponentialUnit(rng, life, tau).Series)
	}
	f := fit(t, evenly(1, 1.1, 0.9), Options{Prior: must(Learn(t.Context(), runs, false))})
	costs := Costs{1, 10}
	const interval, cycles = 5, 5000
	p := must(f.ControlLimit(t.Context(), testLimit, interval, costs))
	var cost, length float64
	for range cycles {
		life, tau := newUnit()
		at := interval * rng.Float64()
		for at < life && 1+4*math.Exp((at-life)/tau)+0.1*rng.NormFloat64() < p.Level {
			at += interval
		}
		length += min(at, life)
		cost += costs.Planned
		if at >= life {
			cost += costs.Failure - costs.Planned
		}
	}
	if math.Abs(p.CostRate/(cost/length)-1) > 0.1 || p.CostRate > 0.7*p.AgeCostRate || p.Assumed {
		t.Errorf("acting at %v costs %v, not %v; by age %v", p.Level, cost/length, p.CostRate, p.AgeCostRate)
	}
	seldom := must(f.ControlLimit(t.Context(), testLimit, 3*interval, costs))
	if seldom.Level >= p.Level || seldom.CostRate <= p.CostRate {
		t.Errorf("with fewer readings: %v at %v", seldom.CostRate, seldom.Level)
	}
}

func TestAPolicyNeedsWear(t *testing.T) {
	_, err := fit(t, evenly(1, 1.1, 0.9, 1, 1.05), Options{}).ControlLimit(t.Context(), testLimit, 1, Costs{1, 10})
	if !errors.Is(err, ErrNoWear) {
		t.Errorf("got %v", err)
	}
}
