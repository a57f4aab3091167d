package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// points is a set of beliefs, of which the first are the corners: each state for certain. It only ever
// grows at its end, so a copy is a snapshot.
type points struct {
	beliefs [][]float64
	byState [][]float64 // the same without the corners, as [state][point - states], for pricing all at once
}

func newPoints(states int) points {
	p := points{zeros(states, states), make([][]float64, states)}
	for s, corner := range p.beliefs {
		corner[s] = 1
	}
	return p
}

func (p *points) add(belief []float64) {
	p.beliefs = append(p.beliefs, belief)
	for s, chance := range belief {
		p.byState[s] = append(p.byState[s], chance)
	}
}

// blender writes a belief as a mixture of points. The least cost to go is concave, so the same mixture of
// the points' costs is never above the belief's own. It takes the highest, by the revised simplex method:
//
//	max Σ λ_i·value_i   where Σ λ_i·point_i = belief and λ ≥ 0
//
// Any feasible λ gives a bound, so stopping early costs only tightness. It holds scratch memory.
type blender struct {
	*points
	support []int     // the states that the belief gives a chance
	basis   []int     // a point for each of those
	inverse []float64 // of the basis, row after row
	shares  []float64 // λ of the basis
	prices  []float64 // the dual solution, by state; prohibitive outside the support
	column  []float64
	gains   []float64
	short   []int
	mixture sparse
}

const (
	maxBlendPivots = 150
	shortList      = 24 // points that are tried between two pricings of them all
)

// blend returns the mixture, which is valid until the next call. It tries the points of hint first.
func (b *blender) blend(belief, values []float64, hint sparse) sparse {
	b.begin(belief, values)
	b.short = b.short[:0]
	for _, e := range hint {
		b.short = append(b.short, e.at)
	}
	enough := 0.0
	for _, s := range b.support {
		enough = max(enough, 1e-12*math.Abs(values[s]))
	}
	for pivots, priced := 0, false; pivots < maxBlendPivots && len(b.support) > 1; {
		entering, gain := -1, enough
		for _, i := range b.short {
			if g := values[i] - dot(b.prices, b.beliefs[i]); g > gain {
				entering, gain = i, g
			}
		}
		if entering >= 0 && b.pivot(entering, gain) {
			pivots, priced = pivots+1, false
		} else if priced {
			break
		} else {
			b.priceAll(values, enough)
			priced = true
		}
	}
	return b.fitted(belief, b.basis, b.shares)
}

// begin starts from the corners.
func (b *blender) begin(belief, values []float64) {
	b.support, b.shares, b.prices = b.support[:0], b.shares[:0], b.prices[:0]
	for s, chance := range belief {
		b.prices = append(b.prices, 1e250)
		if chance > 0 {
			b.support, b.shares, b.prices[s] = append(b.support, s), append(b.shares, chance), values[s]
		}
	}
	n := len(b.support)
	b.basis, b.column = append(b.basis[:0], b.support...), append(b.column[:0], b.shares...)
	b.inverse = append(b.inverse[:0], make([]float64, n*n)...)
	for r := range n {
		b.inverse[r*n+r] = 1
	}
}

// priceAll fills the short list with the corners, and the best point of each stretch of the others.
func (b *blender) priceAll(values []float64, enough float64) {
	states := len(b.byState)
	b.gains = append(b.gains[:0], values[states:]...)
	for s, price := range b.prices {
		floats.AddScaled(b.gains, -price, b.byState[s][:len(b.gains)])
	}
	b.short = append(b.short[:0], b.support...)
	for from, stretch := 0, len(b.gains)/shortList+1; from < len(b.gains); from += stretch {
		best, most := -1, enough
		for i, gain := range b.gains[from:min(from+stretch, len(b.gains))] {
			if gain > most {
				best, most = i, gain
			}
		}
		if best >= 0 {
			b.short = append(b.short, states+from+best)
		}
	}
}

func (b *blender) pivot(entering int, gain float64) bool {
	n, point := len(b.support), b.beliefs[entering]
	leaving, step := -1, math.Inf(1)
	for r := range n {
		sum := 0.0
		for c, x := range b.inverse[r*n:][:n] {
			sum += x * point[b.support[c]]
		}
		b.column[r] = sum
		if sum > pivotFloor {
			if room := b.shares[r] / sum; room < step || room == step && sum > b.column[leaving] {
				leaving, step = r, room
			}
		}
	}
	if leaving < 0 {
		return false
	}
	out := b.inverse[leaving*n:][:n]
	for c, s := range b.support {
		out[c] /= b.column[leaving]
		b.prices[s] += gain * out[c]
	}
	for r, x := range b.column {
		if r != leaving && x != 0 {
			b.shares[r] = max(0, b.shares[r]-step*x)
			row := b.inverse[r*n:][:n]
			for c, y := range out {
				row[c] -= x * y
			}
		}
	}
	b.basis[leaving], b.shares[leaving] = entering, step
	return true
}

// fitted checks a mixture against the points themselves, so that the bound owes nothing to the pivots'
// rounding: it shrinks the mixture until it fits under the belief, and gives the rest to the corners.
func (b *blender) fitted(belief []float64, basis []int, shares []float64) sparse {
	const dust = 1e-14
	states := len(belief)
	b.gains = append(b.gains[:0], make([]float64, states)...)
	made := b.gains
	b.mixture = b.mixture[:0]
	for r, i := range basis {
		if i >= states && shares[r] > dust {
			b.mixture = append(b.mixture, entry{i, shares[r]})
			floats.AddScaled(made, shares[r], b.beliefs[i])
		}
	}
	shrink := 1.0
	for s, chance := range belief {
		if made[s] > chance+dust {
			shrink = min(shrink, chance/made[s])
		}
	}
	for i := range b.mixture {
		b.mixture[i].weight *= shrink
	}
	for s, chance := range belief {
		if rest := chance - shrink*made[s]; rest > dust {
			b.mixture = append(b.mixture, entry{s, rest})
		}
	}
	return b.mixture
}

// floor is a snapshot of the costs that no policy can beat.
type floor struct {
	points
	values [][]float64 // [periods left][point]
	exact  int         // the periods left up to which the policy is exact
}

func (f *floor) at(left int, belief []float64) float64 {
	b := blender{points: &f.points}
	return b.blend(belief, f.values[left], nil).dot(f.values[left])
}

// merged adds up the entries that share a place.
func merged(row sparse) sparse {
	slices.SortStableFunc(row, func(a, b entry) int { return a.at - b.at })
	out := row[:0]
	for _, e := range row {
		if last := len(out) - 1; last >= 0 && out[last].at == e.at {
			out[last].weight += e.weight
		} else {
			out = append(out, e)
		}
	}
	return slices.Clone(out)
}
