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
	if s.Simulated {
		name += " (simulated)"
	}
	histories := fit.Histories(s.workLogs(assets), model.NoRoutineCare)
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
	outcome.Report.Warnings = slices.Concat(outcome.Report.Warnings, s.missingInstalls(assets),
		s.describedCareWarning(assets))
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

// workLogs are the assets' records in running hours, less the inspections.
func (s Site) workLogs(assets []*records.Asset) []fit.WorkLog {
	var descriptions records.Descriptions
	return report.ListOf(assets, func(a *records.Asset) fit.WorkLog {
		events, running := a.Timeline(s.Now)
		log := fit.WorkLog{Name: a.Name, End: running}
		for _, e := range events {
			work := fit.Work{Time: e.Hours, Kind: fit.RepairWork}
			switch {
			case e.Type == records.Inspection:
				continue
			case e.Type.Renews():
				work.Kind = fit.RenewalWork
			case e.Type == records.PM:
				work.Kind = fit.PMWork
				work.Care = descriptions.LeastCare(e.Order)
			}
			log.Work = append(log.Work, work)
		}
		return log
	})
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
	verbs := report.Agree(len(names), " has no install, and is", " have no install, and are")
	return []string{report.Some(names) + verbs + " taken as new at the first record."}
}
