package shutdown

import (
	"math"
	"math/rand/v2"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/engine/simulate"
	"overhaul/model"
)

// Process plays a policy part by part. It reads the scenario itself, and none of the formulas.
func (l *Line) Process(policy Policy) (simulate.Process, error) {
	g, err := l.newSimulation(policy)
	if err != nil {
		return simulate.Process{}, err
	}
	// Of a long round, each run plays a stretch that starts at a random stop.
	g.stops = min(g.stops, multiples[runToFailure-1])
	g.length = float64(g.stops) * policy.Interval
	if math.IsInf(policy.Interval, 1) {
		g.stops = 0
		g.length = l.Reach()
	}
	return simulate.Process{Run: g.run, Noun: "round"}, nil
}

func (l *Line) newSimulation(policy Policy) (g *simulation, err error) {
	g = &simulation{Shutdown: l.study, policy: policy, round: policy.Round(), stops: policy.Round()}
	g.lives = make([]life.Distribution, len(l.parts))
	g.means = make([]float64, len(l.parts))
	for i, p := range g.Parts {
		g.means[i] = p.FixedLife
		if p.Life.Distribution != "" {
			g.lives[i], err = life.New(p.Life)
			if err != nil {
				return nil, err
			}
			g.means[i] = g.lives[i].Mean()
		}
	}
	return g, nil
}

type simulation struct {
	*model.Shutdown
	policy       Policy
	lives        []life.Distribution // nil where fixed
	means        []float64
	round, stops int // in a round, and in a run
	length       float64
}

func (g *simulation) lost(standing float64) float64 {
	return max(0, standing-g.Buffer) * g.DowntimeCost
}

func (g *simulation) run(rng *rand.Rand, log *simulate.Log) float64 {
	skipped := 0
	lengths := make([]float64, g.stops+1)
	if g.stops < g.round {
		skipped = rng.IntN(g.round)
	}
	for i, p := range g.Parts {
		k := g.policy.Multiple(i)
		if k == 0 {
			g.playFailures(rng, log, i, g.firstFailure(rng, i), g.length, true)
			continue
		}
		for stop := -(skipped % k); stop < g.stops; stop += k {
			start, end := float64(stop)*g.policy.Interval, float64(stop+k)*g.policy.Interval
			first := start + g.draw(rng, i)
			// The paper counts the failures of a part that does not last as if no stop renewed it.
			unrenewed := g.Policy.Failures == model.PaperFailures && g.lives[i] == nil && before(first, end)
			if unrenewed {
				g.playFailures(rng, log, i, start+g.firstFailure(rng, i), end, true)
			}
			fitted := max(start, g.playFailures(rng, log, i, first, end, !unrenewed))
			if stop+k <= g.stops {
				lengths[stop+k] = max(lengths[stop+k], p.PreventiveTime)
				log.Pay(end, "", p.Cost+g.residualValue(i, end-fitted))
			}
		}
	}
	for stop := 1; stop <= g.stops; stop++ {
		log.Pay(float64(stop)*g.policy.Interval, "planned stop", g.lost(lengths[stop]))
	}
	return g.length
}

func before(t, end float64) bool { return t < end-1e-11*math.Abs(end) }

// playFailures replaces a part at each failure from next until end, and returns the time of the last.
func (g *simulation) playFailures(rng *rand.Rand, log *simulate.Log, i int, next, end float64, pay bool) float64 {
	last := math.Inf(-1)
	p := &g.Parts[i]
	for ; before(next, end); last, next = next, next+g.draw(rng, i) {
		cost := p.Cost + g.lost(p.RepairTime)
		event := simulate.Event{Time: max(0, next), Lane: "breakdown", Cost: cost, Failure: true}
		if !pay || next < 0 || next >= g.length {
			event = simulate.Event{Time: event.Time} // it still counts towards the limit on events
		}
		if !log.Add(event) {
			break
		}
	}
	return last
}

func (g *simulation) draw(rng *rand.Rand, i int) float64 {
	if g.lives[i] == nil {
		return g.Parts[i].FixedLife
	}
	return life.Draw(g.lives[i], rng)
}

// firstFailure is the wait for a part that has run to failure for ever, which has the density R/mean.
func (g *simulation) firstFailure(rng *rand.Rand, i int) float64 {
	d := g.lives[i]
	if d == nil {
		return rng.Float64() * g.Parts[i].FixedLife
	}
	if math.IsInf(d.Mean(), 1) { // a unit that never fails has long since been fitted
		return math.Inf(1)
	}
	want := rng.Float64() * d.Mean()
	if d.MeanUpTo(2*g.length+d.Mean()) <= want {
		return math.Inf(1)
	}
	return numeric.Root(func(t float64) float64 { return d.MeanUpTo(t) - want }, 0, 2*g.length+d.Mean(), 1e-6*d.Mean())
}

func (g *simulation) residualValue(i int, age float64) float64 {
	p := &g.Parts[i]
	mean := g.means[i]
	if !g.Policy.Residual {
		return 0
	}
	if math.IsInf(mean, 1) {
		return p.Cost
	}
	return p.Cost * max(0, mean-age) / mean
}
