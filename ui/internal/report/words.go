package report

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"overhaul/model"
)

// Number writes x to four significant digits, or to the unit if it has more: 38.02, 5,000, 1.2e-07.
func Number(x float64) string { return Digits(x, 4) }

// Digits is Number with another count of significant digits. What is not finite reads "n/a".
func Digits(x float64, digits int) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return "n/a"
	case x == 0:
		return "0"
	case size < 1e-4 || size >= 1e12:
		return strconv.FormatFloat(x, 'g', digits, 64)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64) // 9.9996 has two whole digits
	return Fixed(x, max(0, digits-1-int(math.Floor(math.Log10(math.Abs(rounded))+1e-12))))
}

// Short is Number without zeros at the end of its decimals.
func Short(x float64) string { return trimmed(Number(x)) }

func trimmed(text string) string {
	if strings.Contains(text, ".") && !strings.Contains(text, "e") {
		return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// Fixed writes x with a number of decimals, and commas between thousands.
func Fixed(x float64, decimals int) string {
	if !(math.Abs(x) < 1e15) {
		return Number(x)
	}
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	return grouped(text)
}

// Tidy drops the rounding error of decimal arithmetic: 0.1·3 is 0.3.
func Tidy(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 13, 64), 64)
	return x
}

// Exact writes all the digits of x, with commas between thousands.
func Exact(x float64) string {
	text := model.Number(x).String()
	if strings.Contains(text, "e") {
		return text
	}
	return grouped(text)
}

func grouped(text string) string {
	end := strings.IndexByte(text+".", '.')
	for at := end - 3; at > 0 && text[at-1] != '-'; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}

// Percent writes a share with one decimal, or with more where that would read as 0% or 100%.
func Percent(share float64) string {
	switch size := math.Abs(share); {
	case math.IsNaN(share) || math.IsInf(share, 0):
		return Number(share)
	case size > 0 && size < 0.001:
		return Digits(100*share, 2) + "%"
	case share > 0.999 && share < 1:
		return Fixed(100*share, min(12, int(-math.Log10(1-share)))) + "%"
	}
	return Fixed(100*share, 1) + "%"
}

// Ordinal writes 1st, 2nd, 11th.
func Ordinal(n int) string {
	suffix := "th"
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		suffix = [...]string{"st", "nd", "rd"}[last-1]
	}
	return strconv.Itoa(n) + suffix
}

// Count writes a number of things: 1 cycle, 1,200 cycles.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Fixed(float64(n), 0) + " " + noun + "s"
}

// Units writes amounts in a scenario's time and money.
type Units struct{ model.Units }

// Times is the time unit in the plural. A word of the user's own, such as km, stays as it is.
func (u Units) Times() string {
	if u.Calendar() != "" || u.Time == "" {
		return u.Name(model.Time) + "s"
	}
	return u.Time
}

// Over spells a unit for the head of a column: days, $/day.
func (u Units) Over(unit model.Unit) string {
	if unit == model.Time && u.Time != "" {
		return u.Times()
	}
	return u.Name(unit)
}

// Beside spells the unit that follows a field's value: 200 days, 1 day.
func (u Units) Beside(f model.Field) string {
	if x, _ := f.Value().(model.Number); x == 1 {
		return u.Name(f.Unit)
	}
	return u.Over(f.Unit)
}

// Span writes a length of time: 152 days.
func (u Units) Span(t float64) string {
	text := trimmed(Digits(t, 3))
	if text == "1" {
		return "1 " + u.Name(model.Time)
	}
	return text + " " + u.Times()
}

// Amount writes money: $5,000, R$38.02, 5,000 EUR.
func (u Units) Amount(x float64) string {
	sign := []rune(u.Currency)
	switch {
	case len(sign) == 0:
		return Number(x)
	case !unicode.Is(unicode.Sc, sign[len(sign)-1]):
		return Number(x) + " " + u.Currency
	case x < 0:
		return "-" + u.Currency + Number(-x)
	}
	return u.Currency + Number(x)
}

// Rate writes money per time: $38.02 per day.
func (u Units) Rate(x float64) string { return u.Amount(x) + " per " + u.Name(model.Time) }

// RateName names the unit of a Rate for an axis or a column: "$ per day".
func (u Units) RateName() string { return strings.TrimSpace(u.Currency + " per " + u.Name(model.Time)) }

// Titled puts the unit of a Rate after a name: "Cost per day", "Cost, $ per day".
func (u Units) Titled(name string) string {
	if u.Currency != "" {
		name += ","
	}
	return name + " " + u.RateName()
}

// Clean makes text safe for a terminal, on one line: controls become spaces, and the invisible marks
// that reorder or hide text go.
func Clean(text string) string { return clean(text, false) }

// Spelt is Clean for a file or a page. It keeps the joiners and selectors that are part of a
// name's spelling, as in Persian or in an emoji.
func Spelt(text string) string { return clean(text, true) }

// IsJoiner reports whether a character is one of the invisible ones that Spelt keeps and Clean drops.
func IsJoiner(r rune) bool { return unicode.In(r, unicode.Join_Control, unicode.Variation_Selector) }

func clean(text string, joiners bool) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r < 0x7f, joiners && IsJoiner(r):
			return r
		case unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp):
			return ' '
		case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
			return -1
		}
		return r
	}, text)
}
