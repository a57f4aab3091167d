package condition

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// tighterBound is the tighter informed bound (Krale and others), in which the state becomes known two periods
// late. Its points are the one-step beliefs: those that follow an afterstate r and a reading o. An action takes
// such a belief to a mixture m of afterstates, whose future cost is at least
//
//	W(m) = Σ_o min_a Σ_r m(r)·P(o|r)·Q(b_r,o, a)   where Q(b, a) = c_a·b + γ·W(the mixture after b and a)
type tighterBound struct {
	*informedBound
	steps     [][]oneStep // [afterstate]
	costs     []float64   // [belief·actions + action]
	mixtureOf []int       // likewise
	mixtures  []sparse
	numbers   int // that all of those hold
}

// oneStep is a reading after an afterstate.
type oneStep struct {
	reading int
	chance  float64
	belief  int
}

// The tighter bound is left out if it needs more memory than this, or if its work allows too few sweeps.
const (
	maxTighterNumbers = 3_000_000
	tighterWork       = 6_000_000_000
	minTighterSweeps  = 10
)

// solveTighter raises the bound to the tighter informed bound, if that is affordable.
func (ib *informedBound) solveTighter(ctx context.Context, precision float64) {
	tb := &tighterBound{informedBound: ib}
	if !tb.build(ctx) || tighterWork/tb.sweepWork() < minTighterSweeps {
		return
	}
	actions := len(ib.actions)
	future := make([]float64, len(tb.mixtures))
	for i, mixture := range tb.mixtures {
		future[i] = mixture.dot(ib.future)
	}
	q := make([]float64, len(tb.costs))
	updateQ := func() {
		for i, cost := range tb.costs {
			q[i] = cost + ib.discount*future[tb.mixtureOf[i]]
		}
	}
	sums := ib.readingSums()
	sweep := func(next []float64) bool {
		updateQ()
		for i, mixture := range tb.mixtures {
			if interrupted(ctx, i) {
				return false
			}
			for _, e := range mixture {
				for _, step := range tb.steps[e.index] {
					sums.add(step.reading, e.weight*step.chance, q[step.belief*actions:][:actions])
				}
			}
			next[i] = sums.takeBest()
		}
		return true
	}
	ib.iterate(ctx, future, sweep, tighterWork/tb.sweepWork(), precision)
	updateQ()
	for i, steps := range tb.steps {
		bound := 0.0
		for _, step := range steps {
			bound += step.chance * floats.Min(q[step.belief*actions:][:actions])
		}
		ib.future[i] = max(ib.future[i], bound)
	}
}

// build lists the one-step beliefs and their mixtures, each once, and reports whether they all fit.
func (tb *tighterBound) build(ctx context.Context) bool {
	filter := tb.sparseFilter()
	beliefByHash := map[uint64]int{}
	mixtureByHash := map[uint64]int{}
	tb.steps = make([][]oneStep, len(tb.afterstates))
	for i, from := range tb.afterstates {
		if tb.numbers > maxTighterNumbers || preempt.Check(ctx) != nil {
			return false
		}
		for o, out := range filter.successors(sparse{{from.state, 1}}, tb.action(i)) {
			if out.chance == 0 {
				continue
			}
			key := sparseHash(out.belief)
			_, ok := beliefByHash[key]
			if !ok {
				beliefByHash[key] = len(beliefByHash)
				tb.addBelief(out.belief, mixtureByHash)
			}
			tb.steps[i] = append(tb.steps[i], oneStep{o, out.chance, beliefByHash[key]})
			tb.numbers += 3
		}
	}
	return true
}

func (tb *tighterBound) addBelief(belief sparse, mixtureByHash map[uint64]int) {
	row := slices.Clone(belief)
	for a := range tb.actions {
		for i, e := range belief {
			row[i] = entry{tb.afterstateOf[e.index][a], e.weight}
		}
		mixture := mergeEntries(row)
		key := sparseHash(mixture)
		_, ok := mixtureByHash[key]
		if !ok {
			mixtureByHash[key] = len(tb.mixtures)
			tb.mixtures = append(tb.mixtures, mixture)
			tb.numbers += 2*len(mixture) + 8
		}
		tb.costs = append(tb.costs, belief.dot(tb.actions[a].cost))
		tb.mixtureOf = append(tb.mixtureOf, mixtureByHash[key])
		tb.numbers += 3
	}
}

func (tb *tighterBound) sweepWork() (work int) {
	for _, mixture := range tb.mixtures {
		for _, e := range mixture {
			work += len(tb.steps[e.index]) * (len(tb.actions) + 8)
		}
	}
	return work
}
