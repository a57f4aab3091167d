package plant

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"overhaul/engine/forecast"
	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// Planned is a plan, ready to be told.
type Planned struct {
	Site
	*plan.Plan
	Options plan.Options
	Read    Reading // of the windows, if they came from a table
	units   report.Units
	mixed   bool // the scenarios name different currencies
}

// Plan reads the chosen assets, and plans for them as of the site's time.
func (s Site) Plan(ctx context.Context, file records.File, which records.Selection, o plan.Options) (*Planned, error) {
	which.Until, which.Depth, o.Now = s.Now, records.Recent, s.Now
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	made, err := plan.Make(ctx, func(yield func(*records.Asset) bool) {
		// Make takes every asset, so yield never says to stop.
		if err := file.Each(ctx, which, func(a *records.Asset) error { yield(a); return nil }); err != nil {
			stop(err)
		}
	}, o)
	if err := cmp.Or(context.Cause(ctx), err); err != nil {
		return nil, err
	}
	p := &Planned{Site: s, Plan: made, Options: o}
	for _, a := range p.Assets {
		if sign := a.Units.Currency; a.Fault == nil && sign != "" {
			p.mixed, p.units.Currency = p.mixed || p.units.Currency != "" && p.units.Currency != sign, sign
		}
	}
	if p.mixed {
		p.units.Currency = ""
	}
	return p, nil
}

// AssetsView names the first view of a plan.
const AssetsView = "Assets"

// Report tells the plan. Its first view lists the given assets, which are some or all of the plan's.
func (p *Planned) Report(listed []*plan.Outlook) *report.Report {
	r := &report.Report{Title: p.titled("Plan from " + day(p.Now)), Answer: p.answer(), Warnings: p.warnings(), Rows: "assets", Result: p.result}
	if len(p.Assets) == 0 && !p.ReadOnly {
		r.Views = []*report.View{viewOf("Start", report.Panel{Title: "From a spreadsheet to a plan", Block: report.Text{
			"1. Bring in work orders or failures:  " + p.suggest("records import TABLE"),
			"2. Fit each class or asset a policy:  " + p.suggest("records attach --fit"),
			"3. See what is due:                   " + p.suggest("plan"),
			"Or look round a simulated plant:      overhaul plant --demo"}})}
	}
	if len(p.Assets) == 0 {
		return r
	}
	r.Views = []*report.View{viewOf(AssetsView, p.assets(listed))}
	if !slices.ContainsFunc(p.Assets, func(a *plan.Outlook) bool { return a.Fault == nil || a.Job != nil }) {
		return r
	}
	spend, last := p.total().Spend, p.Months[len(p.Months)-1].Start
	r.Headline = report.Figure{Name: "Spend", Value: spend, Text: amount(p.units, spend) + " to the end of " + last.Format("Jan 2006")}
	if !p.Resume.IsZero() {
		r.Remarks = append(r.Remarks, "the windows add "+amount(p.units, p.ExtraCost))
		r.Views = append(r.Views, report.NewView("Windows", p.placed))
		if len(p.with(plan.Unplaced)) > 0 {
			r.Views = append(r.Views, report.NewView("Waiting", p.unplaced))
		}
	}
	r.Remarks = append(r.Remarks, report.Count(len(p.Assets), "asset"))
	r.Views = append(r.Views, report.NewView("Months", p.months))
	if len(p.Spares) > 0 {
		r.Views = append(r.Views, report.NewView("Spares", p.spares))
	}
	r.ReadAs(p.Read.Notes)
	return r
}

func (p *Planned) where(keep func(*plan.Outlook) bool) []*plan.Outlook {
	return slices.DeleteFunc(slices.Clone(p.Assets), func(a *plan.Outlook) bool { return !keep(a) })
}

func (p *Planned) with(status plan.Status) []*plan.Outlook {
	return p.where(func(a *plan.Outlook) bool { return a.Job != nil && a.Job.Status == status })
}

func (p *Planned) dueWithin(days int) int {
	return len(p.where(func(a *plan.Outlook) bool { return a.Job != nil && p.days(a.Job.Due) <= days }))
}

func verb(j *plan.Job) string {
	if j.Type == records.Replacement {
		return "Replace"
	}
	return "Service"
}

func (p *Planned) answer() string {
	if len(p.Assets) == 0 {
		return p.empty()
	}
	first := p.Assets[0]
	if first.Job == nil {
		return "No job is planned for any asset."
	}
	now, soon := p.dueWithin(0), p.dueWithin(30)
	text := fmt.Sprintf("%s %s next, %s.", verb(first.Job), first.Asset.Name, p.until(first.Job.Due))
	if now > 0 {
		text = fmt.Sprintf("%s %s first.", verb(first.Job), first.Asset.Name)
		if slices.ContainsFunc(p.with(plan.Placed), func(a *plan.Outlook) bool {
			return first.Job.Status != plan.Placed || a.Job.Start.Before(first.Job.Start)
		}) {
			text = first.Asset.Name + " is most urgent." // though the windows take another job before it
		}
		text += fmt.Sprintf(" Due now: %s; within 30 days: %s more.", report.Count(now, "job"), report.Exact(float64(soon-now)))
	} else if soon > 1 {
		text += fmt.Sprintf(" %s are due within 30 days.", report.Count(soon, "job"))
	}
	if n := len(p.with(plan.Unplaced)); n > 0 {
		text += fmt.Sprintf(" %s %s not fit.", report.Exact(float64(n)), agree(n, "does", "do"))
	}
	return text
}

