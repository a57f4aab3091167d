package dialog

import (
	"errors"
	"strings"

	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench/screen"
)

// SaveFile asks for the name of a file to write, and asks again before it overwrites one.
type SaveFile struct {
	Title string
	Verb  string // what the writing is called, such as "save" or "export"

	// Replaces is the document whose own file is overwritten unasked, if nobody else has changed it.
	// It is zero for an export.
	Replaces library.Document
	// Complete adds the extension that a typed name lacks.
	Complete func(name string) string
	// Write writes the file, or starts a job that does.
	Write func(name string) error
}

// Ask opens the dialog with a suggested name.
func (f SaveFile) Ask(common *screen.Common, suggestion string) {
	Prompt(common, f.Title, "The name of the file:", suggestion, func(name string) error {
		name = strings.TrimSpace(name)
		if name == "" {
			return errors.New("the file needs a name")
		}
		return f.WriteAs(common, f.Complete(name))
	})
}

// WriteAs writes under a name that is already known. If that would lose a file, it asks first.
func (f SaveFile) WriteAs(common *screen.Common, name string) error {
	clash := f.Replaces.Clash(common.Library, name)
	if clash == nil {
		return f.Write(name)
	}
	overwrite := func() {
		err := f.Write(name)
		if err != nil {
			common.ShowError(err)
		}
	}
	Ask(common, "Overwrite?", name+" "+clash.Error()+".",
		Answer{"n", f.Verb + " under another name", func() { f.Ask(common, name) }},
		Answer{"o", "overwrite it", overwrite})
	return nil
}
