package condition

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// relaxation is an easier problem, whose cost lies below the true one. After each reading an oracle who
// sees the true state gives a hint, which moves the belief to one of a set of points. That is a plain
// Markov decision process on the points, and the closer they lie, the less the hints give away.
type relaxation struct {
	*pomdp
	beliefSet
	pointByHash map[uint64]int  // of the points, by fingerprint
	exact       []valueFunction // the last periods, which need no bound
	roots       sparse          // the points that the plan can start from, half each with and without the first reading

	costs      []float64   // [point·actions + action]
	successors []sparse    // likewise: the chance of each point next
	values     [][]float64 // [periods left][point]; an infinite horizon has one row

	// A long horizon is looked at through a few samples, each of which stands for the periods near it.
	samples   []int       // periods left
	meanValue []float64   // [point]: a small share of its mean value over the samples
	occupancy [][]float64 // [sample][point·actions + action], discounted, under the relaxation's best policy
}

func newRelaxation(m *pomdp, exact []valueFunction) *relaxation {
	r := &relaxation{pomdp: m, beliefSet: newBeliefSet(m.states), pointByHash: map[uint64]int{}, exact: exact, samples: []int{0}}
	for s, corner := range r.beliefs {
		r.pointByHash[beliefHash(corner)] = s
		for _, a := range m.actions {
			r.costs, r.successors = append(r.costs, a.cost[s]), append(r.successors, a.transition[s])
		}
	}
	if m.horizon > 0 {
		r.samples = nil
		for left := len(exact); left < m.horizon; left = max(left+1, left*4/3) {
			r.samples = append(r.samples, left)
		}
		r.samples = append(r.samples, m.horizon)
	}
	r.roots = sparse{{r.addPoint(m.start), 0.5}}
	for o := range m.sensor {
		if after, chance := m.sensor.observe(m.start, o); chance > 0 {
			r.roots = append(r.roots, entry{r.addPoint(after), chance / 2})
		}
	}
	return r
}

// addPoint returns a belief's point, and adds it if it is new. Its hints then give the state away.
func (r *relaxation) addPoint(belief []float64) int {
	key := beliefHash(belief)
	if i, ok := r.pointByHash[key]; ok && slices.Equal(r.beliefs[i], belief) {
		return i
	}
	r.pointByHash[key] = len(r.beliefs)
	r.add(belief)
	predicted := make([]float64, r.states)
	for _, a := range r.actions {
		r.costs, r.successors = append(r.costs, dot(a.cost, belief)), append(r.successors, sparseOf(a.predict(predicted, belief)))
	}
	return len(r.beliefs) - 1
}

// nextStage is the row of values for the period after one with some periods left.
func nextStage(left int) int { return max(0, left-1) }

// sampleOf is the sample that stands for a number of periods left.
func (r *relaxation) sampleOf(left int) int {
	sample, _ := slices.BinarySearch(r.samples, left)
	return sample
}

// greedy returns a point's best action and its cost, given the values of the next period.
func (r *relaxation) greedy(point int, next []float64) (pair int, least float64) {
	least = math.Inf(1)
	for i := point * len(r.actions); i < (point+1)*len(r.actions); i++ {
		if cost := r.costs[i] + r.discount*r.successors[i].dot(next); cost < least {
			pair, least = i, cost
		}
	}
	return pair, least
}

// qLowerBounds writes into costs what each action at a point cannot beat.
func (r *relaxation) qLowerBounds(costs []float64, point, left int) []float64 {
	for a := range costs {
		i := point*len(costs) + a
		costs[a] = r.costs[i] + r.discount*r.successors[i].dot(r.values[nextStage(left)])
	}
	return costs
}

// meanValueShare is how much the periods in which a move is not made count towards its hints. With none,
// the hints would be loose there, and draw the relaxation's policy to it.
const meanValueShare = 0.3

// maxSweepWork caps one solve by sweeps over an infinite horizon. They give a bound wherever they stop.
const maxSweepWork = 300_000_000

