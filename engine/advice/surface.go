package advice

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"overhaul/engine/internal/posterior"
	"overhaul/model"
)

// surface is the cost rate of each candidate policy under each draw. A candidate is a first interval from a grid,
// with a number of cycles: the one for ages[i] and n cycles is (n-1)·len(ages) + i.
type surface struct {
	*table
	rates   [][]float64 // by draw and candidate
	allowed []bool      // by candidate: it keeps to the scenario's limits
	optima  []int       // by draw: its cheapest candidate
	least   []float64   // by draw: the cost of that
	// closing is the expected part of the cost of never that is the planned job at the horizon. It counts in the
	// regret, as it does for every other interval, but is no cost of running to failure.
	closing float64
}

// table is the part of a surface that does not depend on the costs.
type table struct {
	key        string
	draws      []posterior.Draw
	predictive posterior.Predictive
	ages       []float64 // rising to the horizon
	lengths    []float64 // by candidate: the time from new to replacement
	// A cost rate is made of these rates of failures and of planned jobs, by draw and candidate.
	failures, jobs [][]float64
	cap            float64 // the longest interval that is allowed
}

// never is the candidate that stands for running to failure: one cycle, as long as the horizon.
func (t *table) never() int { return len(t.ages) - 1 }

// lastTable is kept because it is most of the work, and an edit or a sweep often changes only a cost.
var lastTable atomic.Pointer[table]

// cachedTable returns the last table if it serves, and otherwise has fill complete a new one.
func (p *problem) cachedTable(fill func(*table) error) (*table, error) {
	var key strings.Builder
	fmt.Fprintln(&key, p.scenario.Study.Name(), p.scenario.Fit.Horizon)
	for _, field := range p.bare.Fields() {
		if !field.Unit.IsMoney() && !field.Searched {
			fmt.Fprintln(&key, field.Key, field.Value())
		}
	}
	t := lastTable.Load()
	if t != nil && t.key == key.String() && slices.Equal(t.draws, p.draws) {
		return t, nil
	}
	predictive, err := posterior.NewPredictive(p.draws)
	if err != nil {
		return nil, err
	}
	t = &table{key: key.String(), draws: p.draws, predictive: predictive, cap: math.Inf(1)}
	t.failures = make([][]float64, len(p.draws))
	t.jobs = make([][]float64, len(p.draws))
	err = fill(t)
	if err != nil {
		return nil, err
	}
	lastTable.Store(t)
	return t, nil
}

// surface prices the candidates, and finds each draw's best.
func (p *problem) surface(ctx context.Context) (*surface, error) {
	s, err := p.adapter.surface(ctx, p)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(s.allowed, true) {
		return nil, model.Errorf("policy.min_reliability", "no interval keeps to this; take a lower one")
	}
	for _, rates := range s.rates {
		best := s.cheapest(rates)
		s.optima = append(s.optima, best)
		s.least = append(s.least, rates[best])
	}
	return s, nil
}

// negligible is the saving, as a share, under which planned jobs are not worth advising.
const negligible = 1e-3

// cheapest returns the allowed candidate of least cost. Running to failure wins unless it costs notably more.
func (s *surface) cheapest(costs []float64) int {
	best := slices.Index(s.allowed, true)
	for c, cost := range costs {
		if cost < costs[best]*(1-1e-9) && s.allowed[c] {
			best = c
		}
	}
	if s.allowed[s.never()] && costs[s.never()] <= costs[best]*(1+negligible) {
		return s.never()
	}
	return best
}

// ratio is a cost over the least cost of a draw. Where that is 0, so are all the costs that matter.
func (s *surface) ratio(draw int, cost float64) float64 {
	if s.least[draw] > 0 {
		return cost / s.least[draw]
	}
	return 1 + cost
}

// meanRatios returns, for each candidate, 1 plus its expected regret over some draws.
func (s *surface) meanRatios(draws []int) []float64 {
	means := make([]float64, len(s.allowed))
	total := 0.0
	for _, d := range draws {
		total += s.draws[d].Weight
	}
	for _, d := range draws {
		weight := s.draws[d].Weight / total
		base := weight * s.ratio(d, 0)
		slope := weight*s.ratio(d, 1) - base
		for c, rate := range s.rates[d] {
			means[c] += base + slope*rate
		}
	}
	return means
}

// choice is a policy between three neighbouring candidates, with their weights in Lagrange's interpolation.
type choice struct {
	middle  int
	weights [3]float64
}

func candidate(c int) choice { return choice{middle: c, weights: [3]float64{0, 1, 0}} }

// of interpolates values that are given by candidate.
func (c choice) of(values []float64) float64 {
	if c.weights[1] == 1 {
		return values[c.middle]
	}
	return c.weights[0]*values[c.middle-1] + c.weights[1]*values[c.middle] + c.weights[2]*values[c.middle+1]
}

// refine moves from a candidate to the lowest point of the parabola, in ln T, through it and its neighbours. It also
// returns the first interval there, which is +Inf for running to failure.
func (s *surface) refine(best int, costs []float64) (choice, float64) {
	i := best % len(s.ages)
	if best == s.never() {
		return candidate(best), math.Inf(1)
	}
	if i == 0 || i == len(s.ages)-1 || !s.allowed[best-1] || !s.allowed[best+1] {
		return candidate(best), s.ages[i]
	}
	a := math.Log(s.ages[i-1] / s.ages[i])
	b := math.Log(s.ages[i+1] / s.ages[i])
	slopeA := (costs[best-1] - costs[best]) / a
	slopeB := (costs[best+1] - costs[best]) / b
	x := (slopeB*a - slopeA*b) / (2 * (slopeB - slopeA))
	if !(x > a && x < b) {
		return candidate(best), s.ages[i]
	}
	weights := [3]float64{x * (x - b) / (a * (a - b)), (x - a) * (x - b) / (a * b), x * (x - a) / (b * (b - a))}
	return choice{best, weights}, s.ages[i] * math.Exp(x)
}
