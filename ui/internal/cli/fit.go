package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/answers"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/library"
)

// fitRun is one run of fit.
type fitRun struct {
	*app
	table           tableSource
	db              database
	which           choice
	options         fitting.Options
	from            source
	scenario        string
	fix             string
	into, component string
	to              output
}

func fitCommand(a *app) *cobra.Command {
	f := &fitRun{app: a}
	c := &cobra.Command{
		Use:   "fit TABLE",
		Short: "Fit lives or repair histories from a table of records",
		Example: examples(
			"fit bearings.csv",
			"fit pumps.xlsx --model kijima2 --column time=Horímetro --scenario pumps.toml",
			"fit bearings.csv --set cost.preventive=400 --set cost.failure=3000"),
		RunE: f.run,
	}
	c.Flags().StringVar(&f.options.Model, "model", "", "fit only this `MODEL`: "+strings.Join(fitting.Models(), ", ")+
		" (default all that apply, ranked)")
	c.Flags().StringVar(&f.options.Unit, "unit", "", "the `UNIT` of the table's times, such as hour or km (default "+
		"from the heading)")
	c.Flags().StringVar(&f.scenario, "scenario", "", "carry the fit into a study, and save that as `FILE`")
	c.Flags().Var((*repeated)(&f.from.sets), "set", "change a field of that study, as `KEY=VALUE`; with costs, "+
		"the report gives the policy too")
	c.Flags().StringVar(&f.fix, "fix", "", "take the life's shape as known, as `shape=VALUE`, and fit the scale alone")
	c.Flags().StringVar(&f.options.By, "by", "", "also fit each group of a `COLUMN`, and test whether they differ")
	c.Flags().StringVar(&f.into, "into", "", "put the fitted life in the scenario `FILE`, and save that")
	c.Flags().StringVar(&f.component, "component", "", "the `NAME` of the component that takes the life, with --into")
	f.table.flags(c)
	f.table.codeFlag(c, "failure, running, PM, replacement, install, left (failed before that age)")
	f.to.flags(c)
	f.db.readingFlags(c)
	f.which.flags(c)
	return c
}

func (f *fitRun) run(c *cobra.Command, args []string) error {
	err := f.check()
	if err != nil {
		return err
	}
	show, clear := f.progress()
	f.options.Progress = show
	outcome, err := f.fit(c, args)
	clear()
	if err != nil {
		return err
	}
	err = f.save(outcome)
	if err != nil {
		return err
	}
	return f.to.write(c.Context(), f.app, outcome.Report)
}

func (f *fitRun) save(outcome *fitting.Outcome) error {
	switch {
	case f.into != "":
		return f.saveInto(outcome)
	case f.scenario == "":
		return nil
	case outcome.Scenario == nil:
		return fmt.Errorf("--scenario: %w", outcome.Unusable)
	}
	_, err := library.Save(f.Library, f.scenario, outcome.Scenario)
	if err != nil {
		return err
	}
	left := outcome.Scenario.UnknownCosts()
	if len(left) > 0 {
		f.tell("Saved %s. It still needs your own %s.", f.scenario, strings.Join(left, ", "))
	}
	return nil
}

// saveInto carries the life into another scenario. It saves that in its place, or under the name of --scenario.
func (f *fitRun) saveInto(outcome *fitting.Outcome) error {
	document, err := library.Open(f.Library, f.into)
	if err != nil {
		return err
	}
	changed, err := outcome.Into(document.Scenario, f.component)
	if err != nil {
		return fmt.Errorf("--into %s: %w", f.into, err)
	}
	name := cmp.Or(f.scenario, f.into)
	_, err = library.Save(f.Library, name, changed)
	if err == nil {
		f.tell("Saved %s with the fitted life.", name)
	}
	return err
}

func (f *fitRun) check() (err error) {
	o := &f.options
	o.Model = strings.ToLower(o.Model)
	if o.Model != "" && !slices.Contains(fitting.Models(), o.Model) {
		return usagef("--model: there is no model %q; did you mean %s? It takes %s",
			o.Model, model.Nearest(o.Model, fitting.Models()), strings.Join(fitting.Models(), ", "))
	}
	if f.scenario != "" && (!library.IsScenario(f.scenario) ||
		f.scenario == f.to.file) { // so a slip cannot replace the table
		return usagef("--scenario takes the name of a file of its own that ends in .toml; found %q", f.scenario)
	}
	switch {
	case f.component != "" && f.into == "":
		return usagef("--component takes --into FILE, the scenario that has the component")
	case f.into != "" && (f.into == f.to.file || f.scenario == "" && library.Extension(f.into) != ".toml"):
		return usagef("--into takes a file of its own that ends in .toml, "+
			"or a preset with --scenario FILE; found %q", f.into)
	case f.fix != "":
		o.Shape, err = fitting.ParseFix(f.fix)
		if err != nil {
			return usagef("--fix %v", err)
		}
	}
	o.Settings, err = f.from.settings()
	return err
}

func (f *fitRun) fit(c *cobra.Command, args []string) (*fitting.Outcome, error) {
	stored := f.which.given() || f.db != (database{})
	if stored && len(args) > 0 {
		return nil, usagef("fit takes a TABLE or the plant's records, not both")
	} else if stored {
		return f.fitRecords(c)
	}
	err := needs(aTable)(c, args)
	if err != nil {
		return nil, usageError{err}
	}
	var outcome *fitting.Outcome
	err = f.table.read(f.app, answers.Fit, args[0], func(name string, data []byte, options sheet.Options) (err error) {
		outcome, err = fitting.File(c.Context(), name, data, options, f.options)
		return err
	})
	return outcome, err
}

func (f *fitRun) fitRecords(c *cobra.Command) (outcome *fitting.Outcome, err error) {
	if f.options.By != "" {
		return nil, usagef("--by takes a column of a TABLE")
	}
	if !f.which.given() {
		return nil, usagef("say what to fit from the records, with --asset NAME or --class CLASS")
	}
	err = f.db.use(c, f.app, func(o opened) error {
		assets, err := o.Assets(c.Context(), f.which.Selection)
		if err == nil {
			outcome, err = o.Fit(c.Context(), cmp.Or(strings.Join(f.which.Assets, ", "), f.which.Class), assets,
				f.options)
		}
		return err
	})
	return outcome, err
}
