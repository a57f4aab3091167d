package availability

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"overhaul/engine/simulate"
)

// Process plays a plan for a stretch of time that starts at a random moment of a long history. Each
// component wears, is mended and is renewed on its own. As in the formulas, its PMs and repairs are
// counted on its own running clock, and the line's standing on the calendar.
func (s *System) Process(plan Plan) simulate.Process {
	shortest := math.Inf(1)
	longest := 0.0
	for _, c := range plan.Components {
		cycle := min(c.Interval, 3/c.FailureRate)
		if !math.IsInf(cycle, 1) {
			shortest = min(shortest, cycle)
			longest = max(longest, cycle)
		}
	}
	// Any length gives the right mean. This one shows every component, if that takes few enough events.
	length := cmp.Or(min(2*longest, max(2, 150/float64(len(s.units)))*shortest), 1)
	return simulate.Process{Noun: "stretch", Run: func(rng *rand.Rand, log *simulate.Log) float64 {
		var changes []change
		for n, stage := range s.stages {
			for _, i := range stage {
				p := componentRun{unit: &s.units[i], rng: rng, log: log, length: length, stage: n, renews: true}
				p.cycle = plan.Components[i].Interval
				if math.IsInf(p.cycle, 1) { // it fails at its mean rate up to peakAge, for ever
					p.cycle = p.peakAge
					p.renews = false
				}
				changes = p.play(changes)
			}
		}
		s.chargeDowntime(changes, log)
		return length
	}}
}

// change is a component of a stage going down (+1) or coming back (-1).
type change struct {
	time      float64
	stage, by int
}

type componentRun struct {
	*unit
	rng           *rand.Rand
	log           *simulate.Log
	length, cycle float64
	stage         int
	renews        bool
}

func (p *componentRun) play(changes []change) []change {
	pm := 0.0
	failures := p.life.CumHazard(p.cycle)
	if p.renews {
		pm = p.pmTime
	}
	// A random moment falls in running, in a PM or in a repair in proportion to the time that each takes.
	age := p.rng.Float64() * p.cycle
	wait := 0.0
	moment := p.rng.Float64() * (p.cycle + pm + failures*p.RepairTime)
	switch {
	case moment < p.cycle:
		return p.from(age, 0, pm, true, changes)
	case moment < p.cycle+pm:
		p.from(age, p.length, pm, true, nil) // the costs still start from a random moment of running
		age = 0
		wait = p.rng.Float64() * pm
	default:
		p.from(age, p.length, pm, true, nil)
		age = p.life.TimeToAccrue(0, p.rng.Float64()*failures)
		wait = p.rng.Float64() * p.RepairTime
	}
	changes = append(changes, change{0, p.stage, 1}, change{min(wait, p.length), p.stage, -1})
	return p.from(age, wait, pm, false, changes)
}

// from plays on from an age, with the calendar ahead of the running clock by lag.
func (p *componentRun) from(age, lag, pm float64, pay bool, changes []change) []change {
	for running := 0.0; ; {
		step := p.life.TimeToAccrue(age, p.rng.ExpFloat64())
		event := simulate.Event{Lane: "failure", Cost: p.FailureCost, Failure: true}
		down := p.RepairTime
		if age+step < p.cycle {
			age += step
		} else {
			step = p.cycle - age
			age = 0
			event = simulate.Event{Lane: "PM", Cost: p.PreventiveCost}
			down = pm
		}
		if !pay || !event.Failure && !p.renews {
			event = simulate.Event{}
		}
		running += step
		event.Time = running
		if !(running < p.length) || !p.log.Add(event) {
			return changes
		}
		start := running + lag
		if start < p.length && down > 0 {
			changes = append(changes, change{start, p.stage, 1}, change{min(start+down, p.length), p.stage, -1})
		}
		lag += down
	}
}

// chargeDowntime charges for the time in which some stage has all of its components down.
func (s *System) chargeDowntime(changes []change, log *simulate.Log) {
	if s.study.DowntimeCost == 0 {
		return
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.time, b.time) })
	down := make([]int, len(s.stages))
	stagesDown := 0
	since := 0.0
	for _, c := range changes {
		if stagesDown > 0 {
			log.Accrue(since, c.time, s.study.DowntimeCost, 0)
		}
		if down[c.stage] == len(s.stages[c.stage]) {
			stagesDown--
		}
		down[c.stage] += c.by
		since = c.time
		if down[c.stage] == len(s.stages[c.stage]) {
			stagesDown++
		}
	}
}
