package shutdown

import (
	"cmp"
	"context"
	"math"
	"slices"

	"overhaul/engine/parallel"
	"overhaul/model/preempt"
)

// grouping searches the interval and the multiples together, by branch and bound. Over a span of
// intervals each part is given its least cost at each multiple, and the best multiples for those costs
// give a lower bound for the span. The span with the lowest is halved next (best-first search).
type grouping struct {
	*assigner
	curves []curve   // of the random lives, slowest first
	most   int       // the options up to policy.max_multiple
	second *grouping // bounds the other half of a span

	tolerance float64 // a lower bound this near to the best plan, as a share of its cost, ends the search
	effort    int     // the partial plans after which it ends anyway: counted, not timed, to be the same on any machine
}

// curve is a part's own cost against the logarithm of the time between its renewals.
type curve struct {
	start, perStep float64
	costs          []float64
}

type span struct{ low, high, lowerBound float64 }

const (
	optimalityTolerance = 1e-7
	drawTolerance       = 0.005
	longLineTolerance   = 0.005
	longLine            = 500  // parts
	curveError          = 2e-3 // the most that reading between the points of a curve adds
	mostSpans           = 400
	shortLine           = 12 // parts
	wideBeam            = 768
)

func newGrouping(l *Line) *grouping {
	most, _ := slices.BinarySearch(multiples[:], l.study.Policy.MaxMultiple+1)
	tolerance := optimalityTolerance
	if len(l.parts) > longLine {
		tolerance = longLineTolerance
	}
	return &grouping{
		assigner:  newAssigner(l),
		most:      most,
		tolerance: tolerance,
		effort:    400_000 + 1500*len(l.parts),
	}
}

// search improves on a plan, and returns the share of its cost that could still be saved at most.
func (g *grouping) search(ctx context.Context, best Plan, shortest float64) (Plan, float64, error) {
	cheapest := math.Inf(1)
	for _, p := range g.parts {
		cheapest = min(cheapest, p.Cost+p.loss)
	}
	// Something is renewed at every stop, so below low that alone costs too much.
	low := max(cheapest/best.Total(), shortest/1000)
	if !(low < g.Reach()) {
		return best, 0, nil
	}
	err := g.tabulate(ctx, low)
	if err != nil {
		return Plan{}, 0, err
	}
	open := []span{{low: low, high: g.Reach()}}
	start := best
	for left := mostSpans; left > 0 && g.work < g.effort && len(open) > 0; left-- {
		s := open[0]
		middle := math.Sqrt(open[0].low * open[0].high)
		halves := [...]span{{s.low, middle, s.lowerBound}, {middle, s.high, s.lowerBound}}
		found, err := g.boundHalves(ctx, &halves, best)
		if err != nil {
			return Plan{}, 0, err
		}
		best = found[0]
		open = append(open, halves[:]...)
		if cheaper(found[1], best) {
			best = found[1]
		}
		open = slices.DeleteFunc(open[1:], func(s span) bool { return s.lowerBound >= best.Total()*(1-g.tolerance) })
		slices.SortStableFunc(open, func(a, b span) int { return cmp.Compare(a.lowerBound, b.lowerBound) })
	}
	best, err = g.refine(ctx, best, low)
	if err != nil {
		return Plan{}, 0, err
	}
	if !cheaper(best, start) {
		best = start
	}
	if len(open) > 0 {
		return best, max(0, 1-open[0].lowerBound/best.Total()), nil
	}
	if g.tolerance > optimalityTolerance {
		return g.preferFewerStops(best), g.tolerance, nil
	}
	return g.preferFewerStops(best), 0, nil
}

// boundHalves bounds two spans, on two cores if the line is long enough to gain by that.
func (g *grouping) boundHalves(ctx context.Context, halves *[2]span, best Plan) (found [2]Plan, err error) {
	if len(g.parts) <= shortLine {
		for i := range halves {
			found[i] = g.boundSpan(&halves[i], best)
		}
		return found, preempt.Check(ctx)
	}
	if g.second == nil {
		g.second = newGrouping(g.Line)
		g.second.curves = g.curves
	}
	workers := [...]*grouping{g, g.second}
	err = parallel.Each(ctx, 2, nil, func(i int) error {
		found[i] = workers[i].boundSpan(&halves[i], best)
		return nil
	})
	g.work += g.second.work
	g.second.work = 0
	return found, err
}

