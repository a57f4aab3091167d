package fit

import (
	"context"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/model/distribution"
)

var truths = []model.Life{
	{Distribution: model.Weibull, Shape: 2.5, Scale: 900},
	{Distribution: model.Exponential, Mean: 900},
	{Distribution: model.Gamma, Shape: 3, Scale: 300},
	{Distribution: model.Lognormal, Mu: 6.5, Sigma: 0.6},
	{Distribution: model.Normal, Mean: 900, SD: 300},
	{Distribution: model.LogLogistic, Shape: 3, Scale: 800},
	{Distribution: model.Gompertz, Shape: 0.05, Scale: 300},
}

var forever = math.Inf(1)

func failed(t float64) Record       { return Record{t, t, 0, 1} }
func survived(t, n float64) Record  { return Record{t, forever, 0, n} }
func near(a, b, share float64) bool { return math.Abs(a-b) <= share*math.Abs(b) }
func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 7)) }

func trueValues(l model.Life) (values []float64) {
	family, _ := findFamily(l.Distribution)
	for _, p := range family.Parameters {
		value, _ := l.Parameter(p.Key)
		values = append(values, value)
	}
	return values
}

func values(parameters []Parameter) (values []float64) {
	for _, p := range parameters {
		values = append(values, p.Value)
	}
	return values
}

// censoredLives draws units that are watched from new until a random age.
func censoredLives(l model.Life, n int, rng *rand.Rand) []Record {
	d, _ := life.New(l)
	records := make([]Record, n)
	for i := range records {
		t, last := life.Draw(d, rng), 2500*rng.Float64()
		records[i] = failed(t)
		if t > last {
			records[i] = survived(last, 1)
		}
	}
	return records
}

// mixedLives also has units that came under watch late, and failures found at an inspection.
func mixedLives(l model.Life, n int, rng *rand.Rand) (records []Record) {
	d, _ := life.New(l)
	for len(records) < n {
		entry := 100 * float64(rng.IntN(2)*rng.IntN(7))
		t, last := life.Draw(d, rng), entry+100*float64(1+rng.IntN(20))
		switch visit := 100 * math.Floor(t/100); {
		case t <= entry:
		case t > last:
			records = append(records, Record{last, forever, entry, 1})
		case rng.IntN(3) == 0:
			records = append(records, Record{visit, visit + 100, entry, 1})
		default:
			records = append(records, Record{t, t, entry, 1})
		}
	}
	return records
}

func fitLife(t testing.TB, records []Record, distribution string) *Estimate {
	t.Helper()
	ranking, err := Lives(t.Context(), records, nil, distribution)
	if err != nil {
		t.Fatal(err)
	}
	return ranking.Estimates[0]
}

// textbook is the log-likelihood from gonum's densities, or from the closed forms, with no cumulative hazard.
func textbook(l model.Life, records []Record) (sum float64) {
	var density, survival func(float64) float64
	from := func(d interface {
		Prob(float64) float64
		Survival(float64) float64
	}) {
		density, survival = d.Prob, d.Survival
	}
	switch l.Distribution {
	case model.Weibull:
		from(distuv.Weibull{K: l.Shape, Lambda: l.Scale})
	case model.Exponential:
		from(distuv.Exponential{Rate: 1 / l.Mean})
	case model.Gamma:
		from(distuv.Gamma{Alpha: l.Shape, Beta: 1 / l.Scale})
	case model.Lognormal:
		from(distuv.LogNormal{Mu: l.Mu, Sigma: l.Sigma})
	case model.Normal: // to divide by the survival at entry cuts it off at 0
		from(distuv.Normal{Mu: l.Mean, Sigma: l.SD})
	case model.LogLogistic:
		survival = func(t float64) float64 { return 1 / (1 + math.Pow(t/l.Scale, l.Shape)) }
		density = func(t float64) float64 { return l.Shape / t * survival(t) * (1 - survival(t)) }
	case model.Gompertz:
		survival = func(t float64) float64 { return math.Exp(-l.Shape * math.Expm1(t/l.Scale)) }
		density = func(t float64) float64 { return l.Shape / l.Scale * math.Exp(t/l.Scale) * survival(t) }
	}
	for _, r := range records {
		chance := survival(r.Lower)
		if r.Lower == r.Upper {
			chance = density(r.Lower)
		} else if r.Failed() {
			chance -= survival(r.Upper)
		}
		sum += r.Count * math.Log(chance/survival(r.Entry))
	}
	return sum
}

func withValues(l model.Life, first, second float64) model.Life {
	family, _ := findFamily(l.Distribution)
	return model.NewLife(family.Family, distribution.Values{first, second})
}

