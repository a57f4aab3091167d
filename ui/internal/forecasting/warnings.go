package forecasting

import (
	"fmt"
	"slices"

	"overhaul/engine/degradation"
	"overhaul/engine/forecast"
	"overhaul/ui/internal/report"
)

// A forecast from fewer readings than this rests mostly on the prior.
const fewReadings = 6

// warnings is what the user should know of one unit's forecast.
func (o *outlook) warnings() []string {
	var all []string
	add := func(format string, args ...any) { all = append(all, fmt.Sprintf(format, args...)) }
	if o.model.Departed {
		add("The last readings are worse than the pattern before them, so the forecast errs early. Read more often.")
	}
	l := o.deciding()
	if l != nil && l.Outlook == forecast.Reached {
		isUpper := !o.Falling && !o.isTwoWay()
		if l.Time == o.Times[0] && isUpper && (o.model.Direction < 0 || o.measures().worse == down) {
			add("The readings start above the %s. If lower readings are worse, add --falling.", l.name)
		} else if o.Beyond(o.lastValue()) == "" && o.state != mayBeRenewed {
			add("The last reading is back inside the limits, but a limit that was passed stays passed. " +
				"If the unit was renewed, forecast from the readings since then.")
		}
	}
	switch o.state {
	case awaitsReading:
		return []string{"The chart and the methods are of the readings before the renewal."}
	case renewedInVain:
		add("The readings did not improve after %s %s, so those before it still count.",
			quoted(o.renewal.note), o.on(o.renewal.time))
	case mayBeRenewed:
		add(`If the unit was renewed, write "renewed" in a column of notes beside the first reading since.`)
	}
	if len(o.model.Spikes) > 0 {
		add("%s left out as %s: %s.%s", o.readingsAre(o.model.Spikes),
			report.Agree(len(o.model.Spikes), "a spike", "spikes"),
			o.list(o.model.Spikes), o.spikesPastLimit())
	}
	stops := slices.Concat(o.stops, o.model.Stops)
	if len(stops) > 0 {
		add("%s left out as from a stopped machine: %s.", o.readingsAre(stops), o.list(stops))
	}
	restart, restarted := o.model.Restart()
	if restarted {
		add("The readings fell back to their baseline %s, as after a repair. The forecast starts there.", o.on(restart))
	}
	learnt := o.model.Weight(degradation.Learnt) >= 0.5
	if o.prior != nil {
		runs, worn := o.prior.Runs()
		if worn == 0 && o.hasHistoryTable {
			add("No unit in the history has four readings or more that show wear, so it is not used.")
		} else if worn > 0 && !learnt {
			add("This unit is not wearing like the %s, so the forecast rests on its own readings.",
				report.Count(runs, "earlier run"))
		}
	}
	if o.distinctTimes() < fewReadings && !learnt && l != nil && l.Outlook != forecast.Reached {
		add("So few readings say little of how the wear will go on. Each new one will narrow the range.")
	}
	return append(all, o.policyWarnings()...)
}

func (o *outlook) policyWarnings() []string {
	switch {
	case o.policyFault != nil:
		return []string{"There is no level at which to act: " + o.policyFault.Error() + ". Give some with --history."}
	case o.policy == nil:
		return nil
	}
	var all []string
	if !o.policyPays() {
		all = append(all, "At these costs and this interval, readings save nothing against replacing by age.")
	}
	if o.policy.Assumed {
		all = append(all, "With no earlier units, the level and its saving assume that others wear like this one, "+
			"with lives that spread by 40%. Give --history to learn the spread.")
	}
	return all
}

func (o *outlook) readingsAre(times []float64) string {
	return report.Count(len(times), "reading") + report.Agree(len(times), " is", " are")
}

func (o *outlook) list(times []float64) string {
	slices.Sort(times)
	return report.Some(report.ListOf(times, o.named))
}

// spikesPastLimit counts the spikes that a plain alarm would have rung for.
func (o *outlook) spikesPastLimit() string {
	past := 0
	for _, t := range o.model.Spikes {
		at, found := slices.BinarySearch(o.Times, t)
		if found && o.Beyond(o.Values[at]) != "" {
			past++
		}
	}
	if past == 0 {
		return ""
	}
	return fmt.Sprintf(" %d %s past a limit.", past, report.Agree(past, "was", "were"))
}
