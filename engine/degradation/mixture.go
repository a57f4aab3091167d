package degradation

import "math"

// component is one fitted model. Its predictions have Student's t distribution.
type component struct {
	weight     float64
	logDensity float64 // of the posterior, over its family's parameters
	model      Model
	*sample
	curve      curve
	noise      noise
	noiseIndex int // its place in the noiseGrid
	regression
	freedom, sigma2 float64

	// The Kalman filter at the last reading.
	xState                vector
	yState, stateVariance float64
	level                 float64 // what the noise is multiplied by
	now                   float64 // the expected level
}

// predict is the level some steps after the last reading, without the white noise, by universal kriging.
// Of its variance, wander is the part that a Wiener process gains on the way.
func (c *component) predict(steps float64) (mean, variance, wander float64) {
	decay, gained := c.noise.transition(0, steps, c.curve.onset)
	x := vector{1, steps / c.span, c.curve.at(steps)}
	for i := range x {
		x[i] -= decay * c.xState[i]
	}
	gained *= square(c.level)
	mean = c.mean.dot(x) + decay*c.yState
	variance = c.sigma2 * (c.quadratic(x) + decay*decay*c.stateVariance + gained)
	if c.noise.diffusion > 0 {
		wander = c.sigma2 * gained
	}
	return mean, variance, wander
}

// whiteVariance is the variance of a reading about the level.
func (c *component) whiteVariance() float64 { return c.sigma2 * c.noise.white * square(c.level) }

// passage is the chance that the level reaches a scaled limit within some steps. It is past the limit then, or it
// has wandered there and back, which a Brownian bridge from gap d to gap e does with the chance exp(-2·d·e/wander).
// For a straight line with known parameters, the sum is the inverse Gaussian distribution.
func (c *component) passage(limit, steps float64) float64 {
	mean, variance, wander := c.predict(steps)
	deviation := math.Sqrt(variance)
	z := normalScore((limit-mean)/deviation, c.freedom)
	switch {
	case z > 7:
		return 0
	case z < -7:
		return 1
	case wander == 0:
		return normalCDF(-z)
	}
	tilt := 2 * max(0, limit-c.now) * deviation / wander
	return min(1, normalCDF(-z)+normalPDF(z)*millsRatio(tilt-z))
}

// rising is the chance that the trend is now upwards, and false if the model has no trend.
func (c *component) rising() (chance float64, moves bool) {
	change := vector{0, c.interval / c.span, c.curve.at(c.interval) - c.curve.at(0)}
	if c.curve.onset >= 0 {
		return 0, false
	}
	t := c.mean.dot(change) / math.Sqrt(c.sigma2*c.quadratic(change))
	return normalCDF(normalScore(t, c.freedom)), true
}

// mixture is a predictive distribution. Its weights sum to 1.
type mixture []component

// likeliest is the component of the highest posterior density.
func (m mixture) likeliest() *component {
	best := &m[0]
	for i := range m {
		if m[i].logDensity > best.logDensity {
			best = &m[i]
		}
	}
	return best
}

// blend gives a share of the weight to another mixture.
func (m mixture) blend(other mixture, share float64) mixture {
	both := append(m[:len(m):len(m)], other...)
	for i := range both {
		if i < len(m) {
			both[i].weight *= 1 - share
		} else {
			both[i].weight *= share
		}
	}
	return both
}

// readingQuantiles gives quantiles of a reading at a time, by bisection.
func (m mixture) readingQuantiles(t float64, chances ...float64) []float64 {
	means, deviations := make([]float64, len(m)), make([]float64, len(m))
	for i := range m {
		mean, variance, _ := m[i].predict(max(0, m[i].steps(t)))
		means[i], deviations[i] = mean, math.Sqrt(variance+m[i].whiteVariance())
	}
	below := func(value float64) (chance float64) {
		for i := range m {
			c := &m[i]
			chance += c.weight * normalCDF(normalScore((c.apply(value)-means[i])/deviations[i], c.freedom))
		}
		return chance
	}
	// The search is on asinh of the distance from the present level, since a far tail may be huge.
	centre := m[0].invert(m[0].now)
	unit := max(m[0].invert(m[0].now+m[0].sigma)-centre, 1e-100)
	quantiles := make([]float64, len(chances))
	for i, chance := range chances {
		low, high := -100.0, 100.0
		for range 28 {
			middle := (low + high) / 2
			if below(centre+unit*math.Sinh(middle)) < chance {
				low = middle
			} else {
				high = middle
			}
		}
		quantiles[i] = centre + unit*math.Sinh((low+high)/2)
	}
	return quantiles
}
