package fit

import (
	"context"
	"math"

	"overhaul/model/preempt"
)

// maxAxes is the most parameters that a model has. Arrays of this size keep a search free of allocations.
const maxAxes = 5

type (
	point  [maxAxes]float64
	matrix [maxAxes]point
)

// plus returns x + times·step.
func (x point) plus(times float64, step point) point {
	for i := range x {
		x[i] += times * step[i]
	}
	return x
}

// objective is a log-likelihood to maximise inside a box. Its axes are scaled so that 1 is a long way, as
// it is for the logarithm of a parameter.
type objective struct {
	ctx           context.Context
	logLikelihood func(point) float64
	axes          []int // those that are free to vary
	low, high     point
}

// candidate is a point with its log-likelihood.
type candidate struct {
	x    point
	logL float64
}

// impossible reports whether the likelihood is zero, or could not be computed.
func (c candidate) impossible() bool { return math.IsInf(c.logL, -1) }

// at evaluates the point of the box that is nearest to x. Once the context has ended every point is
// impossible, which ends every search.
func (o objective) at(x point) candidate {
	for _, i := range o.axes {
		x[i] = min(max(x[i], o.low[i]), o.high[i])
	}
	if preempt.Check(o.ctx) == nil {
		logL := o.logLikelihood(x)
		if logL < math.Inf(1) { // and not NaN
			return candidate{x, logL}
		}
	}
	return candidate{x, math.Inf(-1)}
}

// fixing returns the objective with one axis no longer free.
func (o objective) fixing(axis int) objective {
	var free []int
	for _, i := range o.axes {
		if i != axis {
			free = append(free, i)
		}
	}
	o.axes = free
	return o
}

// derivatives returns the gradient and the observed information, which is minus the Hessian, by central
// differences. At a side of the box they are taken just inside it, and the gradient is extrapolated.
func (o objective) derivatives(c candidate) (gradient point, information matrix) {
	const h = 1e-4
	centre := c
	for _, i := range o.axes {
		centre.x[i] = min(max(c.x[i], o.low[i]+h), o.high[i]-h)
	}
	if centre.x != c.x {
		centre = o.at(centre.x)
	}
	differences := func(i, j int) (forward, backward float64) {
		var step point
		step[i] = h
		step[j] = h
		forward = o.at(centre.x.plus(1, step)).logL - centre.logL
		backward = o.at(centre.x.plus(-1, step)).logL - centre.logL
		return forward, backward
	}
	for n, i := range o.axes {
		forward, backward := differences(i, i)
		gradient[i] = (forward - backward) / (2 * h)
		information[i][i] = -(forward + backward) / (h * h)
		for _, j := range o.axes[:n] {
			forward, backward = differences(i, j)
			information[i][j] = (-(forward+backward)/(h*h) - information[i][i] - information[j][j]) / 2
			information[j][i] = information[i][j]
		}
	}
	for _, i := range o.axes {
		gradient = gradient.plus(centre.x[i]-c.x[i], information[i])
	}
	return gradient, information
}
