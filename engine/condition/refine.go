package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/parallel"
	"overhaul/model/preempt"
)

// gap is a belief that follows a move, and what the hint there gives away over all visits.
type gap struct {
	belief []float64
	chance float64
	loss   float64
	move   int
}

// hinter chooses the hints that follow moves. It holds scratch memory, so each goroutine needs its own.
type hinter struct {
	*relaxation
	blender   blender
	ahead     []float64
	objective []float64
	row       sparse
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

func (r *relaxation) hinter() *hinter {
	return &hinter{relaxation: r, blender: blender{points: &r.points}, ahead: make([]float64, r.states), objective: make([]float64, len(r.values[0]))}
}

// rehint gives a move the hints that give least away, above all in the periods when the move like is made.
// It calls each, unless nil, for every reading that can follow.
func (h *hinter) rehint(move, like int, each func(belief []float64, chance float64, mixture sparse)) {
	objective := h.values[0]
	if h.horizon > 0 {
		objective = h.objective
		copy(objective, h.overall)
		total := 0.0
		for _, visits := range h.visits {
			total += visits[like]
		}
		for sample, left := range h.samples {
			if share := h.visits[sample][like] / total; share > 1e-3 {
				floats.AddScaled(objective, share, h.values[left-1])
			}
		}
	}
	action := &h.actions[move%len(h.actions)]
	action.predict(h.ahead, h.beliefs[move/len(h.actions)])
	h.row = h.row[:0]
	for o := range action.sensor {
		if belief, chance := action.sensor.observe(h.ahead, o); chance > 0 {
			// A point needs no hint. It would only tie with a mixture, and so never be visited and improved.
			var mixture sparse
			if point, ok := h.places[fingerprint(belief)]; ok {
				mixture = h.blender.fitted(belief, []int{point}, []float64{1})
			} else {
				mixture = h.blender.blend(belief, objective, h.moves[move])
			}
			for _, e := range mixture {
				h.row = append(h.row, entry{e.at, chance * e.weight})
			}
			if each != nil {
				each(belief, chance, mixture)
			}
		}
	}
	h.moves[move] = merged(h.row)
}

// tighten renews the hints of the moves that are made, and returns where they give most away. That is
// judged by the policy's costs, which are much nearer the truth than the relaxation's.
func (r *relaxation) tighten(ctx context.Context, policy []stage) ([]gap, error) {
	var made []int
	for move := range r.moves {
		if slices.ContainsFunc(r.visits, func(visits []float64) bool { return visits[move] > 0 }) {
			made = append(made, move)
		}
	}
	if policy == nil {
		return nil, inChunks(ctx, len(made), r.hinter, func(h *hinter, i int) { h.rehint(made[i], made[i], nil) })
	}
	above := zeros(len(r.samples), len(r.beliefs))
	err := inChunks(ctx, len(r.beliefs), func() bool { return true }, func(_ bool, i int) {
		for sample, left := range r.samples {
			above[sample][i] = policy[after(left)].at(r.beliefs[i])
		}
	})
	if err != nil {
		return nil, err
	}
	gaps := make([][]gap, len(made))
	err = inChunks(ctx, len(made), r.hinter, func(h *hinter, i int) {
		move, old := made[i], r.moves[made[i]]
		h.rehint(move, move, func(belief []float64, chance float64, mixture sparse) {
			loss := 0.0
			for sample, left := range r.samples {
				if visits := r.visits[sample][move]; visits > 0 {
					cost := policy[after(left)].at(belief)
					loss += visits * chance * max(0, cost-mixture.dot(above[sample])-1e-13*math.Abs(cost))
				}
			}
			gaps[i] = append(gaps[i], gap{belief, chance, loss, move})
		})
		// One set of hints serves all periods, so suiting these may loosen it in others, back and forth.
		// A share of what the old hints gave away still counts, which ends that with a point.
		mended := 0.0
		for sample := range r.samples {
			now := r.moves[move].dot(above[sample])
			mended += r.visits[sample][move] * max(0, now-old.dot(above[sample])-1e-12*math.Abs(now))
		}
		for o := 0; o < len(gaps[i]) && r.horizon > 0; o++ {
			gaps[i][o].loss += gaps[i][o].chance * mended / 4
		}
	})
	return slices.DeleteFunc(slices.Concat(gaps...), func(g gap) bool { return g.loss == 0 }), err
}

// grow makes points of up to most of the widest gaps.
func (r *relaxation) grow(ctx context.Context, gaps []gap, most int) error {
	var widest sparse
	same := map[uint64]int{}
	for i, g := range gaps {
		key := fingerprint(g.belief)
		if _, ok := r.places[key]; ok {
			continue
		} else if at, ok := same[key]; ok {
			widest[at].weight += g.loss
		} else {
			same[key], widest = len(widest), append(widest, entry{i, g.loss})
		}
	}
	before := len(r.beliefs)
	var parents []int
	for _, e := range heaviest(widest, most) {
		r.place(gaps[e.at].belief)
		parents = append(parents, gaps[e.at].move)
	}
	return inChunks(ctx, len(parents), r.hinter, func(h *hinter, i int) {
		for a := range r.actions {
			h.rehint((before+i)*len(r.actions)+a, parents[i], nil)
		}
	})
}

// fingerprint is the same for beliefs that differ only by rounding.
func fingerprint(belief []float64) (key uint64) {
	for _, chance := range belief {
		key = (key ^ (math.Float64bits(chance)+1<<11)>>12) * 0x9e3779b97f4a7c15
		key ^= key >> 29
	}
	return key
}
