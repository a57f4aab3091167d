package model

import (
	"math"
	"slices"
	"sync/atomic"

	"overhaul/model/formula"
)

// Factor is a quantity that may differ from one PM to the next. Its Value is a Number, Numbers whose
// last entry repeats, or Text holding a formula in i, the PM's number from 1.
type Factor struct{ Value Value }

func (x *Factor) get() Value  { return x.Value }
func (x *Factor) put(v Value) { x.Value = v }

type parsedFormula struct {
	text string
	at   func(i float64) float64
}

// recent holds the formulas that were read last, since a batch reads the same few for every row.
var (
	recent     [8]atomic.Pointer[parsedFormula]
	nextRecent atomic.Uint32
)

func parsed(text string) (func(i float64) float64, error) {
	for i := range recent {
		f := recent[i].Load()
		if f != nil && f.text == text {
			return f.at, nil
		}
	}
	at, err := formula.Parse(text)
	if err == nil {
		recent[nextRecent.Add(1)%uint32(len(recent))].Store(&parsedFormula{text, at})
	}
	return at, err
}

// First returns the values for i = 1…n. They are NaN where the factor is not valid.
func (x Factor) First(n int) []float64 {
	values := make([]float64, n)
	x.fill(values)
	return values
}

// fill writes the values for i = 1, 2, ….
func (x Factor) fill(values []float64) {
	at := func(float64) float64 { return math.NaN() }
	switch v := x.Value.(type) {
	case Number:
		at = func(float64) float64 { return float64(v) }
	case Numbers:
		if len(v) > 0 {
			at = func(i float64) float64 { return v[min(int(i), len(v))-1] }
		}
	case Text:
		f, err := parsed(string(v))
		if err == nil {
			at = f
		}
	}
	for i := range values {
		values[i] = at(float64(i + 1))
	}
}

// check holds the first n values against their range.
func (x Factor) check(key string, n int, allowed Range) error {
	_, isConstant := x.Value.(Number)
	if isConstant {
		n = min(n, 1)
	}
	var usual [32]float64 // holds the default number of cycles, on the stack
	values := slices.Grow(usual[:0], n)[:n]
	x.fill(values)
	for i, value := range values {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return Errorf(key, "%s has no value at i = %d", quoted(x.Value), i+1)
		}
		if !allowed.Holds(value) {
			return Errorf(key, "%s gives %.6g at i = %d; each value must be %s", quoted(x.Value), value, i+1, allowed)
		}
	}
	return nil
}
