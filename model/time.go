package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"overhaul/model/sheet"
)

const hoursPerYear = 8766 // 365.25 days

// hoursIn returns the length of a unit of the calendar or the clock, by its name or its abbreviation.
func hoursIn(word string) (hours float64, ok bool) {
	if strings.EqualFold(word, "mo") {
		word = "month"
	}
	return sheet.HoursIn(word)
}

// inYear is Year, but also knows the units that Calendar does not name, such as min.
func (u Units) inYear() float64 {
	hours, known := hoursIn(u.Time)
	if u.Year() == 0 && known {
		return hoursPerYear / hours
	}
	return u.Year()
}

// isOwn reports whether a word names the time unit itself. Where that is "running hour", so does "h": nobody who
// counts running hours means hours of the calendar by it.
func (u Units) isOwn(word string) bool {
	singular := func(word string) string { return strings.TrimSuffix(strings.ToLower(strings.TrimSpace(word)), "s") }
	if singular(word) == singular(u.Time) && u.Time != "" {
		return true
	}
	hours, isCalendar := hoursIn(word)
	for own := range strings.FieldsSeq(u.Time) {
		ownHours, _ := hoursIn(own)
		if singular(word) == singular(own) && singular(own) != "" || isCalendar && ownHours == hours {
			return true
		}
	}
	return false
}

var errNoTime = errors.New("this is no length of time; give a number, with a unit if you like: 3 years, 6 wk, 500 h")

// ParseTime reads a length of time such as "3 years", "6 wk" or "500 h", and returns it in the time unit. A bare
// number is in that unit already. A month is a twelfth of a year of 365.25 days. If the time unit is a count, such
// as km, a time of the calendar needs PerYear.
func (u Units) ParseTime(text string) (float64, error) {
	amount, word, ok := cutAmount(text)
	if !ok {
		return 0, errNoTime
	}
	if word == "" || u.isOwn(word) {
		return amount, nil
	}
	hours, known := hoursIn(word)
	switch {
	case !known:
		units := "min, h, d, wk, mo or y"
		if u.Time != "" && u.Calendar() == "" {
			units = quoted(Text(u.Time)) + ", " + units
		}
		return 0, fmt.Errorf("%s is no unit of time here; give %s", quoted(Text(word)), units)
	case u.inYear() > 0:
		return tidy(amount * hours * u.inYear() / hoursPerYear), nil
	case u.Time == "":
		return 0, errors.New("this scenario has no time unit to convert that to; set units.time")
	}
	return 0, fmt.Errorf("this scenario counts %s; to give a time of the calendar, set units.per_year",
		quoted(Text(u.Time)))
}

// cutAmount splits "3 years" into a finite number and the word after it.
func cutAmount(text string) (amount float64, word string, ok bool) {
	text = strings.TrimSpace(text)
	end := len(text) - len(strings.TrimLeft(text, "0123456789.+-eE"))
	digits := strings.TrimRight(text[:end], "eE") // the word may start with one
	amount, err := strconv.ParseFloat(digits, 64)
	return amount, strings.TrimSpace(text[len(digits):]), err == nil
}

// tidy removes the rounding error of a few operations from a number that would have had 12 digits or fewer.
func tidy(x float64) float64 {
	short := significant(x, 12)
	if math.Abs(short-x) <= 1e-14*math.Abs(x) {
		return short
	}
	return x
}

// acceptTime reads a time with a unit. Any other value is left as it is, for accept to check.
func (f *Field) acceptTime(v Value) (Value, error) {
	if f.Unit == Time && f.Kind == FactorField {
		return f.acceptTimes(v)
	}
	text, isText := v.(Text)
	if !isText || f.Unit != Time || f.Kind != NumberField {
		return v, nil
	}
	t, err := cmp.Or(f.units, &Units{}).ParseTime(string(text))
	switch {
	case errors.Is(err, errNoTime):
		return v, nil
	case err != nil:
		return nil, Errorf(f.Key, "found %s, but %v", quoted(v), err)
	}
	return Number(t), nil
}

// acceptTimes reads a list of times with units, such as "5 months, 9 months". It leaves a formula as it is.
func (f *Field) acceptTimes(v Value) (Value, error) {
	items, _ := v.(Names)
	text, isText := v.(Text)
	if isText {
		_, err := parsed(string(text))
		if err != nil {
			items = strings.Split(strings.Trim(string(text), "[] "), ",")
		}
	}
	var times Numbers
	for _, item := range items {
		t, err := cmp.Or(f.units, &Units{}).ParseTime(item)
		switch {
		case errors.Is(err, errNoTime):
			return v, nil
		case err != nil:
			return nil, Errorf(f.Key, "found %s, but %v", quoted(v), err)
		}
		times = append(times, t)
	}
	if times == nil {
		return v, nil
	}
	return times, nil
}
