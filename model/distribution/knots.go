package distribution

import (
	"cmp"
	"math"
	"slices"
)

// Knots returns rising ages that show every feature of a life with a location or with parts: between two
// neighbours no part's hazard changes much. They include the Thresholds. Knots is nil for a family
// whose hazard is monotone or has one peak. The caller must not change the result.
func Knots(d Distribution) []float64 {
	switch d := d.(type) {
	case *located:
		return d.knots()
	case *competing:
		return d.table().ages
	case *mixture:
		return d.table().ages
	case interface{ HazardShape() HazardShape }:
		if d.HazardShape() == Bathtub || d.HazardShape() == Other {
			return knotsOf(d.(Distribution))
		}
	}
	return nil
}

// Thresholds returns, in order, the ages above 0 at which the life or one of its parts begins to fail.
// The hazard may jump there, so a cost curve may have a corner.
func Thresholds(d Distribution) []float64 {
	var ages []float64
	for _, l := range leaves(d) {
		if l.location > 0 {
			ages = append(ages, l.location)
		}
	}
	slices.Sort(ages)
	return slices.Compact(ages)
}

// leaf is one of the plain distributions that a life is made of.
type leaf struct {
	Distribution
	location float64 // the sum of its own and those of the lives around it
	share    float64 // of all units
}

func leaves(d Distribution) []leaf { return appendLeaves(nil, d, 0, 1) }

func appendLeaves(found []leaf, d Distribution, location, share float64) []leaf {
	switch d := d.(type) {
	case *located:
		return appendLeaves(found, d.base, location+d.location, share)
	case *competing:
		for _, part := range d.parts {
			found = appendLeaves(found, part, location, share)
		}
	case *mixture:
		for k, part := range d.parts {
			found = appendLeaves(found, part, location, share*d.shares[k])
		}
	default:
		return append(found, leaf{d, location, share})
	}
	return found
}

// knotLevels are the values of ln H at which each part asks for a knot. They are closest where it fails.
var knotLevels = []float64{-28, -24, -20, -17, -14, -12, -10, -8.5, -7, -6, -5, -4.25, -3.5, -3, -2.5, -2, -1.6,
	-1.2, -0.9, -0.6, -0.3, 0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.3, 2.6, 3, 3.4, 3.8}

// knotsOf merges the knots of all parts. One is left out if another lies within half of the gap that its
// own part leaves there, or if its part's failures are as yet lost among those of the others. So many parts
// that overlap need few more knots than one.
func knotsOf(d Distribution) []float64 {
	type knot struct{ age, gap, failures float64 }
	var wanted []knot
	for _, l := range leaves(d) {
		if l.location > 0 {
			wanted = append(wanted, knot{l.location, 0, 1})
		}
		before := 0.0
		for _, level := range knotLevels {
			cum := math.Exp(level)
			age := l.TimeToAccrue(0, cum)
			if age > 1/longestAge && age < longestAge {
				wanted = append(wanted, knot{l.location + age, age - before, l.share * cum})
				before = age
			}
		}
	}
	slices.SortFunc(wanted, func(a, b knot) int { return cmp.Or(cmp.Compare(a.age, b.age), cmp.Compare(a.gap, b.gap)) })
	var ages []float64
	var last, failed float64
	for _, k := range wanted {
		if k.age-last > k.gap/2 && k.failures > 1e-5*failed {
			ages = append(ages, k.age)
			last = k.age
			failed = min(1, d.CumHazard(last))
		}
	}
	if ages == nil { // the whole life lies outside the tables' range
		return []float64{1}
	}
	return ages
}

// longestAge is where tables end. Its square is still a number.
const longestAge = 1e140
