package whatif

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"overhaul/engine"
	"overhaul/engine/parallel"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/budget"
)

// The limits of a Monte Carlo run.
const (
	minDraws   = 10
	maxDraws   = 1_000_000
	maxInputs  = 200
	maxNumbers = 10_000_000 // draws × inputs
)

const (
	firstBatch      = 10 // the draws before the first interim findings
	mostPolicyParts = 8  // of a Summary's policy that a draw keeps
)

// Trial says how many draws or runs to make, and from which seed. The same seed gives the same result on
// any number of cores.
type Trial struct {
	Seed  uint64
	Count int
}

// draw is one possible truth, and the optimum in it.
type draw struct {
	inputs    []float64 // each over its nominal value
	best      float64   // the least cost
	kept      float64   // the cost of the nominal policy; NaN if it cannot be priced
	regret    float64   // what the nominal policy loses, at least 0; NaN if it cannot be priced
	undercuts bool      // the nominal policy is cheaper, by missing a target
	misses    bool      // the nominal policy misses the scenario's target
	policy    [mostPolicyParts]float64
	err       error
}

// MonteCarlo draws the inputs independently, and optimises again for each draw. It takes 10 to a million
// draws of up to 200 inputs, and up to ten million numbers in all. It fails if most draws have no answer.
func MonteCarlo(
	ctx context.Context, s *model.Scenario, inputs []InputDistribution, trial Trial, options Options,
) (*Uncertainty, error) {
	err := cmp.Or(checkSize(len(inputs), trial.Count), CheckInputs(inputs))
	if err != nil {
		return nil, err
	}
	const bytesPerDraw, bytesPerInput = 300, 40 // with the copies that the statistics and the regression make
	err = budget.Claim(ctx, budget.Results, int64(trial.Count)*int64(bytesPerDraw+bytesPerInput*len(inputs)))
	if err != nil {
		return nil, err
	}
	nominal, err := solveNominal(ctx, s, options)
	if err != nil {
		return nil, err
	}
	draws := make([]draw, trial.Count)
	for done := 0; ; {
		end := trial.Count
		if options.Interim != nil { // the batches grow, so that a rough answer comes at once
			end = min(end, max(firstBatch, 4*done))
		}
		progress := func(share float64) {
			if options.Progress != nil {
				options.Progress((float64(done) + share*float64(end-done)) / float64(trial.Count))
			}
		}
		err = parallel.Each(ctx, end-done, progress, func(i int) error {
			draws[done+i] = solveDraw(ctx, nominal, inputs, trial.Seed, done+i)
			return nil
		})
		if err != nil {
			return nil, err
		}
		findings, err := summarise(nominal, inputs, draws[:end])
		if end == trial.Count {
			return findings, err
		}
		if err == nil {
			options.Interim(findings)
		}
		done = end
	}
}

func checkSize(inputs, draws int) error {
	switch {
	case draws < minDraws || draws > maxDraws:
		return fmt.Errorf("found %d draws; it takes from %d to %d", draws, minDraws, maxDraws)
	case inputs == 0:
		return errors.New("found no input to vary")
	case inputs > maxInputs:
		return fmt.Errorf("found %d inputs to vary; the limit is %d", inputs, maxInputs)
	case inputs*draws > maxNumbers:
		return fmt.Errorf("found %d draws of %d inputs; the limit on their product is %d", draws, inputs, maxNumbers)
	}
	return nil
}

// solveDraw makes draw n from a stream of random numbers of its own, so the order of the work does not matter.
func solveDraw(ctx context.Context, nominal *engine.Solution, inputs []InputDistribution, seed uint64, n int) draw {
	const golden = 0x9e3779b97f4a7c15 // 2^64/φ spreads neighbouring n far apart
	rng := rand.New(rand.NewPCG(seed, uint64(n)*golden))
	d := draw{inputs: make([]float64, len(inputs))}
	settings := make([]model.Setting, 0, len(inputs))
	for i, input := range inputs {
		u := rng.Float64()
		for _, r := range input.ranges {
			settings = append(settings, r.field.Moved(r.quantile(u)))
		}
		d.inputs[i] = input.ranges[0].quantile(u) / input.nominal
	}
	truth, err := drawnScenario(nominal, inputs, rng).With(settings...)
	if err != nil {
		return draw{err: err}
	}
	// Every draw starts from the nominal solution and not from another draw's, which would depend on the cores.
	solution, err := engine.Solve(ctx, truth, solver.Options{Previous: nominal, Draw: true})
	if err != nil {
		return draw{err: err}
	}
	summary := solution.Summary()
	for i := range min(mostPolicyParts, len(summary.Policy)) {
		d.policy[i] = summary.Policy[i].Value
	}
	d.best = summary.Cost.Value
	d.kept = keptCost(ctx, nominal, solution.Scenario)
	d.regret = max(0, regret(d.kept, summary.Cost))
	d.undercuts = undercuts(d.kept, summary)
	d.misses = missesTarget(nominal, solution)
	return d
}
