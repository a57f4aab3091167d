package condition

import (
	"context"
	"math"
	"slices"
)

// pruneSlack is the share of the vectors' spread by which one must undercut the rest to be kept.
const pruneSlack = 1e-11

// alphaVector is the cost, from each state, of one plan for the remaining periods.
type alphaVector struct {
	cost   []float64
	action int // the plan's first
}

// pruner is Lark's filter (White and Lark): it drops the vectors that are best at no belief. A linear program
// looks for a witness belief where a candidate undercuts those kept so far. It reuses its memory.
type pruner struct {
	envelope
	largestSlack float64   // the most, in cost, that a vector was allowed to undercut the rest and still go
	limit        int       // of work
	minimum      []float64 // of the set, in each state
	numbers      []float64 // of the candidates, end to end
	waiting      []candidate
}

// candidate is a vector moved and scaled into [0, 1], which changes no comparison.
type candidate struct {
	scaled []float64
	index  int
}

// prune returns the vectors of set that are best somewhere. If ctx ends or the work passes its
// limit, the answer is incomplete.
func (p *pruner) prune(ctx context.Context, set []alphaVector) []alphaVector {
	if len(set) < 2 {
		return set
	}
	slack := p.load(set)
	kept := make([]alphaVector, 0, min(len(set), 16))
	keepBestAt := func(belief []float64) {
		i := p.bestAt(belief)
		p.work += len(p.waiting) * p.states
		best := p.waiting[i]
		if !p.dominated(best.scaled, slack) { // a witness that owes to rounding may show a duplicate
			p.add(best.scaled)
			kept = append(kept, set[best.index])
		}
		p.waiting = slices.Delete(p.waiting, i, i+1)
	}
	clear(p.belief)
	p.belief[0] = 1
	keepBestAt(p.belief)
	for round := 0; len(p.waiting) > 0 && p.work <= p.limit && !interrupted(ctx, round); round++ {
		last := len(p.waiting) - 1
		p.work += 2*len(p.vectors) + 8*p.states
		w := p.waiting[last].scaled
		if !p.dominated(w, slack) {
			belief := p.witness(w, slack)
			if belief != nil {
				keepBestAt(belief)
				continue
			}
		}
		p.waiting = p.waiting[:last]
	}
	return kept
}

// load scales the set into p.waiting, and returns the slack in that scale: pruneSlack, or the rounding
// of the costs themselves if that is more.
func (p *pruner) load(set []alphaVector) float64 {
	n := len(set[0].cost)
	p.reset(n)
	p.minimum = append(p.minimum[:0], set[0].cost...)
	for _, a := range set {
		for s, cost := range a.cost {
			if cost < p.minimum[s] {
				p.minimum[s] = cost
			}
		}
	}
	spread := 1e-300
	p.numbers = slices.Grow(p.numbers[:0], n*len(set))
	for _, a := range set {
		for s, cost := range a.cost {
			above := cost - p.minimum[s]
			p.numbers = append(p.numbers, above)
			if above > spread {
				spread = above
			}
		}
	}
	size := 0.0
	for _, low := range p.minimum {
		size = max(size, math.Abs(low))
	}
	scale := 1 / spread
	for i := range p.numbers {
		p.numbers[i] *= scale
	}
	p.waiting = p.waiting[:0]
	for i := range set {
		p.waiting = append(p.waiting, candidate{p.numbers[i*n:][:n], i})
	}
	slack := min(1, max(pruneSlack, 4e-15*size/spread))
	p.largestSlack = max(p.largestSlack, slack*spread)
	return slack
}

// dominated is the test of pointwise dominance: whether one kept vector is as low as w in every state.
func (p *pruner) dominated(w []float64, slack float64) bool {
next:
	for _, u := range p.vectors {
		for s, cost := range u {
			if cost > w[s]+slack {
				continue next
			}
		}
		return true
	}
	return false
}

// bestAt finds the waiting vector that is lowest at a belief. Ties go to the first in dictionary
// order, which is best on one side of the belief too.
func (p *pruner) bestAt(belief []float64) int {
	best, least := 0, math.Inf(1)
	for i, c := range p.waiting {
		cost := dot(c.scaled, belief)
		if cost < least-1e-14 || cost <= least+1e-14 && slices.Compare(c.scaled, p.waiting[best].scaled) < 0 {
			best, least = i, cost
		}
	}
	return best
}
