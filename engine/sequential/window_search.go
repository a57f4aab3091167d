package sequential

import (
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/model"
	"overhaul/model/preempt"
)

// windowSearch chooses the stops, N and the window together. It scans a coarse grid, refines the best point by
// L-BFGS, and then moves N for as long as that lowers the cost. So it is a local search.
type windowSearch struct {
	*Unit
	ctx         context.Context
	rule        string
	first, last int     // the range of N
	fixedStops  []Stop  // nil if the search chooses them
	fixedWindow float64 // 0 if the search chooses it
}

// windowPoint is one policy that the search has tried.
type windowPoint struct {
	stops  []Stop // of each cycle; the last repeats
	window float64
	cycles int
	rate   float64
}

func (p windowPoint) stop(i int) Stop { return p.stops[min(i, len(p.stops)-1)] }

// BestWithWindow returns the best plan under a rule if a failure may bring the next stop forward. It ignores the
// choices that the scenario fixes. The plan's Window is 0 if none pays.
func (u *Unit) BestWithWindow(ctx context.Context, rule string) (Plan, error) {
	without, err := u.Best(ctx, rule, 0)
	if err != nil || u.liao {
		return without, err
	}
	return u.newWindowSearch(ctx, rule).improve(without, Plan{})
}

func (u *Unit) newWindowSearch(ctx context.Context, rule string) *windowSearch {
	return &windowSearch{Unit: u, ctx: ctx, rule: rule, first: 1, last: u.study.Policy.MaxCycles}
}

// improve returns the best plan, given the best without a window. If an earlier plan has a window, the search
// starts from that in place of the grid.
func (s *windowSearch) improve(without, earlier Plan) (Plan, error) {
	best := s.startFrom(earlier)
	if math.IsInf(best.rate, 1) {
		best = s.localSearch(s.scan(without))
		if s.rule == model.Free && s.fixedStops == nil && best.cycles <= everyStartUpTo {
			best.stops = resized(best.stops, best.cycles)
			best = s.localSearch(best)
		}
	} else {
		best = s.localSearch(best)
	}
	err := preempt.Check(s.ctx)
	if err != nil {
		return Plan{}, err
	}
	plan := s.planWithWindow(best.cycles, best.stop, best.window)
	if len(best.stops) == 1 {
		plan.Stop = best.stops[0]
	}
	optional := s.fixedWindow == 0 || without.RunsToFailure()
	if optional && !(plan.CostRate < without.CostRate*(1-1e-7)) {
		return without, nil
	}
	return plan, nil
}

// startFrom prices an earlier plan's choices. The rate is +Inf if they give no start.
func (s *windowSearch) startFrom(earlier Plan) windowPoint {
	n := len(earlier.Cycles)
	if earlier.Window == 0 || s.fixedStops != nil || n < s.first || n > s.last {
		return windowPoint{rate: math.Inf(1)}
	}
	p := windowPoint{stops: []Stop{earlier.Stop}, window: earlier.Window, cycles: n}
	if earlier.Stop == (Stop{}) {
		p.stops = thresholdsOf(earlier.Cycles)
	}
	if s.fixedWindow > 0 {
		p.window = s.fixedWindow
	}
	p.rate = s.rates(p, n)[n-1]
	return p
}

// rates prices a point with each N up to a last. A searched stop must keep to the lowest threshold.
func (s *windowSearch) rates(p windowPoint, last int) []float64 {
	rates := slices.Repeat([]float64{math.Inf(1)}, last)
	if preempt.Check(s.ctx) != nil {
		return rates
	}
	allowed := last
	var c Cycle
	for i := range last {
		s.nextCycle(&c, i, p.stop(i))
		if !c.finite() || s.fixedStops == nil && c.Failures > s.maxFailures*(1+1e-9) {
			allowed = i
			break
		}
	}
	s.windowRates(s.withWindow(p.stop, p.window), rates[:allowed])
	return rates
}

// withBestN returns a point with the N up to a last that costs least.
func (s *windowSearch) withBestN(p windowPoint, last int) windowPoint {
	rates := s.rates(p, last)
	p.cycles = s.first
	for n := s.first; n <= last; n++ {
		if rates[n-1] < rates[p.cycles-1]*(1-1e-9) {
			p.cycles = n
		}
	}
	p.rate = rates[p.cycles-1]
	return p
}

// scan returns the best point of a grid of stops, windows and N.
func (s *windowSearch) scan(without Plan) windowPoint {
	last := min(s.last, max(s.first, 2*len(without.Cycles)+5))
	var best windowPoint
	for _, stops := range s.stopsToScan(without) {
		var c Cycle
		s.nextCycle(&c, 0, stops[0])
		windows := []float64{s.fixedWindow}
		if s.fixedWindow == 0 {
			longest := c.Interval * min(1, 3/c.Failures) // where failures are many, a short window holds one
			windows = []float64{0.08 * longest, 0.25 * longest, 0.5 * longest, 0.8 * longest}
		}
		for _, window := range windows {
			p := s.withBestN(windowPoint{stops: stops, window: window}, last)
			if best.stops == nil || p.rate < best.rate {
				best = p
			}
		}
	}
	return best
}

