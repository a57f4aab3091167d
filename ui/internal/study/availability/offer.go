package availability

import (
	"fmt"
	"math"
	"strings"

	"overhaul/engine/availability"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// rounding is the round intervals on either side of one component's, and which of them is taken.
type rounding struct {
	component int
	times     []phrase.RoundTime
	taken     int
}

// offer rounds every interval that the scenario leaves free, and never misses the target.
func (s reporter) offer() report.Offer {
	const mostExtra = 0.1 // beyond this share of the cost, a round plan is not near the best
	roundings := s.roundings()
	if roundings == nil || s.reason != availability.AsSolved {
		return report.Offer{}
	}
	plan := s.roundWithinTarget(roundings)
	extra := plan.CostRate()/s.advised.CostRate() - 1
	if plan.Availability < s.Study.Target || !(extra <= mostExtra) {
		return report.Offer{}
	}
	var offer report.Offer
	var texts []string
	for _, r := range roundings {
		key := fmt.Sprintf("component.%d.interval", r.component+1)
		offer.Set = append(offer.Set, model.Setting{Key: key, Value: model.Number(r.times[r.taken].Value)})
		texts = append(texts, r.times[r.taken].Text)
	}
	what := fmt.Sprintf("all %d intervals rounded", len(texts))
	if len(texts) <= mostNamed {
		what = "every " + report.JoinAnd(withUnitOnce(texts))
	}
	offer.Text = what + ": " + report.Percent(max(0, extra)) + " more"
	return offer
}

// withUnitOnce drops the unit from each time that has the same one as the next: 10, 20 and 30 weeks.
func withUnitOnce(texts []string) []string {
	for i := range len(texts) - 1 {
		number, unit, _ := strings.Cut(texts[i], " ")
		if strings.HasSuffix(texts[i+1], " "+unit) {
			texts[i] = number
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

// roundWithinTarget starts from the more available side of each interval. It then greedily takes the switch of
// side that saves most and keeps the target, on a line that is short enough to try them all.
func (s reporter) roundWithinTarget(roundings []rounding) availability.Plan {
	const mostSwitched = 20
	price := func() availability.Plan {
		intervals := s.advised.Intervals()
		for _, r := range roundings {
			intervals[r.component] = r.times[r.taken].Value
		}
		return s.system.Price(intervals)
	}
	shorter := price()
	for i := range roundings {
		roundings[i].taken = 1
	}
	longer := price()
	for i, r := range roundings {
		if shorter.Components[r.component].Availability >= longer.Components[r.component].Availability {
			roundings[i].taken = 0
		}
	}
	plan := price()
	for len(s.Study.Components) <= mostSwitched {
		best := -1
		for i := range roundings {
			roundings[i].taken ^= 1
			trial := price()
			roundings[i].taken ^= 1
			if trial.Availability >= s.Study.Target && trial.CostRate() < plan.CostRate() {
				plan = trial
				best = i
			}
		}
		if best < 0 {
			break
		}
		roundings[best].taken ^= 1
	}
	return plan
}
