package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// beliefSet is a set of beliefs, of which the first are the corners: each state for certain. It only ever
// grows at its end, so a copy is a snapshot.
type beliefSet struct {
	beliefs [][]float64
	byState [][]float64 // the same without the corners, as [state][point - states], for pricing all at once
}

func newBeliefSet(states int) beliefSet {
	p := beliefSet{zeros(states, states), make([][]float64, states)}
	for s, corner := range p.beliefs {
		corner[s] = 1
	}
	return p
}

func (p *beliefSet) add(belief []float64) {
	p.beliefs = append(p.beliefs, belief)
	for s, chance := range belief {
		p.byState[s] = append(p.byState[s], chance)
	}
}

// interpolator writes a belief as a mixture of points. The least cost to go is concave, so the same mixture of
// the points' costs is never above the belief's own. It takes the highest, by the revised simplex method:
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
	duals        []float64 // the dual solution, by state; prohibitive outside the support
	column       []float64
	reducedCosts []float64
	candidates   []int
	mixture      sparse
}

const (
	maxInterpolationPivots = 150
	maxCandidates          = 24 // points that are tried between two pricings of them all
)

// interpolate returns the mixture, which is valid until the next call. It tries the points of hint first.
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
	for pivots, priced := 0, false; pivots < maxInterpolationPivots && len(ip.support) > 1; {
		entering, gain := -1, minGain
		for _, i := range ip.candidates {
			if g := values[i] - dot(ip.duals, ip.beliefs[i]); g > gain {
				entering, gain = i, g
			}
		}
		if entering >= 0 && ip.pivot(entering, gain) {
			pivots, priced = pivots+1, false
		} else if priced {
			break
		} else {
			ip.priceAll(values, minGain)
			priced = true
		}
	}
	return ip.feasibleMixture(belief, ip.basis, ip.weights)
}

// startAtCorners starts from the corners.
func (ip *interpolator) startAtCorners(belief, values []float64) {
	ip.support, ip.weights, ip.duals = ip.support[:0], ip.weights[:0], ip.duals[:0]
	for s, chance := range belief {
		ip.duals = append(ip.duals, 1e250)
		if chance > 0 {
			ip.support, ip.weights, ip.duals[s] = append(ip.support, s), append(ip.weights, chance), values[s]
		}
	}
	n := len(ip.support)
	ip.basis, ip.column = append(ip.basis[:0], ip.support...), append(ip.column[:0], ip.weights...)
	ip.inverse = append(ip.inverse[:0], make([]float64, n*n)...)
	for r := range n {
		ip.inverse[r*n+r] = 1
	}
}

// priceAll fills the short list with the corners, and the best point of each stretch of the others.
func (ip *interpolator) priceAll(values []float64, minGain float64) {
	states := len(ip.byState)
	ip.reducedCosts = append(ip.reducedCosts[:0], values[states:]...)
	for s, price := range ip.duals {
		floats.AddScaled(ip.reducedCosts, -price, ip.byState[s][:len(ip.reducedCosts)])
	}
	ip.candidates = append(ip.candidates[:0], ip.support...)
	for from, blockSize := 0, len(ip.reducedCosts)/maxCandidates+1; from < len(ip.reducedCosts); from += blockSize {
		best, most := -1, minGain
		for i, gain := range ip.reducedCosts[from:min(from+blockSize, len(ip.reducedCosts))] {
			if gain > most {
				best, most = i, gain
			}
		}
		if best >= 0 {
			ip.candidates = append(ip.candidates, states+from+best)
		}
	}
}

func (ip *interpolator) pivot(entering int, gain float64) bool {
	n, point := len(ip.support), ip.beliefs[entering]
	leaving, step := -1, math.Inf(1)
	for r := range n {
		sum := 0.0
		for c, x := range ip.inverse[r*n:][:n] {
			sum += x * point[ip.support[c]]
		}
		ip.column[r] = sum
		if sum > minPivot {
			if ratio := ip.weights[r] / sum; ratio < step || ratio == step && sum > ip.column[leaving] {
				leaving, step = r, ratio
			}
		}
	}
	if leaving < 0 {
		return false
	}
	out := ip.inverse[leaving*n:][:n]
	for c, s := range ip.support {
		out[c] /= ip.column[leaving]
		ip.duals[s] += gain * out[c]
	}
	for r, x := range ip.column {
		if r != leaving && x != 0 {
			ip.weights[r] = max(0, ip.weights[r]-step*x)
			row := ip.inverse[r*n:][:n]
			for c, y := range out {
				row[c] -= x * y
			}
		}
	}
	ip.basis[leaving], ip.weights[leaving] = entering, step
	return true
}

// feasibleMixture checks a mixture against the points themselves, so that the bound owes nothing to the pivots'
// rounding: it shrinks the mixture until it fits under the belief, and gives the rest to the corners.
func (ip *interpolator) feasibleMixture(belief []float64, basis []int, weights []float64) sparse {
	const dust = 1e-14
	states := len(belief)
	ip.reducedCosts = append(ip.reducedCosts[:0], make([]float64, states)...)
	made := ip.reducedCosts
	ip.mixture = ip.mixture[:0]
	for r, i := range basis {
		if i >= states && weights[r] > dust {
			ip.mixture = append(ip.mixture, entry{i, weights[r]})
			floats.AddScaled(made, weights[r], ip.beliefs[i])
		}
	}
	shrink := 1.0
	for s, chance := range belief {
		if made[s] > chance+dust {
			shrink = min(shrink, chance/made[s])
		}
	}
	for i := range ip.mixture {
		ip.mixture[i].weight *= shrink
	}
	for s, chance := range belief {
		if rest := chance - shrink*made[s]; rest > dust {
			ip.mixture = append(ip.mixture, entry{s, rest})
		}
	}
	return ip.mixture
}

// lowerBound is a snapshot of the costs that no policy can beat.
type lowerBound struct {
	beliefSet
	values [][]float64 // [periods left][point]
	exact  int         // the periods left up to which the policy is exact
}

func (lb *lowerBound) value(left int, belief []float64) float64 {
	b := interpolator{beliefSet: &lb.beliefSet}
	return b.interpolate(belief, lb.values[left], nil).dot(lb.values[left])
}

// mergeEntries adds up the entries that share a place.
func mergeEntries(row sparse) sparse {
	slices.SortStableFunc(row, func(a, b entry) int { return a.index - b.index })
	out := row[:0]
	for _, e := range row {
		if last := len(out) - 1; last >= 0 && out[last].index == e.index {
			out[last].weight += e.weight
		} else {
			out = append(out, e)
		}
	}
	return slices.Clone(out)
}
