package fit

import (
	"context"
	"math"

	"overhaul/model/preempt"
)

const maxAxes = 4

type (
	point  [maxAxes]float64
	matrix [maxAxes]point
)

// surface is a log-likelihood over a box, along axes on which 1 is a long way, such as logarithms.
type surface struct {
	ctx       context.Context
	height    func(point) float64
	axes      []int // those that vary
	low, high point
}

// spot is a point with its height.
type spot struct {
	x      point
	height float64
}

// at clips a point to the box. Its height is -Inf where there is none, and once the context has ended.
func (s surface) at(x point) spot {
	for _, i := range s.axes {
		x[i] = min(max(x[i], s.low[i]), s.high[i])
	}
	if preempt.Check(s.ctx) == nil {
		if y := s.height(x); y < math.Inf(1) {
			return spot{x, y}
		}
	}
	return spot{x, math.Inf(-1)}
}

func (p spot) lost() bool { return math.IsInf(p.height, -1) }

func (x point) plus(times float64, step point) point {
	for i := range x {
		x[i] += times * step[i]
	}
	return x
}

// holding returns the surface with one axis fixed.
func (s surface) holding(axis int) surface {
	var rest []int
	for _, i := range s.axes {
		if i != axis {
			rest = append(rest, i)
		}
	}
	s.axes = rest
	return s
}

// slopes returns the gradient and minus the Hessian, by central differences taken inside the box.
func (s surface) slopes(p spot) (gradient point, bend matrix) {
	const h = 1e-4
	centre := p
	for _, i := range s.axes {
		centre.x[i] = min(max(p.x[i], s.low[i]+h), s.high[i]-h)
	}
	if centre.x != p.x {
		centre = s.at(centre.x)
	}
	around := func(i, j int) (up, down float64) {
		var step point
		step[i], step[j] = h, h
		return s.at(centre.x.plus(1, step)).height - centre.height, s.at(centre.x.plus(-1, step)).height - centre.height
	}
	for n, i := range s.axes {
		up, down := around(i, i)
		gradient[i], bend[i][i] = (up-down)/(2*h), -(up+down)/(h*h)
		for _, j := range s.axes[:n] {
			up, down = around(i, j)
			bend[i][j] = (-(up+down)/(h*h) - bend[i][i] - bend[j][j]) / 2
			bend[j][i] = bend[i][j]
		}
	}
	for _, i := range s.axes {
		gradient = gradient.plus(centre.x[i]-p.x[i], bend[i])
	}
	return gradient, bend
}

// climb goes up from a point by Newton's method, until less than tolerance is left to gain.
func (s surface) climb(from point, tolerance float64) spot {
	p := s.at(from)
	for i := 0; i < 200 && len(s.axes) > 0 && !p.lost(); i++ {
		gradient, bend := s.slopes(p)
		step := s.newton(p.x, gradient, bend)
		gain, length := 0.0, 0.0
		for _, i := range s.axes {
			gain, length = gain+gradient[i]*step[i]/2, max(length, math.Abs(step[i]))
		}
		if !(gain > 1e-3*tolerance) {
			break
		}
		share := min(1, 2/length)
		next := s.at(p.x.plus(share, step))
		for !(next.height > p.height) && share*gain > tolerance && share*length > 1e-12 {
			share /= 3
			next = s.at(p.x.plus(share, step))
		}
		// On an exponential wall each step gains more than it promised, and a longer one gains more still.
		for stride := next.height-p.height > 1.1*gain*share*(2-share) || share == 2/length; stride; {
			share *= 2
			further := s.at(p.x.plus(share, step))
			stride = further.height > next.height && share*length < 64
			if stride {
				next = further
			}
		}
		if !(next.height > p.height) {
			break
		}
		// After a step that went as promised, what is left is of the order of the square of its gain.
		rise := next.height - p.height
		p = next
		if gain < tolerance || share == 1 && gain*gain < tolerance/100 && math.Abs(rise-gain) < gain/100 {
			break
		}
	}
	return p
}

// newton returns the step to the top of the quadratic, along the axes that the box leaves free.
func (s surface) newton(x, gradient point, bend matrix) point {
	for {
		step, blocked := factor(bend, s.axes).solve(gradient, s.axes), -1
		for _, i := range s.axes {
			outward := func(move float64) bool { return x[i] <= s.low[i] && move < 0 || x[i] >= s.high[i] && move > 0 }
			if outward(gradient[i]) || blocked < 0 && outward(step[i]) {
				blocked = i
			}
		}
		if blocked < 0 {
			return step
		}
		s = s.holding(blocked)
	}
}

// factor returns Cholesky's L of a matrix, whose diagonal is raised until it has one. Written out, it
// allocates nothing in the innermost loop of every search.
func factor(a matrix, axes []int) (l matrix) {
	for damping := 0.0; damping < 1e12; damping = max(1e-4, 4*damping) {
		definite := true
		for n, i := range axes {
			for m, j := range axes[:n+1] {
				sum := a[i][j]
				for _, k := range axes[:m] {
					sum -= l[i][k] * l[j][k]
				}
				if i != j {
					l[i][j] = sum / l[j][j]
					continue
				}
				sum += damping * (math.Abs(a[i][i]) + 1e-6)
				l[i][i], definite = math.Sqrt(sum), definite && sum > 0
			}
		}
		if definite {
			break
		}
	}
	return l
}

// solve returns x with L·Lᵀ·x = b.
func (l matrix) solve(b point, axes []int) point {
	var y point
	for n, i := range axes {
		for _, k := range axes[:n] {
			b[i] -= l[i][k] * y[k]
		}
		y[i] = b[i] / l[i][i]
	}
	return l.back(y, axes)
}

// back returns x with Lᵀ·x = y.
func (l matrix) back(y point, axes []int) (x point) {
	for n := len(axes) - 1; n >= 0; n-- {
		i := axes[n]
		for _, k := range axes[n+1:] {
			y[i] -= l[k][i] * x[k]
		}
		x[i] = y[i] / l[i][i]
	}
	return x
}
