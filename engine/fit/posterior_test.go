package fit

import (
	"errors"
	"math"
	"testing"

	"overhaul/engine/internal/posterior"
	"overhaul/model"
	"overhaul/model/distribution"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// livesFrom simulates lives that are watched for a uniform time up to a limit.
func livesFrom(l model.Life, n int, limit float64) (records []Record) {
	d := must(l.Build())
	rng := seeded(4)
	for range n {
		age, watched := d.TimeToAccrue(0, rng.ExpFloat64()), limit*rng.Float64()
		if age < watched {
			records = append(records, failed(age))
		} else {
			records = append(records, survived(watched, 1))
		}
	}
	return records
}

func TestImportanceSamplingAgreesWithQuadrature(t *testing.T) {
	data := must(newLifeData([]Record{failed(4100), failed(4400), {3000, 5200, 0, 2}, {6000, forever, 1000, 1}}))
	h := data.priors().ofFamily(weibull, 1, weibullShapePrior)
	const step = 0.02
	var evidence, meanLogShape float64
	for logAge := 6.0; logAge < 12; logAge += step {
		for logShape := -2.0; logShape < 4; logShape += step {
			mass := step * step * math.Exp(h.logDensity(point{logAge, logShape}))
			evidence += mass
			meanLogShape += mass * logShape
		}
	}
	h.findModes(t.Context())
	h.sample(t.Context(), seeded(1))
	got := 0.0
	for _, p := range h.resample(100) {
		got += p.x[1] / 100
	}
	if math.Abs(h.logEvidence-math.Log(evidence)) > 0.06 || math.Abs(got-meanLogShape/evidence) > 0.05 {
		t.Errorf("got the evidence %v and the mean %v; want %v and %v",
			h.logEvidence, got, math.Log(evidence), meanLogShape/evidence)
	}
}

func TestThePriorChancesSumToOne(t *testing.T) {
	sum := 0.0
	for _, h := range must(newLifeData([]Record{failed(1), failed(2)})).priors().all() {
		sum += h.probability
	}
	if !near(sum, 1, 1e-12) {
		t.Error(sum)
	}
}

var composites = []posterior.Draw{
	{Model: Threshold, Values: posterior.Values{1.6, 600, 400}},
	{Model: model.Mixture, Values: posterior.Values{1.3, 80, 4, 1000, 0.2}},
	{Model: model.Competing, Values: posterior.Values{0.7, 3000, 5, 1000}},
	{Model: Subpopulation, Values: posterior.Values{2, 500, 0.3}},
}

func TestACoarseSampleKeepsTheLikelihoodOfTheGeneralLives(t *testing.T) {
	for _, truth := range composites {
		records := livesFrom(truth.Life(), 5000, 3000)
		whole := newSample(records)
		want := whole.logLikelihood(must(truth.Life().Build()))
		got := whole.coarse(5000).logLikelihood(compositeHazard(truth.Model, truth.Values))
		if !(math.Abs(got-want) < 0.1) {
			t.Errorf("%s: got %v, want %v", truth.Model, got, want)
		}
	}
}

func TestManyWindowsAreMergedWithoutMovingThePosterior(t *testing.T) {
	records := livesFrom(posterior.Weibull(3, 1000), 3000, 3000)
	rng := seeded(2)
	for i, r := range records {
		if r.Failed() {
			records[i].Lower = max(0, r.Lower-200*rng.Float64())
			records[i].Upper = records[i].Lower + 200
		}
	}
	ranking := must(WeighLives(t.Context(), records, nil))
	want := ranking.Estimates[0].B10.Value
	if !near(ranking.Posterior.AgeAt(0.1), want, 0.02) {
		t.Errorf("the posterior has the B10 %v, and the best fit %v", ranking.Posterior.AgeAt(0.1), want)
	}
}

func TestACompositeLeadsTheRankingWhereItMadeTheRecords(t *testing.T) {
	for _, truth := range composites {
		records := livesFrom(truth.Life(), 800, 3000)
		e := must(WeighLives(t.Context(), records, nil)).Estimates[0]
		if e.Model != truth.Model && truth.Model != model.Competing { // a mixture can mimic competing modes
			t.Errorf("%s is taken for %s", truth.Model, e.Model)
		}
		e = must(Lives(t.Context(), records, nil, truth.Model)).Estimates[0]
		for i, p := range e.Parameters {
			if math.Abs(p.Value-truth.Values[i]) > p.High-p.Low || !(p.Low < p.Value && p.Value < p.High) {
				t.Errorf("%s: got %+v, want %v", truth.Model, p, truth.Values[i])
			}
		}
		life := must(truth.Life().Build())
		b10 := distribution.Quantile(life, 0.1)
		if math.Abs(e.B10.Value-b10) > e.B10.High-e.B10.Low || e.LogLikelihood < newSample(records).logLikelihood(life) {
			t.Errorf("%s: got %+v, want the B10 %v", truth.Model, e, b10)
		}
		scenario := must(e.Scenario(t.Context(), ScenarioOptions{Source: "records"}))
		carried := must(scenario.Study.(*model.Interval).Life.Build())
		if !near(distribution.Quantile(carried, 0.1), e.B10.Value, 1e-4) {
			t.Errorf("%s: the scenario has another life", truth.Model)
		}
	}
	plain := must(WeighLives(t.Context(), livesFrom(posterior.Weibull(2.5, 1000), 300, 3000), nil))
	if len(plain.Estimates)+len(plain.Refusals) != len(Distributions()) {
		t.Errorf("Weibull lives get a composite: %+v", plain.Estimates[0])
	}
}

func TestAKnownShapeGivesTheClosedFormScale(t *testing.T) {
	sum := math.Pow(1600, 3) + math.Pow(2900, 3) + math.Pow(3100, 3)
	for failures, records := range map[float64][]Record{
		0: {survived(1600, 1), survived(2900, 1), survived(3100, 1)},
		2: {failed(1600), survived(2900, 1), failed(3100)},
	} {
		scale := must(KnownShape(t.Context(), records, model.Weibull, 3)).Estimates[0].Parameters[1]
		if !near(scale.Value, math.Cbrt(sum/max(1, failures)), 1e-6) {
			t.Errorf("%v failures: %+v", failures, scale)
		}
		if failures == 0 && !near(scale.Low, math.Cbrt(sum/math.Log(20)), 1e-9) {
			t.Errorf("the Weibayes bound is %v", scale.Low)
		}
	}
}

func TestThePosteriorChoosesTheRuleThatMadeTheHistories(t *testing.T) {
	for rule, truth := range map[string]ageFactors{model.Age: asNew, model.Minimal: {1, 0, true}} {
		p := must(WeighRules(t.Context(), fleet(truth, 40, seeded(1)), nil, ""))
		study := must(p.Scenario(t.Context(), ScenarioOptions{})).Study.(*model.Interval)
		if study.Policy.Rule != rule || !near(study.Life.Shape, trueShape, 0.15) {
			t.Errorf("%s: got %+v", rule, study)
		}
	}
}

func TestAUnitBorrowsFromItsPeersUntilItHasFailuresOfItsOwn(t *testing.T) {
	every := func(gap float64, n int) []History {
		var h History
		for i := range n {
			h.Events = append(h.Events, Event{Time: gap * (float64(i+1) + 0.4*math.Sin(float64(i*i)))})
		}
		return []History{h}
	}
	median := func(own []History) float64 {
		return must(WeighRules(t.Context(), own, every(100, 500), model.Age)).AgeAt(0.5)
	}
	none, one, many := median([]History{{End: 1}}), median(every(150, 1)), median(every(150, 200))
	if !near(none, 100, 0.1) || one <= none || one > 120 || !near(many, 150, 0.07) {
		t.Errorf("peers last 100 and the unit 150; the medians are %v, %v and %v", none, one, many)
	}
	_, err := WeighRules(t.Context(), []History{{End: 1}}, nil, "")
	if !errors.Is(err, ErrNoFailures) {
		t.Error(err)
	}
}

func TestCompetingExponentialModesStrikeInProportionToTheirRates(t *testing.T) {
	mode := func(mean float64) distribution.Distribution { return must(posterior.Weibull(1, mean).Build()) }
	shares := FirstToStrike([]distribution.Distribution{mode(1), mode(3)})
	if !near(shares[0], 0.75, 1e-9) || !near(shares[1], 0.25, 1e-9) {
		t.Error(shares)
	}
}

func TestGapTrendByHand(t *testing.T) {
	// The failures at 3 and 5, before the last at 6, give Laplace's (0 + 2)/√6. The gaps have mean 2 and sd 1.
	got, _ := GapTrend([]float64{3, 2, 1})
	if !near(got, 2*2/math.Sqrt(6), 1e-12) {
		t.Error(got)
	}
}
