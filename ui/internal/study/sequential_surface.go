package study

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

const surfacePoints = 200

// surface is the ETC over the stop that ends every cycle, and the number of cycles. A free plan has no such
// stop, so it is set at its mean Rs among the plans with one threshold.
type surface struct {
	*sequentialSolution
	timed bool        // the stop is an interval
	axis  report.Axis // T; or Rs; or on a log scale F = -ln Rs
	xs    []float64
	rates func() [][]float64 // [N-1][point]
}

func newSurface(s *sequentialSolution) *surface {
	f := &surface{sequentialSolution: s, timed: s.solved.Stop.Interval > 0}
	if s.solved.Endless() {
		f.timed = s.study.Policy.Rule == model.Periodic
	}
	size := meanFailures
	if f.timed {
		size = meanInterval
	}
	var sizes []float64
	for _, plan := range [...]sequential.Plan{s.solved.Plan, s.solved.Optimum} {
		if plan.Endless() {
			unit := s.solved.Unit
			sizes = append(sizes, size(unit.Plan(sequential.Stop{Failures: 0.3}, 1)), size(unit.Plan(sequential.Stop{Failures: 30}, 1)))
		} else {
			sizes = append(sizes, max(1e-290, size(plan)))
		}
	}
	switch fewest, most := slices.Min(sizes), slices.Max(sizes); {
	case f.timed:
		f.axis, f.xs = intervalAxis(s.units, fewest, most)
	case most < 3.5 && most > 1e-7:
		// The window and its steps are round, so that the cursor fixes round thresholds.
		span := min(1, report.RoundStep(-1.6*math.Expm1(-most)))
		f.axis = report.Axis{Name: "Reliability threshold Rs", Min: 1 - span, Max: 1, Percent: true}
		for k := surfacePoints; k > 0; k-- {
			if rs := math.Round((1-span*float64(k)/surfacePoints)*1e12) / 1e12; rs > 0 {
				f.xs = append(f.xs, rs)
			}
		}
	default:
		// Rs is squeezed against 0 or 1.
		from, to := math.Floor(math.Log10(fewest)-0.5), math.Ceil(math.Log10(most)+0.5)
		f.axis = report.Axis{Name: "Failures a cycle, -ln Rs", Min: math.Pow(10, from), Max: math.Pow(10, to), Log: true}
		f.xs = sample(spaced(from, to, surfacePoints), func(x float64) float64 { return math.Pow(10, x) })
	}
	f.rates = sync.OnceValue(f.costAll)
	return f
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

func (f *surface) costAll() [][]float64 {
	column := make([]float64, f.solved.Unit.MaxCycles())
	rates := make([][]float64, len(column))
	for n := range rates {
		rates[n] = make([]float64, len(f.xs))
	}
	for i, x := range f.xs {
		f.solved.Unit.CostRates(f.stop(x), column)
		for n, rate := range column {
			rates[n][i] = rate
		}
	}
	return rates
}

func (f *surface) stop(x float64) sequential.Stop {
	switch {
	case f.timed:
		return sequential.Stop{Interval: x}
	case f.axis.Log:
		return sequential.Stop{Failures: x}
	}
	return sequential.Stop{Failures: -math.Log(x)}
}

func (f *surface) position(plan sequential.Plan) float64 {
	switch {
	case f.timed:
		return meanInterval(plan)
	case f.axis.Log:
		return meanFailures(plan)
	}
	return meanReliability(plan)
}

func (f *surface) positionName(x float64) string {
	switch {
	case f.timed:
		return "T=" + report.Short(x)
	case f.axis.Log:
		return "F=" + report.Digits(x, 3)
	}
	return "Rs=" + report.Percent(x)
}

// read describes one policy, and offers to fix it.
func (f *surface) read(x float64, n int, rate float64) report.Reading {
	reading := report.Reading{Text: fmt.Sprintf("%s N=%d: %s, %s", f.positionName(x), n, f.units.Rate(rate), excess(rate, f.solved.Optimum.CostRate, f.units.Amount))}
	rs := x
	if f.axis.Log {
		rs = math.Exp(-x)
	}
	switch {
	case math.IsInf(rate, 0):
	case f.timed:
		reading.Set = policySettings(model.Periodic, 0, x, n)
	case rs > 1e-300 && rs < 1:
		reading.Set = policySettings(model.Threshold, rs, 0, n)
	}
	return reading
}

// marks shows the optimum, and the user's policy if that is another. An endless plan has no place.
func (s *sequentialSolution) marks(at func(sequential.Plan) (x, y float64)) (marks []report.Mark) {
	if x, y := at(s.solved.Optimum); !s.solved.Optimum.Endless() {
		marks = append(marks, report.Mark{Name: "best", X: x, Y: y, Kind: report.Best})
	}
	if x, y := at(s.solved.Plan); s.fixed() && !s.solved.Endless() {
		marks = append(marks, report.Mark{Name: "yours", X: x, Y: y, Kind: report.Chosen})
	}
	return marks
}
