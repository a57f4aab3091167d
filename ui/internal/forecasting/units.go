package forecasting

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"overhaul/engine/forecast"
	"overhaul/ui/internal/report"
)

// labelUnits names each series by what tells it from the others: its unit, its gauge or both.
func labelUnits(units []*outlook) {
	first := units[0]
	ownersDiffer := slices.ContainsFunc(units, func(o *outlook) bool { return o.Owner != first.Owner })
	namesDiffer := slices.ContainsFunc(units, func(o *outlook) bool { return o.Name != first.Name })
	for _, o := range units {
		owner := o.Owner
		if strings.Trim(owner, "0123456789") == "" { // a bare number, as in CML 3
			owner = strings.TrimSpace(o.ownerHeading + " " + owner)
		}
		switch {
		case !ownersDiffer:
			o.label = o.Name
		case namesDiffer || o.isOneOfSeveral:
			o.label = owner + " " + o.Name
		default:
			o.label = owner
		}
	}
}

// addUnits makes the report of the most urgent unit that of them all.
func addUnits(r *report.Report, units, ranked []*outlook) {
	top := ranked[0]
	count := report.Count(len(units), "unit")
	r.Title = top.titled(count + " · " + top.Name)
	if slices.ContainsFunc(units, func(o *outlook) bool { return o.Name != top.Name }) {
		count = report.Count(len(units), "gauge")
		r.Title = top.titled(count + " · " + top.label)
	}
	var urgent, jumped, unsure, unread []string
	for _, o := range ranked[1:] {
		l := o.deciding()
		if o.needsChecking() {
			unsure = append(unsure, o.label)
		}
		switch {
		case o.state == awaitsReading:
			unread = append(unread, o.label)
		case o.model.Jumped:
			jumped = append(jumped, o.label)
		case l == nil:
		case l.Outlook == forecast.Reached, l.Outlook == forecast.Ahead && o.isDue(l.Earliest),
			o.NextStop.Known && o.stopRisk() > tolerableRisk:
			urgent = append(urgent, o.label)
		}
	}
	if urgent != nil {
		r.Answer += " " + report.Some(urgent) + " cannot wait either."
	}
	if unsure != nil {
		r.Answer += " Check " + report.Some(unsure) + " too, in Units."
	}
	if unread != nil {
		r.Answer += " Take a new reading of " + report.Some(unread) + ": there is none since the renewal."
	}
	if jumped != nil {
		r.Warnings = append(r.Warnings, "The last reading jumped on "+report.Some(jumped)+". Repeat it.")
	}
	r.Remarks = slices.Insert(r.Remarks, 0, "the most urgent of "+count)
	r.Views = slices.Insert(r.Views, 0, report.NewView("Units", func() report.Panel { return unitsPanel(ranked) }))
	r.Result = r.Result.With("units", func() (json.RawMessage, error) {
		return json.Marshal(report.ListOf(units, (*outlook).unitResult))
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
		columns[2].Name = report.Capitalised(top.deciding().name)
	}
	if top.NextStop.Known {
		columns = append(columns, report.Column{Name: "Lasts to stop"})
	}
	row := func(i int) report.Row {
		o := ranked[i]
		when, within := o.limitCells()
		cells := []string{o.label, report.Short(o.lastValue()), when, within, o.by(o.nextReading())}
		if top.NextStop.Known && o.NextStop.Known {
			cells = append(cells, chance(1-o.stopRisk()))
		} else if top.NextStop.Known {
			cells = append(cells, "")
		}
		return report.Row{Cells: cells, Main: i == 0, Reading: report.Reading{Text: o.answer()}}
	}
	return report.Panel{
		Title: "Units, the most urgent first", Block: &report.Table{Columns: columns, Len: len(ranked), Row: row},
		Caption: "The other views are of " + top.label + ". For another's, add --asset NAME or --gauge NAME.",
	}
}

// limitCells is when the deciding limit is reached, and the range of that.
func (o *outlook) limitCells() (when, within string) {
	l := o.deciding()
	switch {
	case o.state == awaitsReading:
		return "renewed, not yet read", ""
	case o.omitted.isBad:
		return "bad reading on line " + strconv.Itoa(o.omitted.line), ""
	case o.isTwoWay():
		return "depends on --falling", ""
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
