package sequential

import (
	"math"

	"overhaul/model/distribution"
)

// bestKnotStart serves the free rule under a life with knots, where each cycle's cost may have many local minima.
// It lets cycle i end at each knot in turn, and returns the stops of the cheapest such plan in which the
// cycle's length is really another, or nil. The later cycles keep their lengths, or else the ages at which
// they end.
func (u *Unit) bestKnotStart(cycles []Cycle, i int) (stops []Stop) {
	const mostKnots = 100
	knots := distribution.Knots(u.life)
	least := math.Inf(1)
	for k := 0; k < len(knots); k += 1 + len(knots)/mostKnots {
		interval := knots[k] - cycles[i].VirtualAge
		if interval <= 0 || math.Abs(math.Log(interval/cycles[i].Interval)) < 0.3 {
			continue
		}
		for _, keepAges := range [...]bool{false, true} {
			tried := u.withInterval(cycles, i, interval, keepAges)
			plan := u.planWithStops(len(tried), func(j int) Stop { return tried[j] })
			if plan.CostRate < least && plan.mostFailures() <= u.maxFailures {
				stops = tried
				least = plan.CostRate
			}
		}
	}
	return stops
}

func (u *Unit) withInterval(cycles []Cycle, i int, interval float64, keepAges bool) []Stop {
	stops := make([]Stop, len(cycles))
	var c Cycle
	for j, was := range cycles {
		u.startCycle(&c, j)
		c.Interval = was.Interval
		if j == i {
			c.Interval = interval
		} else if j > i && keepAges {
			c.Interval = max(was.Interval/100, was.VirtualAge+was.Interval-c.VirtualAge)
		}
		stops[j].Interval = c.Interval
	}
	return stops
}
