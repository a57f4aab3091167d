package shutdown

import (
	"math"
	"math/rand/v2"

	"overhaul/engine/simulate"
)

// earlyProcess plays a policy with opportunistic renewal. Like Process it reads the scenario itself, and it
// shares no code with the history that the search prices.
func (l *Line) earlyProcess(policy Policy, share float64) (simulate.Process, error) {
	g, err := l.newSimulation(policy)
	if err != nil {
		return simulate.Process{}, err
	}
	longest := 0.0
	for i := range g.Parts {
		cycle := g.means[i]
		if policy.Multiple(i) > 0 {
			cycle = float64(policy.Multiple(i)) * policy.Interval
		}
		if !math.IsInf(cycle, 1) {
			longest = max(longest, cycle)
		}
	}
	if longest == 0 { // every part ends up with a unit that never fails
		return l.Process(policy)
	}
	run := func(rng *rand.Rand, log *simulate.Log) float64 {
		r := earlyRun{simulation: g, rng: rng, log: log, share: share}
		// The line has no regeneration point, so a run is a stretch that starts after a random warm-up.
		r.start = (6 + 8*(rng.Float64()+rng.Float64())) * longest
		length := (7 + 2*rng.Float64()) * longest
		r.play(r.start + length)
		return length
	}
	return simulate.Process{Run: run, Noun: "stretch"}, nil
}

// earlyRun is one run. Its calendar counts stops, and jobsDone says how many planned jobs each part has had.
type earlyRun struct {
	*simulation
	rng          *rand.Rand
	log          *simulate.Log
	share, start float64

	fitted, fails []float64
	jobsDone      []int
	stopsDone     int
	lastStop      float64
}

func (r *earlyRun) play(end float64) {
	r.fitted = make([]float64, len(r.Parts))
	r.jobsDone = make([]int, len(r.Parts))
	for i := range r.Parts {
		r.fails = append(r.fails, r.draw(r.rng, i))
	}
	for {
		now := r.lastStop + r.policy.Interval
		failed := -1
		for i, t := range r.fails {
			if t < now && (failed >= 0 || t < now*(1-1e-11)) {
				now = t
				failed = i
			}
		}
		if now >= end {
			return
		}
		lane, cost := r.stand(now, failed)
		event := simulate.Event{Time: now - r.start, Lane: lane, Cost: cost, Failure: failed >= 0}
		if now < r.start {
			event = simulate.Event{} // it still counts towards the limit on events
		}
		if !r.log.Add(event) {
			return
		}
	}
}

// stand does the work of one stop, which is a planned one if no part failed.
func (r *earlyRun) stand(now float64, failed int) (lane string, cost float64) {
	lane = "planned stop"
	length := 0.0
	needed := 1 - 1e-9
	calendar := float64(r.stopsDone + 1)
	if failed >= 0 {
		lane = "breakdown"
		length = r.Parts[failed].RepairTime
		needed = r.share - 1e-9
		calendar = float64(r.stopsDone) + (now-r.lastStop)/r.policy.Interval
	}
	for i := range r.Parts {
		age := now - r.fitted[i]
		k := r.policy.Multiple(i)
		due := failed >= 0 && age/r.means[i] >= needed
		if k > 0 {
			due = calendar/float64(k)-float64(r.jobsDone[i]) >= needed
		}
		if due {
			r.jobsDone[i]++
		}
		if due && i != failed {
			cost += r.residualValue(i, age)
			length = max(length, r.Parts[i].PreventiveTime)
		}
		if due || i == failed {
			cost += r.Parts[i].Cost
			r.fitted[i] = now
			r.fails[i] = now + r.draw(r.rng, i)
		}
	}
	if calendar-float64(r.stopsDone) >= needed {
		r.stopsDone++
		r.lastStop = now
	}
	return lane, cost + r.lost(length)
}
