package distribution

import "math"

// HazardShape says how a hazard changes with age.
type HazardShape int

// The shapes of a hazard.
const (
	Other             HazardShape = iota // none of the rest, or not known
	Constant                             // the same at every age
	Rising                               // never falls
	Falling                              // never rises
	RisingThenFalling                    // one peak
	Bathtub                              // falls, then rises
)

// ShapeOf returns the shape of a distribution's hazard. It is Other for a distribution that has no method
// HazardShape() HazardShape.
func ShapeOf(d Distribution) HazardShape {
	shaped, ok := d.(interface{ HazardShape() HazardShape })
	if !ok {
		return Other
	}
	return shaped.HazardShape()
}

// HazardFades reports whether the hazard falls to 0 in old age. Under minimal repair, failures then cost nothing
// in the long run.
func HazardFades(d Distribution) bool { return d.Hazard(math.Inf(1)) == 0 }

// powerLawShape is the shape of a monotone hazard that starts as t^(shape-1).
func powerLawShape(shape float64) HazardShape {
	switch {
	case shape > 1:
		return Rising
	case shape < 1:
		return Falling
	}
	return Constant
}
