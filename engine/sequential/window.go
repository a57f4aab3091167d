package sequential

import (
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
)

// This file prices the policy that Lopes (2012) proposes in her conclusion. A failure within a window W before a
// planned stop brings that stop forward. A cycle then ends at a random time, so the next virtual age is random.
// A forward recursion carries its distribution from cycle to cycle, with each age weighed by its chance and its
// discount factor. The cost rate is the expected cost of a life over its expected length (renewal-reward).

// accuracy says how finely the recursion works.
type accuracy struct {
	cells     int     // of the grid of virtual ages
	tolerance float64 // on the chance of a failure in one piece of a window
}

var (
	forSearch = accuracy{cells: 4, tolerance: 1e-6}
	forAnswer = accuracy{cells: 24, tolerance: 1e-9}
)

// windowPolicy is a policy as the recursion needs it.
type windowPolicy struct {
	// interval is the time to the planned stop of cycle i (from 0), given the age and multiplier that it starts with.
	interval func(i int, start Cycle) float64
	window   float64
}

// withWindow returns the policy in which cycle i runs to a stop, from whatever virtual age it starts with.
func (u *Unit) withWindow(stop func(i int) Stop, window float64) windowPolicy {
	interval := func(i int, start Cycle) float64 {
		end := stop(i)
		if end.Interval > 0 {
			return end.Interval
		}
		return u.life.TimeToAccrue(start.VirtualAge, end.Failures/start.Multiplier)
	}
	return windowPolicy{interval: interval, window: window}
}

// expectedCycle holds the expectations of one cycle, discounted to the time when the unit was new.
type expectedCycle struct {
	failures float64 // that get a minimal repair
	time     float64
	running  float64 // the running cost
	stops    float64 // the stop that ends the cycle; 1 without discounting
	early    float64 // the part of stops that a failure brings forward
}

// expectCycles runs the recursion over n cycles at the discount rate r. It returns fewer if a cycle is beyond
// floating point.
func (u *Unit) expectCycles(policy windowPolicy, n int, r float64, fineness accuracy) []expectedCycle {
	if !aging.Plain(u.life) { // the cost has corners as a function of the age
		fineness.cells *= 3
	}
	cost := &u.study.Cost
	cycles := make([]expectedCycle, 0, n)
	rule := windowRule{life: u.life, discount: r, tolerance: fineness.tolerance}
	ages := []weighted{{value: 0, weight: 1}}
	var nextAges []weighted
	var c Cycle
	for i := range n {
		u.startCycle(&c, i) // for the multiplier, which is not random
		var ofAge, ofInterval float64
		if i < n-1 {
			ofAge, ofInterval = u.ageWeights(i)
		}
		flat := cost.Operating + cost.OperatingPerCycle*float64(i+1)
		var e expectedCycle
		nextAges = nextAges[:0]
		for _, age := range ages {
			start := Cycle{VirtualAge: age.value, Multiplier: c.Multiplier}
			interval := policy.interval(i, start)
			if !(interval < math.Inf(1)) {
				return cycles
			}
			opens := max(0, interval-policy.window)
			if opens > 0 {
				u.runToStop(&start, Stop{Interval: opens})
				e.failures += age.weight * u.discountCycle(&start, i, r, 0).failures
			}
			ends := rule.ends(start, opens, interval)
			for k, end := range ends {
				weight := age.weight * end.weight
				time := numeric.Annuity(r, end.value)
				e.time += weight * time
				e.running += weight * (flat*time + cost.OperatingPerTime*numeric.Ramp(r, end.value))
				weight *= max(0, 1-r*time) // exp(-rt)
				e.stops += weight
				if k < len(ends)-1 {
					e.early += weight
				}
				if weight > 0 {
					nextAges = append(nextAges, weighted{ofAge*age.value + ofInterval*end.value, weight})
				}
			}
		}
		if !(e.failures+e.time+e.running+e.stops < math.Inf(1)) {
			return cycles
		}
		cycles = append(cycles, e)
		if i < n-1 {
			ages = condense(nextAges, fineness.cells)
		}
	}
	return cycles
}

