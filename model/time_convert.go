package model

import (
	"math"
	"strconv"

	"overhaul/model/distribution"
)

// ConvertTime returns a copy of s that asks the same question in another time unit: every life, time and rate is
// converted. If the new unit is a count, such as km, perYear says how many make a year; otherwise it is 0.
//
// A condition study cannot be converted, because its time unit is the period that its chances are given for.
func (s *Scenario) ConvertTime(unit string, perYear float64) (*Scenario, error) {
	to := Units{Time: unit, PerYear: perYear, Currency: s.Units.Currency}
	if to.Year() == 0 {
		to.PerYear = to.inYear()
	}
	_, byPeriod := s.Study.(*Condition)
	switch {
	case byPeriod:
		return nil, Errorf("units.time", "this study's chances are those of one period, so it can only be renamed")
	case s.Units.Time == "" && s.Units.PerYear == 0:
		return nil, Errorf("units.time", "this scenario has no time unit to convert from")
	case s.Units.inYear() == 0:
		return nil, Errorf("units.per_year", "to convert from %s, first give how many make a year",
			quoted(Text(s.Units.Time)))
	case !positive.Holds(to.Year()):
		return nil, Errorf("units.per_year", "to convert to %s, give how many make a year", quoted(Text(unit)))
	}
	factor := to.Year() / s.Units.inYear()
	converted := s.clone()
	converted.Units = to
	err := to.check()
	converted.describe(&form{onField: func(f Field) {
		rescaled := f.rescaledValue(factor)
		if err == nil && !sameValue(rescaled, f.Value()) {
			err = f.set(rescaled)
		}
	}})
	if err != nil {
		return nil, err
	}
	converted.rescaleFit(factor)
	return converted, nil
}

// rescaledValue is rescaled for all that the field holds: a number, a list or a formula.
func (f *Field) rescaledValue(factor float64) Value {
	switch v := f.Value().(type) {
	case Number:
		return Number(f.rescaled(float64(v), factor))
	case Numbers:
		list := make(Numbers, len(v))
		for i, x := range v {
			list[i] = f.rescaled(x, factor)
		}
		return list
	case Text:
		multiplier := f.rescaled(1, factor)
		if f.Kind == FactorField && multiplier != 1 {
			return Text(strconv.FormatFloat(multiplier, 'f', -1, 64) + "*(" + string(v) + ")")
		}
	}
	return f.Value()
}

// rescaled returns what a number in the field becomes when every time is factor times as large.
func (f *Field) rescaled(x, factor float64) float64 {
	switch {
	case f.logTime:
		return tidy(x + math.Log(factor))
	case f.Unit == Time:
		return tidy(x * factor)
	case f.Unit == MoneyPerTime || f.Unit == PerTime:
		return tidy(x / factor)
	case f.Unit == MoneyPerTimeSquared:
		return tidy(x / factor / factor)
	}
	return x
}

// rescaleFit converts the fitted values as their fields were converted, and the draws likewise.
func (s *Scenario) rescaleFit(factor float64) {
	for column, key := range s.Fit.Keys {
		f, err := s.Field(key)
		for _, row := range s.Fit.Values {
			if err == nil && column < len(row) {
				row[column] = f.rescaled(row[column], factor)
			}
		}
	}
	for _, row := range s.Fit.Draws {
		if len(row) == len(drawColumns) && row[0] >= 1 && row[0] <= float64(len(s.Fit.Models)) {
			rescaleDraw(s.Fit.Models[int(row[0])-1], row[2:], factor)
		}
	}
}

// rescaleDraw converts the parameters of one of Fit.Draws. A model that is no family starts with a Weibull shape
// and scale. A threshold's third parameter is its location, and a second Weibull life has the third and the fourth.
func rescaleDraw(model string, parameters []float64, factor float64) {
	family, isFamily := distribution.Lookup(model)
	if isFamily {
		rescaled := family.Rescale(distribution.Values(parameters), factor)
		copy(parameters, rescaled[:])
		return
	}
	parameters[1] *= factor
	switch model {
	case "threshold":
		parameters[2] *= factor
	case Mixture, Competing:
		parameters[3] *= factor
	}
}
