package plant

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/model/preempt"
	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// histories splits the assets' records at each renewal, in running hours. Records that start with no
// install are taken to start from new.
func (s Site) histories(assets []*records.Asset) (all []fit.History) {
	for _, a := range assets {
		events, running := a.Timeline(s.Now)
		h, born := fit.History{Name: a.Name}, 0.0
		finish := func(at float64) {
			h.End = at - born
			if h.End > 0 {
				all = append(all, h)
			}
			h, born = fit.History{Name: a.Name}, at
		}
		for _, e := range events {
			if e.Type.Renews() {
				finish(e.Hours)
			} else if e.Type != records.Inspection && e.Hours > born {
				h.Events = append(h.Events, fit.Event{Time: e.Hours - born, PM: e.Type == records.PM})
			}
		}
		finish(running)
	}
	return all
}

// spells are the runs that end in a failure or are cut short, where a PM leaves a unit as new, and a
// repair leaves it as new or as old. Failures with no run between them are one.
func spells(histories []fit.History, repairRenews bool) (spells []fit.Record) {
	for _, h := range histories {
		born, last := 0.0, 0.0
		for _, e := range append(slices.Clip(h.Events), fit.Event{Time: h.End, PM: true}) {
			spell := fit.Record{Entry: last - born, Lower: e.Time - born, Upper: e.Time - born, Count: 1}
			if e.PM {
				spell.Upper = math.Inf(1)
			}
			if e.Time > last {
				spells = append(spells, spell)
			}
			last = e.Time
			if e.PM || repairRenews {
				born = e.Time
			}
		}
	}
	return spells
}

// Fit runs the general fit on the records of some assets.
func (s Site) Fit(ctx context.Context, name string, assets []*records.Asset, o fitting.Options) (*fitting.Outcome, error) {
	if o.Unit != "" && (model.Units{Time: o.Unit}).Calendar() != "hour" {
		return nil, fmt.Errorf("--unit: found %q, but the records are in hours", o.Unit)
	}
	o.Unit = "hour"
	if s.Title == DemoTitle {
		name += " (simulated)"
	}
	histories := s.histories(assets)
	if len(histories) == 0 {
		return nil, fmt.Errorf("%s has no history to fit", name)
	}
	var outcome *fitting.Outcome
	var err error
	if slices.Contains(fit.Distributions(), o.Model) {
		// A life takes the same way in as a user's own table.
		table := []byte("time,event\n")
		for _, spell := range spells(histories, true) {
			table = fmt.Appendf(table, "%s,%d\n", strconv.FormatFloat(spell.Lower, 'f', 6, 64), map[bool]int{true: 1}[spell.Failed()])
		}
		outcome, err = fitting.File(ctx, name, table, sheet.Options{Decimal: sheet.Point}, o)
		if err == nil {
			outcome.Report.Views = slices.DeleteFunc(outcome.Report.Views, func(v *report.View) bool { return v.Name == "File" })
			outcome.Report.Warnings = append(outcome.Report.Warnings, "A life takes every repair and PM to leave the unit as new.")
		}
	} else {
		outcome, err = fitting.Histories(ctx, name, histories, o)
	}
	if err == nil {
		outcome.Report.Warnings = append(outcome.Report.Warnings, s.unborn(assets)...)
	}
	return outcome, err
}

func (s Site) unborn(assets []*records.Asset) []string {
	var names []string
	for _, a := range assets {
		if events, _ := a.Timeline(s.Now); len(events) > 0 && !events[0].Type.Renews() {
			names = append(names, a.Name)
		}
	}
	if names == nil {
		return nil
	}
	return []string{some(names) + agree(len(names), " has no install, and is", " have no install, and are") + " taken as new at the first record."}
}

const fewestFailures = 3

var errFewFailures = errors.New("that takes 3 failures or more; pool like assets with 'records asset NAME... --class CLASS', or attach a scenario of your own")

// MissingCosts are the keys of the costs that a fit needs, and that the records do not give.
type MissingCosts []string

func (m MissingCosts) Error() string {
	return "the records lack the costs; add --set " + strings.Join(m, "=AMOUNT --set ") + "=AMOUNT"
}

