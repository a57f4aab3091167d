package plant

import (
	"cmp"
	"context"
	"slices"
	"time"

	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

func named(name string, headings ...string) sheet.Column {
	return sheet.Column{Name: name, Synonyms: headings}
}

// The columns of a table of production windows.
var (
	windowName = sheet.Role{
		Column:  named("window", "name", "stop", "shutdown", "description", "janela", "parada", "nome"),
		About:   "its name",
		Content: sheet.Names,
		Weights: map[string]int{"name": 6, "description": 5, "down": 4},
	}
	windowStart = sheet.Role{
		Column:   named("start", "start date", "from", "date", "day", "inicio", "data"),
		About:    "when the window opens",
		Content:  sheet.CalendarDates | sheet.SerialDates,
		Weights:  map[string]int{"start": 8, "lower": 6, "date": 4, "day": 4, "time": 0, "down": 0, "planned": 0},
		Decisive: true,
	}
	windowEnd = sheet.Role{
		Column:   named("end", "end date", "to", "until", "finish", "fim"),
		About:    "when it closes",
		Content:  sheet.CalendarDates | sheet.SerialDates,
		Weights:  map[string]int{"end": 8, "upper": 6, "date": 0, "day": 0, "time": 0, "down": 0, "planned": 0},
		Decisive: true,
	}
	windowHours = sheet.Role{
		Column: named("hours", "crew hours", "man hours", "labour hours", "labor hours", "hours available",
			"available hours", "capacity", "horas", "horas de equipe", "horas da equipe", "horas disponiveis",
			"homem hora", "hh", "capacidade"),
		About:    "the crew hours in it",
		Content:  sheet.Amounts | sheet.Lengths,
		Weights:  map[string]int{"hour": 5, "labour": 1, "work": 1, "total": 0, "planned": 0},
		Decisive: true,
	}
	windowCrews = sheet.Role{
		Column:  named("crews", "crew", "teams", "equipes", "equipas"),
		About:   "how many crews work in it",
		Content: sheet.Amounts,
	}
	startClock = sheet.Role{
		Column:  named("start time", "time", "hora"),
		About:   "the time of day when it opens",
		Content: sheet.TimesOfDay,
		Weights: map[string]int{"start": 8, "lower": 6, "time": 4, "hour": 4},
	}
	endClock = sheet.Role{
		Column:  named("end time", "hora fim"),
		About:   "the time of day when it closes",
		Content: sheet.TimesOfDay,
		Weights: map[string]int{"end": 8, "upper": 6, "time": 0, "hour": 0},
	}

	windowRoles = []sheet.Role{windowName, windowStart, windowEnd, windowHours, windowCrews, startClock, endClock}
)

// Reading is how a table of windows was read.
type Reading struct{ Notes, Warnings []string }

// windowTable reads production windows.
type windowTable struct {
	*sheet.Reader
	nameAt, hoursAt, crewsAt int
	starts, ends             records.Times
	sameDay                  bool // the end is a time of day, with no date of its own
	hours                    sheet.Durations
	crews                    sheet.Numbers
}

// Windows reads a table of production windows. One with no end, or that ends at the midnight it starts at,
// lasts that day. One with no crew hours has its length for each crew.
func (s Site) Windows(
	ctx context.Context, name string, data []byte, options sheet.Options,
) (windows []plan.Window, read Reading, _ error) {
	table, err := records.ReadTable(ctx, name, data, options, sheet.Columns(windowRoles...)...)
	if err != nil {
		return nil, read, err
	}
	t := newWindowTable(table, s.Now.Location())
	if t.Locate(windowStart) >= 0 {
		t.EachRow(func(row int) error {
			w, err := t.window(row)
			if err == nil {
				windows = append(windows, w)
			}
			return err
		})
	}
	if t.hoursAt < 0 && t.crewsAt < 0 {
		t.Note("no crew hours, so each window has its length for one crew")
		if len(t.Untaken()) > 0 && !t.Overrides(windowHours.Column) {
			t.Warn(name + " has no column of crew hours, so each window has its length for one crew. " +
				"If a column gives them, name it with --column hours=HEADING.")
		}
	}
	err = t.Finish()
	if err != nil {
		return nil, read, err
	}
	read.Notes = slices.Concat([]string{report.Count(len(windows), "window") + " from " + name}, t.Notes(),
		[]string{"times in " + s.Now.Location().String()})
	read.Warnings = t.Warnings()
	return windows, read, nil
}

func newWindowTable(table *sheet.Table, zone *time.Location) *windowTable {
	t := &windowTable{Reader: sheet.NewReader(table, windowRoles...), crewsAt: -1}
	t.nameAt = t.Take(windowName)
	t.hoursAt = t.Take(windowHours)
	if t.hoursAt < 0 {
		t.crewsAt = t.Take(windowCrews)
	}
	endAt := t.Take(windowEnd)
	endClockAt := t.Take(endClock)
	startAt := t.Require(windowStart, "")
	t.sameDay = endAt < 0 && endClockAt >= 0
	if t.sameDay {
		endAt = startAt
	}
	if endAt < 0 && t.hoursAt < 0 {
		t.Ask(sheet.Question{Text: "A window needs an end or crew hours; " +
			"name their columns with --column end=HEADING or --column hours=HEADING."})
	}
	t.starts = records.TimesIn(t.Reader, startAt, t.Take(startClock), zone)
	t.ends = records.TimesIn(t.Reader, endAt, endClockAt, zone)
	t.crews = t.NumbersIn(t.crewsAt)
	if t.hoursAt >= 0 {
		t.hours = t.DurationsIn(t.hoursAt)
	}
	return t
}

func (t *windowTable) window(row int) (w plan.Window, err error) {
	w.Start, _, err = t.starts.At(row, time.Time{})
	if err == nil && t.ends.Given(row) {
		w.End, _, err = t.ends.At(row, w.Start)
	}
	if err != nil {
		return w, err
	}
	if t.sameDay && !w.End.After(w.Start) { // a night shift
		w.End = w.End.AddDate(0, 0, 1)
	}
	if w.End.IsZero() || w.End.Equal(w.Start) && w.End.Hour()+w.End.Minute() == 0 {
		w.End = time.Date(w.Start.Year(), w.Start.Month(), w.Start.Day()+1, 0, 0, 0, 0, w.Start.Location())
	}
	w.Name = cmp.Or(t.Cell(row, t.nameAt), day(w.Start))
	w.Hours = w.End.Sub(w.Start).Hours()
	switch {
	case t.hoursAt >= 0:
		w.Hours, _, err = t.hours.At(row)
	case t.crewsAt >= 0:
		var crews float64
		crews, err = t.crews.At(row)
		w.Hours *= crews
	}
	return w, cmp.Or(err, w.Check())
}
