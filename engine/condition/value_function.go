package condition

import "math"

// valueFunction is the cost to go with some periods left, which is piecewise linear and concave
// (Smallwood and Sondik): V(b) = offset + min_α α·b. Each alpha vector α is the cost, from each state,
// of one conditional plan for those periods.
type valueFunction struct {
	states  int
	costs   []float64 // the vectors, end to end
	actions []int     // that each plan starts with
	offset  float64
}

// newValueFunction returns some vectors of zeros.
func newValueFunction(size, states int) valueFunction {
	return valueFunction{states: states, costs: make([]float64, size*states), actions: make([]int, size)}
}

// terminalValue is the value function with no periods left.
func (m *pomdp) terminalValue() valueFunction { return newValueFunction(1, m.states) }

func (vf *valueFunction) size() int { return len(vf.actions) }

func (vf *valueFunction) vector(i int) []float64 { return vf.costs[i*vf.states:][:vf.states] }

func (vf *valueFunction) add(cost []float64, action int) {
	vf.costs = append(vf.costs, cost...)
	vf.actions = append(vf.actions, action)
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
	if vf.states >= largeModel && vf.size() >= 16 { // enough to repay listing the belief
		return sparseOf(belief).leastDot(vf.size(), vf.vector)
	}
	least = math.Inf(1)
	n := len(belief)
	i := 0
	for ; i+4 <= vf.size(); i += 4 { // four sums at once keep the processor busy
		u, v, w, x := vf.costs[i*n:][:n], vf.costs[(i+1)*n:][:n], vf.costs[(i+2)*n:][:n], vf.costs[(i+3)*n:][:n]
		var a, b, c, d float64
		for s, p := range belief {
			a += p * u[s]
			b += p * v[s]
			c += p * w[s]
			d += p * x[s]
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
		cost := dot(belief, vf.vector(i))
		if cost < least {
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

// maxIncrease returns a number that to(b) - from(b) exceeds at no belief. It leaves out the offsets.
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
