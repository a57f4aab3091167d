package sequential

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// lineWidth is the room for the answer on a screen of 80 columns.
const lineWidth = 78

// answer says what to do: first with the unit in service, if the scenario has one.
func (s reporter) answer(chosen choice) string {
	order := s.order(chosen)
	now, given := s.InService(chosen.plan)
	if !given || s.hasNoBestTime() {
		return order
	}
	if chosen.plan.RunsToFailure() {
		return s.inServiceOrder(now) + " " + order
	}
	return s.inServiceOrder(now) + " From new: " + strings.ToLower(order[:1]) + order[1:]
}

// hasNoBestTime reports whether the plan is only where the search ended.
func (s reporter) hasNoBestTime() bool {
	return s.Solved.Limits.AlwaysStop || s.Solved.Limits.NeverStop && !s.Solved.RunsToFailure()
}

// order says what to do with a new unit.
func (s reporter) order(chosen choice) string {
	switch {
	case chosen.plan.RunsToFailure() && chosen.simpler:
		return "Planned stops save next to nothing: keep running, and repair each failure."
	case chosen.plan.RunsToFailure():
		return "Planned stops do not pay: keep running, and repair each failure."
	case chosen.present:
		return "Keep your plan. " + s.planInWords(chosen.plan)
	case s.Solved.Limits.NeverStop && !chosen.simpler:
		return "There is no best time to stop: the longer the cycles, the lower the cost."
	case s.Solved.Limits.AlwaysStop:
		return "There is no best time to stop: the shorter the cycles, the lower the cost."
	}
	return s.planInWords(chosen.plan)
}

// planInWords gives the times of a plan's stops since new. Many services are summarised to fit one line.
func (s reporter) planInWords(plan sequential.Plan) string {
	n := len(plan.Cycles)
	if plan.RunsToFailure() {
		return "Never stop, and repair each failure."
	}
	early := ""
	if plan.Window > 0 {
		early = "; on failure up to " + s.units.Span(plan.Window) + " early"
	}
	if n == 1 && early != "" {
		return "Replace at " + s.units.Span(plan.Length()) + early + ". Do not service."
	}
	if n == 1 {
		return "Do not service. Replace at " + s.units.Span(plan.Length()) + "."
	}
	times := clockTimes(plan)
	ending := ". Replace at " + times[n-1] + "."
	if early != "" {
		ending = ", replace at " + times[n-1] + early + "."
	}
	if s.isPeriodic(plan) {
		return "Service every " + s.units.Span(plan.Cycles[0].Interval) + ending
	}
	services := times[:n-1]
	unit := s.units.Times()
	if services[n-2] == "1" {
		unit = s.units.Name(model.Time)
	}
	text := "Service at " + report.JoinAnd(services) + " " + unit + ending
	for named := min(3, len(services)-2); named > 0 && utf8.RuneCountInString(text) > lineWidth; named-- {
		first := strings.Join(services[:named], ", ")
		text = fmt.Sprintf("Service %d times: at %s … %s %s%s", n-1, first, services[n-2], unit, ending)
	}
	return text
}

// isPeriodic reports whether a plan's services come at one interval, by its rule or because each PM is perfect.
func (s reporter) isPeriodic(plan sequential.Plan) bool {
	first := plan.Cycles[0].Interval
	differs := func(c sequential.Cycle) bool { return math.Abs(c.Interval-first) > 1e-6*first }
	return plan.Stop.Interval > 0 || len(plan.Cycles) > 2 && !slices.ContainsFunc(plan.Cycles, differs)
}

// clockTimes writes the time of each stop to three digits, or to more where that would lose the last cycle.
func clockTimes(plan sequential.Plan) []string {
	digits := 3
	if plan.Cycles[len(plan.Cycles)-1].Interval < 0.03*plan.Length() {
		digits = 4
	}
	times := make([]string, len(plan.Cycles))
	for i, c := range plan.Cycles {
		times[i] = report.Digits(c.End(), digits)
		if strings.Contains(times[i], ".") {
			times[i] = report.Short(report.Significant(c.End(), digits))
		}
	}
	return times
}

// inServiceOrder gives the next job of the unit in service, and its risk until the next stop.
func (s reporter) inServiceOrder(now sequential.InService) string {
	job := "Service"
	if now.Replace {
		job = "Replace"
	}
	var text string
	switch {
	case math.IsInf(now.DueIn, 1) && !math.IsInf(now.MeanResidualLife, 1):
		text = "This unit's next failure is " + s.units.Span(now.MeanResidualLife) + " off, on average."
	case math.IsInf(now.DueIn, 1):
		text = "This unit has no job due."
	case now.DueIn > 0:
		text = job + " this unit in " + s.units.Span(now.DueIn) + "."
	case now.DueIn < 0:
		text = job + " this unit now: it is " + s.units.Span(-now.DueIn) + " overdue."
	default:
		text = job + " this unit now."
	}
	risk := report.Percent(now.FailureProbability)
	switch {
	case s.Study.Present.NextStop > 0:
		return text + " Risk of a failure in the next " + s.units.Span(now.NextStop) + ": " + risk + "."
	case now.DueIn > 0 && !math.IsInf(now.DueIn, 1):
		return text + " Risk of a failure before then: " + risk + "."
	}
	return text
}
