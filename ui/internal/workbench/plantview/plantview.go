// Package plantview holds the screens of the plant's records: the list of assets by urgency, one asset's
// history and forecasts, the dialogs that log work and attach scenarios, and the calendar export.
package plantview

import (
	"cmp"
	"context"
	"strings"
	"time"

	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/editor"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
)

// Plant opens the plant view, and keeps it while the user is elsewhere.
type Plant struct {
	editor *editor.Model
	list   *listScreen // nil until it is first shown
}

// New returns the plant view of a main screen's connection, not yet shown.
func New(main *editor.Model) *Plant { return &Plant{editor: main} }

// Tool is the main screen's key to the plant view.
func (p *Plant) Tool(from *editor.Model) []screen.Binding {
	return []screen.Binding{{
		Keys: "P", Disabled: from.Common().Database.Path == "" || from.Prompting(),
		Help: "Show the plant: its assets by urgency, from the records",
		Do:   screen.AnyKey(p.show),
	}}
}

// Open shows the plant view, for some assets and under the options of a plan.
func (p *Plant) Open(which records.Selection, options plan.Options, read plant.Reading) {
	common := p.editor.Common()
	p.list = &listScreen{
		Screen: reportview.NewScreen(common, "Plant"),
		editor: p.editor,
		db:     database{plant.WithoutPath(common.Database), options},
		which:  which,
		read:   read,
		filter: dialog.NewInput(""),
	}
	p.show()
}

// show goes back to the list as it was left, or opens it on the whole plant.
func (p *Plant) show() {
	if p.list == nil {
		p.Open(records.Selection{}, plan.Defaults(time.Time{}), plant.Reading{})
		return
	}
	p.editor.Common().Push(p.list)
	p.list.refresh()
}

// database is the file of records, and the options of the plans made from it. Jobs take a copy.
type database struct {
	records.File
	options plan.Options // a zero Now means the present
}

// site reads what the file says of itself, and the clock.
func (db database) site(ctx context.Context) (plant.Site, error) {
	about, err := db.Plant(ctx)
	if err != nil {
		return plant.Site{}, err
	}
	now := cmp.Or(db.options.Now, time.Now()).In(about.Zone)
	return plant.Site{
		Title: about.Title, Now: now, InWorkbench: true, ReadOnly: db.ReadOnly, Simulated: about.Simulated,
	}, nil
}

// withoutArrowVerbs leaves the arrows out of the footer, which has no room for them beside the plant's keys.
func withoutArrowVerbs(bindings []screen.Binding) []screen.Binding {
	for i, b := range bindings {
		if strings.HasPrefix(b.Keys, screen.AcrossKeys) || strings.HasPrefix(b.Keys, screen.DownKeys) {
			bindings[i].Verb = ""
		}
	}
	return bindings
}

// firstPanel identifies the first panel of a view.
func firstPanel(view *report.View) reportview.PanelID { return reportview.PanelID{View: view.Name} }
