package model

import (
	"math"
	"strings"
)

// unknownCost is what the struct member of an unknown cost holds. It is negative, so no file or setting can
// give it, and assigning any cost to the member, 0 included, makes the cost known. Unlike NaN it equals
// itself, so studies stay comparable.
const unknownCost = -math.SmallestNonzeroFloat64

// costSlot stores a required cost, which is blank while it is unknown. Zero is a known cost.
type costSlot float64

func (s *costSlot) get() Value {
	if *s == unknownCost {
		return nil
	}
	return Number(*s)
}

func (s *costSlot) put(v Value) {
	if v == nil {
		*s = unknownCost
		return
	}
	*s = costSlot(orZero[Number](v))
}

// cost describes an amount of money that an answer needs, but that a scenario may lack for a while.
func (f *form) cost(amount *float64, field Field) {
	field.Unit = Money
	field.Range = nonNegative
	field.Required = true
	field.Blank = "unknown"
	f.add(&field, NumberField, (*costSlot)(amount))
}

func (f *Field) isCost() bool {
	_, ok := f.slot.(*costSlot)
	return ok
}

func (f *Field) isUnknownCost() bool { return f.isCost() && f.slot.get() == nil }

// UnknownCosts returns the keys of the required costs that are blank, in the order of the form. Validate
// refuses a scenario that has any, and so does every engine.
//
// The required keys of [cost] can be unknown. A setting with a nil Value makes one so, as does a file that
// leaves it out. A setting with a number, or an assignment to its struct member, makes it known. Until then
// the member holds no amount, so read it through Field.
func (s *Scenario) UnknownCosts() []string {
	var keys []string
	s.describe(&form{
		wants: func(string, int) bool { return false }, // no list holds one
		onField: func(f Field) {
			if f.isUnknownCost() {
				keys = append(keys, f.Key)
			}
		},
	})
	return keys
}

// WithUnknownCosts returns a copy of s in which every cost that can be unknown is so.
func (s *Scenario) WithUnknownCosts() *Scenario {
	s = s.clone()
	s.describe(&form{onField: func(f Field) {
		if f.isCost() {
			f.slot.put(nil)
		}
	}})
	return s
}

func unknownCostsError(keys []string) error {
	return Errorf(keys[0], "this is missing; give your own %s", strings.Join(keys, ", "))
}

// standIns are the numbers that mean "unknown" in the files that earlier releases saved from a fit.
var standIns = map[string]Number{
	"cost.preventive":     0.1111,
	"cost.failure":        0.2222,
	"cost.minimal_repair": 0.2222,
	"cost.replacement":    0.3333,
}

// holdsStandIn reports whether a required cost of s is one of the standIns.
func (s *Scenario) holdsStandIn(cost Field) bool {
	standIn, ok := standIns[cost.Key]
	return ok && s.Fit.Source != "" && cost.Value() == standIn
}
