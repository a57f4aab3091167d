package life

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"overhaul/engine/internal/numeric"
	"overhaul/model"
	"overhaul/model/distribution"
)

// lives holds every family at the shapes that a fit starts from, some extreme shapes, and lives with parts.
var lives = slices.Concat(startingLives(), extremeLives, []model.Life{
	model.CompetingLife(model.LifePart{Life: Sized(model.Weibull, 0.5, 900)}, model.LifePart{Life: Sized(model.Normal, 8, 100)}),
	model.MixtureLife(
		model.LifePart{Share: 0.15, Life: Sized(model.Exponential, 1, 100)},
		model.LifePart{Share: 0.85, Life: Sized(model.Weibull, 4, 1000)},
	),
})

func startingLives() (lives []model.Life) {
	for _, family := range distribution.Families() {
		for _, shape := range family.Shape.Starts {
			lives = append(lives, Sized(family.Name, shape, 30))
		}
	}
	return lives
}

var extremeLives = []model.Life{
	Sized(model.Exponential, 1, 40),
	Sized(model.Weibull, 0.3, 2), Sized(model.Weibull, 1, 1e6), Sized(model.Weibull, 5, 200), Sized(model.Weibull, 80, 1e-3),
	Sized(model.Gamma, 0.2, 3), Sized(model.Gamma, 1, 3), Sized(model.Gamma, 12, 16), Sized(model.Gamma, 5000, 1),
	Sized(model.Lognormal, 0.02, 9), Sized(model.Lognormal, 0.6, 150), Sized(model.Lognormal, 2, 1e-2),
	Sized(model.Normal, 0.1, 5), Sized(model.Normal, 4.6, 40), Sized(model.Normal, 100, 1),
	Sized(model.LogLogistic, 0.5, 7), Sized(model.LogLogistic, 1, 7), Sized(model.LogLogistic, 4, 7), Sized(model.LogLogistic, 60, 7),
	Sized(model.Gompertz, 1e-9, 2), Sized(model.Gompertz, 0.00391, 13), Sized(model.Gompertz, 50, 13),
}

func law(t *testing.T, l model.Life) Distribution {
	d, err := New(l)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func near(t *testing.T, l model.Life, what string, at, got, want, share float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%v: %s at %g is %.12g, want %.12g", l, what, at, got, want)
	}
}

// From R = 1 - 1e-12 to R = exp(-1e9), each function must agree with the others.
func TestEveryDistributionIsConsistentFarIntoItsTail(t *testing.T) {
	for _, l := range lives {
		d := law(t, l)
		reliability := func(t float64) float64 { return math.Exp(-d.CumHazard(t)) }
		before := d.TimeToAccrue(0, 1e-12)
		area := before
		for cum := 2e-12; cum < 1e9; cum *= 2 {
			age := d.TimeToAccrue(0, cum)
			if age > 1e100 {
				break
			}
			overLog := func(f func(float64) float64, size float64) float64 {
				return numeric.Integral(func(u float64) float64 { return f(math.Exp(u)) * math.Exp(u) }, math.Log(before), math.Log(age), 1e-12*size)
			}
			near(t, l, "H of its inverse", cum, d.CumHazard(age), cum, 1e-9)
			near(t, l, "the integral of h", cum, overLog(d.Hazard, cum), cum/2, 1e-8)
			area += overLog(reliability, area)
			near(t, l, "the integral of R", cum, d.MeanUpTo(age), area, 1e-9)
			for _, share := range []float64{1e-14, 1e-7, 1e-4, 0.3} {
				gap := d.TimeToAccrue(age, share*cum)
				near(t, l, "the hazard accrued", cum, Accrued(d, age, gap), share*cum, 1e-6)
				if share < 1e-10 {
					near(t, l, "a short gap", cum, gap, share*cum/d.Hazard(age), 1e-8)
				}
			}
			before = age
		}
		near(t, l, "the integral of R", math.Inf(1), d.MeanUpTo(math.Inf(1)), d.Mean(), 1e-12)
		for _, age := range []float64{0, 1e-300, 1e300, math.Inf(1)} {
			if sum := d.Hazard(age) + d.CumHazard(age) + d.MeanUpTo(age); !(sum >= 0) {
				t.Errorf("%v has no value at %v", l, age)
			}
		}
	}
}

