package shutdown

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// optionCosts are what one part costs at each of multiples, and last if it runs to failure.
type optionCosts [len(multiples) + 1]float64

const runToFailure = len(multiples)

// levels are the shares of stops, falling, for which a lower bound is kept: 1/k for each option, and some between.
var levels = [...]float64{
	1, .8, .73, .66, .6, .55, 1. / 2, .46, .42, .38, 1. / 3, .29, 1. / 4, 1. / 5,
	1. / 6, 1. / 7, 1. / 8, 1. / 9, 1. / 10, 1. / 11, 1. / 12, 1. / 14, 1. / 15, 1. / 16, 1. / 18,
	1. / 20, 1. / 24, 1. / 30, 1. / 36, 1. / 40, 1. / 48, 1. / 60, 1. / 80, 1. / 120, 0,
}

// levelOf is the highest level that a share reaches.
func levelOf(share float64) int {
	return slices.IndexFunc(levels[:], func(level float64) bool { return level <= share+1e-12 })
}

func multipleAt(option int) int {
	if option == runToFailure {
		return 0
	}
	return multiples[option]
}

// rarerOptions lists, for each option, those whose stops are all among its own. It is empty for every stop, which
// some part must take.
var rarerOptions = func() (lists [runToFailure + 1][]int) {
	for option := 1; option < runToFailure; option++ {
		for other := runToFailure; other > option; other-- {
			if multipleAt(other)%multiples[option] == 0 {
				lists[option] = append(lists[option], other)
			}
		}
	}
	return lists
}()

// undominated appends, cheapest first, the options that cost less than a limit and that no rarer one beats.
func (o *optionCosts) undominated(list []int, limit float64) []int {
	for option, cost := range o {
		if cost < limit && !slices.ContainsFunc(rarerOptions[option], func(other int) bool { return o[other] < cost }) {
			list = append(list, option)
			for at := len(list) - 1; at > 0 && cost < o[list[at-1]]; at-- {
				list[at] = list[at-1]
				list[at-1] = option
			}
		}
	}
	return list
}

// stopState is the stops that the slower jobs have taken so far.
type stopState struct {
	stops stopSet
	share float64
	level int
	next  [runToFailure + 1]*stopState

	visit, place int // where it stands among the partial plans of the present step
}

// partialPlan is a choice for the slowest parts.
type partialPlan struct {
	*stopState
	cost, bound    float64 // so far, and at least in the end
	option, before int     // its last choice, and the partial plan that it extends
}

// assigner chooses the multiples for one interval, by dynamic programming with a beam search.
// It takes the parts slowest first. The mean stop loss is then the sum, over the parts, of the step down to the
// next part's loss times the share of stops that are taken so far.
// So all that a partial plan hands on is its stopState.
type assigner struct {
	*Line
	costs    []optionCosts          // slowest first
	rest     [][len(levels)]float64 // a lower bound on the cost from each part on, by the level before it
	level    [runToFailure + 1]int  // of each option alone
	states   map[stopSet]*stopState
	partials []partialPlan
	kept     []stopSet // scratch for dropDominated
	visit    int
	work     int // the partial plans that were extended
}

func newAssigner(l *Line) *assigner {
	n := len(l.parts)
	a := &assigner{
		Line:   l,
		costs:  make([]optionCosts, n),
		rest:   make([][len(levels)]float64, n+1),
		states: map[stopSet]*stopState{{}: {level: levelOf(0)}},
	}
	for option := range a.level {
		a.level[option] = a.extend(a.states[stopSet{}], option).level
	}
	return a
}

func (a *assigner) extend(c *stopState, option int) *stopState {
	if c.next[option] == nil {
		stops := c.stops.with(multipleAt(option))
		if a.states[stops] == nil {
			a.states[stops] = &stopState{stops: stops, share: stops.share(), level: levelOf(stops.share())}
		}
		c.next[option] = a.states[stops]
	}
	return c.next[option]
}

func (a *assigner) step(i int, interval float64) float64 {
	loss := a.parts[a.slowestFirst[i]].loss
	if i+1 < len(a.parts) {
		loss -= a.parts[a.slowestFirst[i+1]].loss
	}
	return loss / interval
}

