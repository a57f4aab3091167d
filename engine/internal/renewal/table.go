package renewal

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/internal/numeric"
)

// table holds M at the times (k + ½)·step.
type table struct {
	step   float64
	values []float64
}

// tabulate solves the renewal equation M(t) = F(t) + ∫M(t - u)dF(u) by discretisation, in three steps:
//
//  1. Local moment matching moves the life onto a lattice. Its weights p keep the first five moments in every cell,
//     so a density that is infinite at 0 does no harm.
//  2. The discrete renewal equation, u_k = Σ p_j·u_(k-j), gives the renewals u at each point of the lattice. As a
//     power series, u = 1/(1 - p).
//  3. The Euler-Maclaurin formula turns the running sum of u into M.
//
// The first 50 values are rough.
func (f *Function) tabulate(step float64, points int) table {
	n := points + 8
	c, lead := f.lattice(step, n)
	return smoothed(step, renewalSums(c, lead, n))
}

// renewalSums inverts the power series c = 1 - p by recursion. It returns the first n running sums of 1/c, less the
// renewal at time 0.
func renewalSums(c []float64, lead, n int) []float64 {
	back := make([]float64, n) // u backwards, so that each step is one dot product
	sums := make([]float64, n)
	back[n-1] = 1 / c[0]
	sums[0] = 1/c[0] - 1
	for k := 1; k < n; k++ {
		last := min(k, len(c)-1)
		if last >= lead {
			back[n-1-k] = -floats.Dot(c[lead:last+1], back[n-1-k+lead:n-k+last]) / c[0]
		}
		sums[k] = sums[k-1] + back[n-1-k]
	}
	return sums
}

// smoothed turns a lattice's running sums into a table, by the Euler-Maclaurin formula.
func smoothed(step float64, sums []float64) table {
	n := len(sums)
	values := make([]float64, n-2)
	for k := 2; k < n-2; k++ {
		near, far := sums[k-1]+sums[k+1]-2*sums[k], sums[k-2]+sums[k+2]-2*sums[k]
		values[k] = sums[k] + near/24 - (far-4*near)*17/5760
	}
	return table{step, values}
}

// lattice returns the series 1 - p, which is 0 from its second term to just before lead. With L_k the
// piecewise quintic that is 1 at point k and 0 at the others, p_k = ∫L_k dF, which by parts needs only R.
func (f *Function) lattice(step float64, n int) (c []float64, lead int) {
	first := int(min(float64(n), f.life.TimeToAccrue(0, 1e-17)/step))
	cells := int(min(float64(n+3), f.life.TimeToAccrue(0, 40)/step+1))
	c = make([]float64, max(cells, first)+6)
	if first > 0 {
		c[0], c[first] = 1, -1
	}
	// Away from 0, on a lattice that resolves the life, R is the quintic through its values at the points.
	smooth := cells
	if step <= f.step {
		smooth = min(cells, max(first, roughCells))
	}
	for cell := first; cell < smooth; cell++ {
		f.integrate(c, cell, step)
	}
	var r [6]float64
	for point := smooth - 2; point < cells+3 && smooth < cells; point++ {
		r = [6]float64{r[1], r[2], r[3], r[4], r[5], math.Exp(-f.life.CumHazard(float64(point) * step))}
		left := point - 5
		if left >= smooth-2 {
			for k := range overlaps {
				o := &overlaps[k]
				c[left+k] -= o[0]*r[0] + o[1]*r[1] + o[2]*r[2] + o[3]*r[3] + o[4]*r[4] + o[5]*r[5]
			}
		}
	}
	return c, max(1, first-2)
}

// roughCells is how far from 0 a life's density may be too steep for a quintic.
const roughCells = 16

// overlaps[k][j] is ∫L_k′·L_j over the middle cell of six points.
var overlaps = func() (o [6][6]float64) {
	for i, node := range numeric.GaussNodes {
		values, slopes := quintic(2 + node)
		for k := range o {
			floats.AddScaled(o[k][:], numeric.GaussWeights[i]*slopes[k], values[:])
		}
	}
	return o
}()

// integrate takes ∫L_k′·R over one cell from each c_k. Pieces halve towards 0, until what fails there is
// too little to matter, and are never so wide that they blur the life.
func (f *Function) integrate(c []float64, cell int, step float64) {
	for from, end := float64(cell)*step, float64(cell+1)*step; from < end; {
		to := min(end, from+min(from, max(3*f.step, from/8)))
		if from == 0 {
			finest := min(step, f.step)
			to = min(finest, max(1e-9*finest, f.life.TimeToAccrue(0, 1e-8*min(1, f.life.CumHazard(step)))))
		}
		f.addPiece(c, cell, step, from, to)
		from = to
	}
}

// addPiece takes ∫L_k′·R over one piece of a cell from each c_k, by Gauss-Legendre quadrature.
func (f *Function) addPiece(c []float64, cell int, step, from, to float64) {
	left := max(0, cell-2)
	for i, node := range numeric.GaussNodes {
		t := from + (to-from)*node
		weight := numeric.GaussWeights[i] * (to - from) / step * math.Exp(-f.life.CumHazard(t))
		_, slopes := quintic(t/step - float64(left))
		for k, slope := range slopes {
			c[left+k] -= weight * slope
		}
	}
}

// at gives M and its density by Lagrange interpolation through the six nearest values.
func (t table) at(time float64) (m, density float64) {
	x := time/t.step - 0.5
	left := int(x) - 2
	weights, slopes := quintic(x - float64(left))
	for k, value := range t.values[left : left+6] {
		m += weights[k] * value
		density += slopes[k] * value
	}
	return m, max(0, density/t.step)
}

// quintic returns Lagrange's polynomials for the points 0…5, and their slopes, at x.
func quintic(x float64) (values, slopes [6]float64) {
	product, slope := 1.0, 0.0
	for k := range values {
		values[k], slopes[k] = product, slope
		product, slope = product*(x-float64(k)), slope*(x-float64(k))+product
	}
	product, slope = 1, 0
	for k := 5; k >= 0; k-- {
		scale := [...]float64{-1. / 120, 1. / 24, -1. / 12, 1. / 12, -1. / 24, 1. / 120}[k]
		values[k], slopes[k] = scale*values[k]*product, scale*(slopes[k]*product+values[k]*slope)
		product, slope = product*(x-float64(k)), slope*(x-float64(k))+product
	}
	return values, slopes
}
