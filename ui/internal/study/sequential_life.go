package study

import (
	"fmt"
	"math"
	"strconv"

	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func (s *sequentialSolution) hazard() report.Panel {
	plan, unit := s.solved.Plan, s.solved.Unit
	curve, peak := report.Series{Role: report.Main}, 0.0
	var cycleOf []int
	for i, c := range plan.Cycles {
		// A cycle's last point and the next one's first share a time, so the drop is upright.
		for _, t := range spaced(0, c.Interval, max(4, int(300*c.Interval/plan.Length()))) {
			h := unit.Hazard(c, t)
			if curve.X, curve.Y, cycleOf = append(curve.X, c.Start+t), append(curve.Y, h), append(cycleOf, i+1); !math.IsInf(h, 0) {
				peak = max(peak, h)
			}
		}
	}
	times, step := spaced(0, plan.Length(), 200), report.RoundStep(peak/8)
	chart := &report.Chart{
		X:      report.Axis{Name: "Time since new, " + s.units.Times()},
		Y:      report.Axis{Name: "Failures per " + s.units.Name(model.Time), Max: step * math.Ceil(1.05*peak/step)},
		Series: []report.Series{curve},
		Read: func(_, i int) report.Reading {
			return report.Reading{Text: fmt.Sprintf("Cycle %d, at %s: %s failures per %s", cycleOf[i], s.units.Span(curve.X[i]), report.Number(curve.Y[i]), s.units.Name(model.Time))}
		},
	}
	if len(plan.Cycles) > 1 {
		chart.Series = append(chart.Series, report.Series{Name: "no PM", X: times, Y: sample(times, unit.Life().Hazard), Role: report.Guide})
	}
	return report.Panel{Title: "Hazard h(t) over one life", Block: chart}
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
	const shown, tail = 4, 4.6 // R = 1% at the end of the axis
	cycles := s.solved.Cycles
	times := spaced(0, s.solved.Unit.Life().TimeToAccrue(0, tail), 200)
	chart := &report.Chart{X: report.Axis{Name: "Time since the last stop, " + s.units.Times()}, Y: y}
	for i, c := range cycles {
		if i >= shown && i < len(cycles)-1 {
			continue
		}
		ys := sample(times, func(t float64) float64 { return at(c, t) })
		chart.Series = append(chart.Series, report.Series{Name: report.Ordinal(i + 1), X: times, Y: ys, Role: mainIf(i == 0)})
		if c.Failures <= tail {
			chart.Marks = append([]report.Mark{{Name: "planned stop", X: c.Interval, Y: at(c, c.Interval)}}, chart.Marks...)
		}
	}
	return report.Panel{Title: title, Block: chart}
}

func (s *sequentialSolution) schedule() report.Panel {
	plan, times := s.solved.Plan, s.units.Times()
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
	return report.Panel{Title: "Schedule", Block: report.NewTable(columns, rows), Caption: "Age is the virtual age at the start of each cycle."}
}

func (s *sequentialSolution) split() report.Panel {
	split, length := s.solved.Split(), s.solved.Length()
	return report.Panel{
		Title: s.units.Titled("Where the money goes"),
		Block: shares([]report.Bar{
			{Name: "Replacement", Value: split.Replacement / length},
			{Name: "Preventive", Value: split.Preventive / length},
			{Name: "Repairs", Value: split.Repairs / length},
			{Name: "Stoppages", Value: split.Stoppage / length},
			{Name: "Running", Value: split.Operating / length},
		}, s.units.Rate),
		Caption: fmt.Sprintf("One life costs %s and lasts %s.", s.units.Amount(split.Total()), s.units.Span(length)),
	}
}
