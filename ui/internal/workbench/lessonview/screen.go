package lessonview

import (
	"cmp"
	"slices"

	"overhaul/ui/internal/lesson"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/editor"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
)

// lessonScreen plays a lesson. It lies over the user's own main screen, and never changes that.
type lessonScreen struct {
	lessons *Lessons
	common  *screen.Common
	title   string
	scenes  []lesson.Scene
	page    int // step i asks on page 2i, and reveals on page 2i+1

	top       int  // the first line of the page's text that is in sight
	overflows bool // the text does not all fit
	cursor    plot.Cursor
	results   *reportview.Model
	copies    map[*lesson.Scene]*editor.Model // each keeps what was tried from a scene
}

func (s *lessonScreen) step() int            { return s.page / 2 }
func (s *lessonScreen) lastPage() int        { return 2*len(s.scenes) - 1 }
func (s *lessonScreen) scene() *lesson.Scene { return &s.scenes[s.step()] }
func (s *lessonScreen) revealed() bool       { return s.page%2 == 1 }

// shown returns the last scene to be revealed, or nil. A question shows nothing newer, so it can give
// nothing away.
func (s *lessonScreen) shown() *lesson.Scene {
	if s.page == 0 {
		return nil
	}
	return &s.scenes[(s.page-1)/2]
}

func (s *lessonScreen) goTo(page int) {
	s.page = max(0, min(page, s.lastPage()))
	s.top = 0
	s.cursor = plot.Cursor{}
	s.results.Reset()
	if s.shown() != nil {
		s.results.Show(s.shown().Report)
	}
}

func (s *lessonScreen) Bindings() []screen.Binding {
	own := []screen.Binding{
		s.nextBinding(),
		{
			Keys: "left h backspace pgup", Label: "←", Verb: "back", Disabled: s.page == 0,
			Help: "Go back",
			Do:   func(string) { s.goTo(s.page - 1) },
		},
		{Keys: "home", Help: "Start again", Do: func(string) { s.goTo(0) }},
		{
			Keys: screen.DownKeys, Label: "↑↓",
			Help: "Scroll words that do not fit, or move down a table",
			Do:   func(key string) { s.scroll(screen.Steps(key)) },
		},
		{
			Keys: "tab", Verb: "explore",
			Help: "Leave the script, and try things on a copy of the scenario in sight",
			Do:   screen.AnyKey(s.explore),
		},
		{
			Keys: "esc t", Verb: "leave",
			Help: "Go back to your own scenario; t there offers to go on",
			Do:   screen.AnyKey(s.lessons.leave),
		},
	}
	return slices.Concat(
		screen.Group("In a lesson", own...),
		screen.Group("Tools", s.results.ToolBindings()...),
		screen.Group("Anywhere", s.common.GlobalBindings()...))
}

func (s *lessonScreen) nextBinding() screen.Binding {
	next := screen.Binding{
		Keys: "enter space right l pgdown", Verb: "reveal",
		Help: "Reveal the result, or go on to the next question; so do space and →",
		Do:   func(string) { s.goTo(s.page + 1) },
	}
	if s.page == s.lastPage() {
		next.Keys = "enter space"
		next.Verb = "finish"
		next.Do = screen.AnyKey(s.lessons.finish)
	} else if s.revealed() {
		next.Verb = "next"
	}
	return next
}

// scroll moves through text that does not fit, or else through the rows of the panel.
func (s *lessonScreen) scroll(rows int) {
	if s.overflows || s.shown() == nil {
		s.top = max(0, s.top+rows)
		return
	}
	widget := plot.For(s.shown().Panel.Block, nil)
	_, down := widget.Moves()
	if down != "" {
		widget.Move(&s.cursor, 0, rows, false)
		s.results.Focused = true
	}
}

// explore opens a main screen on a copy of the scenario whose result is in sight.
func (s *lessonScreen) explore() {
	scene := cmp.Or(s.shown(), s.scene())
	copied := s.copies[scene]
	if copied == nil {
		copied = s.lessons.editor.NewCopy()
		copied.Results.View = scene.View
		copied.Results.Panel = scene.Position
		copied.Load(library.Document{Scenario: scene.Report.Inputs, Name: reportview.FileName(s.title) + ".toml"})
		s.copies[scene] = copied
	} else {
		copied.Solve()
	}
	s.common.Push(copied)
	s.common.Notify("This is a copy to try things on. t goes back to the lesson, and s keeps it.")
}
