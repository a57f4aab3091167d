package whatif

import (
	"fmt"
	"math"

	"overhaul/engine/whatif"
	"overhaul/ui/internal/report"
)

func (u uncertainty) views() []*report.View {
	views := []*report.View{
		report.NewView("Spread", u.costHistogram),
		report.NewView("Tornado", u.tornado),
		report.NewView("Regression", u.regressionTable),
	}
	var parts []func() report.Panel
	for _, part := range u.Policy {
		parts = append(parts, func() report.Panel { return policyPanel(part) })
	}
	if parts != nil {
		views = append(views, report.NewView("Policy", parts...))
	}
	if u.Regret != nil {
		views = append(views, report.NewView("Regret", u.regretTable))
	}
	return views
}

func (u uncertainty) costHistogram() report.Panel {
	chart := histogram(u.Cost, axisOf(u.cost), "draws")
	chart.Marks = []report.Mark{
		{Name: "5% and 95%", X: u.Cost.P05, Kind: report.Event},
		{X: u.Cost.P95, Kind: report.Event},
	}
	return report.Panel{Title: "The least cost in each draw", Block: chart}
}

func (u uncertainty) tornado() report.Panel {
	bars := &report.Bars{Full: 1}
	for _, input := range u.rankedInputs() {
		about := fmt.Sprintf("%s is drawn evenly from %s to %s.",
			input.Key, report.Short(input.Low), report.Short(input.High))
		bars.Bars = append(bars.Bars, report.Bar{
			Name:    input.Name,
			Value:   input.Correlation,
			Text:    report.Fixed(input.Correlation, 2),
			Reading: report.Reading{Text: about},
		})
	}
	const title = "Correlation of each input with the cost"
	return report.Panel{Title: title, Block: bars, Caption: "Pin down the top ones first."}
}

// regressionTable has a row for each term, and a column for the best policy and for the kept one.
func (u uncertainty) regressionTable() report.Panel {
	const title = "Regression on input ÷ nominal"
	if u.Regression == nil && u.KeptRegression == nil {
		return report.Panel{Title: title, Block: report.Text{"There are too few draws for so many inputs."}}
	}
	columns := []report.Column{{Name: "Term", Left: true}}
	rows := []report.Row{{Cells: []string{"Constant"}}}
	for _, input := range u.inputs {
		rows = append(rows, report.Row{Cells: []string{input.Name}})
	}
	quality := report.Row{Cells: []string{"R²"}, Main: true}
	addColumn := func(name string, fit *whatif.Regression) {
		if fit == nil {
			return
		}
		columns = append(columns, report.Column{Name: name, Unit: "policy"})
		for i, term := range append([]float64{fit.Intercept}, fit.Coefficients...) {
			if math.Abs(term) < 1e-9*math.Abs(u.Cost.Mean) { // only rounding
				term = 0
			}
			rows[i].Cells = append(rows[i].Cells, report.Number(term))
		}
		quality.Cells = append(quality.Cells, report.Number(fit.RSquared))
	}
	addColumn("Best", u.Regression)
	addColumn("Kept", u.KeptRegression)
	table := report.NewTable(columns, append(rows, quality))
	return report.Panel{Title: title, Block: table, Caption: "10% more of an input adds a tenth of its term to " +
		"the cost."}
}

// policyPanel shows how often each count or choice is the best, or the spread of any other part.
func policyPanel(part whatif.PolicyPart) report.Panel {
	nominal := part.Nominal
	if part.Wins != nil {
		bars := &report.Bars{Full: 1}
		for _, win := range part.Wins {
			bar := report.Bar{Name: nominal.Format(win.Value), Value: win.Share, Text: report.Percent(win.Share)}
			if win.Value == nominal.Value {
				bar.Main = true
				bar.Name += " (now)"
			}
			bars.Bars = append(bars.Bars, bar)
		}
		return report.Panel{Title: nominal.Name + ": how often each wins", Block: bars}
	}
	title := nominal.Name + " that is best"
	caption := ""
	if part.Never > 0 {
		caption = "In " + report.Percent(part.Never) + " of draws there is no finite optimum."
	}
	if part.Spread == nil {
		return report.Panel{Title: title, Block: report.Text{caption}}
	}
	chart := histogram(part.Spread, axisOf(nominal), "draws")
	chart.Marks = []report.Mark{{Name: "now", X: nominal.Value, Kind: report.Event}}
	return report.Panel{Title: title, Block: chart, Caption: caption}
}

func (u uncertainty) regretTable() report.Panel {
	row := func(name string, regret float64) report.Row {
		return report.Row{Cells: []string{name, report.Digits(regret, 3), u.regretText(regret)}}
	}
	mean := row("Mean", u.Regret.Mean)
	mean.Main = true
	rows := []report.Row{row("Median", u.Regret.Median), mean, row("1 in 20", u.Regret.P95), row("Worst", u.Regret.Max)}
	columns := []report.Column{
		{Name: "Draw", Left: true},
		{Name: "Loss", Unit: u.cost.Unit()},
		{Name: "Of the", Unit: "mean cost"},
	}
	return report.Panel{
		Title:   "Regret of keeping this policy",
		Block:   report.NewTable(columns, rows),
		Caption: "This is the most that better figures could save.",
	}
}
