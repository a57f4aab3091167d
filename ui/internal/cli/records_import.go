package cli

import (
	"runtime/debug"

	"github.com/spf13/cobra"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// importRun is one run of records import.
type importRun struct {
	*app
	records.Import
	table      tableSource
	kind, zone string
	to         output
}

func importCommand(a *app) *cobra.Command {
	var db database
	r := &importRun{app: a}
	c := &cobra.Command{
		Use:   "import TABLE",
		Short: "Take in work orders, readings or a list of assets",
		Example: examples(
			"records import work-orders.csv --dry-run",
			"records import failures.xlsx --type CM --class pump",
			"records import export.csv --as ZM01=CM --as ZM02=PM --where 'Status!~DLFL' --skip-bad"),
		Args: needs(aTable),
		RunE: db.onRecords(a, r.run),
	}
	c.Flags().BoolVar(&r.DryRun, "dry-run", false, "check the table and say what it would add, but change nothing")
	c.Flags().StringVar(&r.kind, "type", "",
		"the `TYPE` of rows that give none: install, CM, PM, replacement or inspection")
	r.table.codeFlag(c, "install, CM, PM, replacement, inspection")
	c.Flags().BoolVar(&r.Unmerge, "unmerge", false,
		"take in the orders that an earlier release took for repeats of others")
	c.Flags().StringVar(&r.Asset, "asset", "", "the asset's `NAME`, for rows that give none")
	c.Flags().StringVar(&r.Class, "class", "", "the `CLASS` of the assets, for rows that give none")
	c.Flags().StringVar(&r.Gauge, "gauge", "", "the `NAME` of what was measured, for readings that give none")
	c.Flags().StringVar(&r.zone, "zone", "",
		"the time `ZONE` of the table, such as Europe/Lisbon (default the plant's)")
	db.flags(c)
	r.table.readingFlags(c)
	r.to.flags(c)
	return c
}

func (r *importRun) options() (err error) {
	if r.kind != "" {
		r.Type, err = records.ParseType(r.kind)
		if err != nil {
			return usagef("--type: %w", err)
		}
	}
	if r.zone != "" {
		r.Zone, err = records.LoadZone(r.zone)
		if err != nil {
			return usagef("--zone: %w", err)
		}
	}
	return nil
}

func (r *importRun) run(c *cobra.Command, args []string, o opened) error {
	err := r.options()
	if err != nil {
		return err
	}
	if r.zone != "" {
		o.Zone = r.zone // for a new file
	}
	if !r.visiting() { // the table is most of the heap and holds no pointers, so collecting often costs little
		defer debug.SetGCPercent(debug.SetGCPercent(8))
	}
	var imported *report.Report
	remembered := func() ([]sheet.Answers, error) { return o.File.Answers(c.Context()) }
	_, err = r.table.readWith(r.app, args[0], remembered, func(name string, data []byte, options sheet.Options) error {
		show, clear := r.progress()
		defer clear()
		r.Sheet = options
		r.Progress = show
		r.Remember = true
		done, err := o.Import(c.Context(), name, data, r.Import)
		if err == nil {
			imported = o.Imported(name, done, r.DryRun)
		}
		return err
	})
	if err != nil {
		return err
	}
	return r.to.write(c.Context(), r.app, imported)
}
