package sequential

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"overhaul/engine/sequential"
	"overhaul/model"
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
	timed := s.Solved.Stop.Interval > 0
	if s.Solved.RunsToFailure() {
		timed = s.Study.Policy.Rule == model.Periodic
	}
	if timed {
		shortest, longest := s.rangeToShow(sequential.Plan.MeanInterval)
		f.scale = byInterval
		f.axis, f.xs = charts.IntervalAxis(s.units, shortest, longest)
	} else {
		f.scale, f.axis, f.xs = thresholdAxis(s.rangeToShow(meanFailures))
	}
	f.rates = sync.OnceValue(f.computeRates)
	return f
}

// rangeToShow returns the least and the greatest size of a cycle in the plan and in the optimum. A plan
// with no stop stands for cycles of 0.3 to 30 expected failures.
func (s reporter) rangeToShow(size func(sequential.Plan) float64) (least, greatest float64) {
	var sizes []float64
	for _, plan := range [...]sequential.Plan{s.Solved.Plan, s.Solved.Optimum} {
		if plan.RunsToFailure() {
			short := s.Solved.Unit.Plan(sequential.Stop{Failures: 0.3}, 1)
			long := s.Solved.Unit.Plan(sequential.Stop{Failures: 30}, 1)
			sizes = append(sizes, size(short), size(long))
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
	rates := make([][]float64, len(column))
	for n := range rates {
		rates[n] = make([]float64, len(f.xs))
	}
	for i, x := range f.xs {
		f.Solved.Unit.CostRates(f.stopAt(x), column)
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
	return reading
}
