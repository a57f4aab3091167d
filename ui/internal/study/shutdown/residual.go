package shutdown

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

// residualValue draws the unused value that a first stop would throw away, against the time of that stop.
func (s reporter) residualValue() report.Panel {
	const mostCurves = 5
	parts := s.Study.Parts
	times := s.residualTimes()
	sum := make([]float64, len(times))
	chart := &report.Chart{
		X:      report.Axis{Name: "Time to the first stop, " + s.units.Times()},
		Y:      report.Axis{Name: "Value thrown away", Zero: true},
		Series: []report.Series{{Name: "sum", X: times, Y: sum, Role: report.Main}},
	}
	if s.units.Currency != "" {
		chart.Y.Name += ", " + s.units.Currency
	}
	shown := charts.Largest(len(parts), mostCurves, func(i int) float64 { return parts[i].Cost })
	for i, p := range parts {
		values := charts.Sample(times, s.line.Sawtooth(i))
		floats.Add(sum, values)
		if slices.Contains(shown, i) && len(parts) > 1 {
			chart.Series = append(chart.Series, report.Series{Name: p.Name, X: times, Y: values})
		}
	}
	firstStop := slices.Index(times, s.Solved.Interval)
	if firstStop >= 0 && !s.grouped() {
		chart.Marks = []report.Mark{{Name: "first stop", X: times[firstStop], Y: sum[firstStop]}}
	}
	chart.Read = func(series, i int) report.Reading {
		who := "the components have"
		if series > 0 {
			who = chart.Series[series].Name + " has"
		}
		value := s.units.Amount(math.Round(100*chart.Series[series].Y[i]) / 100)
		return report.Reading{Text: fmt.Sprintf("After %s, %s %s of life left", s.units.Span(times[i]), who, value)}
	}
	var caption []string
	if len(parts) > mostCurves {
		caption = append(caption, fmt.Sprintf("The sum, and the %d dearest components.", mostCurves))
	}
	if !s.Study.Policy.Residual || s.advice.OnCash {
		caption = append(caption, "The cost leaves this out.")
	}
	return report.Panel{Title: "Residual value of the components", Block: chart, Caption: strings.Join(caption, " ")}
}

// residualTimes returns even steps over the horizon, the plan's first stop, and both sides of each jump.
func (s reporter) residualTimes() []float64 {
	horizon := s.line.Horizon()
	times := append(charts.Spaced(0, horizon, 201), s.residualJumps()...)
	if s.Solved.Interval <= horizon {
		times = append(times, s.Solved.Interval)
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// residualJumps returns both sides of each time at which a fixed life ends, or nil if there are too many to draw.
func (s reporter) residualJumps() (times []float64) {
	const mostJumps = 150
	for _, p := range s.Study.Parts {
		if !hasFixedLife(p) {
			continue
		}
		for t := p.FixedLife - p.Used; t < s.line.Horizon(); t += p.FixedLife {
			times = append(times, t, t+1e-9*(t+p.FixedLife))
			if len(times) > 2*mostJumps {
				return nil
			}
		}
	}
	return times
}
