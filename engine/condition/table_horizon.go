package condition

import "context"

// firstSettlingTest is the first period at which the beliefs may count as settled. Each later test is at twice
// the period of the last.
const firstSettlingTest = 32

// untilHorizon returns a column for each period. Once the beliefs have settled, one column is repeated over the
// periods in which the policy stays the same.
func (f *beliefFlow) untilHorizon(ctx context.Context) (columns []tableColumn) {
	m := f.policy.pomdp
	means := [][]float64{m.start} // of the beliefs, after each period that was followed
	test := firstSettlingTest
	for f.period < m.horizon && (columns == nil || f.mayGoOn(ctx)) {
		columns = append(columns, tableColumn{arrivals: f.step(), weight: 1})
		if f.period > test { // a stretch was passed over already
			continue
		}
		mean := make([]float64, m.states)
		f.addMeanBelief(mean)
		means = append(means, mean)
		if f.period < test {
			continue
		}
		change := max(distance(mean, means[test/2]), distance(mean, means[test-1]))
		if change <= steadyChange*distance(mean, m.start) {
			f.passOver(ctx, f.lastLikePeriod(ctx))
			settled := &columns[len(columns)-1]
			settled.repeats = f.period - test
			settled.weight += float64(settled.repeats)
		}
		if f.period == test {
			test *= 2
		}
	}
	return columns
}

// lastLikePeriod returns the period up to which the policy acts as it next will, on every belief that it may then hold.
func (f *beliefFlow) lastLikePeriod(ctx context.Context) int {
	m := f.policy.pomdp
	var beliefs [][]float64
	for _, p := range f.particles {
		z := m.actions[p.lastAction].sensor
		for reading := range z {
			belief, chance := z.observe(p.belief, reading)
			if chance > 0 {
				beliefs = append(beliefs, belief)
			}
		}
	}
	actions := make([]int, len(beliefs))
	last := f.period
	for ; last < m.horizon && f.mayGoOn(ctx); last++ {
		stage := f.policy.stage(last + 1)
		f.work += len(beliefs) * len(stage.costs)
		for i, belief := range beliefs {
			best, _ := stage.bestVector(belief)
			if last > f.period && stage.actions[best] != actions[i] {
				return last
			}
			actions[i] = stage.actions[best]
		}
	}
	return last
}

// passOver goes on to a period, if that is far enough to save work. It follows only the likeliest history, so
// that the later ones are whole, and then lets the beliefs spread again for as long as they first took to settle.
func (f *beliefFlow) passOver(ctx context.Context, last int) {
	settling := f.period
	if last < 3*settling {
		return
	}
	f.particles = f.particles[:1]
	f.particles[0].chance = 1
	for f.period < last-settling && f.mayGoOn(ctx) {
		f.followLikeliestReading(&f.particles[0])
	}
	beliefs := f.beliefs
	f.beliefs = map[Cue][]float64{} // these periods are no fair sample
	for f.period < last && f.mayGoOn(ctx) {
		f.step()
	}
	f.beliefs = beliefs
}

// followLikeliestReading takes one particle through one more period.
func (f *beliefFlow) followLikeliestReading(p *particle) {
	f.period++
	z, before := f.sensorAndHistory(p)
	likeliest, most := 0, 0.0
	for reading := range z {
		chance := z.update(f.posterior, p.belief, reading)
		if chance > most {
			likeliest, most = reading, chance
		}
	}
	z.update(f.posterior, p.belief, likeliest)
	stage := f.policy.stage(f.period)
	f.work += len(stage.costs) + particleOverhead
	best, _ := stage.bestVector(f.posterior)
	action := stage.actions[best]
	p.particleKind = particleKind{f.nextCue(f.cueOf(p, likeliest), action), action}
	p.history = &historyNode{before, likeliest}
	f.policy.pomdp.actions[action].predict(p.belief, f.posterior)
}