// highest returns the top of a function of a positive number, within a factor of some guess.
func highest(f func(float64) float64, guess, factor float64) float64 {
	depth := func(u float64) float64 {
		if y := f(guess * math.Exp(u)); y < forever {
			return -y
		}
		return forever
	}
	grid := numeric.Grid(-math.Log(factor), math.Log(factor), 21)
	depths := make([]float64, len(grid))
	for i, u := range grid {
		depths[i] = depth(u)
	}
	_, least := numeric.LowestDip(depth, grid, depths, 1e-7)
	return -least
}

func TestEachLifeTopsTheTextbookLikelihoodAndItsBoundsLieWhereThatFalls(t *testing.T) {
	for _, truth := range truths {
		records := mixedLives(truth, 80, seeded(1))
		e := fitLife(t, records, truth.Distribution)
		if want := textbook(e.Life, records); math.Abs(e.LogLikelihood-want) > 1e-7 {
			t.Errorf("%s: the log-likelihood is %v, want %v", e.Model, e.LogLikelihood, want)
		}
		best := append(values(e.Parameters), 1)
		for i, p := range e.Parameters {
			profile := func(fixed float64) float64 {
				return highest(func(free float64) float64 {
					pair := [2]float64{free, free}
					pair[i] = fixed
					return textbook(withValues(e.Life, pair[0], pair[1]), records)
				}, best[1-i], 5)
			}
			if top := highest(profile, p.Value, 1.5); top > e.LogLikelihood+1e-7 {
				t.Errorf("%s: a search finds %v, above %v", e.Model, top, e.LogLikelihood)
			}
			for _, bound := range []float64{p.Low, p.High} {
				if fall := e.LogLikelihood - profile(bound); math.Abs(fall-3.8415/2) > 2e-3 {
					t.Errorf("%s: at the %s bound %v the likelihood has fallen by %v", e.Model, p.Name, bound, fall)
				}
			}
		}
		edge, _ := e.Edge(t.Context())
		for _, row := range edge {
			row = append(row, 1)
			if fall := e.LogLikelihood - textbook(withValues(e.Life, row[0], row[1]), records); math.Abs(fall-3.8415/2) > 2e-3 {
				t.Errorf("%s: at the edge %v the likelihood has fallen by %v", e.Model, row, fall)
			}
		}
	}
}

func TestLargeSamplesGiveBackTheirParametersAndTheirDistribution(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large sample")
	}
	for _, truth := range truths {
		records := mixedLives(truth, 20_000, seeded(2))
		e := fitLife(t, records, truth.Distribution)
		for i, p := range e.Parameters {
			if want := trueValues(truth)[i]; math.Abs(p.Value-want) > p.High-p.Low || !near(p.Value, want, 0.08) {
				t.Errorf("%s: %+v, want %v", e.Model, p, want)
			}
		}
		if want := textbook(e.Life, records); math.Abs(e.LogLikelihood-want) > 1e-5 {
			t.Errorf("%s: the log-likelihood is %v, want %v", e.Model, e.LogLikelihood, want)
		}
		if truth.Distribution == model.Exponential { // the others hold it as a special case
			continue
		}
		if all, err := Lives(t.Context(), records, nil); err != nil || all.Estimates[0].Model != truth.Distribution {
			t.Errorf("%s does not rank first: %v", truth.Distribution, err)
		}
	}
}

// With censoring alone the Weibull shape solves Σ t^β·ln t / Σ t^β - 1/β = the mean ln t of the failures.
func TestCondensingLosesNothingOfTheWeibullRoot(t *testing.T) {
	for _, shape := range []float64{0.3, 2.5, 60} {
		records := censoredLives(model.Life{Distribution: model.Weibull, Shape: shape, Scale: 900}, 5000, seeded(3))
		want := numeric.Root(func(shape float64) float64 {
			var weighted, total, logs, failures float64
			for _, r := range records {
				u := math.Log(r.Lower / 900)
				weighted, total = weighted+u*math.Exp(shape*u), total+math.Exp(shape*u)
				if r.Failed() {
					logs, failures = logs+u, failures+1
				}
			}
			return weighted/total - 1/shape - logs/failures
		}, 0.1, 100, 1e-10)
		if got := fitLife(t, records, model.Weibull).Life.Shape; !near(got, want, 1e-5) {
			t.Errorf("the shape is %v, want %v", got, want)
		}
	}
}