// searchNear is search from the optimum of another line. If each part is similar, a local search is enough.
// Otherwise the local optimum starts a short branch and bound, with a loose tolerance. The gap is that search's, or 0.
func (g *grouping) searchNear(ctx context.Context, best Plan, near *Result, shortest float64) (Plan, float64, error) {
	start := g.Price(near.Optimum.Policy)
	local, err := g.refine(ctx, start, start.Interval/2)
	if cheaper(local, best) {
		best = local
	}
	if err != nil || slices.EqualFunc(g.parts, near.Line.parts, similar) {
		return best, 0, err
	}
	g.tolerance = drawTolerance
	g.effort /= 10
	return g.search(ctx, best, shortest)
}

// similar reports whether a part's costs are within a factor of 1.5 of another's, and its life too. A fixed life must
// be the same, since it places the jumps in the cost.
func similar(a, b part) bool {
	near := func(x, y float64) bool { return x <= 1.5*y && y <= 1.5*x }
	sameJumps := a.life == b.life || a.wear != nil && b.wear != nil && near(a.life, b.life)
	return sameJumps && near(a.Cost, b.Cost) && near(a.loss, b.loss) && near(a.breakdown, b.breakdown)
}

// preferFewerStops breaks a tie for fewer stops. Where a planned job costs what a breakdown does, a plan often has
// its equal at the interval of one of its parts.
func (g *grouping) preferFewerStops(plan Plan) Plan {
	for _, k := range slices.Backward(slices.Compact(slices.Sorted(slices.Values(plan.multiples)))) {
		if k < 2 {
			break
		}
		toBeat := Plan{Policy{Interval: float64(k) * plan.Interval}, Split{Parts: plan.Total() * (1 + 2*tieTolerance)}}
		longer, _ := g.at(toBeat)
		if longer.multiples != nil {
			return longer
		}
	}
	return plan
}

// boundSpan raises the lower bound of a span, and returns the cheaper of a plan and the best that it came upon.
func (g *grouping) boundSpan(s *span, best Plan) Plan {
	beam := wideBeam
	if s.high > 1.03*s.low { // its bound is too low to prune by, and it will be halved anyway
		beam = 1
	}
	g.bound(*s)
	chosen, lowerBound := g.assign(s.high, best.Total(), beam)
	s.lowerBound = max(s.lowerBound, lowerBound)
	if chosen == nil {
		return best
	}
	// The cost may jump inside the span, so either end may be the better.
	intervals := []float64{s.low, s.high}
	if !slices.ContainsFunc(g.parts, func(p part) bool { return p.wear == nil }) {
		intervals = []float64{math.Sqrt(s.low * s.high)}
	}
	for _, interval := range intervals {
		policy := Policy{interval, chosen}
		withinReach := interval*float64(slices.Max(chosen)) <= g.Reach()*(1+1e-12)
		if withinReach && g.estimate(policy) < best.Total()*(1+curveError) {
			plan := g.Price(policy)
			if cheaper(plan, best) {
				best = plan
			}
		}
	}
	return best
}

// estimate is the cost of a policy, with that of the random lives read off their curves.
func (g *grouping) estimate(policy Policy) float64 {
	return g.price(policy, func(slow int) (own Split) {
		i := g.slowestFirst[slow]
		k := policy.Multiple(i)
		if k > 0 && g.parts[i].wear != nil {
			_, own.Parts = g.curves[slow].at(math.Log(float64(k) * policy.Interval))
			return own
		}
		return g.Share(policy, i)
	}).Total()
}

