package model

import (
	"math"
	"strings"
)

// Unit is the dimension of a field. Units.Name spells it for a scenario.
type Unit int

// The dimensions of fields.
const (
	Plain Unit = iota
	Share      // a fraction, which may be typed as a percentage
	SharePerYear
	Time
	Money
	MoneyPerTime
	MoneyPerTimeSquared
	PerTime // a count for each time unit
)

// IsShare reports whether 5% means 0.05 in this unit.
func (u Unit) IsShare() bool { return u == Share || u == SharePerYear }

// IsMoney reports whether a change of currency scales this unit.
func (u Unit) IsMoney() bool { return u == Money || u == MoneyPerTime || u == MoneyPerTimeSquared }

// Units are the words for a scenario's time and money. Every time in a scenario is in the one
// unit: ParseTime reads one that is given in another, and Scenario.ConvertTime changes the unit.
type Units struct {
	Time     string  // hour, day, week, month, year, or any other word
	PerYear  float64 // how many of another word make a year
	Currency string
}

var perYear = map[string]float64{"hour": 8766, "day": 365.25, "week": 365.25 / 7, "month": 12, "year": 1}

// Calendar returns hour, day, week, month or year if the time unit is one, in any case or in the
// plural, and otherwise "".
func (u Units) Calendar() string {
	word := strings.TrimSuffix(strings.ToLower(strings.TrimSpace(u.Time)), "s")
	if perYear[word] > 0 {
		return word
	}
	return ""
}

// Year returns how many time units make a year, or 0 if the scenario does not say.
func (u Units) Year() float64 {
	word := u.Calendar()
	if word != "" {
		return perYear[word]
	}
	return u.PerYear
}

// Name spells a unit: "day", "R$/day".
func (u Units) Name(unit Unit) string {
	time := u.Calendar()
	if time == "" {
		time = u.Time
	}
	if time == "" {
		time = "time unit"
	}
	switch unit {
	case SharePerYear:
		return "/year"
	case Time:
		return time
	case Money:
		return u.Currency
	case MoneyPerTime:
		return u.Currency + "/" + time
	case PerTime:
		return "/" + time
	case MoneyPerTimeSquared:
		return u.Currency + "/" + time + "²"
	}
	return ""
}

func (u *Units) describe(f *form) {
	if !f.reaches("units") {
		return
	}
	f.text(&u.Time, Field{Key: "units.time", Label: "Time unit", Blank: "none", Optional: true,
		Help: "hour, day, week, month, year, or a word such as km: the unit of every time."})
	f.number(&u.PerYear, Field{Key: "units.per_year", Label: "Units a year", Range: positive, Blank: "none",
		Optional: true,
		Hidden:   u.Calendar() != "" && u.PerYear == 0,
		Help:     "How many of your own time unit (km, cycle) make a year."})
	f.text(&u.Currency, Field{Key: "units.currency", Label: "Currency", Blank: "none", Optional: true,
		Help: "The sign or code shown beside amounts of money."})
}

func (u Units) check() error {
	word := u.Calendar()
	if word != "" && u.PerYear != 0 && math.Abs(u.PerYear/u.Year()-1) > 1e-3 {
		return Errorf("units.per_year", "found %s, but a year is %.6g %ss; leave this out, "+
			"or name the unit otherwise, such as \"running %s\"",
			Number(u.PerYear), u.Year(), word, word)
	}
	return nil
}
