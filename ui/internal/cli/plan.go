package cli

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"overhaul/engine/plan"
	"overhaul/model/sheet"
	"overhaul/ui/internal/answers"
	"overhaul/ui/internal/export"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/workbench"
)

// planRun is one run of plan, or of plant.
type planRun struct {
	*app
	db            database
	which         choice
	options       plan.Options
	windows, rows string
	read          plant.Reading // of the windows
	table         tableSource
	to            output
}

func (r *planRun) flags(c *cobra.Command) {
	r.options = plan.Defaults(time.Time{})
	r.rows = plant.PlanRows[0]
	o := &r.options
	flags := c.Flags()
	flags.StringVar(&r.windows, "windows", "",
		"place the jobs in the production windows of this `TABLE`: start, end and crew hours")
	flags.IntVar(&o.Months, "months", o.Months, "forecast this `NUMBER` of months, counting the present one")
	flags.Float64Var(&o.Trust, "trust", o.Trust, "the `SHARE` of lost reliability that a clean inspection gives back")
	flags.Float64Var(&o.JobHours, "job-hours", o.JobHours,
		"the `HOURS` of a job whose asset has no figure or history for them")
	flags.Float64Var(&o.WaitDays, "wait", o.WaitDays,
		"with no window ahead, rank by what waiting this many `DAYS` costs")
	flags.Float64Var(&o.Service, "service", o.Service, "stock spares to last the lead time with this `CHANCE`")
	flags.Float64Var(&o.LeadDays, "lead-time", o.LeadDays, "the `DAYS` that new spares take to come")
	r.db.readingFlags(c)
	r.which.flags(c)
	r.table.flags(c)
}

func planCommand(a *app) *cobra.Command {
	r := &planRun{app: a}
	c := &cobra.Command{
		Use:   "plan",
		Short: "Say what to service next and when, and forecast the work and the spend",
		Example: examples(
			"plan --demo",
			"plan --windows stops.csv --output plan.html",
			"plan --service 0.99 --lead-time 180",
			"plan --class pump --output pumps.ics"),
		Args: noTable,
		RunE: r.db.onRecords(a, r.print),
	}
	r.flags(c)
	c.Flags().StringVar(&r.rows, "rows", r.rows,
		"the `LIST` that a CSV file holds: "+strings.Join(plant.PlanRows, ", "))
	r.to.more = []export.Named{export.ICS}
	r.to.flags(c)
	checkFormat := c.PreRunE
	c.PreRunE = func(c *cobra.Command, args []string) error {
		if !slices.Contains(plant.PlanRows, r.rows) {
			return usagef("--rows takes %s; found %q", strings.Join(plant.PlanRows, ", "), r.rows)
		}
		return checkFormat(c, args)
	}
	return c
}

// noTable refuses any argument, and says where a table goes.
func noTable(c *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	table := "TABLE"
	if slices.Contains(fitting.Extensions, library.Extension(args[0])) {
		table = plant.Quote(args[0])
	}
	db := ""
	if c.Flags().Changed("db") {
		db = " --db " + plant.Quote(c.Flag("db").Value.String())
	}
	return usagef("%s reads the plant's records, and takes no argument; found %q. "+
		"Bring in a table of work orders first, with: overhaul records import %s%s", c.Name(), args[0], table, db)
}

// prepare checks the options, and reads the windows.
func (r *planRun) prepare(ctx context.Context, site plant.Site) error {
	err := r.options.Check()
	if err != nil {
		return err
	}
	if r.windows == "" {
		if r.db.demo {
			r.options.Windows = plant.DemoWindows(site.Now)
		}
		return nil
	}
	read := func(name string, data []byte, options sheet.Options) (err error) {
		r.options.Windows, r.read, err = site.Windows(ctx, name, data, options)
		return err
	}
	return r.table.read(r.app, answers.Windows, r.windows, read)
}

func (r *planRun) print(c *cobra.Command, _ []string, o opened) error {
	err := r.prepare(c.Context(), o.Site)
	if err != nil {
		return err
	}
	show, clear := r.progress()
	r.options.Progress = show
	p, err := o.Plan(c.Context(), o.File, r.which.Selection, r.options)
	clear()
	if err != nil {
		return err
	}
	p.Read = r.read
	result := p.Report(p.Assets)
	result.Rows = r.rows
	return r.to.write(c.Context(), r.app, result)
}

func plantCommand(a *app) *cobra.Command {
	r := &planRun{app: a}
	c := &cobra.Command{
		Use:     "plant",
		Short:   "Open the workbench on the plant's assets, by urgency",
		Example: examples("plant --demo", "plant --windows stops.csv"),
		Args:    noTable,
		RunE: r.db.onRecords(a, func(c *cobra.Command, args []string, o opened) error {
			if !a.interactive() {
				return r.print(c, args, o)
			}
			err := r.prepare(c.Context(), o.Site)
			if err != nil {
				return err
			}
			if r.db.asOf != "" {
				r.options.Now = o.Now
			}
			options := workbench.Options{Database: o.Path, Zone: o.Zone, ReadOnly: a.ReadOnly}
			open := func(w *workbench.Workbench) { w.OpenPlant(r.which.Selection, r.options, r.read) }
			return a.runWorkbench(c.Context(), options, open)
		}),
	}
	r.flags(c)
	return c
}
