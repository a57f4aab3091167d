package distribution

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Mixture returns the life of a unit that is of kind k with the chance shares[k]: R = Σ share_k·R_k. There
// must be at least one part, and a share above 0 for each. If the shares sum to under 1, the other units
// never fail: H is then bounded, and the mean is infinite. If they sum to more, they are scaled down.
func Mixture(parts []Distribution, shares []float64) Distribution {
	m := &mixture{shares: slices.Clone(shares)}
	total := floats.Sum(shares)
	switch {
	case total < 1-1e-12:
		m.never = 1 - total
	case len(parts) == 1:
		return parts[0]
	default:
		floats.Scale(1/total, m.shares)
	}
	m.composite = newComposite(m, parts, func(t float64) (float64, float64) { return m.sum(t, true) })
	return m
}

type mixture struct {
	composite
	shares []float64
	never  float64 // the share that never fails
}

func (m *mixture) Hazard(t float64) float64 {
	_, hazard := m.sum(t, true)
	return hazard
}

func (m *mixture) CumHazard(t float64) float64 {
	cum, _ := m.sum(t, false)
	return cum
}

// sum returns H, and h if it is wanted. F and R are summed apart, so that each keeps its digits when small.
func (m *mixture) sum(t float64, wantHazard bool) (cum, hazard float64) {
	var failed, density float64
	surviving := m.never
	for k, part := range m.parts {
		partFailed, partSurviving := chances(part.CumHazard(t))
		failed += m.shares[k] * partFailed
		surviving += m.shares[k] * partSurviving
		if wantHazard && partSurviving > 0 {
			density += m.shares[k] * partSurviving * part.Hazard(t)
		}
	}
	switch {
	case failed < 0.5:
		return -math.Log1p(-failed), density / surviving
	case surviving > 1e-200:
		return -math.Log(surviving), density / surviving
	}
	return m.tail(t)
}

// chances returns F and R for a value of H.
func chances(cum float64) (failed, surviving float64) {
	if cum < 0.5 {
		failed = -math.Expm1(-cum)
		return failed, 1 - failed
	}
	surviving = math.Exp(-cum)
	return 1 - surviving, surviving
}

// tail is sum where R underflows. It takes each R_k relative to the largest: the log-sum-exp rule.
func (m *mixture) tail(t float64) (cum, hazard float64) {
	least := math.Inf(1)
	for _, part := range m.parts {
		least = min(least, part.CumHazard(t))
	}
	if math.IsInf(least, 1) { // in the end only the part with the lowest hazard is left
		hazard = math.Inf(1)
		for _, part := range m.parts {
			hazard = min(hazard, part.Hazard(t))
		}
		return least, hazard
	}
	var surviving, density float64
	for k, part := range m.parts {
		weight := m.shares[k] * math.Exp(least-part.CumHazard(t))
		if weight > 0 {
			surviving += weight
			density += weight * part.Hazard(t)
		}
	}
	return least - math.Log(surviving), density / surviving
}

func (m *mixture) Mean() float64 { return m.MeanUpTo(math.Inf(1)) }

// SD follows from the law of total variance.
func (m *mixture) SD() float64 {
	mean := m.Mean()
	if math.IsInf(mean, 1) {
		return mean
	}
	variance := 0.0
	for k, part := range m.parts {
		sd, offset := part.SD(), part.Mean()-mean
		variance += m.shares[k] * (sd*sd + offset*offset)
	}
	return math.Sqrt(variance)
}

func (m *mixture) MeanUpTo(t float64) (sum float64) {
	if m.never > 0 {
		sum = m.never * t
	}
	for k, part := range m.parts {
		sum += m.shares[k] * part.MeanUpTo(t)
	}
	return sum
}
