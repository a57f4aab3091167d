package degradation

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Under a normal-inverse-gamma prior the readings are multivariate t, with the scale matrix
// σ₀²·(noise covariance) + X·(prior covariance)·X'.
func TestTheEvidenceIsTheMultivariateTDensity(t *testing.T) {
	u := kinds[0].simulate(rand.New(rand.NewPCG(3, 3)))
	s := newSample(newReadings(u.until(20), 1), false, nil)
	c := newCurve(-12, 12, 2)
	deviations := vector{3, 0.5, 1}
	prior := newCoefficientPrior(matrix{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, vector{}, deviations)
	for _, n := range noiseGrid(s) {
		if n.proportional {
			continue
		}
		var f filter
		f.reset(s, n, c.onset)
		var column []float64
		for _, t := range s.times {
			column = append(column, c.at(t))
		}
		sums := f.withCurve(column)
		got := s.logFactor + float64(len(column))*math.Log(s.size) + regress(&f, &sums, &prior).logEvidence

		start := s.times[0]
		if n.fromOnset {
			start = c.onset
		}
		scale := mat.NewSymDense(len(column), nil)
		for i, a := range s.times {
			for j, b := range s.times[:i+1] {
				noise := n.diffusion * max(0, b-start)
				if n.memory > 0 {
					noise = math.Exp((b - a) / n.memory)
				}
				if i == j {
					noise += n.white
				}
				products := vector{1, a * b / square(s.span), column[i] * column[j]}
				variances := vector{square(deviations[0]), square(deviations[1]), square(deviations[2])}
				scale.SetSym(i, j, f.sigma2*noise+products.dot(variances))
			}
		}
		want := logMultivariateT(s.values, scale, priorFreedom)
		if math.Abs(got-want) > 1e-6 {
			t.Errorf("%+v: got %v, want %v", n, got, want)
		}
	}
}

func logMultivariateT(x []float64, scale *mat.SymDense, freedom float64) float64 {
	var cholesky mat.Cholesky
	cholesky.Factorize(scale)
	n := float64(len(x))
	distance := stat.Mahalanobis(mat.NewVecDense(len(x), x), mat.NewVecDense(len(x), nil), &cholesky)
	constant := math.Log(math.Gamma((freedom+n)/2)/math.Gamma(freedom/2)) - n/2*math.Log(freedom*math.Pi)
	return constant - cholesky.LogDet()/2 - (freedom+n)/2*math.Log1p(distance*distance/freedom)
}

func TestNormalScoreFollowsStudentsT(t *testing.T) {
	for _, freedom := range []float64{3, 5, 20, 200} {
		for x := -12.0; x <= 12; x += 0.25 {
			want := distuv.StudentsT{Sigma: 1, Nu: freedom}.CDF(x)
			if math.Abs(normalCDF(normalScore(x, freedom))-want) > 0.003 {
				t.Errorf("t %v with %v degrees of freedom", x, freedom)
			}
		}
	}
}

func TestAKnownWienerProcessPassesAsTheInverseGaussian(t *testing.T) {
	const drift, diffusion, gap = 0.1, 0.3, 2.0
	c := component{
		sample: &sample{span: 1}, curve: newCurve(0, 1, 0), noise: noise{diffusion: diffusion},
		regression: regression{mean: vector{0, 0, drift}}, freedom: 1e7, sigma2: 1, level: 1,
	}
	for _, steps := range []float64{1, 5, 20, 100} {
		spread := math.Sqrt(diffusion * steps)
		want := normalCDF((drift*steps-gap)/spread) + math.Exp(2*drift*gap/diffusion)*normalCDF(-(drift*steps+gap)/spread)
		if math.Abs(c.passage(gap, steps)-want) > 1e-5 {
			t.Errorf("by %v: got %v, want %v", steps, c.passage(gap, steps), want)
		}
	}
}
