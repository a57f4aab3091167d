package plant

import (
	"context"
	"fmt"
	"slices"
	"time"

	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

type summed struct {
	name, class string
	criticality float64
	scenario    string
	records.Summary
}

type summaryResult struct {
	Asset        string   `json:"asset"`
	Failures     int      `json:"failures"`
	MTBF         *float64 `json:"mtbf"`
	MTTR         *float64 `json:"mttr"`
	Availability *float64 `json:"availability"`
	Cost         float64  `json:"cost"`
	UnknownCosts int      `json:"unknown_costs"`
	PMs          int      `json:"pms"`
	Replacements int      `json:"replacements"`
	Running      float64  `json:"running_hours"`
	Down         float64  `json:"down_hours"`
	Since        *string  `json:"since"`
	Class        string   `json:"class"`
	Criticality  float64  `json:"criticality"`
	Scenario     string   `json:"scenario"`
}

func (s summed) result() summaryResult {
	return summaryResult{
		Asset: s.name, Class: s.class, Criticality: s.criticality, Scenario: s.scenario,
		Failures: s.Failures, PMs: s.PMs, Replacements: s.Replacements,
		MTBF: nullable(s.MTBF), MTTR: nullable(s.MTTR), Availability: nullable(s.Availability),
		Cost: s.Cost, UnknownCosts: s.UnknownCosts,
		Running: s.Running, Down: s.Down, Since: stamp(s.Since, time.RFC3339),
	}
}

func scenarioSource(a *records.Asset) string {
	switch {
	case a.Scenario == "":
		return "none"
	case a.Inherited:
		return "class"
	}
	return "own"
}

// Summary gives each asset's failures, MTBF, MTTR, availability and cost.
func (s Site) Summary(ctx context.Context, file records.File, which records.Selection) (*report.Report, error) {
	var rows []summed
	var uninstalled, withOddOrders []string
	var failures, unknownCosts int
	var cost float64
	err := file.Each(ctx, which, func(a *records.Asset) error {
		row := summed{a.Name, a.Class, a.Criticality, scenarioSource(a), a.Summarise(s.Now)}
		rows = append(rows, row)
		failures += row.Failures
		cost += row.Cost
		unknownCosts += row.UnknownCosts
		if !row.Installed && !row.Since.IsZero() {
			uninstalled = append(uninstalled, a.Name)
		}
		if len(a.Warnings(time.Now())) > 0 {
			withOddOrders = append(withOddOrders, a.Name)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	r := &report.Report{Title: s.Titled("Records to " + records.Stamp(s.Now)), Answer: s.empty(), Rows: "assets"}
	r.Result = report.Encoded(struct {
		AsOf   string          `json:"as_of"`
		Assets []summaryResult `json:"assets"`
	}{s.Now.Format(time.RFC3339), report.ListOf(rows, summed.result)})
	if len(rows) == 0 {
		return r, nil
	}
	r.Answer = fmt.Sprintf("%s, with %s.", report.Count(len(rows), "asset"), report.Count(failures, "failure"))
	worst := slices.MaxFunc(rows, func(a, b summed) int { return a.Failures - b.Failures })
	if len(rows) > 1 && failures > 0 {
		r.Answer += fmt.Sprintf(" %s has the most: %d.", worst.name, worst.Failures)
	}
	r.Headline = report.Figure{Name: "Cost", Value: cost, Text: money(cost)}
	if unknownCosts > 0 {
		r.Remarks = append(r.Remarks,
			"the cost of "+report.Count(unknownCosts, "order")+" is unknown, and not in that sum")
	}
	if uninstalled != nil {
		r.Warnings = append(r.Warnings, fmt.Sprintf(
			"%s %s no install, so hours count from the first record. Add one with: %s",
			report.Some(uninstalled), report.Agree(len(uninstalled), "has", "have"),
			s.suggest("records add %s install --start DATE", Quote(uninstalled[0]))))
	}
	if withOddOrders != nil {
		r.Warnings = append(r.Warnings, fmt.Sprintf("%s %s entries that overlap or are out of order. See them with: %s",
			report.Some(withOddOrders), report.Agree(len(withOddOrders), "has", "have"),
			s.suggest("records list %s", Quote(withOddOrders[0]))))
	}
	table := tableOf(summaryColumns, rows, summed.row)
	r.Views = []*report.View{viewOf("Assets", report.Panel{Title: "Assets", Block: table})}
	return r, nil
}

var summaryColumns = []report.Column{
	left("Asset"), {Name: "Failures"}, {Name: "MTBF", Unit: "hours"}, {Name: "MTTR", Unit: "hours"},
	{Name: "Availability"}, {Name: "Cost"}, left("Class"), left("Scenario"),
}

func (s summed) row() report.Row {
	return cells(s.name, fmt.Sprint(s.Failures), shown(s.MTBF, report.Number), shown(s.MTTR, tenths),
		shown(s.Availability, report.Percent), money(s.Cost), s.class, s.scenario)
}