func TestMomentsAreThoseOfTheQuantiles(t *testing.T) {
	for _, l := range lives {
		d := law(t, l)
		if math.IsInf(d.SD(), 1) {
			continue
		}
		var mean, variance float64
		for u := -40.0; u < 5; u += 0.05 { // u = ln H has the density exp(u - e^u)
			age, weight := d.TimeToAccrue(0, math.Exp(u)), 0.05*math.Exp(u-math.Exp(u))
			mean, variance = mean+weight*age, variance+weight*(age-d.Mean())*(age-d.Mean())
		}
		near(t, l, "the mean", 0, d.Mean(), mean, 1e-9)
		near(t, l, "the spread", 0, d.SD(), math.Sqrt(variance), 1e-8)
	}
}

func TestReliabilityMatchesOtherSources(t *testing.T) {
	bell := distuv.Normal{Mu: 50, Sigma: 40}
	for l, want := range map[model.Life]func(float64) float64{
		Sized(model.Weibull, 2.5, 100):                     distuv.Weibull{K: 2.5, Lambda: 100}.Survival,
		Sized(model.Gamma, 12, 16):                         distuv.Gamma{Alpha: 12, Beta: 1. / 16}.Survival,
		Sized(model.Exponential, 1, 80):                    distuv.Exponential{Rate: 1. / 80}.Survival,
		{Distribution: model.Lognormal, Mu: 4, Sigma: 0.5}: distuv.LogNormal{Mu: 4, Sigma: 0.5}.Survival,
		{Distribution: model.Normal, Mean: 50, SD: 40}:     func(t float64) float64 { return bell.Survival(t) / bell.Survival(0) },
		Sized(model.LogLogistic, 3, 90):                    func(t float64) float64 { return 1 / (1 + math.Pow(t/90, 3)) },
		Sized(model.Gompertz, 0.1, 70):                     func(t float64) float64 { return math.Exp(0.1 - 0.1*math.Exp(t/70)) },
	} {
		for _, age := range []float64{1, 30, 100, 250} {
			near(t, l, "R", age, math.Exp(-law(t, l).CumHazard(age)), want(age), 1e-8)
		}
	}
}

func TestATenthOfTheDrawsFailByB10(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, l := range lives {
		d, failed := law(t, l), 0.0
		b10 := Quantile(d, 0.1)
		for range 10_000 {
			if Draw(d, rng) < b10 {
				failed++
			}
		}
		near(t, l, "the count that failed", b10, failed, 1000, 0.12)
	}
}

func TestMatchKeepsTheMeanAndTheSpread(t *testing.T) {
	for _, from := range lives {
		d := law(t, from)
		for _, name := range from.Fields("")[0].Choices {
			to, err := Match(d, name)
			if err != nil {
				t.Fatal(err)
			}
			matched := law(t, to)
			if math.IsInf(d.Mean(), 1) {
				near(t, to, "the median", 0, Quantile(matched, 0.5), Quantile(d, 0.5), 1e-9)
				continue
			}
			near(t, to, "the mean", 0, matched.Mean(), d.Mean(), 1e-9)
			share := d.SD() / d.Mean()
			if share > 0.011 && share < 0.75 && reaches(name, share) {
				near(t, to, "the spread", 0, matched.SD(), d.SD(), 1e-8)
			}
		}
	}
}

func TestNewRefusesWhatIsNoDistribution(t *testing.T) {
	good := model.LifePart{Share: 0.7, Life: Sized(model.Weibull, 2, 10)}
	for key, l := range map[string]model.Life{
		"life.distribution": {Distribution: "beta"},
		"life.shape":        Sized(model.Weibull, -2, 10),
		"life.scale":        Sized(model.Gamma, 2, 0),
		"life.mu":           {Distribution: model.Lognormal, Mu: math.NaN(), Sigma: 1},
		"life.location":     {Distribution: model.Exponential, Mean: 1, Location: -1},
		"life.parts":        model.MixtureLife(good, good),
		"life.parts.2.mean": model.CompetingLife(good, model.LifePart{Life: model.Life{Distribution: model.Exponential}}),
	} {
		_, err := New(l)
		fault, ok := errors.AsType[*model.Error](err)
		if !ok || fault.Key != key {
			t.Errorf("got %v, want a fault at %s", err, key)
		}
	}
}

// reaches reports whether a distribution can have a coefficient of variation. Parts are matched as Weibull.
func reaches(name string, variation float64) bool {
	family, plain := distribution.Lookup(name)
	if !plain {
		return true
	}
	below := func(shape float64) bool {
		d := family.New(family.Sized(shape, 1))
		return d.SD()/d.Mean() < variation
	}
	return below(family.Shape.Min) != below(family.Shape.Max)
}
