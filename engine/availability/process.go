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
	shortest, longest := math.Inf(1), 0.0
	for _, c := range plan.Components {
		if cycle := min(c.Interval, 3/c.FailureRate); !math.IsInf(cycle, 1) {
			shortest, longest = min(shortest, cycle), max(longest, cycle)
		}
	}
	// Any length gives the right mean. This one shows every component, if that takes few enough events.
	length := cmp.Or(min(2*longest, max(2, 150/float64(len(s.units)))*shortest), 1)
	return simulate.Process{Noun: "stretch", Run: func(rng *rand.Rand, log *simulate.Log) float64 {
		var changes []change
		for n, stage := range s.stages {
			for _, i := range stage {
				p := player{unit: &s.units[i], rng: rng, log: log, length: length, stage: n, cycle: plan.Components[i].Interval, renews: true}
				if math.IsInf(p.cycle, 1) { // it fails at its mean rate up to the age far, for ever
					p.cycle, p.renews = p.far, false
				}
				changes = p.play(changes)
			}
		}
		s.stand(changes, log)
		return length
	}}
}

// change is a component of a stage going down (+1) or coming back (-1).
type change struct {
	time      float64
	stage, by int
}

type player struct {
	*unit
	rng           *rand.Rand
	log           *simulate.Log
	length, cycle float64
	stage         int
	renews        bool
}

func (p *player) play(changes []change) []change {
	pm, failures := 0.0, p.life.CumHazard(p.cycle)
	if p.renews {
		pm = p.pmTime
	}
	// A random moment falls in running, in a PM or in a repair in proportion to the time that each takes.
	age, wait := p.rng.Float64()*p.cycle, 0.0
	switch moment := p.rng.Float64() * (p.cycle + pm + failures*p.RepairTime); {
	case moment < p.cycle:
		return p.from(age, 0, pm, true, changes)
	case moment < p.cycle+pm:
		p.from(age, p.length, pm, true, nil) // the costs still start from a random moment of running
		age, wait = 0, p.rng.Float64()*pm
	default:
		p.from(age, p.length, pm, true, nil)
		age, wait = p.life.TimeToAccrue(0, p.rng.Float64()*failures), p.rng.Float64()*p.RepairTime
	}
	return p.from(age, wait, pm, false, append(changes, change{0, p.stage, 1}, change{min(wait, p.length), p.stage, -1}))
}

// from plays on from an age, with the calendar ahead of the running clock by lag.
func (p *player) from(age, lag, pm float64, pay bool, changes []change) []change {
	for running := 0.0; ; {
		step, lane, cost, down := p.life.TimeToAccrue(age, p.rng.ExpFloat64()), "failure", p.FailureCost, p.RepairTime
		if age+step < p.cycle {
			age += step
		} else {
			step, age, lane, cost, down = p.cycle-age, 0, "PM", p.PreventiveCost, pm
		}
		if !pay || lane == "PM" && !p.renews {
			lane, cost = "", 0
		}
		running += step
		if !(running < p.length) || !p.log.Pay(running, lane, cost) {
			return changes
		}
		if start := running + lag; start < p.length && down > 0 {
			changes = append(changes, change{start, p.stage, 1}, change{min(start+down, p.length), p.stage, -1})
		}
		lag += down
	}
}

// stand charges for the time in which some stage has all of its components down.
func (s *System) stand(changes []change, log *simulate.Log) {
	if s.study.DowntimeCost == 0 {
		return
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.time, b.time) })
	down, dead, since := make([]int, len(s.stages)), 0, 0.0
	for _, c := range changes {
		if dead > 0 {
			log.Accrue(since, c.time, s.study.DowntimeCost, 0)
		}
		if down[c.stage] == len(s.stages[c.stage]) {
			dead--
		}
		down[c.stage], since = down[c.stage]+c.by, c.time
		if down[c.stage] == len(s.stages[c.stage]) {
			dead++
		}
	}
}
