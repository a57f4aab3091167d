package plantview

import (
	"context"
	"fmt"
	"slices"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/importview"
	"overhaul/ui/internal/workbench/screen"
)

// TableUses offers the import screen the import of a table into the records, unless they cannot be changed.
func (p *Plant) TableUses() []importview.Use {
	file := p.editor.Common().Database
	if file.Path == "" || file.ReadOnly {
		return nil
	}
	return []importview.Use{importUse(database{File: plant.WithoutPath(file)}, func() *listScreen {
		p.show()
		return p.list
	})}
}

// importUse imports a table, and then goes on in the list of assets that show returns.
func importUse(db database, show func() *listScreen) importview.Use {
	return importview.Use{
		Name:       "Import",
		Verb:       "import",
		Confirm:    true,
		Remembered: db.Answers,
		Try: func(ctx context.Context, name string, data []byte, read sheet.Options) (string, error) {
			done, err := db.Import(ctx, name, data, records.Import{Sheet: read, DryRun: true})
			summary := plant.Added(done)
			known := done.Known - done.Repeats
			if known > 0 {
				summary += "; " + report.Count(known, "row") + " there already"
			}
			leftOut := plant.LeftOut(done)
			if leftOut != "" {
				summary += "; it leaves out " + leftOut
			}
			return summary, err
		},
		Claims: holdsWorkOrders,
		Accept: func(name string, data []byte, answers sheet.Answers) { show().importTable(name, data, answers) },
	}
}

// holdsWorkOrders reports whether a table has dated rows for assets, and either cannot be fitted as it is or has what
// only work orders and readings have.
func holdsWorkOrders(s sheet.Survey, refusedAsFit bool) bool {
	has := func(roles ...string) bool {
		return slices.ContainsFunc(s.RoleOf, func(role string) bool { return slices.Contains(roles, role) })
	}
	dated := has("asset") && has("start", "end")
	typed := has("type", "planned", "unplanned")
	return dated && (refusedAsFit && typed || has("order", "cost", "duration", "gauge"))
}

// askForTable offers the library's tables, or any name that is typed.
func (s *listScreen) askForTable() {
	use := importUse(s.db, func() *listScreen { return s })
	importview.Browse(s.Common(), "Import", "", func(name string) { importview.Review(s.Common(), name, use) })
}

func (s *listScreen) importTable(name string, data []byte, answers sheet.Answers) {
	edit := s.newRecordEditor(nil, func() { s.refreshThen(s.offerPolicies) })
	edit.write(func(ctx context.Context, site plant.Site) (screen.Notice, error) {
		options := records.Import{Sheet: answers.Under(sheet.Options{}), Remember: true}
		done, err := edit.db.Import(ctx, name, data, options)
		if err != nil {
			return screen.Notice{}, err
		}
		return doneNotice(site.Imported(name, done, false).Answer, done.RowWarnings), nil
	}, s.Common().ShowError)
}

// withoutPolicy counts the assets that have no scenario.
func (s *listScreen) withoutPolicy() int {
	if s.planned == nil {
		return 0
	}
	lacking := 0
	for _, a := range s.planned.Assets {
		if a.Asset.Scenario == "" {
			lacking++
		}
	}
	return lacking
}

// offerPolicies asks how the assets that have no scenario are to get one, if there are any and the list is in front.
func (s *listScreen) offerPolicies() {
	lacking := s.withoutPolicy()
	if lacking == 0 || s.Common().Top() != s {
		return
	}
	edit := s.newRecordEditor(nil, s.refresh)
	onScreen := s.editor.Scenario()
	fit := func() { edit.attach(records.Selection{}, nil) }
	copyScreen := func() { edit.attach(records.Selection{}, onScreen) }
	text := fmt.Sprintf("A plan needs a policy for each asset, and there is none yet for %s. "+
		"The main screen holds “%s”.",
		report.Count(lacking, "asset"), study.Title(onScreen))
	dialog.Ask(s.Common(), "Policies", text,
		dialog.Answer{Key: "f", Text: "fit one to the records of each class or asset", Do: fit},
		dialog.Answer{Key: "m", Text: "give them all the one on the main screen", Do: copyScreen})
}
