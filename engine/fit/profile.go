package fit

import (
	"math"
	"slices"
)

// z95 is the normal deviate of two-sided 95% bounds. The log-likelihood falls by z95²/2 at them.
const z95 = 1.959963984540054

// deviate is how many standard errors a height lies below the top. Along a profile it is nearly straight.
func deviate(top, height float64) float64 { return math.Sqrt(2 * max(0, top-height)) }

// reach finds the distance, up to limit, at which a rising deviate passes z95. It starts at 0, where the
// deviate is first, and tries guess. Open reports that the limit came first.
func reach(deviateAt func(distance float64) float64, first, guess, limit float64) (distance float64, open bool) {
	near, far, zNear, zFar := 0.0, math.Inf(1), first, math.Inf(1)
	last, zLast := near, zNear
	distance = min(guess, limit)
	for range 100 {
		z := deviateAt(distance)
		next := distance + (z95-z)*(distance-last)/(z-zLast)
		switch {
		case z < z95 && distance >= limit:
			return limit, true
		case math.Abs(z-z95) < 2e-4 || far-near < 1e-9*distance:
			return distance, false
		case z < z95:
			near, zNear = distance, z
			if zFar > 100 && far < 1.01*near {
				far = math.Inf(1) // the search may only have lost its way there, from too far off
			}
		default:
			far, zFar = distance, z
		}
		last, zLast = distance, z
		switch {
		case math.IsInf(far, 1) && !(next > near && next < 3*near):
			next = 3 * near
		case !(next > near && next < far) || zFar > 100 && !math.IsInf(far, 1):
			next = (near + far) / 2
		}
		distance = min(next, limit)
	}
	return near, false
}

// bound follows the profile of one axis, down (-1) or up (+1) from a spot inside the confidence region,
// to the edge of that region. Open reports that it met the side of the box first.
func (s surface) bound(top float64, from spot, bend matrix, axis int, direction float64) (end spot, open bool) {
	limit := s.high[axis] - from.x[axis]
	if direction < 0 {
		limit = from.x[axis] - s.low[axis]
	}
	if limit <= 0 {
		return from, true
	}
	// The quadratic gives the first guess, and the way that the other axes drift.
	var unit, drift point
	unit[axis] = 1
	guess, covariance := 0.5, factor(bend, s.axes).solve(unit, s.axes)
	if variance := covariance[axis]; variance > 0 && variance < 1e4 {
		guess, drift = min(1, z95*math.Sqrt(variance)), drift.plus(direction/variance, covariance)
	}
	rest, inside, reached := s.holding(axis), from, 0.0
	_, open = reach(func(distance float64) float64 {
		start := inside.x.plus(distance-reached, drift)
		start[axis] = from.x[axis] + direction*distance
		end = rest.climb(start, 1e-5)
		if deviate(top, end.height) > 2*z95 {
			start = inside.x // the drift may have misled
			start[axis] = end.x[axis]
			if again := rest.climb(start, 1e-5); again.height > end.height {
				end = again
			}
		}
		z := deviate(top, end.height)
		if z < z95 && distance > reached {
			drift = point{}.plus(1/(distance-reached), end.x.plus(-1, inside.x))
			inside, reached = end, distance
		}
		return z
	}, deviate(top, from.height), guess, limit)
	if deviate(top, end.height) > z95+0.01 {
		end = inside
	}
	return end, open
}

// pressed reports whether a side of the box holds a spot back along an axis. A bound that was found there
// comes from the range of that axis, and not from the records.
func (s surface) pressed(p spot, axis int) bool {
	const step, slope = 1e-3, 0.01
	inward := p.x
	inward[axis] = min(max(p.x[axis], s.low[axis]+step), s.high[axis]-step)
	return slices.Contains(s.axes, axis) && (p.x[axis] <= s.low[axis] || p.x[axis] >= s.high[axis]) && p.height-s.at(inward).height > slope*step
}

// rim returns points all around the edge of the confidence region. The first few axes, a nuisance to
// whoever asks, only follow the others.
func (s surface) rim(top spot, nuisance int) []point {
	_, bend := s.slopes(top)
	for _, i := range s.axes {
		bend[i][i] += 0.1 // so that no flat axis takes over every ray
	}
	l := factor(bend, s.axes)
	var rim []point
	for _, direction := range directions(len(s.axes) - nuisance) {
		var y point
		for n, i := range s.axes[nuisance:] {
			y[i] = direction[n]
		}
		ray := l.back(y, s.axes)
		distance, _ := reach(func(distance float64) float64 {
			return deviate(top.height, s.at(top.x.plus(distance, ray)).height)
		}, 0, z95, 30)
		if p := s.at(top.x.plus(distance, ray)); !p.lost() {
			rim = append(rim, p.x)
		}
	}
	return rim
}

// directions spreads unit vectors evenly over a line, a circle or, by the golden angle, a sphere.
func directions(dimensions int) (spread []point) {
	switch dimensions {
	case 1:
		return []point{{-1}, {1}}
	case 2:
		for i := range 16 {
			sin, cos := math.Sincos(float64(i) * math.Pi / 8)
			spread = append(spread, point{cos, sin})
		}
		return spread
	}
	const count = 40
	for i := range count {
		z := (2*float64(i)+1)/count - 1
		sin, cos := math.Sincos(float64(i) * math.Pi * (3 - math.Sqrt(5)))
		spread = append(spread, point{cos * math.Sqrt(1-z*z), sin * math.Sqrt(1-z*z), z})
	}
	return spread
}
