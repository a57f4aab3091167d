package plantview

import (
	"context"

	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/fitview"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
)

// assetScreen shows one asset's history, forecasts and study.
type assetScreen struct {
	*reportview.Screen
	list    *listScreen // the screen under it
	name    string
	site    plant.Site
	details *plant.AssetDetails // nil until it has been read
}

func (s *listScreen) openAsset(name string) {
	asset := &assetScreen{Screen: reportview.NewScreen(s.Common(), name), list: s, name: name}
	s.Common().Push(asset)
	asset.refresh()
}

func (s *assetScreen) refresh() {
	db := s.list.db
	name := s.name
	var site plant.Site
	var details *plant.AssetDetails
	s.Load(func(ctx context.Context, _ *screen.Tracker) (*report.Report, error) {
		var err error
		site, err = db.site(ctx)
		if err != nil {
			return nil, err
		}
		details, err = site.AssetDetails(ctx, db.File, name, db.options)
		if err != nil {
			return nil, err
		}
		return details.Report, nil
	}, func() {
		s.site = site
		s.details = details
		s.Title = details.Report.Title
	})
}

// selectedEntry returns the entry under the cursor, if the history is in front.
func (s *assetScreen) selectedEntry() (plant.Entry, bool) {
	front, ok := s.Front()
	if s.details == nil || !ok || front.Cursor.Y >= len(s.details.Entries) {
		return plant.Entry{}, false
	}
	if front.ID != firstPanel(s.details.Report.View(report.HistoryView)) {
		return plant.Entry{}, false
	}
	return s.details.Entries[front.Cursor.Y], true
}

func (s *assetScreen) Bindings() []screen.Binding {
	var asset *records.Asset
	if s.details != nil {
		asset = s.details.Asset
	}
	edit := s.list.newRecordEditor(asset, func() {
		s.refresh()
		s.list.refresh()
	})
	entry, hasEntry := s.selectedEntry()
	own := append(edit.bindings(),
		screen.Binding{
			Keys: "d", Verb: screen.VerbIf(!edit.db.ReadOnly, "remove"), Disabled: !hasEntry,
			Help: "Remove the entry under the cursor",
			Do:   edit.ifWritable(func() { edit.remove(entry) }),
		},
		screen.Binding{
			Keys: "o", Verb: "open study", Disabled: asset == nil || asset.Scenario == "",
			Help: "Open the asset's scenario on the main screen; P comes back, and A there attaches your changes",
			Do:   screen.AnyKey(s.openStudy),
		},
		screen.Binding{
			Keys: "F", Disabled: asset == nil,
			Help: "Fit models to the failures of the asset, or of its class",
			Do:   screen.AnyKey(s.askWhatToFit),
		})
	return append(screen.Group("Asset", own...), withoutArrowVerbs(s.Screen.Bindings())...)
}

// leave goes back to the main screen.
func (s *assetScreen) leave() {
	s.Common().Dismiss(s)
	s.Common().Dismiss(s.list)
}

func (s *assetScreen) openStudy() {
	scenario, err := model.Decode([]byte(s.details.Asset.Scenario))
	if err != nil {
		s.Common().ShowError(err)
		return
	}
	main := s.list.editor
	main.ConfirmDiscard("open the study of "+s.name, func() {
		s.leave()
		main.Load(library.Document{Scenario: scenario, Name: reportview.FileName(s.name)})
		s.Common().Notify("This is a copy. P goes back to the plant, where A attaches it as you have left it.")
	})
}

func (s *assetScreen) askWhatToFit() {
	asset := s.details.Asset
	fitAsset := func() { s.openFit(asset.Name, records.Selection{Assets: []string{asset.Name}}) }
	fitClass := func() { s.openFit(asset.Class, records.Selection{Class: asset.Class}) }
	if asset.Class == "" {
		fitAsset()
		return
	}
	dialog.Ask(s.Common(), "Fit", "Fit models to the records of:",
		dialog.Answer{Key: "a", Text: asset.Name + " alone", Do: fitAsset},
		dialog.Answer{Key: "c", Text: "the whole class " + asset.Class, Do: fitClass})
}

func (s *assetScreen) openFit(name string, which records.Selection) {
	db := s.list.db
	title := s.site.Titled("Fit of " + name)
	s.leave() // so that the fit can open its study on the main screen
	fitview.Open(s.list.editor, title, func(ctx context.Context, options fitting.Options) (*fitting.Outcome, error) {
		site, err := db.site(ctx)
		if err != nil {
			return nil, err
		}
		assets, err := db.Assets(ctx, which)
		if err != nil {
			return nil, err
		}
		return site.Fit(ctx, name, assets, options)
	})
}
