package whatif

import (
	"fmt"

	"overhaul/ui/internal/report"
)

func (f findings) spreadPanel() report.Panel {
	chart := f.Cost.histogram(axisOf(f.cost), "draws")
	chart.Marks = []report.Mark{{Name: "5% and 95%", X: f.Cost.P05, Kind: report.Event}, {X: f.Cost.P95, Kind: report.Event}}
	return report.Panel{Title: "The least cost in each draw", Block: chart}
}

func (f findings) tornado() report.Panel {
	bars := &report.Bars{Full: 1}
	for _, in := range f.ranked() {
		bars.Bars = append(bars.Bars, report.Bar{Name: in.Name, Value: in.Correlation, Text: report.Fixed(in.Correlation, 2),
			Reading: report.Reading{Text: fmt.Sprintf("%s is drawn evenly from %s to %s.", in.Key, report.Short(in.Low), report.Short(in.High))}})
	}
	return report.Panel{Title: "Correlation of each input with the cost", Block: bars, Caption: "Pin down the top ones first."}
}

func (f findings) regressionPanel() report.Panel {
	panel := report.Panel{Title: "Regression on input ÷ nominal", Block: report.Text{"There are too few draws for so many inputs."}}
	columns, rows := []report.Column{{Name: "Term", Left: true}}, []report.Row{{Cells: []string{"Constant"}}}
	for _, in := range f.Inputs {
		rows = append(rows, report.Row{Cells: []string{in.Name}})
	}
	rows = append(rows, report.Row{Cells: []string{"R²"}, Main: true})
	for i, fit := range [...]*regression{f.Regression, f.KeptRegression} {
		if fit == nil {
			continue
		}
		columns = append(columns, report.Column{Name: [...]string{"Best", "Kept"}[i], Unit: "policy"})
		for row, term := range append(append([]float64{fit.Intercept}, fit.Coefficients...), fit.RSquared) {
			if row < len(rows)-1 && term*term < 1e-18*f.Cost.Mean*f.Cost.Mean {
				term = 0
			}
			rows[row].Cells = append(rows[row].Cells, report.Number(term))
		}
		panel.Block, panel.Caption = report.NewTable(columns, rows), "10% more of an input adds a tenth of its term to the cost."
	}
	return panel
}

func (p partFinding) panel() report.Panel {
	panel := report.Panel{Title: p.Name + " that is best"}
	if p.Never > 0 {
		panel.Caption = "In " + report.Percent(p.Never) + " of draws there is no finite optimum."
	}
	switch {
	case p.Wins != nil:
		bars := &report.Bars{Full: 1}
		for _, w := range p.Wins {
			bar := report.Bar{Name: w.Choice, Value: w.Share, Text: report.Percent(w.Share), Main: w.Choice == p.nominal.String()}
			if bar.Main {
				bar.Name += " (now)"
			}
			bars.Bars = append(bars.Bars, bar)
		}
		panel.Title, panel.Block = p.Name+": how often each wins", bars
	case p.Spread != nil:
		chart := p.Spread.histogram(axisOf(p.nominal), "draws")
		chart.Marks = []report.Mark{{Name: "now", X: p.nominal.Value, Kind: report.Event}}
		panel.Block = chart
	default:
		panel.Block, panel.Caption = report.Text{panel.Caption}, ""
	}
	return panel
}

func (f findings) regretPanel() report.Panel {
	var rows []report.Row
	for i, regret := range [...]float64{f.Regret.Median, f.Regret.Mean, f.Regret.P95, f.Regret.Max} {
		rows = append(rows, report.Row{Main: i == 1, Cells: []string{[...]string{"Median", "Mean", "1 in 20", "Worst"}[i], report.Digits(regret, 3), f.loss(regret)}})
	}
	columns := []report.Column{{Name: "Draw", Left: true}, {Name: "Loss", Unit: f.cost.Unit}, {Name: "Of the", Unit: "mean cost"}}
	return report.Panel{Title: "Regret of keeping this policy", Block: report.NewTable(columns, rows),
		Caption: "This is the most that better figures could save."}
}
