package plan

import (
	"cmp"
	"context"
	"math"
	"slices"

	"overhaul/model/preempt"
)

// puzzle is a generalised assignment problem: give each job one window or none, within the hours of
// each window, for the greatest total gain over leaving every job out.
type puzzle struct {
	gain  [][]float64 // [job][window]; a job cannot go where this is not above 0
	hours []float64
	room  []float64
}

const (
	out   = -1   // the window of a job that has none
	slack = 1e-9 // hours of rounding that a window forgives
	// effort bounds each stage of the search, in looks at one job and one window.
	effort = 40_000_000
)

// assignment is a window for each job.
type assignment struct {
	*puzzle
	window []int
	left   []float64 // hours, in each window
}

func (p *puzzle) blank() assignment {
	return assignment{p, slices.Repeat([]int{out}, len(p.hours)), slices.Clone(p.room)}
}

func (p *puzzle) gainIn(job, window int) float64 {
	if window == out {
		return 0
	}
	return p.gain[job][window]
}

func (a assignment) total() (sum float64) {
	for job, window := range a.window {
		sum += a.gainIn(job, window)
	}
	return sum
}

func (a assignment) move(job, to int) {
	if from := a.window[job]; from != out {
		a.left[from] += a.hours[job]
	}
	a.window[job] = to
	if to != out {
		a.left[to] -= a.hours[job]
	}
}

// favourite returns the window with room that gains a job most when an hour in each has a price, and that
// net gain. It is out if none gains anything.
func (p *puzzle) favourite(job int, prices, room []float64) (best int, net float64) {
	best, hours := out, p.hours[job]
	for window, gain := range p.gain[job] {
		gain -= prices[window] * hours
		if gain > net && room[window]+slack >= hours {
			best, net = window, gain
		}
	}
	return best, net
}

// solve returns the best assignment that it finds, and a bound on the total of any other. The two are
// equal when it has proved that none is better.
//
// Prices on the windows' hours give the bound (Lagrangian relaxation) and guide a greedy fill, which
// exchanges then improve. Branch and bound finishes the work where the puzzle is small enough.
func (p *puzzle) solve(ctx context.Context) (best assignment, bound float64) {
	prices, heading := make([]float64, len(p.room)), make([]float64, len(p.room))
	best, bound = p.fill(prices), math.Inf(1)
	var bestPrices []float64
	rounds, pace, stalled := max(10, min(300, effort/(1+len(p.hours)*len(p.room)))), 1.0, 0
	for round, found := 1, best.total(); round <= rounds && preempt.Check(ctx) == nil; round++ {
		value, excess := p.relax(prices)
		stalled++
		if value < bound {
			bound, bestPrices, stalled = value, slices.Clone(prices), 0
		} else if stalled%10 == 0 {
			pace /= 2
		}
		if round%(rounds/10) == 0 {
			if tried := p.fill(bestPrices); tried.total() > found {
				best, found = tried, tried.total()
			}
		}
		length := 0.0
		for window, e := range excess { // momentum, since a window's price moves its neighbours' jobs to and fro
			heading[window] = e + 0.8*heading[window]
			if prices[window] == 0 {
				heading[window] = max(0, heading[window])
			}
			length += heading[window] * heading[window]
		}
		if value <= found || length == 0 {
			break
		}
		for window, e := range heading {
			prices[window] = max(0, prices[window]+pace*(value-found)/length*e)
		}
	}
	if preempt.Check(ctx) != nil {
		return best, bound
	}
	if tried := p.fill(bestPrices); tried.total() > best.total() {
		best = tried
	}
	if best.total() < bound {
		best.exchange()
	}
	if best.total() >= bound || best.branch(bestPrices) {
		bound = best.total()
	}
	return best, bound
}

// relax lets every job take its favourite, and returns the bound that gives, and the hours by which each
// window is then over.
func (p *puzzle) relax(prices []float64) (bound float64, excess []float64) {
	excess = make([]float64, len(p.room))
	for job, hours := range p.hours {
		if window, net := p.favourite(job, prices, p.room); window != out {
			bound, excess[window] = bound+net, excess[window]+hours
		}
	}
	for window, room := range p.room {
		bound, excess[window] = bound+prices[window]*room, excess[window]-room
		if prices[window] == 0 {
			excess[window] = max(0, excess[window])
		}
	}
	return bound, excess
}

// byWorth returns the jobs with those that gain most for an hour first.
func (p *puzzle) byWorth(prices []float64) []int {
	jobs, worth := make([]int, len(p.hours)), make([]float64, len(p.hours))
	for job := range jobs {
		_, net := p.favourite(job, prices, p.room)
		jobs[job], worth[job] = job, net/p.hours[job]
	}
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(worth[b], worth[a]) })
	return jobs
}

// fill places jobs one by one at the prices, and then lets them take any room that is left.
func (p *puzzle) fill(prices []float64) assignment {
	a, jobs := p.blank(), p.byWorth(prices)
	for _, prices := range [][]float64{prices, make([]float64, len(prices))} {
		for _, job := range jobs {
			a.move(job, out)
			window, _ := p.favourite(job, prices, a.left)
			a.move(job, window)
		}
	}
	return a
}
