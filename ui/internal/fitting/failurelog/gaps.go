package failurelog

import (
	"slices"

	"overhaul/engine/fit"
	"overhaul/model/sheet"
)

// minGaps is the fewest times that are tested for a trend.
const minGaps = 6

// gaps returns the times, if they may be those between one system's failures in their order. They are not if they
// rise throughout, as a sorted list does, or if anything marks the rows as different units.
func (r *reader) gaps(records []fit.Record) []float64 {
	timeAt := r.timeColumn()
	namesUnits := r.has(SystemRole) && len(r.Distinct(r.Locate(SystemRole))) != 1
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
