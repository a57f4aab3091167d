package sequential

import (
	"math"
	"slices"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/model"
)

// worsens reports whether no cycle can be better than the first: the hazard rises, and no PM lowers it.
func (u *Unit) worsens() bool {
	return !u.liao && aging.WearsOut(u.life) && !slices.ContainsFunc(u.hazard, func(b float64) bool { return b < 1 })
}

// narrow prunes a grid and the last N by branch and bound, for a unit that worsens. It needs no integral: in
// each cell, the costs of the lower end over the times of the upper end are a lower bound.
func (u *Unit) narrow(periodic bool, xs []float64, first, last int) ([]float64, int) {
	usual := 0.0 // one failure a cycle; a start near the optimum soon has a rival that rules the rest out
	if periodic {
		usual = math.Log(u.life.TimeToAccrue(0, 1))
	}
	start, _ := slices.BinarySearch(xs[:len(xs)-1], usual)
	low, high, most, rival := len(xs), 0, 0, math.Inf(1)
	for k := range len(xs) - 1 {
		cell := k
		if k < start {
			cell = start - 1 - k
		}
		if n := u.lastUnprunedN(stopAt(periodic, xs[cell]), stopAt(periodic, xs[cell+1]), first, last, &rival); n > 0 {
			low, high, most = min(low, cell), max(high, cell+1), max(most, n)
		}
	}
	if most == 0 || math.IsInf(rival, 1) {
		return xs, last
	}
	return xs[max(0, low-1):min(len(xs), high+2)], most
}

// lastUnprunedN is the branch-and-bound test for the stops between two limits. It returns the last N whose
// lower bound is under the incumbent, rival, or 0. It lowers rival to any upper bound of the sooner stop.
func (u *Unit) lastUnprunedN(sooner, later Stop, first, last int, rival *float64) (n int) {
	var a, b Cycle
	var least, most, leastTime, mostTime, rest float64
	cost, r, near, far := &u.study.Cost, u.discount, 1.0, 1.0 // exp(-r·clock), under each stop
	for i := range last {
		u.advance(&a, i, sooner)
		u.advance(&b, i, later)
		if !(a.Failures <= min(u.allowed, aging.MostFailures)) {
			break
		}
		longest := max(a.Interval, b.Interval)
		short, long := numeric.Annuity(r, a.Interval), numeric.Annuity(r, longest)
		soon, late := max(0, 1-r*short), max(0, 1-r*long) // exp(-rT)
		flat, ramp := cost.Operating+cost.OperatingPerCycle*float64(i+1), cost.OperatingPerTime*numeric.Ramp(r, a.Interval)
		own := (u.failure*a.Failures+cost.Stoppage)*late + ramp
		running := flat*short + (cost.Operating+cost.OperatingPerCycle)*(long-short)
		least, leastTime = least+far*(own+running), leastTime+far*long
		most, mostTime = most+near*(u.failure*a.Failures+cost.Stoppage*soon+ramp+flat*short), mostTime+near*short
		near, far = near*soon, far*late
		if i+1 >= first {
			if ceiling := (most + near*cost.Replacement) / mostTime; ceiling < *rival {
				*rival = ceiling
			}
			if !((least+far*cost.Replacement)/leastTime > *rival*(1+1e-6)) {
				n = i + 1
			}
		}
		least, most = least+far*cost.Preventive, most+near*cost.Preventive
		// No later cycle lasts longer or fails less than the first, or under Kijima I than this one.
		if i == 0 || u.study.Repair.Memory == model.Kijima1 {
			rest = (own - ramp + min(cost.Preventive, cost.Replacement)*late) / long
		}
		// So a longer life costs at least a mean of the rate so far and that of such cycles, for ever.
		if tail := rest + flat; least > *rival*leastTime && (tail > *rival || r > 0 && least+tail*far/r > *rival/r*(1+1e-6)) {
			break
		}
	}
	return n
}
