package plan

import (
	"context"
	"math"

	"overhaul/engine/availability"
	"overhaul/engine/interval"
	"overhaul/engine/life"
	"overhaul/engine/sequential"
	"overhaul/model"
)

func sequentialPolicy(ctx context.Context, s *model.Scenario, study *model.Sequential) (*policy, error) {
	r, err := sequential.Solve(ctx, s)
	if err != nil {
		return nil, err
	}
	cost, cycles, law := study.Cost, r.Cycles, r.Unit.Life()
	p := &policy{law: law, stops: len(cycles), rise: cost.OperatingPerTime,
		pm: cost.Preventive + cost.Stoppage, replacement: cost.Replacement + cost.Stoppage, failure: cost.MinimalRepair + cost.Stoppage}
	never, byTime := r.Endless(), r.Stop.Interval > 0
	p.interval = func(c cycle) float64 {
		planned := cycles[min(c.pms, len(cycles)-1)]
		if never || byTime {
			return planned.Interval
		}
		return law.TimeToAccrue(c.age, planned.Failures/c.multiplier)
	}
	if never {
		p.stops = 0
	}
	checked := max(2, study.Policy.MaxCycles, study.Policy.Cycles) - 1 // a PM beyond these does what the last does
	ages, hazards := study.Repair.AgeFactor.First(checked), study.Repair.HazardFactor.First(checked)
	p.service = func(c cycle, ran float64) cycle {
		a, b := ages[min(c.pms, checked-1)], hazards[min(c.pms, checked-1)]
		switch study.Repair.Memory {
		case model.Kijima1:
			return cycle{c.pms + 1, c.age + a*ran, scaled(c.multiplier, b)}
		case model.Kijima2:
			return cycle{c.pms + 1, a * (c.age + ran), scaled(c.multiplier, b)}
		}
		return cycle{c.pms + 1, a * ran, b}
	}
	return p, nil
}

// scaled keeps a multiplier inside floating point, however many PMs a history holds.
func scaled(multiplier, b float64) float64 { return max(1e-100, min(multiplier*b, 1e100)) }

func intervalPolicy(ctx context.Context, s *model.Scenario, study *model.Interval) (*policy, error) {
	r, err := interval.Solve(ctx, s)
	if err != nil {
		return nil, err
	}
	cost, rule, every := study.Cost, study.Policy, r.Interval
	p := &policy{law: r.Unit.Life(), pm: cost.Preventive, replacement: cost.Replacement, failure: cost.Failure, interval: func(cycle) float64 { return every }}
	if rule.Renews() {
		p.stops, p.replacement = 1, cost.Preventive
	} else if rule.Counted() && !math.IsInf(every, 1) {
		p.stops = r.Cycles
	}
	leaves := func(age func(before float64) float64, b float64) {
		p.service = func(c cycle, ran float64) cycle { return cycle{c.pms + 1, age(c.age + ran), scaled(c.multiplier, b)} }
	}
	switch rule.Rule {
	case model.Age:
		p.onFailure = restarts
	case model.Block:
		p.onFailure = renews
	case model.Chance:
		p.miss = rule.MissProbability
		leaves(func(age float64) float64 { return age * math.Ceil(p.miss) }, 1)
	case model.Spend:
		leaves(func(age float64) float64 { return age * max(0, 1-cost.Preventive/cost.Replacement) }, 1)
	case model.Rollback:
		leaves(func(age float64) float64 { return max(0, age-rule.Rollback) }, 1)
	case model.AgeFactor:
		leaves(func(age float64) float64 { return age * rule.Factor }, 1)
	case model.HazardFactor:
		leaves(func(age float64) float64 { return age }, rule.Factor)
	}
	return p, nil
}

// componentPolicies count each component's own costs, and not the line's downtime.
func componentPolicies(ctx context.Context, s *model.Scenario, study *model.Availability) (policies []*policy, names []string, err error) {
	r, err := availability.Solve(ctx, s)
	for i := 0; i < len(study.Components) && err == nil; i++ {
		c, every := study.Components[i], r.Components[i].Interval
		p := &policy{stops: 1, replacement: c.PreventiveCost, failure: c.FailureCost, interval: func(cycle) float64 { return every }}
		p.law, err = life.New(c.Life)
		policies, names = append(policies, p), append(names, c.Name)
	}
	return policies, names, err
}
