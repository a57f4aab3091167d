package plantview

import (
	"context"
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/editor"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
)

// listScreen lists the assets by urgency, beside the rest of the plan.
type listScreen struct {
	*reportview.Screen
	editor  *editor.Model
	db      database
	which   records.Selection
	read    plant.Reading // of the windows
	planned *plant.Planned
	listed  []*plan.Outlook // the rows of the first view
	views   []*report.View  // of the report that is shown
	filter  *dialog.Input
	typing  bool // the filter has the keys
}

// refresh reads the records, and plans again.
func (s *listScreen) refresh() { s.refreshThen(func() {}) }

func (s *listScreen) refreshThen(shown func()) {
	db := s.db
	which := s.which
	s.Common().Start(&s.Loading, func(ctx context.Context, t *screen.Tracker) (func(), error) {
		site, err := db.site(ctx)
		if err != nil {
			return nil, err
		}
		db.options.Progress = t.Progress
		planned, err := site.Plan(ctx, db.File, which, db.options)
		if err != nil {
			return nil, err
		}
		return func() {
			planned.Read = s.read
			s.planned = planned
			s.Fault = nil
			s.applyFilter()
			shown()
		}, nil
	}, func(err error) { s.Fault = err })
}

// applyFilter shows the assets that hold every word of the filter, and keeps the cursor on its asset.
func (s *listScreen) applyFilter() {
	if s.planned == nil {
		return
	}
	selected := s.selected()
	filter := s.filter.Text()
	s.listed = slices.DeleteFunc(slices.Clone(s.planned.Assets), func(a *plan.Outlook) bool {
		return filter != "" && !dialog.MatchesFilter(plant.Keywords(a), filter)
	})
	r := s.planned.Report(s.listed)
	if len(r.Views) > 0 {
		_, _ = r.Views[0].Panels(s.Common().Context()) // its rows are made as they are drawn, so it is ready at once
	}
	s.Title = r.Title
	s.views = r.Views
	s.Show(r)
	cursor := s.assetCursor()
	if cursor != nil {
		isSelected := func(a *plan.Outlook) bool { return selected != nil && a.Asset.Name == selected.Name }
		cursor.Y = max(0, slices.IndexFunc(s.listed, isSelected))
	}
}

// assetCursor returns the cursor in the list of assets, or nil before that has been shown.
func (s *listScreen) assetCursor() *plot.Cursor {
	at := s.placeOf(report.AssetsView)
	if at < 0 {
		return nil
	}
	return s.Cursor(firstPanel(s.views[at]))
}

// placeOf returns the place of the view of a kind, or -1.
func (s *listScreen) placeOf(kind report.ViewKind) int {
	return slices.IndexFunc(s.views, func(v *report.View) bool { return v.Kind == kind })
}

// selected returns the asset under the cursor of the list, or nil.
func (s *listScreen) selected() *records.Asset {
	row := 0
	cursor := s.assetCursor()
	if cursor != nil {
		row = cursor.Y
	}
	if row >= len(s.listed) {
		return nil
	}
	return s.listed[row].Asset
}

func (s *listScreen) Draw(a plot.Area) {
	if s.typing || s.filter.Text() != "" {
		s.drawFilter(a.Below(a.H - 1))
		a = a.Part(0, 0, a.W, a.H-1)
	}
	s.Screen.Draw(a)
}

func (s *listScreen) drawFilter(line plot.Area) {
	end := line.Right(line.W-1, 0, fmt.Sprintf("%d shown", len(s.listed)), plot.Muted)
	x := line.Write(1, 0, "Filter ", plot.Heading)
	field := line.Part(x, 0, min(40, end-x-1), 1)
	if s.typing {
		s.filter.Draw(field)
	} else {
		field.Fit(0, 0, s.filter.Text(), plot.Plain)
	}
}

func (s *listScreen) HandleInput(msg tea.Msg) {
	if s.typing && s.filter.HandleInput(msg) {
		s.listed = nil // so that the cursor goes to the first match
		s.applyFilter()
	}
}

