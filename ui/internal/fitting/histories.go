package fitting

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model/preempt"
	"overhaul/model/sheet"
	"overhaul/ui/internal/fitting/failurelog"
	"overhaul/ui/internal/report"
)

// allRepairs is the model that ranks every repair model.
const allRepairs = "repairs"

var repairModels = []string{allRepairs, fit.PowerLaw, fit.Kijima1, fit.Kijima2, fit.Renewal}

// RepairModels returns the values of Options.Model that Histories takes.
func RepairModels() []string { return slices.Clone(repairModels) }

// Histories fits the repair models to event histories. The source names them in the title and in errors.
func Histories(ctx context.Context, source string, histories []fit.History, o Options) (*Outcome, error) {
	if o.Model != "" && !slices.Contains(repairModels, o.Model) {
		return nil, fmt.Errorf("%s: these are histories of repairs, so --model takes %s",
			source, strings.Join(repairModels, ", "))
	}
	outcome, err := fitHistories(ctx, source, histories, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	return outcome, outcome.decide(ctx, o.Settings)
}

func checkHistoryTable(t *sheet.Table, o Options) (string, error) {
	read, err := failurelog.ReadHistories(t, o.Unit)
	events, systems := 0, map[string]bool{}
	for _, h := range read.Histories {
		events += len(h.Events)
		systems[h.Name] = true
	}
	return report.Count(events, "event") + " in the history of " + report.Count(len(systems), "system"), err
}

func fitHistoryTable(ctx context.Context, t *sheet.Table, o Options) (*Outcome, error) {
	read, err := failurelog.ReadHistories(t, o.Unit)
	if err != nil {
		return nil, err
	}
	o.Unit = cmp.Or(o.Unit, read.Unit)
	outcome, err := fitHistories(ctx, filepath.Base(t.Name()), read.Histories, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", t.Name(), err)
	}
	if read.Groups.Names != nil {
		name := outcome.estimate.Model
		fitOne := func(own []fit.History) (fit.Ranking, error) { return fit.Repairs(ctx, own, nil, name) }
		err = addGroups(ctx, outcome, read.Histories, read.Groups, fitOne)
		if err != nil {
			return nil, err
		}
	}
	outcome.addReading(read.Log)
	return outcome, nil
}

// repairFit describes a fit of systems that are repaired.
type repairFit struct {
	fitted
	histories    []fit.History
	trend        fit.Trend
	systems, pms int
	oldest       float64
}

func rankRepairs(ctx context.Context, histories []fit.History, o Options) (fit.Ranking, error) {
	switch {
	case o.Shape != 0:
		return fit.Ranking{}, errors.New("--fix takes lives, and these are histories of repairs")
	case o.ranksModels():
		return fit.WeighRepairs(ctx, histories, o.Progress)
	}
	return fit.Repairs(ctx, histories, o.Progress, o.Model)
}

func fitHistories(ctx context.Context, source string, histories []fit.History, o Options) (*Outcome, error) {
	ranking, err := rankRepairs(ctx, histories, o)
	if err != nil {
		return nil, err
	}
	f := &repairFit{fitted: newFitted(ctx, ranking, source, o), histories: histories}
	f.trend, err = fit.Trends(histories)
	if err != nil {
		return nil, err
	}
	for _, h := range histories {
		last := h.LastAge()
		if last > h.Start {
			f.systems++
			f.oldest = max(f.oldest, last)
		}
		for _, e := range h.Events {
			if e.PM {
				f.pms++
			}
		}
	}
	verdict := f.verdict("The asset wears out.", "The asset is not wearing out: failures grow rarer with age.")
	outcome := f.outcome(ctx, f.report(), verdict, f.restorationText(), o)
	outcome.hasPMs = f.pms > 0
	return outcome, preempt.Check(ctx)
}

func (f *repairFit) report() *report.Report {
	e := f.best
	r := &report.Report{
		Title:    "Repairs in " + f.source,
		Headline: report.Figure{Name: modelName(e.Model) + ":", Value: f.shape.Value, Text: parametersText(e)},
		Remarks: []string{report.Count(e.Failures, "failure"), report.Count(f.pms, "PM"),
			report.Count(f.systems, "system")},
		Warnings: f.warnings(),
		Rows:     "mcf",
		Result:   f.encodeResult,
		Views: []*report.View{
			{Name: "Failures", Build: f.failuresPanels},
			{Name: "Hazard", Build: f.hazardPanels},
		},
	}
	r.Views = append(r.Views, f.tableViews()...)
	if !math.IsNaN(f.trend.Laplace) {
		r.Remarks = append(r.Remarks, "Laplace trend "+report.Fixed(f.trend.Laplace, 2))
	}
	return r
}

// restorationText says how much younger a PM and a repair make the system.
func (f *repairFit) restorationText() string {
	if f.Posterior != nil && !sameKind(f.best.Model, f.Posterior.Estimate().Model) {
		return "The records do not settle how much a repair restores."
	}
	if f.best.Model == fit.Renewal {
		if f.wonRanking() && f.best.Failures >= FewFailures && fit.WearOf(f.shape) != fit.WearUnproven {
			return "Each repair seems to leave it as new."
		}
		return "This model takes each repair to leave it as new."
	}
	if f.best.Model == fit.PowerLaw {
		switch {
		case !f.wonRanking():
			return "This model takes repairs and PMs to leave it as old as it was."
		case f.pms > 0:
			return "The records do not show that a PM or a repair makes it any younger."
		}
		return "The records do not show that a repair makes it any younger."
	}
	ofWhat := "of its age"
	if f.best.Model == fit.Kijima1 {
		ofWhat = "of the age gained since the last stop"
	}
	pm, hasPM := f.best.Parameter(fit.PMFactor)
	repair, hasRepair := f.best.Parameter(fit.RepairFactor)
	switch {
	case hasPM && unbounded(pm):
		return "The records cannot tell how much a PM restores."
	case hasPM && hasRepair && !unbounded(repair):
		return fmt.Sprintf("A PM takes off %s %s, and a repair %s.", removedText(pm), ofWhat, removedText(repair))
	case hasPM:
		return fmt.Sprintf("A PM takes off %s %s.", removedText(pm), ofWhat)
	case unbounded(repair):
		return "The records cannot tell how much a repair restores."
	}
	return fmt.Sprintf("A repair takes off %s %s.", removedText(repair), ofWhat)
}

// sameKind reports whether two repair models lead to the same study.
func sameKind(a, b string) bool {
	isKijima := func(name string) bool { return name == fit.Kijima1 || name == fit.Kijima2 }
	return a == b || isKijima(a) && isKijima(b)
}

// unbounded reports whether the bounds of an age factor take in its whole range.
func unbounded(factor fit.Parameter) bool { return factor.Low == 0 && factor.High == 1 }

// removedText writes the share of age that a factor takes off, with its bounds.
func removedText(factor fit.Parameter) string {
	removed := func(kept float64) string { return report.Fixed(100*(1-kept), 0) + "%" }
	return fmt.Sprintf("%s (%s to %s)", removed(factor.Value), removed(factor.High), removed(factor.Low))
}
