package plan

import (
	"context"
	"math"

	"overhaul/engine/life"
	"overhaul/engine/parallel"
	"overhaul/model"
	"overhaul/model/records"
)

// policy is a solved scenario in the one form that planning needs. Assets share it.
type policy struct {
	law       life.Distribution
	hours     float64 // in the scenario's unit of time
	onFailure outcome
	stops     int                              // N, the stop at which to replace; 0 if there is none
	interval  func(cycle) float64              // +Inf if no stop is planned
	service   func(c cycle, ran float64) cycle // what a PM leaves; nil if it leaves a new unit
	miss      float64                          // the chance that a PM does nothing

	pm, replacement, failure float64 // what each costs
	rise                     float64 // cvt, the rise in running cost with time
}

// outcome is what a failure does to a unit.
type outcome int

const (
	mends    outcome = iota // a minimal repair
	renews                  // a new unit, on the old schedule
	restarts                // a new unit, and a new schedule
)

// cycle is a unit's condition just after a stop.
type cycle struct {
	pms             int // since it was new
	age, multiplier float64
}

var fresh = cycle{multiplier: 1}

// shortestCycle is in hours. No plant stops more often.
const shortestCycle = 1

func (p *policy) replaces(c cycle) bool { return p.stops > 0 && c.pms >= p.stops-1 }

// expect averages over the ages that a unit may have. Where PMs can miss, c.age is what it has if all
// did, and it has j cycles of that with the chance (1-p)·p^j.
func (p *policy) expect(c cycle, f func(age float64) float64) (mean float64) {
	chance := 1.0
	for j := 0; p.miss > 0 && j < c.pms; j++ {
		mean += chance * (1 - p.miss) * f(c.age*float64(j)/float64(c.pms))
		if chance *= p.miss; chance < 1e-12 {
			return mean
		}
	}
	return mean + chance*f(c.age)
}

// failures is how many are expected in the first t of a cycle, under minimal repair.
func (p *policy) failures(c cycle, t float64) float64 {
	return p.expect(c, func(age float64) float64 { return c.multiplier * life.Accrued(p.law, age, t) })
}

func (p *policy) hazard(c cycle, t float64) float64 {
	return p.expect(c, func(age float64) float64 { return c.multiplier * p.law.Hazard(age+t) })
}

func (p *policy) survival(c cycle, t float64) float64 {
	return p.expect(c, func(age float64) float64 { return math.Exp(-tame(c.multiplier * life.Accrued(p.law, age, t))) })
}

// solved is a policy, or why there is none.
type solved struct {
	*policy
	units model.Units
	fault error
}

// solveAll solves each different scenario once.
func solveAll(ctx context.Context, assets []*records.Asset, progress func(float64)) ([]solved, error) {
	var texts []string
	places := map[string]int{}
	for _, a := range assets {
		if _, known := places[a.Scenario]; !known {
			places[a.Scenario], texts = len(texts), append(texts, a.Scenario)
		}
	}
	distinct := make([]solved, len(texts))
	err := parallel.Each(ctx, len(texts), progress, func(i int) error {
		// Each recovers, so not even a panic in one scenario stops the others.
		distinct[i].fault = parallel.Each(ctx, 1, nil, func(int) error { return distinct[i].solve(ctx, texts[i]) })
		return nil
	})
	all := make([]solved, len(assets))
	for i, a := range assets {
		all[i] = distinct[places[a.Scenario]]
	}
	return all, err
}

func (s *solved) solve(ctx context.Context, text string) error {
	if text == "" {
		return ErrNoScenario
	}
	scenario, err := model.Decode([]byte(text))
	if err == nil {
		s.units = scenario.Units
		s.policy, err = newPolicy(ctx, scenario)
	}
	return err
}

// Check reports why a scenario cannot give an asset its dates, if it cannot.
func Check(ctx context.Context, s *model.Scenario) error {
	_, err := newPolicy(ctx, s)
	return err
}

func newPolicy(ctx context.Context, s *model.Scenario) (p *policy, err error) {
	switch study := s.Study.(type) {
	case *model.Sequential:
		p, err = sequentialPolicy(ctx, s, study)
	case *model.Interval:
		p, err = intervalPolicy(ctx, s, study)
	default:
		return nil, model.Errorf("study", "found %q, which gives no dates for a single asset; a plan takes interval or sequential", study.Name())
	}
	if err != nil {
		return nil, err
	}
	if s.Units.Year() == 0 {
		return nil, model.Errorf("units.time", "a plan needs dates, so this takes hour, day, week, month or year, or another word with units.per_year")
	}
	if p.hours = 8766 / s.Units.Year(); !(p.interval(fresh)*p.hours >= shortestCycle) {
		return nil, model.Errorf("policy", "it would stop more than once an hour, or has no optimum; check the time unit, and give a stop its true cost")
	}
	return p, nil
}
