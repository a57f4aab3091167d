package sequential

import (
	"context"
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/model/preempt"
)

// tolerance is in ln F or ln T; the cost is flat to rounding within it.
const tolerance = 1e-8

// stopAt turns a place in the search into a stop: ln T under the periodic rule, and otherwise ln F.
func stopAt(periodic bool, x float64) Stop {
	if periodic {
		return Stop{Interval: math.Exp(x)}
	}
	return Stop{Failures: math.Exp(x)}
}

// searchLimit is the most failures a cycle that the search tries.
func (u *Unit) searchLimit() float64 {
	return min(u.maxFailures, aging.MostFailures, u.life.CumHazard(aging.Oldest(u.life))*(1+1e-6))
}

// mayRunToFailure reports whether a unit that is never stopped keeps to the lowest reliability allowed.
func (u *Unit) mayRunToFailure() bool { return u.maxFailures >= u.life.CumHazard(math.Inf(1)) }

// atSearchLimit reports whether a cycle of the plan is as long as the search tries. A bounded H all but
// reaches its limit long before that.
func (u *Unit) atSearchLimit(p Plan) bool {
	const near = 1 - 1e-4
	if aging.SomeNeverFail(u.life) && u.mayRunToFailure() {
		return p.Length() >= near*aging.Oldest(u.life)
	}
	return p.mostFailures() >= near*u.searchLimit()
}

func (u *Unit) grid(periodic bool) []float64 {
	if periodic {
		top := u.life.TimeToAccrue(0, u.searchLimit())
		if math.IsInf(top, 1) { // H is bounded
			top = aging.Oldest(u.life)
		}
		return aging.LogAges(u.life, top)
	}
	return aging.LogFailuresOf(u.life, math.Log(u.searchLimit()))
}

// optima returns the best place and its cost for each N from first to last. Those that cannot be the
// lowest may be rough, and unless every one is wanted, the last of them may be left out.
func (u *Unit) optima(ctx context.Context, periodic bool, first, last int, every bool) ([]numeric.Point, error) {
	points, solved := u.scaledOptima(periodic, first, last)
	if solved {
		return points, preempt.Check(ctx)
	}
	most := min(u.maxFailures, aging.MostFailures)
	xs := u.grid(periodic)
	if !every && u.deteriorates() {
		xs, last = u.prune(periodic, xs, first, last)
	}
	return numeric.Curves{
		Xs:   xs,
		Fill: func(x float64, rates []float64) { u.costRates(stopAt(periodic, x), most, rates) },
	}.Least(ctx, first, last, tolerance)
}

// scaledOptima solves a wearing Weibull life with no discounting. There, stretching the intervals by s
// stretches every virtual age by s and every F_i by s^β, so one pass gives the whole surface:
//
//	ETC = (fixed + failures·s^β + flat·s + rising·s²)/(length·s)
//
// That is convex in ln s, and least where (β - 1)·failures·s^β + rising·s² = fixed.
func (u *Unit) scaledOptima(periodic bool, first, last int) ([]numeric.Point, bool) {
	cost := &u.study.Cost
	beta, scale, isPowerLaw := distribution.PowerLaw(u.life)
	if !isPowerLaw || beta <= 1 || u.discount > 0 || u.liao {
		return nil, false
	}
	origin, stretch := 0.0, beta // x = origin + stretch·ln s
	if periodic {
		origin, stretch = math.Log(scale), 1
	}
	var c Cycle
	var failures, flat, rising, worst float64
	stop := stopAt(periodic, origin)
	most := min(u.maxFailures, aging.MostFailures)
	points := make([]numeric.Point, 0, last-first+1)
	for i := range last {
		u.nextCycle(&c, i, stop)
		failures += u.failureCost * c.Failures
		worst = max(worst, c.Failures)
		flat += (cost.Operating + cost.OperatingPerCycle*float64(i+1)) * c.Interval
		rising += cost.OperatingPerTime * c.Interval * c.Interval / 2
		if i+1 < first {
			continue
		}
		fixed := cost.Replacement + cost.Stoppage + float64(i)*(cost.Preventive+cost.Stoppage)
		// Newton's method falls straight to the root from the least of these upper bounds.
		y := min(math.Log(min(fixed/(failures*(beta-1)), most/worst))/beta, math.Log(fixed/rising)/2)
		s := math.Exp(y)
		wear := failures * math.Exp(beta*y)
		for range 50 {
			step := ((beta-1)*wear + rising*s*s - fixed) / (beta*(beta-1)*wear + 2*rising*s*s)
			if !(step > 1e-11) {
				break
			}
			y -= step
			s = math.Exp(y)
			wear = failures * math.Exp(beta*y)
		}
		rate := (fixed + wear + flat*s + rising*s*s) / (c.End() * s)
		if !(rate+c.Multiplier < math.Inf(1)) || y*stretch < math.Log(aging.FewestFailures) {
			return nil, false
		}
		points = append(points, numeric.Point{X: origin + stretch*y, Y: rate})
	}
	return points, true
}

