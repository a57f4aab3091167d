package interval

import (
	"math"

	"overhaul/engine/interval"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
	"overhaul/ui/internal/study/phrase"
)

// window draws the cost of bring-forward against t₀, with the interval kept.
func (s reporter) window() report.Panel {
	plan := s.advice.Plan
	end := plan.Interval
	if plan.RunsToFailure() {
		end = distribution.FailureQuantile(s.Solved.Unit.Life(), 0.99)
	}
	hasStart := !math.IsInf(plan.WindowStart, 1)
	if hasStart && plan.RunsToFailure() {
		end = max(end, 2*plan.WindowStart)
	}
	starts := charts.Spaced(0, end, 101)
	rates := charts.Sample(starts, func(start float64) float64 {
		other := plan
		other.WindowStart = start
		rate, err := interval.CostRate(s.Scenario, other)
		if err != nil {
			return math.NaN() // leaves a gap
		}
		return rate
	})
	series := []report.Series{{X: starts, Y: rates, Role: report.Main}}
	chart := &report.Chart{
		X:      report.Axis{Name: "Age from which a failure renews, " + s.units.Times()},
		Y:      charts.CostAxis(s.units, series, plan.CostRate),
		Series: series,
		Read: func(_, i int) report.Reading {
			cost := phrase.RateAndExcess(s.units, rates[i], plan.CostRate)
			return report.Reading{Text: "From " + s.units.Span(starts[i]) + ": " + cost}
		},
	}
	if hasStart {
		chart.Marks = []report.Mark{{Name: "best", X: plan.WindowStart, Y: plan.CostRate, Kind: report.Best}}
	}
	const caption = "At the left every failure renews the unit. At the right each is repaired."
	return report.Panel{Title: "Cost by the start of the window", Block: chart, Caption: caption}
}