func (p *Planned) warnings() (warnings []string) {
	var bare, blank, guessed, faults []string
	for _, a := range p.Assets {
		switch name := a.Asset.Name; {
		case errors.Is(a.Fault, plan.ErrNoScenario):
			bare = append(bare, name)
		case errors.Is(a.Fault, plan.ErrNoHistory):
			blank = append(blank, name)
		case a.Fault != nil:
			faults = append(faults, sentence("%s has no policy: %v", name, a.Fault))
		case a.AgeGuessed:
			guessed = append(guessed, name)
		}
	}
	say := func(names []string, lack, byCommand, byKey string) {
		remedy := map[bool]string{false: byCommand, true: byKey}[p.InWorkbench]
		if p.ReadOnly {
			remedy = ""
		}
		if len(names) > 0 {
			warnings = append(warnings, strings.TrimSpace(some(names)+agree(len(names), " has ", " have ")+lack+" "+remedy))
		}
	}
	say(bare, "no scenario.", "Fit one to the failures with: "+p.suggest("records attach --fit"), "On its row, A fits or attaches one.")
	for i, names := range [][]string{blank, guessed} {
		lack := []string{"no history, so no age.", "no install or replacement, so age counts from the first record."}[i]
		if len(names) > 0 {
			say(names, lack, "Add one with: "+p.suggest("records add %s install --start DATE", Quote(names[0])), "On its row, a logs the last replacement.")
		}
	}
	if p.mixed {
		warnings = append(warnings, "The scenarios name different currencies, and their amounts are added as they stand.")
	}
	if len(p.Options.Windows) > 0 && p.Resume.IsZero() {
		warnings = append(warnings, "Every window ended before "+day(p.Now)+", so no job is placed.")
	}
	return slices.Concat(p.Read.Warnings, warnings, fewOf(faults, 10))
}

// why says in a word or two what set an asset's date, or why it has none.
func why(a *plan.Outlook) string {
	switch {
	case a.Job != nil:
		return string(a.Job.Reason)
	case errors.Is(a.Fault, plan.ErrNoScenario):
		return "no scenario"
	case errors.Is(a.Fault, plan.ErrNoHistory):
		return "no history"
	case a.Fault != nil:
		return "bad scenario"
	}
	return "run to failure"
}

// Keywords are what a filter finds an asset by.
func Keywords(a *plan.Outlook) string {
	words := a.Asset.Name + " " + a.Asset.Class + " " + why(a)
	if a.Job != nil {
		words += " " + jobWord(a.Job) + " " + day(a.Job.Due)
	}
	return words
}

// Explain says in a sentence or two what comes next for an asset, and why.
func (s Site) Explain(a *plan.Outlook) string {
	j := a.Job
	switch {
	case j == nil && a.Fault != nil:
		return sentence("%s has no date: %v", a.Asset.Name, a.Fault)
	case j == nil:
		return "Planned work does not pay on " + a.Asset.Name + ": run it, and deal with each failure."
	}
	text := fmt.Sprintf("%s %s on %s (%s)", verb(j), a.Asset.Name, day(j.Due), s.until(j.Due))
	if s.days(j.Due) <= 0 {
		text = fmt.Sprintf("%s %s now (due %s)", verb(j), a.Asset.Name, day(j.Due))
	}
	return text + s.because(a)
}

// because ends a sentence that gives the date of an asset's job.
func (s Site) because(a *plan.Outlook) string {
	j := a.Job
	switch j.Reason {
	case plan.ByInspection:
		return fmt.Sprintf(": clean inspections moved it from %s.", day(j.PolicyDue))
	case plan.ByDefect:
		return ": an inspection found a defect."
	case plan.ByReading:
		return ": " + trouble(a, j.Due) + "."
	}
	if sign := trouble(a, s.Now.AddDate(0, 1, 0)); sign != "" {
		return ", by its policy; and " + sign + "."
	}
	return ", by its policy."
}

// trouble names a gauge that may reach its last limit by a time, or else one that is past its alert limit.
func trouble(a *plan.Outlook, by time.Time) (text string) {
	for _, w := range a.Watches {
		limit := map[bool]string{true: "alarm", false: "alert"}[w.Gauge.Alarm.Known]
		switch c := w.Last(); {
		case c.Outlook == forecast.Reached:
			return fmt.Sprintf("%s is past its %s limit", w.Gauge.Name, limit)
		case c.Outlook == forecast.Ahead && !c.Earliest.After(by):
			text = fmt.Sprintf("%s nears its %s limit", w.Gauge.Name, limit)
		case w.Alert.Outlook == forecast.Reached && text == "":
			text = w.Gauge.Name + " is past its alert limit"
		}
	}
	return text
}

func moment(t time.Time) string { return t.Format("Mon 2006-01-02 15:04") }
