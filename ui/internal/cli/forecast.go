package cli

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"overhaul/engine/degradation"
	"overhaul/engine/forecast"
	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/answers"
	"overhaul/ui/internal/forecasting"
	"overhaul/ui/internal/plant"
)

// forecastRun is one run of forecast.
type forecastRun struct {
	*app
	db      database
	which   forecasting.SeriesChoice
	history string
	table   tableSource
	to      output
	typed   forecasting.Limits
}

func forecastCommand(a *app) *cobra.Command {
	r := &forecastRun{app: a}
	c := &cobra.Command{
		Use:   "forecast [TABLE]",
		Short: "Say when a reading will reach its limits and when to act, or forecast the time between failures",
		Example: examples(
			"forecast vibration.csv --alert 4.5 --alarm 7.1 --next-stop 2025-06-01",
			"forecast vibration.csv --alarm 7.1 --history earlier.csv --planned-cost 800 --failure-cost 9000",
			"forecast --asset P-101",
			"forecast --demo --asset P-103 --gauge vibration"),
		Args: cobra.MaximumNArgs(1),
		RunE: r.run,
	}
	flags := c.Flags()
	flags.StringVar(&r.which.Asset, "asset", "", "forecast the asset of this `NAME`, from the records or the table")
	flags.StringVar(&r.which.Gauge, "gauge", "",
		"forecast the readings of this `NAME`, and not the time between failures")
	flags.BoolVar(&r.which.Ages, "ages", false,
		"the table's numbers are ages at failure, not the times between failures")
	flags.StringVar(&r.history, "history", "",
		"learn how this kind wears from a `TABLE` of earlier units: asset, time, value")
	flags.String("next-stop", "",
		"give the chance of lasting to this `TIME`: a date, or a number on the table's time axis")
	flags.String("planned-cost", "",
		"the `COST` of a planned renewal; with --failure-cost, finds the level at which to act")
	flags.String("failure-cost", "", "the whole `COST` of a renewal after a failure")
	flags.String("fails-at", "", "with costs, the `VALUE` at which a unit fails (default: the alarm)")
	flags.String("read-every", "",
		"with costs, the `INTERVAL` between readings, in days if they have dates (default: as now)")
	limitFlags(c)
	flags.Lookup("falling").Usage = "lower readings are worse, or with =false higher ones (default: as the table shows)"
	r.db.readingFlags(c)
	r.table.flags(c)
	r.to.flags(c)
	return c
}

func (r *forecastRun) run(c *cobra.Command, args []string) error {
	r.typed.Alert = cutParts(c, "alert")
	r.typed.Alarm = cutParts(c, "alarm")
	r.typed.FailsAt = cutParts(c, "fails-at")
	given := c.Flags().Changed
	switch {
	case given("planned-cost") != given("failure-cost"):
		return usagef("give both --planned-cost and --failure-cost")
	case !given("planned-cost") && (given("fails-at") || given("read-every")):
		return usagef("--fails-at and --read-every go with --planned-cost and --failure-cost")
	case len(args) > 0 && r.db != database{}:
		return usagef("forecast takes a TABLE or the plant's records, not both")
	case len(args) > 0 && args[0] == "-" && r.history == "-":
		return usagef("standard input cannot be both the TABLE and the history")
	case r.history != "" && r.history == r.table.rejects:
		return usagef("--rejects would replace %s, which is an input", r.history)
	case len(args) > 0:
		return r.fromTable(c, args[0])
	case r.which.Asset == "":
		return usagef("forecast takes a TABLE, or --asset NAME for the plant's records")
	}
	return r.db.use(c, r.app, func(o opened) error {
		subject, err := r.fromRecords(c, o)
		if err != nil {
			return err
		}
		return r.write(c, o.Forecasting(), []forecasting.Subject{subject})
	})
}

// cutParts leaves a flag such as 80% or 4/32 with its number alone, and returns the parts that it was written in.
func cutParts(c *cobra.Command, name string) forecasting.Parts {
	value := c.Flags().Lookup(name).Value
	number, parts := forecasting.CutParts(strings.TrimSpace(value.String()))
	_ = value.Set(number) // it takes any text
	return parts
}

