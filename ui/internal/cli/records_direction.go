package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"overhaul/model/records"
	"overhaul/ui/internal/forecasting"
)

// gaugeDirection is which readings of a gauge are worse, where neither a flag nor two limits say so.
type gaugeDirection struct {
	subjects  []forecasting.Subject // the assets' gauges, without their limits
	wasRising bool                  // one has a limit already, and that is an upper one

	read, above      int // the gauges with readings, and those of them that start above the limit
	falling, growing int // those that start above it and end lower; and below it, and end higher
}

// add looks at one asset's gauge, as it will be with the typed limits.
func (d *gaugeDirection) add(o opened, a *records.Asset, name string, set func(*records.Gauge)) {
	stored, err := a.Gauge(name)
	if err != nil {
		stored = &records.Gauge{Name: name}
	}
	g := *stored
	set(&g)
	limit := cmp.Or(g.Alarm, g.Alert)
	if g.Falling || !limit.Known || g.Alert.Known && g.Alarm.Known && g.Alert != g.Alarm {
		return
	}
	d.wasRising = d.wasRising || stored.Alert.Known || stored.Alarm.Known
	subject := o.Forecasting().Readings(a, &records.Gauge{Name: g.Name, Unit: g.Unit, Readings: g.Readings})
	subject.FailsAt = limit // as an alarm, it would be taken to have its direction already
	d.subjects = append(d.subjects, subject)
	if len(subject.Values) == 0 {
		return
	}
	first := subject.Values[0]
	last := subject.Values[len(subject.Values)-1]
	d.read++
	if first > limit.Value {
		d.above++
	}
	if first > limit.Value && last < first {
		d.falling++
	}
	if first < limit.Value && last > first {
		d.growing++
	}
}

// isFalling decides as a forecast does, by the gauge's name and its readings. It refuses where those disagree.
func (d *gaugeDirection) isFalling(name string) (bool, error) {
	err := forecasting.Settle(d.subjects, nil, forecasting.Limits{Set: func(*records.Gauge) {}})
	if err != nil {
		return false, err
	}
	falling := d.subjects[0].Falling
	inDoubt := d.above == d.read && d.falling > 0
	if falling {
		inDoubt = d.wasRising || d.above == 0 && d.growing > 0
	}
	if inDoubt {
		return false, usagef("it is not clear which readings of %s are worse: "+
			"add --falling if lower ones are, or --falling=false if higher ones are", name)
	}
	return falling, nil
}

// directLimits returns a change that sets the typed limits and their direction. If that had to be found,
// it also returns a sentence that says so, which starts with a space.
func directLimits(
	flags *typedFlags, o opened, which records.Selection, name string,
) (change func(*records.Gauge), said string, err error) {
	if !lacksDirection(flags.Command) {
		return flags.limits, "", nil
	}
	var d gaugeDirection
	err = o.Each(flags.Context(), which, func(a *records.Asset) error {
		d.add(o, a, name, flags.limits)
		return nil
	})
	if err != nil || len(d.subjects) == 0 {
		return flags.limits, "", err
	}
	falling, err := d.isFalling(name)
	if !falling {
		return flags.limits, " Higher readings are taken as worse; if lower ones are, add --falling.", err
	}
	change = func(g *records.Gauge) {
		flags.limits(g)
		g.Falling = true
	}
	return change, " Lower readings are taken as worse; if higher ones are, add --falling=false.", nil
}

// lacksDirection reports whether a limit is typed without --falling.
func lacksDirection(c *cobra.Command) bool {
	return (c.Flags().Changed("alert") || c.Flags().Changed("alarm")) && !c.Flags().Changed("falling")
}
