package distribution

import (
	"math"
	"slices"
	"testing"
)

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}

// Every record must say the truth about its own mathematics. Package life holds h, H and ∫R against each other.
func TestEveryRecordIsWholeAndTrue(t *testing.T) {
	for _, family := range Families() {
		t.Run(family.Name, func(t *testing.T) {
			shapes := family.Shape
			if family.Label == "" || len(family.Parameters) > len(Values{}) || len(shapes.Starts) == 0 {
				t.Fatal("it needs a label, at most four parameters, and a shape to start from")
			}
			if shapes.Min < shapes.Max && (shapes.AtMin == "" || shapes.AtMax == "") {
				t.Error("it needs a reason for no estimate at each end of its shapes")
			}
			for _, shape := range shapes.Starts {
				checkRecord(t, family, shape)
			}
		})
	}
}

func checkRecord(t *testing.T, family Family, shape float64) {
	values := family.Sized(shape, 70)
	for i, p := range family.Parameters {
		if p.Key == "" || p.Label == "" || p.Help == "" || values[i] < p.Min || values[i] > p.Max {
			t.Errorf("%+v lacks a key, a label or help, or does not allow %v", p, values[i])
		}
	}
	d := family.New(values)
	standard, scale := family.Standardize(values)
	for _, p := range []float64{0.01, 0.5, 0.99} {
		age := Quantile(d, p)
		near(t, "a quantile, sized", 70*Quantile(family.New(family.Sized(shape, 1)), p), age, 1e-9)
		near(t, "a quantile, rescaled", Quantile(family.New(family.Rescale(values, 24)), p), 24*age, 1e-9)
		near(t, "a quantile, standardized", scale*Quantile(family.New(standard), p), age, 1e-9)
	}
	// Two copies of a life compete with twice its hazard, whose shape is read off the numbers.
	if got, want := ShapeOf(d), ShapeOf(Competing([]Distribution{d, d})); got != want {
		t.Errorf("at shape %v the hazard is said to have the shape %v, but has %v", shape, got, want)
	}
}

func TestEachFamilyIsAStraightLineOnItsPaper(t *testing.T) {
	for _, family := range Families() {
		paper := family.Paper
		if paper == nil {
			continue
		}
		// At the largest shape, the normal's cut at age 0 is too small to bend the line.
		d := family.New(family.Sized(slices.Max(family.Shape.Starts), 70))
		across := func(p float64) float64 {
			if paper.LogAge {
				return math.Log(Quantile(d, p))
			}
			return Quantile(d, p)
		}
		slope := func(p float64) float64 { return (paper.Height(p) - paper.Height(0.5)) / (across(p) - across(0.5)) }
		for _, p := range []float64{0.01, 0.2, 0.99} {
			near(t, "the slope on "+paper.Name+" paper", slope(p), slope(0.8), 1e-9)
			near(t, "a share read off "+paper.Name+" paper", paper.Failed(paper.Height(p)), p, 1e-12)
		}
	}
}

func TestWhichHazardsFade(t *testing.T) {
	wear := weibull{4, 1000}
	for i, c := range []struct {
		life Distribution
		want bool
	}{
		{weibull{0.5, 900}, true},
		{lognormal{5, 0.3}, true},
		{Mixture([]Distribution{wear}, []float64{0.3}), true},
		{exponential{4000}, false},
		{wear, false},
	} {
		if HazardFades(c.life) != c.want {
			t.Errorf("life %d: want %v", i, c.want)
		}
	}
}

func TestShapesOfLivesWithParts(t *testing.T) {
	early, random, wear := weibull{0.5, 900}, exponential{4000}, weibull{4, 1000}
	for i, c := range []struct {
		life Distribution
		want HazardShape
	}{
		{Competing([]Distribution{early, wear}), Bathtub},
		{Competing([]Distribution{random, wear}), Rising},
		{Competing([]Distribution{random, random}), Constant},
		{Mixture([]Distribution{random, exponential{10}}, []float64{0.5, 0.5}), Falling},
		{Mixture([]Distribution{exponential{100}, wear}, []float64{0.15, 0.85}), Other}, // it ends at 1/100
		{Mixture([]Distribution{weibull{6, 100}, wear}, []float64{0.3, 0.7}), Other},
		{Mixture([]Distribution{wear}, []float64{0.3}), RisingThenFalling},
		{Located(random, 5), Rising},
		{Located(early, 5), RisingThenFalling},
	} {
		if got := ShapeOf(c.life); got != c.want {
			t.Errorf("life %d has the shape %v, want %v", i+1, got, c.want)
		}
	}
}

