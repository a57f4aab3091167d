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
	"overhaul/ui/internal/forecasting"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// AssetDetails is the report on one asset.
type AssetDetails struct {
	Asset   *records.Asset
	Entries []Entry // the rows of its report.HistoryView, newest first
	Report  *report.Report
}

// AssetDetails gathers an asset's next job, history, forecasts and study.
func (s Site) AssetDetails(ctx context.Context, file records.File, name string, o plan.Options) (*AssetDetails, error) {
	assets, err := file.Assets(ctx, records.Selection{Assets: []string{name}, Until: s.Now})
	if err != nil {
		return nil, err
	}
	o.Now = s.Now
	o.Months = 1
	o.Records = &file
	p, err := plan.Make(ctx, slices.Values(assets), o)
	if err != nil {
		return nil, err
	}
	a := assets[0]
	entries := Entries(a)
	d := &AssetDetails{Asset: a, Entries: slices.Clone(entries)}
	slices.Reverse(d.Entries)
	d.Report = &report.Report{
		Title:    s.Titled(a.Name),
		Answer:   s.Explain(p.Assets[0]),
		Remarks:  historyRemarks(a.Summarise(s.Now)),
		Warnings: append(fewOf(a.Warnings(time.Now()), 3), (&Planned{Plan: p}).routineCareWarnings()...),
		Rows:     "entries",
		Result:   entriesResult(entries),
	}
	unwatched := s.Forecasting().Unwatched(ctx, a)
	if unwatched != "" {
		d.Report.Answer = unwatched + " " + d.Report.Answer
	}
	chanceOf := risk(p.Assets[0])
	if chanceOf.Known {
		text := chance(chanceOf.Value) + " by " + day(p.RiskBy)
		d.Report.Headline = report.Figure{Name: "Risk", Value: chanceOf.Value, Text: text}
	}
	table := tableOf(historyColumns, d.Entries, Entry.row)
	history := report.Panel{Title: "History, newest first", Block: table, Caption: describe(a)}
	d.Report.Views = []*report.View{viewOf("History", history).As(report.HistoryView)}
	if len(a.Gauges) > 0 {
		d.Report.Views = append(d.Report.Views, s.readingsView(file, a))
	}
	study := &report.View{Name: "Study", Build: func(ctx context.Context) ([]report.Panel, error) {
		return studyPanels(ctx, a)
	}}
	d.Report.Views = append(d.Report.Views, s.forecastView("Failures", s.Forecasting().Failures(a)), study)
	return d, nil
}

func historyRemarks(sum records.Summary) []string {
	remarks := []string{report.Count(sum.Failures, "failure")}
	if sum.MTBF.Known {
		remarks = append(remarks, "MTBF "+report.Number(sum.MTBF.Value)+" h")
	}
	if sum.Availability.Known {
		remarks = append(remarks, "availability "+report.Percent(sum.Availability.Value), "cost "+money(sum.Cost))
	}
	return remarks
}

// readingsView forecasts each of an asset's gauges, from the earlier runs of its class too.
func (s Site) readingsView(file records.File, a *records.Asset) *report.View {
	const name = "Readings"
	return &report.View{Name: name, Build: func(ctx context.Context) ([]report.Panel, error) {
		var class []*records.Asset
		sameClass := func(other *records.Asset) bool {
			return a.Class != "" && other.Class == a.Class && other.Name != a.Name
		}
		keep := func(other *records.Asset) { class = append(class, other) }
		err := file.EachWithEarlierReadings(ctx, s.Now, sameClass, keep)
		if err != nil {
			return nil, err
		}
		subjects := make([]forecasting.Subject, len(a.Gauges))
		for i := range a.Gauges {
			subjects[i] = s.Forecasting().Readings(a, &a.Gauges[i], class...)
		}
		return s.forecastView(name, subjects...).Panels(ctx)
	}}
}

// forecastView has each subject's chart under its answer, and then the methods.
func (s Site) forecastView(name string, subjects ...forecasting.Subject) *report.View {
	return &report.View{Name: name, Build: func(ctx context.Context) ([]report.Panel, error) {
		var charts, tables []report.Panel
		for _, subject := range subjects {
			r, err := s.Forecasting().Forecast(ctx, subject)
			if err != nil {
				title := "No forecast of " + subject.Name
				charts = append(charts, report.Panel{Title: title, Block: report.Text{err.Error()}})
				continue
			}
			chart, _ := r.Views[0].Panels(ctx) // they fail only when the context ends
			table, _ := r.Views[1].Panels(ctx)
			chart[0].Caption = r.Answer
			table[0].Title = "Methods for " + subject.Name
			charts = append(charts, chart...)
			tables = append(tables, table...)
		}
		return append(charts, tables...), preempt.Check(ctx)
	}}
}

func studyPanels(ctx context.Context, a *records.Asset) ([]report.Panel, error) {
	if a.Scenario == "" {
		text := a.Name + " has no scenario yet. Fit one to its failures, or attach one of your own."
		return []report.Panel{{Title: "Study", Block: report.Text{text}}}, nil
	}
	scenario, err := model.Decode([]byte(a.Scenario))
	var solution study.Solution
	if err == nil {
		solution, err = study.Solve(ctx, scenario, study.Watch{})
	}
	if err != nil {
		text := fmt.Sprintf("The scenario of %s has a fault: %v", a.Name, err)
		return []report.Panel{{Title: "Study", Block: report.Text{text}}}, preempt.Check(ctx)
	}
	r := study.Report(scenario, solution)
	panels, err := r.Views[0].Panels(ctx)
	if err != nil || len(panels) == 0 {
		return nil, err
	}
	first := panels[0]
	first.Title = r.Title + " · " + first.Title
	first.Caption = r.Answer + " " + r.Headline.String() + "."
	return []report.Panel{first}, nil
}
