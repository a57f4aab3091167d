package report

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"overhaul/engine/format"
)

// The engines' warnings hold numbers too, so package format writes them for both.

// Number writes x to four significant digits, or to the unit if it has more: 38.02, 5,000, 1.2e-07.
func Number(x float64) string { return format.Number(x) }

// Digits is Number with another count of significant digits. What is not finite reads "n/a".
func Digits(x float64, digits int) string { return format.Digits(x, digits) }

// Short is Number without zeros at the end of its decimals.
func Short(x float64) string { return format.Short(x) }

// Fixed writes x with a number of decimals, and commas between thousands.
func Fixed(x float64, decimals int) string { return format.Fixed(x, decimals) }

// Exact writes all the digits of x, with commas between thousands.
func Exact(x float64) string { return format.Exact(x) }

// Percent writes a share with one decimal, or with more where that would read as 0% or 100%.
func Percent(share float64) string { return format.Percent(share) }

// Significant rounds x to a number of significant digits.
func Significant(x float64, digits int) float64 { return format.Significant(x, digits) }

// Tidy drops the rounding error of decimal arithmetic: 0.1·3 is 0.3.
func Tidy(x float64) float64 { return Significant(x, 14) }

// Ordinal writes 1st, 2nd, 11th.
func Ordinal(n int) string {
	suffix := "th"
	last := n % 10
	if last >= 1 && last <= 3 && n%100/10 != 1 {
		suffix = [...]string{"st", "nd", "rd"}[last-1]
	}
	return strconv.Itoa(n) + suffix
}

// Count writes a number of things: 1 cycle, 1,200 cycles.
func Count[Number int | float64](n Number, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Fixed(float64(n), 0) + " " + Plural(noun)
}

// Plural is the plural of an English noun: lives, stretches, draws.
func Plural(noun string) string {
	switch {
	case strings.HasSuffix(noun, "fe"):
		return strings.TrimSuffix(noun, "fe") + "ves"
	case strings.HasSuffix(noun, "ch"):
		return noun + "es"
	}
	return noun + "s"
}

// Agree picks the form of a word for a count.
func Agree(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// Capitalised starts a text with a capital letter.
func Capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// JoinAnd joins words as "a, b and c".
func JoinAnd(words []string) string { return join(words, " and ") }

// JoinOr joins words as "a, b or c".
func JoinOr(words []string) string { return join(words, " or ") }

func join(words []string, beforeLast string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + beforeLast + words[last]
}

// Some lists up to four names, and of more the first three: "a, b, c and 2 others".
func Some(names []string) string {
	const shown = 3
	if len(names) <= shown+1 {
		return strings.Join(names, ", ")
	}
	return strings.Join(names[:shown], ", ") + " and " + Count(len(names)-shown, "other")
}

// ListOf converts each item. The list is never nil, so it is never null in JSON.
func ListOf[From, To any](items []From, convert func(From) To) []To {
	list := make([]To, len(items))
	for i, item := range items {
		list[i] = convert(item)
	}
	return list
}

// Finite reports whether x is neither infinite nor NaN.
func Finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
