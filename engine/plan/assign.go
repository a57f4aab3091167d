package plan

import (
	"cmp"
	"context"
	"math"
	"slices"

	"overhaul/model/preempt"
)

// problem is a generalised assignment problem: give each job one window or none, within the hours of
// each window, for the greatest total gain over leaving every job out.
type problem struct {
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
	*problem
	window []int
	left   []float64 // hours, in each window
}

func (p *problem) emptyAssignment() assignment {
	return assignment{p, slices.Repeat([]int{out}, len(p.hours)), slices.Clone(p.room)}
}

func (p *problem) gainIn(job, window int) float64 {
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
	from := a.window[job]
	if from != out {
		a.left[from] += a.hours[job]
	}
	a.window[job] = to
	if to != out {
		a.left[to] -= a.hours[job]
	}
}

// bestWindow returns the window with room that gains a job most when an hour in each has a price, and that
// net gain. It is out if none gains anything.
func (p *problem) bestWindow(job int, prices, room []float64) (best int, net float64) {
	best = out
	hours := p.hours[job]
	for window, gain := range p.gain[job] {
		gain -= prices[window] * hours
		if gain > net && room[window]+slack >= hours {
			best = window
			net = gain
		}
	}
	return best, net
}

// solve returns the best assignment that it finds, and a bound on the total of any other. The two are
// equal when it has proved that none is better.
//
// Lagrangian relaxation gives the bound: each window's hours get a price, found by the subgradient method with
// Polyak's step. The prices also guide a greedy fill, which exchanges then improve.
// Branch and bound finishes the work where the problem is small enough.
func (p *problem) solve(ctx context.Context) (best assignment, bound float64) {
	prices := make([]float64, len(p.room))
	direction := make([]float64, len(p.room))
	best = p.fill(prices)
	bound = math.Inf(1)
	var bestPrices []float64
	rounds := max(10, min(300, effort/(1+len(p.hours)*len(p.room))))
	stepSize := 1.0
	stalled := 0
	for round, found := 1, best.total(); round <= rounds && preempt.Check(ctx) == nil; round++ {
		value, excess := p.relax(prices)
		stalled++
		if value < bound {
			bound = value
			bestPrices = slices.Clone(prices)
			stalled = 0
		} else if stalled%10 == 0 {
			stepSize /= 2
		}
		if round%(rounds/10) == 0 {
			tried := p.fill(bestPrices)
			if tried.total() > found {
				best = tried
				found = tried.total()
			}
		}
		length := 0.0
		for window, e := range excess { // momentum, since a window's price moves its neighbours' jobs to and fro
			direction[window] = e + 0.8*direction[window]
			if prices[window] == 0 {
				direction[window] = max(0, direction[window])
			}
			length += direction[window] * direction[window]
		}
		if value <= found || length == 0 {
			break
		}
		for window, e := range direction {
			prices[window] = max(0, prices[window]+stepSize*(value-found)/length*e)
		}
	}
	if preempt.Check(ctx) != nil {
		return best, bound
	}
	tried := p.fill(bestPrices)
	if tried.total() > best.total() {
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

// relax lets every job take its bestWindow, and returns the bound that gives, and the hours by which each
// window is then over.
func (p *problem) relax(prices []float64) (bound float64, excess []float64) {
	excess = make([]float64, len(p.room))
	for job, hours := range p.hours {
		window, net := p.bestWindow(job, prices, p.room)
		if window != out {
			bound += net
			excess[window] += hours
		}
	}
	for window, room := range p.room {
		bound += prices[window] * room
		excess[window] -= room
		if prices[window] == 0 {
			excess[window] = max(0, excess[window])
		}
	}
	return bound, excess
}

// byGainPerHour returns the jobs with those that gain most for an hour first.
func (p *problem) byGainPerHour(prices []float64) []int {
	jobs := make([]int, len(p.hours))
	worth := make([]float64, len(p.hours))
	for job := range jobs {
		_, net := p.bestWindow(job, prices, p.room)
		jobs[job] = job
		worth[job] = net / p.hours[job]
	}
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(worth[b], worth[a]) })
	return jobs
}

// fill places jobs one by one at the prices, and then lets them take any room that is left.
func (p *problem) fill(prices []float64) assignment {
	a := p.emptyAssignment()
	jobs := p.byGainPerHour(prices)
	for _, prices := range [][]float64{prices, make([]float64, len(prices))} {
		for _, job := range jobs {
			a.move(job, out)
			window, _ := p.bestWindow(job, prices, a.left)
			a.move(job, window)
		}
	}
	return a
}
