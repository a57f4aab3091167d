package whatif

import (
	"errors"
	"math"
	"slices"

	"overhaul/model"
)

// InputDistribution is an input that is not known exactly, and is drawn uniformly from a range.
// Make one with Between, WithinShare or Costs.
//
// Its key may have * in place of a position, for every item of a list, or name a row or a matrix of costs,
// for all its cells. Those numbers then move as one: each lies equally far through its own range.
type InputDistribution struct {
	Key     string
	Clipped bool // a range was cut to what its field allows

	ranges  []fieldRange
	nominal float64 // the regression divides the first number by this, which is never 0
}

type fieldRange struct {
	field     model.Field
	low, high float64
}

// quantile returns the value a share u of the way through the range, for 0 ≤ u < 1.
func (r fieldRange) quantile(u float64) float64 {
	if r.field.Kind == model.IntegerField {
		first, last := math.Ceil(r.low), math.Floor(r.high)
		return first + math.Floor(u*(last-first+1))
	}
	return r.low + u*(r.high-r.low)
}

// Range returns the range of the input's first number.
func (d InputDistribution) Range() (low, high float64) { return d.ranges[0].low, d.ranges[0].high }

// Between draws an input from low to high.
func Between(s *model.Scenario, key string, low, high float64) (InputDistribution, error) {
	fields, err := NumericFields(s, key)
	if err != nil {
		return InputDistribution{}, err
	}
	if !(low < high) {
		return InputDistribution{}, model.Errorf(key, "found the range %g to %g; it must rise", low, high)
	}
	for _, end := range [...]float64{low, high} {
		_, err = s.With(fields[0].Moved(end))
		if err != nil {
			return InputDistribution{}, err
		}
	}
	d := InputDistribution{Key: key, nominal: numberIn(fields[0])}
	if d.nominal == 0 {
		d.nominal = max(math.Abs(low+high), high-low) / 2
	}
	for _, f := range fields {
		d.ranges = append(d.ranges, fieldRange{f, low, high})
	}
	return d, nil
}

// WithinShare draws an input within a share of its value either way: 0.25 for ±25%. The share is at most 100.
func WithinShare(s *model.Scenario, key string, share float64) (InputDistribution, error) {
	fields, err := NumericFields(s, key)
	if err != nil {
		return InputDistribution{}, err
	}
	if !(share > 0 && share <= 100) {
		return InputDistribution{}, model.Errorf(key, "found %g%%; a share is above 0%%, and at most 10000%%",
			100*share)
	}
	d := InputDistribution{Key: key}
	for _, f := range fields {
		x := numberIn(f)
		if x == 0 {
			continue
		}
		low, high := x-share*math.Abs(x), x+share*math.Abs(x)
		if low < f.Range.Min || high > f.Range.Max {
			d.Clipped = true
		}
		d.ranges = append(d.ranges, fieldRange{f, max(low, f.Range.Min), min(high, f.Range.Max)})
	}
	if d.ranges == nil {
		const cause = "this is 0, blank or a formula, so a share of it varies nothing; give LOW:HIGH"
		return InputDistribution{}, model.Errorf(key, cause)
	}
	d.nominal = numberIn(d.ranges[0].field)
	return d, nil
}

// Costs draws every cost that is in use and not 0 within a share of its value. With more than 40 of them,
// the same cost of every item of a list moves as one.
func Costs(s *model.Scenario, share float64) ([]InputDistribution, error) {
	const mostSeparate = 40
	var keys, groupKeys []string
	for _, f := range s.Fields() {
		if !f.Unit.IsMoney() || f.Hidden {
			continue
		}
		for _, cell := range cells(f) {
			if numberIn(cell) == 0 {
				continue
			}
			keys = append(keys, cell.Key)
			if !slices.Contains(groupKeys, everyItem(f.Key)) {
				groupKeys = append(groupKeys, everyItem(f.Key))
			}
		}
	}
	if len(keys) == 0 {
		return nil, errors.New("this scenario has no cost above 0; name what to vary")
	}
	if len(keys) > mostSeparate {
		keys = groupKeys
	}
	var inputs []InputDistribution
	for _, key := range keys {
		input, err := WithinShare(s, key, share)
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, input)
	}
	return inputs, nil
}

// CheckInputs refuses two distributions of one number, or of one grid of chances, whose sums tie its cells
// together. MonteCarlo calls it too.
func CheckInputs(inputs []InputDistribution) error {
	owners := map[string]string{}
	for _, input := range inputs {
		if input.ranges == nil {
			return model.Errorf(input.Key, "this input has no range; make it with Between, WithinShare or Costs")
		}
		for _, r := range input.ranges {
			key := r.field.Moved(r.low).Key
			owner, taken := owners[key]
			if taken {
				return model.Errorf(input.Key, "%s varies %s already; name it once", owner, key)
			}
			owners[key] = input.Key
		}
	}
	return nil
}
