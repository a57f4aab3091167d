package workbench

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"overhaul/presets"
	"overhaul/ui/internal/lesson"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

func init() {
	tools = append(tools, func(d *desk) []binding {
		if d.borrowedBy != nil {
			return nil
		}
		return []binding{{keys: "t", verb: "lessons", minor: d.edited(), help: "Take a lesson, or go back to the one that you left", do: func(string) { d.w.offerLessons("") }}}
	})
}

// classroom is the screen of a lesson. It lies over the user's own desk, and never touches that.
type classroom struct {
	w      *Workbench
	title  string
	scenes []lesson.Scene
	beat   int  // step i asks at beat 2i, and reveals at 2i+1
	top    int  // the first line of its words in sight
	long   bool // they do not all fit
	cursor plot.Cursor
	board  *board
	desks  map[*lesson.Scene]*desk // each keeps what was tried from a scene
}

// offerLessons lists the lesson that was left, those that ship, and those in a folder.
func (w *Workbench) offerLessons(folder string) {
	var items []item
	if c := w.desk.lesson; c != nil && folder == "" {
		items = append(items, item{"go on", fmt.Sprintf("%s, at step %d", c.title, c.beat/2+1), "", func() { w.push(c) }})
	}
	for _, name := range presets.Lessons() {
		if l, err := lesson.Shipped(name); err == nil && folder == "" {
			items = append(items, item{name, l.Title, report.Count(len(l.Steps), "step") + ". Your own scenario stays as it is.", func() {
				w.prepareLesson(func() (*lesson.Lesson, error) { return l, nil })
			}})
		}
	}
	entries, _ := w.Library.List(folder) // the lessons that ship need no folder
	for _, e := range entries {
		if name := filepath.Base(e.Name); e.Folder && (folder != "" || name != "..") {
			items = append(items, item{name + "/", "folder", e.Name, func() { w.offerLessons(e.Name) }})
		} else if lesson.IsFile(name) {
			items = append(items, item{name, "file", e.Name, func() { w.openLesson(e.Name) }})
		}
	}
	w.pick("Lessons", items, w.openLesson)
}

func (w *Workbench) openLesson(name string) {
	from := w.Library
	w.prepareLesson(func() (*lesson.Lesson, error) { return lesson.Open(from, name) })
}

func (w *Workbench) prepareLesson(read func() (*lesson.Lesson, error)) {
	w.start(&w.desk.reading, func(ctx context.Context, t *tracker) (func(), error) {
		l, err := read()
		if err != nil {
			return nil, err
		}
		scenes, err := l.Play(ctx, t.progress)
		return func() { w.Teach(l.Title, scenes) }, err
	}, w.complain)
}

// Teach starts a lesson that has been worked out.
func (w *Workbench) Teach(title string, scenes []lesson.Scene) {
	c := &classroom{w: w, title: title, scenes: scenes, board: newBoard(w), desks: map[*lesson.Scene]*desk{}}
	if w.desk.lesson != nil {
		w.desk.lesson.leave()
	}
	w.desk.lesson = c
	w.push(c)
}

func (c *classroom) scene() *lesson.Scene { return &c.scenes[c.beat/2] }
func (c *classroom) revealed() bool       { return c.beat%2 == 1 }

// shown returns the last scene to be revealed, if any was. A question shows nothing newer, so it can
// give nothing away.
func (c *classroom) shown() *lesson.Scene {
	if c.beat == 0 {
		return nil
	}
	return &c.scenes[(c.beat-1)/2]
}

func (c *classroom) goTo(beat int) {
	c.beat, c.top, c.cursor, c.board.focused = max(0, min(beat, 2*len(c.scenes)-1)), 0, plot.Cursor{}, false
	c.board.show(nil)
	if c.shown() != nil {
		c.board.show(c.shown().Report)
	}
}

func (c *classroom) bindings() []binding {
	next := binding{keys: "enter space right l pgdown", verb: "reveal", help: "Reveal the result, or go on to the next question; so do space and →",
		do: func(string) { c.goTo(c.beat + 1) }}
	if c.beat == 2*len(c.scenes)-1 {
		next.keys, next.verb, next.do = "enter space", "finish", plain(c.finish)
	} else if c.revealed() {
		next.verb = "next"
	}
	return slices.Concat(
		grouped("In a lesson", false, next,
			binding{keys: "left h backspace pgup", label: "←", verb: "back", help: "Go back", off: c.beat == 0, do: func(string) { c.goTo(c.beat - 1) }},
			binding{keys: "home", help: "Start again", do: func(string) { c.goTo(0) }},
			binding{keys: downKeys, label: "↑↓", help: "Scroll words that do not fit, or move down a table", do: func(key string) { c.scroll(steps(key)) }},
			binding{keys: "tab", verb: "explore", help: "Leave the script, and try things on a copy of the scenario in sight", do: plain(c.explore)},
			binding{keys: "esc t", verb: "leave", help: "Go back to your own scenario; t there offers to go on", do: plain(c.leave)}),
		grouped("Tools", false, c.board.toolBindings()...),
		grouped("Anywhere", false, c.w.common()...))
}

func (c *classroom) scroll(rows int) {
	if c.long || c.shown() == nil {
		c.top = max(0, c.top+rows)
		return
	}
	widget := plot.For(c.shown().Panel.Block, nil)
	if _, down := widget.Moves(); down != "" {
		widget.Move(&c.cursor, 0, rows, false)
		c.board.focused = true
	}
}

func (c *classroom) finish() {
	c.leave()
	c.w.desk.lesson = nil
	c.w.offerLessons("")
	c.w.say("That is the end of the lesson. Choose another, or press esc.")
}

// explore opens a whole desk on the scenario whose result is in sight.
func (c *classroom) explore() {
	scene := cmp.Or(c.shown(), c.scene())
	d := c.desks[scene]
	if d == nil {
		d = newDesk(c.w)
		d.borrowedBy, d.board.view, d.board.panel = c, scene.View, scene.Position
		d.load(library.Document{Scenario: scene.Report.Inputs, Name: fileName(c.title) + ".toml"})
		c.desks[scene] = d
	} else {
		d.solve(d.scenario)
	}
	c.w.push(d)
	c.w.say("This is a copy to try things on. t goes back to the lesson, and s keeps it.")
}

// lessonBindings lead the footer of a lesson's copy.
func (d *desk) lessonBindings() []binding {
	if d.borrowedBy == nil {
		return nil
	}
	return grouped("In a lesson", false,
		binding{keys: "t", verb: "lesson", help: "Go back to the lesson", do: func(string) { d.w.dismiss(d) }})
}

// leave uncovers the user's own desk.
func (c *classroom) leave() {
	for _, d := range c.desks {
		c.w.dismiss(d)
	}
	c.w.dismiss(c)
}
