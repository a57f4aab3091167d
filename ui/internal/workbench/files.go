package workbench

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/presets"
	"overhaul/ui/internal/lesson"
	"overhaul/ui/internal/library"
)

// openers open the files that are not scenarios, by extension.
var openers = map[string]func(w *Workbench, name string){}

// OpensAsTable reports whether a file's name marks it as one that Open shows on a screen of its own.
func OpensAsTable(name string) bool { return openers[library.Extension(name)] != nil }

// browse offers the presets, and what is in a folder.
func (w *Workbench) browse(folder string) {
	var items []item
	if folder == "" || folder == "." {
		folder, items = "", w.draftItems()
		for _, name := range presets.Names() {
			about := append(presets.About(name), "")
			items = append(items, item{name, about[0], strings.Join(about[1:], " "), func() {
				w.open(func() (library.Document, error) { return library.Preset(name) })
			}})
		}
	}
	entries, err := w.Library.List(folder)
	if err != nil {
		w.complain(err)
	}
	for _, e := range entries {
		name, kind := filepath.Base(e.Name), "file"
		if lesson.IsFile(name) {
			kind = "lesson"
		}
		if e.Shared {
			kind = "shared " + kind
		}
		switch {
		case e.Folder && e.Name == filepath.Join(folder, ".."):
			items = append(items, item{"../", "folder", e.Name, func() { w.browse(e.Name) }})
		case e.Folder:
			items = append(items, item{name + "/", "folder", e.Name, func() { w.browse(e.Name) }})
		case library.IsScenario(e.Name) || OpensAsTable(e.Name):
			items = append(items, item{name, kind, e.Name, func() { w.Open(e.Name) }})
		}
	}
	w.pick(strings.TrimSpace("Open "+folder), items, w.Open)
}

// Open shows a preset, or a file of the library: a scenario, a table or a lesson.
func (w *Workbench) Open(name string) {
	if lesson.IsFile(name) {
		w.openLesson(name)
		return
	}
	if open := openers[library.Extension(name)]; open != nil {
		open(w, name)
		return
	}
	from := w.Library
	w.open(func() (library.Document, error) { return library.Open(from, name) })
}

func (w *Workbench) open(read func() (library.Document, error)) {
	w.start(&w.desk.reading, func(context.Context, *tracker) (func(), error) {
		document, err := read()
		return func() { w.unlessUnsaved("open "+document.Name, func() { w.desk.load(document) }) }, err
	}, w.complain)
}

const unsavedTitle = "Unsaved edits"

// unlessUnsaved does something that drops the scenario, after asking if that would lose edits.
func (w *Workbench) unlessUnsaved(verb string, do func()) {
	if !w.desk.unsaved() {
		do()
		return
	}
	rescue := answer{"s", "save, then " + verb, func() { w.save(do) }}
	if library.IsGuest(w.Library) {
		rescue = answer{"c", "copy the scenario out", w.desk.copyOut}
	}
	w.ask(unsavedTitle, "This scenario has edits that are not saved.", rescue, answer{"d", "discard them and " + verb, do})
}

// quit leaves at once on a second ctrl+c, which keeps the edits for next time.
func (w *Workbench) quit() {
	if q, ok := w.top().(*question); ok && q.title == unsavedTitle {
		w.later(tea.Quit)
		return
	}
	w.unlessUnsaved("quit", func() { w.discarded = true; w.later(tea.Quit) })
}

// save writes the scenario to its own file, or asks for one, and then goes on.
func (w *Workbench) save(then func()) {
	if d := w.desk.document; !d.IsFile || library.IsGuest(w.Library) {
		w.saveAs(then)
	} else if err := w.saveTo(d.Name, then); err != nil {
		w.complain(err)
		w.saveAs(then)
	}
}

func (w *Workbench) saveAs(then func()) {
	if library.IsGuest(w.Library) {
		w.complain(fmt.Errorf("%w; press c to copy the scenario out", library.ErrGuest))
		return
	}
	name := w.desk.document.Name
	if !library.IsScenario(name) || library.IsShared(w.Library, name) {
		name = "my-" + strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)) + ".toml"
	}
	w.request("Save", "The name of the file:", name, func(name string) error {
		name = strings.TrimSpace(name)
		if name == "" {
			return errors.New("the file needs a name")
		}
		if !library.IsScenario(name) {
			name += ".toml"
		}
		return w.saveTo(name, then)
	})
}

func (w *Workbench) saveTo(name string, then func()) error {
	write := func() error {
		document, err := library.Save(w.Library, name, w.desk.scenario)
		if err == nil {
			w.desk.document = document
			w.say("Saved " + name + ".")
			then()
		}
		return err
	}
	clash := w.desk.document.Clash(w.Library, name)
	if clash == nil {
		return write()
	}
	w.ask("Overwrite?", name+" "+clash.Error()+".",
		answer{"n", "save under another name", func() { w.saveAs(then) }},
		answer{"o", "overwrite it", func() {
			if err := write(); err != nil {
				w.complain(err)
			}
		}})
	return nil
}
