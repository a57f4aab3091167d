package study

import (
	"fmt"
	"strconv"

	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func (s *sequentialSolution) hazard() report.Panel {
	plan, unit, title := s.solved.Plan, s.solved.Unit, "Hazard h(t) over one life"
	if plan.Endless() {
		plan, title = unit.Plan(sequential.Stop{Failures: tailFailures}, 1), "Hazard h(t) with no planned stop"
	}
	curve := report.Series{Role: report.Main}
	var cycleOf []int
	for i, c := range plan.Cycles {
		// A cycle's last point and the next one's first share a time, so the drop is upright.
		for _, t := range spaced(0, c.Interval, max(4, int(300*c.Interval/plan.Length()))) {
			curve.X, curve.Y, cycleOf = append(curve.X, c.Start+t), append(curve.Y, unit.Hazard(c, t)), append(cycleOf, i+1)
		}
	}
	chart := &report.Chart{
		X:      report.Axis{Name: "Time since new, " + s.units.Times()},
		Y:      hazardAxis(s.units, curve.Y),
		Series: []report.Series{curve},
		Read: func(_, i int) report.Reading {
			return report.Reading{Text: fmt.Sprintf("Cycle %d, at %s: %s failures per %s", cycleOf[i], s.units.Span(curve.X[i]), report.Number(curve.Y[i]), s.units.Name(model.Time))}
		},
	}
	if times := spaced(0, plan.Length(), 200); len(plan.Cycles) > 1 {
		chart.Series = append(chart.Series, report.Series{Name: "no PM", X: times, Y: sample(times, unit.Life().Hazard), Role: report.Guide})
	}
	return report.Panel{Title: title, Block: chart}
}

func (s *sequentialSolution) reliability() report.Panel {
	return s.perCycle("Reliability R(t) of each cycle", report.Axis{Name: "No failure yet", Max: 1, Percent: true}, s.solved.Unit.Reliability)
}

func (s *sequentialSolution) unreliability() report.Panel {
	return s.perCycle("Chance of failure F(t) in each cycle", report.Axis{Name: "Failed by then", Max: 1, Percent: true},
		func(c sequential.Cycle, t float64) float64 { return 1 - s.solved.Unit.Reliability(c, t) })
}

func (s *sequentialSolution) density() report.Panel {
	unit := s.solved.Unit
	return s.perCycle("Failure density f(t) of each cycle", report.Axis{Name: "Chance per " + s.units.Name(model.Time), Zero: true},
		func(c sequential.Cycle, t float64) float64 { return unit.Hazard(c, t) * unit.Reliability(c, t) })
}

// perCycle lays the first cycles and the last over each other, each run on past its stop.
func (s *sequentialSolution) perCycle(title string, y report.Axis, at func(sequential.Cycle, float64) float64) report.Panel {
	const shown = 4
	cycles := s.solved.Cycles
	times := spaced(0, s.solved.Unit.Life().TimeToAccrue(0, tailFailures), 200)
	chart := &report.Chart{X: report.Axis{Name: "Time since the last stop, " + s.units.Times()}, Y: y}
	for i, c := range cycles {
		if i >= shown && i < len(cycles)-1 {
			continue
		}
		ys := sample(times, func(t float64) float64 { return at(c, t) })
		chart.Series = append(chart.Series, report.Series{Name: report.Ordinal(i + 1), X: times, Y: ys, Role: mainIf(i == 0)})
		if c.Failures <= tailFailures {
			chart.Marks = append([]report.Mark{{Name: "planned stop", X: c.Interval, Y: at(c, c.Interval)}}, chart.Marks...)
		}
	}
	return report.Panel{Title: title, Block: chart}
}

func (s *sequentialSolution) schedule() report.Panel {
	plan, times := s.solved.Plan, s.units.Times()
	if plan.Endless() {
		return report.Panel{Title: "Schedule", Block: report.Text{"There are no planned stops. Fix a threshold or an interval to see a schedule."}}
	}
	var rows []report.Row
	failures := 0.0
	for i, c := range plan.Cycles {
		job := "PM"
		if i == len(plan.Cycles)-1 {
			job = "new"
		}
		failures += c.Failures
		rows = append(rows, report.Row{
			Cells: []string{strconv.Itoa(i+1) + " " + job, report.Number(c.Interval), report.Number(c.End()), report.Number(c.VirtualAge), report.Digits(c.Failures, 3), report.Number(c.Cost.Total())},
			Reading: report.Reading{Text: fmt.Sprintf("Cycle %d starts as if %s old, with its hazard × %s, and ends at reliability %s.",
				i+1, s.units.Span(c.VirtualAge), report.Short(c.Multiplier), report.Percent(c.Reliability()))},
		})
	}
	rows = append(rows, report.Row{Main: true, Reading: report.Reading{Text: "One life, from new to replacement."},
		Cells: []string{"Life", report.Number(plan.Length()), "", "", report.Digits(failures, 3), report.Number(plan.Split().Total())}})
	columns := []report.Column{{Name: "Stop", Left: true}, {Name: "Interval", Unit: times}, {Name: "Clock", Unit: times},
		{Name: "Age", Unit: times}, {Name: "Failures", Unit: "expected"}, {Name: "Cost", Unit: s.units.Currency}}
	caption := "Age is the virtual age at the start of each cycle."
	if plan.Stop == (sequential.Stop{}) && failures < 3.5*float64(len(plan.Cycles)) { // a free plan is told by its thresholds
		columns[4], rows[len(plan.Cycles)].Cells[4] = report.Column{Name: "Stop at", Unit: "Rs"}, ""
		for i, c := range plan.Cycles {
			rows[i].Cells[4] = report.Percent(c.Reliability())
		}
	}
	if plan.PresentValue > 0 {
		caption += " Costs are not discounted here."
	}
	return report.Panel{Title: "Schedule", Block: report.NewTable(columns, rows), Caption: caption}
}

func (s *sequentialSolution) split() report.Panel {
	plan := s.solved.Plan
	split, caption := plan.Rates, "The unit is never replaced."
	if !plan.Endless() {
		caption = fmt.Sprintf("One life costs %s and lasts %s.", s.units.Amount(plan.Split().Total()), s.units.Span(plan.Length()))
	}
	if plan.PresentValue > 0 {
		caption += " The bars are discounted."
	}
	return report.Panel{
		Title: s.units.Titled("Where the money goes"),
		Block: shares([]report.Bar{
			{Name: "Replacement", Value: split.Replacement},
			{Name: "Preventive", Value: split.Preventive},
			{Name: "Repairs", Value: split.Repairs},
			{Name: "Stoppages", Value: split.Stoppage},
			{Name: "Operating", Value: split.Operating},
		}, s.units.Rate),
		Caption: caption,
	}
}
