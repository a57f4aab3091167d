package degradation

import "math"

// vector holds a number for each of the baseline, the slope and the rise.
type vector [3]float64

func (v vector) dot(w vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// matrix is symmetric, and only its lower triangle is kept.
type matrix [3]vector

// factors is the LDL' decomposition of a matrix. It is written out because a forecast solves thousands of
// these, and gonum's general one allocates for each.
type factors struct {
	l10, l20, l21 float64
	inverseD      vector
}

func factorise(a *matrix) (f factors) {
	f.inverseD[0] = 1 / a[0][0]
	f.l10 = a[1][0] * f.inverseD[0]
	f.l20 = a[2][0] * f.inverseD[0]
	f.inverseD[1] = 1 / (a[1][1] - f.l10*a[1][0])
	reduced := a[2][1] - f.l20*a[1][0]
	f.l21 = reduced * f.inverseD[1]
	f.inverseD[2] = 1 / (a[2][2] - f.l20*a[2][0] - f.l21*reduced)
	return f
}

// forward is L⁻¹v.
func (f *factors) forward(v vector) vector {
	v[1] -= f.l10 * v[0]
	v[2] -= f.l20*v[0] + f.l21*v[1]
	return v
}

// quadratic is v'A⁻¹v.
func (f *factors) quadratic(v vector) float64 {
	v = f.forward(v)
	return v[0]*v[0]*f.inverseD[0] + v[1]*v[1]*f.inverseD[1] + v[2]*v[2]*f.inverseD[2]
}

// solve is A⁻¹v.
func (f *factors) solve(v vector) (x vector) {
	v = f.forward(v)
	x[2] = v[2] * f.inverseD[2]
	x[1] = v[1]*f.inverseD[1] - f.l21*x[2]
	x[0] = v[0]*f.inverseD[0] - f.l10*x[1] - f.l20*x[2]
	return x
}

// coefficientPrior is a normal prior on the coefficients, in information form.
type coefficientPrior struct {
	precision matrix
	shift     vector  // precision·mean
	quadratic float64 // mean'·precision·mean
	logDet    float64 // of the precision
}

// leftOut is the prior standard deviation of a coefficient that a model does not have.
const leftOut = 1e-20

// newCoefficientPrior has independent priors on three sums of the coefficients. The rows that give the sums must
// have the determinant 1.
func newCoefficientPrior(rows matrix, means, deviations vector) (p coefficientPrior) {
	for k, row := range rows {
		precision := 1 / square(deviations[k])
		for i := range row {
			p.shift[i] += precision * row[i] * means[k]
			for j := range i + 1 {
				p.precision[i][j] += precision * row[i] * row[j]
			}
		}
		p.quadratic += precision * square(means[k])
		p.logDet += math.Log(precision)
	}
	return p
}

// priorFreedom is how many readings the prior on the noise is worth.
const priorFreedom = 2

// regression is the normal-inverse-gamma posterior of one model.
type regression struct {
	factors             // of the coefficients' precision, in units of 1/σ²
	mean        vector  // of the coefficients
	squares     float64 // the residual sum of squares, with the prior's
	logEvidence float64 // the marginal likelihood, without the sample's logFactor
}

// regress is conjugate Bayesian linear regression. The prior on the coefficients is scaled by σ, and is as given
// when σ² is the filter's first estimate. A model that rounding has spoilt has no evidence.
func regress(f *filter, m *moments, prior *coefficientPrior) (r regression) {
	precision, shift := m.xx, m.xy
	for i := range shift {
		shift[i] += f.sigma2 * prior.shift[i]
		for j := range i + 1 {
			precision[i][j] += f.sigma2 * prior.precision[i][j]
		}
	}
	r.factors = factorise(&precision)
	r.mean = r.solve(shift)
	r.squares = priorFreedom*f.sigma2 + max(0, m.yy+f.sigma2*prior.quadratic-r.mean.dot(shift))

	logDetRatio := 3*f.logScale + prior.logDet + math.Log(r.inverseD[0]*r.inverseD[1]*r.inverseD[2])
	freedom := priorFreedom + float64(len(f.stages))
	r.logEvidence = (logDetRatio - f.logDet + priorFreedom*f.logScale - freedom*math.Log(r.squares)) / 2
	if !(math.Abs(r.logEvidence) < math.MaxFloat64 && r.inverseD[1] > 0 && r.inverseD[2] > 0) {
		r.logEvidence = math.Inf(-1)
	}
	return r
}

// riseError is the standard error of the rise, from a number of readings.
func (r *regression) riseError(n int) float64 {
	return math.Sqrt(r.inverseD[atRise] * r.squares / float64(n))
}
