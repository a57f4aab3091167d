package availability

import (
	"fmt"
	"math"

	"overhaul/engine/availability"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// rounding is the round intervals on either side of one component's.
type rounding struct {
	component int
	times     []phrase.RoundTime
}

// takenBy returns the one that a plan has.
func (r rounding) takenBy(plan availability.Plan) phrase.RoundTime {
	if plan.Components[r.component].Interval == r.times[0].Value {
		return r.times[0]
	}
	return r.times[1]
}

// offer rounds every interval that the scenario leaves free, and never misses the target.
func (s reporter) offer() report.Offer {
	const mostExtra = 0.1 // beyond this share of the cost, a round plan is not near the best
	roundings := s.roundings()
	if roundings == nil || s.reason != availability.AsSolved {
		return report.Offer{}
	}
	plan := s.roundPlan(roundings)
	extra := plan.CostRate()/s.advised.CostRate() - 1
	if plan.Availability < s.Study.Target || !(extra <= mostExtra) {
		return report.Offer{}
	}
	var offer report.Offer
	var times []phrase.RoundTime
	for _, r := range roundings {
		key := fmt.Sprintf("component.%d.interval", r.component+1)
		taken := r.takenBy(plan)
		offer.Set = append(offer.Set, model.Setting{Key: key, Value: model.Number(taken.Value)})
		times = append(times, taken)
	}
	what := fmt.Sprintf("all %d intervals rounded", len(times))
	if len(times) <= mostNamed {
		what = "every " + report.JoinAnd(withUnitOnce(times))
	}
	offer.Text = what + ": " + report.Percent(max(0, extra)) + " more"
	return offer
}

// withUnitOnce drops the unit from each time that has the same one as the next: 10, 20 and 30 weeks.
func withUnitOnce(times []phrase.RoundTime) []string {
	texts := report.ListOf(times, phrase.RoundTime.Text)
	for i := range len(times) - 1 {
		if times[i].Unit == times[i+1].Unit {
			texts[i] = times[i].Number
		}
	}
	return texts
}

// roundings returns nil if every free interval is round already.
func (s reporter) roundings() (roundings []rounding) {
	allRound := true
	for i, c := range s.advised.Components {
		times := phrase.RoundTimes(s.units, c.Interval)
		if times == nil || s.Study.Components[i].Interval > 0 {
			continue
		}
		if c.Interval < 2*s.system.Shortest(i) { // there is no optimum to round
			return nil
		}
		allRound = allRound && math.Abs(times[0].Value/c.Interval-1) < 1e-6
		roundings = append(roundings, rounding{component: i, times: times})
	}
	if allRound {
		return nil
	}
	return roundings
}

// roundPlan keeps the advised interval of each component that has no rounding.
func (s reporter) roundPlan(roundings []rounding) availability.Plan {
	var choices [][2]float64
	for _, interval := range s.advised.Intervals() {
		choices = append(choices, [2]float64{interval, interval})
	}
	for _, r := range roundings {
		choices[r.component] = [2]float64{r.times[0].Value, r.times[1].Value}
	}
	return s.system.Round(choices)
}
