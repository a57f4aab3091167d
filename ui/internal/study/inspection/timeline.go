package inspection

import (
	"fmt"
	"math"

	"overhaul/engine/life"
	"overhaul/ui/internal/report"
)

// The lanes of the timeline.
const (
	inspectionLane = iota
	arisesLane
	foundLane
	failureLane
)

// mostInspections is how many a small screen can tell apart.
const mostInspections = 15

// timeline draws a life of median length with a median delay, in which no inspection misses.
func (s reporter) timeline() report.Panel {
	unit := s.Solved.Unit
	interval := s.Solved.Advised.Interval
	arises := life.Quantile(unit.Life(), 0.5)
	due := math.Floor(arises/interval) + 1 // the inspection that can find it
	found := due * interval
	fails := math.Inf(1)
	if !s.hidden {
		fails = arises + life.Quantile(unit.Delay(), 0.5)
	}

	chart := &report.Chart{X: report.Axis{Name: "Age, " + s.units.Times()}}
	add := func(lane float64, ages ...float64) {
		series := report.Series{Shape: report.Points}
		for _, age := range ages {
			series.X = append(series.X, age)
			series.Y = append(series.Y, lane)
		}
		chart.Series = append(chart.Series, series)
	}
	chart.Y.Labels = []string{s.either("test", "inspection"), s.either("fails unseen", "defect"), "renewed"}
	caption := s.either("It fails unseen at ", "A defect appears at ") + s.units.Span(arises)
	end := arises
	last := due - 1 // the last inspection that takes place
	if found <= fails && !math.IsInf(found, 1) {
		add(foundLane, found)
		caption += ", and is found " + s.units.Span(found-arises) + " later"
		end = found
		last = due
	}
	add(arisesLane, arises)
	if !s.hidden {
		add(failureLane, fails)
		outcome := "would fail"
		if last < due {
			outcome = "fails"
		}
		chart.Y.Labels = append(chart.Y.Labels, outcome)
		caption += ". The unit " + outcome + " at " + s.units.Span(fails)
		end = fails
	}
	caption += "."

	shown := min(last, mostInspections)
	var inspections []float64
	for back := shown - 1; back >= 0; back-- {
		inspections = append(inspections, (last-back)*interval)
	}
	if inspections != nil {
		add(inspectionLane, inspections...)
	}
	if shown < last {
		chart.X.Min = inspections[0] - interval/2
		caption += fmt.Sprintf(" Only the last %d of %s %s are shown.",
			mostInspections, report.Short(last), s.either("tests", "inspections"))
	}
	chart.X.Max = end + (end-chart.X.Min)/20
	chart.Read = func(series, i int) report.Reading {
		points := chart.Series[series]
		return report.Reading{Text: "At " + s.units.Span(points.X[i]) + ": " + chart.Y.Labels[int(points.Y[i])]}
	}
	return report.Panel{Title: "One typical life" + s.either(" of a device", ""), Block: chart, Caption: caption}
}