func TestAVeryLargeSampleKeepsItsLogLikelihood(t *testing.T) {
	for _, shape := range []float64{0.6, 2.5, 60} {
		truth := model.Life{Distribution: model.Weibull, Shape: shape, Scale: 900}
		records := censoredLives(truth, largeSample+1000, seeded(3))
		e := fitLife(t, records, model.Weibull)
		want := 0.0
		for _, r := range records {
			cumHazard := math.Pow(r.Lower/e.Life.Scale, e.Life.Shape)
			want -= cumHazard
			if r.Failed() {
				want += math.Log(e.Life.Shape * cumHazard / r.Lower)
			}
		}
		if math.Abs(e.LogLikelihood-want) > 1e-5 {
			t.Errorf("shape %v: the log-likelihood is %v, want %v", shape, e.LogLikelihood, want)
		}
	}
}

func TestThinningVeryManyWindowsMovesNeitherTheTopNorTheBounds(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large sample")
	}
	rng := seeded(8)
	records := censoredLives(truths[0], 6*thinnedWindows, rng)
	for i, r := range records {
		if r.Failed() {
			records[i].Lower, records[i].Upper = r.Lower*rng.Float64(), r.Upper+300*rng.Float64()
		}
	}
	e := fitLife(t, records, model.Lognormal)
	for i, sigma := range []float64{e.Life.Sigma, e.Parameters[1].Low, e.Parameters[1].High} {
		top := highest(func(mu float64) float64 { return textbook(withValues(e.Life, mu, sigma), records) }, e.Life.Mu, 1.02)
		if fall := e.LogLikelihood - top; math.Abs(fall-3.8415/2*float64(min(i, 1))) > 5e-3 {
			t.Errorf("at %v the likelihood has fallen by %v", sigma, fall)
		}
	}
}

func TestBoundsCoverTheTruthAbout95TimesIn100(t *testing.T) {
	runs, slack := 150, 0.055
	if testing.Short() {
		runs, slack = 30, 0.13
	}
	var all, tries float64
	for _, truth := range truths {
		d, _ := life.New(truth)
		want, rng := append(trueValues(truth), life.Quantile(d, 0.1)), seeded(4)
		covered := make([]float64, len(want))
		for range runs {
			e := fitLife(t, censoredLives(truth, 50, rng), truth.Distribution)
			for i, p := range append(e.Parameters, e.B10) {
				tries++
				if p.Low <= want[i] && want[i] <= p.High {
					covered[i], all = covered[i]+1/float64(runs), all+1
				}
			}
		}
		for i, share := range covered {
			if math.Abs(share-0.95) > slack {
				t.Errorf("%s: bounds %d cover %.3f", truth.Distribution, i, share)
			}
		}
	}
	t.Logf("in all they cover %.3f", all/tries)
	if math.Abs(all/tries-0.95) > slack/3 {
		t.Fail()
	}
}

func TestCountsStandForRowsAndUnitsOfTimeDoNotMatter(t *testing.T) {
	rows := []Record{failed(3), failed(3), failed(5), failed(8), survived(9, 1), survived(9, 1), survived(0, 1)}
	for _, truth := range truths {
		want := fitLife(t, rows, truth.Distribution)
		for _, k := range []float64{1, 1e-11, 1e14} {
			got := fitLife(t, []Record{{3 * k, 3 * k, 0, 2}, failed(5 * k), failed(8 * k), survived(9*k, 2)}, truth.Distribution)
			if !near(got.LogLikelihood+4*math.Log(k), want.LogLikelihood, 1e-8) || !near(got.B10.High/k, want.B10.High, 1e-3) {
				t.Errorf("%s times %v: %+v, want %+v", truth.Distribution, k, got, want)
			}
		}
	}
}

// Two failures have β·ln(t₂/t₁) = 2.39936, the root of (x/2)·tanh(x/2) = 1; one mean is the time over the failures.
func TestClosedForms(t *testing.T) {
	if got := fitLife(t, []Record{failed(20), failed(70)}, model.Weibull).Life.Shape; !near(got*math.Log(3.5), 2.399357, 1e-6) {
		t.Errorf("the shape of two failures is %v", got)
	}
	e := fitLife(t, []Record{failed(10), {30, 30, 20, 1}, survived(1e9, 1e6)}, model.Exponential)
	if !near(e.Life.Mean, (20+1e15)/2, 1e-6) || !near(e.AICc, 2-2*e.LogLikelihood+4/1e6, 1e-12) {
		t.Errorf("under heavy censoring: %+v", e)
	}
}

