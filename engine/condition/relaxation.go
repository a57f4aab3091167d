package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// relaxation is an information relaxation on a grid of beliefs, which gives the lower bound. Each belief
// that follows a reading is replaced by a mixture of points that averages to it, as if the planner were
// told a little more about the true state. That leaves a plain Markov decision process on the points,
// whose least cost lies below the true one. The closer the points, the less is told.
//
// A pair is a point and an action, numbered point·actions + action.
type relaxation struct {
	*pomdp
	beliefSet
	pointByHash map[uint64]int
	origins     []origin        // [point]
	exact       []valueFunction // of the last periods, which need no bound
	roots       sparse          // the points that the plan can start from: half without the first reading, half with

	costs      []float64   // [pair]
	successors []sparse    // [pair]: the chance of each point next
	values     [][]float64 // [periods left][point]; an infinite horizon has one row
	lowerGain  float64     // under the average-cost criterion, where the values are relative

	// A long horizon is looked at through a few sample stages, each of which stands for the periods near it.
	samples   []int       // periods left
	meanValue []float64   // [point]: meanValueShare of its mean value over the samples
	occupancy [][]float64 // [sample][pair]: the discounted visits under the relaxation's best policy
}

// origin is the step that first led to a point: a pair, and the reading after it.
type origin struct{ pair, reading int }

// The origins of corners and roots, in place of a pair.
const (
	noPair = -1 - iota
	atStart
	afterFirstReading
)

// meanValueShare is how much the periods in which a pair is not visited count in choosing its successors.
// With none, the bound would be loose there, and draw the relaxation's policy to it.
const meanValueShare = 0.3

// Sweeps over an infinite horizon give a bound wherever they stop, so one solve is capped.
const (
	maxSweeps      = 5000
	maxSweepWork   = 300_000_000
	largeSweepWork = 10 * maxSweepWork // for the controller of a large model
)

// maxOccupancyPeriods is about how far an infinite horizon is followed to see which points it visits.
const maxOccupancyPeriods = 300

// minOccupancy is the weight under which a point counts as not visited.
const minOccupancy = 1e-30

// newRelaxation starts from the corners and the roots, where it is the fully observable problem (QMDP).
func newRelaxation(m *pomdp, exact []valueFunction) *relaxation {
	r := &relaxation{pomdp: m, beliefSet: newBeliefSet(m.states), pointByHash: map[uint64]int{}, exact: exact}
	for s, corner := range r.beliefs {
		r.pointByHash[beliefHash(corner)] = s
		r.origins = append(r.origins, origin{pair: noPair})
		for _, a := range m.actions {
			r.costs = append(r.costs, a.cost[s])
			r.successors = append(r.successors, a.transition[s])
		}
	}
	r.samples = sampleStages(len(exact), m.horizon)
	r.roots = sparse{{r.addPoint(m.start, origin{pair: atStart}), 0.5}}
	for o := range m.sensor {
		posterior, chance := m.sensor.observe(m.start, o)
		if chance > 0 {
			r.roots = append(r.roots, entry{r.addPoint(posterior, origin{afterFirstReading, o}), chance / 2})
		}
	}
	return r
}

// sampleStages spaces the samples geometrically, from first up to the horizon.
func sampleStages(first, horizon int) (samples []int) {
	for left := first; left < horizon; left = max(left+1, left*4/3) {
		samples = append(samples, left)
	}
	return append(samples, horizon)
}

// addPoint returns a belief's point, and adds it if it is new. Its successors are then the corners.
func (r *relaxation) addPoint(belief []float64, from origin) int {
	key := beliefHash(belief)
	known, ok := r.pointByHash[key]
	if ok && slices.Equal(r.beliefs[known], belief) {
		return known
	}
	r.pointByHash[key] = len(r.beliefs)
	r.add(belief)
	r.origins = append(r.origins, from)
	predicted := make([]float64, r.states)
	for _, a := range r.actions {
		r.costs = append(r.costs, dot(a.cost, belief))
		r.successors = append(r.successors, sparseOf(a.predict(predicted, belief)))
	}
	return len(r.beliefs) - 1
}

// beliefFrom returns the belief that a step leads to, or nil for a corner or a reading that cannot happen.
func (r *relaxation) beliefFrom(step origin) (belief []float64) {
	switch step.pair {
	case noPair:
	case atStart:
		belief = r.start
	case afterFirstReading:
		belief, _ = r.sensor.observe(r.start, step.reading)
	default:
		action := &r.actions[step.pair%len(r.actions)]
		predicted := action.predict(make([]float64, r.states), r.beliefs[step.pair/len(r.actions)])
		belief, _ = action.sensor.observe(predicted, step.reading)
	}
	return belief
}

// nextStage is the row of values for the period after one with some periods left.
func nextStage(left int) int { return max(0, left-1) }

// sampleOf is the sample that stands for a number of periods left.
func (r *relaxation) sampleOf(left int) int {
	sample, _ := slices.BinarySearch(r.samples, left)
	return sample
}

// greedy returns a point's best pair and its cost, given the values of the next period.
func (r *relaxation) greedy(point int, next []float64) (best int, least float64) {
	least = math.Inf(1)
	for pair := point * len(r.actions); pair < (point+1)*len(r.actions); pair++ {
		cost := r.costs[pair] + r.discount*r.successors[pair].dot(next)
		if cost < least {
			best, least = pair, cost
		}
	}
	return best, least
}

