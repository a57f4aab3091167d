package renewal

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/model"
)

func law(t testing.TB, l model.Life) life.Distribution {
	d, err := life.New(l)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// The k-th failure of a gamma life is gamma too, so M = Σ P(k·shape, t/scale).
func TestGammaLivesMatchTheirSeries(t *testing.T) {
	for _, shape := range []float64{0.05, 0.3, 0.5, 1, 1.3, 2, 3.7, 12, 100, 2500} {
		f := New(law(t, model.Life{Distribution: model.Gamma, Shape: shape, Scale: 7}))
		for lives := 1e-9; lives < 200; lives *= 1.17 {
			want := 0.0
			for k, term := 1.0, 1.0; term > 1e-14*want; k++ {
				term = mathext.GammaIncReg(k*shape, lives*shape)
				want += term
			}
			if got := f.At(7 * shape * lives); !(math.Abs(got-want) <= 1e-6*max(want, 0.1)) {
				t.Errorf("shape %v: M(%.4g lives) = %.10g, want %.10g", shape, lives, got, want)
			}
		}
	}
}

// The k-th failure of a gamma life with a location comes at k·location plus a gamma time, and it comes at
// all with the chance share^k.
func TestLocatedLivesAndUnitsThatNeverFailMatchTheirSeries(t *testing.T) {
	for _, c := range []struct{ shape, location, share, tolerance float64 }{
		{3, 5, 1, 1e-6}, {1, 20, 1, 1e-5}, {0.5, 3, 1, 1e-3}, {2, 700, 1, 1e-3}, {2, 0, 0.6, 1e-6}, {40, 9, 0.99, 1e-6},
	} {
		part := model.Life{Distribution: model.Gamma, Shape: c.shape, Scale: 7, Location: c.location}
		f := New(law(t, model.MixtureLife(model.LifePart{Share: c.share, Life: part})))
		for lives := 1e-3; lives < 30; lives *= 1.03 {
			time, want := lives*(c.location+7*c.shape), 0.0
			for k := 1.0; k < 1000 && k*c.location < time; k++ {
				want += math.Pow(c.share, k) * mathext.GammaIncReg(k*c.shape, (time-k*c.location)/7)
			}
			if got := f.At(time); !(math.Abs(got-want) <= c.tolerance*max(want, 0.1)) {
				t.Errorf("%v: M(%.4g lives) = %.10g, want %.10g", c, lives, got, want)
			}
		}
	}
}

// For a mixture of two exponential lives M has a closed form, by its Laplace transform.
func TestAMixtureOfFarApartLivesMatchesItsClosedForm(t *testing.T) {
	const share, short, long = 0.3, 1.0, 5000.0
	d := law(t, model.MixtureLife(
		model.LifePart{Share: share, Life: model.Life{Distribution: model.Exponential, Mean: short}},
		model.LifePart{Share: 1 - share, Life: model.Life{Distribution: model.Exponential, Mean: long}},
	))
	f, mean, decay := New(d), share*short+(1-share)*long, (1-share)/short+share/long
	offset := (share/short + (1-share)/long - 1/mean) / decay
	for time := 1e-6; time < 1e8; time *= 1.3 {
		want := time/mean - offset*math.Expm1(-decay*time)
		if got := f.At(time); !(math.Abs(got-want) <= 1e-6*max(want, 0.1)) {
			t.Errorf("M(%.4g) = %.10g, want %.10g", time, got, want)
		}
	}
}

// A part is running at every time w: R(w) + ∫R(w - t)dM(t) = 1.
func TestEveryLifeSolvesTheRenewalEquation(t *testing.T) {
	for _, l := range []model.Life{
		{Distribution: model.Exponential, Mean: 1e6},
		{Distribution: model.Weibull, Shape: 0.3, Scale: 1}, {Distribution: model.Weibull, Shape: 1.5, Scale: 1e-6},
		{Distribution: model.Weibull, Shape: 5, Scale: 200}, {Distribution: model.Weibull, Shape: 40, Scale: 200},
		{Distribution: model.Lognormal, Mu: 2, Sigma: 0.1}, {Distribution: model.Lognormal, Mu: 2, Sigma: 0.5}, {Distribution: model.Lognormal, Sigma: 2},
		{Distribution: model.Normal, Mean: 185, SD: 40}, {Distribution: model.Normal, Mean: 1, SD: 40},
		{Distribution: model.LogLogistic, Shape: 0.7, Scale: 3}, {Distribution: model.LogLogistic, Shape: 2, Scale: 3},
		{Distribution: model.LogLogistic, Shape: 4, Scale: 3}, {Distribution: model.LogLogistic, Shape: 8, Scale: 3},
		{Distribution: model.Gompertz, Shape: 0.004, Scale: 13}, {Distribution: model.Gompertz, Shape: 3, Scale: 13},
	} {
		d := law(t, l)
		f, median := New(d), life.Quantile(d, 0.5)
		for w := median / 50; w < 3000*median; w *= 1.9 {
			left := func(t float64) float64 { return math.Exp(-d.CumHazard(max(0, w-t))) }
			sum, from := left(0), 0.0
			for age := w / 2; age > median/100; age /= 2 {
				sum, from = sum+f.Integral(left, from, w-age), w-age
			}
			sum += f.Integral(left, from, w)
			if !(math.Abs(sum-1) < 3e-6) {
				t.Errorf("%v: at %.4g lives the chances sum to %.9f", l, w/median, sum)
			}
		}
	}
}

func TestAnAlmostCertainLifeIsAStaircase(t *testing.T) {
	f := New(law(t, model.Life{Distribution: model.Normal, Mean: 100, SD: 1e-3}))
	for time, want := range map[float64]float64{99: 0, 100: 0.5, 101: 1, 250: 2, 300: 2.5, 10_050: 100} {
		if got := f.At(time); math.Abs(got-want) > 1e-6 {
			t.Errorf("M(%v) = %v, want %v", time, got, want)
		}
	}
}

func TestAsymptoteOfTwoStages(t *testing.T) {
	f := New(law(t, model.Life{Distribution: model.Gamma, Shape: 2, Scale: 1}))
	if slope, offset := f.asymptote(); math.Abs(slope-0.5)+math.Abs(offset+0.25) > 1e-12 {
		t.Errorf("got %v·t + %v, want t/2 - 1/4", slope, offset)
	}
	for _, time := range numeric.Grid(0.01, 90, 50) {
		if got, want := f.Density(time), -math.Expm1(-2*time)/2; math.Abs(got-want) > 1e-6 {
			t.Errorf("m(%v) = %v, want %v", time, got, want)
		}
	}
}

func BenchmarkBuildAndRead100(b *testing.B) {
	d := law(b, model.Life{Distribution: model.Weibull, Shape: 2.5, Scale: 1000})
	times := numeric.Grid(100, 4000, 100)
	for b.Loop() {
		f := New(d)
		for _, time := range times {
			f.At(time)
		}
	}
}
