package plant

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// Planned is a plan, with what its report needs.
type Planned struct {
	Site
	*plan.Plan
	Options plan.Options
	Read    Reading // of the windows, if they came from a table

	file            records.File
	units           report.Units
	mixedCurrencies bool
}

// Plan reads the chosen assets, and plans for them as of the site's time.
func (s Site) Plan(ctx context.Context, file records.File, which records.Selection, o plan.Options) (*Planned, error) {
	which.Until = s.Now
	which.Depth = records.Recent
	o.Now = s.Now
	o.Records = &file
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	source := func(yield func(*records.Asset) bool) {
		err := file.Each(ctx, which, func(a *records.Asset) error {
			yield(a) // Make takes every asset, so this never says to stop
			return nil
		})
		if err != nil {
			stop(err)
		}
	}
	made, err := plan.Make(ctx, source, o)
	err = cmp.Or(context.Cause(ctx), err)
	if err != nil {
		return nil, err
	}
	p := &Planned{Site: s, Plan: made, Options: o, file: file}
	p.findCurrency()
	return p, nil
}

// findCurrency takes the currency that the scenarios name, unless they differ.
func (p *Planned) findCurrency() {
	for _, a := range p.Assets {
		currency := a.Units.Currency
		if a.Fault != nil || currency == "" {
			continue
		}
		if p.units.Currency != "" && p.units.Currency != currency {
			p.mixedCurrencies = true
			p.units.Currency = ""
			return
		}
		p.units.Currency = currency
	}
}

// Report describes the plan. Its first view lists the given assets, which are some or all of the plan's.
func (p *Planned) Report(listed []*plan.Outlook) *report.Report {
	r := &report.Report{
		Title:    p.Titled("Plan from " + day(p.Now)),
		Answer:   p.answer(),
		Warnings: p.warnings(),
		Rows:     "assets",
		Result:   p.result,
		Calendar: p.Calendar,
	}
	if len(p.Assets) == 0 {
		if !p.ReadOnly {
			r.Views = []*report.View{viewOf("Start", p.firstSteps())}
		}
		return r
	}
	r.Views = []*report.View{viewOf("Assets", p.assets(listed)).As(report.AssetsView)}
	if !slices.ContainsFunc(p.Assets, func(a *plan.Outlook) bool { return a.Fault == nil || a.Job != nil }) {
		return r
	}
	spend := p.total().Spend
	until := " to the end of " + p.Months[len(p.Months)-1].Start.Format("Jan 2006")
	r.Headline = report.Figure{Name: "Spend", Value: spend, Text: amount(p.units, spend) + until}
	r.Remarks = append(r.Remarks, p.workInMonths())
	if !p.Resume.IsZero() {
		r.Remarks = append(r.Remarks, "the windows add "+amount(p.units, p.ExtraCost+p.LaterExtraCost))
	}
	r.Remarks = append(r.Remarks, report.Count(len(p.Assets), "asset"))
	if !p.Resume.IsZero() || len(p.Stops) > 0 {
		r.Views = append(r.Views, report.NewView("Windows", p.placed))
	}
	if p.countJobs(plan.Unplaced) > 0 {
		r.Views = append(r.Views, report.NewView("Waiting", p.unplaced))
	}
	r.Views = append(r.Views, report.NewView("Months", p.months))
	if len(p.Spares) > 0 {
		r.Views = append(r.Views, report.NewView("Spares", p.spares, p.stockLevels).As(report.SparesView))
	}
	if slices.ContainsFunc(p.Assets, func(a *plan.Outlook) bool { return a.Job != nil }) {
		r.Views = append(r.Views, report.NewView("Jobs", p.everyJob))
	}
	r.ReadAs(p.Read.Notes)
	return r
}

