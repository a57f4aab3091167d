package plant

import (
	"context"
	"fmt"
	"slices"
	"time"

	"overhaul/engine/plan"
	"overhaul/model"
	"overhaul/model/preempt"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// Dossier is all about one asset.
type Dossier struct {
	Asset   *records.Asset
	Entries []Entry // the rows of the History view, newest first
	Report  *report.Report
}

// HistoryView names the view of a Dossier that lists its Entries.
const HistoryView = "History"

// Dossier gathers an asset's next job, history, forecasts and study.
func (s Site) Dossier(ctx context.Context, file records.File, name string, o plan.Options) (*Dossier, error) {
	assets, err := file.Assets(ctx, records.Selection{Assets: []string{name}, Until: s.Now})
	if err != nil {
		return nil, err
	}
	o.Now, o.Windows, o.Months = s.Now, nil, 1
	p, err := plan.Make(ctx, slices.Values(assets), o)
	if err != nil {
		return nil, err
	}
	a, look, sum := assets[0], p.Assets[0], assets[0].Summarise(s.Now)
	d := &Dossier{Asset: a, Entries: Entries(a), Report: s.History(assets)}
	slices.Reverse(d.Entries)
	r := d.Report
	r.Title, r.Answer, r.Warnings = s.titled(a.Name), s.Explain(look), fewOf(a.Doubts(time.Now()), 3)
	if look.Reliability.Known {
		r.Headline = report.Figure{Name: "Reliability", Value: look.Reliability.Value, Text: chance(look.Reliability.Value)}
	}
	r.Remarks = []string{report.Count(sum.Failures, "failure")}
	if sum.MTBF.Known {
		r.Remarks = append(r.Remarks, "MTBF "+report.Number(sum.MTBF.Value)+" h")
	}
	if sum.Availability.Known {
		r.Remarks = append(r.Remarks, "availability "+report.Percent(sum.Availability.Value), "cost "+money(sum.Cost))
	}
	r.Views = []*report.View{viewOf(HistoryView, report.Panel{Title: "History, newest first", Block: tableOf(historyColumns, d.Entries, Entry.row), Caption: describe(a)})}
	if len(a.Gauges) > 0 {
		subjects := make([]Subject, len(a.Gauges))
		for i := range a.Gauges {
			subjects[i] = s.Readings(a, &a.Gauges[i])
		}
		r.Views = append(r.Views, s.forecastView("Readings", subjects...))
	}
	r.Views = append(r.Views, s.forecastView("Failures", s.Failures(a)), &report.View{Name: "Study", Build: func(ctx context.Context) ([]report.Panel, error) { return studyPanels(ctx, a) }})
	return d, nil
}

// forecastView has each subject's chart under its answer, and then the methods.
func (s Site) forecastView(name string, subjects ...Subject) *report.View {
	return &report.View{Name: name, Build: func(ctx context.Context) ([]report.Panel, error) {
		var charts, tables []report.Panel
		for _, subject := range subjects {
			r, err := s.Forecast(ctx, subject)
			if err != nil {
				charts = append(charts, report.Panel{Title: "No forecast of " + subject.Name, Block: report.Text{err.Error()}})
				continue
			}
			chart, _ := r.Views[0].Panels(ctx) // they fail only when the context ends
			table, _ := r.Views[1].Panels(ctx)
			chart[0].Caption, table[0].Title = r.Answer, "Methods for "+subject.Name
			charts, tables = append(charts, chart...), append(tables, table...)
		}
		return append(charts, tables...), preempt.Check(ctx)
	}}
}

func studyPanels(ctx context.Context, a *records.Asset) ([]report.Panel, error) {
	if a.Scenario == "" {
		return []report.Panel{{Title: "Study", Block: report.Text{a.Name + " has no scenario yet. Fit one to its failures, or attach one of your own."}}}, nil
	}
	scenario, err := model.Decode([]byte(a.Scenario))
	var solution study.Solution
	if err == nil {
		solution, err = study.Solve(ctx, scenario, study.Watch{})
	}
	if err != nil {
		return []report.Panel{{Title: "Study", Block: report.Text{fmt.Sprintf("The scenario of %s has a fault: %v", a.Name, err)}}}, preempt.Check(ctx)
	}
	r := study.Report(scenario, solution)
	panels, err := r.Views[0].Panels(ctx)
	if err != nil || len(panels) == 0 {
		return nil, err
	}
	first := panels[0]
	first.Title, first.Caption = r.Title+" · "+first.Title, r.Answer+" "+r.Headline.String()+"."
	return []report.Panel{first}, nil
}
