package shutdown

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/shutdown"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

// A timeline has room for so many components, and so many events of each kind on each.
const mostLanes, mostEvents = 8, 400

// timeline draws the renewals and the breakdowns of the dearest components, each on a lane of its own.
func (s reporter) timeline() report.Panel {
	parts := s.Study.Parts
	costOf := func(i int) float64 { return s.line.Share(s.Solved.Policy, i).Total() }
	shown := charts.Largest(len(parts), mostLanes, costOf)
	slices.Reverse(shown) // the first lane is the lowest
	chart := &report.Chart{X: report.Axis{Name: "Time from today, " + s.units.Times(), Max: s.line.Horizon()}}
	chart.Series = []report.Series{
		shutdown.Breakdown:      {Name: "breakdown", Shape: report.Points},
		shutdown.PlannedRenewal: {Name: "planned stop", Shape: report.Points},
	}
	var caption []string
	if s.Solved.RenewsEarly() {
		chart.Series = append(chart.Series, report.Series{Name: "renewed early", Shape: report.Points})
		caption = s.addHistory(chart, shown)
	} else {
		caption = s.addSchedule(chart, shown)
	}
	for _, i := range shown {
		chart.Y.Labels = append(chart.Y.Labels, parts[i].Name)
	}
	chart.Read = func(series, i int) report.Reading {
		events := chart.Series[series]
		part := parts[shown[int(events.Y[i])]]
		what := "is renewed"
		switch shutdown.EventKind(series) {
		case shutdown.Breakdown:
			what = "breaks, and its repair takes " + s.units.Span(part.RepairTime)
		case shutdown.EarlyRenewal:
			what = "is renewed early, while the line stands"
		}
		return report.Reading{Text: fmt.Sprintf("At %s: %s %s", s.spanWithMonths(events.X[i]), part.Name, what)}
	}
	if len(parts) > mostLanes {
		caption = append(caption, fmt.Sprintf("These are the %d dearest components.", mostLanes))
	}
	panel := report.Panel{Title: "Stops and breakdowns", Block: chart, Caption: strings.Join(caption, " ")}
	if !slices.ContainsFunc(chart.Series, func(events report.Series) bool { return events.X != nil }) {
		panel.Block = report.Text{"Nothing is due or breaks within the horizon."}
	}
	return panel
}

func hasRandomLife(p model.Part) bool { return !hasFixedLife(p) }

// addSchedule draws the planned renewals and the expected breakdowns, and returns sentences for the caption.
func (s reporter) addSchedule(chart *report.Chart, shown []int) (caption []string) {
	var anyRandom, anyCut bool
	for lane, i := range shown {
		renewals := s.renewalTimes(i)
		breakdowns := s.line.Breakdowns(s.Solved.Policy, i, mostEvents)
		addEvents(&chart.Series[shutdown.PlannedRenewal], lane, renewals...)
		addEvents(&chart.Series[shutdown.Breakdown], lane, breakdowns...)
		anyRandom = anyRandom || hasRandomLife(s.Study.Parts[i])
		anyCut = anyCut || max(len(renewals), len(breakdowns)) >= mostEvents
	}
	for i, series := range chart.Series {
		chart.Series[i] = sortedByTime(series)
	}
	if anyRandom {
		caption = append(caption, "Random lives break at their expected rate here.")
	}
	if anyCut {
		caption = append(caption, fmt.Sprintf("Each shows its first %d events.", mostEvents))
	}
	return caption
}

// addHistory is addSchedule with opportunistic renewal, where each breakdown changes what follows it.
func (s reporter) addHistory(chart *report.Chart, shown []int) (caption []string) {
	most := mostEvents * len(s.Study.Parts)
	events := s.Solved.History(most)
	for _, e := range events {
		lane := slices.Index(shown, e.Part)
		if lane >= 0 {
			addEvents(&chart.Series[e.Kind], lane, e.Time)
		}
	}
	if slices.ContainsFunc(s.Study.Parts, hasRandomLife) {
		caption = append(caption, "One simulated history.")
	}
	if len(events) >= most {
		caption = append(caption, "It ends after "+report.Count(len(events), "event")+".")
	}
	return caption
}

// renewalTimes returns the first planned renewals of a component within the horizon.
func (s reporter) renewalTimes(part int) (times []float64) {
	multiple := float64(s.Solved.Multiple(part))
	for n := 1.0; multiple > 0 && n*multiple <= s.StopCount() && n <= mostEvents; n++ {
		times = append(times, n*multiple*s.Solved.Interval)
	}
	return times
}

func addEvents(series *report.Series, lane int, times ...float64) {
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
