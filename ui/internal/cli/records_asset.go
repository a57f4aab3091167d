package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/report"
)

func assetCommand(a *app) *cobra.Command {
	var db database
	c := &cobra.Command{
		Use:   "asset NAME...",
		Short: "Give assets a class, a criticality or the hours of a job, or rename one",
		Example: examples(
			"records asset P-101 P-102 --class pump --criticality high",
			"records asset P101 --rename P-101"),
		Args: cobra.MinimumNArgs(1),
		RunE: db.onRecords(a, func(c *cobra.Command, args []string, o opened) error {
			var d records.Details
			flags := &typedFlags{Command: c}
			flags.read("rename", func(text string) error {
				d.Name = &text
				return nil
			})
			flags.read("class", func(text string) error {
				d.Class = &text
				return nil
			})
			flags.read("job-hours", func(text string) error {
				hours, err := plant.ParseNumber(text)
				d.JobHours = &hours.Value
				return err
			})
			flags.read("criticality", func(text string) error {
				weight, err := plant.ParseNumber(text)
				d.Criticality = new(cmp.Or(records.Criticality(text), weight.Value))
				if *d.Criticality == 0 && err != nil {
					return fmt.Errorf("found %.40q; it takes low, medium, high or a number", text)
				}
				return nil
			})
			if flags.err != nil {
				return flags.err
			}
			made, err := o.Describe(c.Context(), args, d)
			if err == nil && len(made) > 0 {
				return a.say("Done. New in the records: %s.", strings.Join(made, ", "))
			} else if err == nil {
				return a.say("Changed %s.", report.Count(len(args), "asset"))
			}
			return err
		}),
	}
	c.Flags().String("class", "",
		"put them in `CLASS`, whose assets are fitted together and share a scenario; '' for none")
	c.Flags().String("criticality", "",
		"the `WEIGHT` on their priority: low (1, the default), medium (2), high (3) or any number")
	c.Flags().String("job-hours", "", "how many `HOURS` a planned job takes (default as in the history)")
	c.Flags().String("rename", "", "give the asset this `NAME`")
	db.flags(c)
	return c
}

// limitFlags are those of a gauge.
func limitFlags(c *cobra.Command) {
	c.Flags().String("alert", "", "the `VALUE` that calls for attention; '' for none")
	c.Flags().String("alarm", "", "the `VALUE` that calls for work; '' for none")
	c.Flags().Bool("falling", false, "lower readings are worse; two limits say so by themselves")
}

func (f *typedFlags) limits(g *records.Gauge) {
	f.number("alert", &g.Alert)
	f.number("alarm", &g.Alarm)
	f.read("falling", func(text string) error {
		g.Falling = text == "true"
		return nil
	})
	f.text("unit", &g.Unit)
}

func limitsCommand(a *app) *cobra.Command {
	var db database
	var which choice
	c := &cobra.Command{
		Use:     "limits GAUGE",
		Short:   "Set the alert and alarm limits of a reading",
		Example: examples("records limits vibration --class pump --alert 4.5 --alarm 7.1 --unit mm/s"),
		Args:    needs("one GAUGE: the name of what is measured"),
		RunE: db.onRecords(a, func(c *cobra.Command, args []string, o opened) error {
			flags := &typedFlags{Command: c}
			flags.limits(new(records.Gauge))
			if flags.err != nil {
				return flags.err
			}
			if !which.given() {
				return usagef("say whose limits these are, with --asset NAME or --class CLASS")
			}
			change, direction, err := directLimits(flags, o, which.Selection, args[0])
			if err != nil {
				return err
			}
			count, err := o.SetLimits(c.Context(), which.Selection, args[0], change)
			if err != nil {
				return err
			}
			return a.say("Set the limits of %s on %s.%s", args[0], report.Count(count, "asset"), direction)
		}),
	}
	limitFlags(c)
	c.Flags().String("unit", "", "the `UNIT` of the readings")
	which.flags(c)
	db.flags(c)
	return c
}

// attachRun is one run of records attach.
type attachRun struct {
	*app
	which     choice
	from      source
	fit, none bool
	care      string
	to        output
}