func TestWhereNoEstimateExistsTheRefusalSaysWhy(t *testing.T) {
	for _, c := range []struct {
		records   []Record
		model, is string
	}{
		{nil, "", "no failure"},
		{[]Record{survived(5, 9)}, "exponential", "no failure"},
		{[]Record{survived(5, 9), failed(7)}, "", "outlived the only failure"},
		{[]Record{failed(7), failed(7), survived(7, 1)}, "weibull", "at one age"},
		{[]Record{{2, 9, 0, 4}, {5, 12, 0, 3}}, "lognormal", "at one age"},
		{[]Record{{0, 9, 0, 4}, {0, 12, 0, 3}}, "exponential", "first looked at"},
		{[]Record{failed(1000), failed(1000.01)}, "weibull", "too close"},
		{[]Record{{0, 10, 0, 5}, survived(20, 5)}, "weibull", "spread"},
		{[]Record{failed(1), failed(2), failed(30), failed(900)}, "gompertz", "can only rise"},
		{[]Record{failed(1), failed(2), failed(30), failed(900)}, "normal", "below 0"},
		{[]Record{failed(1), failed(2)}, "nonesuch", "no such"},
		{[]Record{failed(1), failed(0)}, "", "record 2: a failure at age 0"},
		{[]Record{failed(-1)}, "", "found the age -1"},
		{[]Record{failed(1e300)}, "", "1e15"},
		{[]Record{failed(math.NaN())}, "", "found the age"},
		{[]Record{{5, 5, 6, 1}}, "", "after the entry"},
		{[]Record{{5, 4, 0, 1}}, "", "below the lower"},
		{[]Record{{5, 5, 0, 1.5}}, "", "whole number"},
	} {
		if _, err := Lives(t.Context(), c.records, nil, strings.Fields(c.model)...); err == nil || !strings.Contains(err.Error(), c.is) {
			t.Errorf("%v as %q: got %v, want %q", c.records, c.model, err, c.is)
		}
	}
	records := []Record{failed(1), failed(2), failed(30), failed(900), failed(4)}
	ranking, err := Lives(t.Context(), records, nil, model.Gompertz, model.Weibull, model.Normal, model.Gamma)
	if err != nil || len(ranking.Estimates) != 2 || len(ranking.Refusals) != 2 {
		t.Errorf("two refusals should leave two fits: %+v, %v", ranking, err)
	}
}

// awkward draws a few records with ties, great counts, late entries and inspections, on any scale.
func awkward(rng *rand.Rand) []Record {
	records, scale, spread := make([]Record, 2+rng.IntN(7)), math.Pow(10, 16*rng.Float64()-6), math.Pow(10, 2*rng.Float64()-1.7)
	style := rng.IntN(4)
	for i := range records {
		t := scale * math.Exp(spread*math.Round(3*rng.NormFloat64())/3)
		r := failed(t)
		if rng.IntN(3) == 0 {
			r = survived(t, math.Pow(10, float64(rng.IntN(2)*rng.IntN(6))))
		} else if style == 0 {
			r.Lower *= rng.Float64() * float64(rng.IntN(3)) / 2
		}
		if style == 1 {
			r.Entry = r.Lower * rng.Float64()
		}
		records[i] = r
	}
	return records
}

func TestAwkwardRecordsGiveTheHighestPeakOrARefusal(t *testing.T) {
	runs, rng, fits := 40, seeded(5), 0
	if testing.Short() {
		runs = 8
	}
	for range runs {
		records := awkward(rng)
		ranking, _ := Lives(t.Context(), records, nil)
		for _, e := range ranking.Estimates {
			fits++
			for _, p := range append(e.Parameters, e.B10, e.Median) {
				if !(p.Low <= p.Value && p.Value <= p.High) || math.IsInf(p.Value, 0) {
					t.Errorf("%s of %v: %+v", e.Model, records, p)
				}
			}
			best, sample := append(values(e.Parameters), 1), newSample(records)
			if e.Model == model.Lognormal || e.Model == model.Gamma && best[0] > 100 {
				continue // mu may be below 0, and the series of a sharp gamma is slow
			}
			family, _ := findFamily(e.Model)
			top := highest(func(first float64) float64 {
				return highest(func(second float64) float64 {
					return sample.logLikelihood(family.New(distribution.Values{first, second}))
				}, best[1], 100)
			}, best[0], 10)
			if top > e.LogLikelihood+1e-4 {
				t.Errorf("%s of %v: a search finds %v, above %v at %v", e.Model, records, top, e.LogLikelihood, best)
			}
		}
	}
	if fits < 3*runs {
		t.Errorf("only %d fits in %d runs", fits, runs)
	}
}

func TestAFitStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Lives(ctx, censoredLives(truths[0], 50, seeded(6)), nil); err != context.Canceled {
		t.Errorf("lives: %v", err)
	}
	if _, err := Repairs(ctx, fleet(ageFactors{0.5, 0.2, true}, 5, seeded(6)), nil); err != context.Canceled {
		t.Errorf("repairs: %v", err)
	}
}
