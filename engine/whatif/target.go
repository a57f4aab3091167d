package whatif

import (
	"math"

	"overhaul/engine"
	"overhaul/engine/availability"
	"overhaul/engine/inspection"
	"overhaul/engine/interval"
	"overhaul/engine/life"
)

// targetSlack is the share by which a risk may pass its limit, so that a plan that lies on the limit meets it.
const targetSlack = 1e-6

// missesTarget reports whether the nominal policy falls short of the availability, the time between multiple
// failures or the reliability that another solved scenario asks for. It is false if that asks for none.
func missesTarget(nominal, truth *engine.Solution) bool {
	switch drawn := truth.Own().(type) {
	case *inspection.Solution:
		kept := nominal.Own().(*inspection.Solution).Solved
		unit := drawn.Solved.Unit
		tolerable := unit.TolerableUnavailability()
		return tolerable < 1 && exceeds(unit.Plan(kept.Interval).Unavailability, tolerable)
	case *availability.Solution:
		kept := nominal.Own().(*availability.Solution).Solved
		target := drawn.Study.Target
		return target > 0 && exceeds(1-drawn.Solved.System.Price(kept.Intervals()).Availability, 1-target)
	case *interval.Solution:
		kept := nominal.Own().(*interval.Solution).Solved
		least := drawn.Study.Policy.MinReliability
		if least == 0 {
			return false
		}
		law, err := life.New(drawn.Study.Life)
		return err == nil && exceeds(kept.Interval, law.TimeToAccrue(0, -math.Log(least)))
	}
	return false
}

func exceeds(x, limit float64) bool { return x > limit*(1+targetSlack) }
