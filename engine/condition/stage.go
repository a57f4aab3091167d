package condition

import "math"

// stage is the cost to go with some periods left: the lower envelope of a set of vectors, plus a
// constant. Each vector is the cost, from each state, of one plan for those periods.
type stage struct {
	states  int
	costs   []float64 // the vectors, end to end
	actions []int     // that each plan starts with
	offset  float64
}

// lastStage has no periods left.
func (m *machine) lastStage() stage {
	return stage{states: m.states, costs: make([]float64, m.states), actions: []int{0}}
}

func (g *stage) size() int { return len(g.actions) }

func (g *stage) vector(i int) []float64 { return g.costs[i*g.states:][:g.states] }

func (g *stage) add(cost []float64, action int) {
	g.costs, g.actions = append(g.costs, cost...), append(g.actions, action)
}

// reach is the size of the largest cost to go from a state that is certain.
func (g *stage) reach() (size float64) {
	for s := range g.states {
		least := math.Inf(1)
		for i := range g.size() {
			least = min(least, g.vector(i)[s])
		}
		size = max(size, math.Abs(least))
	}
	return size
}

// lowest finds the vector of least cost at a belief, which need not sum to 1. The cost leaves out the offset.
func (g *stage) lowest(belief []float64) (best int, least float64) {
	least = math.Inf(1)
	n, i := len(belief), 0
	for ; i+4 <= g.size(); i += 4 { // four sums at once keep the processor busy
		u, v, w, x := g.costs[i*n:][:n], g.costs[(i+1)*n:][:n], g.costs[(i+2)*n:][:n], g.costs[(i+3)*n:][:n]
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
	for ; i < g.size(); i++ {
		if cost := dot(belief, g.vector(i)); cost < least {
			best, least = i, cost
		}
	}
	return best, least
}

// at is the cost to go at a belief that sums to 1.
func (g *stage) at(belief []float64) float64 {
	_, cost := g.lowest(belief)
	return cost + g.offset
}

// plan is an action, and for each reading after it the plan to go on with.
type plan struct {
	action int
	next   []int
}

// planner prices plans one step ahead. It holds scratch memory, so each goroutine needs its own.
type planner struct {
	*machine
	ahead, part []float64
	work        int // numbers visited by evaluate
}

func (m *machine) planner() *planner {
	scratch := zeros(2, m.states)
	return &planner{machine: m, ahead: scratch[0], part: scratch[1]}
}

// beforeReading is the cost, less the offset, of a stage whose reading is still to come. Unless next is
// nil, it takes the vector to go on with after each reading.
func (p *planner) beforeReading(g *stage, belief []float64, z sensor, next []int) (sum float64) {
	for o := range z {
		chance, at := z.split(p.part, belief, o), p.part
		if chance == 0 && next == nil {
			continue
		} else if chance == 0 { // no belief follows, so take the reading at its word
			at = z[o]
		}
		best, cost := g.lowest(at)
		if chance > 0 {
			sum += cost
		}
		if next != nil {
			next[o] = best
		}
	}
	return sum
}

// price is the cost, less the offset, of an action that is followed by the best of a stage.
func (p *planner) price(g *stage, belief []float64, a int, next []int) float64 {
	action := &p.actions[a]
	return dot(action.cost, belief) + p.discount*p.beforeReading(g, action.predict(p.ahead, belief), action.sensor, next)
}

// best returns the cheapest plan for a belief. Floor, unless nil, gives a cost that an action cannot
// beat, which spares pricing most of them.
func (p *planner) best(g *stage, belief []float64, floor []float64) (best plan, least float64) {
	least = math.Inf(1)
	first := 0
	for a, cost := range floor {
		if cost < floor[first] {
			first = a
		}
	}
	for i := range p.actions {
		if a := (first + i) % len(p.actions); floor == nil || floor[a] < least {
			next := make([]int, len(p.actions[a].sensor))
			if cost := p.price(g, belief, a, next); cost < least {
				best, least = plan{a, next}, cost
			}
		}
	}
	return best, least
}

// cost writes into vector a plan's cost from each state, where it goes on with the vectors of a stage.
func (p *planner) cost(vector []float64, g *stage, of plan) []float64 {
	action, ahead := &p.actions[of.action], p.ahead
	clear(ahead)
	for o, chances := range action.sensor {
		next := g.vector(of.next[o])[:len(chances)]
		for s, chance := range chances {
			ahead[s] += chance * next[s]
		}
	}
	for s, row := range action.transition {
		vector[s] = action.cost[s] + p.discount*row.dot(ahead)
	}
	return vector
}
