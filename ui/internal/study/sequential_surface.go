package study

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"sync"

	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

const surfacePoints = 200

// surface is the ETC over the threshold and the number of cycles.
type surface struct {
	*sequentialSolution
	axis  report.Axis // Rs, or on a log scale F = -ln Rs
	xs    []float64
	rates func() [][]float64 // [N-1][point]
}

func newSurface(s *sequentialSolution) *surface {
	chosen, best := s.solved.Plan.Cycles[0].Failures, s.solved.Optimum.Cycles[0].Failures
	fewest, most := min(chosen, best), max(chosen, best)
	f := &surface{sequentialSolution: s}
	if most < 3.5 && most > 1e-7 {
		// The window and its steps are round, so that the cursor fixes round thresholds.
		span := min(1, report.RoundStep(-1.6*math.Expm1(-most)))
		f.axis = report.Axis{Name: "Reliability threshold Rs", Min: 1 - span, Max: 1, Percent: true}
		for k := surfacePoints; k > 0; k-- {
			if rs := math.Round((1-span*float64(k)/surfacePoints)*1e12) / 1e12; rs > 0 {
				f.xs = append(f.xs, rs)
			}
		}
	} else {
		// Rs is squeezed against 0 or 1.
		from, to := math.Floor(math.Log10(fewest)-0.5), math.Ceil(math.Log10(most)+0.5)
		f.axis = report.Axis{Name: "Failures a cycle, -ln Rs", Min: math.Pow(10, from), Max: math.Pow(10, to), Log: true}
		f.xs = sample(spaced(from, to, surfacePoints), func(x float64) float64 { return math.Pow(10, x) })
	}
	f.rates = sync.OnceValue(f.costAll)
	return f
}

func (f *surface) costAll() [][]float64 {
	column := make([]float64, f.solved.Unit.MaxCycles())
	rates := make([][]float64, len(column))
	for n := range rates {
		rates[n] = make([]float64, len(f.xs))
	}
	for i, x := range f.xs {
		f.solved.Unit.CostRates(f.failures(x), column)
		for n, rate := range column {
			rates[n][i] = rate
		}
	}
	return rates
}

func (f *surface) failures(x float64) float64 {
	if f.axis.Log {
		return x
	}
	return -math.Log(x)
}

func (f *surface) position(plan sequential.Plan) float64 {
	if f.axis.Log {
		return plan.Cycles[0].Failures
	}
	return plan.Cycles[0].Reliability()
}

func (f *surface) positionName(x float64) string {
	if f.axis.Log {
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
	if rs > 1e-300 && rs < 1 && !math.IsInf(rate, 0) {
		reading.Set = []model.Setting{{Key: "policy.reliability", Value: model.Number(rs)}, {Key: "policy.cycles", Value: model.Number(n)}}
	}
	return reading
}

// marks shows the optimum, and the user's policy if that is another.
func (f *surface) marks(at func(sequential.Plan) (x, y float64)) []report.Mark {
	x, y := at(f.solved.Optimum)
	marks := []report.Mark{{Name: "best", X: x, Y: y, Kind: report.Best}}
	if f.fixed() {
		x, y = at(f.solved.Plan)
		marks = append(marks, report.Mark{Name: "yours", X: x, Y: y, Kind: report.Chosen})
	}
	return marks
}

func (f *surface) costAxis(series []report.Series) report.Axis {
	return valley(f.units.Titled("ETC"), series, f.solved.CostRate)
}

func (f *surface) byThreshold() report.Panel {
	rates, n := f.rates(), len(f.solved.Cycles)
	counts := []int{1, (n + 1) / 2, n, 2 * n, len(f.solved.Optimum.Cycles), max(3, n)}
	slices.Sort(counts)
	counts = slices.DeleteFunc(slices.Compact(counts), func(count int) bool { return count > len(rates) })
	chart := &report.Chart{X: f.axis}
	for _, count := range counts {
		chart.Series = append(chart.Series, report.Series{Name: "N=" + strconv.Itoa(count), X: f.xs, Y: rates[count-1], Role: mainIf(count == n)})
	}
	chart.Y = f.costAxis(chart.Series)
	chart.Marks = f.marks(func(p sequential.Plan) (x, y float64) { return f.position(p), p.CostRate })
	chart.Read = func(series, i int) report.Reading { return f.read(f.xs[i], counts[series], chart.Series[series].Y[i]) }
	return report.Panel{Title: "Expected total cost (ETC) by threshold", Block: chart}
}

func mainIf(main bool) report.Role {
	if main {
		return report.Main
	}
	return report.Plain
}

func (f *surface) byCycles() report.Panel {
	own, best := f.position(f.solved.Plan), f.position(f.solved.Optimum)
	positions := []float64{own}
	if own != best {
		positions = append(positions, best)
	}
	for _, i := range [...]int{len(f.xs) / 5, len(f.xs) * 4 / 5} {
		positions = append(positions, f.xs[i])
	}
	most := min(f.solved.Unit.MaxCycles(), max(10, 3*len(f.solved.Cycles), 2*len(f.solved.Optimum.Cycles)))
	chart := &report.Chart{X: report.Axis{Name: "Cycles in a life N", Whole: true}}
	for i, x := range positions {
		rates := make([]float64, most)
		f.solved.Unit.CostRates(f.failures(x), rates)
		chart.Series = append(chart.Series, report.Series{Name: f.positionName(x), X: spaced(1, float64(most), most), Y: rates, Role: mainIf(i == 0)})
	}
	chart.Y = f.costAxis(chart.Series)
	chart.Marks = f.marks(func(p sequential.Plan) (x, y float64) { return float64(len(p.Cycles)), p.CostRate })
	chart.Read = func(series, i int) report.Reading { return f.read(positions[series], i+1, chart.Series[series].Y[i]) }
	return report.Panel{Title: "Expected total cost (ETC) by cycles", Block: chart}
}

func (f *surface) heat() report.Panel {
	rates := f.rates()
	heat := &report.Heat{
		X: f.axis, Y: report.Axis{Name: "Cycles N", Whole: true}, Legend: "Over best:",
		Xs: f.xs, Ys: spaced(1, float64(len(rates)), len(rates)), Z: rates,
		Marks: f.marks(func(p sequential.Plan) (x, y float64) { return f.position(p), float64(len(p.Cycles)) }),
		Read:  func(x, y int) report.Reading { return f.read(f.xs[x], y+1, rates[y][x]) },
	}
	for _, percent := range [...]float64{1, 5, 15, 40, 100} {
		heat.Bands = append(heat.Bands, report.Band{Name: "≤" + report.Short(percent) + "%", Limit: f.solved.Optimum.CostRate * (1 + percent/100)})
	}
	heat.Bands = append(heat.Bands, report.Band{Name: "more"})
	return report.Panel{Title: "Cost surface", Block: heat}
}
