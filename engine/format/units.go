package format

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"overhaul/model"
)

// Times is the time unit in the plural. A word of the user's own, such as km, stays as it is.
func Times(u model.Units) string {
	if u.Calendar() != "" || u.Time == "" {
		return u.Name(model.Time) + "s"
	}
	return u.Time
}

// Span writes a length of time: 152 days.
func Span(u model.Units, t float64) string {
	text := trimZeros(Digits(t, 3))
	if text == "1" {
		return "1 " + u.Name(model.Time)
	}
	return text + " " + Times(u)
}

// Amount writes money: $5,000, R$38.02, 5,000 EUR.
func Amount(u model.Units, x float64) string { return AmountWith(u, x, Number) }

// AmountWith is Amount with the digits written by a given function, such as Short.
func AmountWith(u model.Units, x float64, write func(float64) string) string {
	last, _ := utf8.DecodeLastRuneInString(u.Currency)
	switch {
	case u.Currency == "":
		return write(x)
	case !unicode.Is(unicode.Sc, last):
		return write(x) + " " + u.Currency
	case x < 0:
		return "-" + u.Currency + write(-x)
	}
	return u.Currency + write(x)
}

// Rate writes money per time: $38.02 per day.
func Rate(u model.Units, x float64) string { return Amount(u, x) + " per " + u.Name(model.Time) }

// RateName names the unit of a Rate for an axis or a column: "$ per day".
func RateName(u model.Units) string {
	return strings.TrimSpace(u.Currency + " per " + u.Name(model.Time))
}

// FirstFew lists up to six names, and counts the rest.
func FirstFew(names []string) string {
	const few = 6
	if len(names) > few {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:few], ", "), len(names)-few)
	}
	return strings.Join(names, ", ")
}
