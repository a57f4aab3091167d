package condition

import (
	"context"
	"math"

	"overhaul/model/preempt"
)

// The work that exact solving may take, counted in numbers visited. A few hundred million go by in a second.
const (
	exactWork           = 60_000_000
	infiniteHorizonWork = 5_000_000 // a set that has not converged by then seldom does
	firstPeriodWork     = 1_000_000 // no other set depends on the first period's

	// rounding is the share of a cost under which a difference counts as none.
	rounding = 1e-11
)

// solveExactly is exact value iteration. It returns the value functions from 0 periods left for as long
// as they are cheap, and whether that is all that an exact policy needs. For an infinite horizon that is
// one. A finite one can do without the largest, of its first period, since a look one step ahead prices
// any belief there exactly.
func (m *pomdp) solveExactly(ctx context.Context, budget int) (stages []valueFunction, whole bool) {
	stages = []valueFunction{m.terminalValue()}
	smallestCost := m.smallestCost()
	var p pruner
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
		next := valueFunctionOf(set)
		// Beside a penalty that dwarfs the other costs, pruning cannot tell those apart.
		size := max(next.largestCornerValue(), smallestCost)
		if p.largestSlack > 1e-7*size {
			return stages, left == 1
		}
		stages = append(stages, next)
		p.work += 2000
		if next.size() != last.size() || left == 1 {
			continue
		}
		p.work += next.size() * len(next.costs)
		// MacQueen's bounds: if low ≤ V(k+1) - V(k) ≤ high everywhere, then γ·low ≤ V(k+2) - V(k+1) ≤ γ·high.
		low, high := -maxIncrease(next, last), maxIncrease(last, next)
		if m.averaged() {
			// The offset holds the gain, until exactPolicy takes it.
			if high-low <= rounding*max(math.Abs(high), smallestCost) || high-low <= 2e-15*size {
				next.offset = (low + high) / 2
				return []valueFunction{next}, true
			}
			continue
		}
		rest := m.discount * m.discountedPeriods(left-1)
		if (high-low)*rest <= rounding*(size+math.Abs(high)*rest) || high-low <= 2e-15*size {
			return m.extrapolate(stages, (low+high)/2), true
		}
	}
	return stages, true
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

// incrementalPruning is the exact backup of Cassandra, Littman and Zhang. It returns the vectors for one
// period more than next, or nil if that takes more work than the pruner's limit:
//
//	V(b) = min_a [ c_a·b + Σ_o min_α γ·Σ_s,s' b(s)·T_a(s,s')·O_a(s',o)·α(s') ]
func (m *pomdp) incrementalPruning(ctx context.Context, p *pruner, next valueFunction) []alphaVector {
	var all []alphaVector
	affordable := func(numbers int) bool {
		p.work += 8 * numbers
		if p.work > p.limit || preempt.Check(ctx) != nil {
			return false
		}
		return claimNumbers(ctx, 2*numbers) == nil // pruning copies them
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
	set := newVectors(next.size(), m.states)
	weighted := make([]float64, m.states)
	for i := range set {
		for s, cost := range next.vector(i) {
			weighted[s] = m.discount * chances[s] * cost
		}
		for s, row := range action.transition {
			set[i].cost[s] = row.dot(weighted)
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
	set := make([]alphaVector, size)
	numbers := make([]float64, size*states)
	for i := range set {
		set[i].cost = numbers[i*states:][:states:states]
	}
	return set
}

func valueFunctionOf(set []alphaVector) valueFunction {
	vf := newValueFunction(len(set), len(set[0].cost))
	for i, alpha := range set {
		copy(vf.vector(i), alpha.cost)
		vf.actions[i] = alpha.action
	}
	return vf
}
