package sequential

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"overhaul/engine/sequential"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

// costByStop draws the cost against the threshold or the interval, for a few values of N.
func (f *surface) costByStop() report.Panel {
	rates := f.rates()
	n := len(f.Solved.Cycles)
	counts := []int{1, (n + 1) / 2, n, 2 * n, len(f.Solved.Optimum.Cycles), max(3, n)}
	slices.Sort(counts)
	counts = slices.DeleteFunc(slices.Compact(counts), func(count int) bool { return count > len(rates) })
	chart := &report.Chart{X: f.axis}
	for _, count := range counts {
		series := report.Series{Name: "N=" + strconv.Itoa(count), X: f.xs, Y: rates[count-1]}
		series.Role = charts.MainIf(count == n)
		chart.Series = append(chart.Series, series)
	}
	f.addCostAxis(chart)
	chart.Marks = f.marks(func(p sequential.Plan) (x, y float64) { return f.position(p), p.CostRate })
	chart.Read = func(series, i int) report.Reading {
		return f.read(f.xs[i], counts[series], chart.Series[series].Y[i])
	}
	title := "Expected total cost (ETC) by threshold"
	if f.scale == byInterval {
		title = "Expected total cost (ETC) by interval"
	}
	return report.Panel{Title: title, Block: chart, Caption: f.caption()}
}

// costByCycles draws the cost against N, for the plan's stop, the best stop, and one on either side.
func (f *surface) costByCycles() report.Panel {
	var positions []float64
	for _, plan := range [...]sequential.Plan{f.Solved.Plan, f.Solved.Optimum} {
		x := f.position(plan)
		if !plan.RunsToFailure() && !slices.Contains(positions, x) {
			positions = append(positions, x)
		}
	}
	positions = append(positions, f.xs[len(f.xs)/5], f.xs[len(f.xs)*4/5])
	most := f.cyclesShown()
	counts := charts.Spaced(1, float64(most), most)
	chart := &report.Chart{X: cyclesAxis, Marks: f.marks(cyclesAndCost)}
	for i, x := range positions {
		series := report.Series{Name: f.positionName(x), X: counts, Y: make([]float64, most),
			Role: charts.MainIf(i == 0)}
		f.Solved.Unit.CostRatesWithWindow(f.stopAt(x), f.Solved.Window, series.Y)
		chart.Series = append(chart.Series, series)
	}
	f.addCostAxis(chart)
	chart.Read = func(series, i int) report.Reading { return f.read(positions[series], i+1, chart.Series[series].Y[i]) }
	return report.Panel{Title: "Expected total cost (ETC) by cycles", Block: chart}
}

// heatMap draws the whole surface, in bands of cost above the best.
func (f *surface) heatMap() report.Panel {
	rates := f.rates()
	heat := &report.Heat{
		X:      f.axis,
		Y:      report.Axis{Name: "Cycles N", Whole: true},
		Xs:     f.xs,
		Ys:     charts.Spaced(1, float64(len(rates)), len(rates)),
		Z:      rates,
		Legend: "Over best:",
		Marks:  f.marks(func(p sequential.Plan) (x, y float64) { return f.position(p), float64(len(p.Cycles)) }),
		Read:   func(x, y int) report.Reading { return f.read(f.xs[x], y+1, rates[y][x]) },
	}
	least := f.Solved.Optimum.CostRate
	if f.Solved.Optimum.RunsToFailure() {
		least = slices.Min(slices.Concat(rates...))
		heat.Legend = "Over least:"
	}
	for _, percent := range [...]float64{1, 5, 15, 40, 100} {
		band := report.Band{Name: "≤" + report.Short(percent) + "%", Limit: least * (1 + percent/100)}
		heat.Bands = append(heat.Bands, band)
	}
	heat.Bands = append(heat.Bands, report.Band{Name: "more"})
	return report.Panel{Title: "Cost surface", Block: heat, Caption: f.caption()}
}

// addCostAxis also adds the cost of never stopping, where that is the best.
func (f *surface) addCostAxis(chart *report.Chart) {
	shown := f.Solved.CostRate
	if f.Solved.RunsToFailure() { // show the minimum of the curves too, however far above it lies
		shown = max(shown, min(math.MaxFloat64, slices.Min(chart.Series[0].Y)))
	}
	best := f.Solved.Optimum
	if best.RunsToFailure() {
		chart.Series = append(chart.Series, charts.Level("never", chart.Series[0].X, best.CostRate))
	}
	chart.Y = charts.CostAxis(f.units, chart.Series, shown)
}

func (f *surface) caption() string {
	var sentences []string
	switch {
	case !isFree(f.Solved.Plan):
	case f.scale == byInterval:
		sentences = append(sentences, "Plans with one interval, and this plan marked at its mean interval.")
	default:
		sentences = append(sentences, "Plans with one threshold, and this plan marked at its mean Rs.")
	}
	if f.Solved.Window > 0 {
		sentences = append(sentences, "All have a window of "+f.units.Span(f.Solved.Window)+".")
	}
	return strings.Join(sentences, " ")
}

var cyclesAxis = report.Axis{Name: "Cycles in a life N", Whole: true}

// cyclesAndCost is where a plan lies on a chart by cycles.
func cyclesAndCost(p sequential.Plan) (x, y float64) { return float64(len(p.Cycles)), p.CostRate }

// cyclesShown is where a chart by cycles ends.
func (s reporter) cyclesShown() int {
	return min(s.Solved.Unit.MaxCycles(), max(10, 3*len(s.Solved.Cycles), 2*len(s.Solved.Optimum.Cycles)))
}

// marks shows the optimum, and the user's policy if there is one. A plan with no stop has no place.
func (s reporter) marks(at func(sequential.Plan) (x, y float64)) (marks []report.Mark) {
	if !s.Solved.Optimum.RunsToFailure() {
		x, y := at(s.Solved.Optimum)
		marks = append(marks, report.Mark{Name: "best", X: x, Y: y, Kind: report.Best})
	}
	if s.fixedByUser() && !s.Solved.RunsToFailure() {
		x, y := at(s.Solved.Plan)
		marks = append(marks, report.Mark{Name: "yours", X: x, Y: y, Kind: report.Chosen})
	}
	return marks
}
