package fitting

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"overhaul/engine/fit"
	"overhaul/engine/life"
	"overhaul/model/preempt"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// allLives is the model that ranks every distribution.
const allLives = "lives"

var lifeModels = append([]string{allLives}, fit.Distributions()...)

// Lives fits distributions to the lives of units that each fail once. The source names them in the title and
// in errors.
func Lives(ctx context.Context, source string, records []fit.Record, o Options) (*Outcome, error) {
	if o.Model != "" && !slices.Contains(lifeModels, o.Model) {
		return nil, fmt.Errorf("%s: these are lives, so --model takes %s", source, strings.Join(lifeModels, ", "))
	}
	outcome, err := fitLives(ctx, source, records, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	return outcome, outcome.decide(ctx, o.Settings)
}

func fitLifeTable(ctx context.Context, t *sheet.Table, o Options) (*Outcome, error) {
	r := newReader(t)
	records, err := r.lives(o.Unit)
	if err != nil {
		return nil, err
	}
	// In a table a count of 0 means no unit, where a fit would take it for one.
	records = slices.DeleteFunc(records, func(record fit.Record) bool { return record.Count == 0 })
	o.Unit = cmp.Or(o.Unit, r.unit)
	outcome, err := fitLives(ctx, filepath.Base(t.Name()), records, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", t.Name(), err)
	}
	if o.Model != "" && o.Model != allLives && holdsHistories(t) {
		r.warnings = append(r.warnings, "Some systems have several rows, and each row was taken as a life of its own. "+
			"If the times are ages of systems that were repaired, use --model repairs.")
	}
	r.finish(outcome)
	return outcome, nil
}

// lifeFit describes a fit of units that each fail once.
type lifeFit struct {
	fitted
	records          []fit.Record
	life             life.Distribution // of the best estimate
	running          float64           // the units that had not failed
	entry, oldest    float64           // the least and the greatest age that was watched
	intervalCensored bool              // some failures lie between inspections
	survival         survivalCache
}

func fitLives(ctx context.Context, source string, records []fit.Record, o Options) (*Outcome, error) {
	ranking, err := fit.Lives(ctx, records, o.Progress, only(o.Model, allLives)...)
	if err != nil {
		return nil, err
	}
	f := &lifeFit{fitted: newFitted(ctx, ranking, source, o), records: records, entry: math.Inf(1)}
	f.life, err = life.New(f.best.Life)
	if err != nil {
		return nil, err
	}
	for _, r := range records {
		f.entry = min(f.entry, r.Entry)
		if r.Failed() {
			f.oldest = max(f.oldest, r.Upper)
			f.intervalCensored = f.intervalCensored || r.Lower < r.Upper
		} else {
			f.oldest = max(f.oldest, r.Lower)
			f.running += max(1, r.Count)
		}
	}
	outcome := &Outcome{Report: f.report()}
	outcome.Scenario, outcome.Unusable = f.scenario(ctx)
	return outcome, preempt.Check(ctx)
}

// failedBy is the share of new units that the fit has failed by an age.
func (f *lifeFit) failedBy(age float64) float64 { return -math.Expm1(-f.life.CumHazard(age)) }

func (f *lifeFit) report() *report.Report {
	e := f.best
	verdict := f.verdict("These units wear out.", "These units fail young, and do not wear out.")
	r := &report.Report{
		Title: "Lives in " + f.source,
		Answer: fmt.Sprintf("%s 10%% fail by age %s, and half by %s.",
			verdict, f.ageText(e.B10.Value), f.ageText(e.Median.Value)),
		Headline: report.Figure{Name: modelName(e.Model) + ":", Value: e.B10.Value, Text: parametersText(e)},
		Remarks:  []string{count(e.Failures, "failure") + ", " + report.Fixed(f.running, 0) + " still running"},
		Warnings: f.warnings(),
		Rows:     "ranking",
		Result:   report.Encoded(f.result()),
		Views: []*report.View{
			f.survivalView("Paper", f.probabilityPanel),
			f.survivalView("Reliability", f.reliabilityPanel),
			{Name: "Hazard", Build: f.hazardPanels},
		},
	}
	r.Views = append(r.Views, f.tableViews()...)
	if f.wonRanking() {
		r.Remarks = append(r.Remarks, fmt.Sprintf("best of %d", len(f.Estimates)))
	}
	if e.Median.Value > 3*f.oldest { // the median is then too far beyond the records to lead with
		oldest := f.ageText(f.oldest)
		failed := report.Percent(f.failedBy(f.oldest))
		r.Answer = fmt.Sprintf("%s %s fail by age %s, the oldest on record.", verdict, failed, oldest)
		r.Warnings = append(r.Warnings, fmt.Sprintf("No unit is older than %s, when the fit has %s failed. "+
			"What it says of later ages is a guess, and most units may never fail this way.", oldest, failed))
	}
	return r
}
