package sequential

import (
	"math"
	"slices"

	"overhaul/engine/internal/aging"
)

// objective is the cost rate that the free rule minimises. Its variables are x_i = ln(T_i/longest_i) ≤ 0, where
// longest_i is the most that the search allows at that cycle's virtual age. That turns the lowest threshold
// into a plain bound on each variable. It keeps the cycles of its last evaluation.
type objective struct {
	*Unit
	oldest     float64
	cycles     []Cycle
	discounted []discountedCycle
	weights    []float64 // exp(-r·Start)
	longest    []float64
}

func (u *Unit) newObjective(n int) *objective {
	return &objective{
		Unit:       u,
		oldest:     aging.Oldest(u.life),
		cycles:     make([]Cycle, n),
		discounted: make([]discountedCycle, n),
		weights:    make([]float64, n),
		longest:    make([]float64, n),
	}
}

func (o *objective) longestInterval(c Cycle) float64 {
	if math.IsInf(o.maxFailures, 1) {
		return o.oldest
	}
	longest := o.life.TimeToAccrue(c.VirtualAge, o.maxFailures/c.Multiplier)
	if math.IsInf(longest, 1) { // H is bounded
		return o.oldest
	}
	return longest
}

// variables returns x for cycles that each end at their stop. The cycle shortened, if any, is cut to a tenth.
func (o *objective) variables(stop func(i int) Stop, shortened int) []float64 {
	var c Cycle
	x := make([]float64, len(o.cycles))
	for i := range x {
		o.nextCycle(&c, i, stop(i))
		if i == shortened {
			c.Interval /= 10
		}
		x[i] = min(0, math.Log(c.Interval/o.longestInterval(c)))
	}
	return x
}

// costRate returns the ETC at x, and fills in its gradient.
func (o *objective) costRate(x, gradient []float64) float64 {
	var c Cycle
	total := newLifeTotals()
	for i := range x {
		o.startCycle(&c, i)
		o.longest[i] = o.longestInterval(c)
		o.runToStop(&c, Stop{Interval: math.Exp(x[i]) * o.longest[i]})
		if !c.finite() {
			return math.Inf(1)
		}
		d := o.discountCycle(&c, i, o.discount, total.scale())
		o.cycles[i] = c
		o.discounted[i] = d
		o.weights[i] = total.discount
		total.addCycle(o.split(d, i == len(x)-1).Total(), d.time, d.end)
	}
	rate := total.cost / total.time
	if !(rate < math.Inf(1)) {
		return math.Inf(1)
	}
	o.fillGradient(rate, total.time, gradient)
	return rate
}

// fillGradient uses the adjoint method, in one pass backwards. It carries two values to the start of each
// cycle: later, which is all later costs less the ETC for their time, and byAge, its slope in the virtual age.
func (o *objective) fillGradient(rate, time float64, gradient []float64) {
	var later, byAge float64
	cost := &o.study.Cost
	r := o.discount
	for i, c := range slices.Backward(o.cycles) {
		d := o.discounted[i]
		last := i == len(o.cycles)-1
		price := o.jobCost(last)
		var ofAge, ofInterval float64
		if !last {
			ofAge, ofInterval = o.ageWeights(i)
		}
		credit := 0.0 // what a failure takes off the planned work
		if o.liao {
			credit = price
		}
		endHazard := o.Hazard(c, c.Interval)
		running := cost.Operating + cost.OperatingPerCycle*float64(i+1) + cost.OperatingPerTime*c.Interval
		atEnd := (o.failureCost-credit)*endHazard + running - rate - r*(cost.Stoppage+later) + byAge*ofInterval
		byTime := d.end*atEnd - r*price*d.work
		gradient[i] = o.weights[i] * byTime * c.Interval / time
		if !(math.Abs(gradient[i]) < math.Inf(1)) {
			gradient[i] = 0
		}
		byAge *= d.end * ofAge
		if c.VirtualAge > 0 {
			startHazard := o.Hazard(c, 0)
			byAge += o.failureCost*(d.end*endHazard-startHazard+r*d.failures) - d.end*credit*(endHazard-startHazard)
			if o.longest[i] != o.oldest {
				byAge += byTime * c.Interval / o.longest[i] * (startHazard/o.Hazard(c, o.longest[i]) - 1)
			}
		}
		later = o.split(d, last).Total() - rate*d.time + d.end*later
	}
}
