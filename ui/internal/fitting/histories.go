package fitting

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/model/preempt"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// allRepairs is the model that ranks every repair model.
const allRepairs = "repairs"

var repairModels = []string{allRepairs, fit.PowerLaw, fit.Kijima1, fit.Kijima2}

// RepairModels returns the values of Options.Model that Histories takes.
func RepairModels() []string { return slices.Clone(repairModels) }

// Histories fits the repair models to event histories. The source names them in the title and in errors.
func Histories(ctx context.Context, source string, histories []fit.History, o Options) (*Outcome, error) {
	if o.Model != "" && !slices.Contains(repairModels, o.Model) {
		return nil, fmt.Errorf("%s: these are histories of repairs, so --model takes %s", source, strings.Join(repairModels, ", "))
	}
	outcome, err := fitHistories(ctx, source, histories, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	return outcome, outcome.decide(ctx, o.Settings)
}

func fitHistoryTable(ctx context.Context, t *sheet.Table, o Options) (*Outcome, error) {
	r := newReader(t)
	histories, err := r.histories(o.Unit)
	if err != nil {
		return nil, err
	}
	o.Unit = cmp.Or(o.Unit, r.unit)
	outcome, err := fitHistories(ctx, filepath.Base(t.Name()), histories, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", t.Name(), err)
	}
	r.finish(outcome)
	return outcome, nil
}

// repairs describes a fit of systems that are repaired.
type repairs struct {
	fitted
	histories    []fit.History
	trend        fit.Trend
	systems, pms int
	oldest       float64
}

func fitHistories(ctx context.Context, source string, histories []fit.History, o Options) (*Outcome, error) {
	ranking, err := fit.Repairs(ctx, histories, o.Progress, only(o.Model, allRepairs)...)
	if err != nil {
		return nil, err
	}
	f := &repairs{fitted: newFitted(ranking, source, o), histories: histories}
	f.trend, err = fit.Trends(histories)
	if err != nil {
		return nil, err
	}
	for _, h := range histories {
		f.oldest = max(f.oldest, lastAge(h))
		if lastAge(h) > h.Start {
			f.systems++
		}
		for _, e := range h.Events {
			if e.PM {
				f.pms++
			} else {
				f.failures++
			}
		}
	}
	outcome := &Outcome{Report: f.report()}
	outcome.Scenario, outcome.Unusable = f.study(ctx)
	return outcome, preempt.Check(ctx)
}

func lastAge(h fit.History) float64 {
	for _, e := range h.Events {
		h.End = max(h.End, e.Time)
	}
	return h.End
}

func (f *repairs) report() *report.Report {
	e, shape := f.best, f.best.Parameters[0]
	r := &report.Report{
		Title:    "Repairs in " + f.source,
		Answer:   f.answer(),
		Headline: report.Figure{Name: modelName(e.Model) + ":", Value: shape.Value, Text: spell(e)},
		Remarks:  []string{count(f.failures, "failure"), report.Count(f.pms, "PM"), report.Count(f.systems, "system")},
		Warnings: f.cautions(shape),
		Rows:     "mcf",
		Views:    append([]*report.View{{Name: "Failures", Build: f.meanCumulative}, {Name: "Hazard", Build: f.hazard}}, f.tables()...),
		Result: func() (json.RawMessage, error) {
			result := historiesResult{fitResult: f.result(allRepairs, shape), Systems: f.systems, PMs: f.pms}
			result.Trend.Laplace, result.Trend.P = finite(f.trend.Laplace), finite(f.trend.P)
			for _, step := range f.trend.MCF {
				result.MCF = append(result.MCF, stepResult(step))
			}
			return json.Marshal(result)
		},
	}
	if !math.IsNaN(f.trend.Laplace) {
		r.Remarks = append(r.Remarks, "Laplace trend "+report.Fixed(f.trend.Laplace, 2))
	}
	return r
}

func wholePercent(share float64) string { return report.Fixed(100*share, 0) + "%" }

func (f *repairs) answer() string {
	answer := map[wear]string{wearsOut: "The asset wears out.", unproven: "Wear-out is not proven.",
		improves: "The asset is not wearing out: failures grow rarer with age."}[wearOf(f.best.Parameters[0])]
	if f.failures < thin && wearOf(f.best.Parameters[0]) == wearsOut {
		answer = "The few failures point to wear-out."
	}
	pm, hasPM := f.best.Parameter(fit.PMFactor)
	repair, hasRepair := f.best.Parameter(fit.RepairFactor)
	of := "of its age"
	if f.best.Model == fit.Kijima1 {
		of = "of the age gained since the last stop"
	}
	vague := func(p fit.Parameter) bool { return p.Low == 0 && p.High == 1 }
	removes := func(p fit.Parameter) string {
		return fmt.Sprintf("%s (%s to %s)", wholePercent(1-p.Value), wholePercent(1-p.High), wholePercent(1-p.Low))
	}
	switch won := f.Estimates[0] == f.best && len(f.Estimates) > 1 && f.best.Model == fit.PowerLaw; {
	case won && f.pms > 0:
		return answer + " The records do not show that a PM or a repair makes it any younger."
	case won:
		return answer + " The records do not show that a repair makes it any younger."
	case f.best.Model == fit.PowerLaw:
		return answer + " This model takes repairs and PMs to leave it as old as it was."
	case hasPM && vague(pm):
		return answer + " The records cannot tell how much a PM restores."
	case hasPM && hasRepair && !vague(repair):
		return fmt.Sprintf("%s A PM takes off %s %s, and a repair %s.", answer, removes(pm), of, removes(repair))
	case hasPM:
		return fmt.Sprintf("%s A PM takes off %s %s.", answer, removes(pm), of)
	case vague(repair):
		return answer + " The records cannot tell how much a repair restores."
	}
	return fmt.Sprintf("%s A repair takes off %s %s.", answer, removes(repair), of)
}

func (f *repairs) trendWords() string {
	t := f.trend
	if math.IsNaN(t.Laplace) {
		return "There are too few failures for the Laplace test."
	}
	verdict, p := "no clear trend in the rate of failures", "p = "+report.Digits(t.P, 2)
	if t.P < 0.05 && t.Laplace > 0 {
		verdict = "failures come faster with age"
	} else if t.P < 0.05 {
		verdict = "failures come more slowly with age"
	}
	if t.P < 0.001 {
		p = "p < 0.001"
	}
	return fmt.Sprintf("Laplace test %s (%s): %s.", report.Fixed(t.Laplace, 2), p, verdict)
}

// expected returns the model's mean cumulative function of some histories, up to an age.
func (f *repairs) expected(histories []fit.History, oldest float64) (report.Series, error) {
	s := curve(modelName(f.best.Model), report.Main, 0, oldest, func(float64) float64 { return 0 })
	var err error
	s.Y, err = f.best.Expected(histories, s.X)
	return s, err
}

func (f *repairs) meanCumulative(context.Context) ([]report.Panel, error) {
	fitted, err := f.expected(f.histories, f.oldest)
	side := func(name string, role report.Role, y func(fit.Step) float64) report.Series {
		return stairs(name, role, f.trend.MCF, 0, 0, f.oldest, y)
	}
	method := "Lawless and Nadeau's"
	if f.systems == 1 {
		method = "Poisson's"
	} else if !f.trend.Robust {
		method = "the wider of Poisson's and Lawless and Nadeau's"
	}
	return []report.Panel{{Title: "The model over the mean cumulative function", Caption: f.trendWords() + " The bounds are " + method + ".",
		Block: &report.Chart{X: f.ageAxis(), Y: report.Axis{Name: "Failures per system", Zero: true}, Series: []report.Series{
			fitted, side("records", report.Plain, func(s fit.Step) float64 { return s.Value }),
			band(side("95%", report.Guide, func(s fit.Step) float64 { return s.Low }), side("", report.Guide, func(s fit.Step) float64 { return s.High })),
		}}}}, err
}

// hazard draws that of a new system and, where stops change it, that of the system with the most events.
func (f *repairs) hazard(ctx context.Context) ([]report.Panel, error) {
	oldest := f.oldest
	if f.best.Model != fit.PowerLaw {
		oldest = min(oldest, f.best.Life.Scale*math.Pow(5, 1/f.best.Life.Shape)) // few run on past five expected failures
	}
	chart, err := f.newUnitHazard(ctx, oldest)
	panels := []report.Panel{{Title: "Hazard from new, were no stop to restore it", Block: chart, Caption: "PM can pay only where the hazard rises."}}
	if err != nil || f.best.Model == fit.PowerLaw {
		return panels, err
	}
	busiest := slices.MaxFunc(f.histories, func(a, b fit.History) int { return len(a.Events) - len(b.Events) })
	rate, err := f.expected([]fit.History{busiest}, lastAge(busiest))
	if err != nil {
		return nil, err
	}
	for i := len(rate.X) - 1; i > 0; i-- {
		rate.Y[i] = (rate.Y[i] - rate.Y[i-1]) / (rate.X[i] - rate.X[i-1])
	}
	own := &report.Chart{X: f.ageAxis(), Y: f.rateAxis(), Series: []report.Series{{Name: rate.Name, Role: report.Main, X: rate.X[1:], Y: rate.Y[1:]}}}
	for _, e := range busiest.Events {
		if e.PM && len(busiest.Events) <= 60 {
			own.Marks = append(own.Marks, report.Mark{Name: "PM", X: e.Time, Kind: report.Event})
		}
	}
	return append([]report.Panel{{Title: "Hazard through the history of " + cmp.Or(busiest.Name, "the system"), Block: own,
		Caption: "Each drop is a PM or a repair."}}, panels...), nil
}

// study carries the fit into the study that is nearest to its model.
func (f *repairs) study(ctx context.Context) (*model.Scenario, error) {
	if f.best.Model == fit.PowerLaw {
		note := ""
		if f.pms > 0 {
			note = "Here a planned stop renews the system, so give it the cost of a replacement: the fit takes a PM to do nothing."
		}
		return f.scenario(ctx, "interval", note, model.Setting{Key: "policy.rule", Value: model.Text("minimal")})
	}
	var notes []string
	repair, hasRepair := f.best.Parameter(fit.RepairFactor)
	if _, hasPM := f.best.Parameter(fit.PMFactor); !hasPM {
		notes = append(notes, "The records show no PM at work, so a PM is taken to restore as much as a repair did.")
	}
	if hasRepair && repair.Value < 0.995 {
		notes = append(notes, fmt.Sprintf("This study takes repairs as minimal, but in the fit one takes off %s of the age, so it overstates failures.", wholePercent(1-repair.Value)))
	}
	return f.scenario(ctx, "sequential", strings.Join(notes, " "), model.Setting{Key: "repair.memory", Value: model.Text(f.best.Model)})
}
