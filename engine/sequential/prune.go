package sequential

import (
	"math"
	"slices"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/model"
)

// deteriorates reports whether no cycle can be better than the first: the hazard rises, and no PM lowers it.
func (u *Unit) deteriorates() bool {
	lowersHazard := func(b float64) bool { return b < 1 }
	return !u.liao && aging.WearsOut(u.life) && !slices.ContainsFunc(u.hazardFactors, lowersHazard)
}

// prune cuts down a grid and the last N by branch and bound, for a unit that deteriorates. It needs no
// integral: in each cell, the costs of the lower end over the times of the upper end are a lower bound.
func (u *Unit) prune(periodic bool, xs []float64, first, last int) ([]float64, int) {
	usual := 0.0 // one failure a cycle; a start near the optimum soon has an incumbent that rules the rest out
	if periodic {
		usual = math.Log(u.life.TimeToAccrue(0, 1))
	}
	start, _ := slices.BinarySearch(xs[:len(xs)-1], usual)
	low, high := len(xs), 0
	mostCycles := 0
	incumbent := math.Inf(1)
	for k := range len(xs) - 1 {
		cell := k
		if k < start {
			cell = start - 1 - k
		}
		n := u.lastUnprunedN(stopAt(periodic, xs[cell]), stopAt(periodic, xs[cell+1]), first, last, &incumbent)
		if n > 0 {
			low = min(low, cell)
			high = max(high, cell+1)
			mostCycles = max(mostCycles, n)
		}
	}
	if mostCycles == 0 || math.IsInf(incumbent, 1) {
		return xs, last
	}
	return xs[max(0, low-1):min(len(xs), high+2)], mostCycles
}

// lastUnprunedN is the branch-and-bound test for the stops between two limits. It returns the last N whose
// lower bound is under the incumbent, or 0. It lowers the incumbent to any upper bound of the sooner stop.
func (u *Unit) lastUnprunedN(sooner, later Stop, first, last int, incumbent *float64) (n int) {
	var short, long Cycle
	var laterRate float64 // a lower bound on the cost rate of any later cycle, running costs aside
	lower, upper := newLifeTotals(), newLifeTotals()
	cost := &u.study.Cost
	r := u.discount
	for i := range last {
		u.nextCycle(&short, i, sooner)
		u.nextCycle(&long, i, later)
		if !(short.Failures <= min(u.maxFailures, aging.MostFailures)) {
			break
		}
		shortTime := numeric.Annuity(r, short.Interval)
		longTime := numeric.Annuity(r, max(short.Interval, long.Interval))
		shortEnd := max(0, 1-r*shortTime) // exp(-rT)
		longEnd := max(0, 1-r*longTime)
		flat := cost.Operating + cost.OperatingPerCycle*float64(i+1)
		ramp := cost.OperatingPerTime * numeric.Ramp(r, short.Interval)
		repairs := u.failureCost * short.Failures
		stops := (repairs + cost.Stoppage) * longEnd
		running := flat*shortTime + (cost.Operating+cost.OperatingPerCycle)*(longTime-shortTime)
		lower.addCycle(stops+ramp+running, longTime, longEnd)
		upper.addCycle(repairs+cost.Stoppage*shortEnd+ramp+flat*shortTime, shortTime, shortEnd)
		if i+1 >= first {
			upperBound := (upper.cost + upper.discount*cost.Replacement) / upper.time
			if upperBound < *incumbent {
				*incumbent = upperBound
			}
			lowerBound := (lower.cost + lower.discount*cost.Replacement) / lower.time
			if !(lowerBound > *incumbent*(1+1e-6)) {
				n = i + 1
			}
		}
		lower.cost += lower.discount * cost.Preventive
		upper.cost += upper.discount * cost.Preventive
		// No later cycle lasts longer or fails less than the first, or under Kijima I than this one.
		if i == 0 || u.study.Repair.Memory == model.Kijima1 {
			laterRate = (stops + min(cost.Preventive, cost.Replacement)*longEnd) / longTime
		}
		// So a longer life costs at least a mean of the rate so far and that of such cycles, for ever.
		tailRate := laterRate + flat
		dearerForEver := r > 0 && lower.cost+tailRate*lower.discount/r > *incumbent/r*(1+1e-6)
		if lower.cost > *incumbent*lower.time && (tailRate > *incumbent || dearerForEver) {
			break
		}
	}
	return n
}
