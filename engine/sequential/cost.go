package sequential

import (
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
)

// discountedCycle holds the parts of a cycle, each discounted to its start.
type discountedCycle struct {
	failures float64 // ∫exp(-rt)·m·h(v + t)dt
	time     float64 // ∫exp(-rt)dt
	running  float64 // the running cost
	end      float64 // exp(-rT)
	work     float64 // the share of the PM or replacement that is paid, times end
}

// lifeTotals adds up the cycles of one life, discounted to the time when the unit was new.
type lifeTotals struct {
	cost, time float64
	discount   float64 // exp(-r·clock) at the end of the last cycle
}

func newLifeTotals() lifeTotals { return lifeTotals{discount: 1} }

// addCycle takes a cost and a time that are discounted to the cycle's start, and exp(-rT).
func (t *lifeTotals) addCycle(cost, time, end float64) {
	t.cost += t.discount * cost
	t.time += t.discount * time
	t.discount *= end
}

// scale is the cost so far, as seen from the start of the next cycle.
func (t *lifeTotals) scale() float64 { return t.cost / max(t.discount, 1e-200) }

// discountCycle discounts cycle i (from 0) at the rate r. An error in its cost of 1e-10 of scale does not matter.
func (u *Unit) discountCycle(c *Cycle, i int, r, scale float64) discountedCycle {
	cost := &u.study.Cost
	d := discountedCycle{failures: c.Failures, time: numeric.Annuity(r, c.Interval), end: 1}
	if r > 0 {
		d.end = math.Exp(-r * c.Interval)
		if u.failureCost > 0 {
			slack := 1e-10 * (scale + d.end*(cost.Replacement+cost.Stoppage)) / u.failureCost / c.Multiplier
			count := c.Failures / c.Multiplier
			d.failures = c.Multiplier * aging.Discounted(u.life, c.VirtualAge, c.Interval, count, r, slack)
		}
	}
	d.running = (cost.Operating + cost.OperatingPerCycle*float64(i+1)) * d.time
	if cost.OperatingPerTime > 0 {
		d.running += cost.OperatingPerTime * numeric.Ramp(r, c.Interval)
	}
	d.work = d.end
	if u.liao {
		d.work *= max(0, 1-c.Failures)
	}
	return d
}

// jobCost is the price of a PM, or of the replacement if the cycle is the last.
func (u *Unit) jobCost(last bool) float64 {
	if last {
		return u.study.Cost.Replacement
	}
	return u.study.Cost.Preventive
}

// split prices a cycle that ends in a PM, or if it is the last in the replacement.
func (u *Unit) split(d discountedCycle, last bool) Split {
	cost := &u.study.Cost
	s := Split{Stoppage: cost.Stoppage * d.end, Operating: d.running}
	if u.failureCost > 0 {
		s.Repairs = cost.MinimalRepair * d.failures
		s.Stoppage += (u.failureCost - cost.MinimalRepair) * d.failures
	}
	if last {
		s.Replacement = cost.Replacement * d.work
	} else {
		s.Preventive = cost.Preventive * d.work
	}
	return s
}

// CostRates fills rates[n-1] with the ETC of replacing at stop n, for every n at once. A rate is +Inf if
// it is beyond floating point, or if Liao's accounting meets a cycle with more than one failure.
func (u *Unit) CostRates(stop Stop, rates []float64) {
	most := math.MaxFloat64
	if u.liao {
		most = 1
	}
	u.costRates(stop, most, rates)
}

