package fit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Lives fits distributions to the lives of units that each fail once; with none named, all the Distributions.
// Progress may be nil.
func Lives(
	ctx context.Context, records []Record, progress func(done float64), distributions ...string,
) (Ranking, error) {
	data, err := newLifeData(records)
	if err != nil {
		return Ranking{}, err
	}
	if len(distributions) == 0 {
		if data.noSpread != nil {
			return Ranking{}, data.noSpread // the exponential would win with nothing to beat
		}
		distributions = Distributions()
	}
	var starts []*hypothesis
	if slices.ContainsFunc(Composites(), func(name string) bool { return slices.Contains(distributions, name) }) {
		starts = data.priors().composites()
		err = findAllModes(ctx, starts)
		if err != nil {
			return Ranking{}, err
		}
	}
	return data.rank(ctx, distributions, starts, progress)
}

// lifeData is records made ready for any number of fits.
type lifeData struct {
	summary
	whole     *sample
	fine      *sample // the whole, or for a very large one its stand-in, with the same likelihood up to rounding
	condensed *sample
}

// A sample with more ages than largeSample is stood in for by one whose bins are fineness times narrower than the
// condensed sample's. The error of a bin goes with the fourth power of its width.
const (
	largeSample = 50_000
	fineness    = 16
)

// newLifeData also returns the data with ErrNoFailures.
func newLifeData(records []Record) (lifeData, error) {
	summary, err := summarise(records)
	if err != nil && !errors.Is(err, ErrNoFailures) {
		return lifeData{}, err
	}
	data := lifeData{summary: summary, whole: newSample(records)}
	data.fine = data.whole
	if len(data.whole.failures)+len(data.whole.survivors) > largeSample {
		data.fine = data.whole.condensed(min(1, summary.sdLogAge) / fineness)
	}
	data.condensed = data.fine.condensed(summary.sdLogAge)
	return data, err
}

// rank fits some models. A composite starts from the modes of its hypotheses.
func (d lifeData) rank(
	ctx context.Context, names []string, hypotheses []*hypothesis, progress func(float64),
) (Ranking, error) {
	ranking, err := rank(ctx, names, d.units, progress, func(name string) (*Estimate, error) {
		if slices.Contains(Composites(), name) {
			return d.fitComposite(ctx, name, hypotheses)
		}
		return d.fit(ctx, name)
	})
	fitWeibull := d.fitWeibull
	if slices.Contains(names, weibull.Name) {
		found := ranking.find(weibull.Name)
		fitWeibull = func(context.Context) *Estimate { return found }
	}
	for _, e := range ranking.Estimates {
		e.Failures = d.failures
		e.weibull = fitWeibull
	}
	return ranking, err
}

func (d lifeData) fit(ctx context.Context, name string) (*Estimate, error) {
	family, ok := findFamily(name)
	if !ok {
		return nil, errors.New("there is no such distribution")
	}
	return d.fitFamily(ctx, family)
}

// fitFamily searches the condensed sample, and the whole one only if the fine one disagrees at the maximum.
func (d lifeData) fitFamily(ctx context.Context, family family) (*Estimate, error) {
	if d.noSpread != nil && family.hasShape() {
		return nil, d.noSpread
	}
	search := lifeSearch{family: &family, summary: d.summary, sample: d.condensed}
	e, err := search.estimate(ctx)
	if err != nil {
		return nil, err
	}
	fitted, err := e.Life.Build()
	if err != nil {
		return nil, errAgesTooFarApart
	}
	exact := d.fine.logLikelihood(fitted)
	if !(math.Abs(exact-e.LogLikelihood) < 1e-6*(100+d.failures)) {
		search.sample = d.whole
		return search.estimate(ctx)
	}
	e.LogLikelihood = exact
	return e, nil
}

// fitWeibull returns nil if there is no estimate.
func (d lifeData) fitWeibull(ctx context.Context) *Estimate {
	e, _ := d.fit(ctx, weibull.Name)
	return e
}

// summary is what a search needs to know of the records before it starts.
type summary struct {
	units, failures      float64
	meanLogAge, sdLogAge float64 // of ln t over the failures
	oldest               float64
	firstFailure         float64 // the least age by which some unit had failed
	sumSquaredAge        float64 // over the units, of the age when each was last seen
	noSpread             error   // why no spread of lives can be estimated, if none can
}

// summarise checks the records, and refuses those from which no life can be estimated.
func summarise(records []Record) (summary, error) {
	s := summary{firstFailure: math.Inf(1)}
	lastAlive := 0.0 // the greatest age at which one was seen working
	squares := 0.0
	for i, r := range records {
		err := r.Check()
		if err != nil {
			return s, fmt.Errorf("record %d: %w", i+1, err)
		}
		if r.unwatched() {
			continue
		}
		count := r.units()
		s.units += count
		if r.Lower > r.Entry {
			lastAlive = max(lastAlive, r.Lower)
		}
		if !r.Failed() {
			s.sumSquaredAge += count * r.Lower * r.Lower
			continue
		}
		s.sumSquaredAge += count * r.Upper * r.Upper
		s.failures += count
		s.firstFailure = min(s.firstFailure, r.Upper)
		s.oldest = max(s.oldest, r.Upper)

		// Welford's update of the mean and the sum of squares.
		logAge := math.Log((r.Lower + r.Upper) / 2)
		deviation := logAge - s.meanLogAge
		s.meanLogAge += deviation * count / s.failures
		squares += count * deviation * (logAge - s.meanLogAge)
	}
	s.oldest = max(s.oldest, lastAlive)
	s.sdLogAge = math.Sqrt(squares / s.failures)
	if !(s.sdLogAge > 0) {
		s.sdLogAge = 1e-3
	}

	const onlyMean = ", so no spread of lives can be estimated; " +
		"only an exponential life, which assumes no wear, can be fitted"
	switch {
	case s.failures == 0:
		return s, ErrNoFailures
	case lastAlive == 0:
		return s, errors.New("every unit had failed when it was first looked at, " +
			"so the records do not say how long one lasts")
	case lastAlive > s.firstFailure:
	case s.failures == 1:
		s.noSpread = errors.New("no unit outlived the only failure" + onlyMean)
	default:
		s.noSpread = errors.New("every failure may have come at one age, which no unit outlived" + onlyMean)
	}
	return s, nil
}
