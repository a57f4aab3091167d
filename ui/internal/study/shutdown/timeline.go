package shutdown

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

// A timeline has room for so many components, and so many events of each kind on each.
const mostLanes, mostEvents = 8, 400

// timeline draws the renewals and the breakdowns of the dearest components, each on a lane of its own.
func (s reporter) timeline() report.Panel {
	policy := s.Solved.Policy
	parts := s.Study.Parts
	shown := charts.Largest(len(parts), mostLanes, func(i int) float64 { return s.line.Share(policy, i).Total() })
	slices.Reverse(shown) // the first lane is the lowest
	chart := &report.Chart{X: report.Axis{Name: "Time from today, " + s.units.Times(), Max: s.line.Horizon()}}
	renewed := report.Series{Name: "planned stop", Shape: report.Points}
	broken := report.Series{Name: "breakdown", Shape: report.Points}
	var anyRandom, anyCut bool
	for lane, i := range shown {
		chart.Y.Labels = append(chart.Y.Labels, parts[i].Name)
		renewals := s.renewalTimes(i)
		breakdowns := s.line.Breakdowns(policy, i, mostEvents)
		addEvents(&renewed, lane, renewals)
		addEvents(&broken, lane, breakdowns)
		anyRandom = anyRandom || !hasFixedLife(parts[i])
		anyCut = anyCut || max(len(renewals), len(breakdowns)) >= mostEvents
	}
	chart.Series = []report.Series{sortedByTime(broken), sortedByTime(renewed)}
	chart.Read = func(series, i int) report.Reading {
		events := chart.Series[series]
		part := parts[shown[int(events.Y[i])]]
		what := "is renewed"
		if series == 0 {
			what = "breaks, and the line stands for " + s.units.Span(part.RepairTime)
		}
		return report.Reading{Text: fmt.Sprintf("At %s: %s %s", s.spanWithMonths(events.X[i]), part.Name, what)}
	}
	var caption []string
	if anyRandom {
		caption = append(caption, "Random lives break at their expected rate here.")
	}
	if len(parts) > mostLanes {
		caption = append(caption, fmt.Sprintf("These are the %d dearest components.", mostLanes))
	}
	if anyCut {
		caption = append(caption, fmt.Sprintf("Each shows its first %d events.", mostEvents))
	}
	panel := report.Panel{Title: "Stops and breakdowns", Block: chart, Caption: strings.Join(caption, " ")}
	if renewed.X == nil && broken.X == nil {
		panel.Block = report.Text{"Nothing is due or breaks within the horizon."}
	}
	return panel
}

// renewalTimes returns the first planned renewals of a component within the horizon.
func (s reporter) renewalTimes(part int) (times []float64) {
	multiple := float64(s.Solved.Multiple(part))
	for n := 1.0; multiple > 0 && n*multiple <= s.StopCount() && n <= mostEvents; n++ {
		times = append(times, n*multiple*s.Solved.Interval)
	}
	return times
}

func addEvents(series *report.Series, lane int, times []float64) {
	for _, t := range times {
		series.X = append(series.X, t)
		series.Y = append(series.Y, float64(lane))
	}
}

// sortedByTime orders a series' points from left to right.
func sortedByTime(series report.Series) report.Series {
	order := make([]int, len(series.X))
	floats.ArgsortStable(series.X, order)
	lanes := slices.Clone(series.Y)
	for i, from := range order {
		series.Y[i] = lanes[from]
	}
	return series
}
