package shutdown

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/renewal"
	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/model/distribution"
)

// standardLife is a random life of scale 1, with the tables that all parts of its shape share.
type standardLife struct {
	life.Distribution
	renewals  *renewal.Function
	mean      float64
	spread    float64 // of the quartiles, as a share of the median
	reach     float64 // the longest time between renewals that is worth a search
	sawtooth  func() sawtooth
	quantiles func() []float64
}

// shapes keeps the latest tables, since most edits and every draw of an uncertainty run leave the shapes alone.
var shapes struct {
	sync.Mutex
	known map[model.Life]*standardLife
}

const (
	keptShapes = 1024
	keptSpread = 0.03 // the tables of a sharper life are too large to keep
	rare       = 1e-3 // below this H, M is H to within 5e-7
)

// standardized divides a life by its first time parameter, so that lives of one shape become one life. A life
// with parts stays as it is: a copy of its parts would not be equal to any other.
func standardized(l model.Life) (shape model.Life, scale float64) {
	family, ok := distribution.Lookup(l.Distribution)
	if !ok {
		return l, 1
	}
	var values distribution.Values
	for i, p := range family.Parameters {
		values[i], _ = l.Parameter(p.Key)
	}
	values, scale = family.Standardize(values)
	shape = model.NewLife(family, values)
	shape.Location = l.Location / scale
	return shape, scale
}

// standardLifeOf splits a life into its shape and its scale.
func standardLifeOf(l model.Life) (w *standardLife, scale float64, err error) {
	shape, scale := standardized(l)
	shapes.Lock()
	defer shapes.Unlock()
	w = shapes.known[shape]
	if w != nil {
		return w, scale, nil
	}
	d, err := life.New(shape)
	if err != nil {
		return nil, 0, err
	}
	w = &standardLife{Distribution: d, renewals: renewal.New(d), mean: d.Mean()}
	w.spread = w.quartileSpread()
	w.reach = 2 * w.mean
	if !aging.Plain(d) {
		// One part may be far sharper than the whole, and may wear out long after the mean.
		w.spread = min(w.spread, keptSpread)
		w.reach = max(2*w.typical(), distribution.FailureQuantile(d, 0.99))
	}
	w.sawtooth = sync.OnceValue(w.tabulate)
	w.quantiles = sync.OnceValue(w.tabulateQuantiles)
	if w.spread >= keptSpread {
		if shapes.known == nil || len(shapes.known) >= keptShapes {
			shapes.known = map[model.Life]*standardLife{}
		}
		shapes.known[shape] = w
	}
	return w, scale, nil
}

// quartileSpread is the distance between the quartiles, as a share of the median.
func (w *standardLife) quartileSpread() float64 {
	d := w.Distribution
	return (distribution.FailureQuantile(d, 0.75) - distribution.FailureQuantile(d, 0.25)) / aging.Median(d)
}

// typical is the mean life, or if some units never fail the median of those that do.
func (w *standardLife) typical() float64 {
	if aging.SomeNeverFail(w.Distribution) {
		return aging.Median(w.Distribution)
	}
	return w.mean
}

// failures is M(t).
func (w *standardLife) failures(t float64) float64 {
	if t <= 0 {
		return 0
	}
	if t < w.mean/2 {
		h := w.CumHazard(t)
		if h < rare {
			return h
		}
	}
	return w.renewals.At(t)
}

// valueLeft is g(a) = R(a)·max(0, 1 - a/mean): what a part that was fitted a ago is worth, if it still runs.
func (w *standardLife) valueLeft(age float64) float64 {
	if age >= w.mean {
		return 0
	}
	return math.Exp(-w.CumHazard(age)) * (1 - age/w.mean)
}

// residual is the expected share of its value that the part running at t has left, given m = M(t). That
// is g(t) + ∫g(t - u)dM(u), and by parts g(t) + M(t) - E[M(t - Y)], where Y has the law 1 - g.
func (w *standardLife) residual(t, m float64) float64 {
	if math.IsInf(w.mean, 1) { // no age uses up any share of an infinite mean life
		return 1
	}
	valueLeft := w.valueLeft(t)
	lagged := 0.0
	if m*(1-valueLeft) < 1e-6 {
		return valueLeft + m*(1+valueLeft)/2
	}
	s := w.sawtooth()
	x := t / s.step
	switch {
	case x < 12:
		const cells = 16
		for k, before := 0.0, 1.0; k < cells; k++ {
			after := w.valueLeft(t * (k + 1) / cells)
			lagged += (before - after) * w.failures(t*(cells-k-0.5)/cells)
			before = after
		}
	case x < float64(len(s.lagged)-2):
		k := int(x)
		u := x - float64(k)
		y := s.lagged[k-1 : k+3]
		lagged = (u+1)*u*((u-1)*y[3]-3*(u-2)*y[2])/6 + (u-1)*(u-2)*(3*(u+1)*y[1]-u*y[0])/6
	default:
		for k, age := range s.ages {
			lagged += s.chances[k] * w.renewals.At(t-age)
		}
	}
	return max(0, min(1, valueLeft+m-lagged))
}

// sawtooth holds E[M(t - Y)] at each multiple of step, and Y in a few lumps for later, calmer times.
type sawtooth struct {
	step          float64
	lagged        []float64
	ages, chances []float64
}

func (w *standardLife) tabulate() sawtooth {
	const lives, lump = 6, 16
	cells := lump * int(max(8, min(64, 2/w.spread), min(64, w.mean/life.Quantile(w, 0.5))))
	s := sawtooth{
		step:    w.mean / float64(cells),
		lagged:  make([]float64, lives*cells),
		ages:    make([]float64, cells/lump),
		chances: make([]float64, cells/lump),
	}
	chances := make([]float64, cells)
	before := 1.0
	for k := range chances {
		after := w.valueLeft(float64(k+1) * s.step)
		chances[k] = before - after
		before = after
		s.chances[k/lump] += chances[k]
		s.ages[k/lump] += chances[k] * (float64(k) + 0.5) * s.step
	}
	for k, chance := range s.chances {
		if chance > 0 {
			s.ages[k] /= chance
		}
	}
	for j := range len(s.lagged) - 1 {
		later := s.lagged[j+1 : min(len(s.lagged), j+1+cells)]
		floats.AddScaled(later, w.failures((float64(j)+0.5)*s.step), chances[:len(later)])
	}
	return s
}
