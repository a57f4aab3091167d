package condition

import (
	"cmp"
	"context"
	"math"
	"slices"

	"overhaul/model/preempt"
)

// DrawTolerance is a tolerance for the draws of a Monte Carlo run, whose inputs are far less certain than that.
const DrawTolerance = 0.01

// maxCheckpointNumbers keeps a checkpoint small, since every policy holds on to one.
const maxCheckpointNumbers = 200_000

// checkpoint is a search after one of its rounds, for the search of a neighbouring scenario to start from.
// It never changes.
type checkpoint struct {
	round      int
	gap        float64
	beliefs    [][]float64
	origins    []origin  // [point]
	successors []sparse  // [pair]
	values     []float64 // [point]: the objective of the interpolations

	// The policy, for an infinite horizon.
	plans      controller
	planValues valueFunction
	active     int

	sufficient bool // it has points enough for a neighbour's draw, and more would only slow that
}

// saveCheckpoint replaces the checkpoint by the present round, until that is well within a draw's tolerance.
func (s *search) saveCheckpoint() {
	if s.checkpoint != nil && s.checkpoint.sufficient {
		return
	}
	if len(s.beliefs)*s.states+s.sweepWork()+len(s.planValues.costs) > maxCheckpointNumbers {
		return
	}
	values := s.meanValue
	if s.horizon == 0 {
		values = s.values[0]
	}
	s.checkpoint = &checkpoint{
		round:      s.round,
		gap:        s.gap(),
		beliefs:    slices.Clip(s.beliefs),
		origins:    slices.Clip(s.origins),
		successors: slices.Clone(s.successors),
		values:     values,
		plans:      s.plans,
		planValues: s.planValues,
		active:     s.active,
		sufficient: s.gap() <= cmp.Or(s.study.Tolerance, DrawTolerance)/2*math.Abs(s.upper.expected),
	}
}

// canWarmStart reports whether a policy has a checkpoint that suits a model. A nil policy has none.
func (p *Policy) canWarmStart(m *pomdp) bool {
	if p == nil || p.checkpoint == nil {
		return false
	}
	own := p.pomdp
	sameCriterion := (own.horizon == 0) == (m.horizon == 0) && own.averaged() == m.averaged()
	return sameCriterion && own.states == m.states && own.sameReadings(m)
}

// warmStart finds a first policy from a neighbour's points and policy. It proves both
// bounds afresh, so they hold however unlike the neighbour is.
func (s *search) warmStart(ctx context.Context, neighbour *Policy) error {
	from := neighbour.checkpoint
	s.round = from.round
	err := s.adoptPoints(ctx, from, neighbour.pomdp)
	if err != nil {
		return err
	}
	minGain := from.gap / 20 / s.horizonWeight()
	s.solve(ctx, from.gap/200)
	if !s.sameDynamics(neighbour.pomdp) {
		err := s.tighten(ctx)
		if err != nil {
			return err
		}
		s.solve(ctx, from.gap/200)
	}
	if s.horizon == 0 {
		s.adoptController(ctx, from, from.gap/20)
	}
	err = preempt.Check(ctx)
	if err != nil {
		return err
	}
	return s.improve(ctx, minGain)
}

// adoptPoints adds the beliefs that a checkpoint's histories lead to in this model, which are the ones that
// it visits. Successors owe nothing to the costs, so they are kept if nothing else has changed.
func (r *relaxation) adoptPoints(ctx context.Context, from *checkpoint, old *pomdp) error {
	places := make([]int, len(from.beliefs))
	samePlaces := true
	for i, belief := range from.beliefs {
		step := from.origins[i]
		if step.pair >= 0 {
			step.pair = places[step.pair/len(r.actions)]*len(r.actions) + step.pair%len(r.actions)
		}
		moved := r.beliefFrom(step)
		if moved != nil {
			belief = moved
		}
		places[i] = r.addPoint(belief, step)
		samePlaces = samePlaces && places[i] == i
	}
	values := make([]float64, len(r.beliefs))
	for i, belief := range r.beliefs {
		values[i] = dot(belief, from.values) // by the corners, for a root that is new
	}
	for i, place := range places {
		values[place] = from.values[i]
	}
	r.values = [][]float64{values}
	r.meanValue = values
	r.occupancy = zeros(len(r.samples), len(r.successors))

	if samePlaces {
		copy(r.successors, from.successors) // if out of date, still a good start for the interpolation
	}
	if samePlaces && r.sameDynamics(old) && slices.EqualFunc(r.beliefs, from.beliefs, slices.Equal) {
		return nil
	}
	return inChunks(ctx, len(r.successors), r.successorBuilder, func(b *successorBuilder, pair int) {
		b.interpolateSuccessors(pair, pair, nil)
	})
}

// adoptController prices a checkpoint's controller in the search's own model, and makes it the policy.
func (s *search) adoptController(ctx context.Context, from *checkpoint, precision float64) {
	look := s.lookahead()
	if s.averaged() {
		values, it := look.evaluateAverage(ctx, from.plans, from.planValues.costs, precision, math.Inf(1))
		s.replaceController(from.plans, values, it.high)
	} else {
		s.replaceController(from.plans, look.evaluate(ctx, from.plans, from.planValues.costs, precision), 0)
	}
	s.active = from.active
	s.record([]valueFunction{s.planValues})
}
