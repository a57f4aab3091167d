package shutdown

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// options are what one part costs at each of multiples, and last if it runs to failure.
type options [len(multiples) + 1]float64

const never = len(multiples)

// levels are the shares of stops, falling, for which a floor is kept: 1/k for each option, and some between.
var levels = [...]float64{1, .8, .73, .66, .6, .55, 1. / 2, .46, .42, .38, 1. / 3, .29, 1. / 4, 1. / 5, 1. / 6, 1. / 7, 1. / 8, 1. / 9, 1. / 10,
	1. / 11, 1. / 12, 1. / 14, 1. / 15, 1. / 16, 1. / 18, 1. / 20, 1. / 24, 1. / 30, 1. / 36, 1. / 40, 1. / 48, 1. / 60, 1. / 80, 1. / 120, 0}

// levelOf is the highest level that a share reaches.
func levelOf(share float64) int {
	return slices.IndexFunc(levels[:], func(level float64) bool { return level <= share+1e-12 })
}

func multipleAt(option int) int {
	if option == never {
		return 0
	}
	return multiples[option]
}

// rarer lists, for each option, those whose stops are all among its own. It is empty for every stop, which
// some part must take.
var rarer = func() (lists [never + 1][]int) {
	for option := 1; option < never; option++ {
		for other := never; other > option; other-- {
			if multipleAt(other)%multiples[option] == 0 {
				lists[option] = append(lists[option], other)
			}
		}
	}
	return lists
}()

// useful appends, cheapest first, the options that cost less than a limit and that no rarer one beats.
func (o *options) useful(list []int, limit float64) []int {
	for option, cost := range o {
		if cost < limit && !slices.ContainsFunc(rarer[option], func(other int) bool { return o[other] < cost }) {
			list = append(list, option)
			for at := len(list) - 1; at > 0 && cost < o[list[at-1]]; at-- {
				list[at], list[at-1] = list[at-1], option
			}
		}
	}
	return list
}

// cover is the stops that the slower jobs have taken so far.
type cover struct {
	stops stopSet
	share float64
	level int
	next  [never + 1]*cover

	visit, place int // where it stands among the partial plans of the present step
}

// partial is a choice for the slowest parts.
type partial struct {
	*cover
	cost, bound    float64 // so far, and at least in the end
	option, before int     // its last choice, and the partial plan that it extends
}

// assigner chooses the multiples for one interval. It takes the parts slowest first. The mean stop loss
// is then the sum, over the parts, of the step down to the next part's loss times the share of stops
// that are taken so far. So all that a partial plan hands on is its cover.
type assigner struct {
	*Line
	costs  []options              // slowest first
	rest   [][len(levels)]float64 // a floor under the cost from each part on, by the level before it
	level  [never + 1]int         // of each option alone
	covers map[stopSet]*cover
	trail  []partial
	visit  int
	work   int // the partial plans that were extended
}

func newAssigner(l *Line) *assigner {
	n := len(l.parts)
	a := &assigner{Line: l, costs: make([]options, n), rest: make([][len(levels)]float64, n+1), covers: map[stopSet]*cover{{}: {level: levelOf(0)}}}
	for option := range a.level {
		a.level[option] = a.extend(a.covers[stopSet{}], option).level
	}
	return a
}

func (a *assigner) extend(c *cover, option int) *cover {
	if c.next[option] == nil {
		stops := c.stops.with(multipleAt(option))
		if a.covers[stops] == nil {
			a.covers[stops] = &cover{stops: stops, share: stops.share(), level: levelOf(stops.share())}
		}
		c.next[option] = a.covers[stops]
	}
	return c.next[option]
}

func (a *assigner) step(i int, interval float64) float64 {
	loss := a.parts[a.bySlow[i]].loss
	if i+1 < len(a.parts) {
		loss -= a.parts[a.bySlow[i+1]].loss
	}
	return loss / interval
}

// relax fills in rest, as if a later part added no stops unless it came more often than the level. That is
// exact at level 1, which must be reached in the end, for something is due at every stop.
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
		step, rest, seldom, oftener := a.step(i, interval), &a.rest[i], math.Inf(1), math.Inf(1)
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
// only the best partial plans, as many as beam. No multiples cost less than floor, which is the cost of
// those returned unless the beam overflowed.
func (a *assigner) assign(interval, limit float64, beam int) (chosen []int, floor float64) {
	a.relax(interval)
	a.trail = append(a.trail[:0], partial{cover: a.covers[stopSet{}]})
	best, depth, floor := partial{}, 0, limit
	for i, first := 0, 0; i < len(a.parts) && first < len(a.trail); i++ {
		step, end, rest, cut := a.step(i, interval), len(a.trail), &a.rest[i+1], limit
		// narrow drops all but the best of the new partial plans, and bars any as bad from then on.
		narrow := func() {
			slices.SortFunc(a.trail[end:], func(p, q partial) int { return cmp.Compare(p.bound, q.bound) })
			cut, a.trail = min(cut, a.trail[end+beam].bound), a.trail[:end+beam]
			floor = min(floor, cut)
			a.visit++
			for place := end; place < len(a.trail); place++ {
				a.trail[place].visit, a.trail[place].place = a.visit, place
			}
		}
		a.visit++
		least, spent := floats.Min(rest[:]), math.Inf(1)
		for _, p := range a.trail[first:end] {
			spent = min(spent, p.cost+step*p.share)
		}
		var room [never + 1]int
		useful := a.costs[i].useful(room[:0], cut-least-spent)
		for from := first; from < end; from++ {
			p := a.trail[from]
			for _, option := range useful {
				cost := a.costs[i][option]
				if p.cost+cost+step*p.share+least >= cut {
					break
				}
				c := a.extend(p.cover, option)
				cost += p.cost + step*c.share
				switch next := (partial{c, cost, cost + rest[c.level], option, from}); {
				case c.level == 0 && next.bound < limit:
					best, depth, limit, cut = next, i+1, next.bound, min(cut, next.bound)
				case next.bound >= cut:
				case c.visit != a.visit:
					c.visit, c.place, a.trail = a.visit, len(a.trail), append(a.trail, next)
				case cost < a.trail[c.place].cost:
					a.trail[c.place] = next
				}
			}
			if len(a.trail)-end > 2*beam || from == end-1 && len(a.trail)-end > beam {
				narrow()
			}
		}
		first, a.work = end, a.work+end-first
	}
	if depth == 0 {
		return nil, floor
	}
	chosen = make([]int, len(a.parts))
	for i := depth; i < len(a.parts); i++ { // every stop is taken, so each part pleases itself
		chosen[a.bySlow[i]] = multipleAt(floats.MinIdx(a.costs[i][:]))
	}
	for i, p := depth-1, best; i >= 0; i, p = i-1, a.trail[p.before] {
		chosen[a.bySlow[i]] = multipleAt(p.option)
	}
	return chosen, min(floor, limit)
}
