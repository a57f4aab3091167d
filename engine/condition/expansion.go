package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/parallel"
	"overhaul/model/preempt"
)

// successorGap is a belief that follows a pair, and what interpolating there takes off the lower bound.
type successorGap struct {
	hash   uint64  // of the belief, which is too large to keep for every gap
	chance float64 // of the reading that leads to it
	loss   float64 // over all visits
	origin
}

// successorBuilder interpolates the beliefs that follow pairs. It holds scratch memory, so each goroutine
// needs its own.
type successorBuilder struct {
	*relaxation
	interpolator interpolator
	predicted    []float64
	objective    []float64
	row          sparse
}

// successorVisitor is told a reading after a pair, its chance, its belief, and the mixture that stands for that.
type successorVisitor func(reading int, chance float64, belief []float64, mixture sparse)

// inChunks shares n pieces of work over the cores, a few at a time, with scratch memory for each few.
func inChunks[Scratch any](ctx context.Context, n int, scratch func() Scratch, work func(Scratch, int)) error {
	size := max(16, n/16)
	return parallel.Each(ctx, (n+size-1)/size, nil, func(chunk int) error {
		own := scratch()
		for i := chunk * size; i < min(n, (chunk+1)*size) && preempt.Check(ctx) == nil; i++ {
			work(own, i)
		}
		return nil
	})
}

func noScratch() struct{} { return struct{}{} }

func (r *relaxation) successorBuilder() *successorBuilder {
	return &successorBuilder{
		relaxation:   r,
		interpolator: interpolator{beliefSet: &r.beliefSet},
		predicted:    make([]float64, r.states),
		objective:    make([]float64, len(r.values[0])),
	}
}

// objectiveFor returns the value of each point, weighted towards the periods in which a pair is visited.
func (b *successorBuilder) objectiveFor(pair int) []float64 {
	if b.horizon == 0 {
		return b.values[0]
	}
	copy(b.objective, b.meanValue)
	total := 0.0
	for _, visits := range b.occupancy {
		total += visits[pair]
	}
	for sample, left := range b.samples {
		share := b.occupancy[sample][pair] / total
		if share > 1e-3 {
			floats.AddScaled(b.objective, share, b.values[left-1])
		}
	}
	return b.objective
}

// interpolateSuccessors gives a pair the successors that make its bound tightest, above all in the periods
// when the pair like is visited. It calls visit, unless nil, for every reading that can follow.
func (b *successorBuilder) interpolateSuccessors(pair, like int, visit successorVisitor) {
	objective := b.objectiveFor(like)
	action := &b.actions[pair%len(b.actions)]
	action.predict(b.predicted, b.beliefs[pair/len(b.actions)])
	b.row = b.row[:0]
	for o := range action.sensor {
		belief, chance := action.sensor.observe(b.predicted, o)
		if chance == 0 {
			continue
		}
		mixture := b.mixture(belief, objective, pair)
		for _, e := range mixture {
			b.row = append(b.row, entry{e.index, chance * e.weight})
		}
		if visit != nil {
			visit(o, chance, belief, mixture)
		}
	}
	b.successors[pair] = mergeEntries(b.row)
}

// mixture writes a belief that follows a pair as a mixture of points. It is valid until the next call.
func (b *successorBuilder) mixture(belief, objective []float64, pair int) sparse {
	// A point stands for itself. It would only tie with a mixture, and so never be visited and improved.
	point, ok := b.pointByHash[beliefHash(belief)]
	if ok {
		return b.interpolator.feasibleMixture(belief, []int{point}, []float64{1})
	}
	return b.interpolator.interpolate(belief, objective, b.successors[pair])
}

func (r *relaxation) visitedPairs() (visited []int) {
	for pair := range r.successors {
		if slices.ContainsFunc(r.occupancy, func(visits []float64) bool { return visits[pair] > 0 }) {
			visited = append(visited, pair)
		}
	}
	return visited
}

// tighten interpolates the successors of the visited pairs again, by the latest values.
func (r *relaxation) tighten(ctx context.Context) error {
	visited := r.visitedPairs()
	return inChunks(ctx, len(visited), r.successorBuilder, func(b *successorBuilder, i int) {
		b.interpolateSuccessors(visited[i], visited[i], nil)
	})
}

