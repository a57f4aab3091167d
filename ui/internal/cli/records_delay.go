package cli

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"overhaul/ui/internal/library"
)

// delayRun is one run of records delay.
type delayRun struct {
	*app
	which    choice
	from     source
	scenario string
	to       output
}

func delayCommand(a *app) *cobra.Command {
	var db database
	r := &delayRun{app: a}
	c := &cobra.Command{
		Use:   "delay",
		Short: "Estimate the P-F interval from inspections, findings and failures, and say how often to inspect",
		Example: examples(
			"records delay --class belt",
			"records delay --class belt --set policy.detection=80% --scenario belts.toml"),
		Args: cobra.NoArgs,
		RunE: db.onRecords(a, r.run),
	}
	c.Flags().StringVar(&r.scenario, "scenario", "", "carry the estimate into a study, and save that as `FILE`")
	r.which.flags(c)
	r.from.flags(c)
	r.to.flags(c)
	db.readingFlags(c)
	return c
}

func (r *delayRun) run(c *cobra.Command, _ []string, o opened) error {
	if !r.which.given() {
		return usagef("say whose delay to estimate, with --asset NAME or --class CLASS")
	}
	if r.scenario != "" && (!library.IsScenario(r.scenario) || r.scenario == r.to.file) {
		return usagef("--scenario takes the name of a file of its own that ends in .toml; found %q", r.scenario)
	}
	settings, err := r.from.settings()
	if err != nil {
		return err
	}
	r.which.Until = o.Now
	assets, err := o.Assets(c.Context(), r.which.Selection)
	if err != nil {
		return err
	}
	name := cmp.Or(strings.Join(r.which.Assets, ", "), r.which.Class)
	told, scenario, err := o.Delay(c.Context(), name, assets, settings)
	if err != nil {
		return err
	}
	if r.scenario != "" {
		_, err = library.Save(r.Library, r.scenario, scenario)
		if err != nil {
			return err
		}
	}
	return r.to.write(c.Context(), r.app, told)
}
