package whatif

import (
	"fmt"
	"math"

	"overhaul/engine/whatif"
	"overhaul/ui/internal/report"
)

// histogram bins a sample of some things, such as "draws", at round values. The last thousandth at either
// end joins the outer bins.
func histogram(sample *whatif.Spread, x report.Axis, things string) *report.Chart {
	low, high := sample.Quantile(0.001), sample.Quantile(0.999)
	width := report.RoundStep(max((high-low)/36, 1e-6*math.Abs(high)))
	first := math.Floor(low / width)
	count := max(2, int(math.Floor(high/width)-first)+1)
	bins := report.Series{Y: make([]float64, count), Shape: report.Columns, Role: report.Main}
	for i := range count {
		bins.X = append(bins.X, (first+float64(i)+0.5)*width)
	}
	for _, value := range sample.Sorted {
		bin := max(0, min(math.Floor(value/width)-first, float64(count-1)))
		bins.Y[int(bin)] += 1 / float64(len(sample.Sorted))
	}
	return &report.Chart{
		X:      x,
		Y:      report.Axis{Name: "Share of " + things, Percent: true, Zero: true},
		Series: []report.Series{bins},
		Read: func(_, i int) report.Reading {
			from, to := x.Text(bins.X[i]-width/2), x.Text(bins.X[i]+width/2)
			return report.Reading{Text: fmt.Sprintf("%s to %s: %s of %s", from, to, report.Percent(bins.Y[i]), things)}
		},
	}
}