// Weibull modes of one shape compete to a Weibull life, with scale^-shape the sum of theirs.
func TestCompetingModesMatchTheirClosedForm(t *testing.T) {
	for _, shape := range []float64{0.2, 1, 3, 60} {
		got := Competing([]Distribution{weibull{shape, 100}, weibull{shape, 103}})
		want := weibull{shape, math.Pow(math.Pow(100, -shape)+math.Pow(103, -shape), -1/shape)}
		near(t, "the mean", got.Mean(), want.Mean(), 1e-10)
		near(t, "the spread", got.SD(), want.SD(), 1e-7)
		for _, cum := range []float64{1e-20, 1e-3, 1, 30, 1e9} {
			age := want.TimeToAccrue(0, cum)
			near(t, "the inverse of H", got.TimeToAccrue(0, cum), age, 1e-12)
			near(t, "the integral of R", got.MeanUpTo(age), want.MeanUpTo(age), 1e-10)
		}
	}
}

// Two log-logistic modes of shape 1 have R = 1/(1 + t)², whose mean is 1 and whose spread is infinite.
func TestHeavyTailsCompeteToAFiniteMeanOnlyIfTheirPowersSumToOverOne(t *testing.T) {
	d := Competing([]Distribution{logLogistic{1, 1}, logLogistic{1, 1}})
	near(t, "the mean", d.Mean(), 1, 1e-10)
	near(t, "the spread", d.SD(), math.Inf(1), 0)
	near(t, "the mean", Competing([]Distribution{logLogistic{0.5, 1}, logLogistic{0.5, 2}}).Mean(), math.Inf(1), 0)
}

func TestUnitsThatNeverFail(t *testing.T) {
	d := Mixture([]Distribution{Located(exponential{10}, 5)}, []float64{0.25})
	never := math.Inf(1)
	near(t, "the limit of H", d.CumHazard(never), -math.Log(0.75), 1e-15)
	near(t, "the limit of h", d.Hazard(never), 0, 0)
	near(t, "the mean", d.Mean(), never, 0)
	near(t, "the median", Quantile(d, 0.5), never, 0)
	near(t, "the median of those that fail", FailureQuantile(d, 0.5), 5+10*math.Ln2, 1e-12)
	near(t, "the integral of R", d.MeanUpTo(15), 0.75*15+0.25*(5+10*(1-1/math.E)), 1e-12)
	if !slices.Equal(Thresholds(d), []float64{5}) || !slices.Contains(Knots(d), 5) {
		t.Errorf("the thresholds are %v", Thresholds(d))
	}
}

// manyParts is like the predictive life of a fit: many lives that are nearly alike.
func manyParts() Distribution {
	var parts []Distribution
	for k := range 200 {
		x := float64(k) / 200
		var part Distribution = weibull{1.5 + 3*x, 1200 - 400*x}
		switch k % 4 {
		case 1:
			part = Competing([]Distribution{part, weibull{0.5 + x, 9000}})
		case 2:
			part = Located(part, 300*x)
		}
		parts = append(parts, part)
	}
	return Mixture(parts, slices.Repeat([]float64{1.0 / 200}, 200))
}

func TestAMixtureOfManyPartsIsInvertedFarIntoItsTail(t *testing.T) {
	d := manyParts()
	for cum := 1e-14; cum < 1e10; cum *= 3 {
		near(t, "H of its inverse", d.CumHazard(d.TimeToAccrue(0, cum)), cum, 1e-11)
	}
	if knots := len(Knots(d)); knots > 500 {
		t.Errorf("a search would have to visit %d knots", knots)
	}
}

func BenchmarkMixtureOf200(b *testing.B) {
	d := manyParts()
	for name, call := range map[string]func(){
		"Build":        func() { Quantile(manyParts(), 0.5); manyParts().Mean() },
		"CumHazard":    func() { d.CumHazard(700) },
		"Hazard":       func() { d.Hazard(700) },
		"MeanUpTo":     func() { d.MeanUpTo(700) },
		"TimeToAccrue": func() { d.TimeToAccrue(300, 0.2) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				call()
			}
		})
	}
}
