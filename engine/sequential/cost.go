package sequential

import (
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
)

// worth is what the parts of a cycle count for at its start.
type worth struct {
	failures float64 // ∫exp(-rt)·m·h(v + t)dt
	time     float64 // ∫exp(-rt)dt
	running  float64 // the running cost
	end      float64 // exp(-rT)
	work     float64 // the share of the PM or replacement that is paid, times end
}

// weigh discounts cycle i (from 0) at the rate r. An error in its cost of 1e-10 of scale does not matter.
func (u *Unit) weigh(c *Cycle, i int, r, scale float64) worth {
	cost := &u.study.Cost
	w := worth{failures: c.Failures, time: numeric.Annuity(r, c.Interval), end: 1}
	if r > 0 {
		w.end = math.Exp(-r * c.Interval)
		if u.failure > 0 {
			slack := 1e-10 * (scale + w.end*(cost.Replacement+cost.Stoppage)) / u.failure / c.Multiplier
			w.failures = c.Multiplier * aging.Discounted(u.life, c.VirtualAge, c.Interval, c.Failures/c.Multiplier, r, slack)
		}
	}
	w.running = (cost.Operating + cost.OperatingPerCycle*float64(i+1)) * w.time
	if cost.OperatingPerTime > 0 {
		w.running += cost.OperatingPerTime * numeric.Ramp(r, c.Interval)
	}
	w.work = w.end
	if u.liao {
		w.work *= max(0, 1-c.Failures)
	}
	return w
}

// split prices a cycle that ends in a PM, or if it is the last in the replacement.
func (u *Unit) split(w worth, last bool) Split {
	cost := &u.study.Cost
	s := Split{Stoppage: cost.Stoppage * w.end, Operating: w.running}
	if u.failure > 0 {
		s.Repairs = cost.MinimalRepair * w.failures
		s.Stoppage += (u.failure - cost.MinimalRepair) * w.failures
	}
	if last {
		s.Replacement = cost.Replacement * w.work
	} else {
		s.Preventive = cost.Preventive * w.work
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
	cost, spent, time, weight := &u.study.Cost, 0.0, 0.0, 1.0
	for i := range rates {
		if weight < 1e-40 && math.IsInf(u.allowed, 1) { // too far off to count
			rates[i] = rates[i-1]
			continue
		}
		u.advance(&c, i, stop)
		if !(c.Failures <= most*(1+1e-12) && c.End()+c.Multiplier+c.Failures < math.Inf(1)) {
			for k := range rates[i:] {
				rates[i+k] = math.Inf(1)
			}
			return
		}
		w := u.weigh(&c, i, u.discount, spent/max(weight, 1e-200))
		spent += weight * (u.failure*w.failures + cost.Stoppage*w.end + w.running)
		time += weight * w.time
		rates[i] = (spent + weight*cost.Replacement*w.work) / time
		if math.IsNaN(rates[i]) {
			rates[i] = math.Inf(1)
		}
		spent, weight = spent+weight*cost.Preventive*w.work, weight*w.end
	}
}

// Plan lays out n cycles that all end at the same stop.
func (u *Unit) Plan(stop Stop, n int) Plan {
	plan := u.lay(n, func(int) Stop { return stop })
	plan.Stop = stop
	return plan
}

// lay runs n cycles, each to its own stop. A CostRate beyond floating point is +Inf.
func (u *Unit) lay(n int, stop func(i int) Stop) Plan {
	var c Cycle
	var spent Split
	plan, time, weight := Plan{Cycles: make([]Cycle, n)}, 0.0, 1.0
	for i := range n {
		u.advance(&c, i, stop(i))
		w := u.weigh(&c, i, u.discount, 0)
		c.Cost = u.split(w, i == n-1)
		spent.add(c.Cost, weight)
		time, weight = time+weight*w.time, weight*w.end
		if u.discount > 0 {
			c.Cost = u.split(u.weigh(&c, i, 0, 0), i == n-1)
		}
		plan.Cycles[i] = c
	}
	plan.Rates.add(spent, 1/time)
	if !(c.End()+c.Multiplier+plan.worst()+plan.Split().Total() < math.Inf(1)) {
		plan.Rates.Repairs = math.Inf(1)
	}
	return u.priced(plan)
}

// endless is the plan with no stop. Without discounting its cost is the limit as a cycle grows.
func (u *Unit) endless() Plan {
	never := math.Inf(1)
	c, cost := Cycle{Interval: never, Multiplier: 1, Failures: u.life.CumHazard(never)}, &u.study.Cost
	plan := Plan{Cycles: []Cycle{c}, Stop: Stop{Interval: never}}
	if u.discount > 0 {
		plan.Rates.add(u.split(u.weigh(&c, 0, u.discount, 0), true), u.discount)
		return u.priced(plan)
	}
	w := worth{failures: u.life.Hazard(never), running: cost.Operating + cost.OperatingPerCycle}
	if cost.OperatingPerTime > 0 {
		w.running = never
	}
	plan.Rates = u.split(w, true)
	return u.priced(plan)
}

func (u *Unit) priced(plan Plan) Plan {
	plan.CostRate = plan.Rates.Total()
	if math.IsNaN(plan.CostRate) {
		plan.CostRate = math.Inf(1)
	}
	if u.discount > 0 {
		plan.PresentValue = plan.CostRate / u.discount
	}
	return plan
}
