package phrase

import (
	"math"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// RoundInterval offers the cheaper of the two RoundTimes beside a policy.interval, whose cost rate is given.
// costAt is +Inf for an interval that is not allowed. There is no offer if the interval is round already.
func RoundInterval(units report.Units, interval, cost float64, costAt func(float64) float64) report.Offer {
	var cheaper RoundTime
	least := math.Inf(1)
	for _, round := range RoundTimes(units, interval) {
		rate := costAt(round.Value)
		if rate < least {
			cheaper = round
			least = rate
		}
	}
	if math.IsInf(least, 1) || math.Abs(cheaper.Value-interval) <= 1e-6*interval {
		return report.Offer{}
	}
	extra := "costs no more"
	if least > cost*(1+1e-4) && cost > 0 {
		extra = report.Percent(least/cost-1) + " more, " + PerYear(units, least-cost)
	}
	return report.Offer{
		Text: "every " + cheaper.Text() + ": " + extra,
		Set:  []model.Setting{{Key: "policy.interval", Value: model.Number(cheaper.Value)}},
	}
}
