// Package reportview shows any report: its answer, its tabs and its panels, with a cursor in each and a
// pinned report to compare with. It also exports a report and copies a scenario out. It knows no study
// by name. Model is a part of a screen, and Screen is a whole one.
package reportview

import (
	"context"
	"errors"
	"slices"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// Model is a report and the user's place in it.
type Model struct {
	Report  *report.Report // set by Show; nil while there is none
	Pinned  *report.Report // what Report is compared with; may be nil
	View    string         // the view in front, by name, so that it holds from one result to the next
	Panel   int            // the panel in front, modulo the number in the view
	Focused bool           // the arrows move the front panel's cursor

	// NotCurrent returns why the report is not that of the present inputs, or nil. It may itself be nil.
	NotCurrent func() error
	// RemoteExports returns more answers for the export dialog of a user over SSH. It may be nil.
	RemoteExports func() []dialog.Answer

	common    *screen.Common
	requested int // the view, from 1, that was asked for before there was a report
	cursors   map[PanelID]*plot.Cursor

	// What the last frame gave to each part, so that the next can keep it.
	head        headRoom
	warningRows int
	layout      layout

	visible      []string // the views that were last in sight
	building     screen.Job
	buildingView *report.View
	buildErrors  map[*report.View]error
}

// PanelID names a panel in a way that holds from one result to the next.
type PanelID struct {
	View     string
	Position int
}

// Pane is a panel with all that it takes to draw it.
type Pane struct {
	report.Panel
	ID     PanelID
	Widget plot.Widget // nil while the view is being built
	Cursor *plot.Cursor
	count  int // of the panels in its view
}

// New returns a view with no report.
func New(common *screen.Common) *Model {
	return &Model{common: common, cursors: map[PanelID]*plot.Cursor{}}
}

// Common returns the state of the connection.
func (m *Model) Common() *screen.Common { return m.common }

// Show puts a report, or with nil nothing, in place of the one in sight.
func (m *Model) Show(r *report.Report) {
	m.building.Stop()
	m.Report = r
	m.buildErrors = map[*report.View]error{}
	if r != nil && m.requested > 0 {
		m.Choose(m.requested - 1)
	}
	m.requested = 0
}

// Reset drops the report, the focus and the cursors. The pinned report and the choice of view stay.
func (m *Model) Reset() {
	m.Focused = false
	clear(m.cursors)
	m.head = headRoom{}
	m.Show(nil)
}

// Close stops the building of views.
func (m *Model) Close() { m.building.Stop() }

// Current returns the position of the view in front, or -1 if there is none.
func (m *Model) Current() int {
	if m.Report == nil || len(m.Report.Views) == 0 {
		return -1
	}
	return max(0, slices.IndexFunc(m.Report.Views, func(v *report.View) bool { return v.Name == m.View }))
}

// Choose brings the view at a position to the front, now or when a report arrives.
func (m *Model) Choose(view int) {
	if m.Report == nil {
		m.requested = view + 1
	} else if view < len(m.Report.Views) {
		m.View = m.Report.Views[view].Name
		m.Panel = 0
	}
}

// Cursor returns the cursor of a panel, or nil if the panel has never been shown.
func (m *Model) Cursor(id PanelID) *plot.Cursor { return m.cursors[id] }

// Prepare returns a step for the job that makes a report. The step builds the views that are in sight
// now, so that the answer and its plots arrive in one frame.
func (m *Model) Prepare() func(context.Context, *report.Report) {
	visible := slices.Clone(m.visible)
	return func(ctx context.Context, r *report.Report) {
		for i, v := range r.Views {
			inSight := slices.Contains(visible, v.Name) || i == 0 && len(visible) == 0
			if inSight && !v.Slow {
				_, _ = v.Panels(ctx) // if this fails, drawing tries again and shows why
			}
		}
	}
}

// panels returns a view's panels if they are built, and otherwise sees that they will be. An urgent view
// displaces any other that is being built.
func (m *Model) panels(v *report.View, urgent bool) []report.Panel {
	panels, built := v.Built()
	err := m.buildErrors[v]
	mayStart := !m.building.Running() || urgent && m.buildingView != v
	if !built && err == nil && mayStart {
		m.build(v)
	}
	if err != nil && !errors.Is(err, context.Canceled) {
		return []report.Panel{{Title: v.Name, Block: report.Text{err.Error()}}}
	}
	return panels
}

func (m *Model) build(v *report.View) {
	m.buildingView = v
	m.common.Start(&m.building, func(ctx context.Context, _ *screen.Tracker) (func(), error) {
		_, err := v.Panels(ctx)
		return func() {}, err
	}, func(err error) { m.buildErrors[v] = err })
}

func (m *Model) paneAt(v *report.View, panels []report.Panel, position int) Pane {
	p := Pane{Panel: panels[position], ID: PanelID{v.Name, position}, count: len(panels)}
	if m.cursors[p.ID] == nil {
		m.cursors[p.ID] = &plot.Cursor{}
	}
	p.Cursor = m.cursors[p.ID]
	p.Widget = plot.For(p.Block, m.pinnedBlock(p))
	return p
}

// pinnedBlock returns what the pinned report has in the place of a chart or a policy grid, or nil.
func (m *Model) pinnedBlock(p Pane) report.Block {
	_, isChart := p.Block.(*report.Chart)
	_, isGrid := p.Block.(*report.PolicyGrid)
	if !isChart && !isGrid || m.Pinned == nil {
		return nil
	}
	for _, v := range m.Pinned.Views {
		if v.Name != p.ID.View {
			continue
		}
		panels := m.panels(v, false)
		if p.ID.Position < len(panels) {
			return panels[p.ID.Position].Block
		}
	}
	return nil
}

// Front returns the pane that has the cursor, if there is one.
func (m *Model) Front() (Pane, bool) {
	current := m.Current()
	if current < 0 {
		return Pane{}, false
	}
	view := m.Report.Views[current]
	panels := m.panels(view, true)
	if len(panels) == 0 {
		return Pane{}, false
	}
	return m.paneAt(view, panels, m.Panel%len(panels)), true
}

// panes returns up to n panes: the front one, the rest of its view, then the views after it.
func (m *Model) panes(n int) (panes []Pane) {
	m.visible = m.visible[:0]
	current := m.Current()
	if current < 0 {
		return nil
	}
	views := m.Report.Views
	for i := 0; i < len(views) && len(panes) < n; i++ {
		v := views[(current+i)%len(views)]
		inFront := i == 0
		if v.Slow && !inFront {
			continue
		}
		m.visible = append(m.visible, v.Name)
		panels := m.panels(v, inFront)
		if len(panels) == 0 {
			panes = append(panes, Pane{Panel: report.Panel{Title: v.Name}})
		}
		first := 0
		if inFront {
			first = m.Panel
		}
		for j := range panels {
			panes = append(panes, m.paneAt(v, panels, (first+j)%len(panels)))
		}
	}
	return panes[:min(n, len(panes))]
}

// Reading returns what is under the cursor.
func (m *Model) Reading() report.Reading {
	p, ok := m.Front()
	if !ok {
		return report.Reading{}
	}
	return p.Widget.Read(p.Cursor)
}

// Focus gives the view the arrows, or takes them away. A chart's cursor starts again at the optimum.
func (m *Model) Focus(on bool) {
	p, ok := m.Front()
	if ok && on && !m.Focused {
		switch p.Block.(type) {
		case *report.Chart, *report.Heat:
			*p.Cursor = plot.Cursor{}
		}
	}
	m.Focused = on
}
