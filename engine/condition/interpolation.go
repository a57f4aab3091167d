package condition

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// interpolator gives the convex-hull interpolation bound (Lovejoy; Hauskrecht). It writes a belief as a
// mixture of points. The least cost to go is concave, so the same mixture of the points' costs is never
// above the belief's own. It finds the highest by the revised simplex method, with partial pricing:
//
//	max Σ λ_i·value_i   where Σ λ_i·point_i = belief and λ ≥ 0
//
// Any feasible λ gives a bound, so stopping early costs only tightness. It holds scratch memory.
type interpolator struct {
	*beliefSet
	support      []int     // the states that the belief gives a chance
	basis        []int     // a point for each of those
	inverse      []float64 // of the basis, row after row
	weights      []float64 // λ of the basis
	duals        []float64 // by state; prohibitive outside the support
	column       []float64 // the entering point, in terms of the basis
	reducedCosts []float64
	candidates   []int // the points that are tried before all are priced again
	mixture      sparse
}

const (
	maxInterpolationPivots = 150
	maxCandidates          = 24
	prohibitiveDual        = 1e250
)

// interpolate returns the mixture, which is valid until the next call. It tries the points of warmStart first.
func (ip *interpolator) interpolate(belief, values []float64, warmStart sparse) sparse {
	ip.startAtCorners(belief, values)
	ip.candidates = ip.candidates[:0]
	for _, e := range warmStart {
		ip.candidates = append(ip.candidates, e.index)
	}
	minGain := 0.0
	for _, s := range ip.support {
		minGain = max(minGain, 1e-12*math.Abs(values[s]))
	}
	priced := false
	for pivots := 0; pivots < maxInterpolationPivots && len(ip.support) > 1; {
		entering, gain := ip.bestCandidate(values, minGain)
		if entering >= 0 && ip.pivot(entering, gain) {
			pivots++
			priced = false
			continue
		}
		if priced {
			break
		}
		ip.priceAll(values, minGain)
		priced = true
	}
	return ip.feasibleMixture(belief, ip.basis, ip.weights)
}

// startAtCorners takes the corners as the first basis.
func (ip *interpolator) startAtCorners(belief, values []float64) {
	ip.support = ip.support[:0]
	ip.weights = ip.weights[:0]
	ip.duals = ip.duals[:0]
	for s, chance := range belief {
		ip.duals = append(ip.duals, prohibitiveDual)
		if chance > 0 {
			ip.support = append(ip.support, s)
			ip.weights = append(ip.weights, chance)
			ip.duals[s] = values[s]
		}
	}
	n := len(ip.support)
	ip.basis = append(ip.basis[:0], ip.support...)
	ip.column = append(ip.column[:0], ip.weights...)
	ip.inverse = append(ip.inverse[:0], make([]float64, n*n)...)
	for r := range n {
		ip.inverse[r*n+r] = 1
	}
}

// bestCandidate returns the candidate of the largest reduced cost above minGain, or -1.
func (ip *interpolator) bestCandidate(values []float64, minGain float64) (best int, most float64) {
	best, most = -1, minGain
	for _, i := range ip.candidates {
		gain := values[i] - dot(ip.duals, ip.beliefs[i])
		if gain > most {
			best, most = i, gain
		}
	}
	return best, most
}

// priceAll takes as candidates the corners, and the best point of each block of the others.
func (ip *interpolator) priceAll(values []float64, minGain float64) {
	states := len(ip.byState)
	ip.reducedCosts = append(ip.reducedCosts[:0], values[states:]...)
	count := len(ip.reducedCosts)
	for s, dual := range ip.duals {
		floats.AddScaled(ip.reducedCosts, -dual, ip.byState[s][:count])
	}
	ip.candidates = append(ip.candidates[:0], ip.support...)
	blockSize := count/maxCandidates + 1
	for from := 0; from < count; from += blockSize {
		best, most := -1, minGain
		for i, gain := range ip.reducedCosts[from:min(from+blockSize, count)] {
			if gain > most {
				best, most = i, gain
			}
		}
		if best >= 0 {
			ip.candidates = append(ip.candidates, states+from+best)
		}
	}
}

// pivot brings a point into the basis, and reports whether the ratio test found one to leave.
func (ip *interpolator) pivot(entering int, gain float64) bool {
	n := len(ip.support)
	point := ip.beliefs[entering]
	leaving, step := -1, math.Inf(1)
	for r := range n {
		sum := 0.0
		for c, x := range ip.inverse[r*n:][:n] {
			sum += x * point[ip.support[c]]
		}
		ip.column[r] = sum
		if sum > minPivot {
			ratio := ip.weights[r] / sum
			if ratio < step || ratio == step && sum > ip.column[leaving] {
				leaving, step = r, ratio
			}
		}
	}
	if leaving < 0 {
		return false
	}
	pivotRow := ip.inverse[leaving*n:][:n]
	for c, s := range ip.support {
		pivotRow[c] /= ip.column[leaving]
		ip.duals[s] += gain * pivotRow[c]
	}
	for r, x := range ip.column {
		if r != leaving && x != 0 {
			ip.weights[r] = max(0, ip.weights[r]-step*x)
			row := ip.inverse[r*n:][:n]
			for c, y := range pivotRow {
				row[c] -= x * y
			}
		}
	}
	ip.basis[leaving] = entering
	ip.weights[leaving] = step
	return true
}

// feasibleMixture checks a mixture against the points themselves, so that the bound owes nothing to the
// pivots' rounding: it shrinks the mixture until it fits under the belief, and gives the rest to the corners.
func (ip *interpolator) feasibleMixture(belief []float64, basis []int, weights []float64) sparse {
	const tiny = 1e-14
	states := len(belief)
	ip.reducedCosts = append(ip.reducedCosts[:0], make([]float64, states)...)
	mixed := ip.reducedCosts // only its memory
	ip.mixture = ip.mixture[:0]
	for r, i := range basis {
		if i >= states && weights[r] > tiny {
			ip.mixture = append(ip.mixture, entry{i, weights[r]})
			floats.AddScaled(mixed, weights[r], ip.beliefs[i])
		}
	}
	shrink := 1.0
	for s, chance := range belief {
		if mixed[s] > chance+tiny {
			shrink = min(shrink, chance/mixed[s])
		}
	}
	for i := range ip.mixture {
		ip.mixture[i].weight *= shrink
	}
	for s, chance := range belief {
		rest := chance - shrink*mixed[s]
		if rest > tiny {
			ip.mixture = append(ip.mixture, entry{s, rest})
		}
	}
	return ip.mixture
}
