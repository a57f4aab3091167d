package distribution

import (
	"cmp"
	"math"
	"slices"
)

// Knots returns rising ages that show every feature of a life with a location or with parts: between two
// neighbours no part's hazard changes much. They include the Thresholds. Knots is nil for a plain family,
// whose hazard is smooth and has at most one peak. The caller must not change the result.
func Knots(d Distribution) []float64 {
	switch d := d.(type) {
	case located:
		return knotsOf(d)
	case *competing:
		return d.table().ages
	case *mixture:
		return d.table().ages
	}
	return nil
}

// Thresholds returns, in order, the ages above 0 at which the life or one of its parts begins to fail.
// The hazard may jump there, so a cost curve may have a corner.
func Thresholds(d Distribution) []float64 {
	var ages []float64
	eachFamily(d, 0, func(_ Distribution, location float64) {
		if location > 0 {
			ages = append(ages, location)
		}
	})
	slices.Sort(ages)
	return slices.Compact(ages)
}

// eachFamily visits the plain distributions that a life is made of, each with the sum of its locations.
func eachFamily(d Distribution, location float64, visit func(plain Distribution, location float64)) {
	var parts []Distribution
	switch d := d.(type) {
	case located:
		eachFamily(d.base, location+d.location, visit)
	case *competing:
		parts = d.parts
	case *mixture:
		parts = d.parts
	default:
		visit(d, location)
	}
	for _, part := range parts {
		eachFamily(part, location, visit)
	}
}

// knotLevels are the values of ln H at which each part asks for a knot. They are closest where it fails.
var knotLevels = []float64{-28, -24, -20, -17, -14, -12, -10, -8.5, -7, -6, -5, -4.25, -3.5, -3, -2.5, -2, -1.6,
	-1.2, -0.9, -0.6, -0.3, 0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.3, 2.6, 3, 3.4, 3.8}

// knotsOf merges the knots of all parts. One is left out if another lies within half of the gap that its
// own part leaves there, so many parts that overlap need few more knots than one.
func knotsOf(d Distribution) []float64 {
	type knot struct{ age, gap float64 }
	var wanted []knot
	eachFamily(d, 0, func(plain Distribution, location float64) {
		if location > 0 {
			wanted = append(wanted, knot{location, 0})
		}
		before := 0.0
		for _, level := range knotLevels {
			age := plain.TimeToAccrue(0, math.Exp(level))
			if age > 1/longestAge && age < longestAge {
				wanted = append(wanted, knot{location + age, age - before})
				before = age
			}
		}
	})
	slices.SortFunc(wanted, func(a, b knot) int { return cmp.Or(cmp.Compare(a.age, b.age), cmp.Compare(a.gap, b.gap)) })
	var ages []float64
	last := 0.0
	for _, k := range wanted {
		if k.age-last > k.gap/2 {
			ages = append(ages, k.age)
			last = k.age
		}
	}
	if ages == nil { // the whole life lies outside the tables' range
		return []float64{1}
	}
	return ages
}

// longestAge is where tables end. Its square is still a number.
const longestAge = 1e140
