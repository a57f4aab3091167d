// Package renewal gives M(t), the expected failures by time t of a part that is new at 0 and is renewed
// at each failure.
package renewal

import (
	"math"
	"sync"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/model/distribution"
)

const (
	tierPoints = 256     // a tier serves the last three quarters of its points
	mostPoints = 1 << 17 // of a tier that must keep the finest step
	rare       = 1e-8    // below this H, a second failure does not count
)

// Function is the renewal function of one life, good to about 1e-7. It tabulates M in tiers, each four
// times as long as the last, when they are first needed. Goroutines may share it.
type Function struct {
	life     life.Distribution
	mean, sd float64
	step     float64 // resolves the density
	first    float64 // M = F before this
	calm     float64 // the waves in M have died by this time
	straight float64 // M is its asymptote from here on
	lowest   int     // the tier that holds first
	tiers    []tier
	skew     func() float64

	knots, thresholds []float64 // of a life with a location or with parts
}

type tier struct {
	once sync.Once
	table
}

// New prepares the renewal function of a life.
func New(d life.Distribution) *Function {
	knots := distribution.Knots(d)
	if knots != nil {
		return newKnotted(d, knots)
	}
	f := &Function{life: d, mean: d.Mean(), sd: d.SD(), first: max(1e-250, d.TimeToAccrue(0, rare)),
		straight: math.Inf(1)}
	median := life.Quantile(d, 0.5)
	spread := (life.Quantile(d, 0.75) - life.Quantile(d, 0.25)) / 1.35
	f.step = max(min(spread, median)/12, median*1e-14)
	// The waves fall as exp(-2π²·spread²·t/median³).
	f.calm = median * median * median / (spread * spread)
	if !math.IsInf(f.sd, 1) {
		f.straight = max(f.calm, 2*d.TimeToAccrue(0, 30))
	}
	f.skew = sync.OnceValue(f.skewness)
	f.makeTiers()
	return f
}

func (f *Function) makeTiers() {
	f.lowest = f.tierOf(f.first)
	f.tiers = make([]tier, max(0, f.tierOf(min(f.straight, f.step*1e60))-f.lowest)+1)
}

// tierOf is the least j with t ≤ step·tierPoints·4^j.
func (f *Function) tierOf(t float64) int {
	_, exponent := math.Frexp(t / (f.step * tierPoints))
	return (exponent + 1) >> 1
}

// asymptote returns the line that M tends to: slope·t + offset. The slope is 0 for an infinite mean, and
// the offset is not finite for an infinite spread.
func (f *Function) asymptote() (slope, offset float64) {
	return 1 / f.mean, (f.sd/f.mean*f.sd/f.mean - 1) / 2
}

// At is M(t).
func (f *Function) At(t float64) float64 {
	m, _ := f.at(t)
	return m
}

// Density is m(t) = M'(t), the rate of failures at time t. It may be +Inf at 0.
func (f *Function) Density(t float64) float64 {
	_, density := f.at(t)
	return density
}

func (f *Function) at(t float64) (m, density float64) {
	if math.IsInf(t, 1) && f.knots != nil { // each failure is followed by another with the chance F
		return math.Expm1(f.life.CumHazard(t)), 1 / f.mean
	}
	if f.knots != nil && !(t >= f.straight) {
		return f.knottedAt(max(0, t))
	}
	if t <= f.first {
		return f.life.CumHazard(max(0, t)), f.life.Hazard(max(0, t))
	}
	j := f.tierOf(t)
	switch {
	case t >= f.straight:
		slope, offset := f.asymptote()
		return slope*t + offset, slope
	case j-f.lowest >= len(f.tiers): // so heavy a tail that M has no line: Erickson's t/∫R is its order
		density = 1 / f.life.MeanUpTo(t)
		return t * density, density
	}
	end := math.Ldexp(f.step*tierPoints, 2*j)
	step, points := end/tierPoints, float64(tierPoints)
	if j > 0 && end/4 < f.calm {
		step, points = f.step, min(end, f.straight)/f.step
		if points > mostPoints {
			return f.edgeworth(t)
		}
	}
	tier := &f.tiers[j-f.lowest]
	tier.once.Do(func() { tier.table = f.tabulate(step, int(points)+1) })
	return tier.at(t)
}

// edgeworth takes the time of the k-th failure to be normal, with Edgeworth's term for the skew. It serves
// only lives that are all but certain, where a table would be too long.
func (f *Function) edgeworth(t float64) (m, density float64) {
	reach := 9*f.sd/f.mean*math.Sqrt(t/f.mean) + 1
	m = max(0, math.Floor(t/f.mean-reach))
	for k, left := m+1, 2*reach+1; left > 0; k, left = k+1, left-1 {
		sd := f.sd * math.Sqrt(k)
		z := (t - k*f.mean) / sd
		bell, skew := math.Exp(-z*z/2)/(math.Sqrt2*math.SqrtPi), f.skew()/6/math.Sqrt(k)
		m, density = m+math.Erfc(-z/math.Sqrt2)/2-skew*(z*z-1)*bell, density+(1+skew*(z*z-3)*z)*bell/sd
	}
	return m, density
}

// skewness sums over u = ln H, which has the density exp(u - e^u).
func (f *Function) skewness() (sum float64) {
	const step = 0.5
	for u := -30.0; u < 4; u += step {
		z := (f.life.TimeToAccrue(0, math.Exp(u)) - f.mean) / f.sd
		sum += step * z * z * z * math.Exp(u-math.Exp(u))
	}
	return sum
}

// Integral is ∫ g(t) dM(t) between two times, for a bounded g that is smooth between them. The part that
// runs at time w was fitted at t with the chance R(w - t)·dM(t), or is the first with the chance R(w).
func (f *Function) Integral(g func(t float64) float64, from, to float64) (sum float64) {
	early := min(to, f.first)
	if from < early {
		sum, from = g((from+early)/2)*(f.At(early)-f.At(from)), early
	}
	tolerance := 1e-7 * (f.At(to) - f.At(from))
	weighed := func(t float64) float64 { return g(t) * f.Density(t) }
	for least := (to - from) / 2000; from < to; {
		width := max(48*f.step, least)
		if from > f.calm {
			width = from
		}
		next := min(to, max(from+min(3*from, width), math.Nextafter(from, to)))
		sum, from = sum+numeric.Integral(weighed, from, next, tolerance), next
	}
	return sum
}
