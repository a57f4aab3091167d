package charts

import (
	"fmt"
	"math"

	"overhaul/ui/internal/report"
)

// Shares returns a bar for each part of a cost, with its share of the whole. It leaves out the parts that
// are next to nothing.
func Shares(parts []report.Bar, write func(float64) string) *report.Bars {
	total := 0.0
	for _, part := range parts {
		total += part.Value
	}
	bars := &report.Bars{}
	for _, part := range parts {
		if math.Abs(part.Value) <= 1e-6*total {
			continue
		}
		part.Text = report.Number(part.Value)
		if total > 0 {
			part.Text += fmt.Sprintf(" %5s%%", report.Fixed(100*part.Value/total, 1))
		}
		part.Reading.Text = part.Name + ": " + write(part.Value)
		bars.Bars = append(bars.Bars, part)
	}
	return bars
}
