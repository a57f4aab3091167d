package workbench

import (
	"slices"

	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/lesson"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/editor"
	"overhaul/ui/internal/workbench/fitview"
	"overhaul/ui/internal/workbench/importview"
	"overhaul/ui/internal/workbench/screen"
)

// tools lists the main screen's tools, in the order of the footer and the help page.
func (w *Workbench) tools() []editor.Tool {
	return []editor.Tool{
		editor.CopyTool,
		editor.FleetTool,
		w.lessons.Tool,
		w.plant.Tool,
		editor.WhatIfTools,
	}
}

// openers lists the kinds of file that open on a screen of their own. The first that matches a name
// opens it, and any other name is taken for a scenario's.
func (w *Workbench) openers() []editor.Opener {
	return []editor.Opener{
		{Kind: "lesson", Matches: lesson.IsFile, Open: w.lessons.Open},
		{Kind: "file", Matches: OpensAsTable, Open: w.openTable, TextTables: true},
	}
}

// openTable fits a table, or imports it into the plant if it holds work orders.
func (w *Workbench) openTable(name string) {
	uses := append([]importview.Use{fitview.TableUse(w.editor)}, w.plant.TableUses()...)
	importview.Open(w.common, name, uses...)
}

// OpensAsTable reports whether a file's name marks it as a table, which Open shows on a screen of its own.
func OpensAsTable(name string) bool {
	return slices.Contains(fitting.Extensions, library.Extension(name))
}

// globalBindings lists the keys of every screen that takes no text.
func (w *Workbench) globalBindings() []screen.Binding {
	return []screen.Binding{
		{
			Keys: "q", Verb: "quit", Minor: true,
			Help: "Quit, as ctrl+c does. It asks first about unsaved edits",
			Do:   screen.AnyKey(w.editor.Quit),
		},
		{Keys: "?", Verb: "help", Help: "Show the keys", Do: func(string) { dialog.Help(w.common) }},
	}
}
