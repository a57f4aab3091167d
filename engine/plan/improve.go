package plan

import (
	"cmp"
	"slices"
)

// exchange is a local search. It moves a job to a better window wherever that gains more than it costs the
// one job that must make way, which takes the place left free, other room, or none.
func (a assignment) exchange() {
	free := make([]float64, len(a.room))
	members := make([][]int, len(a.room))
	fallback := make([]int, len(a.hours))
	jobs := a.byGainPerHour(free)
	for spent, improved := 0, true; improved && spent < effort/3; {
		improved = false
		clear(members)
		for job, window := range a.window {
			fallback[job] = out
			if window != out {
				members[window] = append(members[window], job)
				left := a.left[window]
				a.left[window] = 0
				fallback[job], _ = a.bestWindow(job, free, a.left)
				a.left[window] = left
			}
		}
		for _, job := range jobs {
			for to := 0; to < len(a.room) && spent < effort/3; to++ {
				spent++
				if a.gain[job][to] <= a.gainIn(job, a.window[job]) {
					continue
				}
				spent += len(members[to])
				if a.displace(job, to, members[to], fallback) {
					members[to] = append(members[to], job)
					improved = true
				}
			}
		}
	}
}

// displace moves a job to a window, and moves out the member that loses least if room is lacking. It does
// nothing, and returns false, if that would not gain.
func (a assignment) displace(job, to int, members, fallback []int) bool {
	from := a.window[job]
	lacking := a.hours[job] - a.left[to] - slack
	if lacking <= 0 {
		a.move(job, to)
		return true
	}
	least := (a.gain[job][to] - a.gainIn(job, from)) * (1 - 1e-9)
	loser := out
	loserTo := out
	for _, other := range members {
		if a.window[other] != to || a.hours[other] < lacking {
			continue
		}
		for _, window := range [...]int{out, from, fallback[other]} {
			loss := a.gain[other][to] - a.gainIn(other, window)
			if !(loss < least) || window == to {
				continue
			}
			if window == out || a.gain[other][window] > 0 && a.leftWithout(job, window)+slack >= a.hours[other] {
				least = loss
				loser = other
				loserTo = window
			}
		}
	}
	if loser != out {
		a.move(job, to)
		a.move(loser, loserTo)
	}
	return loser != out
}

// leftWithout is the hours that a window has left once a job is taken out of its present one.
func (a assignment) leftWithout(job, window int) float64 {
	if a.window[job] == window {
		return a.left[window] + a.hours[job]
	}
	return a.left[window]
}

// With more jobs than this, branching would never get back to its first choices.
const mostBranched = 200

// branch is depth-first branch and bound. It replaces the assignment by any better one, and reports whether
// it has tried them all.
func (a assignment) branch(prices []float64) bool {
	if len(a.hours) > mostBranched {
		return false
	}
	free := make([]float64, len(prices))
	jobs := a.byGainPerHour(free)
	choices := make([][]int, len(a.hours))
	// The jobs from i on can gain no more than unpriced[i], nor than priced[i] and the worth of the hours left.
	priced := make([]float64, len(jobs)+1)
	unpriced := make([]float64, len(jobs)+1)
	for i, job := range slices.Backward(jobs) {
		_, net := a.bestWindow(job, prices, a.room)
		_, gross := a.bestWindow(job, free, a.room)
		priced[i] = priced[i+1] + net
		unpriced[i] = unpriced[i+1] + gross
		choices[i] = a.choices(job, prices)
	}
	trial := a.emptyAssignment()
	found := a.total()
	spent := 0
	var descend func(i int, gain, worth float64)
	descend = func(i int, gain, worth float64) {
		if gain+min(unpriced[i], priced[i]+worth) <= found*(1+1e-13) || spent > effort/2 {
			return
		}
		if i == len(jobs) {
			found = gain
			copy(a.window, trial.window)
			copy(a.left, trial.left)
			return
		}
		job := jobs[i]
		for _, window := range choices[i] {
			spent++
			if window == out {
				descend(i+1, gain, worth)
			} else if trial.left[window]+slack >= a.hours[job] {
				trial.move(job, window)
				descend(i+1, gain+a.gain[job][window], max(0, worth-prices[window]*a.hours[job]))
				trial.move(job, out)
			}
		}
	}
	worth := 0.0
	for window, room := range a.room {
		worth += prices[window] * room
	}
	descend(0, 0, worth)
	return spent <= effort/2
}

// choices returns where a job can go, best first at the prices.
func (p *problem) choices(job int, prices []float64) []int {
	net := func(window int) float64 {
		if window == out {
			return 0
		}
		return p.gain[job][window] - prices[window]*p.hours[job]
	}
	windows := []int{out}
	for window, gain := range p.gain[job] {
		if gain > 0 {
			windows = append(windows, window)
		}
	}
	slices.SortStableFunc(windows, func(a, b int) int { return cmp.Compare(net(b), net(a)) })
	return windows
}