// costRates makes every rate +Inf from the first cycle that expects more than the most failures.
func (u *Unit) costRates(stop Stop, most float64, rates []float64) {
	var c Cycle
	cost := &u.study.Cost
	total := newLifeTotals()
	for i := range rates {
		if total.discount < 1e-40 && math.IsInf(u.maxFailures, 1) { // too far off to count
			rates[i] = rates[i-1]
			continue
		}
		u.nextCycle(&c, i, stop)
		if !(c.Failures <= most*(1+1e-12) && c.finite()) {
			for k := range rates[i:] {
				rates[i+k] = math.Inf(1)
			}
			return
		}
		d := u.discountCycle(&c, i, u.discount, total.scale())
		atStart := total.discount
		total.addCycle(u.failureCost*d.failures+cost.Stoppage*d.end+d.running, d.time, d.end)
		rates[i] = (total.cost + atStart*cost.Replacement*d.work) / total.time
		if math.IsNaN(rates[i]) {
			rates[i] = math.Inf(1)
		}
		total.cost += atStart * cost.Preventive * d.work
	}
}

// Plan lays out n cycles that all end at the same stop.
func (u *Unit) Plan(stop Stop, n int) Plan {
	plan := u.planWithStops(n, always(stop))
	plan.Stop = stop
	return plan
}

// PlanAt lays out stops at rising times since new, of which the last is the replacement. The window may be 0.
func (u *Unit) PlanAt(times []float64, window float64) Plan {
	stops := stopsAt(times)
	return u.planWithWindow(len(stops), func(i int) Stop { return stops[i] }, window)
}

// stopsAt turns rising times since new into intervals.
func stopsAt(times []float64) []Stop {
	stops := make([]Stop, len(times))
	before := 0.0
	for i, t := range times {
		stops[i].Interval = t - before
		before = t
	}
	return stops
}

// always ends every cycle at the same stop.
func always(stop Stop) func(i int) Stop { return func(int) Stop { return stop } }

// planWithStops lays out n cycles, each to its own stop. A CostRate beyond floating point is +Inf.
func (u *Unit) planWithStops(n int, stop func(i int) Stop) Plan {
	var c Cycle
	var spent Split
	plan := Plan{Cycles: make([]Cycle, n)}
	total := newLifeTotals()
	for i := range n {
		u.nextCycle(&c, i, stop(i))
		d := u.discountCycle(&c, i, u.discount, 0)
		c.Cost = u.split(d, i == n-1)
		spent.add(c.Cost, total.discount)
		total.addCycle(c.Cost.Total(), d.time, d.end)
		if u.discount > 0 {
			c.Cost = u.split(u.discountCycle(&c, i, 0, 0), i == n-1)
		}
		plan.Cycles[i] = c
	}
	plan.Rates.add(spent, 1/total.time)
	if !(c.End()+c.Multiplier+plan.mostFailures()+plan.Split().Total() < math.Inf(1)) {
		plan.Rates.Repairs = math.Inf(1)
	}
	return u.withTotals(plan)
}

// RunToFailure is the plan with no stop. Without discounting its cost is the limit as a cycle grows.
func (u *Unit) RunToFailure() Plan {
	never := math.Inf(1)
	cost := &u.study.Cost
	c := Cycle{Interval: never, Multiplier: 1, Failures: u.life.CumHazard(never)}
	plan := Plan{Cycles: []Cycle{c}, Stop: Stop{Interval: never}}
	if u.discount > 0 {
		plan.Rates.add(u.split(u.discountCycle(&c, 0, u.discount, 0), true), u.discount)
		return u.withTotals(plan)
	}
	d := discountedCycle{failures: u.life.Hazard(never), running: cost.Operating + cost.OperatingPerCycle}
	if cost.OperatingPerTime > 0 {
		d.running = never
	}
	plan.Rates = u.split(d, true)
	return u.withTotals(plan)
}

// withTotals fills in a plan's CostRate and PresentValue from its Rates.
func (u *Unit) withTotals(plan Plan) Plan {
	plan.CostRate = plan.Rates.Total()
	if math.IsNaN(plan.CostRate) {
		plan.CostRate = math.Inf(1)
	}
	if u.discount > 0 {
		plan.PresentValue = plan.CostRate / u.discount
	}
	return plan
}
