package fitting

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"overhaul/engine/fit"
	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/model/preempt"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// allLives is the model that ranks every distribution.
const allLives = "lives"

var lifeModels = append([]string{allLives}, fit.Distributions()...)

// only returns the one model that was asked for, or none for all of them.
func only(name, all string) []string {
	if name == "" || name == all {
		return nil
	}
	return []string{name}
}

func fitLifeTable(ctx context.Context, t *sheet.Table, o Options) (*Outcome, error) {
	r := newReader(t)
	records, err := r.lives(o.Unit)
	if err != nil {
		return nil, err
	}
	ranking, err := fit.Lives(ctx, records, o.Progress, only(o.Model, allLives)...)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", t.Name(), err)
	}
	o.Unit = cmp.Or(o.Unit, r.unit)
	f := newLives(newFitted(ranking, filepath.Base(t.Name()), o), records)
	f.shape = f.weibullShape(ctx)
	outcome := &Outcome{Report: f.report()}
	if o.Model != "" && o.Model != allLives && holdsHistories(t) {
		r.warnings = append(r.warnings, "Some systems have several rows, and each row was taken as a life of its own. If the times are ages of systems that were repaired, use --model repairs.")
	}
	r.finish(outcome)
	note := ""
	if f.best.Model == model.Exponential && f.shape.Name != "" && f.shape.High > 1 {
		note = "An exponential life assumes no wear, but the records allow some. Fit --model weibull to see what that doubt may cost."
	}
	outcome.Scenario, outcome.Unusable = f.scenario(ctx, "interval", note, model.Setting{Key: "policy.rule", Value: model.Text("age")})
	return outcome, preempt.Check(ctx)
}

// lives describes a fit of units that each fail once.
type lives struct {
	fitted
	records       []fit.Record
	life          life.Distribution
	shape         fit.Parameter // of the Weibull fit, if there is one
	running       float64
	entry, oldest float64 // the least and the greatest age that was watched
	betweenVisits bool
	steps         stepCache
}

func newLives(f fitted, records []fit.Record) *lives {
	l := &lives{fitted: f, records: records, entry: math.Inf(1)}
	l.life, _ = life.New(f.best.Life)
	for _, r := range records {
		if r.Count == 0 {
			continue
		}
		l.entry, l.oldest = min(l.entry, r.Entry), max(l.oldest, r.Lower)
		if r.Failed() {
			l.failures, l.oldest, l.betweenVisits = l.failures+r.Count, max(l.oldest, r.Upper), l.betweenVisits || r.Lower < r.Upper
		} else {
			l.running += r.Count
		}
	}
	return l
}

// weibullShape judges wear whichever distribution is shown, since an exponential life assumes none and a
// normal one assumes some.
func (l *lives) weibullShape(ctx context.Context) fit.Parameter {
	estimates := l.Estimates
	isWeibull := func(e *fit.Estimate) bool { return e.Model == model.Weibull }
	if len(l.Estimates)+len(l.Refusals) == 1 && !isWeibull(l.best) {
		ranking, _ := fit.Lives(ctx, l.records, nil, model.Weibull)
		estimates = ranking.Estimates
	}
	if at := slices.IndexFunc(estimates, isWeibull); at >= 0 {
		return estimates[at].Parameters[0]
	}
	return fit.Parameter{High: math.Inf(1)}
}

func (l *lives) report() *report.Report {
	e := l.best
	verdict := map[wear]string{wearsOut: "These units wear out.", unproven: "Wear-out is not proven.", improves: "These units fail young, and do not wear out."}
	if l.failures < thin {
		verdict[wearsOut] = "The few failures point to wear-out."
	}
	r := &report.Report{
		Title:    "Lives in " + l.source,
		Answer:   fmt.Sprintf("%s 10%% fail by age %s, and half by %s.", verdict[wearOf(l.shape)], l.span(e.B10.Value), l.span(e.Median.Value)),
		Headline: report.Figure{Name: modelName(e.Model) + ":", Value: e.B10.Value, Text: spell(e)},
		Remarks:  []string{count(l.failures, "failure") + ", " + report.Fixed(l.running, 0) + " still running"},
		Warnings: l.cautions(l.shape),
		Rows:     "ranking",
		Result:   report.Encoded(livesResult{l.result(allLives, l.shape), l.running, bounded(e.B10), bounded(e.Median), finite(l.life.Mean())}),
	}
	if len(l.Estimates) > 1 && e == l.Estimates[0] {
		r.Remarks = append(r.Remarks, fmt.Sprintf("best of %d", len(l.Estimates)))
	}
	if e.Median.Value > 3*l.oldest {
		r.Warnings = append(r.Warnings, fmt.Sprintf("No unit is older than %s, when the fit has %s failed. What it says of later ages is a guess, and most units may never fail this way.",
			l.span(l.oldest), report.Percent(-math.Expm1(-l.life.CumHazard(l.oldest)))))
		r.Answer = fmt.Sprintf("%s %s fail by age %s, the oldest on record.", verdict[wearOf(l.shape)], report.Percent(-math.Expm1(-l.life.CumHazard(l.oldest))), l.span(l.oldest))
	}
	r.Views = append([]*report.View{l.overSteps("Paper", l.paper), l.overSteps("Reliability", l.survival), {Name: "Hazard", Build: l.hazard}}, l.tables()...)
	return r
}
