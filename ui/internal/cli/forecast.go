package cli

import (
	"cmp"
	"time"

	"github.com/spf13/cobra"

	"overhaul/engine/forecast"
	"overhaul/model/records"
	"overhaul/ui/internal/plant"
)

// forecastRun is one run of forecast.
type forecastRun struct {
	*app
	db    database
	which plant.SeriesChoice
	table tableSource
	to    output
}

func forecastCommand(a *app) *cobra.Command {
	r := &forecastRun{app: a}
	c := &cobra.Command{
		Use:   "forecast [TABLE]",
		Short: "Forecast a reading and when it reaches its limits, or the time between failures",
		Example: examples(
			"forecast vibration.csv --alert 4.5 --alarm 7.1",
			"forecast --asset P-101",
			"forecast --demo --asset P-103 --gauge vibration"),
		Args: cobra.MaximumNArgs(1),
		RunE: r.run,
	}
	c.Flags().StringVar(&r.which.Asset, "asset", "", "forecast the asset of this `NAME`, from the records or the table")
	c.Flags().StringVar(&r.which.Gauge, "gauge", "", "forecast the readings of this `NAME`, and not the time between failures")
	c.Flags().BoolVar(&r.which.Ages, "ages", false, "the table's numbers are ages at failure, not the times between failures")
	limitFlags(c)
	r.db.readingFlags(c)
	r.table.flags(c)
	r.to.flags(c)
	return c
}

func (r *forecastRun) run(c *cobra.Command, args []string) error {
	switch {
	case len(args) > 0 && r.db != database{}:
		return usagef("forecast takes a TABLE or the plant's records, not both")
	case len(args) > 0:
		return r.fromTable(c, args[0])
	case r.which.Asset == "":
		return usagef("forecast takes a TABLE, or --asset NAME for the plant's records")
	}
	return r.db.use(c, r.app, func(o opened) error {
		assets, err := o.Assets(c.Context(), records.Selection{Assets: []string{r.which.Asset}, Until: o.Now})
		if err != nil {
			return err
		}
		a, limited := assets[0], c.Flags().Changed("alert") || c.Flags().Changed("alarm")
		subject := o.Failures(a)
		if r.which.Gauge != "" || len(a.Gauges) > 0 && (limited || len(subject.Times) < forecast.FewestPoints) {
			g, err := a.Gauge(r.which.Gauge)
			if err != nil {
				return err
			}
			subject = o.Readings(a, g)
		} else if len(a.Gauges) > 0 {
			subject.Warnings = []string{"For its readings, add --gauge " + plant.Quote(a.Gauges[0].Name) + "."}
		}
		return r.write(c, o.Site, subject)
	})
}

func (r *forecastRun) fromTable(c *cobra.Command, name string) error {
	options, err := r.table.options()
	zone, unknown := records.LoadZone(r.zone())
	if err := cmp.Or(err, unknown); err != nil {
		return err
	}
	name, data, err := r.input(name)
	if err != nil {
		return err
	}
	site := plant.Site{Now: time.Now().Truncate(time.Hour).In(zone)} // times count from this, and seconds would blur their last digits
	subject, err := site.Series(c.Context(), name, data, options, r.which)
	if err != nil {
		return err
	}
	return r.write(c, site, subject)
}

func (r *forecastRun) write(c *cobra.Command, site plant.Site, subject plant.Subject) error {
	flags := &typedFlags{Command: c}
	flags.limits(&subject.Gauge)
	if err := cmp.Or(flags.err, subject.Settle()); err != nil {
		return err
	}
	told, err := site.Forecast(c.Context(), subject)
	if err != nil {
		return err
	}
	return r.to.write(c.Context(), r.app, told)
}
