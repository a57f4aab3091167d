package sequential

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
	"overhaul/ui/internal/study/phrase"
)

// surface is the expected total cost (ETC) over two choices: the stop that ends every cycle, and the number
// of cycles N. A free plan has no such stop, so it is set at its mean Rs among the plans with one threshold.
type surface struct {
	reporter
	scale stopScale
	axis  report.Axis
	xs    []float64          // the stops at which the cost is computed, on that axis
	rates func() [][]float64 // [N-1][index into xs]
}

// stopScale is what the axis of stops measures.
type stopScale int

const (
	byReliability stopScale = iota // the threshold Rs
	byFailures                     // F = -ln Rs on a log scale, where Rs is too near to 0 or 1
	byInterval                     // the interval T
)

func newSurface(s reporter) *surface {
	f := &surface{reporter: s}
	if s.isTimed() {
		shortest, longest := s.rangeToShow(sequential.Plan.MeanInterval)
		f.scale = byInterval
		f.axis, f.xs = charts.IntervalAxis(s.units, shortest, longest)
	} else {
		f.scale, f.axis, f.xs = thresholdAxis(s.rangeToShow(meanFailures))
	}
	if s.Solved.Window > 0 { // each point is a recursion of its own
		f.xs = everyFourth(f.xs)
	}
	f.rates = sync.OnceValue(f.computeRates)
	return f
}

// isTimed reports whether the axis of stops is the interval. It is also so where a threshold cannot tell the
// plans apart: they end before any failure can come, or so many units never fail that few thresholds are reached.
func (s reporter) isTimed() bool {
	plan := s.Solved.Plan
	switch {
	case plan.RunsToFailure():
		return s.Study.Policy.Rule == model.Periodic || !math.IsInf(plan.Cycles[0].Failures, 1)
	case plan.Stop.Interval > 0:
		return true
	}
	return meanFailures(plan) < 1e-6 && len(distribution.Thresholds(s.Solved.Unit.Life())) > 0
}

func everyFourth(xs []float64) (kept []float64) {
	for i := 0; i < len(xs); i += 4 {
		kept = append(kept, xs[i])
	}
	return kept
}

// rangeToShow returns the least and the greatest size of a cycle in the plan and in the optimum. A plan
// with no stop stands for cycles that end when a quarter, and when nearly all, of the units that fail have done so.
func (s reporter) rangeToShow(size func(sequential.Plan) float64) (least, greatest float64) {
	var sizes []float64
	for _, plan := range [...]sequential.Plan{s.Solved.Plan, s.Solved.Optimum} {
		if plan.RunsToFailure() {
			for _, share := range [...]float64{0.25, 1 - 1e-9} {
				age := distribution.FailureQuantile(s.Solved.Unit.Life(), share)
				stop := sequential.Stop{Interval: max(1e-290, min(age, 1e290))}
				sizes = append(sizes, max(1e-290, size(s.Solved.Unit.Plan(stop, 1))))
			}
		} else {
			sizes = append(sizes, max(1e-290, size(plan)))
		}
	}
	return slices.Min(sizes), slices.Max(sizes)
}

// thresholdAxis takes in the cycles with the fewest and the most expected failures.
func thresholdAxis(fewest, most float64) (stopScale, report.Axis, []float64) {
	if !(most < 3.5 && most > 1e-7) {
		from, to := math.Floor(math.Log10(fewest)-0.5), math.Ceil(math.Log10(most)+0.5)
		axis, xs := charts.LogAxis("Failures a cycle, -ln Rs", from, to)
		return byFailures, axis, xs
	}
	// The window and its steps are round, so that the cursor fixes round thresholds.
	const points = 200
	width := min(1, report.RoundStep(-1.6*math.Expm1(-most)))
	var xs []float64
	for k := points; k > 0; k-- {
		threshold := math.Round((1-width*float64(k)/points)*1e12) / 1e12
		if threshold > 0 {
			xs = append(xs, threshold)
		}
	}
	return byReliability, report.Axis{Name: "Reliability threshold Rs", Min: 1 - width, Max: 1, Percent: true}, xs
}

func meanFailures(plan sequential.Plan) (mean float64) {
	if plan.Stop.Failures > 0 {
		return plan.Stop.Failures
	}
	for _, c := range plan.Cycles {
		mean += c.Failures / float64(len(plan.Cycles))
	}
	return mean
}

func (f *surface) computeRates() [][]float64 {
	column := make([]float64, f.Solved.Unit.MaxCycles())
	if f.Solved.Window > 0 {
		column = column[:f.cyclesShown()]
	}
	rates := make([][]float64, len(column))
	for n := range rates {
		rates[n] = make([]float64, len(f.xs))
	}
	for i, x := range f.xs {
		f.Solved.Unit.CostRatesWithWindow(f.stopAt(x), f.Solved.Window, column)
		for n, rate := range column {
			rates[n][i] = rate
		}
	}
	return rates
}

// stopAt is the stop at a position on the axis.
func (f *surface) stopAt(x float64) sequential.Stop {
	switch f.scale {
	case byInterval:
		return sequential.Stop{Interval: x}
	case byFailures:
		return sequential.Stop{Failures: x}
	}
	return sequential.Stop{Failures: -math.Log(x)}
}

// position is where a plan lies on the axis.
func (f *surface) position(plan sequential.Plan) float64 {
	switch f.scale {
	case byInterval:
		return plan.MeanInterval()
	case byFailures:
		return meanFailures(plan)
	}
	return plan.MeanReliability()
}

func (f *surface) positionName(x float64) string {
	switch f.scale {
	case byInterval:
		return "T=" + report.Short(x)
	case byFailures:
		return "F=" + report.Digits(x, 3)
	}
	return "Rs=" + report.Percent(x)
}

// read describes the policy of n cycles at a position, and offers to fix it.
func (f *surface) read(x float64, n int, rate float64) report.Reading {
	cost := phrase.RateAndExcess(f.units, rate, f.Solved.Optimum.CostRate)
	reading := report.Reading{Text: fmt.Sprintf("%s N=%d: %s", f.positionName(x), n, cost)}
	threshold := x
	if f.scale == byFailures {
		threshold = math.Exp(-x)
	}
	switch {
	case math.IsInf(rate, 0): // it cannot be priced
	case f.scale == byInterval:
		reading.Set = policySettings(model.Periodic, 0, x, n)
	case threshold > 1e-300 && threshold < 1:
		reading.Set = policySettings(model.Threshold, threshold, 0, n)
	}
	if reading.Set != nil && f.Solved.Window > 0 {
		reading.Set = append(reading.Set, windowSetting(f.Solved.Window))
	}
	return reading
}
