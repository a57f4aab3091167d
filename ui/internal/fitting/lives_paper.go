package fitting

import (
	"fmt"
	"math"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
)

// paperFor returns a model's own probability paper, or else Weibull paper.
func paperFor(name string) *distribution.Paper {
	family, _ := distribution.Lookup(name)
	if family.Paper == nil {
		family, _ = distribution.Lookup(model.Weibull)
	}
	return family.Paper
}

func failedAxis(paper *distribution.Paper) report.Axis {
	axis := report.Axis{Name: "Failed", Format: func(y float64) string { return report.Percent(paper.Failed(y)) }}
	for _, percent := range []float64{0.0001, 0.001, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 60, 90, 99, 99.99} {
		axis.Fixed = append(axis.Fixed, report.Tick{Value: paper.Height(percent / 100),
			Label: fmt.Sprint(percent, "%")})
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
	heightAt := func(logAge float64) float64 { return paper.Height(f.failedBy(math.Exp(logAge))) }
	line := curve(modelName(f.best.Model), report.Plain, math.Log(first/1.05), math.Log(last*1.05), heightAt)
	for i, logAge := range line.X {
		line.X[i] = math.Exp(logAge)
	}
	return report.Panel{
		Title: "Probability plot, on " + paper.Name + " paper",
		Block: &report.Chart{
			X:      report.Axis{Name: f.ageAxis().Name, Log: paper.LogAge},
			Y:      failedAxis(paper),
			Series: []report.Series{f.plottingPositions(steps, paper), line},
		},
		Caption: "The fit is good where the points follow the line. A bend may be a second way of failing.",
	}
}

// plottingPositions puts each failure in the middle of its step of the survival curve, and an inspection at
// the foot. The curve is of units that reached the earliest entry, so the fit supplies the share that did.
func (f *lifeFit) plottingPositions(steps []fit.Step, paper *distribution.Paper) report.Series {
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
		points.Y = append(points.Y, paper.Height(min(1, max(0, 1-reachedEntry*alive))))
	}
	return points
}
