package fitting

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// paper is a probability paper: a pair of scales on which one distribution is a straight line.
type paper struct {
	name         string
	distribution string
	logAge       bool
	height       func(failed float64) float64
	failed       func(height float64) float64 // the inverse
}

// papers are the usual ones. A distribution that has none of its own is drawn on the first.
var papers = []paper{
	{
		name: "Weibull", distribution: model.Weibull, logAge: true,
		height: func(p float64) float64 { return math.Log(-math.Log1p(-p)) },
		failed: func(y float64) float64 { return -math.Expm1(-math.Exp(y)) },
	},
	{name: "normal", distribution: model.Normal, height: mathext.NormalQuantile, failed: normalCDF},
	{name: "lognormal", distribution: model.Lognormal, logAge: true, height: mathext.NormalQuantile, failed: normalCDF},
	{
		name: "log-logistic", distribution: model.LogLogistic, logAge: true,
		height: func(p float64) float64 { return math.Log(p / (1 - p)) },
		failed: func(y float64) float64 { return 1 / (1 + math.Exp(-y)) },
	},
}

func normalCDF(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

func paperFor(distribution string) paper {
	for _, p := range papers {
		if p.distribution == distribution {
			return p
		}
	}
	return papers[0]
}

func (p paper) failedAxis() report.Axis {
	axis := report.Axis{Name: "Failed", Format: func(y float64) string { return report.Percent(p.failed(y)) }}
	for _, percent := range []float64{0.0001, 0.001, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 60, 90, 99, 99.99} {
		axis.Fixed = append(axis.Fixed, report.Tick{Value: p.height(percent / 100), Label: fmt.Sprint(percent, "%")})
	}
	return axis
}

// probabilityPanel draws the records and the fit on probability paper.
func (f *lifeFit) probabilityPanel() report.Panel {
	steps := f.survival
	paper := paperFor(f.best.Model)
	first, last := f.oldest, f.oldest
	if len(steps) > 0 {
		first, last = steps[0].Time, steps[len(steps)-1].Time
	}
	heightAt := func(logAge float64) float64 { return paper.height(f.failedBy(math.Exp(logAge))) }
	line := curve(modelName(f.best.Model), report.Plain, math.Log(first/1.05), math.Log(last*1.05), heightAt)
	for i, logAge := range line.X {
		line.X[i] = math.Exp(logAge)
	}
	return report.Panel{
		Title: "Probability plot, on " + paper.name + " paper",
		Block: &report.Chart{
			X:      report.Axis{Name: f.ageAxis().Name, Log: paper.logAge},
			Y:      paper.failedAxis(),
			Series: []report.Series{f.plottingPositions(steps, paper), line},
		},
		Caption: "The fit is good where the points follow the line. A bend may be a second way of failing.",
	}
}

// plottingPositions puts each failure in the middle of its step of the survival curve, and an inspection at
// the foot. The curve is of units that reached the earliest entry, so the fit supplies the share that did.
func (f *lifeFit) plottingPositions(steps []fit.Step, paper paper) report.Series {
	points := report.Series{Name: "records", Shape: report.Points, Role: report.Main}
	reachedEntry := math.Exp(-f.life.CumHazard(f.entry))
	for _, i := range drawnPositions(len(steps)) {
		before := 1.0
		if i > 0 {
			before = steps[i-1].Value
		}
		alive := steps[i].Value
		if !f.intervalCensored || alive < 1e-6 { // 100% failed lies off the paper
			alive = (alive + before) / 2
		}
		points.X = append(points.X, steps[i].Time)
		points.Y = append(points.Y, paper.height(min(1, max(0, 1-reachedEntry*alive))))
	}
	return points
}
