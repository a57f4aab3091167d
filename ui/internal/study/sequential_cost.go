package study

import (
	"math"
	"slices"
	"strconv"

	"overhaul/engine/sequential"
	"overhaul/ui/internal/report"
)

// finish adds the cost of never stopping, where that is the answer, and the cost axis.
func (f *surface) finish(chart *report.Chart) {
	shown := f.solved.CostRate
	if f.solved.Endless() { // show the valley of the curves too, however far above it lies
		shown = max(shown, min(math.MaxFloat64, slices.Min(chart.Series[0].Y)))
	}
	if best := f.solved.Optimum; best.Endless() {
		chart.Series = append(chart.Series, level("never", chart.Series[0].X, best.CostRate))
	}
	chart.Y = valley(f.units.Titled("Cost"), chart.Series, shown)
}

func (f *surface) caption() string {
	if f.solved.Stop == (sequential.Stop{}) {
		return "Plans with one threshold, and the free plan marked at its mean Rs."
	}
	return ""
}

// cyclesShown is where a chart by cycles ends.
func (s *sequentialSolution) cyclesShown() int {
	return min(s.solved.Unit.MaxCycles(), max(10, 3*len(s.solved.Cycles), 2*len(s.solved.Optimum.Cycles)))
}

func (f *surface) byStop() report.Panel {
	rates, n := f.rates(), len(f.solved.Cycles)
	counts := []int{1, (n + 1) / 2, n, 2 * n, len(f.solved.Optimum.Cycles), max(3, n)}
	slices.Sort(counts)
	counts = slices.DeleteFunc(slices.Compact(counts), func(count int) bool { return count > len(rates) })
	chart := &report.Chart{X: f.axis}
	for _, count := range counts {
		chart.Series = append(chart.Series, report.Series{Name: "N=" + strconv.Itoa(count), X: f.xs, Y: rates[count-1], Role: mainIf(count == n)})
	}
	f.finish(chart)
	chart.Marks = f.marks(func(p sequential.Plan) (x, y float64) { return f.position(p), p.CostRate })
	chart.Read = func(series, i int) report.Reading { return f.read(f.xs[i], counts[series], chart.Series[series].Y[i]) }
	title := "Expected total cost (ETC) by threshold"
	if f.timed {
		title = "Expected total cost (ETC) by interval"
	}
	return report.Panel{Title: title, Block: chart, Caption: f.caption()}
}

func mainIf(main bool) report.Role {
	if main {
		return report.Main
	}
	return report.Plain
}

func (f *surface) byCycles() report.Panel {
	var positions []float64
	for _, plan := range [...]sequential.Plan{f.solved.Plan, f.solved.Optimum} {
		if x := f.position(plan); !plan.Endless() && !slices.Contains(positions, x) {
			positions = append(positions, x)
		}
	}
	for _, i := range [...]int{len(f.xs) / 5, len(f.xs) * 4 / 5} {
		positions = append(positions, f.xs[i])
	}
	most := f.cyclesShown()
	chart := &report.Chart{X: report.Axis{Name: "Cycles in a life N", Whole: true}}
	for i, x := range positions {
		rates := make([]float64, most)
		f.solved.Unit.CostRates(f.stop(x), rates)
		chart.Series = append(chart.Series, report.Series{Name: f.positionName(x), X: spaced(1, float64(most), most), Y: rates, Role: mainIf(i == 0)})
	}
	f.finish(chart)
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
	least := f.solved.Optimum.CostRate
	if f.solved.Optimum.Endless() {
		least, heat.Legend = slices.Min(slices.Concat(rates...)), "Over least:"
	}
	for _, percent := range [...]float64{1, 5, 15, 40, 100} {
		heat.Bands = append(heat.Bands, report.Band{Name: "≤" + report.Short(percent) + "%", Limit: least * (1 + percent/100)})
	}
	heat.Bands = append(heat.Bands, report.Band{Name: "more"})
	return report.Panel{Title: "Cost surface", Block: heat, Caption: f.caption()}
}
