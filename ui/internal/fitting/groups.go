package fitting

import (
	"context"
	"slices"

	"overhaul/engine/fit"
	"overhaul/model/preempt"
	"overhaul/ui/internal/fitting/failurelog"
	"overhaul/ui/internal/report"
)

type groupResult struct {
	Name string `json:"name"`
	*modelResult
	Failures float64 `json:"failures"`
	Cause    string  `json:"cause,omitempty"`

	estimate *fit.Estimate
}

type groupTestResult struct {
	Statistic float64 `json:"statistic"`
	Degrees   int     `json:"degrees_of_freedom"`
	P         float64 `json:"p_value"`
	Differ    bool    `json:"differ"`
}

// addGroups fits one model to each group of records or histories, and tests whether those that have a fit differ.
func addGroups[Item any](
	ctx context.Context, outcome *Outcome, items []Item, groups failurelog.Labels,
	fitOne func([]Item) (fit.Ranking, error),
) error {
	var results []groupResult
	var estimates []*fit.Estimate
	var pooled []Item
	for k, name := range groups.Names {
		var own []Item
		for i, item := range items {
			if groups.Of[i] == k {
				own = append(own, item)
			}
		}
		ranking, err := fitOne(own)
		if err != nil {
			results = append(results, groupResult{Name: name, Cause: err.Error()})
			continue
		}
		e := ranking.Estimates[0]
		result := groupResult{Name: name, modelResult: new(resultOf(e)), Failures: e.Failures, estimate: e}
		results = append(results, result)
		if e.Failures > 0 {
			estimates = append(estimates, e)
			pooled = append(pooled, own...)
		}
	}
	r := outcome.Report
	r.Result = r.Result.With("groups", report.Encoded(results))
	verdict := "Fewer than two groups have a fit, so they cannot be compared."
	together, err := fitOne(pooled)
	if err == nil && len(estimates) > 1 {
		test := fit.Compare(together.Estimates[0], estimates)
		differ := test.P < 0.05
		result := groupTestResult{test.Statistic, test.Degrees, test.P, differ}
		r.Result = r.Result.With("group_test", report.Encoded(result))
		verdict = "The records do not show that the groups differ (" + pText(test.P) + ")."
		if differ {
			verdict = "The groups differ (" + pText(test.P) + "), and what follows pools them."
			r.Warnings = append(r.Warnings, "One policy may not suit every group. Fit each alone, with --where.")
		}
	}
	if slices.ContainsFunc(results, func(g groupResult) bool { return g.Failures == 0 }) {
		r.Warnings = append(r.Warnings, "A group with too few failures for a fit is left out of the comparison.")
	}
	outcome.lead(verdict)
	r.Views = slices.Insert(r.Views, 0, report.NewView("Groups", func() report.Panel {
		return groupsPanel(results)
	}))
	return preempt.Check(ctx)
}

func groupsPanel(groups []groupResult) report.Panel {
	columns := []report.Column{{Name: "Group", Left: true}, {Name: "Failures"}, {Name: "Parameters", Left: true}}
	hasAges := slices.ContainsFunc(groups, func(g groupResult) bool {
		return g.estimate != nil && g.estimate.B10.Name != ""
	})
	if hasAges {
		columns = append(columns, report.Column{Name: "B10"}, report.Column{Name: "Median"})
	}
	title := "Groups"
	var rows []report.Row
	for _, g := range groups {
		row := report.Row{Cells: []string{g.Name, "", "no fit", "", ""}}
		row.Reading.Text = "No fit: " + g.Cause + "."
		if g.estimate != nil {
			e := g.estimate
			title = "Groups, each fitted as " + modelName(e.Model)
			row.Cells = []string{
				g.Name, report.Fixed(e.Failures, 0), parametersText(e),
				threeDigits(e.B10.Value), threeDigits(e.Median.Value),
			}
			row.Reading.Text = g.Name + ": " + parametersText(e)
		}
		row.Cells = row.Cells[:len(columns)]
		rows = append(rows, row)
	}
	return report.Panel{
		Title:   title,
		Block:   report.NewTable(columns, rows),
		Caption: "The test is the likelihood ratio of these fits to one fit of them all.",
	}
}

func pText(p float64) string {
	if p < 0.001 {
		return "p < 0.001"
	}
	return "p = " + report.Digits(p, 2)
}