func attachCommand(a *app) *cobra.Command {
	var db database
	r := &attachRun{app: a}
	c := &cobra.Command{
		Use:   "attach [SOURCE]",
		Short: "Give assets or a class a scenario: your own, or one fitted to their records",
		Long: `Give assets or a class a scenario: your own, or with --fit one that is fitted to
their records. With no --asset or --class, it goes to all that lack one.`,
		Example: examples(
			"records attach --fit",
			"records attach --fit --class pump --set cost.failure=5200 --set cost.preventive=900",
			"records attach gearbox.toml --asset G-301"),
		Args: cobra.MaximumNArgs(1),
		RunE: db.onRecords(a, r.run),
	}
	c.Flags().BoolVar(&r.fit, "fit", false,
		"fit a life to the failures on record, and take the mean costs from there too")
	c.Flags().StringVar(&r.care, "routine-care", "",
		"with --fit, `WHICH` PMs leave a unit's age as it is: none, described, most or all (default: by the records)")
	c.Flags().BoolVar(&r.none, "none", false, "take the scenario away")
	c.Flags().StringVar(&db.asOf, "as-of", "", "fit to the records as they stood at `DATE` (default now)")
	r.which.flags(c)
	r.from.flags(c)
	r.to.flags(c)
	db.flags(c)
	return c
}

func (r *attachRun) run(c *cobra.Command, args []string, o opened) (err error) {
	var scenario *model.Scenario
	choices := plant.FitChoices{RoutineCare: model.RoutineCare(r.care)}
	switch {
	case len(args) == 0 && r.fit == r.none || len(args) > 0 && (r.fit || r.none):
		return usagef("attach takes one of a SOURCE, --fit and --none")
	case r.care != "" && !r.fit:
		return usagef("--routine-care goes with --fit")
	case r.care != "" && !slices.Contains(model.RoutineCares(), choices.RoutineCare):
		return usagef("--routine-care: found %.40q; it takes none, described, most or all", r.care)
	case r.none:
		return r.detach(c, o)
	case r.fit:
		choices.Settings, err = r.from.settings()
	default:
		_, scenario, err = r.from.load(r.app, args[0])
	}
	if err != nil {
		return err
	}
	told, err := o.Site.Attach(c.Context(), o.File, r.which.Selection, scenario, choices)
	_, inScenario := errors.AsType[*model.Error](err)
	if inScenario && scenario != nil {
		return fmt.Errorf("%s: %w", args[0], err)
	}
	if err != nil {
		return err
	}
	return r.to.write(c.Context(), r.app, told)
}

func (r *attachRun) detach(c *cobra.Command, o opened) error {
	if !r.which.given() {
		return usagef("say whose scenario to take away, with --asset NAME or --class CLASS")
	}
	var from []records.Attachment
	for _, name := range r.which.Assets {
		from = append(from, records.Attachment{Asset: name})
	}
	if from == nil {
		from = []records.Attachment{{Class: r.which.Class}}
	}
	err := o.File.Attach(c.Context(), from...)
	if err != nil {
		return err
	}
	return r.say("The scenario is taken away.")
}

func settingsCommand(a *app) *cobra.Command {
	var db database
	c := &cobra.Command{
		Use:     "settings",
		Short:   "Show where the records are, and show or change the plant's title and time zone",
		Example: examples("records settings", "records settings --title 'Kiln line' --zone America/Sao_Paulo"),
		Args:    cobra.NoArgs,
		RunE: db.onRecords(a, func(c *cobra.Command, _ []string, o opened) error {
			p := records.Plant{Title: o.Title, Zone: o.Now.Location()}
			flags := &typedFlags{Command: c}
			flags.text("title", &p.Title)
			flags.read("zone", func(text string) (err error) {
				p.Zone, err = records.LoadZone(text)
				return err
			})
			if flags.err == nil && (c.Flags().Changed("title") || c.Flags().Changed("zone")) {
				flags.err = o.SetPlant(c.Context(), p)
			}
			if flags.err != nil {
				return flags.err
			}
			return cmp.Or(
				a.say("File:  %s", o.Path),
				a.say("Title: %s", cmp.Or(p.Title, "none")),
				a.say("Zone:  %s", p.Zone))
		}),
	}
	c.Flags().String("title", "", "the plant's `NAME`, shown on its reports")
	c.Flags().String("zone", "", "the time `ZONE` in which times are read and shown; none that is stored moves")
	db.flags(c)
	return c
}