// qLowerBounds writes into costs what each action at a point cannot beat. Relative values bound nothing, so
// for those it returns nil.
func (r *relaxation) qLowerBounds(costs []float64, point, left int) []float64 {
	if r.averaged() {
		return nil
	}
	for a := range costs {
		pair := point*len(costs) + a
		costs[a] = r.costs[pair] + r.discount*r.successors[pair].dot(r.values[nextStage(left)])
	}
	return costs
}

// solve finds new values, to within precision if the horizon is infinite, and then the occupancy.
func (r *relaxation) solve(ctx context.Context, precision float64) {
	switch {
	case r.averaged():
		r.relativeValueIteration(ctx, precision)
		r.stationaryOccupancy(ctx)
	case r.horizon == 0:
		r.valueIteration(ctx, precision)
		r.stationaryOccupancy(ctx)
	default:
		r.backwardInduction(ctx)
		r.stageOccupancy(ctx)
	}
}

// backwardInduction finds the values of a finite horizon, from the exact last periods back to the first.
func (r *relaxation) backwardInduction(ctx context.Context) {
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
	r.meanValue = make([]float64, len(r.beliefs))
	for _, left := range r.samples {
		floats.AddScaled(r.meanValue, meanValueShare/float64(len(r.samples)), r.values[left-1])
	}
}

// valueIteration finds the values of an infinite horizon, with MacQueen's bound: if a sweep raises each
// value by at least low, all later ones add at least low·γ/(1 - γ).
func (r *relaxation) valueIteration(ctx context.Context, precision float64) {
	now := r.extendedValues()
	next := make([]float64, len(now))
	tail := r.discount / (1 - r.discount)
	for sweeps := min(maxSweeps, maxSweepWork/r.sweepWork()); ; sweeps-- {
		low, high := math.Inf(1), math.Inf(-1)
		for i := range now {
			_, next[i] = r.greedy(i, now)
			low = min(low, next[i]-now[i])
			high = max(high, next[i]-now[i])
		}
		now, next = next, now
		if (high-low)*tail <= precision || sweeps <= 0 || preempt.Check(ctx) != nil {
			floats.AddConst(low*tail, now)
			r.values = [][]float64{now}
			return
		}
	}
}

// extendedValues returns a copy of an infinite horizon's last values, with a guess for each new point.
func (r *relaxation) extendedValues() []float64 {
	values := make([]float64, len(r.beliefs))
	if r.values != nil {
		known := copy(values, r.values[0])
		for i := known; i < len(values); i++ {
			_, values[i] = r.greedy(i, values)
			values[i] -= r.lowerGain
		}
	}
	return values
}

// sweepWork is the numbers that one sweep over all pairs visits.
func (r *relaxation) sweepWork() (work int) {
	for _, row := range r.successors {
		work += len(row) + 4
	}
	return work
}

// stageOccupancy follows the relaxation's best policy from the roots through a finite horizon.
func (r *relaxation) stageOccupancy(ctx context.Context) {
	r.occupancy = zeros(len(r.samples), len(r.successors))
	now := make([]float64, len(r.beliefs))
	next := make([]float64, len(r.beliefs))
	r.roots.addTo(now, 1)
	for left := r.horizon; left >= len(r.exact) && preempt.Check(ctx) == nil; left-- {
		visits := r.occupancy[r.sampleOf(left)]
		for i, weight := range now {
			if weight > minOccupancy {
				pair, _ := r.greedy(i, r.values[left-1])
				visits[pair] += weight
				r.successors[pair].addTo(next, r.discount*weight)
			}
		}
		now, next = next, now
		clear(next)
	}
}

// stationaryOccupancy follows the best policy of an infinite horizon for a while, and lets the last period
// stand for the rest.
func (r *relaxation) stationaryOccupancy(ctx context.Context) {
	r.occupancy = zeros(1, len(r.successors))
	best := make([]int, len(r.beliefs))
	for i := range best {
		best[i], _ = r.greedy(i, r.values[0])
	}
	now := make([]float64, len(r.beliefs))
	next := make([]float64, len(r.beliefs))
	periods := maxOccupancyPeriods
	if r.averaged() {
		now = r.recurrentMass(ctx, best)
	} else {
		periods = int(min(maxOccupancyPeriods, math.Log(0.01)/math.Log(r.discount))) + 20
	}
	r.roots.addTo(now, 1)
	for period := 1; period <= periods && preempt.Check(ctx) == nil; period++ {
		if period == periods && !r.averaged() {
			floats.Scale(1/(1-r.discount), now)
		}
		for i, weight := range now {
			if weight > minOccupancy {
				r.occupancy[0][best[i]] += weight
				r.successors[best[i]].addTo(next, r.discount*weight)
			}
		}
		now, next = next, now
		clear(next)
	}
}

// startBounds returns the lower bounds on the two costs at the start.
func (r *relaxation) startBounds() startCosts {
	if r.averaged() {
		return startCosts{r.lowerGain, r.lowerGain}
	}
	values := r.values[r.horizon]
	return startCosts{unread: values[r.roots[0].index], expected: 2 * r.roots[1:].dot(values)}
}

// mostVisited returns up to most points, by falling occupancy in a sample.
func (r *relaxation) mostVisited(sample, most int) sparse {
	var visited sparse
	for i := range r.beliefs {
		weight := floats.Sum(r.occupancy[sample][i*len(r.actions):][:len(r.actions)])
		if weight > 0 {
			visited = append(visited, entry{i, weight})
		}
	}
	return largestEntries(visited, most)
}
