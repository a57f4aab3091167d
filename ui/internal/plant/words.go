package plant

import (
	"fmt"
	"math"
	"strings"

	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

const none = "–"

func shown(x records.Optional, write func(float64) string) string {
	if !x.Known {
		return none
	}
	return write(x.Value)
}

func tenths(x float64) string { return report.Fixed(x, 1) }

// chance does not spell out the nines of what is all but sure, which no fit could vouch for.
func chance(x float64) string {
	switch {
	case x > 0.9995:
		return ">99.9%"
	case x < 0.0005:
		return "<0.1%"
	}
	return report.Fixed(100*x, 1) + "%"
}

// money writes whole amounts, unless they are small.
func money(x float64) string {
	if math.Abs(x) >= 100 || x == math.Round(x) {
		return report.Fixed(x, 0)
	}
	return report.Fixed(x, 2)
}

func amount(units report.Units, x float64) string {
	return units.AmountWith(x, money)
}

// sentence ends with a full stop, unless it asks something.
func sentence(pattern string, args ...any) string {
	text := fmt.Sprintf(pattern, args...)
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}