// stopsToScan covers the ages at which units usually fail, and the best stop without a window.
func (s *windowSearch) stopsToScan(without Plan) (grid [][]Stop) {
	if s.fixedStops != nil {
		return [][]Stop{s.fixedStops}
	}
	failures := []float64{0.03, 0.15, 0.5, 1.5, 5}
	if !without.RunsToFailure() {
		own := max(aging.FewestFailures, without.Cycles[0].Failures)
		failures = append(failures, own, 2*own)
		if s.rule == model.Periodic {
			grid = append(grid, []Stop{{Interval: without.Cycles[0].Interval}})
		}
	}
	for i := range failures {
		failures[i] = min(failures[i], s.searchLimit())
	}
	slices.Sort(failures)
	for _, f := range slices.Compact(failures) {
		stop := Stop{Failures: f}
		if s.rule == model.Periodic {
			stop = Stop{Interval: min(s.life.TimeToAccrue(0, f), aging.Oldest(s.life))}
		}
		grid = append(grid, []Stop{stop})
	}
	return grid
}

// localSearch refines a point, and then moves N either way for as long as that lowers the cost.
func (s *windowSearch) localSearch(p windowPoint) windowPoint {
	if math.IsInf(p.rate, 1) {
		return p
	}
	best := s.refine(p, math.Inf(1))
	if len(best.stops) == 1 { // one pass prices every N, so a far better one is found at once
		jumped := s.withBestN(best, min(s.last, 2*best.cycles))
		if jumped.cycles != best.cycles {
			best = s.refine(jumped, math.Inf(1))
		}
	}
	startN := best.cycles
	for _, step := range [...]int{1, -1} {
		for n := startN + step; n >= s.first && n <= s.last && best.cycles == n-step; n += step {
			next := best
			next.cycles = n
			if len(next.stops) > 1 {
				next.stops = resized(next.stops, n)
			}
			next = s.refine(next, best.rate)
			if next.rate < best.rate*(1-1e-9) {
				best = next
			}
		}
	}
	return best
}

// refine moves a point's stops and window to a local minimum, with N held. Each variable is the logarithm of a
// quantity over its upper limit, which for the window is the longest planned interval. It gives up once the cost
// falls too slowly to reach the incumbent's.
func (s *windowSearch) refine(p windowPoint, incumbent float64) windowPoint {
	periodic := p.stops[0].Interval > 0
	var x []float64
	var top float64
	if s.fixedStops == nil {
		top = s.latestStop(periodic, p.cycles)
		for _, stop := range p.stops {
			x = append(x, min(0, math.Log(max(stop.Interval, stop.Failures))-top))
		}
	}
	if s.fixedWindow == 0 {
		x = append(x, min(0, math.Log(p.window/s.longestInterval(p))))
	}
	at := func(x []float64) windowPoint {
		q := p
		if s.fixedStops == nil {
			q.stops = make([]Stop, len(p.stops))
			for i := range q.stops {
				q.stops[i] = stopAt(periodic, top+x[i])
			}
		}
		if s.fixedWindow == 0 {
			q.window = math.Exp(x[len(x)-1]) * s.longestInterval(q)
		}
		q.rate = s.rates(q, q.cycles)[q.cycles-1]
		return q
	}
	if len(x) > 0 {
		numeric.Descent{
			F:      withDifferences(func(x []float64) float64 { return at(x).rate }),
			GiveUp: func(rate, fall float64) bool { return fall < 1e-8*rate || rate-20*fall > incumbent },
		}.From(x)
	}
	return at(x)
}

// withDifferences adds to f its gradient by central differences, which are one-sided at the bound x = 0. It leaves
// the gradient out where f is no lower than before, since the line search then goes on without it.
func withDifferences(f func(x []float64) float64) func(x, gradient []float64) float64 {
	const step = 1e-3
	least := math.Inf(1)
	return func(x, gradient []float64) float64 {
		value := f(x)
		if !(value < least) {
			return value
		}
		least = value
		moved := slices.Clone(x)
		for i := range x {
			low, high := x[i]-step, min(0, x[i]+step)
			moved[i] = high
			above := f(moved)
			moved[i] = low
			gradient[i] = (above - f(moved)) / (high - low)
			moved[i] = x[i]
			if !(math.Abs(gradient[i]) < math.Inf(1)) {
				gradient[i] = 0
			}
		}
		return value
	}
}

// latestStop is the greatest ln F, or ln T, at which n cycles all keep to the search's limit on failures.
func (s *windowSearch) latestStop(periodic bool, n int) float64 {
	limit := s.searchLimit()
	if !periodic {
		return math.Log(limit)
	}
	high := math.Log(min(s.life.TimeToAccrue(0, limit), aging.Oldest(s.life)))
	if math.IsInf(s.maxFailures, 1) {
		return high
	}
	low := high - 40
	for range 45 { // bisection, which keeps low on the side that is allowed
		middle := (low + high) / 2
		if s.Plan(stopAt(true, middle), n).mostFailures() <= limit {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// longestInterval is that of a point's cycles if nothing fails.
func (s *windowSearch) longestInterval(p windowPoint) (longest float64) {
	var c Cycle
	for i := range p.cycles {
		s.nextCycle(&c, i, p.stop(i))
		longest = max(longest, c.Interval)
	}
	return longest
}
