package fitting

import (
	"cmp"
	"slices"

	"overhaul/engine/fit"
	"overhaul/ui/internal/report"
)

type gapTrendResult struct {
	Statistic float64 `json:"lewis_robinson"`
	P         float64 `json:"p_value"`
}

// addGapTrend warns if times that were fitted as lives show a trend.
func addGapTrend(outcome *Outcome, gaps []float64) {
	const level = 0.02 // below the usual 5%, since most such columns are lives in no order
	if gaps == nil {
		return
	}
	statistic, p := fit.GapTrend(gaps)
	if !(p < level) {
		return
	}
	direction := "grow"
	if statistic > 0 {
		direction = "shrink"
	}
	warning := "The times " + direction + " from row to row (Lewis-Robinson trend test, " + pText(p) + "). " +
		"If they are the gaps between one system's failures, they are not lives, and this fit does not hold: " +
		"give each failure's age since new, and add --model repairs."
	if slices.IsSortedFunc(gaps, func(a, b float64) int { return cmp.Compare(b, a) }) {
		warning += " If they are lives that were sorted, all is well."
	}
	outcome.lead("The times " + direction + " from row to row, so they may not be lives.")
	r := outcome.Report
	r.Warnings = slices.Insert(r.Warnings, 0, warning)
	r.Result = r.Result.With("trend", report.Encoded(gapTrendResult{statistic, p}))
}
