package distribution

import "math"

var exponentialFamily = Family{
	Name:  "exponential",
	Label: "Exponential",
	Parameters: []Parameter{
		timeParameter("mean", "Mean", "", "The mean time to failure. The hazard is the same at every age."),
	},
	New:   func(v Values) Distribution { return exponential{v[0]} },
	Sized: func(_, scale float64) Values { return Values{scale} },
	Shape: ShapeRange{Min: 1, Max: 1, Starts: []float64{1}},
}

// exponential has H(t) = t/mean.
type exponential struct{ mean float64 }

func (e exponential) HazardShape() HazardShape { return Constant }

func (e exponential) Hazard(float64) float64                 { return 1 / e.mean }
func (e exponential) CumHazard(t float64) float64            { return t / e.mean }
func (e exponential) TimeToAccrue(_, hazard float64) float64 { return hazard * e.mean }
func (e exponential) Mean() float64                          { return e.mean }
func (e exponential) SD() float64                            { return e.mean }
func (e exponential) MeanUpTo(t float64) float64             { return -e.mean * math.Expm1(-t/e.mean) }
