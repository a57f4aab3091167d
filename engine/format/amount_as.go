package format

import (
	"unicode"
	"unicode/utf8"

	"overhaul/model"
)

// AmountAs is Amount with another way to write the number.
func AmountAs(u model.Units, x float64, number func(float64) string) string {
	last, _ := utf8.DecodeLastRuneInString(u.Currency)
	switch {
	case u.Currency == "":
		return number(x)
	case !unicode.Is(unicode.Sc, last):
		return number(x) + " " + u.Currency
	case x < 0:
		return "-" + u.Currency + number(-x)
	}
	return u.Currency + number(x)
}
