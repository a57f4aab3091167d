package cli

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"overhaul/model/records"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/report"
)

// The flags of an entry, by whom they belong to. All are text, so that "" can take a value away.
var (
	orderFlags = [][2]string{
		{"end", "the `TIME` at which the work ended"},
		{"hours", "how many `HOURS` the work took, in place of --end"},
		{"cost", "the `AMOUNT` that it cost"},
		{"order", "its `NUMBER` in your maintenance system"},
		{"finding", "the `RESULT` of an inspection: clean or defect"},
		{"note", "any `TEXT`"},
	}
	readingFlags = [][2]string{{"value", "the `NUMBER` that was measured"}}
)

func entryFlags(c *cobra.Command, startDefault string) {
	c.Flags().String("start", "", "the `TIME` of the work or the reading, such as '2025-04-03 14:30'"+startDefault)
	for _, flag := range append(orderFlags[:len(orderFlags):len(orderFlags)], readingFlags...) {
		c.Flags().String(flag[0], "", flag[1])
	}
}

// typedFlags reads the flags that were given, and keeps the first fault.
type typedFlags struct {
	*cobra.Command
	now time.Time
	err error
}

func (f *typedFlags) read(name string, take func(text string) error) {
	flag := f.Flags().Lookup(name)
	if flag == nil || !flag.Changed {
		return
	}
	err := take(strings.TrimSpace(flag.Value.String()))
	if err != nil && f.err == nil {
		f.err = fmt.Errorf("--%s: %w", name, err)
	}
}

func (f *typedFlags) text(name string, into *string) {
	f.read(name, func(text string) error {
		*into = text
		return nil
	})
}

func (f *typedFlags) number(name string, into *records.Optional) {
	f.read(name, func(text string) (err error) {
		*into, err = plant.ParseNumber(text)
		return err
	})
}

func (f *typedFlags) time(name string, into *time.Time) {
	f.read(name, func(text string) (err error) {
		*into = time.Time{}
		if text != "" || name == "start" {
			*into, err = records.ParseTime(text, f.now)
		}
		return err
	})
}

func (f *typedFlags) refuse(what string, flags ...[2]string) {
	for _, flag := range flags {
		f.read(flag[0], func(string) error { return fmt.Errorf("%s has none", what) })
	}
}

// order puts the flags into an order. One with no start yet is taken to have just ended.
func (f *typedFlags) order(o *records.Order) error {
	var hours records.Optional
	f.refuse("a work order", append(readingFlags[:1:1], [2]string{"gauge"})...)
	f.time("start", &o.Start)
	f.time("end", &o.End)
	f.number("hours", &hours)
	f.number("cost", &o.Cost)
	f.read("type", func(text string) (err error) {
		o.Type, err = records.ParseType(text)
		o.Defect = o.Defect && o.Type == records.Inspection
		return err
	})
	f.read("finding", func(text string) (err error) {
		o.Defect, err = records.ParseFinding(text)
		return err
	})
	f.text("order", &o.Number)
	f.text("note", &o.Note)
	length, err := plant.Length(hours.Value)
	if o.Start.IsZero() {
		o.Start = cmp.Or(o.End, f.now).Add(-length)
	}
	if hours.Known && f.Flags().Changed("start") && f.Flags().Changed("end") {
		return usagef("give two of --start, --end and --hours, not all three")
	} else if hours.Known && f.Flags().Changed("end") {
		o.Start = o.End.Add(-length)
	} else if hours.Known {
		o.End = o.Start.Add(length)
	}
	return cmp.Or(f.err, err)
}

func (f *typedFlags) reading(r *records.Reading) error {
	value := records.Optional{Value: r.Value, Known: r.ID != 0}
	f.refuse("a reading", append([][2]string{{"type"}, {"asset"}}, orderFlags...)...)
	f.time("start", &r.Time)
	f.number("value", &value)
	if f.err == nil && !value.Known {
		return usagef("a reading needs --value NUMBER")
	}
	r.Value = value.Value
	return f.err
}

