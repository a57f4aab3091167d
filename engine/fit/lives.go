package fit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"overhaul/model"
)

// Lives fits distributions to the lives of units that each fail once; with none named, all of them.
// Progress may be nil.
func Lives(ctx context.Context, records []Record, progress func(done float64), distributions ...string) (Ranking, error) {
	o, err := survey(records)
	if err != nil {
		return Ranking{}, err
	}
	if len(distributions) == 0 {
		distributions = Distributions()
		if o.flat != nil {
			return Ranking{}, o.flat // the exponential would win with nothing to beat
		}
	}
	whole := newSample(records)
	few := whole.condensed(o.spread)
	return rank(ctx, distributions, o.units, progress, func(name string) (*Estimate, error) {
		at := slices.IndexFunc(families, func(f family) bool { return f.name == name })
		switch {
		case at < 0:
			return nil, errors.New("there is no such distribution")
		case o.flat != nil && name != model.Exponential:
			return nil, o.flat
		}
		search := lifeSearch{family: families[at], outline: o, sample: few}
		e, err := search.estimate(ctx)
		if err != nil {
			return nil, err
		}
		exact := whole.logLikelihood(e.Life)
		if !(math.Abs(exact-e.LogLikelihood) < 1e-6*(100+o.failures)) {
			search.sample = whole
			return search.estimate(ctx)
		}
		e.LogLikelihood = exact
		return e, nil
	})
}

// outline is what a search needs to know of the records before it starts.
type outline struct {
	units, failures float64
	centre, spread  float64 // of ln t over the failures
	oldest          float64
	flat            error // why no spread can be estimated, if none can
}

func survey(records []Record) (outline, error) {
	var o outline
	firstEnd, lastAlive, watched, squares := math.Inf(1), 0.0, false, 0.0
	for i, r := range records {
		if err := r.Check(); err != nil {
			return o, fmt.Errorf("record %d: %w", i+1, err)
		}
		if r.Count == 0 || !r.Failed() && r.Lower == r.Entry {
			continue
		}
		o.units += r.Count
		if r.Lower > r.Entry {
			watched, lastAlive = true, max(lastAlive, r.Lower)
		}
		if r.Failed() {
			u := math.Log((r.Lower + r.Upper) / 2)
			miss := u - o.centre
			o.failures, firstEnd, o.oldest = o.failures+r.Count, min(firstEnd, r.Upper), max(o.oldest, r.Upper)
			o.centre += miss * r.Count / o.failures
			squares += r.Count * miss * (u - o.centre)
		}
	}
	o.oldest, o.spread = max(o.oldest, lastAlive), math.Sqrt(squares/o.failures)
	if !(o.spread > 0) {
		o.spread = 1e-3
	}
	const onlyMean = ", so no spread of lives can be estimated; only an exponential life, which assumes no wear, can be fitted"
	switch {
	case o.failures == 0:
		return o, errNoFailures
	case !watched:
		return o, errors.New("every unit had failed when it was first looked at, so the records do not say how long one lasts")
	case lastAlive > firstEnd:
	case o.failures == 1:
		o.flat = errors.New("no unit outlived the only failure" + onlyMean)
	default:
		o.flat = errors.New("every failure may have come at one age, which no unit outlived" + onlyMean)
	}
	return o, nil
}
