package sequential

import (
	"context"
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/model/distribution"
	"overhaul/model/preempt"
)

// thorough is the N up to which the search tries every start.
const thorough = 30

// bestFree gives each cycle its own length. It descends from the threshold answer for each N, the best
// first, and from the periodic answer, so it is never worse than either.
func (u *Unit) bestFree(ctx context.Context, first int, thresholds []numeric.Point) (Plan, error) {
	periods, err := u.optima(ctx, true, first, first+len(thresholds)-1, true)
	if err != nil {
		return Plan{}, err
	}
	lowest, steadiest := numeric.Lowest(thresholds), numeric.Lowest(periods)
	best, least := u.Plan(stopAt(false, thresholds[lowest].X), first+lowest).Cycles, math.Inf(1)
	from := func(n int, stop func(i int) Stop, short int) {
		if preempt.Check(ctx) != nil {
			return
		}
		path := u.newPath(n)
		x := path.at(stop, short)
		rate := numeric.Descent{F: path.rate, GiveUp: func(rate, fall float64) bool {
			// Steps soon shrink, so a start that is far behind, and thirty times its recent gains, is lost.
			return rate-30*fall > least && (rate > 1.15*least || n > thorough) || preempt.Check(ctx) != nil
		}}.From(x)
		if rate < least*(1-1e-10) {
			best, least = path.cycles, path.rate(x, make([]float64, n))
		}
	}
	descend := func(start Stop, n, short int) { from(n, func(int) Stop { return start }, short) }
	descend(stopAt(false, thresholds[lowest].X), first+lowest, -1)
	// The cost has other valleys where the hazard can fall, and where a later PM is better than an earlier
	// one: it may then pay to get the earlier one over with at once.
	fades := u.life.Hazard(math.Inf(1)) == 0 || !aging.Plain(u.life)
	poor := u.poorPM()
	for k, start := range thresholds {
		n := first + k
		if k != lowest && start.Y < math.Inf(1) {
			descend(stopAt(false, start.X), n, -1)
		}
		if n <= thorough && fades || k == steadiest {
			descend(stopAt(true, periods[k].X), n, -1)
		}
		if n <= thorough && poor >= 0 && n > poor+2 {
			descend(stopAt(true, periods[k].X), n, poor)
		}
	}
	// A hazard that rises and falls gives each cycle two valleys: to stop before the hump, or long after it.
	// So try short cycles and then a long one, and cut each cycle of the best plan short in turn.
	if fades {
		early, late := Stop{Interval: distribution.FailureQuantile(u.life, 0.02)}, Stop{Failures: min(max(10, math.Exp(thresholds[lowest].X)), u.allowed)}
		for n := max(2, first); n < first+len(thresholds) && n <= thorough; n++ {
			from(n, func(k int) Stop {
				if k < n-1 {
					return early
				}
				return late
			}, -1)
		}
		for i := len(best) - 1; i >= 0 && len(best) <= thorough; i-- {
			from(len(best), func(k int) Stop {
				if k == i && best[k].Interval > early.Interval {
					return early
				}
				return Stop{Interval: best[k].Interval}
			}, -1)
		}
	}
	for i := len(best) - 1; i >= 0 && len(best) <= thorough && preempt.Check(ctx) == nil; i-- {
		stops := u.otherValley(best, i)
		if stops != nil {
			from(len(best), func(k int) Stop { return stops[k] }, -1)
		}
	}
	return u.lay(len(best), func(i int) Stop { return Stop{Interval: best[i].Interval} }), preempt.Check(ctx)
}

// poorPM is the first PM, from 0, that leaves more age than the next, or -1.
func (u *Unit) poorPM() int {
	for i := 1; i < len(u.age); i++ {
		if u.age[i] < u.age[i-1] {
			return i - 1
		}
	}
	return -1
}
