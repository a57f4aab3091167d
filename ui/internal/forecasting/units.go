package forecasting

import (
	"encoding/json"
	"slices"

	"overhaul/engine/forecast"
	"overhaul/ui/internal/report"
)

// addUnits makes the report of the most urgent unit that of them all.
func addUnits(r *report.Report, units, ranked []*outlook) {
	top := ranked[0]
	r.Title = top.titled(report.Count(len(units), "unit") + " · " + top.Name)
	r.Answer = top.Owner + ": " + r.Answer
	var urgent, jumped []string
	for _, o := range ranked[1:] {
		l := o.deciding()
		switch {
		case o.model.Jumped:
			jumped = append(jumped, o.Owner)
		case l == nil:
		case l.Outlook == forecast.Reached, l.Outlook == forecast.Ahead && o.isDue(l.Earliest),
			o.NextStop.Known && o.stopRisk() > tolerableRisk:
			urgent = append(urgent, o.Owner)
		}
	}
	if urgent != nil {
		r.Answer += " " + some(urgent) + " cannot wait either."
	}
	if jumped != nil {
		r.Warnings = append(r.Warnings, "The last reading jumped on "+some(jumped)+". Repeat it.")
	}
	r.Remarks = slices.Insert(r.Remarks, 0, "the most urgent of "+report.Count(len(units), "unit"))
	r.Views = slices.Insert(r.Views, 0, report.NewView("Units", func() report.Panel { return unitsPanel(ranked) }))
	r.Result = r.Result.With("units", func() (json.RawMessage, error) {
		return json.Marshal(listOf(units, (*outlook).unitResult))
	})
	r.Rows = "units"
}

func unitsPanel(ranked []*outlook) report.Panel {
	top := ranked[0]
	columns := []report.Column{
		{Name: "Unit", Left: true}, {Name: "Last", Unit: top.Unit}, {Name: "Limit", Left: true},
		{Name: "95% range", Left: true}, {Name: "Read again", Left: true},
	}
	if top.deciding() != nil {
		columns[2].Name = capitalised(top.deciding().name)
	}
	if top.NextStop.Known {
		columns = append(columns, report.Column{Name: "Lasts to stop"})
	}
	row := func(i int) report.Row {
		o := ranked[i]
		when, within := o.limitCells()
		cells := []string{o.Owner, report.Short(o.lastValue()), when, within, o.by(o.nextReading())}
		if o.NextStop.Known {
			cells = append(cells, chance(1-o.stopRisk()))
		}
		return report.Row{Cells: cells, Main: i == 0, Reading: report.Reading{Text: o.answer()}}
	}
	return report.Panel{
		Title: "Units, the most urgent first", Block: &report.Table{Columns: columns, Len: len(ranked), Row: row},
		Caption: "The other views are of " + top.Owner + ". For another unit's, add --asset NAME.",
	}
}

// limitCells is when the deciding limit is reached, and the range of that.
func (o *outlook) limitCells() (when, within string) {
	l := o.deciding()
	switch {
	case l == nil:
		return "none given", ""
	case l.Outlook == forecast.Reached:
		return "reached " + o.on(l.Time), ""
	case o.tooFew():
		return "too few readings", ""
	case l.Outlook == forecast.Ahead && !o.outOfSight(l.Time):
		return o.named(o.rounded(l.Time)), o.timeRange(l)
	}
	return "not in sight", ""
}
