package plant

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// Entry is one line of a history: an order or a reading.
type Entry struct {
	asset   *records.Asset
	order   *records.Order
	gauge   *records.Gauge
	reading *records.Reading
}

// Entries returns an asset's history, oldest first.
func Entries(a *records.Asset) (entries []Entry) {
	for i := range a.Orders {
		entries = append(entries, Entry{asset: a, order: &a.Orders[i]})
	}
	for i := range a.Gauges {
		for j := range a.Gauges[i].Readings {
			entries = append(entries, Entry{asset: a, gauge: &a.Gauges[i], reading: &a.Gauges[i].Readings[j]})
		}
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return a.time().Compare(b.time()) })
	return entries
}

func (e Entry) time() time.Time {
	if e.order != nil {
		return e.order.Start
	}
	return e.reading.Time
}

// Name is what the records call the entry.
func (e Entry) Name() string {
	if e.order != nil {
		return e.order.Entry()
	}
	return e.reading.Entry()
}

func (e Entry) String() string {
	if e.order != nil {
		return fmt.Sprintf("the %s of %s", e.order.Type, records.Stamp(e.time()))
	}
	return fmt.Sprintf("the %s reading of %s", e.gauge.Name, records.Stamp(e.time()))
}

var historyColumns = []report.Column{
	{Name: "Entry"}, left("Start"), left("Type"), {Name: "Hours"}, {Name: "Cost"}, left("Detail"),
}

func (e Entry) row() report.Row {
	o := e.order
	if o != nil {
		length := records.Optional{Value: o.Done().Sub(o.Start).Hours(), Known: !o.End.IsZero()}
		detail := []string{o.Number, o.Finding(), o.Note}
		detail = slices.DeleteFunc(detail, func(text string) bool { return text == "" })
		row := cells(e.Name(), records.Stamp(o.Start), string(o.Type),
			shown(length, tenths), shown(o.Cost, report.Exact), strings.Join(detail, " · "))
		row.Main = o.Type == records.CM
		row.Text = o.Note
		return row
	}
	detail := e.gauge.Name + " " + strings.TrimSpace(report.Exact(e.reading.Value)+" "+e.gauge.Unit)
	limit := e.gauge.Beyond(e.reading.Value)
	if limit != "" {
		detail += ", " + limit
	}
	return cells(e.Name(), records.Stamp(e.time()), "reading", "", "", detail)
}

type entryResult struct {
	Entry   string   `json:"entry"`
	Asset   string   `json:"asset"`
	Type    string   `json:"type"`
	Start   *string  `json:"start"`
	End     *string  `json:"end"`
	Cost    *float64 `json:"cost"`
	Order   string   `json:"order"`
	Finding string   `json:"finding"`
	Note    string   `json:"note"`
	Gauge   string   `json:"gauge"`
	Value   *float64 `json:"value"`
}

func (e Entry) result() entryResult {
	r := entryResult{Entry: e.Name(), Asset: e.asset.Name, Type: "reading", Start: stamp(e.time(), time.RFC3339)}
	o := e.order
	if o != nil {
		r.Type = string(o.Type)
		r.End = stamp(o.End, time.RFC3339)
		r.Cost = nullable(o.Cost)
		r.Order = o.Number
		r.Finding = o.Finding()
		r.Note = o.Note
	} else {
		r.Gauge = e.gauge.Name
		r.Value = &e.reading.Value
	}
	return r
}

// History lists the entries of some assets, under the names by which they are corrected.
func (s Site) History(assets []*records.Asset) *report.Report {
	r := &report.Report{Title: s.Titled("History"), Answer: s.empty(), Rows: "entries"}
	var all []Entry
	var panels []report.Panel
	for _, a := range assets {
		entries := Entries(a)
		all = append(all, entries...)
		r.Warnings = append(r.Warnings, a.Warnings(time.Now())...)
		table := tableOf(historyColumns, entries, Entry.row)
		panels = append(panels, report.Panel{Title: a.Name, Block: table, Caption: describe(a)})
	}
	r.Warnings = fewOf(r.Warnings, 20)
	if len(assets) > 0 {
		r.Answer = fmt.Sprintf("Change an entry with '%s', or take it out with 'records remove'.",
			s.suggest("records correct ENTRY"))
		r.Views = []*report.View{viewOf("History", panels...)}
	}
	r.Result = entriesResult(all)
	return r
}

func entriesResult(entries []Entry) report.Result {
	return func() (json.RawMessage, error) {
		return json.Marshal(struct {
			Entries []entryResult `json:"entries"`
		}{report.ListOf(entries, Entry.result)})
	}
}

func fewOf(warnings []string, most int) []string {
	if len(warnings) > most {
		more := report.Count(len(warnings)-most+1, "more warning")
		return append(warnings[:most-1:most-1], "There are "+more+" like these.")
	}
	return warnings
}

// describe gives what is set on an asset.
func describe(a *records.Asset) string {
	scenario := "a scenario of its own"
	if a.Scenario == "" {
		scenario = "no scenario"
	} else if a.Inherited {
		scenario = "its class's scenario"
	}
	text := fmt.Sprintf("Class %s, criticality %s, with %s.",
		cmp.Or(a.Class, "none"), report.Short(a.Criticality), scenario)
	for _, g := range a.Gauges {
		if g.Alert.Known || g.Alarm.Known {
			text += fmt.Sprintf(" Limits of %s: alert %s, alarm %s.",
				g.Name, shown(g.Alert, report.Short), shown(g.Alarm, report.Short))
		}
	}
	return text
}
