package plan

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"

	"overhaul/engine"
	"overhaul/engine/parallel"
	"overhaul/model"
	"overhaul/model/records"
)

// solved is the policies of one scenario, or why it has none.
type solved struct {
	text     string // the scenario
	once     sync.Once
	policies []*policy
	parts    []string // their names, where the scenario is of a line
	title    string
	units    model.Units
	care     model.RoutineCare
	assets   []string // the names of those that follow it
	fault    error

	wholeLines func() bool // its assets are each a whole line, since none is named as a component
}

// backlog is how many scenarios may wait to be solved while assets are still coming. The others wait for the end.
const backlog = 1 << 14

// solveAll returns the assets and the scenario of each, having solved each different one once. It starts on
// another core with the first asset, and never keeps their source waiting.
func solveAll(
	ctx context.Context, source iter.Seq[*records.Asset], progress func(float64),
) (assets []*records.Asset, all []*solved, err error) {
	var distinct []*solved
	var early sync.WaitGroup
	byText := map[string]*solved{"": {fault: ErrNoScenario}}
	waiting := make(chan *solved, backlog)
	defer early.Wait()
	defer close(waiting)
	early.Go(func() {
		for s := range waiting {
			s.solveOnce(ctx)
		}
	})
	for a := range source {
		s := byText[a.Scenario]
		if s == nil {
			s = &solved{text: a.Scenario}
			byText[a.Scenario] = s
			distinct = append(distinct, s)
			if len(waiting) < backlog {
				waiting <- s
			}
		}
		s.assets = append(s.assets, a.Name)
		assets = append(assets, a)
		all = append(all, s)
	}
	return assets, all, parallel.Each(ctx, len(distinct), progress, func(i int) error {
		distinct[len(distinct)-1-i].solveOnce(ctx) // from the far end, so as not to wait on the early start
		return nil
	})
}

// solveOnce solves the scenario, unless that has been done. Each recovers, so not even a panic in one stops the others.
func (s *solved) solveOnce(ctx context.Context) {
	s.once.Do(func() {
		s.fault = parallel.Each(ctx, 1, nil, func(int) error {
			scenario, err := model.Decode([]byte(s.text))
			if err != nil {
				return err
			}
			return s.solve(ctx, scenario)
		})
	})
}

// Check reports why a scenario cannot give dates to the named assets, if it cannot.
func Check(ctx context.Context, scenario *model.Scenario, assets ...string) error {
	s := solved{assets: assets}
	err := s.solve(ctx, scenario)
	for i := 0; i < len(assets) && err == nil; i++ {
		_, err = s.policiesOf(assets[i])
	}
	return err
}

func (s *solved) solve(ctx context.Context, scenario *model.Scenario) error {
	s.units = scenario.Units
	s.title = scenario.Title
	s.care = scenario.Fit.RoutineCare()
	description, err := engine.StudyOf(scenario)
	if err != nil {
		return err
	}
	if description.Policies == nil {
		const cause = "found %q, which gives no dates for an asset by itself; a plan takes %s"
		return model.Errorf("study", cause, description.Name, studiesWithDates())
	}
	policies, err := engine.Policies(ctx, scenario)
	if err != nil {
		return err
	}
	if s.units.Year() == 0 {
		return model.Errorf("units.time",
			"a plan needs dates, so this takes hour, day, week, month or year, or another word with units.per_year")
	}
	for _, p := range policies {
		own := newPolicy(p, hoursInYear/s.units.Year())
		own.oneOfSeveral = len(policies) > 1
		s.policies = append(s.policies, own)
		s.parts = append(s.parts, p.Component)
	}
	s.wholeLines = sync.OnceValue(func() bool {
		return policies[0].Line != nil && !slices.ContainsFunc(s.assets, func(name string) bool {
			_, err := s.component(name)
			return err == nil
		})
	})
	return nil
}

// studiesWithDates lists the studies that a plan can use, as "a, b or c".
func studiesWithDates() string {
	var names []string
	for _, description := range engine.Studies() {
		if description.Policies != nil {
			names = append(names, description.Name)
		}
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

// component returns the place of the component that has an asset's name.
func (s *solved) component(asset string) (int, error) {
	return records.Find("component", asset, s.parts)
}

// policiesOf returns the scenario's only policy, or that of the component with an asset's name, or all of a
// line's for an asset that stands for the whole of it.
func (s *solved) policiesOf(asset string) ([]*policy, error) {
	if s.fault != nil {
		return nil, s.fault
	}
	policies := s.policies
	if len(policies) > 1 && !s.wholeLines() {
		at, err := s.component(asset)
		if err != nil {
			return nil, fmt.Errorf("in the scenario of a line, an asset follows the component of its name, and %w", err)
		}
		policies = policies[at : at+1]
	}
	for _, p := range policies {
		if !(p.firstInterval() >= shortestCycle) {
			return nil, model.Errorf("policy", "it would stop more than once an hour, or has no optimum; "+
				"check the time unit, and give a stop its true cost")
		}
	}
	return policies, nil
}
