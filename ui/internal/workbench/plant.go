package workbench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/plot"
)

func init() {
	tools = append(tools, func(d *desk) []binding {
		return []binding{{keys: "P", help: "Show the plant: its assets by urgency, from the records", off: d.w.Database == "" || d.prompt() != nil, do: plain(d.w.showPlant)}}
	})
}

// ledger is the way to the records. Jobs take a copy.
type ledger struct {
	records.File
	options plan.Options // with a zero Now, the present
}

// site reads what the file says of itself, and the clock.
func (l ledger) site(ctx context.Context) (plant.Site, error) {
	about, err := l.Plant(ctx)
	if err != nil {
		return plant.Site{}, err
	}
	return plant.Site{Title: about.Title, Now: cmp.Or(l.options.Now, time.Now()).In(about.Zone), InWorkbench: true, ReadOnly: l.ReadOnly}, nil
}

// explain keeps the file's path, which may be a host's, off the screen.
func (l ledger) explain(err error) error {
	if err != nil && strings.Contains(err.Error(), l.Path) {
		return errors.New(strings.ReplaceAll(err.Error(), l.Path, "the plant's file"))
	}
	return err
}

// plantScreen lists the assets by urgency, beside the rest of the plan.
type plantScreen struct {
	*viewer
	ledger
	which   records.Selection
	read    plant.Reading // of the windows
	planned *plant.Planned
	listed  []*plan.Outlook // the rows of the first view
	filter  *entry
	typing  bool
}

// OpenPlant shows the plant view, for some assets and under the options of a plan.
func (w *Workbench) OpenPlant(which records.Selection, options plan.Options, read plant.Reading) {
	file := records.File{Path: w.Database, Zone: w.Zone, ReadOnly: w.ReadOnly}
	w.plant = &plantScreen{viewer: newViewer(w, "Plant"), ledger: ledger{file, options}, which: which, read: read, filter: newEntry("")}
	w.showPlant()
}

func (w *Workbench) showPlant() {
	if s, ok := w.plant.(*plantScreen); ok {
		w.push(s)
		s.refresh()
	} else {
		w.OpenPlant(records.Selection{}, plan.Defaults(time.Time{}), plant.Reading{})
	}
}

func (s *plantScreen) refresh() {
	l, which := s.ledger, s.which
	s.w.start(&s.making, func(ctx context.Context, t *tracker) (func(), error) {
		site, err := l.site(ctx)
		var planned *plant.Planned
		l.options.Progress = t.progress
		if err == nil {
			planned, err = site.Plan(ctx, l.File, which, l.options)
		}
		return func() { s.planned, s.fault, planned.Read = planned, nil, s.read; s.list() }, l.explain(err)
	}, func(err error) { s.fault = err })
}

// list shows the assets that hold every word of the filter, and keeps the cursor on its asset.
func (s *plantScreen) list() {
	if s.planned == nil {
		return
	}
	was, words := s.current(), strings.Fields(strings.ToLower(s.filter.text()))
	s.listed = slices.DeleteFunc(slices.Clone(s.planned.Assets), func(a *plan.Outlook) bool {
		return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(strings.ToLower(plant.Keywords(a)), word) })
	})
	r := s.planned.Report(s.listed)
	for _, v := range r.Views[:min(1, len(r.Views))] {
		_, _ = v.Panels(s.w.ctx) // its rows are made as they are drawn, so it is ready at once
	}
	s.title = r.Title
	s.show(r)
	if cursor := s.cursors[panelID{view: plant.AssetsView}]; cursor != nil {
		cursor.Y = max(0, slices.IndexFunc(s.listed, func(a *plan.Outlook) bool { return was != nil && a.Asset.Name == was.Name }))
	}
}

// current returns the asset under the cursor of the first view, if there is one.
func (s *plantScreen) current() *records.Asset {
	row := 0
	if cursor := s.cursors[panelID{view: plant.AssetsView}]; cursor != nil {
		row = cursor.Y
	}
	if row >= len(s.listed) {
		return nil
	}
	return s.listed[row].Asset
}

