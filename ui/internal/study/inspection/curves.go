package inspection

import (
	"math"
	"slices"
	"sync"

	"overhaul/engine/inspection"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
	"overhaul/ui/internal/study/phrase"
)

// curves are the plans along an axis of intervals. The views of cost and of risk share them.
type curves struct {
	axis      report.Axis
	intervals []float64
	plans     []inspection.Plan
}

// newCurves prices the curves when they are first needed.
func (s reporter) newCurves() func() curves {
	return sync.OnceValue(func() (c curves) {
		solved := s.Solved
		var shown []float64
		for _, plan := range []inspection.Plan{solved.Plan, solved.Optimum, solved.Present} {
			if plan.Interval > 0 && !plan.Never() {
				shown = append(shown, plan.Interval)
			}
		}
		if shown == nil {
			shown = []float64{solved.Unit.Life().Mean() / 2}
		}
		axis, points := charts.IntervalAxis(s.units, slices.Min(shown), slices.Max(shown))
		c.axis = axis
		const stride = 5 // a point is dear, and the curves are smooth
		for i := stride - 1; i < len(points); i += stride {
			c.intervals = append(c.intervals, points[i])
			c.plans = append(c.plans, solved.Unit.Plan(points[i]))
		}
		return c
	})
}

// chart draws one figure of each plan, with the plans that matter marked.
func (s reporter) chart(c curves, height func(inspection.Plan) float64) *report.Chart {
	series := report.Series{X: c.intervals, Role: report.Main}
	for _, plan := range c.plans {
		series.Y = append(series.Y, height(plan))
	}
	chart := &report.Chart{X: c.axis, Series: []report.Series{series}}
	chart.Read = func(_, i int) report.Reading { return s.read(c.plans[i]) }
	mark := func(name string, plan inspection.Plan, kind report.MarkKind) {
		if plan.Interval > 0 && !plan.Never() {
			chart.Marks = append(chart.Marks, report.Mark{Name: name, X: plan.Interval, Y: height(plan), Kind: kind})
		}
	}
	mark("best", s.Solved.Optimum, report.Best)
	if s.Study.Policy.Interval != 0 {
		mark("yours", s.Solved.Plan, report.Chosen)
	}
	mark("present", s.Solved.Present, report.Chosen)
	return chart
}

// read describes a plan, and offers to fix it.
func (s reporter) read(plan inspection.Plan) report.Reading {
	standing := "misses the target"
	if s.Solved.Unit.MeetsTargets(plan) {
		standing = phrase.Excess(s.units, plan.CostRate, s.Solved.Optimum.CostRate)
	}
	risk := s.either(availability(plan)+" available", report.Percent(plan.FailureProbability)+" fail")
	return report.Reading{
		Text: "T=" + report.Short(plan.Interval) + ": " + risk + ", " + s.units.Rate(plan.CostRate) + ", " + standing,
		Set:  []model.Setting{{Key: "policy.interval", Value: model.Number(plan.Interval)}},
	}
}

func (s reporter) cost(c curves) report.Panel {
	solved := s.Solved
	chart := s.chart(c, func(plan inspection.Plan) float64 { return plan.CostRate })
	panel := report.Panel{Title: "Cost by interval", Block: chart}
	highest := max(solved.CostRate, solved.Present.CostRate, slices.Min(chart.Series[0].Y))
	name := s.either("never test", "run to failure")
	unseen := solved.Unseen.CostRate
	if unseen > 0 && unseen <= 2*highest {
		chart.Series = append(chart.Series, charts.Level(name, c.intervals, unseen))
		highest = max(highest, unseen)
	} else if unseen > 0 {
		panel.Caption = "To " + name + " is off the chart, at " + s.units.Rate(unseen) + "."
	}
	if solved.Optimum.Interval == solved.Longest && !solved.Optimum.Never() {
		panel.Caption = "Longer intervals cost less, but miss the target."
		highest *= 1.5
	}
	chart.Y = charts.CostAxis(s.units, chart.Series, highest)
	return panel
}

func (s reporter) risk(c curves) report.Panel {
	chart := s.chart(c, func(plan inspection.Plan) float64 {
		return math.Max(plan.Unavailability, plan.FailureProbability) // each rule has one of them
	})
	chart.Y = report.Axis{Name: s.either("Time unprotected", "Lives that end in a failure"), Zero: true, Percent: true}
	tolerable := s.Solved.Unit.TolerableUnavailability()
	if tolerable < 1 && tolerable <= 2*slices.Max(chart.Series[0].Y) {
		chart.Series = append(chart.Series, charts.Level("target", c.intervals, tolerable))
	}
	return report.Panel{Title: "Risk by interval", Block: chart}
}