// Best returns the best plan under a rule, with a given number of cycles, or with the best number up to
// policy.max_cycles if that is 0. It ignores the choices that the scenario fixes.
func (u *Unit) Best(ctx context.Context, rule string, cycles int) (Plan, error) {
	first, last := 1, u.study.Policy.MaxCycles
	if cycles != 0 {
		first, last = cycles, cycles
	}
	if first < 1 || last > u.MaxCycles() {
		return Plan{}, model.Errorf("policy.cycles", "found %d; it takes from 1 to %d", cycles, u.MaxCycles())
	}
	points, err := u.optima(ctx, rule == model.Periodic, first, last, rule == model.Free)
	if err != nil {
		return Plan{}, err
	}
	best := numeric.Lowest(points)
	stop := stopAt(false, points[best].X)
	if rule == model.Periodic {
		stop = Stop{Interval: aging.AgeAt(u.life, points[best].X)}
	}
	plan := u.Plan(stop, first+best)
	if rule == model.Free {
		plan, err = u.bestFree(ctx, first, points)
		if err != nil {
			return Plan{}, err
		}
	}
	if first == 1 && rule == model.Threshold && !aging.Plain(u.life) {
		plan, err = u.orOneCycle(ctx, plan)
		if err != nil {
			return Plan{}, err
		}
	}
	if rule == model.Threshold && u.failureFree(plan) {
		plan.Stop = Stop{} // a reliability of all but 1 tells nobody when to stop; the intervals do
	}
	if first == 1 && u.mayRunToFailure() {
		plan = u.orRunToFailure(plan)
	}
	return plan, nil
}

// orRunToFailure returns the plan with no stop if that costs no more than the best plan that has stops.
func (u *Unit) orRunToFailure(plan Plan) Plan {
	atLimit := len(plan.Cycles) == 1 && u.atSearchLimit(plan)
	r := u.discount
	if r > 0 && !atLimit && r*u.failureCost*u.life.CumHazard(1/r) > 3*plan.CostRate {
		return plan // with no stop, the failures up to the time 1/r alone would cost more
	}
	noStop := u.RunToFailure()
	if noStop.CostRate < math.Inf(1) && (atLimit || noStop.CostRate <= plan.CostRate*(1+1e-8)) {
		return noStop
	}
	return plan
}

// failureFree reports whether a plan's cycles are long and yet expect no failure, because they end at the
// life's location.
func (u *Unit) failureFree(p Plan) bool {
	return !aging.Plain(u.life) && p.mostFailures() < 1e-6 && p.Cycles[0].Interval > 1e-3*aging.Median(u.life)
}

// orOneCycle returns the best plan of one cycle if that beats a threshold plan. It searches by age, because
// where H is all but flat a threshold cannot tell the ages apart.
func (u *Unit) orOneCycle(ctx context.Context, plan Plan) (Plan, error) {
	points, err := u.optima(ctx, true, 1, 1, true)
	if err != nil || !(points[0].Y < plan.CostRate*(1-1e-9)) {
		return plan, err
	}
	plan = u.Plan(Stop{Interval: aging.AgeAt(u.life, points[0].X)}, 1)
	plan.Stop = Stop{Failures: max(plan.mostFailures(), aging.FewestFailures)}
	return plan, nil
}

// Within returns the stops, around a plan's own and inside the search, between which its number of
// cycles costs at most a share more than the plan. The plan must have a Stop, and an end.
func (u *Unit) Within(p Plan, share float64) (soonest, latest Stop) {
	periodic := p.Stop.Interval > 0
	rates := make([]float64, len(p.Cycles))
	rateAt := func(x float64) float64 {
		u.costRates(stopAt(periodic, x), min(u.maxFailures, aging.MostFailures), rates)
		return rates[len(rates)-1]
	}
	grid := u.grid(periodic)
	x := math.Log(max(p.Stop.Interval, p.Stop.Failures))
	edge := func(end float64) Stop { return stopAt(periodic, numeric.Reach(rateAt, x, end, p.CostRate*(1+share))) }
	return edge(grid[0]), edge(grid[len(grid)-1])
}
