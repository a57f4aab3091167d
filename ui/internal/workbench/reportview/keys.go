package reportview

import (
	"fmt"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/screen"
)

// numberedViews is how many views have a digit for a key.
const numberedViews = 9

// CursorBindings returns the keys that move the cursor of the front pane.
func (m *Model) CursorBindings() []screen.Binding {
	p, ok := m.Front()
	var across string
	if ok {
		across, _ = p.Widget.Moves()
	}
	moves := []screen.Binding{
		{
			Keys: screen.AcrossKeys, Label: "←→", Verb: across, Disabled: !ok,
			Help: "Move along a curve, or to another period or column",
			Do:   func(key string) { p.Widget.Move(p.Cursor, screen.Steps(key), 0, false) },
		},
		{
			Keys: screen.FineAcrossKeys, Label: "shift+←→", Disabled: !ok,
			Help: "Move by one sample, or scroll the columns",
			Do:   func(key string) { p.Widget.Move(p.Cursor, screen.Steps(key), 0, true) },
		},
		rowBinding(p),
	}
	return append(moves, widgetBindings(p)...)
}

// widgetBindings returns the keys that a pane's widget adds, if any.
func widgetBindings(p Pane) (bindings []screen.Binding) {
	handler, ok := p.Widget.(plot.KeyHandler)
	if !ok {
		return nil
	}
	for _, key := range handler.Keys(p.Cursor) {
		bindings = append(bindings, screen.Binding{
			Keys: key.Keys, Verb: key.Verb, Help: key.Help, Disabled: key.Disabled, Do: screen.AnyKey(key.Do),
		})
	}
	return bindings
}

// RowBinding returns the one of the CursorBindings that moves up and down.
func (m *Model) RowBinding() screen.Binding {
	p, _ := m.Front()
	return rowBinding(p)
}

func rowBinding(p Pane) screen.Binding {
	var down string
	if p.Widget != nil {
		_, down = p.Widget.Moves()
	}
	return screen.Binding{
		Keys: screen.DownKeys + " " + screen.PageKeys, Label: "↑↓", Verb: down, Disabled: p.Widget == nil,
		Help: "Move to another curve or row",
		Do:   func(key string) { p.Widget.Move(p.Cursor, 0, screen.Steps(key), false) },
	}
}

// ViewBindings returns the keys that choose what is shown. Each calls chosen when it has acted.
func (m *Model) ViewBindings(chosen func()) []screen.Binding {
	current := m.Current()
	views := numberedViews
	if current >= 0 {
		views = len(m.Report.Views)
	}
	front, _ := m.Front()
	nextPanel := func(string) {
		m.Panel++
		chosen()
	}
	choose := func(view int) {
		m.Choose(view)
		chosen()
	}
	return []screen.Binding{
		{
			Keys: "v", Verb: "next panel", Minor: true, Disabled: front.count < 2,
			Help: "Bring the view's next panel to the front",
			Do:   nextPanel,
		},
		{
			Keys: "1 2 3 4 5 6 7 8 9", Label: fmt.Sprintf("1-%d", min(numberedViews, views)),
			Help: "Show a view",
			Do:   func(key string) { choose(int(key[0] - '1')) },
		},
		{
			Keys: "[ ]", Label: "[ ]", Disabled: current < 0,
			Help: "Show the view before, or the next",
			Do:   func(key string) { choose((current + screen.Steps(key) + views) % views) },
		},
	}
}

// ToolBindings lists the tools of every screen that shows a report.
func (m *Model) ToolBindings() []screen.Binding {
	return []screen.Binding{{
		Keys: "e", Verb: "export", Disabled: m.Report == nil,
		Help: "Export the report: a web page, Markdown, text, CSV or JSON",
		Do:   screen.AnyKey(m.export),
	}}
}
