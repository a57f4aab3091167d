package whatif

import (
	"math"
	"slices"

	"overhaul/engine/format"
	"overhaul/engine/solver"
	"overhaul/ui/internal/report"
)

// materialMisses is the share of draws from which a missed target comes before the money.
const materialMisses = 0.05

// missSentence says how often the kept policy misses the scenario's target.
func (u uncertainty) missSentence() string {
	if u.MissesTarget == 1 {
		return "This plan misses your target in every draw."
	}
	return "This plan misses your target in " + report.Percent(u.MissesTarget) + " of the cases drawn."
}

// saferInterval gives a test interval that meets the target in 19 draws of 20, after a space, or else "". No draw's
// best interval is longer than its target allows, so their 5% point will do.
func (u uncertainty) saferInterval() string {
	scheduler, schedulesTests := u.Nominal.Own().(solver.TestScheduler)
	if !schedulesTests || !scheduler.ChoseInterval() || u.Failed > 0 || u.Policy[0].Spread == nil {
		return ""
	}
	interval := format.Floor(u.Policy[0].Spread.P05, 2)
	return " To meet it 19 times in 20, test every " + format.Span(u.Nominal.Scenario.Units, interval) + "."
}

// missCause names the input that is most strongly correlated with missing the target. It is "" if none is.
func (u uncertainty) missCause() string {
	strengths := make([]float64, len(u.MissCorrelations))
	for i, correlation := range u.MissCorrelations {
		strengths[i] = math.Abs(correlation)
	}
	strongest := slices.Max(strengths)
	if strongest == 0 {
		return ""
	}
	return u.inputs[slices.Index(strengths, strongest)].Name
}
