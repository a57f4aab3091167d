package sequential

import (
	"fmt"
	"slices"

	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

// hazard draws h(t) from new to replacement, with a drop at each PM.
func (s reporter) hazard() report.Panel {
	plan := s.Solved.Plan
	unit := s.Solved.Unit
	title := "Hazard h(t) over one life"
	if plan.RunsToFailure() {
		plan = unit.Plan(sequential.Stop{Interval: s.oldAge()}, 1)
		title = "Hazard h(t) with no planned stop"
	}
	curve := report.Series{Role: report.Main}
	var cycleOf []int // of each point
	for i, c := range plan.Cycles {
		// A cycle's last point and the next one's first share a time, so the drop is upright.
		points := max(4, int(300*c.Interval/plan.Length()))
		for _, t := range charts.Spaced(0, c.Interval, points) {
			curve.X = append(curve.X, c.Start+t)
			curve.Y = append(curve.Y, unit.Hazard(c, t))
			cycleOf = append(cycleOf, i+1)
		}
	}
	chart := &report.Chart{
		X:      report.Axis{Name: "Time since new, " + s.units.Times()},
		Y:      charts.HazardAxis(s.units, curve.Y),
		Series: []report.Series{curve},
		Read: func(_, i int) report.Reading {
			return report.Reading{Text: fmt.Sprintf("Cycle %d, at %s: %s failures per %s",
				cycleOf[i], s.units.Span(curve.X[i]), report.Number(curve.Y[i]), s.units.Name(model.Time))}
		},
	}
	if len(plan.Cycles) > 1 {
		chart.Series = append(chart.Series, charts.NoPM(unit.Life(), plan.Length()))
	}
	return report.Panel{Title: title, Block: chart}
}

// oldAge is where a chart of the life ends: the age by which 99% of the units that fail have done so.
func (s reporter) oldAge() float64 { return distribution.FailureQuantile(s.Solved.Unit.Life(), 0.99) }

// virtualAge draws the age that the unit acts, between those of a perfect and a minimal repair at the same stops.
func (s reporter) virtualAge() report.Panel {
	const title = "Virtual age over one life"
	plan := s.Solved.Plan
	if plan.RunsToFailure() {
		return report.Panel{Title: title, Block: report.Text{"With no PM, the unit always acts its true age."}}
	}
	curve := report.Series{Name: "this PM", Role: report.Main}
	asNew := report.Series{Name: "as new", Role: report.Guide}
	var cycleOf []int // of each point
	for i, c := range plan.Cycles {
		for _, t := range charts.Spaced(0, c.Interval, max(2, int(100*c.Interval/plan.Length()))) {
			curve.X = append(curve.X, c.Start+t)
			curve.Y = append(curve.Y, c.VirtualAge+t)
			asNew.Y = append(asNew.Y, t)
			cycleOf = append(cycleOf, i+1)
		}
	}
	asNew.X = curve.X
	asOld := report.Series{Name: "as old", X: curve.X, Y: curve.X, Role: report.Guide}
	chart := &report.Chart{
		X:      report.Axis{Name: "Time since new, " + s.units.Times()},
		Y:      report.Axis{Name: "Virtual age, " + s.units.Times(), Max: plan.Length()},
		Series: []report.Series{curve, asOld, asNew},
		Read: func(_, i int) report.Reading {
			return report.Reading{Text: fmt.Sprintf("Cycle %d, at %s: it acts as if %s old",
				cycleOf[i], s.units.Span(curve.X[i]), s.units.Span(curve.Y[i]))}
		},
	}
	return report.Panel{Title: title, Block: chart}
}

func (s reporter) reliability() report.Panel {
	axis := report.Axis{Name: "No failure yet", Max: 1, Percent: true}
	return s.perCycle("Reliability R(t) of each cycle", axis, s.Solved.Unit.Reliability)
}

func (s reporter) unreliability() report.Panel {
	axis := report.Axis{Name: "Failed by then", Max: 1, Percent: true}
	return s.perCycle("Chance of failure F(t) in each cycle", axis, func(c sequential.Cycle, t float64) float64 {
		return 1 - s.Solved.Unit.Reliability(c, t)
	})
}

func (s reporter) density() report.Panel {
	axis := report.Axis{Name: "Chance per " + s.units.Name(model.Time), Zero: true}
	return s.perCycle("Failure density f(t) of each cycle", axis, func(c sequential.Cycle, t float64) float64 {
		return s.Solved.Unit.Hazard(c, t) * s.Solved.Unit.Reliability(c, t)
	})
}

// perCycle lays the first cycles and the last over each other, each run on past its stop.
func (s reporter) perCycle(title string, y report.Axis, at func(sequential.Cycle, float64) float64) report.Panel {
	const firstShown = 4
	cycles := s.Solved.Cycles
	times := charts.Spaced(0, s.oldAge(), 200)
	chart := &report.Chart{X: report.Axis{Name: "Time since the last stop, " + s.units.Times()}, Y: y}
	for i, c := range cycles {
		if i >= firstShown && i < len(cycles)-1 {
			continue
		}
		ys := charts.Sample(times, func(t float64) float64 { return at(c, t) })
		series := report.Series{Name: report.Ordinal(i + 1), X: times, Y: ys, Role: charts.MainIf(i == 0)}
		chart.Series = append(chart.Series, series)
		if c.Interval <= times[len(times)-1] {
			stop := report.Mark{Name: "planned stop", X: c.Interval, Y: at(c, c.Interval)}
			chart.Marks = slices.Insert(chart.Marks, 0, stop)
		}
	}
	return report.Panel{Title: title, Block: chart}
}
