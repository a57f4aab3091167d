package condition

import "math"

// plan is a conditional plan: an action, and for each reading after it the plan to go on with.
type plan struct {
	action int
	next   []int
}

// lookahead is the one-step look-ahead, or Bellman backup, at a single belief. It holds scratch memory,
// so each goroutine needs its own.
type lookahead struct {
	*pomdp
	predicted  []float64 // the belief after an action
	joint      []float64 // of each state and a reading
	work       int       // numbers visited by evaluate
	sweepLimit int       // on the work of one evaluate
}

func (m *pomdp) lookahead() *lookahead {
	scratch := zeros(2, m.states)
	return &lookahead{pomdp: m, predicted: scratch[0], joint: scratch[1], sweepLimit: maxSweepWork}
}

// newPlan returns a plan that starts with an action, and goes on with plan 0.
func (m *pomdp) newPlan(a int) plan { return plan{a, make([]int, len(m.actions[a].sensor))} }

// valueBeforeReading is Σ_o P(o)·V(b after o), less the offset. Unless next is nil, it is given the
// vector to go on with after each reading.
func (l *lookahead) valueBeforeReading(vf *valueFunction, belief []float64, z sensor, next []int) (sum float64) {
	for o := range z {
		chance := z.joint(l.joint, belief, o)
		if chance == 0 {
			if next != nil { // no posterior exists, so take the one that a uniform prior would give
				next[o], _ = vf.bestVector(z[o])
			}
			continue
		}
		best, cost := vf.bestVector(l.joint)
		sum += cost
		if next != nil {
			next[o] = best
		}
	}
	return sum
}

// qValue is Q(b, a), less the offset: the cost of an action that is followed by the best of some vectors.
func (l *lookahead) qValue(vf *valueFunction, belief []float64, a int, next []int) float64 {
	action := &l.actions[a]
	predicted := action.predict(l.predicted, belief)
	return dot(action.cost, belief) + l.discount*l.valueBeforeReading(vf, predicted, action.sensor, next)
}

// bestPlan returns the cheapest plan for a belief. Lower bounds on the actions' Q values, unless nil,
// spare pricing most of them (action elimination).
func (l *lookahead) bestPlan(vf *valueFunction, belief []float64, qLower []float64) (best plan, least float64) {
	least = math.Inf(1)
	first := 0
	for a, cost := range qLower {
		if cost < qLower[first] {
			first = a
		}
	}
	for i := range l.actions {
		a := (first + i) % len(l.actions)
		if qLower != nil && qLower[a] >= least {
			continue
		}
		candidate := l.newPlan(a)
		cost := l.qValue(vf, belief, a, candidate.next)
		if cost < least {
			best, least = candidate, cost
		}
	}
	return best, least
}

// planVector writes into vector the alpha vector of a plan that goes on with the vectors of vf:
//
//	α(s) = c_a(s) + γ·Σ_s' T_a(s,s')·Σ_o O_a(s',o)·α_next(o)(s')
func (l *lookahead) planVector(vector []float64, vf *valueFunction, of plan) []float64 {
	action := &l.actions[of.action]
	if action.readings != nil {
		next := make([][]float64, len(of.next))
		for o, to := range of.next {
			next[o] = vf.vector(to)
		}
		return l.sparsePlanVector(vector, of.action, next)
	}
	future := l.predicted
	clear(future)
	for o, chances := range action.sensor {
		next := vf.vector(of.next[o])[:len(chances)]
		for s, chance := range chances {
			future[s] += chance * next[s]
		}
	}
	for s, row := range action.transition {
		vector[s] = action.cost[s] + l.discount*row.dot(future)
	}
	return vector
}
