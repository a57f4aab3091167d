package phrase

import (
	"math"

	"overhaul/ui/internal/report"
)

// Advice is a study's part in the report on a policy that was chosen across the draws of a fit.
type Advice struct {
	// Order says what to do. If it is "", the answer of the study's own report stands.
	Order string
	// InService says that this answer is about a unit in service, so that "keep your present plan" cannot replace it.
	InService bool
	// QuotesRunToFailure says that the cost of running to failure does not depend on the fit's horizon, and so can
	// be quoted.
	QuotesRunToFailure bool
	// HasCycles says that a policy has a number of cycles N, besides its first interval.
	HasCycles bool
	// IntervalKey is the field that fixes the whole policy at an interval, or "" if no single field does.
	IntervalKey string
}

// AdviseRunToFailure is the Order when no planned job pays.
const AdviseRunToFailure = "Run to failure: on these records no planned job is expected to pay."

// AdvisedSpan writes a time to the three digits that records can support, unless the user fixed it.
func AdvisedSpan(units report.Units, t float64, fixed bool) string {
	switch {
	case math.IsInf(t, 1):
		return "never"
	case !fixed:
		t = report.Significant(t, 3)
	}
	if units.Time == "" {
		return report.Short(t)
	}
	return units.Span(t)
}
