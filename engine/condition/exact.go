package condition

import (
	"context"
	"math"

	"overhaul/model/preempt"
)

// incrementalPruning returns the vectors for one period more than next, by incremental pruning, or nil if that
// takes more work than the pruner's limit:
//
//	V(b) = min_a [ c_a·b + Σ_o min_α γ·Σ_s,s' b(s)·T_a(s,s')·O_a(s',o)·α(s') ]
func (m *pomdp) incrementalPruning(ctx context.Context, p *pruner, next valueFunction) []alphaVector {
	var all []alphaVector
	affordable := func(numbers int) bool {
		p.work += 8 * numbers
		return p.work <= p.limit && preempt.Check(ctx) == nil
	}
	for a := range m.actions {
		action := &m.actions[a]
		sum := []alphaVector{{cost: action.cost, action: a}}
		for _, chances := range action.sensor {
			if !affordable(next.size() * m.states * (1 + len(action.transition[0])/8)) {
				return nil
			}
			projected := p.prune(ctx, m.project(next, action, chances))
			if !affordable(len(sum) * len(projected) * m.states) {
				return nil
			}
			// Adding one vector to each of a pruned set leaves it pruned.
			shifted := len(sum) == 1 || len(projected) == 1
			sum = crossSum(sum, projected)
			if !shifted {
				sum = p.prune(ctx, sum)
			}
		}
		all = append(all, sum...)
	}
	all = p.prune(ctx, all)
	if !affordable(0) {
		return nil
	}
	return all
}

// project returns each vector's share of the cost that follows an action and then one reading.
func (m *pomdp) project(next valueFunction, action *action, chances []float64) []alphaVector {
	set, seen := newVectors(next.size(), m.states), make([]float64, m.states)
	for i := range set {
		for s, cost := range next.vector(i) {
			seen[s] = m.discount * chances[s] * cost
		}
		for s, row := range action.transition {
			set[i].cost[s] = row.dot(seen)
		}
	}
	return set
}

// crossSum adds every vector of one set to every vector of another. The action is the first set's.
func crossSum(first, second []alphaVector) []alphaVector {
	set := newVectors(len(first)*len(second), len(first[0].cost))
	for i, a := range first {
		for j, b := range second {
			sum := &set[i*len(second)+j]
			sum.action = a.action
			for s, cost := range a.cost {
				sum.cost[s] = cost + b.cost[s]
			}
		}
	}
	return set
}

func newVectors(size, states int) []alphaVector {
	set, numbers := make([]alphaVector, size), make([]float64, size*states)
	for i := range set {
		set[i].cost = numbers[i*states:][:states:states]
	}
	return set
}

// The work that exact solving may take, counted in numbers visited. A few hundred million go by in a second.
const (
	exactWork           = 60_000_000
	infiniteHorizonWork = 5_000_000 // for an infinite horizon, where a set that has not settled by then seldom does
	firstPeriodWork     = 1_000_000 // for the first period, whose set no other depends on

	// rounding is the share of a cost under which a difference counts as none.
	rounding = 1e-11
)

// solveExactly returns the stages from 0 periods left for as long as they are cheap, and whether that
// is all that an exact policy needs. For an infinite horizon that is one. A finite one can do without
// the largest, of its first period, since a look one step ahead prices any belief there exactly.
func (m *pomdp) solveExactly(ctx context.Context, budget int) (stages []valueFunction, whole bool) {
	stages = []valueFunction{m.terminalValue()}
	p, grain := pruner{}, m.smallestCost()
	for done := 0; done != m.horizon || done == 0; done++ {
		// Sets seldom shrink, so a stage may take only its share of the work that is left.
		left := m.periods() - float64(done)
		p.limit = p.work + firstPeriodWork
		if left > 1 {
			p.limit = p.work + (budget-p.work)/int(min(left-1, 24))
		}
		last := stages[done]
		set := m.incrementalPruning(ctx, &p, last)
		if set == nil {
			return stages, left == 1
		}
		next := valueFunction{states: m.states, costs: make([]float64, 0, len(set)*m.states), actions: make([]int, 0, len(set))}
		for _, a := range set {
			next.add(a.cost, a.action)
		}
		// Beside a penalty that dwarfs the other costs, pruning cannot tell those apart.
		size := max(next.largestCornerValue(), grain)
		if p.largestSlack > 1e-7*size {
			return stages, left == 1
		}
		stages, p.work = append(stages, next), p.work+2000
		if next.size() != last.size() || left == 1 {
			continue
		}
		p.work += next.size() * len(next.costs)
		// If low ≤ V(k+1) - V(k) ≤ high everywhere, then γ·low ≤ V(k+2) - V(k+1) ≤ γ·high, and so on.
		low, high := -maxIncrease(next, last), maxIncrease(last, next)
		rest := m.discount * m.discountedPeriods(left-1)
		if (high-low)*rest <= rounding*(size+math.Abs(high)*rest) || high-low <= 2e-15*size {
			return m.extrapolate(stages, (low+high)/2), true
		}
	}
	return stages, true
}

// maxIncrease returns a number that to(b) - from(b) exceeds at no belief.
func maxIncrease(from, to valueFunction) float64 {
	most := math.Inf(-1)
	for i := range from.size() {
		least := math.Inf(1)
		for j := range to.size() {
			least = min(least, maxDifference(to.vector(j), from.vector(i)))
		}
		most = max(most, least)
	}
	return most
}

// maxDifference is the most by which a is above b in any state.
func maxDifference(a, b []float64) float64 {
	most := math.Inf(-1)
	for s, x := range a {
		x -= b[s]
		if x > most {
			most = x
		}
	}
	return most
}

// extrapolate completes the stages once V(k+1) = V(k) + step, for then V(k+2) = V(k+1) + γ·step.
func (m *pomdp) extrapolate(stages []valueFunction, step float64) []valueFunction {
	next := stages[len(stages)-1]
	if m.horizon == 0 {
		next.offset = step * m.discount / (1 - m.discount)
		return []valueFunction{next}
	}
	for len(stages) <= m.horizon {
		step *= m.discount
		next.offset += step
		stages = append(stages, next)
	}
	return stages
}
