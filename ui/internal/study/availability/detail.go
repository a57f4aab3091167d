package availability

import (
	"fmt"
	"math"
	"slices"

	"overhaul/engine/availability"
	"overhaul/engine/format"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

// detailTitle titles a panel with the name of the component in detail.
func (s reporter) detailTitle(title string) string {
	return s.Study.Components[s.Detail()].Name + ": " + title
}

// longestInterval draws the longest interval at which the component alone meets each target.
func (s reporter) longestInterval() report.Panel {
	component := s.Detail()
	target := s.Study.Target
	width := 0.1
	if target > 0 {
		width = min(1, 2*(1-target))
	}
	step := report.RoundStep(width / 80)
	var targets []float64
	for n := math.Ceil(width / step); n > 0; n-- {
		targets = append(targets, max(0, report.Tidy(1-n*step)))
	}
	intervals := charts.Sample(targets, func(a float64) float64 { return s.system.Longest(component, a) })
	chart := &report.Chart{
		X:      report.Axis{Name: "Availability, by repairs alone", Percent: true},
		Y:      report.Axis{Name: "Longest interval, " + s.units.Times(), Zero: true},
		Series: []report.Series{{X: targets, Y: intervals, Role: report.Main}},
		Read:   func(_, i int) report.Reading { return report.Reading{Text: s.longestText(targets[i], intervals[i])} },
	}
	panel := report.Panel{Title: s.detailTitle("longest interval"), Block: chart}
	if target > 0 {
		longest := s.system.Longest(component, target)
		panel.Caption = s.longestText(target, longest)
		if !math.IsInf(longest, 1) {
			chart.Marks = []report.Mark{{Name: "target", X: target, Y: longest}}
		}
	}
	if !slices.ContainsFunc(intervals, func(t float64) bool { return t > 0 && !math.IsInf(t, 1) }) {
		panel.Block = report.Text{"The interval makes no difference to whether this component meets such a target."}
	}
	return panel
}

func (s reporter) longestText(target, longest float64) string {
	up := format.Availability(target)
	switch {
	case math.IsInf(longest, 1):
		return "Alone, it is up " + up + " of the time with no PM."
	case longest == 0:
		return "No interval keeps it up " + up + " of the time."
	}
	return fmt.Sprintf("Alone, it needs a PM every %s to be up %s of the time.", s.units.Span(longest), up)
}

// pointAvailability draws A(t), the chance of being up at a time after a start, for the line and the component.
func (s reporter) pointAvailability() report.Panel {
	panel := report.Panel{Title: "Availability A(t) after a start"}
	longestRepair := 0.0
	for _, c := range s.Study.Components {
		longestRepair = max(longestRepair, c.RepairTime)
	}
	if longestRepair == 0 {
		panel.Block = report.Text{"Repairs take no time, so A(t) stays at 100%."}
		return panel
	}
	plan := s.Solved.Plan
	times := charts.Spaced(0, 6*report.RoundStep(longestRepair), 121)
	ofLine := func(t float64) float64 { return s.system.PointAvailability(plan, t) }
	chart := &report.Chart{
		X:      report.Axis{Name: "Time since all was up, " + s.units.Times()},
		Y:      report.Axis{Name: "Chance of being up", Percent: true},
		Series: []report.Series{{Name: "line", X: times, Y: charts.Sample(times, ofLine), Role: report.Main}},
	}
	if len(plan.Components) > 1 {
		given := s.Study.Components[s.Detail()]
		rate := plan.Components[s.Detail()].FailureRate
		ys := charts.Sample(times, func(t float64) float64 { return availability.Point(rate, given.RepairTime, t) })
		chart.Series = append(chart.Series, report.Series{Name: given.Name, X: times, Y: ys})
	}
	chart.Read = func(series, i int) report.Reading {
		curve := chart.Series[series]
		return report.Reading{Text: fmt.Sprintf("%s is up with chance %s after %s.",
			curve.Name, format.Availability(curve.Y[i]), s.units.Span(times[i]))}
	}
	panel.Block = chart
	panel.Caption = "With steady failure rates and no PM time, it settles at " +
		format.Availability(ofLine(math.Inf(1))) + "."
	return panel
}

// inspections draws how clean inspections lift the component's reliability, and so put off its PM.
func (s reporter) inspections() report.Panel {
	panel := report.Panel{Title: s.detailTitle("clean inspections")}
	due := s.Solved.Components[s.Detail()].Interval
	if math.IsInf(due, 1) {
		panel.Block = report.Text{"This component gets no PM, so there is none to put off."}
		return panel
	}
	lift := s.system.Inspect(s.Detail(), due)
	end := 2 * due
	if !math.IsInf(lift.Earned, 1) {
		end = 1.15 * lift.Earned
	}
	times := charts.Spaced(0, end, 160)
	for _, t := range lift.Times {
		times = append(times, t, t*(1+1e-9)) // both sides of the step
	}
	slices.Sort(times)
	threshold := lift.Plain(due)
	chart := &report.Chart{
		X: report.Axis{Name: "Time since the last PM, " + s.units.Times()},
		Y: report.Axis{Name: "Reliability", Percent: true},
		Series: []report.Series{
			{Name: "inspected", X: times, Y: charts.Sample(times, lift.Lifted), Role: report.Main},
			{Name: "uninspected", X: times, Y: charts.Sample(times, lift.Plain)},
			charts.Level("", []float64{0, end}, threshold),
		},
		Marks: []report.Mark{{Name: "PM due", X: due, Y: threshold, Kind: report.Chosen}},
		Read: func(_, i int) report.Reading {
			t := times[i]
			return report.Reading{Text: fmt.Sprintf("At %s: reliability %s, lifted from %s",
				s.units.Span(t), report.Percent(lift.Lifted(t)), report.Percent(lift.Plain(t)))}
		},
	}
	clean := report.Count(len(lift.Times), "clean inspection")
	switch {
	case math.IsInf(lift.Earned, 1):
		panel.Caption = "With " + clean + " the curve never falls to the mark, so it gives no date. Lower the trust."
	case lift.Earned == due:
		panel.Caption = "Nothing lifts the curve, so the PM stays at " + s.units.Span(due) + "."
	default:
		chart.Marks = append(chart.Marks, report.Mark{Name: "earned", X: lift.Earned, Y: threshold})
		panel.Caption = fmt.Sprintf("After %s the PM moves from %s to %s.",
			clean, report.Digits(due, 3), s.units.Span(lift.Earned))
	}
	panel.Block = chart
	return panel
}