func addCommand(a *app) *cobra.Command {
	var db database
	var gauge string
	c := &cobra.Command{
		Use:   "add ASSET TYPE",
		Short: "Log an install, a CM (a failure), a PM, a replacement, an inspection or a reading",
		Example: examples(
			"records add P-101 CM --start '2025-04-03 14:30' --hours 6 --cost 2100",
			"records add P-101 inspection --finding clean",
			"records add P-101 reading --gauge vibration --value 4.2"),
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 2 {
				return fmt.Errorf("add takes an ASSET and a TYPE, as in: add P-101 PM; found %d arguments", len(args))
			}
			return nil
		},
		RunE: db.onRecords(a, func(c *cobra.Command, args []string, o opened) (err error) {
			var added records.Added
			flags := &typedFlags{Command: c, now: o.Now}
			if strings.EqualFold(args[1], "reading") {
				r := records.Reading{Time: o.Now}
				err = flags.reading(&r)
				if err == nil {
					added, err = o.AddReading(c.Context(), args[0], gauge, r)
				}
			} else {
				var order records.Order
				order.Type, err = records.ParseType(args[1])
				if err != nil {
					return fmt.Errorf("%w, or reading", err)
				}
				err = flags.order(&order)
				if err == nil {
					added, err = o.AddOrder(c.Context(), args[0], order)
				}
			}
			return a.confirm("Added", added, err)
		}),
	}
	entryFlags(c, " (default now)")
	c.Flags().StringVar(&gauge, "gauge", "", "the `NAME` of what was measured, if the asset has more than one")
	db.flags(c)
	return c
}

func (a *app) confirm(verb string, added records.Added, err error) error {
	if err != nil {
		return err
	}
	for _, warning := range added.Warnings {
		a.tell("Warning: %s", warning)
	}
	if added.NewAsset {
		return a.say("%s entry %s of %s, which is a new asset.", verb, added.Entry, added.Asset)
	}
	return a.say("%s entry %s of %s.", verb, added.Entry, added.Asset)
}

func correctCommand(a *app) *cobra.Command {
	var db database
	var asset string
	c := &cobra.Command{
		Use:   "correct ENTRY",
		Short: "Change a work order or a reading; importing the old row again does not undo it",
		Example: examples(
			"records correct 12 --cost 1900",
			"records correct 12 --asset P-102 --end ''",
			"records correct r7 --value 4.4"),
		Args: needs("one ENTRY, as 'records list' shows it"),
		RunE: db.onRecords(a, func(c *cobra.Command, args []string, o opened) error {
			flags := &typedFlags{Command: c, now: o.Now}
			if c.Flags().NFlag() == 0 || c.Flags().NFlag() == 1 && c.Flags().Changed("db") {
				return usagef("say what to change, such as --cost 1900")
			}
			if !records.IsReading(args[0]) {
				added, err := o.CorrectOrder(c.Context(), args[0], asset, flags.order)
				return a.confirm("Corrected", added, err)
			}
			err := o.CorrectReading(c.Context(), args[0], flags.reading)
			if err != nil {
				return err
			}
			return a.say("Corrected entry %s.", args[0])
		}),
	}
	entryFlags(c, "")
	c.Flags().String("type", "", "the `TYPE` of work: install, CM, PM, replacement or inspection")
	c.Flags().StringVar(&asset, "asset", "", "move the order to the asset of this `NAME`")
	db.flags(c)
	return c
}

func removeCommand(a *app) *cobra.Command {
	var db database
	var asset string
	var force bool
	c := &cobra.Command{
		Use:     "remove ENTRY...",
		Short:   "Take out entries, or an asset; importing their rows again does not bring entries back",
		Example: examples("records remove 12 r7", "records remove --asset P-110"),
		RunE: db.onRecords(a, func(c *cobra.Command, args []string, o opened) (err error) {
			what := asset
			switch {
			case (asset == "") == (len(args) == 0):
				return usagef("remove takes entries, as 'records list' shows them, or else --asset NAME")
			case asset != "":
				err = o.RemoveAsset(c.Context(), asset, force)
			default:
				what = "entry " + args[0]
				if len(args) > 1 {
					what = report.Short(float64(len(args))) + " entries"
				}
				err = o.Remove(c.Context(), args...)
			}
			if err != nil {
				return err
			}
			return a.say("Removed %s.", what)
		}),
	}
	c.Flags().StringVar(&asset, "asset", "", "take out the asset of this `NAME`")
	c.Flags().BoolVar(&force, "force", false, "take out the asset even if it has a history, which is then lost")
	db.flags(c)
	return c
}
