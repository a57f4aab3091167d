package life

import "math"

// exponential has H(t) = t/mean.
type exponential struct{ mean float64 }

func (e exponential) Hazard(float64) float64                 { return 1 / e.mean }
func (e exponential) CumHazard(t float64) float64            { return t / e.mean }
func (e exponential) TimeToAccrue(_, hazard float64) float64 { return hazard * e.mean }
func (e exponential) Mean() float64                          { return e.mean }
func (e exponential) SD() float64                            { return e.mean }
func (e exponential) MeanUpTo(t float64) float64             { return -e.mean * math.Expm1(-t/e.mean) }
