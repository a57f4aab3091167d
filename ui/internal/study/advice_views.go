package study

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"overhaul/engine/advice"
	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
	"overhaul/ui/internal/study/phrase"
)

var modelNames = map[string]string{
	fit.PowerLaw: "Power law", fit.Kijima1: "Kijima I", fit.Kijima2: "Kijima II", fit.Renewal: "As new",
	fit.Threshold: "Weibull with a threshold", fit.Subpopulation: "Some never fail",
	model.Mixture: "Two kinds of unit", model.Competing: "Two failure modes",
}

// ModelName is what a report calls a distribution or another model of records.
func ModelName(key string) string {
	family, _ := distribution.Lookup(key)
	return cmp.Or(family.Label, modelNames[key], key)
}

// costPanel draws the expected cost over the interval, between its 5% and 95% points.
func (a adviser) costPanel() report.Panel {
	points := a.Curve()
	longest := 2.5 * a.Advice.Interval
	if a.Advice.RunsToFailure() {
		longest = a.scenario.Fit.Horizon / 3
	}
	axis := report.Axis{Name: "Interval T, " + a.units.Times(), Zero: true}
	if a.Advice.Cycles > 1 {
		axis.Name = "First interval, " + a.units.Times()
	}
	points = slices.DeleteFunc(points, func(p advice.CurvePoint) bool {
		return p.Interval < longest/50 || p.Interval > longest
	})
	mean := report.Series{Name: "expected", Role: report.Main}
	band := report.Series{Name: "9 times in 10", Role: report.Guide}
	var highs []float64
	for _, p := range points {
		mean.X = append(mean.X, p.Interval)
		mean.Y = append(mean.Y, p.Cost)
		band.Y = append(band.Y, p.Low)
		highs = append(highs, p.High)
	}
	if len(points) == 0 {
		return report.Panel{Title: "Cost by interval", Block: report.Text{"There is no interval to draw."}}
	}
	band.X = slices.Concat(mean.X, []float64{math.NaN()}, mean.X)
	band.Y = slices.Concat(band.Y, []float64{math.NaN()}, highs)
	chart := &report.Chart{X: axis, Series: []report.Series{mean, band}}
	highest := max(a.Advice.Cost, slices.Min(highs))
	if a.Advice.RunToFailure < 3*a.Advice.Cost {
		chart.Series = append(chart.Series, charts.Level("run to failure", mean.X, a.Advice.RunToFailure))
		highest = max(highest, a.Advice.RunToFailure)
	}
	chart.Y = charts.CostAxis(a.units, chart.Series, highest)
	if !a.Advice.RunsToFailure() {
		chart.Marks = []report.Mark{{Name: "advice", X: a.Advice.Interval, Y: a.Advice.Cost, Kind: report.Best}}
	}
	chart.Read = func(_, i int) report.Reading { return a.read(points[min(i, len(points)-1)]) }
	return report.Panel{
		Title:   "Cost by interval, over what the records allow",
		Block:   chart,
		Caption: "The advice has the least expected regret, which need not be at the lowest point.",
	}
}

// read describes a point of the cost curve. Where the interval is the whole policy, it offers to fix it.
func (a adviser) read(p advice.CurvePoint) report.Reading {
	interval := report.Significant(p.Interval, 3)
	reading := report.Reading{Text: "T=" + report.Short(interval) + ": " + a.units.Rate(p.Cost) +
		", expected regret " + report.Percent(p.MeanRegret)}
	if a.wording.IntervalKey != "" {
		reading.Set = []model.Setting{{Key: a.wording.IntervalKey, Value: model.Number(interval)}}
	}
	return reading
}

// confidenceSentences open the view of the confidence range.
func (a adviser) confidenceSentences() report.Text {
	worth := "Act now, and fit again as failures come."
	if a.isSettled() {
		worth = "More records are not worth waiting for."
	}
	return report.Text{
		a.sureness() + " On average it costs " + report.Percent(a.Outlook.MeanRegret) + " more.",
		"The chance that some planned job pays is " + chanceText(a.Advice.PMPays) + ".",
		"Knowing the life exactly would save each unit " + phrase.PerYear(a.units, a.Advice.MeanLoss) + ". " + worth,
	}
}

// chanceText claims no certainty, which a few hundred draws cannot give.
func chanceText(chance float64) string {
	switch {
	case chance > 0.99:
		return "over 99%"
	case chance < 0.01:
		return "under 1%"
	}
	return report.Fixed(100*chance, 0) + "%"
}

// opinionsPanel lists what each model favours by itself.
func (a adviser) opinionsPanel() report.Panel {
	columns := []report.Column{{Name: "Model", Left: true}, {Name: "Chance"}, {Name: "T, " + a.units.Times()}}
	if a.wording.HasCycles {
		columns = append(columns, report.Column{Name: "N"})
	}
	var rows []report.Row
	for _, o := range a.Opinions() {
		interval := "never"
		if !o.RunsToFailure() {
			interval = report.Short(report.Significant(o.Interval, 3))
		}
		cells := []string{ModelName(o.Model), report.Percent(o.Probability), interval, strconv.Itoa(o.Cycles)}
		rows = append(rows, report.Row{Cells: cells[:len(columns)]})
	}
	return report.Panel{
		Title:   "What each model would favour alone",
		Block:   report.NewTable(columns, rows),
		Caption: "The advice weighs these by their chances, and by what a mistake would cost under each.",
	}
}
