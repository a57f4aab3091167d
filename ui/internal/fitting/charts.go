package fitting

import (
	"context"
	"math"

	"overhaul/engine/fit"
	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// The points along a curve, and about the most that are drawn of the records.
const (
	curvePoints  = 240
	recordPoints = 400
)

// drawnPositions returns the positions to draw out of n: all of a few, or else more of those near either end.
func drawnPositions(n int) (positions []int) {
	longestStride := n / (recordPoints / 2)
	for i := 0; i < n; {
		positions = append(positions, i)
		fromEnd := min(i, n-1-i)
		i += max(1, min(longestStride, fromEnd/8))
	}
	return positions
}

// curve samples a function evenly.
func curve(name string, role report.Role, from, to float64, y func(float64) float64) report.Series {
	s := report.Series{Name: name, Role: role}
	for i := range curvePoints + 1 {
		x := from + (to-from)*float64(i)/curvePoints
		s.X = append(s.X, x)
		s.Y = append(s.Y, y(x))
	}
	return s
}

// stepCurve is a step function between two ages.
type stepCurve struct {
	steps    []fit.Step
	from, to float64
	first    float64 // its value before the first step
}

// estimate draws the curve itself.
func (c stepCurve) estimate(name string) report.Series {
	return c.series(name, report.Plain, func(s fit.Step) float64 { return s.Value })
}

// bounds draws its 95% bounds.
func (c stepCurve) bounds() report.Series {
	low := c.series("95%", report.Guide, func(s fit.Step) float64 { return s.Low })
	high := c.series("95%", report.Guide, func(s fit.Step) float64 { return s.High })
	return band(low, high)
}

func (c stepCurve) series(name string, role report.Role, y func(fit.Step) float64) report.Series {
	s := report.Series{Name: name, Role: role, X: []float64{c.from}, Y: []float64{c.first}}
	for _, i := range drawnPositions(len(c.steps)) {
		before := c.first
		if i > 0 {
			before = y(c.steps[i-1])
		}
		s.X = append(s.X, c.steps[i].Time, c.steps[i].Time)
		s.Y = append(s.Y, before, y(c.steps[i]))
	}
	s.X = append(s.X, c.to)
	s.Y = append(s.Y, s.Y[len(s.Y)-1])
	return s
}

// band joins two curves into one series, with a gap between them.
func band(low, high report.Series) report.Series {
	low.X = append(append(low.X, math.NaN()), high.X...)
	low.Y = append(append(low.Y, math.NaN()), high.Y...)
	return low
}

func (f fitted) ageAxis() report.Axis { return report.Axis{Name: f.withTimeUnit("Age"), Zero: true} }

func (f fitted) rateAxis() report.Axis {
	return report.Axis{Name: "Failures per " + f.units.Name(model.Time), Zero: true}
}

// newUnitHazard draws h(t), between the least and the most that the confidence region allows.
func (f fitted) newUnitHazard(ctx context.Context, oldest float64) (*report.Chart, error) {
	best, err := life.New(f.best.Life)
	if err != nil {
		return nil, err
	}
	plausible, err := f.edgeLives(ctx)
	if err != nil {
		return nil, err
	}
	from := oldest / 100 // a hazard may be infinite at 0
	envelope := func(pick func(a, b float64) float64) report.Series {
		return curve("95%", report.Guide, from, oldest, func(t float64) float64 {
			h := best.Hazard(t)
			for _, d := range plausible {
				h = pick(h, d.Hazard(t))
			}
			return h
		})
	}
	hazard := curve(modelName(f.best.Model), report.Main, from, oldest, best.Hazard)
	y := f.rateAxis()
	for _, h := range hazard.Y {
		y.Max = max(y.Max, 1.5*h)
	}
	bounds := band(envelope(math.Min), envelope(math.Max))
	return &report.Chart{X: f.ageAxis(), Y: y, Series: []report.Series{hazard, bounds}}, nil
}

// edgeLives returns the lives of a new unit around the edge of the confidence region. It leaves out any that
// lies beyond floating point.
func (f fitted) edgeLives(ctx context.Context) ([]life.Distribution, error) {
	edge, err := f.best.Edge(ctx)
	if err != nil {
		return nil, err
	}
	var lives []life.Distribution
	for _, row := range edge {
		d, err := life.New(f.best.LifeAt(row))
		if err == nil {
			lives = append(lives, d)
		}
	}
	return lives, nil
}
