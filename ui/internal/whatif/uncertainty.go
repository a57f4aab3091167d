package whatif

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"overhaul/engine/parallel"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// The sizes of a Monte Carlo run.
const (
	DefaultDraws = 10_000
	MaxDraws     = 1_000_000
	minDraws     = 10
	maxDoubts    = 200
	maxNumbers   = 10_000_000 // draws × doubts
	firstBatch   = 40
)

// Trial says how much chance to play, and from which seed.
type Trial struct {
	Seed  uint64
	Count int
}

type uncertainty struct {
	scenario *model.Scenario
	doubts   []Doubt
	trial    Trial
	nominal  study.Solution
	summary  study.Summary
	draws    []draw
}

// draw is one possible truth, and the optimum in it.
type draw struct {
	inputs     []float64 // each doubt's value over its nominal one
	best, kept float64   // the least cost, and that of the nominal policy
	misses     bool      // the nominal policy is cheaper only by missing a target
	policy     [mostQuantities]float64
	err        error
}

// Uncertainty draws the doubtful inputs at random, and optimises again for each draw.
func Uncertainty(ctx context.Context, s *model.Scenario, doubts []Doubt, trial Trial, watch study.Watch) (*report.Report, error) {
	switch {
	case trial.Count < minDraws || trial.Count > MaxDraws:
		return nil, fmt.Errorf("found %d draws; it takes from %d to %d", trial.Count, minDraws, MaxDraws)
	case len(doubts) > maxDoubts:
		return nil, fmt.Errorf("found %d inputs to vary; the limit is %d", len(doubts), maxDoubts)
	case len(doubts)*trial.Count > maxNumbers:
		return nil, fmt.Errorf("found %d draws of %d inputs; the limit on their product is %d", trial.Count, len(doubts), maxNumbers)
	}
	nominal, err := study.Solve(ctx, s, study.Watch{})
	if err != nil {
		return nil, err
	}
	u := &uncertainty{scenario: s, doubts: doubts, trial: trial, nominal: nominal, summary: nominal.Summary(), draws: make([]draw, trial.Count)}

	// The batches grow, so that a watcher has a rough answer at once.
	for done, end := 0, 0; done < trial.Count; done = end {
		end = trial.Count
		if watch.Interim != nil {
			end = min(end, max(firstBatch, 4*done))
		}
		progress := func(share float64) {
			if watch.Progress != nil {
				watch.Progress((float64(done) + share*float64(end-done)) / float64(trial.Count))
			}
		}
		if err := parallel.Each(ctx, end-done, progress, func(i int) error { u.draws[done+i] = u.draw(ctx, done+i); return nil }); err != nil {
			return nil, err
		}
		if end < trial.Count {
			if r, err := u.report(u.draws[:end]); err == nil {
				watch.Interim(r)
			}
		}
	}
	return u.report(u.draws)
}

// draw has a stream of random numbers to itself, so the order of the work does not matter.
func (u *uncertainty) draw(ctx context.Context, n int) draw {
	rng := rand.New(rand.NewPCG(u.trial.Seed, uint64(n)*0x9e3779b97f4a7c15))
	d, settings := draw{inputs: make([]float64, len(u.doubts))}, make([]model.Setting, 0, len(u.doubts))
	for i, doubt := range u.doubts {
		share := rng.Float64()
		for _, r := range doubt.ranges {
			settings = append(settings, r.field.Moved(r.at(share)))
		}
		d.inputs[i] = doubt.ranges[0].at(share) / doubt.nominal
	}
	truth, solution, err := solveWith(ctx, u.scenario, settings...)
	d.err = err
	if err != nil {
		return d
	}
	summary := solution.Summary()
	for i, q := range summary.Policy[:min(mostQuantities, len(summary.Policy))] {
		d.policy[i] = q.Value
	}
	d.best = summary.Cost.Value
	d.kept, err = u.nominal.CostUnder(ctx, truth)
	if err != nil || !finite(d.kept) {
		d.kept = math.NaN()
	}
	d.misses = undercuts(d.kept, summary)
	return d
}
