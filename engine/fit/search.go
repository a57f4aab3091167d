package fit

import (
	"context"
	"errors"
	"math"

	"overhaul/model"
)

// lifeSearch fits one family.
type lifeSearch struct {
	family
	outline
	sample *sample
	// correction, if not nil, is what a thinned sample lacks, by a life's form and stretch.
	correction func(form, stretch float64) float64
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
	height := func(x point) float64 {
		form := math.Exp(x[formAxis])
		stretch := math.Exp(x[ageAxis]) / mark(form)
		y := s.sample.logLikelihood(s.life(form, stretch))
		if s.correction != nil {
			y += s.correction(form, stretch)
		}
		return y
	}
	all := surface{ctx, height, []int{ageAxis, formAxis}, point{s.centre - ages, math.Log(s.least)}, point{s.centre + ages, math.Log(s.most)}}
	if s.least == s.most {
		return all.holding(formAxis)
	}
	return all
}

// summit climbs from several forms, and returns the highest peak.
func (s lifeSearch) summit(ctx context.Context, anchor landmark) spot {
	land, top := s.surface(ctx, anchor), spot{height: math.Inf(-1)}
	for _, form := range s.starts {
		start := land.holding(formAxis).climb(point{s.centre, math.Log(form)}, 0.01)
		if start.lost() {
			start = land.holding(formAxis).climb(point{math.Log(s.oldest), math.Log(form)}, 0.01)
		}
		if peak := land.climb(start.x, 1e-11); peak.height > top.height {
			top = peak
		}
	}
	return top
}

// thinned searches a few of very many windows, and takes only the last steps on all of them. It returns a
// search on the few, corrected to have the height, slopes and bends of the whole at its top.
func (s lifeSearch) thinned(ctx context.Context, anchor landmark) (lifeSearch, spot) {
	whole := s.surface(ctx, anchor)
	s.sample = s.sample.thinned()
	top := whole.climb(s.summit(ctx, anchor).x, 1e-7)
	part := s.surface(ctx, anchor)
	under := part.at(top.x)
	gradient, bend := whole.slopes(top)
	partGradient, partBend := part.slopes(under)
	s.correction = func(form, stretch float64) float64 {
		move, lack := point{math.Log(stretch * anchor(form)), math.Log(form)}.plus(-1, top.x), top.height-under.height
		for _, i := range whole.axes {
			lack += move[i] * (gradient[i] - partGradient[i])
			for _, j := range whole.axes {
				lack -= move[i] * move[j] * (bend[i][j] - partBend[i][j]) / 2
			}
		}
		return lack
	}
	return s, top
}

func (s lifeSearch) estimate(ctx context.Context) (*Estimate, error) {
	// The age by which the observed share has failed is known whatever the form, so the axes are
	// nearly independent. Along shape and scale, heavy censoring makes a long bent ridge.
	anchor := s.ageAt(min(1, -math.Log1p(-s.failures/(s.units+1))))
	var top spot
	if len(s.sample.windows) > 2*fewWindows {
		s, top = s.thinned(ctx, anchor)
	} else {
		top = s.summit(ctx, anchor)
	}
	if land := s.surface(ctx, anchor); top.lost() || top.x[ageAxis] <= land.low[ageAxis] || top.x[ageAxis] >= land.high[ageAxis] {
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
			ends, level[side] = append(ends, s.lifeAt(mark, end.x)), end.height > top.height-1e-5
			if !open && !along.pressed(end, formAxis) {
				limits[side] = math.Exp(end.x[axis])
			}
		}
		return Parameter{Value: math.Exp(from.x[axis]), Low: limits[0], High: limits[1]}, level
	}
	var form Parameter
	if s.least < s.most {
		var level [2]bool
		form, level = bounds(anchor, formAxis)
		switch {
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
		found[0], _ = bounds(func(form float64) float64 { return form }, ageAxis)
		if form.Low == 0 {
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
