package fit

import (
	"math"

	"overhaul/engine/internal/numeric"
	"overhaul/model/distribution"
)

// Misfit is where a life strays furthest from the survival curve of the records, in standard errors.
type Misfit struct {
	Age              float64
	Observed, Fitted float64 // the shares that have failed by then
	Errors           float64 // how many standard errors lie between them
}

// Serious reports whether the gap is too wide for chance, and wide enough to matter: over 3 standard errors, and over
// 2% of the units or half of those that have failed.
func (m Misfit) Serious() bool {
	gap := math.Abs(m.Observed - m.Fitted)
	return m.Errors > 3 && gap > min(0.02, max(m.Observed, m.Fitted)/2)
}

// WorstMisfit compares a life with the Survival of some records. The standard error is the larger of Greenwood's and
// the binomial one under the life. Turnbull's curve has none of its own, and each unit is seen at only a
// few ages, so there the trials are a quarter of the units, or the failures if those are fewer.
func WorstMisfit(life distribution.Distribution, records []Record, curve []Step) (worst Misfit) {
	const mostSteps = 500
	var units, failures float64
	entry := math.Inf(1)
	inspected := false
	for _, r := range records {
		units += r.units()
		entry = min(entry, r.Entry)
		if r.Failed() {
			failures += r.units()
			inspected = inspected || r.Lower < r.Upper
		}
	}
	for i := 0; i < len(curve); i += 1 + len(curve)/mostSteps {
		step := curve[i]
		fitted := math.Exp(life.CumHazard(entry) - life.CumHazard(step.Time))
		before := 1.0
		if i > 0 {
			before = curve[i-1].Value
		}
		observed := min(max(fitted, step.Value), before) // the nearest point of the step
		middle := (fitted + observed) / 2
		trials := units
		if inspected {
			trials = min(units/4, failures)
		}
		standardError := max((step.High-step.Low)/(2*numeric.Z95), math.Sqrt(middle*(1-middle)/trials), 1/units)
		m := Misfit{step.Time, 1 - observed, 1 - fitted, math.Abs(fitted-observed) / standardError}
		if step.Value > 0 && m.Errors > worst.Errors && (m.Serious() || !worst.Serious()) {
			worst = m
		}
	}
	return worst
}

// AgeOn returns the first age at which a survival curve has a share failed, or +Inf.
func AgeOn(curve []Step, share float64) float64 {
	for _, step := range curve {
		if step.Value <= 1-share+1e-12 {
			return step.Time
		}
	}
	return math.Inf(1)
}
