package advice

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/interval"
	"overhaul/engine/sequential"
	"overhaul/engine/simulate"
	"overhaul/model"
)

// Process plays the policy under a new draw in each run. A draw is picked in proportion to its weight over the mean
// length of its runs, so that its share of the time is its weight, and the mean cost is the expected one.
func (s *Solution) Process() (simulate.Process, error) {
	var processes []simulate.Process
	var chances []float64
	for _, draw := range s.problem.draws {
		process, length, err := s.processUnder(s.problem.truth(draw))
		if err != nil {
			return process, err
		}
		processes = append(processes, process)
		chances = append(chances, draw.Weight/length)
	}
	floats.Scale(1/floats.Sum(chances), chances)
	mixed := processes[0]
	mixed.Run = func(rng *rand.Rand, log *simulate.Log) float64 {
		return processes[pick(chances, rng.Float64())].Run(rng, log)
	}
	return mixed, nil
}

// processUnder returns the process under one truth, and a number in proportion to the discounted length of its runs.
func (s *Solution) processUnder(truth *model.Scenario) (simulate.Process, float64, error) {
	ctx := context.Background()
	horizon := s.problem.scenario.Fit.Horizon
	own, isSequential := s.Solution.(*sequential.Solution)
	if isSequential {
		unit, err := sequentialUnit(ctx, truth)
		if err != nil {
			return simulate.Process{}, 0, err
		}
		plan := own.Solved.Plan
		if plan.RunsToFailure() {
			plan = unit.Plan(sequential.Stop{Interval: horizon}, 1)
		}
		process, err := unit.Process(plan)
		return process, 1, err
	}
	age := s.Solution.(*interval.Solution).Solved.Interval
	if math.IsInf(age, 1) {
		age = horizon
		truth.Study.(*model.Interval).Cost.Preventive = 0 // the horizon only ends the run
	}
	solved, err := interval.Solve(ctx, truth)
	if err != nil {
		return simulate.Process{}, 0, err
	}
	process, err := solved.Unit.Process(solved.Unit.Plan(age, 1))
	return process, runLength(truth, solved.Unit, age), err
}

// runLength is ∫exp(-rt)·R dt up to the interval under the rule age, and ∫exp(-rt)dt under the others.
func runLength(truth *model.Scenario, unit *interval.Unit, age float64) float64 {
	study := truth.Study.(*model.Interval)
	r := discountRate(truth, study.Cost.DiscountRate)
	life := unit.Life()
	switch {
	case study.Policy.Rule != model.Age:
		return numeric.Annuity(r, age)
	case r == 0:
		return life.MeanUpTo(age)
	}
	reliability := func(t float64) float64 { return math.Exp(-life.CumHazard(t)) }
	return numeric.Discounted(reliability, r, age, min(age, life.TimeToAccrue(0, 1)), 0)
}
