package advice

import (
	"context"
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/engine/parallel"
	"overhaul/engine/sequential"
	"overhaul/model"
)

// The size of the grid of a sequential study.
const (
	sequentialAges   = 64
	sequentialCycles = 100
)

// surface prices plans whose dates follow from the scenario's own life, since a plant can keep to dates
// and cannot see a reliability. The study prices each plan under that life. A draw adds the cost of the failures
// that it expects beyond those.
func (a sequentialAdapter) surface(ctx context.Context, p *problem) (*surface, error) {
	study := a.study
	unit, err := sequentialUnit(ctx, p.bare)
	if err != nil {
		return nil, err
	}
	cycles := min(study.Policy.MaxCycles, sequentialCycles)
	t, err := p.cachedTable(func(t *table) error { return p.fillSequential(ctx, study, unit, cycles, t) })
	if err != nil {
		return nil, err
	}
	s := &surface{table: t, allowed: make([]bool, len(t.lengths))}
	own := make([]float64, len(t.lengths))
	byCycles := make([]float64, cycles)
	mostFailures := -math.Log(study.Policy.MinReliability)
	for i, age := range t.ages {
		stop := stopAt(study, unit.Life(), age)
		unit.CostRates(stop, byCycles)
		allowed := age <= t.cap
		for n, cycle := range unit.Plan(stop, cycles).Cycles {
			c := n*len(t.ages) + i
			allowed = allowed && t.lengths[c] > 0 && byCycles[n] < largestRate && cycle.Failures <= mostFailures
			s.allowed[c] = allowed
			own[c] = min(byCycles[n], largestRate)
		}
	}
	failure := study.Cost.MinimalRepair + study.Cost.Stoppage
	for _, excess := range t.failures {
		rates := make([]float64, len(own))
		for c := range rates {
			rates[c] = max(own[c]+failure*excess[c], 1e-9*own[c]) // below that, rounding is all that is left
		}
		s.rates = append(s.rates, rates)
	}
	return s, nil
}

func sequentialUnit(ctx context.Context, s *model.Scenario) (*sequential.Unit, error) {
	solved, err := sequential.Solve(ctx, s)
	if err != nil {
		return nil, err
	}
	return solved.Unit, nil
}

// stopAt is what ends every cycle of a plan, by its first interval. The rule free is taken as threshold.
func stopAt(study *model.Sequential, d life.Distribution, interval float64) sequential.Stop {
	if study.Policy.Rule == model.Periodic {
		return sequential.Stop{Interval: interval}
	}
	return sequential.Stop{Failures: min(d.CumHazard(interval), largestRate)}
}

// fillSequential keeps, as the failures, each draw's rate of them beyond the scenario's own. A candidate that outlasts
// the horizon, or whose threshold is too low to write, keeps the length 0.
func (p *problem) fillSequential(
	ctx context.Context, study *model.Sequential, unit *sequential.Unit, cycles int, t *table,
) error {
	const mostFailures = 600 // in a cycle that ends at a reliability
	horizon := p.scenario.Fit.Horizon
	youngest := min(max(unit.Life().TimeToAccrue(0, 1e-4), 1e-5*horizon), 1e-2*horizon)
	t.cap = p.cap(t.predictive)
	t.lengths = make([]float64, cycles*sequentialAges)
	plans := make([][]sequential.Cycle, sequentialAges)
	for i := range plans {
		age := horizon * math.Pow(youngest/horizon, 1-float64(i)/(sequentialAges-1))
		t.ages = append(t.ages, age)
		stop := stopAt(study, unit.Life(), age)
		for n, cycle := range unit.Plan(stop, cycles).Cycles {
			isNever := n == 0 && i == sequentialAges-1
			if !isNever && !(cycle.End() < horizon && stop.Failures < mostFailures) {
				break
			}
			plans[i] = append(plans[i], cycle)
			t.lengths[n*sequentialAges+i] = cycle.End()
		}
	}
	r := discountRate(p.scenario, study.Cost.DiscountRate)
	return parallel.Each(ctx, len(p.draws), nil, func(d int) error {
		repair := repairUnder(p.draws[d], study.Repair)
		kept := repair.AgeFactor.First(cycles)
		t.failures[d] = make([]float64, len(t.lengths))
		for i, plan := range plans {
			var virtualAge, excess float64
			for n, cycle := range plan {
				failures := cycle.Multiplier * life.Accrued(t.predictive.Lives[d], virtualAge, cycle.Interval)
				// Discounting spreads the excess evenly over its cycle.
				weight := math.Exp(-r*cycle.Start) * numeric.Annuity(r, cycle.Interval) / cycle.Interval
				excess += weight * (min(failures, largestRate) - min(cycle.Failures, largestRate))
				t.failures[d][n*sequentialAges+i] = excess / numeric.Annuity(r, cycle.End())
				ofAge, ofInterval := aging.KijimaWeights(repair.Memory, kept[n])
				virtualAge = ofAge*virtualAge + ofInterval*cycle.Interval
			}
		}
		return nil
	})
}
