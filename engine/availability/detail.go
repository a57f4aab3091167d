package availability

import (
	"cmp"
	"math"
	"slices"
)

// Fades reports whether a component's hazard falls in the end, so that its failure rate with no PM is
// taken as the highest H(t)/t from its mean life on, and not as the limit of 0.
func (s *System) Fades(component int) bool {
	u := &s.units[component]
	return u.life.Hazard(10*u.peakAge) < u.peakRate*(1-1e-3)
}

// Outruns reports whether an interval lies where a fading component fails less often than it is taken to
// with no PM. Such an interval looks better than none, though a longer one is better still.
func (s *System) Outruns(component int, interval float64) bool {
	u := &s.units[component]
	return interval > u.peakAge && u.failureRate(interval) < u.peakRate*(1-1e-3)
}

// Shortest is the shortest interval that the search tries for a component.
func (s *System) Shortest(component int) float64 { return s.units[component].shortest }

// Longest returns the longest interval at which a component's repairs alone leave it a target availability:
// H(τ)/τ = (1 - A)/(A·repair time). It is +Inf if no PM is needed, and 0 if no interval will do.
func (s *System) Longest(component int, target float64) float64 {
	u := &s.units[component]
	excess := func(t float64) float64 { return u.failureRate(t)*u.RepairTime*target - (1 - target) }
	if excess(u.peakAge) <= 0 {
		return math.Inf(1)
	}
	allowed := u.lastAllowed(excess)
	if excess(allowed) > 0 {
		return 0
	}
	return logRoot(excess, allowed, u.peakAge)
}

// PayoffRow is what it takes, and costs, to hold one component to a target.
type PayoffRow struct {
	Target   float64
	Interval float64 // the longest for the target; if it is 0 the rest is too

	Preventive, Repair, Downtime, Operating, Fixed float64 // costs per time unit

	PreventiveTime, RepairTime float64 // lost in running for the plant's life; 0 if the scenario has no year
	Overall                    float64 // the availability with PMs counted
	Calendar                   float64 // the time that the output takes; 0 if none is given
	Late                       bool    // that is longer than the plant's life
}

// Total is the cost per time unit.
func (r PayoffRow) Total() float64 {
	return r.Preventive + r.Repair + r.Downtime + r.Operating + r.Fixed
}

// PerRunning is the cost per time unit of running, and so in proportion to the cost of what is made.
func (r PayoffRow) PerRunning() float64 { return r.Total() / r.Overall }

// Payoff tabulates eleven targets for one component. The one that pays costs least for what is made, among
// those that make the output in time if any does. It is -1 if no target can be met.
func (s *System) Payoff(component int) (rows []PayoffRow, pays int) {
	u := &s.units[component]
	m := s.study.Payoff
	plantLife := m.Years * s.year
	pays = -1
	for n := range 11 {
		r := PayoffRow{Target: math.Round((m.Highest-float64(n)*m.Step)*1e15) / 1e15}
		if r.Target <= 0 {
			break
		}
		r.Interval = s.Longest(component, r.Target)
		if r.Interval > 0 {
			failures := u.failureRate(r.Interval)
			pms := u.PreventiveTime / r.Interval
			// The paper spreads a cycle's costs over the interval and the PM, and leaves the repairs' time out.
			r.Preventive = u.PreventiveCost / r.Interval / (1 + pms)
			r.Repair = u.FailureCost * failures / (1 + pms)
			r.PreventiveTime = plantLife * pms
			r.RepairTime = plantLife * failures * u.RepairTime
			r.Overall = 1 / (1 + pms + failures*u.RepairTime)
			r.Downtime = cmp.Or(m.DowntimeCost, s.study.DowntimeCost) * (1 - r.Overall)
			r.Operating = m.OperatingCost * r.Overall
			r.Calendar = m.Output / m.Rate / r.Overall
			if plantLife > 0 {
				r.Fixed = m.FixedCost / plantLife
				r.Late = r.Calendar > plantLife
			}
			if pays < 0 || r.betterThan(rows[pays]) {
				pays = n
			}
		}
		rows = append(rows, r)
	}
	return rows, pays
}

func (r PayoffRow) betterThan(other PayoffRow) bool {
	if r.Late != other.Late {
		return other.Late
	}
	return r.PerRunning() < other.PerRunning()*(1-1e-12)
}

// Lift is a component's reliability when its routine inspections all find it sound.
type Lift struct {
	Times []float64 // of the inspections
	Gains []float64 // the lift after each, with those before it
	// Earned is when the lifted curve falls to the reliability at which the PM was due. It is +Inf if the
	// lift alone is more than that.
	Earned float64

	unit *unit
}

// Inspect lifts the curve of a component with a finite interval τ: at inspection j of n, which falls at
// t = jτ/(n+1), the whole curve rises by β^j·(1 - R_j(t)).
func (s *System) Inspect(component int, interval float64) Lift {
	lift := Lift{unit: &s.units[component], Earned: math.Inf(1)}
	n := float64(s.study.Inspections)
	gain := 0.0
	for j := 1.0; j <= n; j++ {
		t := j * interval / (n + 1)
		gain += math.Pow(s.study.Trust, j) * (1 - lift.Plain(t) - gain)
		lift.Times = append(lift.Times, t)
		lift.Gains = append(lift.Gains, gain)
	}
	left := lift.Plain(interval) - gain
	if gain == 0 {
		lift.Earned = interval
	} else if left > 0 {
		lift.Earned = max(interval, lift.unit.life.TimeToAccrue(0, -math.Log(left)))
	}
	return lift
}

// Plain is R(t) with no inspection.
func (l Lift) Plain(t float64) float64 { return math.Exp(-l.unit.life.CumHazard(t)) }

// Lifted is R(t) with the inspections before t.
func (l Lift) Lifted(t float64) float64 {
	done, _ := slices.BinarySearch(l.Times, t)
	if done > 0 {
		return l.Plain(t) + l.Gains[done-1]
	}
	return l.Plain(t)
}
