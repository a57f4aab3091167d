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

var (
	windowName  = sheet.Column{Name: "window", Synonyms: []string{"name", "stop", "shutdown", "description", "janela", "parada", "nome"}}
	windowStart = sheet.Column{Name: "start", Synonyms: []string{"start date", "from", "date", "day", "inicio", "data"}}
	windowEnd   = sheet.Column{Name: "end", Synonyms: []string{"end date", "to", "until", "finish", "fim"}}
	windowHours = sheet.Column{Name: "hours", Synonyms: []string{"crew hours", "man hours", "labour hours", "labor hours", "hours available", "available hours", "capacity",
		"horas", "horas de equipe", "horas da equipe", "horas disponiveis", "homem hora", "hh", "capacidade"}}
	windowCrew = sheet.Column{Name: "crews", Synonyms: []string{"crew", "teams", "equipes", "equipas"}}
	startClock = sheet.Column{Name: "start time", Synonyms: []string{"time", "hora"}}
	endClock   = sheet.Column{Name: "end time", Synonyms: []string{"hora fim"}}
)

// Reading is how a table of windows was read.
type Reading struct{ Notes, Warnings []string }

// Windows reads a table of production windows. One with no end, or that ends at the midnight it starts at,
// lasts that day. One with no crew hours has its length for each crew.
func (s Site) Windows(ctx context.Context, name string, data []byte, options sheet.Options) (_ []plan.Window, read Reading, _ error) {
	wanted := []sheet.Column{windowName, windowStart, windowEnd, windowHours, windowCrew}
	t, err := records.ReadTable(ctx, name, data, options, wanted...)
	if err != nil {
		return nil, read, err
	}
	at := make([]int, len(wanted))
	for i, column := range wanted {
		at[i], err = t.Find(column)
		if err != nil {
			return nil, read, err
		}
	}
	if _, err := t.Need(windowStart); err != nil {
		return nil, read, err
	}
	starts, badStarts := records.NewTimes(t, at[1], startClock, s.Now.Location())
	ends, badEnds := records.NewTimes(t, at[2], endClock, s.Now.Location())
	sameDay := at[2] < 0 && t.Has(endClock)
	if sameDay {
		ends, badEnds = records.NewTimes(t, at[1], endClock, s.Now.Location())
	}
	hours, badHours := t.Numbers(at[3])
	crews, badCrews := t.Numbers(at[4])
	if err := cmp.Or(badStarts, badEnds, badHours, badCrews); err != nil {
		return nil, read, err
	}
	if at[2] < 0 && at[3] < 0 && !sameDay {
		return nil, read, t.Errorf(-1, -1, "a window needs an end or crew hours; name their columns with --column end=HEADING or --column hours=HEADING")
	}
	windows := make([]plan.Window, t.Len())
	for row := range windows {
		w := &windows[row]
		w.Start, _, err = starts.At(row, time.Time{})
		if err == nil && ends.Given(row) {
			w.End, _, err = ends.At(row, w.Start)
		}
		if err := cmp.Or(t.Check(row), err); err != nil {
			return nil, read, err
		}
		if sameDay && !w.End.After(w.Start) { // a night shift
			w.End = w.End.AddDate(0, 0, 1)
		}
		if w.End.IsZero() || w.End.Equal(w.Start) && w.End.Hour()+w.End.Minute() == 0 {
			w.End = time.Date(w.Start.Year(), w.Start.Month(), w.Start.Day()+1, 0, 0, 0, 0, w.Start.Location())
		}
		w.Name, w.Hours = cmp.Or(t.Cell(row, at[0]), day(w.Start)), w.End.Sub(w.Start).Hours()
		if at[3] >= 0 {
			w.Hours, err = hours.At(row)
		} else if at[4] >= 0 {
			var count float64
			count, err = crews.At(row)
			w.Hours *= count
		}
		if err != nil {
			return nil, read, err
		}
		if err := w.Check(); err != nil {
			return nil, read, t.Errorf(row, -1, "%v", err)
		}
	}
	unused := t.Unused(append(at, starts.Clock(), ends.Clock())...)
	read.Notes = slices.Concat([]string{report.Count(len(windows), "window") + " from " + name}, t.Notes(), []string{"times in " + s.Now.Location().String()})
	if at[3] < 0 && at[4] < 0 {
		read.Notes = append(read.Notes, "no crew hours, so each window has its length for one crew")
		if unused && !t.Overrides(windowHours) {
			read.Warnings = []string{name + " has no column of crew hours, so each window has its length for one crew. If a column gives them, name it with --column hours=HEADING."}
		}
	}
	return windows, read, nil
}
