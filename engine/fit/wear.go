package fit

import (
	"context"
	"math"
	"slices"
)

// Wear is what the records show of how the hazard changes with age.
type Wear string

// The verdicts on wear.
const (
	WearsOut     Wear = "wears out" // the hazard rises
	WearUnproven Wear = "unproven"  // it may be constant
	Improves     Wear = "improves"  // it falls
)

// WearOf classes a Weibull shape by whether its 95% bounds leave out 1.
func WearOf(shape Parameter) Wear {
	switch {
	case shape.Low > 1:
		return WearsOut
	case shape.High < 1:
		return Improves
	}
	return WearUnproven
}

// WeibullShape returns the shape of a Weibull hazard fitted to the same records. It tests for wear whichever
// model e is, since an exponential life assumes none and a normal one assumes some. If there is no such fit,
// the result has no Name, and bounds of 0 and +Inf.
func (e *Estimate) WeibullShape(ctx context.Context) Parameter {
	if e.KnownShape && e.Model == weibull.Name {
		return e.Parameters[0]
	}
	if slices.Contains(Composites(), e.Model) && e.Model != Threshold {
		// One Weibull would take early failures for a falling hazard, and miss the wear of the last part.
		shape, isPair := e.Parameter("parts.2.shape")
		if !isPair {
			shape = e.Parameters[0]
		}
		return shape
	}
	fitted := e
	if e.weibull != nil {
		fitted = e.weibull(ctx)
	}
	if fitted == nil || fitted.Life.Distribution != weibull.Name {
		return Parameter{High: math.Inf(1)}
	}
	shape, _ := fitted.Parameter("shape")
	return shape
}
