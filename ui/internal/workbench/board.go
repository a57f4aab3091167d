package workbench

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// board shows a report: its answer, its tabs and its panels. It knows no study by name.
type board struct {
	w              *Workbench
	report, pinned *report.Report
	view           string // by name, so that it holds from one result to the next
	panel          int
	early          int // the view, from 1, that was asked for before there was a report
	focused        bool
	cursors        map[panelID]*plot.Cursor

	wanted   []string // the views that were last in sight
	building job
	built    *report.View // what that job is for
	failed   map[*report.View]error
}

type panelID struct {
	view  string
	panel int
}

func newBoard(w *Workbench) *board { return &board{w: w, cursors: map[panelID]*plot.Cursor{}} }

func (b *board) show(r *report.Report) {
	b.building.stop()
	early := b.early
	b.report, b.failed, b.early = r, map[*report.View]error{}, 0
	if r != nil && early > 0 {
		b.choose(early - 1)
	}
}

// current returns the position of the view in front, or -1 if there is none.
func (b *board) current() int {
	if b.report == nil || len(b.report.Views) == 0 {
		return -1
	}
	return max(0, slices.IndexFunc(b.report.Views, func(v *report.View) bool { return v.Name == b.view }))
}

func (b *board) choose(view int) {
	if b.report == nil {
		b.early = view + 1
	} else if view < len(b.report.Views) {
		b.view, b.panel = b.report.Views[view].Name, 0
	}
}

// prepare returns a step for the job that makes a report. It builds the views that are in sight now, so
// that the answer and its plots arrive in one frame.
func (b *board) prepare() func(context.Context, *report.Report) {
	wanted := slices.Clone(b.wanted)
	return func(ctx context.Context, r *report.Report) {
		for i, v := range r.Views {
			if !v.Slow && (slices.Contains(wanted, v.Name) || i == 0 && len(wanted) == 0) {
				_, _ = v.Panels(ctx) // if this fails, drawing tries again and shows why
			}
		}
	}
}

// panels returns a view's panels if they are built, and otherwise sees that they will be.
func (b *board) panels(v *report.View, urgent bool) []report.Panel {
	panels, ok := v.Built()
	if !ok && b.failed[v] == nil && (!b.building.running() || urgent && b.built != v) {
		b.built = v
		b.w.start(&b.building, func(ctx context.Context, _ *tracker) (func(), error) {
			_, err := v.Panels(ctx)
			return func() {}, err
		}, func(err error) { b.failed[v] = err })
	}
	if err := b.failed[v]; err != nil && !errors.Is(err, context.Canceled) {
		return []report.Panel{{Title: v.Name, Block: report.Text{err.Error()}}}
	}
	return panels
}

// pane is a panel with all that it takes to draw it.
type pane struct {
	report.Panel
	id     panelID
	of     int // the panels in its view
	widget plot.Widget
	cursor *plot.Cursor
}

func (b *board) pane(v *report.View, panels []report.Panel, i int) pane {
	p := pane{Panel: panels[i], id: panelID{v.Name, i}, of: len(panels)}
	p.cursor = b.cursors[p.id]
	if p.cursor == nil {
		p.cursor = &plot.Cursor{}
		b.cursors[p.id] = p.cursor
	}
	var ghost report.Block
	if _, isChart := p.Block.(*report.Chart); isChart && b.pinned != nil {
		for _, pinned := range b.pinned.Views {
			if pinned.Name == v.Name {
				if old := b.panels(pinned, false); i < len(old) {
					ghost = old[i].Block
				}
			}
		}
	}
	p.widget = plot.For(p.Block, ghost)
	return p
}

// front returns the pane that has the cursor.
func (b *board) front() (pane, bool) {
	if at := b.current(); at >= 0 {
		if panels := b.panels(b.report.Views[at], true); len(panels) > 0 {
			return b.pane(b.report.Views[at], panels, b.panel%len(panels)), true
		}
	}
	return pane{}, false
}

// panes returns the front pane and up to n-1 companions: the rest of its view, then the views after it.
func (b *board) panes(n int) (panes []pane) {
	b.wanted = b.wanted[:0]
	for i := 0; b.current() >= 0 && i < len(b.report.Views) && len(panes) < n; i++ {
		v := b.report.Views[(b.current()+i)%len(b.report.Views)]
		if i > 0 && v.Slow {
			continue
		}
		b.wanted = append(b.wanted, v.Name)
		panels, first := b.panels(v, i == 0), 0
		if i == 0 {
			first = b.panel
		}
		if len(panels) == 0 {
			panes = append(panes, pane{Panel: report.Panel{Title: v.Name}})
		}
		for j := range panels {
			panes = append(panes, b.pane(v, panels, (first+j)%len(panels)))
		}
	}
	return panes[:min(n, len(panes))]
}

func (b *board) reading() report.Reading {
	if p, ok := b.front(); ok {
		return p.widget.Read(p.cursor)
	}
	return report.Reading{}
}

// focus gives the board the arrows, with the cursor back at the optimum of a chart.
func (b *board) focus(on bool) {
	if p, ok := b.front(); ok && on && !b.focused {
		switch p.Block.(type) {
		case *report.Chart, *report.Heat:
			*p.cursor = plot.Cursor{}
		}
	}
	b.focused = on
}

func (b *board) cursorBindings() []binding {
	p, ok := b.front()
	across, down := "", ""
	if ok {
		across, down = p.widget.Moves()
	}
	return []binding{
		{keys: acrossKeys, label: "←→", verb: across, off: !ok, help: "Move along a curve, or to another period or column",
			do: func(key string) { p.widget.Move(p.cursor, steps(key), 0, false) }},
		{keys: fineAcrossKeys, label: "shift+←→", off: !ok, help: "Move by one sample, or scroll the columns",
			do: func(key string) { p.widget.Move(p.cursor, steps(key), 0, true) }},
		{keys: downKeys + " " + pageKeys, label: "↑↓", verb: down, off: !ok, help: "Move to another curve or row",
			do: func(key string) { p.widget.Move(p.cursor, 0, steps(key), false) }},
	}
}

// viewBindings returns the keys that choose what is shown, and calls chosen after each.
func (b *board) viewBindings(chosen func()) []binding {
	at, views := b.current(), 9
	if at >= 0 {
		views = len(b.report.Views)
	}
	p, _ := b.front()
	return []binding{
		{keys: "v", verb: "next panel", minor: true, help: "Bring the view's next panel to the front", off: p.of < 2, do: func(string) { b.panel++; chosen() }},
		{keys: "1 2 3 4 5 6 7 8 9", label: fmt.Sprintf("1-%d", min(9, views)), help: "Show a view",
			do: func(key string) { b.choose(int(key[0] - '1')); chosen() }},
		{keys: "[ ]", label: "[ ]", help: "Show the view before, or the next", off: at < 0,
			do: func(key string) { b.choose((at + steps(key) + views) % views); chosen() }},
	}
}
