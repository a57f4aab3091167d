package condition

import "math"

// valueFunction is the cost to go with some periods left: the lower envelope of a set of vectors, plus a
// constant. Each vector is the cost, from each state, of one plan for those periods.
type valueFunction struct {
	states  int
	costs   []float64 // the vectors, end to end
	actions []int     // that each plan starts with
	offset  float64
}

// terminalValue has no periods left.
func (m *pomdp) terminalValue() valueFunction {
	return valueFunction{states: m.states, costs: make([]float64, m.states), actions: []int{0}}
}

func (vf *valueFunction) size() int { return len(vf.actions) }

func (vf *valueFunction) vector(i int) []float64 { return vf.costs[i*vf.states:][:vf.states] }

func (vf *valueFunction) add(cost []float64, action int) {
	vf.costs, vf.actions = append(vf.costs, cost...), append(vf.actions, action)
}

// largestCornerValue is the size of the largest cost to go from a state that is certain.
func (vf *valueFunction) largestCornerValue() (size float64) {
	for s := range vf.states {
		least := math.Inf(1)
		for i := range vf.size() {
			least = min(least, vf.vector(i)[s])
		}
		size = max(size, math.Abs(least))
	}
	return size
}

// bestVector finds the vector of least cost at a belief, which need not sum to 1. The cost leaves out the offset.
func (vf *valueFunction) bestVector(belief []float64) (best int, least float64) {
	least = math.Inf(1)
	n, i := len(belief), 0
	for ; i+4 <= vf.size(); i += 4 { // four sums at once keep the processor busy
		u, v, w, x := vf.costs[i*n:][:n], vf.costs[(i+1)*n:][:n], vf.costs[(i+2)*n:][:n], vf.costs[(i+3)*n:][:n]
		var a, b, c, d float64
		for s, p := range belief {
			a, b, c, d = a+p*u[s], b+p*v[s], c+p*w[s], d+p*x[s]
		}
		if a < least || b < least || c < least || d < least {
			for j, cost := range [...]float64{a, b, c, d} {
				if cost < least {
					best, least = i+j, cost
				}
			}
		}
	}
	for ; i < vf.size(); i++ {
		if cost := dot(belief, vf.vector(i)); cost < least {
			best, least = i, cost
		}
	}
	return best, least
}

// value is the cost to go at a belief that sums to 1.
func (vf *valueFunction) value(belief []float64) float64 {
	_, cost := vf.bestVector(belief)
	return cost + vf.offset
}

// plan is an action, and for each reading after it the plan to go on with.
type plan struct {
	action int
	next   []int
}

// lookahead prices plans one step ahead. It holds scratch memory, so each goroutine needs its own.
type lookahead struct {
	*pomdp
	predicted, joint []float64
	work             int // numbers visited by evaluate
}

func (m *pomdp) lookahead() *lookahead {
	scratch := zeros(2, m.states)
	return &lookahead{pomdp: m, predicted: scratch[0], joint: scratch[1]}
}

// valueBeforeReading is the cost, less the offset, of a stage whose reading is still to come. Unless next is
// nil, it takes the vector to go on with after each reading.
func (l *lookahead) valueBeforeReading(vf *valueFunction, belief []float64, z sensor, next []int) (sum float64) {
	for o := range z {
		chance, at := z.joint(l.joint, belief, o), l.joint
		if chance == 0 && next == nil {
			continue
		} else if chance == 0 { // no belief follows, so take the reading at its word
			at = z[o]
		}
		best, cost := vf.bestVector(at)
		if chance > 0 {
			sum += cost
		}
		if next != nil {
			next[o] = best
		}
	}
	return sum
}

// qValue is the cost, less the offset, of an action that is followed by the best of a stage.
func (l *lookahead) qValue(vf *valueFunction, belief []float64, a int, next []int) float64 {
	action := &l.actions[a]
	return dot(action.cost, belief) + l.discount*l.valueBeforeReading(vf, action.predict(l.predicted, belief), action.sensor, next)
}

// bestPlan returns the cheapest plan for a belief. Floor, unless nil, gives a cost that an action cannot
// beat, which spares pricing most of them.
func (l *lookahead) bestPlan(vf *valueFunction, belief []float64, qLower []float64) (best plan, least float64) {
	least = math.Inf(1)
	first := 0
	for a, cost := range qLower {
		if cost < qLower[first] {
			first = a
		}
	}
	for i := range l.actions {
		if a := (first + i) % len(l.actions); qLower == nil || qLower[a] < least {
			next := make([]int, len(l.actions[a].sensor))
			if cost := l.qValue(vf, belief, a, next); cost < least {
				best, least = plan{a, next}, cost
			}
		}
	}
	return best, least
}

// planVector writes into vector a plan's cost from each state, where it goes on with the vectors of a stage.
func (l *lookahead) planVector(vector []float64, vf *valueFunction, of plan) []float64 {
	action, predicted := &l.actions[of.action], l.predicted
	clear(predicted)
	for o, chances := range action.sensor {
		next := vf.vector(of.next[o])[:len(chances)]
		for s, chance := range chances {
			predicted[s] += chance * next[s]
		}
	}
	for s, row := range action.transition {
		vector[s] = action.cost[s] + l.discount*row.dot(predicted)
	}
	return vector
}
