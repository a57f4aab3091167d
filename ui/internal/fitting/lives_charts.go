package fitting

import (
	"context"
	"fmt"
	"math"
	"sync"

	"gonum.org/v1/gonum/mathext"

	"overhaul/engine/fit"
	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// The points along a curve, and the most that are drawn of the records.
const (
	curvePoints  = 240
	recordPoints = 400
)

// stepCache keeps the survival curve, which sorts every record, for the two views that draw it.
type stepCache struct {
	sync.Mutex
	steps []fit.Step
}

func (l *lives) overSteps(name string, panel func([]fit.Step) report.Panel) *report.View {
	return &report.View{Name: name, Build: func(ctx context.Context) ([]report.Panel, error) {
		l.steps.Lock()
		defer l.steps.Unlock()
		if l.steps.steps == nil {
			steps, err := fit.Survival(ctx, l.records)
			if err != nil {
				return nil, err
			}
			l.steps.steps = steps
		}
		return []report.Panel{panel(l.steps.steps)}, nil
	}}
}

// sparse returns the positions to draw out of n: all of a few, or else more of those near either end.
func sparse(n int) (positions []int) {
	for i := 0; i < n; i += max(1, min(n/(recordPoints/2), min(i, n-1-i)/8)) {
		positions = append(positions, i)
	}
	return positions
}

func curve(name string, role report.Role, from, to float64, y func(float64) float64) report.Series {
	s := report.Series{Name: name, Role: role}
	for i := range curvePoints + 1 {
		x := from + (to-from)*float64(i)/curvePoints
		s.X, s.Y = append(s.X, x), append(s.Y, y(x))
	}
	return s
}

// stairs draws one member of each step, level from a first value up to a last age.
func stairs(name string, role report.Role, steps []fit.Step, from, first, to float64, y func(fit.Step) float64) report.Series {
	s := report.Series{Name: name, Role: role, X: []float64{from}, Y: []float64{first}}
	for _, i := range sparse(len(steps)) {
		if i > 0 {
			first = y(steps[i-1])
		}
		s.X, s.Y = append(s.X, steps[i].Time, steps[i].Time), append(s.Y, first, y(steps[i]))
	}
	s.X, s.Y = append(s.X, to), append(s.Y, s.Y[len(s.Y)-1])
	return s
}

// band joins two curves into one guide, with a gap between them.
func band(low, high report.Series) report.Series {
	low.X, low.Y = append(append(low.X, math.NaN()), high.X...), append(append(low.Y, math.NaN()), high.Y...)
	return low
}

func (l *lives) estimator() string {
	if l.betweenVisits {
		return "Turnbull"
	}
	return "Kaplan-Meier"
}

// paper is a scale of the share failed, and its inverse, on which some distribution is a straight line.
type paper struct {
	name     string
	at, from func(float64) float64
}

var (
	weibullPaper  = paper{"Weibull", func(p float64) float64 { return math.Log(-math.Log1p(-p)) }, func(y float64) float64 { return -math.Expm1(-math.Exp(y)) }}
	normalPaper   = paper{"normal", mathext.NormalQuantile, func(y float64) float64 { return math.Erfc(-y/math.Sqrt2) / 2 }}
	logisticPaper = paper{"log-logistic", func(p float64) float64 { return math.Log(p / (1 - p)) }, func(y float64) float64 { return 1 / (1 + math.Exp(-y)) }}
)

func (l *lives) paper(steps []fit.Step) report.Panel {
	scale, x := weibullPaper, l.ageAxis()
	x.Log, x.Zero = l.best.Model != model.Normal, false
	switch l.best.Model {
	case model.Normal, model.Lognormal:
		scale = normalPaper
		scale.name = l.best.Model
	case model.LogLogistic:
		scale = logisticPaper
	}
	y := report.Axis{Name: "Failed", Format: func(y float64) string { return report.Percent(scale.from(y)) }}
	for _, percent := range []float64{0.0001, 0.001, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 60, 90, 99, 99.99} {
		y.Fixed = append(y.Fixed, report.Tick{Value: scale.at(percent / 100), Label: fmt.Sprint(percent, "%")})
	}
	points, reached := report.Series{Name: "records", Shape: report.Points, Role: report.Main}, math.Exp(-l.life.CumHazard(l.entry))
	for _, i := range sparse(len(steps)) {
		alive, before := steps[i].Value, 1.0
		if i > 0 {
			before = steps[i-1].Value
		}
		if !l.betweenVisits || alive < 1e-6 { // a failure stands in the middle of its step
			alive = (alive + before) / 2
		}
		points.X, points.Y = append(points.X, steps[i].Time), append(points.Y, scale.at(min(1, max(0, 1-reached*alive))))
	}
	first, last := l.oldest, l.oldest
	if len(steps) > 0 {
		first, last = steps[0].Time, steps[len(steps)-1].Time
	}
	line := curve(modelName(l.best.Model), report.Plain, math.Log(first/1.05), math.Log(last*1.05), func(u float64) float64 {
		return scale.at(-math.Expm1(-l.life.CumHazard(math.Exp(u))))
	})
	for i, u := range line.X {
		line.X[i] = math.Exp(u)
	}
	return report.Panel{Title: "Probability plot, on " + scale.name + " paper", Block: &report.Chart{X: x, Y: y, Series: []report.Series{points, line}},
		Caption: "The fit is good where the points follow the line. A bend may be a second way of failing."}
}

func (l *lives) survival(steps []fit.Step) report.Panel {
	before := l.life.CumHazard(l.entry)
	side := func(name string, role report.Role, y func(fit.Step) float64) report.Series {
		return stairs(name, role, steps, l.entry, 1, l.oldest, y)
	}
	chart := &report.Chart{X: l.ageAxis(), Y: report.Axis{Name: "Still working", Percent: true}, Series: []report.Series{
		curve(modelName(l.best.Model), report.Main, l.entry, l.oldest, func(t float64) float64 { return math.Exp(before - l.life.CumHazard(t)) }),
		side(l.estimator(), report.Plain, func(s fit.Step) float64 { return s.Value }),
	}}
	caption := l.estimator() + " takes the records alone, with no distribution."
	if l.betweenVisits { // nothing is known of the curve between inspections
		points := report.Series{Name: l.estimator(), Shape: report.Points, Role: report.Main}
		for _, i := range sparse(len(steps)) {
			points.X, points.Y = append(points.X, steps[i].Time), append(points.Y, steps[i].Value)
		}
		chart.Series[0].Role, chart.Series[1] = report.Plain, points
	} else {
		chart.Series = append(chart.Series, band(
			side("95%", report.Guide, func(s fit.Step) float64 { return s.Low }), side("", report.Guide, func(s fit.Step) float64 { return s.High })))
		caption += " Its bounds are Greenwood's."
	}
	if l.entry > 0 {
		caption += " Both curves are of units that reached age " + l.span(l.entry) + "."
	}
	return report.Panel{Title: "The fit over " + l.estimator(), Block: chart, Caption: caption}
}

func (l *lives) hazard(ctx context.Context) ([]report.Panel, error) {
	chart, err := l.newUnitHazard(ctx, l.oldest)
	return []report.Panel{{Title: "Hazard by age", Block: chart, Caption: "PM can pay only where the hazard rises. The bounds hold if the distribution is the right one."}}, err
}

func (f fitted) rateAxis() report.Axis {
	return report.Axis{Name: "Failures per " + f.units.Name(model.Time), Zero: true}
}

// newUnitHazard draws h(t), between the least and the most that the confidence region allows.
func (f fitted) newUnitHazard(ctx context.Context, oldest float64) (*report.Chart, error) {
	edge, err := f.best.Edge(ctx)
	if err != nil {
		return nil, err
	}
	best, _ := life.New(f.best.Life)
	plausible := []life.Distribution{best}
	for _, row := range edge {
		l := f.best.Life
		members := map[string]*float64{"shape": &l.Shape, "scale": &l.Scale, "mean": &l.Mean, "sd": &l.SD, "mu": &l.Mu, "sigma": &l.Sigma}
		for i, p := range f.best.Parameters {
			if member := members[p.Name]; member != nil {
				*member = row[i]
			}
		}
		d, _ := life.New(l)
		plausible = append(plausible, d)
	}
	from := oldest / 100 // a hazard may be endless at 0
	extreme := func(pick func(a, b float64) float64) report.Series {
		return curve("95%", report.Guide, from, oldest, func(t float64) float64 {
			h := best.Hazard(t)
			for _, d := range plausible {
				h = pick(h, d.Hazard(t))
			}
			return h
		})
	}
	main, y := curve(modelName(f.best.Model), report.Main, from, oldest, best.Hazard), f.rateAxis()
	for _, h := range main.Y {
		y.Max = max(y.Max, 1.5*h)
	}
	return &report.Chart{X: f.ageAxis(), Y: y, Series: []report.Series{main, band(extreme(math.Min), extreme(math.Max))}}, nil
}
