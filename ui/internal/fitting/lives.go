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
	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/model/preempt"
	"overhaul/model/sheet"
	"overhaul/ui/internal/fitting/failurelog"
	"overhaul/ui/internal/report"
)

// allLives is the model that ranks every distribution.
const allLives = "lives"

var lifeModels = slices.Concat([]string{allLives}, fit.Distributions(), fit.Composites())

// Lives fits distributions to the lives of units that each fail once. The source names them in the title and
// in errors.
func Lives(ctx context.Context, source string, records []fit.Record, o Options) (*Outcome, error) {
	if o.Model != "" && !slices.Contains(lifeModels, o.Model) {
		return nil, fmt.Errorf("%s: these are lives, so --model takes %s", source, strings.Join(lifeModels, ", "))
	}
	outcome, err := fitLives(ctx, source, records, failurelog.Labels{}, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	return outcome, outcome.decide(ctx, o.Settings)
}

func checkLifeTable(t *sheet.Table, o Options) (string, error) {
	lives, err := failurelog.ReadLives(t, o.Unit)
	var failed, running float64
	for _, record := range lives.Records {
		if record.Failed() {
			failed += record.Count
		} else {
			running += record.Count
		}
	}
	return report.Count(failed, "failure") + " and " + report.Count(running, "unit") + " still running", err
}

func fitLifeTable(ctx context.Context, t *sheet.Table, o Options) (*Outcome, error) {
	lives, err := failurelog.ReadLives(t, o.Unit)
	if err != nil {
		return nil, err
	}
	o.Unit = cmp.Or(o.Unit, lives.Unit)
	outcome, err := fitLives(ctx, filepath.Base(t.Name()), lives.Records, lives.Modes, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", t.Name(), err)
	}
	addGapTrend(outcome, lives.Gaps)
	if lives.Groups.Names != nil {
		o.Model = o.partModel()
		fitOne := func(own []fit.Record) (fit.Ranking, error) { return rankLives(ctx, own, o) }
		err = addGroups(ctx, outcome, lives.Records, lives.Groups, fitOne)
		if err != nil {
			return nil, err
		}
	} else if !o.ranksModels() && failurelog.HoldsHistories(t) {
		lives.Warnings = append(lives.Warnings, "Some systems have several rows, and each row was taken as a life of "+
			"its own. If the times are ages of systems that were repaired, use --model repairs.")
	}
	outcome.addReading(lives.Log)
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
	survival         []fit.Step        // with no distribution assumed
	misfit           fit.Misfit
}

func rankLives(ctx context.Context, records []fit.Record, o Options) (fit.Ranking, error) {
	shape := o.knownShape()
	switch {
	case shape != 0 && o.ranksModels():
		return fit.KnownShape(ctx, records, model.Weibull, shape)
	case shape != 0:
		return fit.KnownShape(ctx, records, o.Model, shape)
	case !o.ranksModels():
		return fit.Lives(ctx, records, o.Progress, o.Model)
	}
	ranking, err := fit.WeighLives(ctx, records, o.Progress)
	if err == nil && ranking.Posterior.Failures == 0 && !setsUnder(o.Settings, "cost.") {
		return ranking, fit.ErrNoFailures // the prior is all that there would be to report
	}
	return ranking, err
}

func fitLives(ctx context.Context, source string, records []fit.Record, modes failurelog.Labels, o Options) (*Outcome, error) {
	ranking, err := rankLives(ctx, records, o)
	if errors.Is(err, fit.ErrNoFailures) {
		err = fmt.Errorf("%w; if you know the Weibull shape, give it, as in --fix shape=3", err)
	}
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
	err = f.check(ctx)
	if err != nil {
		return nil, err
	}
	outcome := f.outcome(ctx, f.report(), f.lifeVerdict(), f.agesText(), o)
	if len(modes.Names) > 1 {
		fits, err := fitModes(ctx, records, modes, o)
		if err != nil {
			return nil, err
		}
		f.addModes(outcome, fits)
	}
	return outcome, preempt.Check(ctx)
}

// failedBy is the share of new units that the fit has failed by an age.
func (f *lifeFit) failedBy(age float64) float64 { return -math.Expm1(-f.life.CumHazard(age)) }

func (f *lifeFit) lifeVerdict() string {
	wears := fit.WearOf(f.shape) == fit.WearsOut
	switch {
	case f.best.Failures == 0 && !f.best.KnownShape:
		return "Nothing has failed yet, so the life is a guess."
	case f.misfit.Serious():
		return "The fit does not follow the records."
	case f.best.Model == model.Mixture && wears:
		return "About " + report.Fixed(100*f.best.Life.Parts()[0].Share, 0) + "% of these units are weak, " +
			"and the rest wear out."
	case f.best.Model == model.Competing && wears:
		return "These units wear out, and some fail in another way first."
	case f.best.Model == fit.Subpopulation:
		return "Only about " + report.Percent(f.best.Life.Parts()[0].Share) + " of these units seem prone to fail."
	}
	return f.verdict("These units wear out.", "These units fail young, and do not wear out.")
}

func (f *lifeFit) report() *report.Report {
	e := f.best
	r := &report.Report{
		Title:    "Lives in " + f.source,
		Headline: report.Figure{Name: modelName(e.Model) + ":", Value: e.B10.Value, Text: parametersText(e)},
		Remarks:  []string{report.Count(e.Failures, "failure") + ", " + report.Fixed(f.running, 0) + " still running"},
		Warnings: f.warnings(),
		Rows:     "ranking",
		Result:   report.Encoded(f.result()),
		Views: []*report.View{
			report.NewView("Paper", f.probabilityPanel),
			report.NewView("Reliability", f.reliabilityPanel),
			{Name: "Hazard", Build: f.hazardPanels},
		},
	}
	r.Views = append(r.Views, f.tableViews()...)
	if f.wonRanking() {
		r.Remarks = append(r.Remarks, fmt.Sprintf("best of %d", len(f.Estimates)))
	}
	if f.misfit.Serious() { // its shape then says nothing of wear
		r.Warnings = []string{f.misfitWarning()}
	}
	if f.beyondRecords() {
		oldest := f.ageText(f.oldest)
		failed := report.Percent(f.failedBy(f.oldest))
		r.Warnings = append(r.Warnings, fmt.Sprintf("No unit is older than %s, when the fit has %s failed. "+
			"What it says of later ages is a guess, and most units may never fail this way.", oldest, failed))
	}
	return r
}
