package fit

import (
	"context"
	"errors"
	"math"
	"slices"

	"overhaul/model"
	"overhaul/model/distribution"
)

// lifeProfiles finds the profile-likelihood bounds around the maximum of a lifeSearch.
type lifeProfiles struct {
	lifeSearch
	age  referenceAge // that best was found along
	best candidate
	ends []distribution.Values // the life at each bound so far
}

func (p *lifeProfiles) withBounds(ctx context.Context) (*Estimate, error) {
	shape, err := p.shapeBounds(ctx)
	if err != nil {
		return nil, err
	}
	values := p.valuesAt(p.age, p.best.x)
	e := &Estimate{
		Model:         p.Name,
		Life:          model.NewLife(p.Family, values),
		Parameters:    make([]Parameter, len(p.Parameters)),
		LogLikelihood: p.best.logL,
		edge:          p.edge,
	}
	for i, parameter := range slices.Backward(p.Parameters) {
		low, high := p.parameterBounds(ctx, i, shape)
		e.Parameters[i] = Parameter{Name: parameter.Key, Value: values[i], Low: low, High: high}
	}
	e.B10, _ = p.profile(ctx, p.ageAt(-math.Log(0.9)), lifeAgeAxis)
	e.B10.Name = "b10"
	e.Median, _ = p.profile(ctx, p.ageAt(math.Ln2), lifeAgeAxis)
	e.Median.Name = "median"
	return e, nil
}

// profile bounds the shape, or a reference age. It also returns the lower and the upper end of the profile.
func (p *lifeProfiles) profile(ctx context.Context, age referenceAge, axis int) (Parameter, [2]profileEnd) {
	o := p.objective(ctx, age)
	shape := math.Exp(p.best.x[lifeShapeAxis])
	from := o.at(point{p.best.x[lifeAgeAxis] + math.Log(age(shape)/p.age(shape)), p.best.x[lifeShapeAxis]})
	_, information := o.derivatives(from)
	bounds := [2]float64{0, math.Inf(1)}
	var ends [2]profileEnd
	for side := range ends {
		end := o.profileBound(p.best.logL, from, information, axis, side)
		if !end.open && !o.constrained(end.candidate, lifeShapeAxis) {
			bounds[side] = math.Exp(end.x[axis])
		}
		ends[side] = end
		p.ends = append(p.ends, p.valuesAt(age, end.x))
	}
	return Parameter{Value: math.Exp(from.x[axis]), Low: bounds[lower], High: bounds[upper]}, ends
}

// shapeBounds refuses a fit whose likelihood is highest at an end of the shape's range.
func (p *lifeProfiles) shapeBounds(ctx context.Context) (Parameter, error) {
	if !p.hasShape() {
		return Parameter{Value: p.Shape.Min, Low: p.Shape.Min, High: p.Shape.Max}, nil
	}
	shape, ends := p.profile(ctx, p.age, lifeShapeAxis)
	switch {
	case ends[lower].level(p.best.logL):
		return shape, errors.New(p.Shape.AtMin)
	case ends[upper].level(p.best.logL):
		return shape, errors.New(p.Shape.AtMax)
	}
	return shape, nil
}

// parameterBounds bounds the family's i-th parameter. One with no dimension depends on the shape alone, and
// any other is an age or the logarithm of one.
func (p *lifeProfiles) parameterBounds(ctx context.Context, i int, shape Parameter) (low, high float64) {
	unit := p.Parameters[i].Unit
	if unit == distribution.Plain {
		atLow := p.Sized(shape.Low, 1)[i]
		atHigh := p.Sized(shape.High, 1)[i]
		return min(atLow, atHigh), max(atLow, atHigh)
	}
	age := p.parameterAge(i)
	bounds, _ := p.profile(ctx, age, lifeAgeAxis)
	if shape.Low == 0 && age(0) == 0 { // it vanishes with the shape, which has no lower bound
		bounds.Low = 0
	}
	if unit == distribution.LogTime {
		return math.Log(bounds.Low), math.Log(bounds.High)
	}
	return bounds.Low, bounds.High
}

// edge serves Estimate.Edge. With one parameter the contour is already the two bounds.
func (p *lifeProfiles) edge(ctx context.Context) [][]float64 {
	var lives []distribution.Values
	for _, x := range p.objective(ctx, p.age).contour(p.best, 0) {
		lives = append(lives, p.valuesAt(p.age, x))
	}
	if p.hasShape() {
		lives = append(lives, p.ends...)
	}
	var rows [][]float64
	for _, values := range lives {
		rows = append(rows, slices.Clone(values[:len(p.Parameters)]))
	}
	return rows
}