// lateFailureCost is the cost of a failure in the window together with the job that it brings forward.
func (u *Unit) lateFailureCost(last bool) float64 {
	cost := u.study.Cost.LateFailure
	if cost == 0 {
		cost = u.study.Cost.MinimalRepair
	}
	return max(cost, u.jobCost(last))
}

// expectedSplit prices a cycle. What a late failure costs beyond its job counts among the repairs.
func (u *Unit) expectedSplit(e expectedCycle, last bool) Split {
	s := u.split(discountedCycle{failures: e.failures, running: e.running, end: e.stops, work: e.stops}, last)
	s.Repairs += e.early * (u.lateFailureCost(last) - u.jobCost(last))
	return s
}

// CostRatesWithWindow is CostRates for the policy in which a failure within a window before a planned stop brings
// that stop forward. It is good to about five digits, unless the window is 0.
func (u *Unit) CostRatesWithWindow(stop Stop, window float64, rates []float64) {
	if window == 0 {
		u.CostRates(stop, rates)
		return
	}
	u.windowRates(u.withWindow(always(stop), window), rates)
}

// windowRates fills rates[n-1] with the cost rate of replacing at stop n.
func (u *Unit) windowRates(policy windowPolicy, rates []float64) {
	for i := range rates {
		rates[i] = math.Inf(1)
	}
	var spent, time float64
	for i, e := range u.expectCycles(policy, len(rates), u.discount, forSearch) {
		time += e.time
		rate := (spent + u.expectedSplit(e, true).Total()) / time
		if !math.IsNaN(rate) {
			rates[i] = rate
		}
		spent += u.expectedSplit(e, false).Total()
	}
}

// planWithWindow is planWithStops with a window, which may be 0.
func (u *Unit) planWithWindow(n int, stop func(i int) Stop, window float64) Plan {
	plan := u.planWithStops(n, stop)
	if window == 0 {
		return plan
	}
	if stop(0).Interval == 0 {
		plan.planner = u
	}
	return u.pricedWithWindow(plan, u.withWindow(stop, window))
}

// pricedWithWindow replaces the costs of a plan with those of a policy that has the same stops if nothing fails.
func (u *Unit) pricedWithWindow(plan Plan, policy windowPolicy) Plan {
	n := len(plan.Cycles)
	plan.Window = policy.window
	plan.Rates = Split{}
	discounted := u.expectCycles(policy, n, u.discount, forAnswer)
	plain := discounted
	if u.discount > 0 {
		plain = u.expectCycles(policy, n, 0, forAnswer)
	}
	if len(discounted) < n || len(plain) < n {
		plan.Rates.Repairs = math.Inf(1)
		return u.withTotals(plan)
	}
	var spent Split
	time := 0.0
	for i := range plan.Cycles {
		spent.add(u.expectedSplit(discounted[i], i == n-1), 1)
		time += discounted[i].time
		c := &plan.Cycles[i]
		c.Cost = u.expectedSplit(plain[i], i == n-1)
		c.BroughtForward = min(1, plain[i].early)
		plan.meanLength += plain[i].time
	}
	plan.Rates.add(spent, 1/time)
	return u.withTotals(plan)
}

// keep prices, for this unit, a plan with a window that was made for another. The planned dates stand. After an
// early PM, a threshold still sets the next interval by the other unit's life, and at the virtual age which that
// unit would have. That age is taken to be in proportion to this unit's, as it is when nothing fails.
func (u *Unit) keep(plan Plan) Plan {
	kept := u.planWithStops(len(plan.Cycles), func(i int) Stop { return Stop{Interval: plan.Cycles[i].Interval} })
	interval := func(i int, start Cycle) float64 {
		planned := plan.Cycles[i]
		ageOnPlan := kept.Cycles[i].VirtualAge
		if plan.planner == nil || ageOnPlan == 0 {
			return planned.Interval
		}
		age := planned.VirtualAge * (start.VirtualAge / ageOnPlan)
		return plan.planner.life.TimeToAccrue(age, planned.Failures/planned.Multiplier)
	}
	return u.pricedWithWindow(kept, windowPolicy{interval: interval, window: plan.Window})
}
