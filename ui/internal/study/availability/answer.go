package availability

import (
	"fmt"
	"math"
	"slices"

	"overhaul/engine/availability"
	"overhaul/engine/format"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// mostNamed is the most components whose intervals fit in a sentence.
const mostNamed = 4

// answer says what to do, and how available the line then is.
func (s reporter) answer() string {
	text := s.instruction()
	switch s.reason {
	case availability.KeepPresent:
		text = "Keep your present plan. " + text
	case availability.SmallSaving:
		saving := report.Percent(1 - s.Solved.CostRate()/s.advised.CostRate())
		text = "Repair each failure: PM would save only " + saving + "."
	}
	return text + " The line is up " + s.uptime(s.advised) + "."
}

// uptime gives a plan's availability, and the true one if the scenario leaves out PM time that matters.
func (s reporter) uptime(plan availability.Plan) string {
	text := format.Availability(plan.Availability)
	if s.system.HidesPMTime(plan) {
		return text + ", but " + report.Percent(s.system.AvailabilityWithPM(plan)) + " once PM time counts"
	}
	return text + " of the time"
}

func (s reporter) instruction() string {
	var intervals []float64
	var jobs, withoutPM []string
	for i, c := range s.advised.Components {
		name := s.Study.Components[i].Name
		switch {
		case math.IsInf(c.Interval, 1):
			withoutPM = append(withoutPM, name)
			continue
		case jobs == nil:
			jobs = append(jobs, name+" every "+s.units.Span(c.Interval))
		default:
			jobs = append(jobs, name+" every "+report.Short(report.Significant(c.Interval, digitsOf(c.Interval))))
		}
		intervals = append(intervals, c.Interval)
	}
	if jobs == nil {
		return "Repair each failure: PM does not pay."
	}
	text := "Renew " + report.JoinAnd(jobs) + "."
	if len(jobs) > mostNamed {
		every := s.units.Span(slices.Max(intervals))
		shortest := slices.Min(intervals)
		if s.units.Span(shortest) != every {
			every = report.Digits(shortest, 3) + " to " + every
		}
		text = fmt.Sprintf("Renew %s every %s, as the table lists.", report.Count(len(jobs), "component"), every)
	}
	switch {
	case len(withoutPM) > 2:
		text += fmt.Sprintf(" Give the other %d no PM.", len(withoutPM))
	case len(withoutPM) > 0:
		text += " Give " + report.JoinAnd(withoutPM) + " no PM."
	}
	return text
}

// digitsOf is the significant digits of a time in a sentence: three, or all before the decimal point.
func digitsOf(t float64) int { return max(3, 1+int(math.Log10(t))) }

func (s reporter) fixedByUser() bool {
	return slices.ContainsFunc(s.Study.Components, func(c model.Component) bool { return c.Interval > 0 })
}

// remarks follow the cost of a year: the saving first, and last the price of one more point of availability.
func (s reporter) remarks() []string {
	remarks := []string{s.saving()}
	if s.units.Year() > 0 && s.units.Year() != 1 {
		remarks = append(remarks, s.units.Rate(s.advised.CostRate()))
	}
	if s.Solved.Present != nil && s.reason != availability.KeepPresent {
		remarks = append(remarks, "the present plan is up "+s.uptime(*s.Solved.Present))
	}
	if s.fixedByUser() {
		excess := phrase.Excess(s.units, s.Solved.CostRate(), s.Solved.Free.CostRate())
		remarks = append(remarks, "your intervals are "+excess)
	}
	highest := format.Availability(s.Solved.Safest.Availability)
	switch {
	case !math.IsInf(s.Solved.NextPoint, 1):
		remarks = append(remarks, "one more point costs "+phrase.PerYear(s.units, s.Solved.NextPoint))
	case s.fixedByUser():
		remarks = append(remarks, "they allow no more than "+highest)
	default:
		remarks = append(remarks, "no plan gives more than "+highest)
	}
	return slices.DeleteFunc(remarks, func(remark string) bool { return remark == "" })
}

// saving holds the advice against the present plan, or else against having no PM. Repairs alone cost more
// the longer they go on, so that is taken over twice the longest interval, in whole years.
func (s reporter) saving() string {
	cost := s.advised.CostRate()
	switch {
	case s.reason == availability.KeepPresent:
		return "no change saves as much as " + report.Percent(solver.NegligibleSaving)
	case s.Solved.Present != nil:
		return phrase.Saving(s.units, cost, s.Solved.Present.CostRate(), "your present plan")
	}
	intervals := slices.DeleteFunc(s.advised.Intervals(), func(t float64) bool { return math.IsInf(t, 1) })
	if len(intervals) == 0 {
		return ""
	}
	horizon := 2 * slices.Max(intervals)
	length := s.units.Span(horizon)
	year := s.units.Year()
	if year > 0 && horizon < 1000*year {
		years := math.Ceil(horizon / year)
		horizon = years * year
		length = report.Count(int(years), "year")
	}
	withoutPM := s.system.CostWithoutPM(horizon)
	return phrase.Saving(s.units, cost, withoutPM, length+" with no PM")
}