// findGaps does what tighten does, and returns where interpolation loses anything. That is measured by the
// policy's costs, which are much nearer the truth than the relaxation's.
func (r *relaxation) findGaps(ctx context.Context, policy []valueFunction) ([]successorGap, error) {
	upper := zeros(len(r.samples), len(r.beliefs))
	err := inChunks(ctx, len(r.beliefs), noScratch, func(_ struct{}, i int) {
		for sample, left := range r.samples {
			upper[sample][i] = policy[nextStage(left)].value(r.beliefs[i])
		}
	})
	if err != nil {
		return nil, err
	}
	visited := r.visitedPairs()
	gaps := make([][]successorGap, len(visited))
	err = inChunks(ctx, len(visited), r.successorBuilder, func(b *successorBuilder, i int) {
		gaps[i] = b.gapsAfter(visited[i], policy, upper)
	})
	return slices.DeleteFunc(slices.Concat(gaps...), func(g successorGap) bool { return g.loss == 0 }), err
}

// gapsAfter interpolates one pair's successors again. Upper is the policy's cost, as [sample][point].
func (b *successorBuilder) gapsAfter(pair int, policy []valueFunction, upper [][]float64) (gaps []successorGap) {
	old := b.successors[pair]
	b.interpolateSuccessors(pair, pair, func(reading int, chance float64, belief []float64, mixture sparse) {
		loss := 0.0
		for sample, left := range b.samples {
			visits := b.occupancy[sample][pair]
			if visits > 0 {
				cost := policy[nextStage(left)].value(belief)
				loss += visits * chance * max(0, cost-mixture.dot(upper[sample])-1e-13*math.Abs(cost))
			}
		}
		gaps = append(gaps, successorGap{beliefHash(belief), chance, loss, origin{pair, reading}})
	})
	if b.horizon == 0 {
		return gaps
	}
	// One set of successors serves all periods, so suiting some may loosen it in others, back and forth.
	// A share of what the old successors lost still counts, which ends that with a new point.
	regained := 0.0
	for sample := range b.samples {
		now := b.successors[pair].dot(upper[sample])
		regained += b.occupancy[sample][pair] * max(0, now-old.dot(upper[sample])-1e-12*math.Abs(now))
	}
	for o := range gaps {
		gaps[o].loss += gaps[o].chance * regained / 4
	}
	return gaps
}

// expand is belief-set expansion by greedy error reduction: it makes points of up to most of the widest gaps.
func (r *relaxation) expand(ctx context.Context, gaps []successorGap, most int) error {
	var widest sparse
	placeByHash := map[uint64]int{}
	for i, g := range gaps {
		_, isPoint := r.pointByHash[g.hash]
		if isPoint {
			continue
		}
		place, listed := placeByHash[g.hash]
		if listed {
			widest[place].weight += g.loss
			continue
		}
		placeByHash[g.hash] = len(widest)
		widest = append(widest, entry{i, g.loss})
	}
	firstNew := len(r.beliefs)
	var parents []int
	for _, e := range largestEntries(widest, most) {
		step := gaps[e.index].origin
		r.addPoint(r.beliefFrom(step), step)
		parents = append(parents, step.pair)
	}
	// A cycle with no readings may be hundreds of periods long, and would otherwise grow by a point a round.
	for i := 0; r.averaged() && i < len(parents) && len(parents) < most; i++ {
		if r.addBlindSuccessor(firstNew+i, parents[i]%len(r.actions)) {
			parents = append(parents, parents[i])
		}
	}
	return inChunks(ctx, len(parents), r.successorBuilder, func(b *successorBuilder, i int) {
		for a := range r.actions {
			b.interpolateSuccessors((firstNew+i)*len(r.actions)+a, parents[i], nil)
		}
	})
}

// addBlindSuccessor adds the belief that follows a point if an action gives no reading, and reports
// whether that made a new point.
func (r *relaxation) addBlindSuccessor(point, a int) bool {
	if len(r.actions[a].sensor) > 1 {
		return false
	}
	step := origin{pair: point*len(r.actions) + a}
	belief := r.beliefFrom(step)
	_, ok := r.pointByHash[beliefHash(belief)]
	if ok {
		return false
	}
	r.addPoint(belief, step)
	return true
}
