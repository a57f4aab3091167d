package fitting

import (
	"cmp"
	"slices"

	"overhaul/engine/fit"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// minGaps is the fewest times that are tested for a trend.
const minGaps = 6

// gaps returns the times, if they may be those between one system's failures in their order. They are not if they
// rise throughout, as a sorted list does, or if anything marks the rows as different units.
func (r *reader) gaps(records []fit.Record) []float64 {
	timeAt := r.timeColumn()
	namesUnits := r.has(systemRole) && len(r.Distinct(r.Locate(systemRole))) != 1
	if timeAt < 0 || namesUnits {
		return nil
	}
	describesUnits := func(at int) bool {
		return len(r.Distinct(at)) != 1 && !r.HasDates(at) && !(r.Holds(at, sheet.Counts) && r.isSerial(at))
	}
	saysGaps := r.Mentions(timeAt, "between")
	if !saysGaps && (r.groupAt >= 0 || r.modeAt >= 0 || slices.ContainsFunc(r.Untaken(), describesUnits)) {
		return nil
	}
	var gaps []float64
	for i, record := range records {
		switch {
		case record.Lower == record.Upper && record.Count == 1 && record.Entry == 0:
			gaps = append(gaps, record.Lower)
		case record.Failed() || i < len(records)-1: // only the last gap can still be running
			return nil
		}
	}
	if len(gaps) < minGaps || slices.IsSorted(gaps) {
		return nil
	}
	return gaps
}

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