// fromRecords takes an asset's failures, unless the flags are about readings or the failures are too few.
func (r *forecastRun) fromRecords(c *cobra.Command, o opened) (forecasting.Subject, error) {
	assets, err := o.Assets(c.Context(), records.Selection{Assets: []string{r.which.Asset}, Until: o.Now})
	if err != nil {
		return forecasting.Subject{}, err
	}
	a := assets[0]
	failures := o.Forecasting().Failures(a)
	readings := len(failures.Times) < forecast.FewestPoints
	for _, flag := range []string{"alert", "alarm", "history", "next-stop", "planned-cost"} {
		readings = readings || c.Flags().Changed(flag)
	}
	switch {
	case r.which.Gauge == "" && len(a.Gauges) == 0:
		return failures, nil
	case r.which.Gauge == "" && !readings:
		failures.Concern = o.Forecasting().Concern(c.Context(), a)
		failures.Warnings = []string{"For its readings, add --gauge " + plant.Quote(a.Gauges[0].Name) + "."}
		return failures, nil
	}
	g, err := a.Gauge(r.which.Gauge)
	if err != nil {
		return forecasting.Subject{}, err
	}
	var class []*records.Asset
	if a.Class != "" && r.history == "" {
		class, err = o.Assets(c.Context(), records.Selection{Class: a.Class, Until: o.Now})
	}
	return o.Forecasting().Readings(a, g, class...), err
}

func (r *forecastRun) fromTable(c *cobra.Command, name string) error {
	zone, err := records.LoadZone(r.zone())
	if err != nil {
		return err
	}
	// Times count from this, and seconds would blur their last digits.
	site := forecasting.Site{Now: time.Now().Truncate(time.Hour).In(zone)}
	var typed records.Gauge
	flags := &typedFlags{Command: c}
	flags.limits(&typed)
	if flags.err != nil {
		return flags.err
	}
	r.which.Limit = typed.Alarm
	if !typed.Alarm.Known {
		r.which.Limit = typed.Alert
	}
	r.which.OneKind = r.history != "" || c.Flags().Changed("planned-cost")
	_, subjects, err := r.read(c, site, r.table, name, r.which)
	if err != nil {
		return err
	}
	return r.write(c, site, subjects)
}

// read returns a table's name for messages, and its subjects.
func (r *forecastRun) read(
	c *cobra.Command, site forecasting.Site, source tableSource, file string, which forecasting.SeriesChoice,
) (name string, subjects []forecasting.Subject, err error) {
	err = source.read(r.app, answers.Forecast, file, func(as string, data []byte, options sheet.Options) (err error) {
		name = as
		subjects, err = site.ReadTable(c.Context(), name, data, options, which)
		return err
	})
	return name, subjects, err
}

// readHistory reads the table of earlier units, if there is one, with the flags of the TABLE. Its bad rows go to
// --rejects only if it is the one table.
func (r *forecastRun) readHistory(c *cobra.Command, site forecasting.Site) (string, []forecasting.Subject, error) {
	if r.history == "" {
		return "", nil, nil
	}
	source := r.table
	if c.Flags().NArg() > 0 {
		source.rejects = ""
	}
	which := forecasting.SeriesChoice{Gauge: r.which.Gauge, Limit: r.which.Limit, OneKind: true}
	return r.read(c, site, source, r.history, which)
}

func (r *forecastRun) write(c *cobra.Command, site forecasting.Site, subjects []forecasting.Subject) error {
	decision, err := readDecision(c, site, subjects[0].Dated)
	if err != nil {
		return err
	}
	for i := range subjects {
		subjects[i].Decision = decision
	}
	name, earlier, err := r.readHistory(c, site)
	if err != nil {
		return err
	}
	flags := &typedFlags{Command: c}
	r.typed.Set = flags.limits
	r.typed.Directed = c.Flags().Changed("falling")
	err = forecasting.Settle(subjects, earlier, r.typed)
	err = cmp.Or(flags.err, err)
	if err == nil && earlier != nil {
		err = forecasting.AddHistory(subjects, earlier, name)
	}
	if err != nil {
		return err
	}
	told, err := site.Forecast(c.Context(), subjects...)
	if err != nil {
		return err
	}
	return r.to.write(c.Context(), r.app, told)
}

// readDecision reads the flags for the next stop and the costs.
func readDecision(c *cobra.Command, site forecasting.Site, dated bool) (d forecasting.Decision, _ error) {
	flags := &typedFlags{Command: c, now: site.Now}
	positive := func(name string) (number records.Optional) {
		flags.number(name, &number)
		flags.read(name, func(string) error {
			if !(number.Value > 0) {
				return errors.New("it takes a number above 0")
			}
			return nil
		})
		return number
	}
	d.Costs = degradation.Costs{Planned: positive("planned-cost").Value, Failure: positive("failure-cost").Value}
	d.ReadEvery = positive("read-every")
	flags.number("fails-at", &d.FailsAt)
	if !dated {
		flags.number("next-stop", &d.NextStop)
		return d, flags.err
	}
	const hoursPerDay = 24
	d.ReadEvery.Value *= hoursPerDay
	var stop time.Time
	flags.time("next-stop", &stop)
	if !stop.IsZero() {
		d.NextStop = records.Optional{Value: site.Time(stop), Known: true}
	}
	return d, flags.err
}
