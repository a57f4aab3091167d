package interval

import (
	"math"

	"overhaul/engine/interval"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

// byAge draws a function of a new unit's age, with the planned job marked on it.
func (s reporter) byAge(f func(float64) float64) *report.Chart {
	end := distribution.FailureQuantile(s.Solved.Unit.Life(), -math.Expm1(-charts.TailFailures))
	marks := s.marks(func(p interval.Plan) float64 { return f(p.Interval) })
	if s.opensWindow(s.advice.Plan) {
		marks = append(marks, report.Mark{Name: "window opens", X: s.advice.WindowStart, Kind: report.Event})
	}
	if s.Study.Present.Age > 0 {
		marks = append(marks, report.Mark{Name: "age now", X: s.Study.Present.Age, Kind: report.Event})
	}
	for _, mark := range marks {
		end = max(end, 1.1*mark.X)
	}
	ages := charts.Spaced(0, end, 200)
	return &report.Chart{
		X:      report.Axis{Name: "Age, " + s.units.Times()},
		Series: []report.Series{{X: ages, Y: charts.Sample(ages, f), Role: report.Main}},
		Marks:  marks,
	}
}

func (s reporter) reliability() report.Panel {
	chart := s.byAge(func(t float64) float64 { return math.Exp(-s.Solved.Unit.Life().CumHazard(t)) })
	chart.Y = report.Axis{Name: "No failure yet", Max: 1, Percent: true}
	return report.Panel{Title: "Reliability R(t) of a new unit", Block: chart}
}

// hazard draws h(t) over a few cycles of the plan, or by age where the plan has no fixed cycle.
func (s reporter) hazard() report.Panel {
	plan := s.advice.Plan
	unit := s.Solved.Unit
	rule := s.Study.Policy.Rule
	if plan.RunsToFailure() || rule == model.Age || rule == model.BringForward {
		chart := s.byAge(unit.Life().Hazard)
		chart.Y = charts.HazardAxis(s.units, chart.Series[0].Y)
		return report.Panel{Title: "Hazard h(t) by age", Block: chart}
	}
	panel := report.Panel{Title: "Hazard h(t) under the plan"}
	cycles := 3
	switch {
	case s.Study.Policy.Counted():
		cycles = plan.Cycles
		panel.Title = "Hazard h(t) over one life"
	case rule == model.Block:
		panel.Caption = "The average over units that may have been renewed on failure."
	case rule == model.Chance:
		cycles = 6
		panel.Caption = "The average over PMs that work and PMs that miss."
	case rule == model.Spend:
		cycles = 10
		panel.Caption = "The cost is that of the long run, once the teeth have stopped rising."
	}
	curve := report.Series{Role: report.Main}
	for cycle := range cycles {
		for _, t := range charts.Spaced(0, plan.Interval, max(4, 300/cycles)) {
			curve.X = append(curve.X, float64(cycle)*plan.Interval+t)
			curve.Y = append(curve.Y, unit.Hazard(plan.Interval, cycle, t))
		}
	}
	chart := &report.Chart{
		X:      report.Axis{Name: "Time since new, " + s.units.Times()},
		Y:      charts.HazardAxis(s.units, curve.Y),
		Series: []report.Series{curve},
	}
	if cycles > 1 {
		chart.Series = append(chart.Series, charts.NoPM(unit.Life(), float64(cycles)*plan.Interval))
	}
	panel.Block = chart
	return panel
}
