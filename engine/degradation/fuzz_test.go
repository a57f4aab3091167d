package degradation

import (
	"math"
	"math/rand/v2"
	"testing"

	"overhaul/engine/forecast"
)

// extremeSeries mixes sizes from 1e-300 to 1e15, repeated times and values, and both signs.
func extremeSeries(rng *rand.Rand) (s Series) {
	sizes := []float64{0, 1e-300, 1e-90, 1e-9, 1, 1e6, 1e12}
	pick := func() float64 { return sizes[rng.IntN(len(sizes))] }
	step, size, base, t := pick(), pick(), pick(), pick()
	kind, n := rng.IntN(5), 1+rng.IntN(1+rng.IntN(45))
	for i := range n {
		t += step * float64(rng.IntN(3))
		if rng.IntN(20) == 0 {
			t += pick()
		}
		shapes := []float64{1, rng.NormFloat64(), float64(i), math.Exp(float64(i - n)), pick() / 1e12}
		s.Times = append(s.Times, t)
		s.Values = append(s.Values, base+size*shapes[kind])
	}
	return s
}

func FuzzExtremesStayFinite(f *testing.F) {
	for seed := range uint64(150) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		rng := rand.New(rand.NewPCG(seed, 0))
		o := Options{Falling: rng.IntN(2) == 0}
		if rng.IntN(2) == 0 {
			o.Prior = must(Learn(t.Context(), []Series{extremeSeries(rng), extremeSeries(rng)}, o.Falling))
		}
		s := extremeSeries(rng)
		model := fit(t, s, o)
		last := s.Times[len(s.Times)-1]
		limit := s.Values[0] + direction(o.Falling)*[]float64{1e-9, 1, 1e13}[rng.IntN(3)]
		c := model.Crossing(limit)
		value, low, high := model.Reading(last + 1e15*float64(rng.IntN(2)))
		onset, _ := model.Onset()
		chance := c.ChanceBy(last + 1)
		sum := value + low + high + onset + model.NextReading(c)
		if !(c.Earliest <= c.Time && c.Time <= c.Latest && chance >= 0 && chance <= 1 && low <= high) ||
			!(math.Abs(sum) < math.MaxFloat64) || c.Outlook == forecast.Ahead && math.IsInf(c.Time, 0) {
			t.Fatalf("%v: crossing %+v, reading %v (%v to %v), onset %v", s, c, value, low, high, onset)
		}
		if seed%10 == 0 {
			p, err := model.ControlLimit(t.Context(), limit, 1e9, Costs{1, 10})
			if err == nil && !(math.Abs(p.Level+p.CostRate+p.AgeCostRate+p.FailureChance) < math.MaxFloat64) {
				t.Fatalf("%v: %+v", s, p)
			}
		}
	})
}
