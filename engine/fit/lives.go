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
		if distributions = Distributions(); o.flat != nil {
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
		search := lifeSearch{families[at], o, few}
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
	if o.oldest, o.spread = max(o.oldest, lastAlive), math.Sqrt(squares/o.failures); !(o.spread > 0) {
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

// lifeSearch fits one family.
type lifeSearch struct {
	family
	outline
	sample *sample
}

// The axes of a life.
const (
	ageAxis = iota
	formAxis
)

func (s lifeSearch) lifeAt(mark landmark, x point) model.Life {
	form := math.Exp(x[formAxis])
	return s.life(form, math.Exp(x[ageAxis])/mark(form))
}

func (s lifeSearch) surface(ctx context.Context, mark landmark) surface {
	const ages = 230 // a factor of 1e100 either way
	all := surface{ctx, func(x point) float64 { return s.sample.logLikelihood(s.lifeAt(mark, x)) },
		[]int{ageAxis, formAxis}, point{s.centre - ages, math.Log(s.least)}, point{s.centre + ages, math.Log(s.most)}}
	if s.least == s.most {
		return all.holding(formAxis)
	}
	return all
}

func (s lifeSearch) estimate(ctx context.Context) (*Estimate, error) {
	// The age by which the observed share has failed is known whatever the form, so the axes are
	// nearly independent. Along shape and scale, heavy censoring makes a long bent ridge.
	anchor := s.ageAt(min(1, -math.Log1p(-s.failures/(s.units+1))))
	land := s.surface(ctx, anchor)
	top := spot{height: math.Inf(-1)}
	for _, form := range s.starts {
		start := land.holding(formAxis).climb(point{s.centre, math.Log(form)}, 0.01)
		if start.lost() {
			start = land.holding(formAxis).climb(point{math.Log(s.oldest), math.Log(form)}, 0.01)
		}
		if peak := land.climb(start.x, 1e-11); peak.height > top.height {
			top = peak
		}
	}
	if top.lost() || top.x[ageAxis] <= land.low[ageAxis] || top.x[ageAxis] >= land.high[ageAxis] {
		return nil, errors.New("these ages lie too far apart for it")
	}

	e := &Estimate{Model: s.name, Life: s.lifeAt(anchor, top.x), LogLikelihood: top.height}
	var ends []model.Life
	// bounds profiles one axis of the surface along a landmark. Level says which ends are as high as the top.
	bounds := func(mark landmark, axis int) (p Parameter, level [2]bool) {
		along, form := s.surface(ctx, mark), math.Exp(top.x[formAxis])
		from := along.at(point{top.x[ageAxis] + math.Log(mark(form)/anchor(form)), top.x[formAxis]})
		_, bend := along.slopes(from)
		limits := [2]float64{0, math.Inf(1)}
		for side := range limits {
			end, open := along.bound(top.height, from, bend, axis, float64(2*side-1))
			if ends, level[side] = append(ends, s.lifeAt(mark, end.x)), end.height > top.height-1e-5; !open {
				limits[side] = math.Exp(end.x[axis])
			}
		}
		return Parameter{Value: math.Exp(from.x[axis]), Low: limits[0], High: limits[1]}, level
	}
	var form Parameter
	if s.least < s.most {
		var level [2]bool
		switch form, level = bounds(anchor, formAxis); {
		case level[0]:
			return nil, errors.New(s.atLeast)
		case level[1]:
			return nil, errors.New(s.atMost)
		}
	}
	stretch, _ := bounds(stretchItself, ageAxis)
	found := []Parameter{form, stretch}
	switch s.name {
	case model.Exponential:
		found = found[1:]
	case model.Lognormal:
		found = []Parameter{{Low: math.Log(stretch.Low), High: math.Log(stretch.High)}, form}
	case model.Normal:
		if found[0], _ = bounds(func(form float64) float64 { return form }, ageAxis); form.Low == 0 {
			found[0].Low = 0
		}
	}
	e.Parameters = s.parameters(e.Life)
	for i, p := range found {
		e.Parameters[i].Low, e.Parameters[i].High = p.Low, p.High
	}
	e.B10, _ = bounds(s.ageAt(-math.Log(0.9)), ageAxis)
	e.Median, _ = bounds(s.ageAt(math.Ln2), ageAxis)
	e.B10.Name, e.Median.Name = "b10", "median"
	e.edge = func(ctx context.Context) (rows [][]float64) {
		var lives []model.Life
		for _, x := range s.surface(ctx, anchor).rim(top, 0) {
			lives = append(lives, s.lifeAt(anchor, x))
		}
		if s.least < s.most {
			lives = append(lives, ends...)
		}
		for _, l := range lives {
			rows = append(rows, values(s.parameters(l)))
		}
		return rows
	}
	return e, nil
}

func values(parameters []Parameter) []float64 {
	row := make([]float64, len(parameters))
	for i, p := range parameters {
		row[i] = p.Value
	}
	return row
}
