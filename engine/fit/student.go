package fit

import (
	"math"
	"math/rand/v2"
)

// studentDegrees gives a proposal tails heavier than those of any posterior here.
const studentDegrees = 5

// student is a multivariate Student's t distribution, the proposal of importance sampling.
type student struct {
	mean point
	root matrix // the Cholesky factor of its precision matrix
	axes []int
}

// normalStep returns a normal deviate with the distribution's precision, and a mean of 0.
func (s student) normalStep(rng *rand.Rand) point {
	var z point
	for _, i := range s.axes {
		z[i] = rng.NormFloat64()
	}
	return s.root.backSubstitute(z, s.axes)
}

// step returns a deviate from the mean.
func (s student) step(rng *rand.Rand) point {
	chiSquare := 0.0
	for range studentDegrees {
		z := rng.NormFloat64()
		chiSquare += z * z
	}
	return point{}.plus(math.Sqrt(studentDegrees/chiSquare), s.normalStep(rng))
}

// logRootDeterminant is ln √det of the precision matrix.
func (s student) logRootDeterminant() (sum float64) {
	for _, i := range s.axes {
		sum += math.Log(s.root[i][i])
	}
	return sum
}

// squaredDistance is Mahalanobis's, from the mean.
func (s student) squaredDistance(x point) (sum float64) {
	for n, i := range s.axes {
		y := 0.0
		for _, k := range s.axes[n:] {
			y += s.root[k][i] * (x[k] - s.mean[k])
		}
		sum += y * y
	}
	return sum
}

// density returns the probability density function.
func (s student) density() func(point) float64 {
	dimensions := float64(len(s.axes))
	power := (studentDegrees + dimensions) / 2
	above, _ := math.Lgamma(power)
	below, _ := math.Lgamma(studentDegrees / 2.0)
	constant := above - below - dimensions/2*math.Log(studentDegrees*math.Pi) + s.logRootDeterminant()
	return func(x point) float64 {
		return math.Exp(constant - power*math.Log1p(s.squaredDistance(x)/studentDegrees))
	}
}

// adapted returns the proposal with the mean and covariance of some particles, whose weights sum to 1. While few
// of them carry the weight, the covariance stays near the present one.
func (s student) adapted(particles []particle) student {
	var mean point
	squares := 0.0
	for _, p := range particles {
		mean = mean.plus(p.weight, p.x)
		squares += p.weight * p.weight
	}
	kept := 1 / (1 + 1/(squares*2*float64(len(s.axes)))) // 1/squares is the effective sample size
	covariance := s.root.inverse(s.axes)
	for _, i := range s.axes {
		covariance[i] = point{}.plus(kept, covariance[i])
	}
	for _, p := range particles {
		deviation := p.x.plus(-1, mean)
		for _, i := range s.axes {
			covariance[i] = covariance[i].plus((1-kept)*p.weight*deviation[i], deviation)
		}
	}
	precision := cholesky(covariance, s.axes).inverse(s.axes)
	return student{mean: mean, root: cholesky(precision, s.axes), axes: s.axes}
}

// inverse returns the inverse of L·Lᵀ.
func (l matrix) inverse(axes []int) (inverse matrix) {
	for _, i := range axes {
		var unit point
		unit[i] = 1
		inverse[i] = l.solve(unit, axes)
	}
	return inverse
}
