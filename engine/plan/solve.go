package plan

import (
	"context"
	"fmt"

	"overhaul/engine/parallel"
	"overhaul/model"
	"overhaul/model/records"
)

// solved is the policies of one scenario, or why it has none.
type solved struct {
	policies []*policy
	parts    []string // their names, where the scenario is of a line
	units    model.Units
	fault    error
}

// solveAll returns each asset's scenario, having solved each different one once.
func solveAll(ctx context.Context, assets []*records.Asset, progress func(float64)) ([]*solved, error) {
	var texts []string
	all, byText := make([]*solved, len(assets)), map[string]*solved{}
	for i, a := range assets {
		if all[i] = byText[a.Scenario]; all[i] == nil {
			all[i], texts = &solved{fault: ErrNoScenario}, append(texts, a.Scenario)
			byText[a.Scenario] = all[i]
		}
	}
	return all, parallel.Each(ctx, len(texts), progress, func(i int) error {
		if s := byText[texts[i]]; texts[i] != "" {
			// Each recovers, so not even a panic in one scenario stops the others.
			s.fault = parallel.Each(ctx, 1, nil, func(int) error {
				scenario, err := model.Decode([]byte(texts[i]))
				if err != nil {
					return err
				}
				return s.solve(ctx, scenario)
			})
		}
		return nil
	})
}

// Check reports why a scenario cannot give dates to the named assets, if it cannot.
func Check(ctx context.Context, scenario *model.Scenario, assets ...string) error {
	var s solved
	err := s.solve(ctx, scenario)
	for i := 0; i < len(assets) && err == nil; i++ {
		_, err = s.policy(assets[i])
	}
	return err
}

func (s *solved) solve(ctx context.Context, scenario *model.Scenario) (err error) {
	s.units, s.policies = scenario.Units, make([]*policy, 1)
	switch study := scenario.Study.(type) {
	case *model.Sequential:
		s.policies[0], err = sequentialPolicy(ctx, scenario, study)
	case *model.Interval:
		s.policies[0], err = intervalPolicy(ctx, scenario, study)
	case *model.Availability:
		s.policies, s.parts, err = componentPolicies(ctx, scenario, study)
	default:
		err = model.Errorf("study", "found %q, which gives no dates for an asset by itself; a plan takes interval, sequential or availability", study.Name())
	}
	if err != nil {
		return err
	}
	if s.units.Year() == 0 {
		return model.Errorf("units.time", "a plan needs dates, so this takes hour, day, week, month or year, or another word with units.per_year")
	}
	for _, p := range s.policies {
		p.hours = 8766 / s.units.Year()
	}
	return nil
}

// policy returns the scenario's only policy, or that of the component with an asset's name.
func (s *solved) policy(asset string) (*policy, error) {
	at, err := 0, s.fault
	if err == nil && len(s.policies) > 1 {
		if at, err = records.Find("component", asset, s.parts); err != nil {
			err = fmt.Errorf("in the scenario of a line, an asset follows the component of its name, and %w", err)
		}
	}
	if err != nil {
		return nil, err
	}
	if p := s.policies[at]; p.interval(fresh)*p.hours >= shortestCycle {
		return p, nil
	}
	return nil, model.Errorf("policy", "it would stop more than once an hour, or has no optimum; check the time unit, and give a stop its true cost")
}
