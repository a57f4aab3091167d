package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"overhaul/ui/internal/report"
)

// foremost returns the places of the few items that weigh most, in their own order.
func foremost(n, few int, weight func(i int) float64) []int {
	places, weights := make([]int, n), make([]float64, n)
	for i := range places {
		places[i], weights[i] = i, weight(i)
	}
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	return slices.Sorted(slices.Values(places[:min(n, few)]))
}

func (s *shutdownSolution) timeline() report.Panel {
	const mostLanes, mostEvents = 8, 400
	policy, horizon, parts := s.solved.Policy, s.line.Horizon(), s.study.Parts
	shown := foremost(len(parts), mostLanes, func(i int) float64 { return s.line.Share(policy, i).Total() })
	chart := &report.Chart{X: report.Axis{Name: "Time from today, " + s.units.Times(), Max: horizon}}
	renewed, broken := report.Series{Name: "planned stop", Shape: report.Points}, report.Series{Name: "breakdown", Shape: report.Points}
	panel, random, cut := report.Panel{Title: "Stops and breakdowns", Block: chart}, false, false
	slices.Reverse(shown) // the first lane is the lowest
	for lane, i := range shown {
		chart.Y.Labels, random = append(chart.Y.Labels, parts[i].Name), random || parts[i].Life.Distribution != ""
		k := float64(policy.Multiple(i))
		for n := 1.0; k > 0 && n*k <= s.stopCount() && n <= mostEvents; n++ {
			renewed.X, renewed.Y, cut = append(renewed.X, n*k*policy.Interval), append(renewed.Y, float64(lane)), cut || n == mostEvents
		}
		for n, t := range s.line.Breakdowns(policy, i, mostEvents) {
			broken.X, broken.Y, cut = append(broken.X, t), append(broken.Y, float64(lane)), cut || n+1 == mostEvents
		}
	}
	chart.Series = []report.Series{byTime(broken), byTime(renewed)}
	chart.Read = func(series, i int) report.Reading {
		events := chart.Series[series]
		what, part := "is renewed", parts[shown[int(events.Y[i])]]
		if events.Name == broken.Name {
			what = "breaks, and the line stands for " + s.units.Span(part.RepairTime)
		}
		return report.Reading{Text: fmt.Sprintf("At %s: %s %s", s.months(events.X[i]), part.Name, what)}
	}
	if renewed.X == nil && broken.X == nil {
		panel.Block = report.Text{"Nothing is due or breaks within the horizon."}
	}
	if random {
		panel.Caption = "Random lives break at their expected rate here. "
	}
	if len(parts) > mostLanes {
		panel.Caption += fmt.Sprintf("These are the %d dearest components. ", mostLanes)
	}
	if cut {
		panel.Caption += fmt.Sprintf("Each shows its first %d events.", mostEvents)
	}
	panel.Caption = strings.TrimSpace(panel.Caption)
	return panel
}

// byTime orders a series' points from left to right.
func byTime(s report.Series) report.Series {
	order, lanes := make([]int, len(s.X)), slices.Clone(s.Y)
	floats.ArgsortStable(s.X, order)
	for i, from := range order {
		s.Y[i] = lanes[from]
	}
	return s
}

func (s *shutdownSolution) sawtooth() report.Panel {
	const mostCurves, mostDrops = 5, 150
	horizon, parts := s.line.Horizon(), s.study.Parts
	times, drops := spaced(0, horizon, 201), []float64{}
	for _, p := range parts {
		for t := p.FixedLife - p.Used; p.Life.Distribution == "" && t < horizon && len(drops) <= 2*mostDrops; t += p.FixedLife {
			drops = append(drops, t, t+1e-9*(t+p.FixedLife))
		}
	}
	if len(drops) <= 2*mostDrops {
		times = append(times, drops...)
	}
	if s.solved.Interval <= horizon {
		times = append(times, s.solved.Interval)
	}
	slices.Sort(times)
	times = slices.Compact(times)
	chart := &report.Chart{X: report.Axis{Name: "Time to the first stop, " + s.units.Times()}, Y: report.Axis{Name: withCurrency("Value thrown away", s.units), Zero: true},
		Series: []report.Series{{Name: "sum", X: times, Y: make([]float64, len(times)), Role: report.Main}}}
	shown, sum := foremost(len(parts), mostCurves, func(i int) float64 { return parts[i].Cost }), chart.Series[0].Y
	for i, p := range parts {
		values := sample(times, s.line.Sawtooth(i))
		floats.Add(sum, values)
		if slices.Contains(shown, i) && len(parts) > 1 {
			chart.Series = append(chart.Series, report.Series{Name: p.Name, X: times, Y: values})
		}
	}
	if at := slices.Index(times, s.solved.Interval); at >= 0 && !s.grouped() {
		chart.Marks = []report.Mark{{Name: "first stop", X: times[at], Y: sum[at]}}
	}
	chart.Read = func(series, i int) report.Reading {
		what := "the components have"
		if series > 0 {
			what = chart.Series[series].Name + " has"
		}
		return report.Reading{Text: fmt.Sprintf("After %s, %s %s of life left", s.units.Span(times[i]), what, s.units.Amount(math.Round(100*chart.Series[series].Y[i])/100))}
	}
	panel := report.Panel{Title: "Residual value of the components", Block: chart}
	if len(parts) > mostCurves {
		panel.Caption = fmt.Sprintf("The sum, and the %d dearest components. ", mostCurves)
	}
	if !s.study.Policy.Residual {
		panel.Caption += "The cost leaves this out."
	}
	panel.Caption = strings.TrimSpace(panel.Caption)
	return panel
}

func withCurrency(name string, u report.Units) string {
	if u.Currency == "" {
		return name
	}
	return name + ", " + u.Currency
}
