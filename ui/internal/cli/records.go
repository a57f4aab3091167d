package cli

import (
	"bytes"

	"github.com/spf13/cobra"

	"overhaul/model"
	"overhaul/model/records"
)

func recordsCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:   "records",
		Short: "Keep the plant's assets, work orders and readings",
		Example: examples(
			"records import work-orders.csv",
			"records summary",
			"records attach --fit",
			"records add P-101 PM --hours 3 --cost 450"),
		Args: cobra.ArbitraryArgs,
		RunE: func(c *cobra.Command, args []string) error {
			if len(args) == 0 {
				return c.Help()
			}
			var names []string
			for _, child := range c.Commands() {
				names = append(names, child.Name())
			}
			return usagef("records has no command %q; did you mean %s?", args[0], model.Nearest(args[0], names))
		},
	}
	c.AddCommand(importCommand(a), exportCommand(a), summaryCommand(a), listCommand(a), addCommand(a),
		correctCommand(a), removeCommand(a), assetCommand(a), limitsCommand(a), attachCommand(a), delayCommand(a),
		settingsCommand(a))
	return c
}

// onRecords makes the body of a command that works on records.
func (d *database) onRecords(
	a *app, work func(c *cobra.Command, args []string, o opened) error,
) func(*cobra.Command, []string) error {
	return func(c *cobra.Command, args []string) error {
		return d.use(c, a, func(o opened) error { return work(c, args, o) })
	}
}

func exportCommand(a *app) *cobra.Command {
	var db database
	var which choice
	var to output
	c := &cobra.Command{
		Use:     "export",
		Short:   "Write all the records as one CSV table, which imports back whole",
		Example: examples("records export --output plant.csv"),
		Args:    cobra.NoArgs,
		RunE: db.onRecords(a, func(c *cobra.Command, _ []string, o opened) error {
			format := to.name()
			if format != "csv" && (format != "text" || to.format != "") {
				return usagef("an export is CSV; for %s, use 'records list'", format)
			}
			var out bytes.Buffer // so that a slow reader does not hold the file
			err := o.Export(c.Context(), db.until(which.Selection, o), &out)
			if err != nil {
				return err
			}
			return to.send(a, out.Bytes())
		}),
	}
	c.Flags().StringVarP(&to.file, "output", "o", "", "write to `FILE` instead of standard output")
	c.Flags().StringVar(&to.format, "format", "", "write as `FORMAT`: csv")
	db.readingFlags(c)
	which.flags(c)
	return c
}

// until leaves out what came after --as-of. Without that flag, even entries in the future are taken.
func (d *database) until(which records.Selection, o opened) records.Selection {
	if d.asOf != "" {
		which.Until = o.Now
	}
	return which
}

func summaryCommand(a *app) *cobra.Command {
	var db database
	var which choice
	var to output
	c := &cobra.Command{
		Use:     "summary",
		Short:   "Give each asset's failures, MTBF, MTTR, availability and cost",
		Example: examples("records summary", "records summary --as-of 2025-05-01 --class pump --format csv"),
		Args:    cobra.NoArgs,
		RunE: db.onRecords(a, func(c *cobra.Command, _ []string, o opened) error {
			r, err := o.Summary(c.Context(), o.File, which.Selection)
			if err != nil {
				return err
			}
			return to.write(c.Context(), a, r)
		}),
	}
	db.readingFlags(c)
	which.flags(c)
	to.flags(c)
	return c
}

func listCommand(a *app) *cobra.Command {
	var db database
	var which choice
	var to output
	c := &cobra.Command{
		Use:     "list [ASSET...]",
		Short:   "List work orders and readings, each with the entry by which it is corrected",
		Example: examples("records list P-101"),
		RunE: db.onRecords(a, func(c *cobra.Command, args []string, o opened) error {
			which.Assets = append(which.Assets, args...)
			assets, err := o.Assets(c.Context(), db.until(which.Selection, o))
			if err != nil {
				return err
			}
			return to.write(c.Context(), a, o.History(assets))
		}),
	}
	db.readingFlags(c)
	which.flags(c)
	to.flags(c)
	return c
}
