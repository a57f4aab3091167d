package workbench

import (
	"context"
	"slices"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// reportTools are the keys that other files add to every screen that shows a report.
var reportTools []func(*board) []binding

func (b *board) toolBindings() (bindings []binding) {
	for _, tool := range reportTools {
		bindings = append(bindings, tool(b)...)
	}
	return bindings
}

// viewer is a screen for a report that has no form, such as a fit. A screen with keys of its own embeds it.
type viewer struct {
	*board
	title  string
	making job
	fault  error
}

func newViewer(w *Workbench, title string) *viewer {
	v := &viewer{board: newBoard(w), title: title}
	v.focused = true
	return v
}

// make shows the report that build returns, in place of any earlier one. It calls shown, on the event
// loop, when the report arrives.
func (v *viewer) make(build func(context.Context, *tracker) (*report.Report, error), shown func()) {
	prepare := v.prepare()
	v.w.start(&v.making, func(ctx context.Context, t *tracker) (func(), error) {
		r, err := build(ctx, t)
		if err == nil {
			prepare(ctx, r)
		}
		return func() { v.fault = nil; v.show(r); shown() }, err
	}, func(err error) { v.fault = err })
}

func (v *viewer) close() {
	v.making.stop()
	v.building.stop()
}

func (v *viewer) draw(a plot.Area) {
	a = v.drawHead(a, v.title, note{v.making.status(), plot.Accent}, v.fault != nil)
	if v.report == nil && v.fault != nil {
		inside := a.Box("No result", false)
		inside.Part(1, 0, inside.W-2, inside.H).Paragraph(0, v.fault.Error(), plot.Fault)
		return
	}
	v.drawPanes(a, false, v.fault != nil)
}

func (v *viewer) hint() note {
	if v.fault != nil && v.report != nil {
		return note{v.fault.Error(), plot.Fault}
	}
	return note{text: v.reading().Text}
}

func (v *viewer) bindings() []binding {
	return slices.Concat(
		grouped("In a plot or a table", false, v.cursorBindings()...),
		grouped("Views", false, v.viewBindings(func() {})...),
		grouped("Tools", false, v.toolBindings()...),
		grouped("Anywhere", false, binding{keys: "esc", verb: "back", help: "Go back", do: func(string) { v.w.dismiss(v.w.top()) }}),
		grouped("Anywhere", false, v.w.common()...))
}
