package readinglog

import (
	"fmt"
	"math"
	"slices"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

const secondsInADay = 86400

// lineUp turns each asset's rows into one record a period.
func (b *Log) lineUp(rows [][]logRow, column int, dated bool) error {
	step, err := b.periodLength(rows, dated)
	if err != nil {
		return err
	}
	if dated {
		b.units = unitsOfPeriod(model.Units{Time: "day"}.Year() * secondsInADay / step)
	} else {
		b.units = unitsOfPeriod(model.Units{Time: b.unit}.Year() / step)
	}
	t := timeline{Log: b, step: step, column: column}
	for _, asset := range rows {
		for _, r := range asset {
			err = t.add(r)
			if err != nil {
				return err
			}
		}
		t.endHistory(false)
	}
	if t.filled > 0 {
		const text = "The table leaves out %s. Each was taken as %s, with no reading."
		b.warnings = append(b.warnings, fmt.Sprintf(text, report.Count(t.filled, "period"), b.actions.names[b.routine]))
	}
	if t.joined > 0 {
		b.notes = append(b.notes, report.Count(t.joined, "row")+
			" joined to another of the same period, with the worse reading")
	}
	return nil
}

// periodLength is 1 where whole numbers count the periods. For dates and fractions it is the median step between
// rows, and on a gauge, between the rows that have a number.
func (b *Log) periodLength(rows [][]logRow, dated bool) (float64, error) {
	var steps []float64
	for _, asset := range rows {
		if b.gauge != nil {
			asset = slices.DeleteFunc(slices.Clone(asset), func(r logRow) bool { return !r.hasValue })
		}
		for i := 1; i < len(asset); i++ {
			steps = append(steps, asset[i].time-asset[i-1].time)
		}
	}
	if len(steps) == 0 {
		return 0, b.Errorf(-1, -1, "no asset has more than one row, so the table shows nothing of how wear moves")
	}
	slices.Sort(steps)
	step := steps[len(steps)/2]
	whole := !slices.ContainsFunc(steps, func(x float64) bool { return x != math.Trunc(x) })
	switch {
	case dated:
		b.notes = append(b.notes, fmt.Sprintf("a period taken as %.3g days", step/secondsInADay))
	case whole && (step == 1 || b.gauge == nil && slices.Contains(steps, 1)):
		step = 1
	default:
		b.notes = append(b.notes, fmt.Sprintf("a period taken as a step of %.4g", step))
	}
	return step, nil
}

// unitsOfPeriod names the period of which so many make a year. With none, or no end of them, it is not known.
func unitsOfPeriod(perYear float64) model.Units {
	const slack = 0.03 // a month may have 30 days or 31
	if !(perYear > 1e-6 && perYear < 1e9) {
		return model.Units{}
	}
	for _, word := range []string{"hour", "day", "week", "month", "year"} {
		units := model.Units{Time: word}
		if math.Abs(perYear/units.Year()-1) < slack {
			return units
		}
	}
	return model.Units{Time: "period", PerYear: math.Round(perYear*1e6) / 1e6}
}

// timeline builds one history at a time, from rows in order.
type timeline struct {
	*Log
	step   float64
	column int // of the periods

	records []condition.Record
	opening logRow // the row that began the last record

	filled float64 // periods that the table leaves out
	joined float64 // rows that share a period with another
}

func (t *timeline) add(r logRow) error {
	if r.Action == condition.Unknown {
		r.Action = t.routine
	}
	if t.records != nil {
		gap := math.Round((r.time - t.opening.time) / t.step)
		if !(gap >= 1) {
			return t.addToLastPeriod(r)
		}
		t.filled += gap - 1
		if t.filled+float64(t.Len()) > condition.MaxLearnedPeriods {
			return t.Errorf(r.row, t.column, "with the periods left out before this one, there are more than the "+
				"limit of %d",
				condition.MaxLearnedPeriods)
		}
		unread := condition.Record{Reading: condition.Unknown, Action: t.routine, State: condition.Unknown}
		t.records = append(t.records, slices.Repeat([]condition.Record{unread}, int(gap)-1)...)
	}
	t.startPeriod(r)
	return nil
}

// startPeriod adds a row's record. A failure ends the history instead: a number beside it came too late to act on.
func (t *timeline) startPeriod(r logRow) {
	if r.failure {
		t.endHistory(true)
		return
	}
	t.records = append(t.records, r.Record)
	t.opening = r
}

// addToLastPeriod takes a second row in one period. Only a gauge's log may have one, since its dates are as they came.
func (t *timeline) addToLastPeriod(r logRow) error {
	last := &t.records[len(t.records)-1]
	acted := last.Action != t.routine
	twoNumbers := r.time == t.opening.time && r.hasValue && t.opening.hasValue
	switch {
	case t.gauge == nil:
		return t.Errorf(r.row, t.column, "this falls in the same period as line %d, for the same asset",
			t.Line(t.opening.row))
	case twoNumbers && !acted && !r.failure && r.Action == t.routine:
		return t.Errorf(r.row, t.column, "line %d has a reading at the same time, for the same asset; "+
			"if the table holds several gauges, choose one with --where", t.Line(t.opening.row))
	case r.failure || acted && r.hasValue: // a number after an action shows what that did
		t.startPeriod(r)
	default:
		last.Reading = max(last.Reading, r.Reading)
		last.State = max(last.State, r.State)
		if !acted {
			last.Action = r.Action
		}
		t.joined++
	}
	return nil
}

func (t *timeline) endHistory(failed bool) {
	if t.records != nil {
		t.assets = append(t.assets, t.records)
		t.failed = append(t.failed, failed)
	}
	t.records = nil
}
