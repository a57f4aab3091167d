// Package plant is what the command line and the workbench share for a plant's records. It fits and attaches
// scenarios, reads windows, makes the demo plant, and describes imports, histories and the plan as reports.
package plant

import (
	"fmt"
	"time"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/forecasting"
)

// Site is the plant at the moment that a report is for.
type Site struct {
	Title string    // may be empty
	Now   time.Time // in the plant's zone
	Flags string    // what a suggested command needs to reach the same records: " --db mine.db"
	// InWorkbench has messages name keys where there are some, and not commands.
	InWorkbench bool
	ReadOnly    bool // so messages suggest no change
	Simulated   bool // the records are made up, so a fit says so
}

// Forecasting is the site as package forecasting takes it.
func (s Site) Forecasting() forecasting.Site {
	return forecasting.Site{Title: s.Title, Now: s.Now, InWorkbench: s.InWorkbench}
}

// Titled puts the plant's title, if it has one, before that of a report.
func (s Site) Titled(what string) string {
	if s.Title == "" {
		return what
	}
	return s.Title + " · " + what
}

// suggest writes a command line for a message.
func (s Site) suggest(format string, args ...any) string {
	return "overhaul " + fmt.Sprintf(format, args...) + s.Flags
}

// Quote writes a word so that a shell takes it as one.
func Quote(word string) string { return sheet.CommandLine(word) }

func (s Site) empty() string {
	if s.InWorkbench && s.ReadOnly {
		return "There are no records yet."
	}
	if s.InWorkbench {
		return "There are no records yet. Press i to import work orders, then F to give the assets policies."
	}
	return "There are no records yet. Bring in a table of work orders with: " + s.suggest("records import TABLE")
}

// WithoutPath returns a file whose errors do not give its path, which may be a host's.
func WithoutPath(file records.File) records.File {
	file.Name = "the plant's file"
	return file
}
