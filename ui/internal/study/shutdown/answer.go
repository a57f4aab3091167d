package shutdown

import (
	"fmt"
	"math"
	"slices"

	"overhaul/engine/shutdown"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// answer says what to do, and why if that is not the exact optimum.
func (s reporter) answer() string {
	advice := s.advice
	instruction := s.instruction()
	switch {
	case advice.RenewsEarly() && (advice.Cliff == nil || !s.hasStops()):
		return instruction + " " + s.breakdownRule()
	case advice.RenewsEarly():
		return instruction + " " + s.breakdownRule() + " " + s.cliffSentence()
	case s.Study.Policy.RunToFailure:
		return instruction
	case advice.Reason == shutdown.KeepPresent:
		return "Keep your present plan. " + instruction
	case advice.Reason == shutdown.SmallSaving:
		saving := report.Percent(1 - advice.Optimum.Total()/advice.RunToFailure.Total())
		return instruction + " Planned stops would save only " + saving + "."
	case advice.Cliff != nil:
		return instruction + " " + s.cliffSentence()
	case !s.hasStops():
		return instruction + " Planned stops do not pay."
	case advice.OnCash:
		return instruction + " That pays in cash, though not with the residual charge."
	}
	return instruction
}

func (s reporter) instruction() string {
	if !s.hasStops() {
		return "Run each component until it fails."
	}
	every := "Stop every " + s.spanWithMonths(s.Solved.Interval)
	if s.grouped() {
		return every + ", and renew only what is due."
	}
	what := "the component"
	if len(s.Study.Parts) != 1 {
		what = "all " + report.Count(len(s.Study.Parts), "component")
	}
	return fmt.Sprintf("%s for %s; renew %s.", every, s.units.Span(s.LongestStop()), what)
}

func (s reporter) cliffSentence() string {
	name := s.Study.Parts[s.advice.Cliff.Part].Name
	switch {
	case s.fixedByUser():
		return "Beware: the cost jumps if " + name + " fails a little early."
	case !s.hasStops():
		return "Planned stops pay only if " + name + " never fails early."
	}
	edge := s.units.Span(s.advice.Optimum.Interval)
	return fmt.Sprintf("That allows for %s failing early, which %s does not.", name, edge)
}

func (s reporter) fixedByUser() bool {
	return s.Study.Policy.Interval != 0 || s.Study.Policy.RunToFailure
}

// remarks follow the cost of a year: the saving first, then the cost against the optimum and against renewing all.
func (s reporter) remarks() []string {
	cost := s.Solved.CostRate()
	optimum := s.Solved.Optimum
	remarks := []string{s.saving()}
	_, hasPresent := s.line.Present()
	onlySaving := s.Solved.RenewsEarly() && !s.hasStops() && !hasPresent
	if onlySaving {
		remarks[0] = ""
	}
	remarks = append(remarks, s.opportunityRemark())
	if s.units.Year() > 0 && s.units.Year() != 1 {
		remarks = append(remarks, s.units.Rate(cost))
	}
	switch {
	case s.Study.Policy.RunToFailure && !optimum.RunsToFailure():
		remarks = append(remarks, "planned stops alone would cost "+s.units.Rate(optimum.Total()))
	case s.Study.Policy.Interval != 0:
		remarks = append(remarks, "your interval is "+phrase.Excess(s.units, s.Solved.Total(), optimum.Total()))
	case s.advice.Reason == shutdown.AvoidsCliff && !s.Solved.RenewsEarly():
		remarks = append(remarks, "the exact optimum costs "+s.units.Rate(optimum.Total()))
	}
	if s.grouped() && (s.fixedByUser() || !s.Solved.RenewAll.RunsToFailure()) && s.advice.Reason == shutdown.AsSolved {
		remarks = append(remarks, report.Percent(s.GroupingSaving())+" less than renewing all")
	}
	return slices.DeleteFunc(remarks, func(remark string) bool { return remark == "" })
}

// saving holds the advice against the present plan, or else against running to failure.
func (s reporter) saving() string {
	cost := s.Solved.CostRate()
	present, given := s.line.Present()
	switch {
	case s.advice.Reason == shutdown.KeepPresent:
		return "no safe change saves as much as " + report.Percent(solver.NegligibleSaving)
	case given:
		return phrase.Saving(s.units, cost, present.Total(), "your present plan")
	case cost == s.Solved.RunToFailure.Total():
		return ""
	}
	return phrase.Saving(s.units, cost, s.Solved.RunToFailure.Total(), "no stops")
}

// offer is a round interval beside the advised one that is off any cliff, and still beats running to failure.
func (s reporter) offer() report.Offer {
	if s.fixedByUser() || s.advice.Reason == shutdown.KeepPresent || s.Solved.ShorterIsCheaper() {
		return report.Offer{}
	}
	if s.Solved.RenewsEarly() { // pricing another interval would take another search
		return report.Offer{}
	}
	advised := s.Solved.Plan
	offer := phrase.RoundInterval(s.units, advised.Interval, advised.Total(), func(t float64) float64 {
		if s.advice.Cliff != nil && t > advised.Interval {
			return math.Inf(1)
		}
		plan := s.line.PlanAt(t)
		if s.line.Cliff(plan) != nil || plan.Total() >= s.Solved.RunToFailure.Total() {
			return math.Inf(1)
		}
		return plan.Total()
	})
	if offer.Set != nil && s.advice.OnCash {
		offer.Set = append(offer.Set, model.Setting{Key: "policy.residual", Value: model.Flag(false)})
	}
	return offer
}
