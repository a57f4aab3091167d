package degradation

import "math"

// Model names a family of models.
type Model string

// The families.
const (
	Flat        Model = "flat"
	Linear      Model = "linear"
	Exponential Model = "exponential"
	Wiener      Model = "Wiener"        // a line or an exponential, about which the level wanders
	LogWiener   Model = "log Wiener"    // a line about which the logarithm wanders: geometric Brownian motion
	Learnt      Model = "earlier units" // the curves of a Prior
)

// family is a set of curves with up to two parameters, each from 0 to 1, and the priors that go with them.
type family struct {
	model Model
	*sample
	filters  []filter // one for each noise
	variants []variant
	cells    [2]int // of the first grid, along each parameter; 1 for a parameter that the family lacks
	mustRise bool   // a model counts only if its rise is significant
	// curve gives the curve at a point, and the logarithm of its prior density, the family's weight included.
	curve func(u, v float64) (curve, float64)
}

// riseFactor is what the prior on the rise has beyond its normal part, averaged over a model's posterior.
func (f *family) riseFactor(r *regression) float64 {
	rise, spread := r.mean[atRise], r.riseError(len(f.times))
	switch {
	case f.mustRise && rise < minSecondRise*spread:
		return 0
	case f.model != Exponential:
		return 1
	}
	// A non-local prior in Johnson and Rossell's sense, nil at a rise of 0. Without it, a few high readings at the end
	// of mere noise pass for the start of a run-away.
	moment := min(1, square(square(rise/spread/clearRise)))
	if rise < 0 {
		return improvingCurveDiscount * moment
	}
	return moment
}

// variant is one prior on the coefficients.
type variant struct {
	coefficientPrior
	logWeight float64
}

// The prior odds of the families, without earlier units.
const (
	flatWeight             = 0.20
	linearWeight           = 0.15
	exponentialWeight      = 0.60
	lateLinearWeight       = 0.01
	lateExponentialWeight  = 0.16
	logLinearWeight        = 0.3  // the lines on the logarithm, against those on the value
	slopedWeight           = 0.10 // within a family: steady wear goes on under the curve
	improvingCurveDiscount = 0.1  // wear speeds up far more often than a recovery does
)

// clearRise is the standard errors from which an exponential's rise has its full prior weight.
const clearRise = 5

// vagueBaseline is the prior standard deviation of the baseline, in ranges of the readings.
const vagueBaseline = 3.0

// The range of the curvature of an exponential. Past the upper end, the onset no longer shows.
const (
	minCurvature     = 1.0
	maxLateCurvature = 6
	maxGrowth        = 1.2 // e-foldings between readings
)

// geometric maps 0 to 1 onto a range, evenly in the logarithm.
func geometric(u, low, high float64) float64 { return low * math.Pow(high/low, u) }

// newFilters runs the filters of a sample, with the weights of the noises scaled to sum to 1.
func newFilters(s *sample) []filter {
	grid := noiseGrid(s)
	total := 0.0
	for _, n := range grid {
		total += n.weight
	}
	filters := make([]filter, len(grid))
	for i, n := range grid {
		if n.weight > 0 {
			n.weight /= total
			filters[i].stages = make([]stage, 0, len(s.times))
			filters[i].reset(s, n, math.Inf(1))
		}
	}
	return filters
}

// defaultFamilies is the models that need no earlier units, with a total prior probability of weight. The
// baseline has the given prior standard deviation, and the rise so far is of the order of the readings' range.
func defaultFamilies(s *sample, filters []filter, weight, baseline float64) []family {
	identity := matrix{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	level := newCoefficientPrior(identity, vector{}, vector{baseline, leftOut, 1})
	sloped := newCoefficientPrior(identity, vector{}, vector{baseline, 1, 1})
	plain := []variant{{level, 0}}
	either := []variant{{level, math.Log(1 - slopedWeight)}, {sloped, math.Log(slopedWeight)}}

	// The time since the onset has a density between uniform and log-uniform.
	shortest := min(s.interval, s.span/2)
	sinceOnset := func(u float64) (duration, density float64) {
		root := math.Sqrt(s.span / shortest)
		duration = geometric(u, shortest, s.span)
		return duration, math.Sqrt(duration/shortest) * math.Log(root) / (root - 1)
	}
	onsets := int(clamp(2.5*math.Log(s.span/shortest), 3, 20))
	// A longer series has more places at which noise can pass for an onset, so no wear gets better odds.
	flatOdds := clamp(s.span/8, 0.5, 2.5)
	flat := func(_, _ float64) (curve, float64) { return noWear, math.Log(weight * flatWeight * flatOdds) }
	linear := func(_, _ float64) (curve, float64) {
		return newCurve(-s.span, s.span, 0), math.Log(weight * linearWeight)
	}
	steepest := max(2*minCurvature, maxGrowth*s.span/s.interval)
	exponential := func(u, _ float64) (curve, float64) {
		return newCurve(-s.span, s.span, geometric(u, minCurvature, steepest)), math.Log(weight * exponentialWeight)
	}
	lateLinear := func(u, _ float64) (curve, float64) {
		duration, density := sinceOnset(u)
		return newCurve(-duration, duration, 0), math.Log(weight * lateLinearWeight * density)
	}
	lateExponential := func(u, v float64) (curve, float64) {
		duration, density := sinceOnset(u)
		curvature := geometric(v, minCurvature, clamp(maxGrowth*duration/s.interval, minCurvature, maxLateCurvature))
		return newCurve(-duration, duration, curvature), math.Log(weight * lateExponentialWeight * density)
	}

	var families []family
	add := func(model Model, variants []variant, cells [2]int, at func(u, v float64) (curve, float64)) {
		f := family{model: model, sample: s, filters: filters, variants: variants, cells: cells, curve: at}
		families = append(families, f)
	}
	if s.log {
		add(LogWiener, plain, [2]int{1, 1}, linear)
		add(LogWiener, plain, [2]int{onsets, 1}, lateLinear)
		return families
	}
	add(Flat, plain, [2]int{1, 1}, flat)
	if len(s.times) >= minReadings {
		add(Linear, plain, [2]int{1, 1}, linear)
		add(Linear, either, [2]int{onsets, 1}, lateLinear)
		add(Exponential, either, [2]int{max(4, int(3*math.Log(steepest/minCurvature))), 1}, exponential)
		add(Exponential, either, [2]int{onsets, 4}, lateExponential)
	}
	return families
}
