package fit

import (
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
)

// likelihoodRoot is the root of the likelihood-ratio statistic, √(2·(maxLogL - logL)). It counts standard
// errors, so it is nearly linear along a profile, and is numeric.Z95 at a bound.
func likelihoodRoot(maxLogL, logL float64) float64 { return math.Sqrt(2 * max(0, maxLogL-logL)) }

// findCrossing returns the distance at which a rising likelihood root passes numeric.Z95, by the secant method
// safeguarded by bisection. The root is atZero at distance 0, and guess is tried first. Open reports that
// the limit came before any crossing.
func findCrossing(rootAt func(distance float64) float64, atZero, guess, limit float64) (distance float64, open bool) {
	const hugeRoot = 100 // too far out for a secant, or for a maximisation to be trusted
	inside := 0.0
	outside, zOutside := math.Inf(1), math.Inf(1)
	previous, zPrevious := inside, atZero
	distance = min(guess, limit)
	for range 100 {
		z := rootAt(distance)
		switch {
		case z < numeric.Z95 && distance >= limit:
			return limit, true
		case math.Abs(z-numeric.Z95) < 2e-4 || outside-inside < 1e-9*distance:
			return distance, false
		case z < numeric.Z95:
			inside = distance
			if zOutside > hugeRoot && outside < 1.01*inside {
				outside = math.Inf(1) // the maximisation there may have failed, from too distant a start
			}
		default:
			outside, zOutside = distance, z
		}
		next := distance + (numeric.Z95-z)*(distance-previous)/(z-zPrevious)
		previous, zPrevious = distance, z
		bracketed := !math.IsInf(outside, 1)
		switch {
		case !bracketed && !(next > inside && next < 3*inside):
			next = 3 * inside
		case !(next > inside && next < outside) || bracketed && zOutside > hugeRoot:
			next = (inside + outside) / 2
		}
		distance = min(next, limit)
	}
	return inside, false
}

// The two sides of a pair of bounds.
const (
	lower = iota
	upper
)

// directionOf is -1 for the lower side, and +1 for the upper.
func directionOf(side int) float64 { return float64(2*side - 1) }

// profileEnd is where a profile likelihood leaves the confidence region.
type profileEnd struct {
	candidate
	open bool // the box ended first, so the records set no bound
}

// level reports whether the likelihood is as high here as at the maximum, which is then no estimate.
func (p profileEnd) level(maxLogL float64) bool { return p.logL > maxLogL-1e-5 }

// profileBound finds one 95% profile-likelihood bound of an axis. It starts from a point inside the
// confidence region, with the information there, and maximises over the other axes at each value of this one.
func (o objective) profileBound(maxLogL float64, from candidate, information matrix, axis, side int) profileEnd {
	direction := directionOf(side)
	limit := o.high[axis] - from.x[axis]
	if side == lower {
		limit = from.x[axis] - o.low[axis]
	}
	if limit <= 0 {
		return profileEnd{from, true}
	}

	// Wald's bound is the first guess. The covariances say how the other axes drift along the profile.
	var unit, drift point
	unit[axis] = 1
	covariance := cholesky(information, o.axes).solve(unit, o.axes)
	variance := covariance[axis]
	guess := 0.5
	if variance > 0 && variance < 1e4 {
		guess = min(1, numeric.Z95*math.Sqrt(variance))
		drift = drift.plus(direction/variance, covariance)
	}

	others := o.fixing(axis)
	inside, reached := from, 0.0 // the furthest point known to be in the region, and its distance
	var end candidate
	rootAt := func(distance float64) float64 {
		start := inside.x.plus(distance-reached, drift)
		start[axis] = from.x[axis] + direction*distance
		end = others.maximise(start, 1e-5)
		if likelihoodRoot(maxLogL, end.logL) > 2*numeric.Z95 { // the drift may have misled, so try without it
			start = inside.x
			start[axis] = end.x[axis]
			again := others.maximise(start, 1e-5)
			if again.logL > end.logL {
				end = again
			}
		}
		z := likelihoodRoot(maxLogL, end.logL)
		if z < numeric.Z95 && distance > reached {
			drift = point{}.plus(1/(distance-reached), end.x.plus(-1, inside.x))
			inside, reached = end, distance
		}
		return z
	}
	_, open := findCrossing(rootAt, likelihoodRoot(maxLogL, from.logL), guess, limit)
	if likelihoodRoot(maxLogL, end.logL) > numeric.Z95+0.01 {
		end = inside
	}
	return profileEnd{end, open}
}

// constrained reports whether the limit of an axis is active at a point: the likelihood still rises beyond
// it. A bound that was found there comes from the range of that axis, and not from the records.
func (o objective) constrained(c candidate, axis int) bool {
	const step, leastSlope = 1e-3, 0.01
	atLimit := c.x[axis] <= o.low[axis] || c.x[axis] >= o.high[axis]
	if !atLimit || !slices.Contains(o.axes, axis) {
		return false
	}
	inward := c.x
	inward[axis] = min(max(c.x[axis], o.low[axis]+step), o.high[axis]-step)
	return c.logL-o.at(inward).logL > leastSlope*step
}

// contour returns points all around the edge of the confidence region. They lie on rays from the maximum,
// spread evenly over Wald's ellipsoid. The first few axes are nuisance parameters, which only follow the rest.
func (o objective) contour(best candidate, nuisance int) []point {
	_, information := o.derivatives(best)
	for _, i := range o.axes {
		information[i][i] += 0.1 // so that no flat axis takes over every ray
	}
	l := cholesky(information, o.axes)
	var points []point
	for _, direction := range unitVectors(len(o.axes) - nuisance) {
		var y point
		for n, i := range o.axes[nuisance:] {
			y[i] = direction[n]
		}
		ray := l.backSubstitute(y, o.axes)
		rootAt := func(distance float64) float64 {
			return likelihoodRoot(best.logL, o.at(best.x.plus(distance, ray)).logL)
		}
		distance, _ := findCrossing(rootAt, 0, numeric.Z95, 30)
		end := o.at(best.x.plus(distance, ray))
		if !end.impossible() {
			points = append(points, end.x)
		}
	}
	return points
}

// unitVectors spreads directions evenly over a line, a circle or, as a Fibonacci lattice, a sphere.
func unitVectors(dimensions int) (vectors []point) {
	switch dimensions {
	case 1:
		return []point{{-1}, {1}}
	case 2:
		for i := range 16 {
			sin, cos := math.Sincos(float64(i) * math.Pi / 8)
			vectors = append(vectors, point{cos, sin})
		}
		return vectors
	}
	const count = 40
	for i := range count {
		z := (2*float64(i)+1)/count - 1
		radius := math.Sqrt(1 - z*z)
		sin, cos := math.Sincos(float64(i) * math.Pi * (3 - math.Sqrt(5)))
		vectors = append(vectors, point{cos * radius, sin * radius, z})
	}
	return vectors
}
