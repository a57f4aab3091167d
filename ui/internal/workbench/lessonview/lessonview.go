// Package lessonview lists the lessons and plays one: each step asks for a prediction and then reveals
// the result, and the user may leave the script to explore a copy of its scenario.
package lessonview

import (
	"context"
	"fmt"
	"path/filepath"

	"overhaul/presets"
	"overhaul/ui/internal/lesson"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/editor"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
)

// Lessons starts lessons, and keeps the one in hand while the user is elsewhere.
type Lessons struct {
	editor  *editor.Model
	common  *screen.Common
	current *lessonScreen // nil if no lesson is in hand
}

// New returns the lessons of a main screen. Loading a document there closes the lesson over it.
func New(main *editor.Model) *Lessons {
	l := &Lessons{editor: main, common: main.Common()}
	main.OnLoad = l.leave
	return l
}

// Tool is the main screen's key to the lessons. A lesson's copy uses that key to go back instead.
func (l *Lessons) Tool(from *editor.Model) []screen.Binding {
	if from.IsCopy() {
		return nil
	}
	return []screen.Binding{{
		Keys: "t", Verb: "lessons", Minor: from.Edited(),
		Help: "Take a lesson, or go back to the one that you left",
		Do:   func(string) { l.browse("") },
	}}
}

// browse lists the lessons in a folder. The top folder, "", also has the one in hand and those that ship.
func (l *Lessons) browse(folder string) {
	var items []dialog.Item
	if folder == "" {
		items = append(l.resumeItems(), l.shippedItems()...)
	}
	entries, _ := l.common.Library.List(folder) // the lessons that ship need no folder
	for _, entry := range entries {
		name := filepath.Base(entry.Name)
		if entry.Folder && (folder != "" || name != "..") {
			browse := func() { l.browse(entry.Name) }
			items = append(items, dialog.Item{Name: name + "/", Note: "folder", Detail: entry.Name, Do: browse})
		} else if lesson.IsFile(name) {
			open := func() { l.Open(entry.Name) }
			items = append(items, dialog.Item{Name: name, Note: "file", Detail: entry.Name, Do: open})
		}
	}
	dialog.Pick(l.common, "Lessons", items, l.Open)
}

func (l *Lessons) resumeItems() []dialog.Item {
	s := l.current
	if s == nil {
		return nil
	}
	note := fmt.Sprintf("%s, at step %d", s.title, s.step()+1)
	return []dialog.Item{{Name: "go on", Note: note, Do: func() { l.common.Push(s) }}}
}

func (l *Lessons) shippedItems() (items []dialog.Item) {
	for _, name := range presets.Lessons() {
		shipped, err := lesson.Shipped(name)
		if err != nil {
			continue
		}
		items = append(items, dialog.Item{
			Name:   name,
			Note:   shipped.Title,
			Detail: report.Count(len(shipped.Steps), "step") + ". Your own scenario stays as it is.",
			Do:     func() { l.prepare(func() (*lesson.Lesson, error) { return shipped, nil }) },
		})
	}
	return items
}

// Open starts a lesson from a file of the library.
func (l *Lessons) Open(name string) {
	from := l.common.Library
	l.prepare(func() (*lesson.Lesson, error) { return lesson.Open(from, name) })
}

// prepare reads a lesson and solves its steps in a job, and then starts it.
func (l *Lessons) prepare(read func() (*lesson.Lesson, error)) {
	l.editor.StartOpening(func(ctx context.Context, t *screen.Tracker) (func(), error) {
		script, err := read()
		if err != nil {
			return nil, err
		}
		scenes, err := script.Play(ctx, t.Progress)
		return func() { l.Start(script.Title, scenes) }, err
	})
}

// Start shows a lesson that has been worked out, in place of the one in hand.
func (l *Lessons) Start(title string, scenes []lesson.Scene) {
	l.leave()
	l.current = &lessonScreen{
		lessons: l,
		common:  l.common,
		title:   title,
		scenes:  scenes,
		results: reportview.New(l.common),
		copies:  map[*lesson.Scene]*editor.Model{},
	}
	l.common.Push(l.current)
}

// leave uncovers the user's own main screen. The lesson stays in hand.
func (l *Lessons) leave() {
	if l.current == nil {
		return
	}
	for _, copied := range l.current.copies {
		l.common.Dismiss(copied)
	}
	l.common.Dismiss(l.current)
}

func (l *Lessons) finish() {
	l.leave()
	l.current = nil
	l.browse("")
	l.common.Notify("That is the end of the lesson. Choose another, or press esc.")
}
