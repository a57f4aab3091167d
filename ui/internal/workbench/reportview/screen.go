package reportview

import (
	"context"
	"slices"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/screen"
)

// Screen shows a report that has no form, such as a fit. A screen with keys of its own embeds it.
type Screen struct {
	*Model
	Title   string
	Loading screen.Job // makes the report
	Fault   error      // why the last attempt gave no report
}

// NewScreen returns a screen with no report yet. The caller pushes it.
func NewScreen(common *screen.Common, title string) *Screen {
	s := &Screen{Model: New(common), Title: title}
	s.Focused = true
	s.NotCurrent = func() error { return WhyNotCurrent(&s.Loading, s.Fault) }
	return s
}

// Load runs build as a job, and shows its report in place of any earlier one. It calls shown, on the
// event loop, when the report arrives.
func (s *Screen) Load(build func(context.Context, *screen.Tracker) (*report.Report, error), shown func()) {
	prepare := s.Prepare()
	s.common.Start(&s.Loading, func(ctx context.Context, t *screen.Tracker) (func(), error) {
		r, err := build(ctx, t)
		if err != nil {
			return nil, err
		}
		prepare(ctx, r)
		return func() {
			s.Fault = nil
			s.Show(r)
			shown()
		}, nil
	}, func(err error) { s.Fault = err })
}

// Close stops the screen's jobs.
func (s *Screen) Close() {
	s.Loading.Stop()
	s.Model.Close()
}

// Draw shows the report, or why there is none.
func (s *Screen) Draw(a plot.Area) {
	stale := s.Fault != nil
	a = s.DrawHead(a, s.Title, screen.Notice{Text: s.Loading.Status(), Style: plot.Accent}, stale)
	if s.Report == nil && stale {
		inside := a.Box("No result", false)
		inside.Part(1, 0, inside.W-2, inside.H).Paragraph(0, s.Fault.Error(), plot.Fault)
		return
	}
	s.DrawPanes(a, false, stale)
}

// Hint says why the report is stale, or else what is under the cursor.
func (s *Screen) Hint() screen.Notice {
	if s.Fault != nil && s.Report != nil {
		return screen.Notice{Text: s.Fault.Error(), Style: plot.Fault}
	}
	return screen.Notice{Text: s.Reading().Text}
}

// Bindings returns the keys of the report, and the way back.
func (s *Screen) Bindings() []screen.Binding {
	back := screen.Binding{Keys: "esc", Verb: "back", Help: "Go back", Do: func(string) {
		s.common.Dismiss(s.common.Top()) // the screen that embeds s, if any
	}}
	return slices.Concat(
		screen.Group("In a plot or a table", s.CursorBindings()...),
		screen.Group("Views", s.ViewBindings(func() {})...),
		screen.Group("Tools", s.ToolBindings()...),
		screen.Group("Anywhere", back),
		screen.Group("Anywhere", s.common.GlobalBindings()...))
}
