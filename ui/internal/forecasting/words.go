package forecasting

import (
	"strings"
	"unicode/utf8"

	"overhaul/ui/internal/report"
)

// measured writes a value with its unit, if it has one.
func measured(value float64, unit string) string {
	return strings.TrimSpace(report.Short(value) + " " + unit)
}

// some names the first few of many.
func some(names []string) string {
	const shown = 3
	if len(names) <= shown+1 {
		return strings.Join(names, ", ")
	}
	return strings.Join(names[:shown], ", ") + " and " + report.Count(len(names)-shown, "other")
}

// agree picks the form of a word for a count.
func agree(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// listOf converts each item. The list is never nil, so it is never null in JSON.
func listOf[From, To any](items []From, convert func(From) To) []To {
	list := make([]To, 0, len(items))
	for _, item := range items {
		list = append(list, convert(item))
	}
	return list
}

// chance does not spell out the nines of what is all but sure, which no forecast could vouch for.
func chance(x float64) string {
	switch {
	case x > 0.99:
		return "over 99%"
	case x < 0.01:
		return "under 1%"
	}
	return report.Fixed(100*x, 0) + "%"
}

// capitalised starts a word with a capital.
func capitalised(word string) string {
	_, size := utf8.DecodeRuneInString(word)
	return strings.ToUpper(word[:size]) + word[size:]
}
