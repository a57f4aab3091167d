package fit

import (
	"math"

	"overhaul/model/distribution"
)

// OfMode returns the records as one failure mode sees them: a unit that failed in another way had survived this one
// until then. IsMode is asked of each failure, by its position.
func OfMode(records []Record, isMode func(i int) bool) []Record {
	seen := make([]Record, len(records))
	for i, r := range records {
		if r.Failed() && !isMode(i) {
			r.Upper = math.Inf(1)
		}
		seen[i] = r
	}
	return seen
}

// FirstToStrike returns, for each of some competing modes, the share of units that it ends if all run to failure:
// ∫h_k·R dt, summed over steps of the ages by which equal shares have failed.
func FirstToStrike(modes []distribution.Distribution) []float64 {
	const steps = 400
	whole := distribution.Competing(modes)
	shares := make([]float64, len(modes))
	for step := range steps {
		age := distribution.FailureQuantile(whole, (float64(step)+0.5)/steps)
		hazard := whole.Hazard(age)
		for k, mode := range modes {
			share := mode.Hazard(age) / hazard
			if !math.IsNaN(share) {
				shares[k] += share / steps
			}
		}
	}
	return shares
}