func (p *Planned) firstSteps() report.Panel {
	steps := report.Text{
		"1. Bring in work orders or failures:  " + p.suggest("records import TABLE"),
		"2. Fit each class or asset a policy:  " + p.suggest("records attach --fit"),
		"3. See what is due:                   " + p.suggest("plan"),
		"Or look round a simulated plant:      overhaul plant --demo",
	}
	if p.InWorkbench {
		steps = report.Text{
			"1. Press i to import a table of work orders or failures.",
			"2. Press F to give every asset a policy, fitted to its records.",
			"3. This list then shows what is due.",
			"To look round a simulated plant first, run: overhaul plant --demo",
		}
	}
	return report.Panel{Title: "From a spreadsheet to a plan", Block: steps}
}

// names lists the assets that pass a test.
func (p *Planned) names(keep func(*plan.Outlook) bool) (names []string) {
	for _, a := range p.Assets {
		if keep(a) {
			names = append(names, a.Asset.Name)
		}
	}
	return names
}

func (p *Planned) namesWith(fault error) []string {
	return p.names(func(a *plan.Outlook) bool { return errors.Is(a.Fault, fault) })
}

func (p *Planned) warnings() []string {
	warnings := slices.Clone(p.Read.Warnings)
	warn := func(names []string, lack, remedy string) {
		if len(names) > 0 {
			text := report.Some(names) + report.Agree(len(names), " has ", " have ") + lack + " " + remedy
			warnings = append(warnings, strings.TrimSpace(text))
		}
	}
	warn(p.names(jumped), "a last reading far worse than those before.", "Read the gauge again now.")
	warn(p.namesWith(plan.ErrNoScenario), "no scenario.", p.howToFit())
	warnings = append(warnings, p.routineCareWarnings()...)
	ageless := p.namesWith(plan.ErrNoHistory)
	warn(ageless, "no history, so no age.", p.howToGiveAge(ageless, records.Install))
	guessed := p.names(func(a *plan.Outlook) bool { return a.AgeGuessed })
	warn(guessed, "no install or replacement, so age counts from the first record.",
		p.howToGiveAge(guessed, records.Install))
	fixed := p.names(func(a *plan.Outlook) bool { return a.AgeFromScenario })
	warn(fixed, "the age that the scenario gives as used, which does not grow with time.",
		p.howToGiveAge(fixed, records.Replacement))
	warn(p.names(func(a *plan.Outlook) bool { return a.MoreJobs }),
		"more jobs ahead than a plan lists.", "The months count them all.")
	if p.mixedCurrencies {
		warnings = append(warnings,
			"The scenarios name different currencies, and their amounts are added as they stand.")
	}
	if len(p.Options.Windows) > 0 && p.Resume.IsZero() {
		warnings = append(warnings, "Every window ended before "+day(p.Now)+", so no job is placed.")
	}
	var faults []string
	for _, a := range p.Assets {
		if a.Fault != nil && !errors.Is(a.Fault, plan.ErrNoScenario) && !errors.Is(a.Fault, plan.ErrNoHistory) {
			faults = append(faults, sentence("%s has no policy: %v", a.Asset.Name, a.Fault))
		}
	}
	return append(warnings, fewOf(faults, 10)...)
}

// jumped reports a reading that may be a spike, on an asset whose job no reading has brought forward.
func jumped(a *plan.Outlook) bool {
	heeded := a.Job != nil && a.Job.Reason == plan.ByReading
	return !heeded && slices.ContainsFunc(a.Watches, func(w plan.Watch) bool { return w.Jumped })
}

func (p *Planned) howToFit() string {
	switch {
	case p.ReadOnly:
		return ""
	case p.InWorkbench:
		return "Press F to give them all policies, or A on one row."
	}
	return "Fit one to the failures with: " + p.suggest("records attach --fit")
}

func (p *Planned) howToGiveAge(names []string, work records.Type) string {
	switch {
	case p.ReadOnly || len(names) == 0:
		return ""
	case p.InWorkbench:
		return "On its row, press a to log the last replacement."
	}
	return "Log the last with: " + p.suggest("records add %s %s --start DATE", Quote(names[0]), work)
}