// relax fills in rest from a relaxation: as if a later part added no stops unless it came more often than the level.
// That is exact at level 1, which must be reached in the end, for something is due at every stop.
func (a *assigner) relax(interval float64) {
	n := len(a.parts)
	for m := 1; m < len(levels); m++ {
		a.rest[n][m] = math.Inf(1)
	}
	var costs [len(levels)]float64
	for m := range costs {
		costs[m] = math.Inf(1)
	}
	for i := n - 1; i >= 0; i-- {
		for option, cost := range &a.costs[i] {
			costs[a.level[option]] = cost
		}
		step := a.step(i, interval)
		rest := &a.rest[i]
		seldom := math.Inf(1)
		oftener := math.Inf(1)
		for m := len(levels) - 1; m >= 0; m-- {
			if costs[m] < seldom {
				seldom = costs[m]
			}
			rest[m] = seldom
		}
		for m, level := range &levels {
			after := a.rest[i+1][m] + step*level
			rest[m] += after
			if oftener < rest[m] {
				rest[m] = oftener
			}
			if costs[m]+after < oftener {
				oftener = costs[m] + after
			}
		}
	}
}

// assign returns the multiples that cost least by costs, or nil if it finds none under limit. It carries
// only the best partial plans, as many as beam. No multiples cost less than lowerBound, which is the cost of
// those returned unless the beam overflowed.
func (a *assigner) assign(interval, limit float64, beam int) (chosen []int, lowerBound float64) {
	a.relax(interval)
	a.partials = append(a.partials[:0], partialPlan{stopState: a.states[stopSet{}]})
	best := partialPlan{}
	depth := 0
	lowerBound = limit
	for i, first := 0, 0; i < len(a.parts) && first < len(a.partials); i++ {
		step := a.step(i, interval)
		end := len(a.partials)
		rest := &a.rest[i+1]
		cut := limit
		// trimToBeam drops all but the best of the new partial plans, and bars any as bad from then on.
		trimToBeam := func() {
			slices.SortFunc(a.partials[end:], func(p, q partialPlan) int { return cmp.Compare(p.bound, q.bound) })
			cut = min(cut, a.partials[end+beam].bound)
			a.partials = a.partials[:end+beam]
			lowerBound = min(lowerBound, cut)
			a.visit++
			for place := end; place < len(a.partials); place++ {
				a.partials[place].visit = a.visit
				a.partials[place].place = place
			}
		}
		a.visit++
		least := floats.Min(rest[:])
		spent := math.Inf(1)
		for _, p := range a.partials[first:end] {
			spent = min(spent, p.cost+step*p.share)
		}
		var room [runToFailure + 1]int
		undominated := a.costs[i].undominated(room[:0], cut-least-spent)
		for from := first; from < end; from++ {
			p := a.partials[from]
			freeOption := false // a cheaper option adds no stops, so only that which ends the plan is still of use
			for _, option := range undominated {
				if freeOption && option != 0 {
					continue
				}
				cost := a.costs[i][option]
				if p.cost+cost+step*p.share+least >= cut {
					break
				}
				c := a.extend(p.stopState, option)
				freeOption = freeOption || c == p.stopState
				cost += p.cost + step*c.share
				next := partialPlan{c, cost, cost + rest[c.level], option, from}
				switch {
				case c.level == 0 && next.bound < limit:
					best = next
					depth = i + 1
					limit = next.bound
					cut = min(cut, next.bound)
				case next.bound >= cut:
				case c.visit != a.visit:
					c.visit = a.visit
					c.place = len(a.partials)
					a.partials = append(a.partials, next)
				case cost < a.partials[c.place].cost:
					a.partials[c.place] = next
				}
			}
			if len(a.partials)-end > 4*beam {
				trimToBeam()
			}
		}
		a.dropDominated(end)
		if len(a.partials)-end > beam {
			trimToBeam()
		}
		a.work += end - first
		first = end
	}
	if depth == 0 {
		return nil, lowerBound
	}
	chosen = make([]int, len(a.parts))
	for i := depth; i < len(a.parts); i++ { // every stop is taken, so each part takes its cheapest option
		chosen[a.slowestFirst[i]] = multipleAt(floats.MinIdx(a.costs[i][:]))
	}
	for i, p := depth-1, best; i >= 0; i, p = i-1, a.partials[p.before] {
		chosen[a.slowestFirst[i]] = multipleAt(p.option)
	}
	return chosen, min(lowerBound, limit)
}

// dropDominated removes each partial plan, from a place on, that costs no less than another whose stops are all
// among its own. Whatever completes it would complete that other for no more.
func (a *assigner) dropDominated(from int) {
	plans := a.partials[from:]
	slices.SortFunc(plans, func(p, q partialPlan) int { return cmp.Compare(p.cost, q.cost) })
	a.kept = a.kept[:0]
	for _, p := range plans {
		if !slices.ContainsFunc(a.kept, p.stops.includes) {
			plans[len(a.kept)] = p
			a.kept = append(a.kept, p.stops)
		}
	}
	a.partials = a.partials[:from+len(a.kept)]
}
