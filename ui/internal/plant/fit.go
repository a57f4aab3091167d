package plant

import (
	"context"
	"fmt"
	"slices"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/report"
)

// Fit runs the general fit on the records of some assets.
func (s Site) Fit(
	ctx context.Context, name string, assets []*records.Asset, o fitting.Options,
) (*fitting.Outcome, error) {
	if o.Unit != "" && (model.Units{Time: o.Unit}).Calendar() != "hour" {
		return nil, fmt.Errorf("--unit: found %q, but the records are in hours", o.Unit)
	}
	o.Unit = "hour"
	if s.Title == DemoTitle {
		name += " (simulated)"
	}
	histories := s.histories(assets)
	if len(histories) == 0 {
		return nil, fmt.Errorf("%s has no history to fit", name)
	}
	fitRecords := fitting.Histories
	if slices.Contains(slices.Concat(fit.Distributions(), fit.Composites()), o.Model) || o.Shape != 0 {
		fitRecords = fitAsLives
	}
	outcome, err := fitRecords(ctx, name, histories, o)
	if err != nil {
		return nil, err
	}
	outcome.Report.Warnings = append(outcome.Report.Warnings, s.missingInstalls(assets)...)
	return outcome, nil
}

// fitAsLives takes each run between two jobs as the life of a new unit.
func fitAsLives(
	ctx context.Context, name string, histories []fit.History, o fitting.Options,
) (*fitting.Outcome, error) {
	spells := fit.Spells(histories, fit.AsNew)
	outcome, err := fitting.Lives(ctx, name, spells, o)
	if err != nil {
		return nil, err
	}
	r := outcome.Report
	r.Warnings = append(r.Warnings, "A life takes every repair and PM to leave the unit as new.")
	r.Read = []string{report.Count(len(spells), "run") + " between jobs", "each taken as the life of a unit"}
	r.Result = r.Result.With("read", report.Encoded(r.Read))
	return outcome, nil
}

// histories splits the assets' records at each renewal, in running hours. Records that start with no
// install are taken to start from new.
func (s Site) histories(assets []*records.Asset) (all []fit.History) {
	for _, a := range assets {
		events, running := a.Timeline(s.Now)
		history := fit.History{Name: a.Name}
		renewed := 0.0
		endAt := func(hours float64) {
			history.End = hours - renewed
			if history.End > 0 {
				all = append(all, history)
			}
			history = fit.History{Name: a.Name}
			renewed = hours
		}
		for _, e := range events {
			if e.Type.Renews() {
				history.Replaced = true
				endAt(e.Hours)
			} else if e.Type != records.Inspection && e.Hours > renewed {
				history.Events = append(history.Events, fit.Event{Time: e.Hours - renewed, PM: e.Type == records.PM})
			}
		}
		endAt(running)
	}
	return all
}

// missingInstalls warns of the assets whose records do not start from new.
func (s Site) missingInstalls(assets []*records.Asset) []string {
	var names []string
	for _, a := range assets {
		events, _ := a.Timeline(s.Now)
		if len(events) > 0 && !events[0].Type.Renews() {
			names = append(names, a.Name)
		}
	}
	if names == nil {
		return nil
	}
	verbs := agree(len(names), " has no install, and is", " have no install, and are")
	return []string{some(names) + verbs + " taken as new at the first record."}
}
