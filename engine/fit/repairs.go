package fit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/parallel"
	"overhaul/model"
)

// The repair models. In each a new system has a Weibull hazard.
const (
	PowerLaw = "power-law"   // repairs and PMs leave it as old as it was
	Kijima1  = model.Kijima1 // they leave a share of the age gained since the last stop
	Kijima2  = model.Kijima2 // they leave a share of all its age
)

// The names of the shares of age that are left. Each is fitted only if some system ran on after such a stop.
const (
	RepairFactor = "repair_age_factor"
	PMFactor     = "age_factor"
)

// Repairs fits repair models to histories; with none named, all three. Progress may be nil.
func Repairs(ctx context.Context, histories []History, progress func(done float64), models ...string) (Ranking, error) {
	courses, err := arrange(histories)
	if err != nil {
		return Ranking{}, err
	}
	base := repairSearch{courses: courses}
	var repaired, serviced bool
	longest := 0
	for _, c := range courses {
		longest, base.stops = max(longest, len(c.stops)), base.stops+len(c.stops)
		for i, s := range c.stops {
			ranOn := i < len(c.stops)-1
			base.failures, repaired, serviced = base.failures+s.failures, repaired || ranOn && s.failures > 0, serviced || ranOn && s.pm
		}
	}
	if base.failures == 0 {
		return Ranking{}, errNoFailures
	}
	base.margin = min(0.05, 0.5/float64(longest))
	if len(models) == 0 {
		models = []string{PowerLaw, Kijima1, Kijima2}
	}
	return rank(ctx, models, base.failures, progress, func(name string) (*Estimate, error) {
		s := base
		s.model = name
		if name != PowerLaw && repaired {
			s.factors = append(s.factors, repairAxis)
		}
		if name != PowerLaw && serviced {
			s.factors = append(s.factors, pmAxis)
		}
		switch least := len(s.factors) + 3; {
		case name == PowerLaw:
		case name != Kijima1 && name != Kijima2:
			return nil, errors.New("there is no such model")
		case len(s.factors) == 0:
			return nil, errors.New("no system ran on after a repair or a PM, so the records do not show what one does")
		case s.failures < float64(least):
			return nil, fmt.Errorf("it takes at least %d failures, and there are %v", least, s.failures)
		}
		return s.estimate(ctx)
	})
}

// The axes of a repair model: the two factors, then the logarithms of shape and scale.
const (
	repairAxis = iota
	pmAxis
	shapeAxis
	scaleAxis
)

// repairSearch fits one repair model.
type repairSearch struct {
	model    string
	courses  []course
	stops    int
	failures float64
	factors  []int // the axes of those that are fitted
	margin   float64
}

// A factor a is searched as ln((a + margin)/(1 - a + margin)). Over n stops the likelihood changes
// within 1/n of either end, which this opens out, and the ends themselves stay in reach.
func (s repairSearch) position(factor float64) float64 {
	return math.Log((factor + s.margin) / (1 - factor + s.margin))
}

func (s repairSearch) value(x point, axis int) float64 {
	switch u := x[axis]; {
	case axis >= shapeAxis:
		return math.Exp(u)
	case !slices.Contains(s.factors, axis) || u >= s.position(1)-1e-12:
		return 1
	case u <= s.position(0)+1e-12:
		return 0
	default:
		return (1+2*s.margin)/(1+math.Exp(-u)) - s.margin
	}
}

// surface returns the likelihood, and a function that puts the best scale into a point. Unless the
// scale is to be an axis, the surface takes that best one everywhere.
func (s repairSearch) surface(ctx context.Context, withScale bool) (surface, func(point) point) {
	exposure := &exposure{courses: s.courses, failures: s.failures}
	effectsAt := func(x point) effects { return effects{s.value(x, repairAxis), s.value(x, pmAxis), s.model == Kijima2} }
	complete := func(x point) point {
		if !withScale {
			x[scaleAxis] = exposure.bestLogScale(effectsAt(x), math.Exp(x[shapeAxis]))
		}
		return x
	}
	axes := append(slices.Clone(s.factors), shapeAxis)
	if withScale {
		axes = append(axes, scaleAxis)
	}
	weibull := families[0]
	return surface{ctx, func(x point) float64 {
		x = complete(x)
		return exposure.logLikelihood(effectsAt(x), math.Exp(x[shapeAxis]), x[scaleAxis])
	}, axes, point{s.position(0), s.position(0), math.Log(weibull.least), -230}, point{s.position(1), s.position(1), math.Log(weibull.most), 230}}, complete
}

func (s repairSearch) estimate(ctx context.Context) (*Estimate, error) {
	spots, err := s.explore(ctx)
	if err != nil {
		return nil, err
	}
	top := spots[0]
	spots = slices.DeleteFunc(spots, func(p spot) bool { return !(deviate(top.height, p.height) < z95) })
	if len(spots) == 0 {
		return nil, errors.New("these ages lie too far apart for it")
	}
	axes := slices.Concat([]int{shapeAxis, scaleAxis}, s.factors)
	ends, open := make([]spot, 2*len(axes)), make([]bool, 2*len(axes))
	err = parallel.Each(ctx, len(ends), nil, func(i int) error {
		// The region may be in several parts, so start from the furthest spot that is known to be in it.
		axis, direction, from := axes[i/2], float64(i%2*2-1), top
		for _, p := range spots {
			if (p.x[axis]-from.x[axis])*direction > 0 {
				from = p
			}
		}
		land, complete := s.surface(ctx, axis == scaleAxis)
		_, bend := land.slopes(from)
		ends[i], open[i] = land.bound(top.height, from, bend, axis, direction)
		open[i] = open[i] || axis == scaleAxis && land.pressed(ends[i], shapeAxis)
		ends[i].x = complete(ends[i].x)
		return nil
	})
	switch {
	case err != nil:
		return nil, err
	case ends[0].height > top.height-1e-5:
		return nil, errors.New("the likelihood rises without end as the shape falls; the records hold too little about when systems fail")
	case ends[1].height > top.height-1e-5:
		return nil, errors.New("every failure comes at the greatest age that a system reached, so no shape can be estimated")
	}

	e := &Estimate{Model: s.model, LogLikelihood: top.height,
		Life: model.Life{Distribution: model.Weibull, Shape: s.value(top.x, shapeAxis), Scale: s.value(top.x, scaleAxis)}}
	names := [...]string{RepairFactor, PMFactor, "shape", "scale"}
	for i, axis := range axes {
		p := Parameter{names[axis], s.value(top.x, axis), s.value(ends[2*i].x, axis), s.value(ends[2*i+1].x, axis)}
		if open[2*i] {
			p.Low = 0
		}
		if open[2*i+1] && axis >= shapeAxis {
			p.High = math.Inf(1)
		}
		e.Parameters = append(e.Parameters, p)
	}
	e.edge = func(ctx context.Context) (rows [][]float64) {
		land, _ := s.surface(ctx, true)
		rim := land.rim(top, max(0, len(s.factors)-1))
		for _, end := range ends {
			rim = append(rim, end.x)
		}
		for _, x := range rim {
			row := make([]float64, len(axes))
			for i, axis := range axes {
				row[i] = s.value(x, axis)
			}
			rows = append(rows, row)
		}
		return rows
	}
	return e, nil
}
