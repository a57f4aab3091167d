package workbench

import (
	"context"
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/report"
)

// assetScreen shows one asset's history, forecasts and study.
type assetScreen struct {
	*viewer
	under   *plantScreen
	name    string
	dossier *plant.Dossier
}

func (s *plantScreen) open(name string) {
	a := &assetScreen{viewer: newViewer(s.w, name), under: s, name: name}
	s.w.push(a)
	a.refresh()
}

func (s *assetScreen) refresh() {
	l, name := s.under.ledger, s.name
	var dossier *plant.Dossier
	s.make(func(ctx context.Context, _ *tracker) (*report.Report, error) {
		site, err := l.site(ctx)
		if err == nil {
			dossier, err = site.Dossier(ctx, l.File, name, l.options)
		}
		if err != nil {
			return nil, l.explain(err)
		}
		return dossier.Report, nil
	}, func() { s.dossier, s.title = dossier, dossier.Report.Title })
}

func (s *assetScreen) bindings() []binding {
	c := clerk{s.w, s.under.ledger, nil, func() { s.refresh(); s.under.refresh() }}
	var entries []plant.Entry // from the one under the cursor
	if s.dossier != nil {
		c.asset = s.dossier.Asset
		if front, ok := s.front(); ok && front.id.view == plant.HistoryView {
			entries = s.dossier.Entries[min(front.cursor.Y, len(s.dossier.Entries)):]
		}
	}
	own := append(c.bindings(),
		binding{keys: "d", verb: c.writing("remove"), help: "Remove the entry under the cursor", off: len(entries) == 0, do: c.ifWritable(func() { c.remove(entries[0]) })},
		binding{keys: "o", verb: "open study", help: "Open the asset's scenario on the main screen; P comes back, and A there attaches your changes",
			off: c.asset == nil || c.asset.Scenario == "", do: plain(s.openStudy)},
		binding{keys: "F", help: "Fit models to the failures of the asset, or of its class", off: c.asset == nil, do: plain(s.fit)})
	return slices.Concat(grouped("Asset", false, own...), quietly(s.viewer.bindings()))
}

// leave goes back to the main screen.
func (s *assetScreen) leave() {
	s.w.dismiss(s)
	s.w.dismiss(s.under)
}

func (s *assetScreen) openStudy() {
	w := s.w
	scenario, err := model.Decode([]byte(s.dossier.Asset.Scenario))
	if err != nil {
		w.complain(err)
		return
	}
	w.unlessUnsaved("open the study of "+s.name, func() {
		s.leave()
		w.desk.load(library.Document{Scenario: scenario, Name: fileName(s.name)})
		w.say("This is a copy. P goes back to the plant, where A attaches it as you have left it.")
	})
}

func (s *assetScreen) fit() {
	l, asset := s.under.ledger, s.dossier.Asset
	show := func(name string, which records.Selection) func() {
		return func() {
			title := strings.TrimSuffix(s.title, s.name) + "Fit of " + name
			s.leave() // so that the fit can carry its study to the main screen
			s.w.showFit(title, func(ctx context.Context, o fitting.Options) (*fitting.Outcome, error) {
				site, err := l.site(ctx)
				var assets []*records.Asset
				if err == nil {
					assets, err = l.Assets(ctx, which)
				}
				if err != nil {
					return nil, l.explain(err)
				}
				return site.Fit(ctx, name, assets, o)
			})
		}
	}
	own := show(asset.Name, records.Selection{Assets: []string{asset.Name}})
	if asset.Class == "" {
		own()
		return
	}
	s.w.ask("Fit", "Fit models to the records of:", answer{"a", asset.Name + " alone", own},
		answer{"c", "the whole class " + asset.Class, show(asset.Class, records.Selection{Class: asset.Class})})
}