func (s *plantScreen) draw(a plot.Area) {
	if s.typing || s.filter.text() != "" {
		line := a.Below(a.H - 1)
		end := line.Right(line.W-1, 0, fmt.Sprintf("%d shown", len(s.listed)), plot.Muted)
		x := line.Write(1, 0, "Filter ", plot.Heading)
		if field := line.Part(x, 0, min(40, end-x-1), 1); s.typing {
			s.filter.draw(field)
		} else {
			field.Fit(0, 0, s.filter.text(), plot.Plain)
		}
		a = a.Part(0, 0, a.W, a.H-1)
	}
	s.viewer.draw(a)
}

func (s *plantScreen) typed(msg tea.Msg) {
	if s.typing && s.filter.typed(msg) {
		s.listed = nil
		s.list()
	}
}

func (s *plantScreen) clearFilter() {
	s.typing, s.filter = false, newEntry("")
	s.list()
}

func (s *plantScreen) bindings() []binding {
	asset := s.current()
	if s.board.current() != 0 {
		asset = nil
	}
	if s.typing {
		rows := s.cursorBindings()[2]
		rows.keys = "up down pgup pgdown"
		return []binding{rows,
			{keys: "enter", verb: "keep", do: func(string) { s.typing = false }},
			{keys: "esc", verb: "clear", do: plain(s.clearFilter)}}
	}
	clerk := clerk{s.w, s.ledger, asset, s.refresh}
	own := slices.Concat([]binding{
		{keys: "enter", verb: "open", help: "Open the asset's history, forecast and study", off: asset == nil, do: func(string) { s.open(asset.Name) }},
		{keys: "/", verb: "filter", help: "Keep the assets whose name, class, job or reason holds what you type", off: s.planned == nil,
			do: func(string) { s.typing = true; s.choose(0) }},
		{keys: "esc", verb: "clear filter", off: s.filter.text() == "", do: plain(s.clearFilter)},
	}, clerk.bindings(), []binding{
		{keys: "C", verb: "calendar", help: "Export the jobs as an iCalendar file", off: s.planned == nil || len(s.planned.Assets) == 0, do: plain(s.exportCalendar)},
		{keys: "R", help: "Read the records again", do: plain(s.refresh)},
	})
	return append(grouped("Plant", false, own...), quietly(s.viewer.bindings())...)
}

// quietly leaves the arrows out of the footer, which has no room for them beside the plant's own keys.
func quietly(bindings []binding) []binding {
	for i, b := range bindings {
		if strings.HasPrefix(b.keys, acrossKeys) || strings.HasPrefix(b.keys, downKeys) {
			bindings[i].verb = ""
		}
	}
	return bindings
}

func (s *plantScreen) exportCalendar() {
	planned, to := s.planned, s.w.Library
	if _, local := to.(library.Local); !local {
		s.w.start(new(job), func(context.Context, *tracker) (func(), error) {
			return s.w.toClipboard("calendar", ".ics", planned.Calendar())
		}, s.w.complain)
		return
	}
	s.w.request("Calendar", "The name of the file:", "plan.ics", func(name string) error {
		name = strings.TrimSpace(name)
		if name == "" {
			return errors.New("the file needs a name")
		}
		if library.Extension(name) != ".ics" {
			name += ".ics"
		}
		write := func() {
			s.w.start(new(job), func(context.Context, *tracker) (func(), error) {
				return func() { s.w.say("Exported " + name + ".") }, to.Write(name, planned.Calendar())
			}, s.w.complain)
		}
		if (library.Document{}).Clash(to, name) == nil {
			write()
		} else {
			s.w.ask("Overwrite?", name+" exists already.", answer{"n", "export under another name", s.exportCalendar}, answer{"o", "overwrite it", write})
		}
		return nil
	})
}
