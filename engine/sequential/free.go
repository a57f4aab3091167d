package sequential

import (
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
)

// leastLogFailures lets a cycle all but vanish, or end long before a sharp life can fail.
const leastLogFailures = -200

// bestFree gives each cycle its own ln F_i. It descends from the threshold answer for each N, the best
// first, and from the periodic answer, so it is never worse than either.
func (u *Unit) bestFree(ctx context.Context, first int, thresholds []numeric.Point) (Plan, error) {
	var best []float64
	least := math.Inf(1)
	descend := func(x []float64) {
		rate := numeric.Descent{
			F: u.freeRate(len(x)), Low: leastLogFailures, High: math.Log(u.ceiling()),
			// Steps soon shrink, so a start that is thirty times its recent gains behind will not catch up.
			GiveUp: func(rate, fall float64) bool { return rate-30*fall > least || ctx.Err() != nil },
		}.From(x)
		if best == nil || rate < least*(1-1e-10) {
			best, least = x, rate
		}
	}
	lowest := numeric.Lowest(thresholds)
	descend(slices.Repeat([]float64{thresholds[lowest].X}, first+lowest))
	for k, start := range thresholds {
		if k != lowest && start.Y < math.Inf(1) && ctx.Err() == nil {
			descend(slices.Repeat([]float64{start.X}, first+k))
		}
	}
	periods, err := u.optima(ctx, true, first, first+len(thresholds)-1, false)
	if err != nil {
		return Plan{}, err
	}
	if k := numeric.Lowest(periods); periods[k].Y < math.Inf(1) {
		var x []float64
		for _, c := range u.Plan(stopAt(true, periods[k].X), first+k).Cycles {
			x = append(x, max(leastLogFailures, math.Log(min(c.Failures, u.allowed, aging.MostFailures))))
		}
		descend(x)
	}
	return u.lay(len(best), func(i int) Stop { return stopAt(false, best[i]) }), ctx.Err()
}

// freeRate returns the ETC of n cycles as a function of their ln F_i, with its gradient. That comes from
// one pass backwards over V_i, the worth at the start of cycle i of all later costs, less ETC per unit
// of time, and over its slope in the virtual age.
func (u *Unit) freeRate(n int) func(x, gradient []float64) float64 {
	cycles, worths, weights := make([]Cycle, n), make([]worth, n), make([]float64, n)
	cost, r := &u.study.Cost, u.discount
	return func(x, gradient []float64) float64 {
		var c Cycle
		spent, time, weight := 0.0, 0.0, 1.0
		for i := range n {
			u.advance(&c, i, stopAt(false, x[i]))
			w := u.weigh(&c, i, r, spent/max(weight, 1e-200))
			cycles[i], worths[i], weights[i] = c, w, weight
			spent, time, weight = spent+weight*u.split(w, i == n-1).Total(), time+weight*w.time, weight*w.end
		}
		rate := spent / time
		if !(rate+c.End()+c.Multiplier < math.Inf(1)) {
			return math.Inf(1)
		}
		var later, byAge float64
		for i, c := range slices.Backward(cycles) {
			w, price, ofAge, ofInterval := worths[i], cost.Replacement, 0.0, 0.0
			if i < n-1 {
				price = cost.Preventive
				ofAge, ofInterval = u.memory(i)
			}
			running := cost.Operating + cost.OperatingPerCycle*float64(i+1) + cost.OperatingPerTime*c.Interval
			// What a longer cycle costs, apart from its failures.
			byTime := w.end*(running-rate-r*(cost.Stoppage+later)+byAge*ofInterval) - r*price*w.work
			closing := u.Hazard(c, c.Interval)
			byFailures := w.end*u.failure + byTime/closing
			if u.liao {
				byFailures -= w.end * price
			}
			if gradient[i] = weights[i] * byFailures * c.Failures / time; !(math.Abs(gradient[i]) < math.Inf(1)) {
				gradient[i] = 0
			}
			if byAge *= w.end * ofAge; c.VirtualAge > 0 {
				opening := u.Hazard(c, 0)
				byAge += u.failure*(r*w.failures-(1-w.end)*opening) + byTime*(opening/closing-1)
			}
			later = u.split(w, i == n-1).Total() - rate*w.time + w.end*later
		}
		return rate
	}
}
