package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/parallel"
	"overhaul/model/preempt"
)

// successorGap is a belief that follows a move, and what the hint there gives away over all visits.
type successorGap struct {
	belief []float64
	chance float64
	loss   float64
	pair   int
}

// successorBuilder chooses the hints that follow moves. It holds scratch memory, so each goroutine needs its own.
type successorBuilder struct {
	*relaxation
	interpolator interpolator
	predicted    []float64
	objective    []float64
	row          sparse
}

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

func (r *relaxation) successorBuilder() *successorBuilder {
	return &successorBuilder{relaxation: r, interpolator: interpolator{beliefSet: &r.beliefSet}, predicted: make([]float64, r.states), objective: make([]float64, len(r.values[0]))}
}

// interpolateSuccessors gives a move the hints that give least away, above all in the periods when the move like is made.
// It calls each, unless nil, for every reading that can follow.
func (b *successorBuilder) interpolateSuccessors(pair, like int, each func(belief []float64, chance float64, mixture sparse)) {
	objective := b.values[0]
	if b.horizon > 0 {
		objective = b.objective
		copy(objective, b.meanValue)
		total := 0.0
		for _, visits := range b.occupancy {
			total += visits[like]
		}
		for sample, left := range b.samples {
			if share := b.occupancy[sample][like] / total; share > 1e-3 {
				floats.AddScaled(objective, share, b.values[left-1])
			}
		}
	}
	action := &b.actions[pair%len(b.actions)]
	action.predict(b.predicted, b.beliefs[pair/len(b.actions)])
	b.row = b.row[:0]
	for o := range action.sensor {
		if belief, chance := action.sensor.observe(b.predicted, o); chance > 0 {
			// A point needs no hint. It would only tie with a mixture, and so never be visited and improved.
			var mixture sparse
			if point, ok := b.pointByHash[beliefHash(belief)]; ok {
				mixture = b.interpolator.feasibleMixture(belief, []int{point}, []float64{1})
			} else {
				mixture = b.interpolator.interpolate(belief, objective, b.successors[pair])
			}
			for _, e := range mixture {
				b.row = append(b.row, entry{e.index, chance * e.weight})
			}
			if each != nil {
				each(belief, chance, mixture)
			}
		}
	}
	b.successors[pair] = mergeEntries(b.row)
}

// tighten renews the hints of the moves that are made, and returns where they give most away. That is
// judged by the policy's costs, which are much nearer the truth than the relaxation's.
func (r *relaxation) tighten(ctx context.Context, policy []valueFunction) ([]successorGap, error) {
	var visited []int
	for pair := range r.successors {
		if slices.ContainsFunc(r.occupancy, func(visits []float64) bool { return visits[pair] > 0 }) {
			visited = append(visited, pair)
		}
	}
	if policy == nil {
		return nil, inChunks(ctx, len(visited), r.successorBuilder, func(b *successorBuilder, i int) { b.interpolateSuccessors(visited[i], visited[i], nil) })
	}
	upper := zeros(len(r.samples), len(r.beliefs))
	err := inChunks(ctx, len(r.beliefs), func() bool { return true }, func(_ bool, i int) {
		for sample, left := range r.samples {
			upper[sample][i] = policy[nextStage(left)].value(r.beliefs[i])
		}
	})
	if err != nil {
		return nil, err
	}
	gaps := make([][]successorGap, len(visited))
	err = inChunks(ctx, len(visited), r.successorBuilder, func(b *successorBuilder, i int) {
		pair, old := visited[i], r.successors[visited[i]]
		b.interpolateSuccessors(pair, pair, func(belief []float64, chance float64, mixture sparse) {
			loss := 0.0
			for sample, left := range r.samples {
				if visits := r.occupancy[sample][pair]; visits > 0 {
					cost := policy[nextStage(left)].value(belief)
					loss += visits * chance * max(0, cost-mixture.dot(upper[sample])-1e-13*math.Abs(cost))
				}
			}
			gaps[i] = append(gaps[i], successorGap{belief, chance, loss, pair})
		})
		// One set of hints serves all periods, so suiting these may loosen it in others, back and forth.
		// A share of what the old hints gave away still counts, which ends that with a point.
		regained := 0.0
		for sample := range r.samples {
			now := r.successors[pair].dot(upper[sample])
			regained += r.occupancy[sample][pair] * max(0, now-old.dot(upper[sample])-1e-12*math.Abs(now))
		}
		for o := 0; o < len(gaps[i]) && r.horizon > 0; o++ {
			gaps[i][o].loss += gaps[i][o].chance * regained / 4
		}
	})
	return slices.DeleteFunc(slices.Concat(gaps...), func(g successorGap) bool { return g.loss == 0 }), err
}

// expand makes points of up to most of the widest gaps.
func (r *relaxation) expand(ctx context.Context, gaps []successorGap, most int) error {
	var widest sparse
	same := map[uint64]int{}
	for i, g := range gaps {
		key := beliefHash(g.belief)
		if _, ok := r.pointByHash[key]; ok {
			continue
		} else if at, ok := same[key]; ok {
			widest[at].weight += g.loss
		} else {
			same[key], widest = len(widest), append(widest, entry{i, g.loss})
		}
	}
	before := len(r.beliefs)
	var parents []int
	for _, e := range largestEntries(widest, most) {
		r.addPoint(gaps[e.index].belief)
		parents = append(parents, gaps[e.index].pair)
	}
	return inChunks(ctx, len(parents), r.successorBuilder, func(b *successorBuilder, i int) {
		for a := range r.actions {
			b.interpolateSuccessors((before+i)*len(r.actions)+a, parents[i], nil)
		}
	})
}

// beliefHash is the same for beliefs that differ only by rounding.
func beliefHash(belief []float64) (key uint64) {
	for _, chance := range belief {
		key = (key ^ (math.Float64bits(chance)+1<<11)>>12) * 0x9e3779b97f4a7c15
		key ^= key >> 29
	}
	return key
}
