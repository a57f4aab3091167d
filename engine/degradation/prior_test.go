package degradation

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"overhaul/engine/forecast"
	"overhaul/model/records"
)

// exponentialUnit is flat for most of its life, and then runs away.
func exponentialUnit(rng *rand.Rand, life, tau float64) simulatedUnit {
	return simulateUnit(rng, func(t float64) float64 { return 1 + 4*math.Exp((t-life)/tau) }, whiteNoise(rng, 0.1))
}

func learnExponentials(t *testing.T, rng *rand.Rand) *Prior {
	var runs []Series
	for range 15 {
		runs = append(runs, exponentialUnit(rng, uniform(rng, 80, 120), 10).Series)
	}
	return must(Learn(t.Context(), runs, false))
}

func TestEarlierUnitsDateAUnitThatShowsNoWearYet(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	prior := learnExponentials(t, rng)
	u := exponentialUnit(rng, 100, 10)
	for _, s := range []Series{u.until(0), u.until(30), {Times: []float64{0, 1}, Values: []float64{1, 1.1}, Age: 20}} {
		c := fit(t, s, Options{Prior: prior}).Crossing(testLimit)
		if c.Outlook != forecast.Ahead || math.Abs(c.Time+s.Age-100) > 10 || c.Earliest+s.Age > 82 || c.Earliest < 20 {
			t.Errorf("from %d readings: %v (%v to %v)", len(s.Times), c.Time, c.Earliest, c.Latest)
		}
	}
}

func TestThePriorGivesWayToAUnitThatDepartsFromIt(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	prior := learnExponentials(t, rng)
	u := exponentialUnit(rng, 25, 2)
	f := fit(t, u.until(23), Options{Prior: prior})
	c := f.Crossing(testLimit)
	if c.Earliest > 25 || c.Latest < 25 || c.Time > 27 || f.Weight(Learnt) > 0.5 {
		t.Errorf("got %v, with a weight of %v on the earlier units", c.Time, f.Weight(Learnt))
	}
	_, err := Fit(t.Context(), u.Series, Options{Prior: prior, Falling: true})
	if err == nil {
		t.Error("a rising gauge's prior was taken for a falling one")
	}
}

func TestCensoredLivesAreNotTakenAsShortOnes(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	var observed, censored []float64
	for range 2000 {
		x := 5 + 0.3*rng.NormFloat64()
		if x < 5 {
			observed = append(observed, x)
		} else {
			censored = append(censored, 5)
		}
	}
	got := censoredFit(observed, censored)
	if math.Abs(got.Mu-5) > 0.03 || math.Abs(got.Sigma-0.3) > 0.03 {
		t.Errorf("got %+v", got)
	}
}

func TestRunsAreSplitAtRenewals(t *testing.T) {
	day := func(n int) time.Time { return time.Date(2025, 1, n, 0, 0, 0, 0, time.UTC) }
	a := &records.Asset{Orders: []records.Order{
		{Type: records.Install, Start: day(1)}, {Type: records.PM, Start: day(3)},
		{Type: records.Replacement, Start: day(4)}, {Type: records.Replacement, Start: day(7)},
	}}
	var g records.Gauge
	for n := 2; n <= 9; n++ {
		g.Readings = append(g.Readings, records.Reading{Time: day(n), Value: float64(n)})
	}
	runs := EarlierRuns(a, &g, day(10))
	if len(runs) != 2 || !slices.Equal(runs[0].Values, []float64{2, 3, 4}) || runs[1].Age != 24 ||
		!slices.Equal(runs[1].Times, []float64{-120, -96, -72}) {
		t.Errorf("got %+v", runs)
	}
}
