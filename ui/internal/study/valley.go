package study

import (
	"math"
	"slices"

	"overhaul/ui/internal/report"
)

// valley returns a cost axis that shows the floor of the curves and not their walls, and takes in a
// chosen cost. Its ends are round, so that it holds still while the curves move.
func valley(name string, series []report.Series, chosen float64) report.Axis {
	low, high := chosen, chosen
	for _, s := range series {
		for _, y := range s.Y {
			if !math.IsNaN(y) && !math.IsInf(y, 0) {
				low, high = min(low, y), max(high, y)
			}
		}
	}
	high = min(high, max(low+math.Abs(low)/2, chosen+(chosen-low)/5))
	if high-low <= 1e-9*math.Abs(low) {
		return report.Axis{Name: name}
	}
	step := report.RoundStep((high - low) / 6)
	axis := report.Axis{Name: name, Min: step * math.Floor(low/step-0.2), Max: step * math.Ceil(high/step)}
	if low >= 0 {
		axis.Min = max(0, axis.Min)
	}
	return axis
}

// excess says how a cost stands against the least.
func excess(cost, least float64, write func(float64) string) string {
	switch extra := cost - least; {
	case math.IsNaN(extra) || math.IsInf(extra, 0):
		return "too dear to count"
	case math.Abs(extra) <= 1e-9*math.Abs(least):
		return "the optimum"
	case math.Abs(extra) <= 5e-5*math.Abs(least):
		return "as cheap as the optimum"
	case extra < 0:
		return write(-extra) + " less, beyond the search"
	case extra > 1e6*math.Abs(least):
		return write(extra) + " over the optimum"
	default:
		return write(extra) + " (" + report.Percent(extra/math.Abs(least)) + ") over the optimum"
	}
}

// sample evaluates f at each x.
func sample(xs []float64, f func(float64) float64) []float64 {
	ys := make([]float64, len(xs))
	for i, x := range xs {
		ys[i] = f(x)
	}
	return ys
}

// spaced returns n evenly spaced values, both ends included.
func spaced(from, to float64, n int) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = from + (to-from)*float64(i)/float64(max(1, n-1))
	}
	return xs
}

// shares returns a bar for each part of a cost, with its share of the whole. Parts that are next to nothing are left out.
func shares(parts []report.Bar, write func(float64) string) *report.Bars {
	total, bars := 0.0, &report.Bars{}
	for _, part := range parts {
		total += part.Value
	}
	parts = slices.DeleteFunc(parts, func(part report.Bar) bool { return math.Abs(part.Value) <= 1e-6*total })
	for _, part := range parts {
		part.Text = report.Number(part.Value)
		if total > 0 {
			share := report.Fixed(100*part.Value/total, 1) + "%"
			part.Text += "      "[min(6, len(share)):] + " " + share
		}
		part.Reading.Text = part.Name + ": " + write(part.Value)
		bars.Bars = append(bars.Bars, part)
	}
	return bars
}
