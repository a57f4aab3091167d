package fit

import (
	"errors"
	"fmt"
	"math"
)

// Record is the life of one unit, or of several alike. It ended between the ages Lower and Upper: they are
// equal for a failure at a known age, and Upper is +Inf for a unit that had not failed when last seen.
type Record struct {
	Lower, Upper float64
	Entry        float64 // the age when watching began: a unit that failed younger would not be on record
	Count        float64 // how many units it stands for; left at 0, it stands for one
}

// Failed reports whether the record is of a failure.
func (r Record) Failed() bool { return !math.IsInf(r.Upper, 1) }

func (r Record) units() float64 {
	if r.Count == 0 {
		return 1
	}
	return r.Count
}

// unwatched reports whether the unit was watched for no time, so that its record says nothing.
func (r Record) unwatched() bool { return !r.Failed() && r.Lower == r.Entry }

// Check returns what is wrong with a record, if anything.
func (r Record) Check() error {
	switch {
	case !isAge(r.Lower):
		return notAnAge(r.Lower)
	case !isAge(r.Entry):
		return notAnAge(r.Entry)
	case r.Failed() && !isAge(r.Upper):
		return notAnAge(r.Upper)
	case !(r.Count >= 0 && r.Count <= maxCount) || r.Count != math.Trunc(r.Count):
		return fmt.Errorf("found the count %v; it takes a whole number from 0 to 1e15", r.Count)
	case r.Upper == 0:
		return errors.New("a failure at age 0 fits no life; " +
			"give the age that it did reach, or take out a unit that never ran")
	case r.Upper < r.Lower:
		return fmt.Errorf("the upper age %v is below the lower, %v", r.Upper, r.Lower)
	case r.Lower < r.Entry || r.Upper == r.Entry:
		return fmt.Errorf("the age %v must come after the entry at %v", r.Lower, r.Entry)
	}
	return nil
}

// The limits on an age other than 0, and on a count, are those of a scenario's numbers.
const (
	minAge   = 1e-12
	maxAge   = 1e15
	maxCount = 1e15
)

func isAge(t float64) bool { return t == 0 || t >= minAge && t <= maxAge }

func notAnAge(t float64) error {
	return fmt.Errorf("found the age %v; it takes 0, or 1e-12 to 1e15", t)
}
