// Package plant describes a plant's records, forecasts and plan as reports, for the command line and the
// workbench alike.
package plant

import (
	"fmt"
	"math"
	"strings"
	"time"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/forecasting"
	"overhaul/ui/internal/report"
)

// Site is the plant at the moment that a report is for.
type Site struct {
	Title string    // may be empty
	Now   time.Time // in the plant's zone
	Flags string    // what a suggested command needs to reach the same records: " --db mine.db"
	// InWorkbench has messages name keys where there are some, and not commands.
	InWorkbench bool
	ReadOnly    bool // so messages suggest no change
}

// Forecasting is the site as package forecasting takes it.
func (s Site) Forecasting() forecasting.Site {
	return forecasting.Site{Title: s.Title, Now: s.Now, InWorkbench: s.InWorkbench}
}

// Titled puts the plant's title, if it has one, before that of a report.
func (s Site) Titled(what string) string {
	if s.Title == "" {
		return what
	}
	return s.Title + " · " + what
}

// suggest writes a command line for a message.
func (s Site) suggest(format string, args ...any) string {
	return "overhaul " + fmt.Sprintf(format, args...) + s.Flags
}

// Quote writes a word so that a shell takes it as one.
func Quote(word string) string { return sheet.CommandLine(word) }

func (s Site) empty() string {
	if s.InWorkbench && s.ReadOnly {
		return "There are no records yet."
	}
	if s.InWorkbench {
		return "There are no records yet. Press i to import work orders, then F to give the assets policies."
	}
	return "There are no records yet. Bring in a table of work orders with: " + s.suggest("records import TABLE")
}

const none = "–"

func day(t time.Time) string { return t.Format(time.DateOnly) }

// days counts calendar days from now to a time.
func (s Site) days(t time.Time) int {
	midnight := func(t time.Time) int64 { return time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC).Unix() }
	return int((midnight(t) - midnight(s.Now)) / 86400)
}

// until writes how far off a date is: "in 12 days", "3 days late".
func (s Site) until(t time.Time) string {
	switch n := s.days(t); {
	case n == 0:
		return "today"
	case n < 0:
		return report.Count(-n, "day") + " late"
	default:
		return "in " + report.Count(n, "day")
	}
}

func shown(x records.Optional, format func(float64) string) string {
	if !x.Known {
		return none
	}
	return format(x.Value)
}

func tenths(x float64) string { return report.Fixed(x, 1) }

// chance does not spell out the nines of what is all but sure, which no fit could vouch for.
func chance(x float64) string {
	switch {
	case x > 0.9995:
		return ">99.9%"
	case x < 0.0005:
		return "<0.1%"
	}
	return report.Fixed(100*x, 1) + "%"
}

// money writes whole amounts, unless they are small.
func money(x float64) string {
	if math.Abs(x) >= 100 || x == math.Round(x) {
		return report.Fixed(x, 0)
	}
	return report.Fixed(x, 2)
}

func amount(units report.Units, x float64) string {
	return strings.Replace(units.Amount(x), report.Number(x), money(x), 1)
}

// nullable is null in JSON where a number is not known.
func nullable(x records.Optional) *float64 {
	if !x.Known {
		return nil
	}
	return &x.Value
}

// stamp is a time in JSON, or null.
func stamp(t time.Time, layout string) *string {
	if t.IsZero() {
		return nil
	}
	return new(t.Format(layout))
}

// some names the first few of many.
func some(names []string) string {
	if len(names) > 4 {
		return fmt.Sprintf("%s and %s", strings.Join(names[:3], ", "), report.Count(len(names)-3, "other"))
	}
	return strings.Join(names, ", ")
}

// sentence ends with a full stop, unless it asks something.
func sentence(format string, args ...any) string {
	text := fmt.Sprintf(format, args...)
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

// agree picks the form of a verb for a count.
func agree(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

func left(name string) report.Column { return report.Column{Name: name, Left: true} }

func tableOf[T any](columns []report.Column, items []T, row func(T) report.Row) *report.Table {
	return &report.Table{Columns: columns, Len: len(items), Row: func(i int) report.Row { return row(items[i]) }}
}

func cells(texts ...string) report.Row { return report.Row{Cells: texts} }

// listOf is a JSON list, never null.
func listOf[T, Member any](items []T, member func(T) Member) []Member {
	members := make([]Member, len(items))
	for i, item := range items {
		members[i] = member(item)
	}
	return members
}

func viewOf(name string, panels ...report.Panel) *report.View {
	builder := func(p report.Panel) func() report.Panel { return func() report.Panel { return p } }
	return report.NewView(name, listOf(panels, builder)...)
}

// hoursTo and after go between dates and hours from now.
func (s Site) hoursTo(t time.Time) float64 { return float64(t.Unix()-s.Now.Unix()) / 3600 }

func (s Site) after(hours float64) time.Time {
	const ages = 2e6
	return time.Unix(s.Now.Unix()+int64(math.Round(3600*max(-ages, min(hours, ages)))), 0).In(s.Now.Location())
}