func (s *listScreen) startFilter() {
	s.typing = true
	s.Choose(0)
}

func (s *listScreen) clearFilter() {
	s.typing = false
	s.filter = dialog.NewInput("")
	s.applyFilter()
}

func (s *listScreen) filterBindings() []screen.Binding {
	rows := s.RowBinding()
	rows.Keys = "up down pgup pgdown" // the others are text, or move in it
	return []screen.Binding{
		rows,
		{Keys: "enter", Verb: "keep", Do: func(string) { s.typing = false }},
		{Keys: "esc", Verb: "clear", Do: screen.AnyKey(s.clearFilter)},
	}
}

func (s *listScreen) Bindings() []screen.Binding {
	if s.typing {
		return s.filterBindings()
	}
	var asset *records.Asset
	if s.Current() == 0 {
		asset = s.selected()
	}
	own := []screen.Binding{
		{
			Keys: "enter", Verb: "open", Disabled: asset == nil,
			Help: "Open the asset's history, forecast and study",
			Do:   func(string) { s.openAsset(asset.Name) },
		},
		{
			Keys: "/", Verb: "filter", Disabled: s.planned == nil,
			Help: "Keep the assets whose name, class, job or reason holds what you type",
			Do:   screen.AnyKey(s.startFilter),
		},
		{Keys: "esc", Verb: "clear filter", Disabled: s.filter.Text() == "", Do: screen.AnyKey(s.clearFilter)},
	}
	edit := s.newRecordEditor(asset, s.refresh)
	own = append(own, edit.bindings()...)
	own = append(own, s.sparesBindings()...)
	own = append(own,
		screen.Binding{
			Keys: "i", Verb: screen.VerbIf(!s.db.ReadOnly, "import"), Minor: len(s.listed) > 0,
			Help: "Import a table of work orders, readings or assets",
			Do:   edit.ifWritable(s.askForTable),
		},
		screen.Binding{
			Keys: "F", Verb: screen.VerbIf(!s.db.ReadOnly, "policies"), Disabled: s.withoutPolicy() == 0,
			Help: "Give a policy to every asset that has none",
			Do:   edit.ifWritable(s.offerPolicies),
		},
		screen.Binding{
			Keys: "C", Verb: "calendar", Disabled: s.planned == nil || len(s.planned.Assets) == 0,
			Help: "Export the jobs as an iCalendar file",
			Do:   screen.AnyKey(s.exportCalendar),
		},
		screen.Binding{Keys: "R", Help: "Read the records again", Do: screen.AnyKey(s.refresh)})
	return append(screen.Group("Plant", own...), withoutArrowVerbs(s.Screen.Bindings())...)
}

// exportCalendar writes the plan's jobs to a file or, for a user over SSH, to the clipboard.
func (s *listScreen) exportCalendar() {
	const extension = ".ics"
	common := s.Common()
	planned := s.planned
	to := common.Library
	_, local := to.(library.Local)
	if !local {
		common.Start(new(screen.Job), func(ctx context.Context, _ *screen.Tracker) (func(), error) {
			calendar, err := planned.Calendar(ctx)
			if err != nil {
				return nil, err
			}
			return reportview.ToClipboard(common, "calendar", extension, calendar)
		}, common.ShowError)
		return
	}
	complete := func(name string) string {
		if library.Extension(name) == extension {
			return name
		}
		return name + extension
	}
	write := func(name string) error {
		common.Start(new(screen.Job), func(ctx context.Context, _ *screen.Tracker) (func(), error) {
			calendar, err := planned.Calendar(ctx)
			if err != nil {
				return nil, err
			}
			return func() { common.Notify("Exported " + name + ".") }, to.Write(name, calendar)
		}, common.ShowError)
		return nil
	}
	file := dialog.SaveFile{Title: "Calendar", Verb: "export", Complete: complete, Write: write}
	file.Ask(common, "plan"+extension)
}