// refine is alternating minimisation: the best interval for the multiples, then the best multiples for the interval.
func (g *grouping) refine(ctx context.Context, plan Plan, low float64) (_ Plan, err error) {
	for range 4 {
		if plan.multiples == nil {
			break
		}
		from, to := max(low, plan.Interval/1.1), min(plan.Interval*1.1, g.Reach()/float64(slices.Max(plan.multiples)))
		// The incumbent costs slightly more, so that the very end of a life displaces a point just before it.
		incumbent := plan
		incumbent.Parts += 10 * tieTolerance * plan.Total()
		if from < to {
			incumbent, err = g.bestInterval(ctx, plan.multiples, from, to, incumbent)
			if err != nil {
				return Plan{}, err
			}
			plan = g.Price(incumbent.Policy)
		}
		next, _ := g.at(plan)
		if !cheaper(next, plan) {
			break
		}
		plan = next
	}
	return plan, preempt.Check(ctx)
}

// at improves the multiples of a plan, and returns the share that could still be saved at its interval.
func (g *grouping) at(plan Plan) (Plan, float64) {
	g.priceOptions(plan.Interval, func(i, option int) float64 {
		return g.renewedEvery(&g.parts[g.slowestFirst[i]], float64(multiples[option])*plan.Interval).Total()
	})
	chosen, lowerBound := g.assign(plan.Interval, plan.Total()*(1-tieTolerance), wideBeam)
	if chosen != nil {
		plan = g.Price(Policy{plan.Interval, chosen})
	}
	gap := 1 - lowerBound/plan.Total()
	if gap > optimalityTolerance {
		return plan, gap
	}
	return plan, 0
}

// priceOptions prices each option that is open at an interval.
func (g *grouping) priceOptions(interval float64, cost func(i, option int) float64) {
	open := 1
	for open < g.most && float64(multiples[open])*interval <= g.Reach()*(1+1e-12) {
		open++
	}
	for i := range g.costs {
		for option := range runToFailure {
			g.costs[i][option] = math.Inf(1)
			if option < open {
				g.costs[i][option] = cost(i, option)
			}
		}
		p := &g.parts[g.slowestFirst[i]]
		g.costs[i][runToFailure] = p.breakdown / p.life
	}
}

// bound gives each option its least cost over a span.
func (g *grouping) bound(s span) {
	var from, to optionCosts
	for option, k := range multiples {
		from[option] = math.Log(float64(k) * s.low)
		to[option] = math.Log(float64(k) * s.high)
	}
	g.priceOptions(s.low, func(i, option int) float64 {
		p := &g.parts[g.slowestFirst[i]]
		k := float64(multiples[option])
		if p.wear != nil {
			return g.curves[i].least(from[option], to[option])
		}
		// The cost falls up to each multiple of the life, and is no lower at one than at the one before.
		end := min(k*s.high, g.Reach())
		cost := g.renewedEvery(p, end).Total()
		jump := (failuresBefore(k*s.low, p.life) + 1) * p.life
		if jump < end {
			cost = min(cost, g.renewedEvery(p, jump).Total())
		}
		return cost
	})
}

func (g *grouping) tabulate(ctx context.Context, low float64) error {
	if g.allFixed() {
		return nil
	}
	g.curves = make([]curve, len(g.parts))
	return parallel.Each(ctx, len(g.parts), nil, func(i int) error {
		p := &g.parts[g.slowestFirst[i]]
		if p.wear != nil {
			costs := logGrid(low, g.Reach(), p.wear.gridStep())
			for j, t := range costs {
				costs[j] = g.renewedEvery(p, t).Total()
			}
			g.curves[i] = curve{math.Log(low), float64(len(costs)-1) / math.Log(g.Reach()/low), costs}
		}
		return nil
	})
}

func (c *curve) least(from, to float64) float64 {
	first, low := c.at(from)
	last, high := c.at(to)
	if high < low {
		low = high
	}
	for _, cost := range c.costs[first+1 : last+1] {
		if cost < low {
			low = cost
		}
	}
	return low
}

func (c *curve) at(x float64) (cell int, cost float64) {
	x = (x - c.start) * c.perStep
	cell = int(x)
	if cell > len(c.costs)-2 {
		return len(c.costs) - 2, c.costs[len(c.costs)-1]
	}
	return cell, c.costs[cell] + (c.costs[cell+1]-c.costs[cell])*(x-float64(cell))
}
