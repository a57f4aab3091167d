package forecasting

import (
	"strings"

	"overhaul/ui/internal/report"
)

// measured writes a value with its unit, if it has one.
func measured(value float64, unit string) string {
	return strings.TrimSpace(report.Short(value) + " " + unit)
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