// fitted makes an interval scenario from the assets' records: a Weibull life, under whichever of renewal and
// minimal repair makes the failures likelier, and the mean costs. An earlier scenario of that kind keeps its
// rule and its costs.
func (s Site) fitted(ctx context.Context, name string, assets []*records.Asset, earlier string, settings []model.Setting) (*model.Scenario, []string, error) {
	rules, kept := []string{model.Age, model.Minimal}, meanCosts(assets)
	if old, err := model.Decode([]byte(earlier)); err == nil {
		if was, ok := old.Study.(*model.Interval); ok && was.Policy.Renews() {
			rules, kept = []string{was.Policy.Rule}, []model.Setting{{Key: "cost.failure", Value: model.Number(was.Cost.Failure)},
				{Key: "cost.preventive", Value: model.Number(was.Cost.Preventive)}, {Key: "cost.discount_rate", Value: model.Number(was.Cost.DiscountRate)},
				{Key: "units.currency", Value: model.Text(old.Units.Currency)}}
		}
	}
	for _, setting := range settings {
		if rule, ok := setting.Value.(model.Text); ok && setting.Key == "policy.rule" {
			rules = []string{string(rule)}
			if !(model.IntervalPolicy{Rule: rules[0]}).Renews() {
				return nil, nil, errors.New("policy.rule takes age, block or minimal here; for imperfect PM, use 'overhaul fit --scenario' and attach that file")
			}
		}
	}
	best, rule, failures, err := bestWeibull(ctx, s.histories(assets), rules)
	if err != nil {
		return nil, nil, err
	}
	settings = slices.Concat([]model.Setting{
		{Key: "title", Value: model.Text(fmt.Sprintf("%s, fitted to %s", name, report.Count(failures, "failure")))}, {Key: "units.time", Value: model.Text("hour")},
		{Key: "life.shape", Value: rounded(best.Life.Shape)}, {Key: "life.scale", Value: rounded(best.Life.Scale)}, {Key: "policy.rule", Value: model.Text(rule)},
	}, kept, settings)
	var missing MissingCosts
	for _, key := range []string{"cost.failure", "cost.preventive"} {
		if !slices.ContainsFunc(settings, func(s model.Setting) bool { return s.Key == key }) {
			missing = append(missing, key)
		}
	}
	if missing != nil {
		return nil, nil, missing
	}
	scenario, err := model.New("interval")
	if err == nil {
		scenario, err = study.Apply(scenario, settings...)
	}
	doubts := s.unborn(assets)
	if shape, _ := best.Parameter("shape"); shape.Low <= 1 && shape.Value > 1 {
		doubts = append(doubts, fmt.Sprintf("%s: %s do not prove wear (shape %s to %s), so planned work may not pay.",
			name, report.Count(failures, "failure"), report.Digits(shape.Low, 2), report.Digits(shape.High, 2)))
	} else if failures < 10 {
		doubts = append(doubts, fmt.Sprintf("%s: with only %s the fit is rough (shape %s to %s).",
			name, report.Count(failures, "failure"), report.Digits(shape.Low, 2), report.Digits(shape.High, 2)))
	}
	return scenario, doubts, err
}

func bestWeibull(ctx context.Context, histories []fit.History, rules []string) (best *fit.Estimate, rule string, failures int, err error) {
	for _, candidate := range rules {
		runs := spells(histories, candidate != model.Minimal)
		failures = len(slices.DeleteFunc(slices.Clone(runs), func(r fit.Record) bool { return !r.Failed() }))
		if failures < fewestFailures {
			return nil, "", 0, errFewFailures
		}
		ranking, refusal := fit.Lives(ctx, runs, nil, model.Weibull)
		err = cmp.Or(err, refusal)
		if refusal == nil && (best == nil || ranking.Estimates[0].LogLikelihood > best.LogLikelihood+1e-6) {
			best, rule = ranking.Estimates[0], candidate
		}
	}
	if best != nil {
		err = preempt.Check(ctx)
	}
	return best, rule, failures, err
}

func rounded(x float64) model.Number {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 4, 64), 64)
	return model.Number(x)
}

// meanCosts are those of the failures and of the planned jobs whose cost is on record.
func meanCosts(assets []*records.Asset) (settings []model.Setting) {
	for key, kinds := range map[string][]records.Type{"cost.failure": {records.CM}, "cost.preventive": {records.PM, records.Replacement}} {
		sum, count := 0.0, 0.0
		for _, a := range assets {
			for _, o := range a.Orders {
				if o.Cost.Known && slices.Contains(kinds, o.Type) {
					sum, count = sum+o.Cost.Value, count+1
				}
			}
		}
		if sum > 0 {
			settings = append(settings, model.Setting{Key: key, Value: rounded(sum / count)})
		}
	}
	return settings
}