// solve finds new values, to within precision if the horizon is infinite, and then the visits.
func (r *relaxation) solve(ctx context.Context, precision float64) {
	if r.horizon == 0 {
		r.valueIteration(ctx, precision)
		r.stationaryOccupancy(ctx)
		return
	}
	r.values = zeros(r.horizon+1, len(r.beliefs))
	for left := len(r.exact) - 1; left <= r.horizon && preempt.Check(ctx) == nil; left++ {
		for i, belief := range r.beliefs {
			if left < len(r.exact) {
				r.values[left][i] = r.exact[left].value(belief)
			} else {
				_, r.values[left][i] = r.greedy(i, r.values[left-1])
			}
		}
	}
	r.meanValue, r.occupancy = make([]float64, len(r.beliefs)), zeros(len(r.samples), len(r.successors))
	for _, left := range r.samples {
		floats.AddScaled(r.meanValue, meanValueShare/float64(len(r.samples)), r.values[left-1])
	}
	now, next := make([]float64, len(r.beliefs)), make([]float64, len(r.beliefs))
	r.roots.addTo(now, 1)
	for left := r.horizon; left >= len(r.exact) && preempt.Check(ctx) == nil; left-- {
		visits := r.occupancy[r.sampleOf(left)]
		for i, weight := range now {
			if weight > 1e-30 {
				pair, _ := r.greedy(i, r.values[left-1])
				visits[pair] += weight
				r.successors[pair].addTo(next, r.discount*weight)
			}
		}
		now, next = next, now
		clear(next)
	}
}

// valueIteration iterates values. If a sweep raises each by at least low, all later ones add at least
// low·γ/(1 - γ) (MacQueen's bound).
func (r *relaxation) valueIteration(ctx context.Context, precision float64) {
	now, next := make([]float64, len(r.beliefs)), make([]float64, len(r.beliefs))
	if r.values != nil {
		for i := copy(now, r.values[0]); i < len(now); i++ {
			_, now[i] = r.greedy(i, now)
		}
	}
	work := 0
	for _, pair := range r.successors {
		work += len(pair) + 4
	}
	for sweeps, tail := min(5000, maxSweepWork/work), r.discount/(1-r.discount); ; sweeps-- {
		low, high := math.Inf(1), math.Inf(-1)
		for i := range now {
			_, next[i] = r.greedy(i, now)
			low, high = min(low, next[i]-now[i]), max(high, next[i]-now[i])
		}
		now, next = next, now
		if (high-low)*tail <= precision || sweeps <= 0 || preempt.Check(ctx) != nil {
			floats.AddConst(low*tail, now)
			r.values = [][]float64{now}
			return
		}
	}
}

// stationaryOccupancy counts visits for a while, and lets the last period stand for the rest.
func (r *relaxation) stationaryOccupancy(ctx context.Context) {
	r.occupancy = zeros(1, len(r.successors))
	now, next, best := make([]float64, len(r.beliefs)), make([]float64, len(r.beliefs)), make([]int, len(r.beliefs))
	for i := range best {
		best[i], _ = r.greedy(i, r.values[0])
	}
	r.roots.addTo(now, 1)
	periods := int(min(300, math.Log(0.01)/math.Log(r.discount))) + 20
	for period := 1; period <= periods && preempt.Check(ctx) == nil; period++ {
		if period == periods {
			floats.Scale(1/(1-r.discount), now)
		}
		for i, weight := range now {
			if weight > 1e-30 {
				r.occupancy[0][best[i]] += weight
				r.successors[best[i]].addTo(next, r.discount*weight)
			}
		}
		now, next = next, now
		clear(next)
	}
}

// startBounds returns the bounds on ValueAtStart and ExpectedCost.
func (r *relaxation) startBounds() [2]float64 {
	values := r.values[r.horizon]
	return [2]float64{values[r.roots[0].index], 2 * r.roots[1:].dot(values)}
}

// mostVisited returns up to most points, by falling visits in a sample.
func (r *relaxation) mostVisited(sample, most int) sparse {
	var busy sparse
	for i := range r.beliefs {
		if weight := floats.Sum(r.occupancy[sample][i*len(r.actions):][:len(r.actions)]); weight > 0 {
			busy = append(busy, entry{i, weight})
		}
	}
	return largestEntries(busy, most)
}

func largestEntries(row sparse, most int) sparse {
	slices.SortStableFunc(row, func(a, b entry) int { return cmp.Compare(b.weight, a.weight) })
	return row[:min(len(row), most)]
}
