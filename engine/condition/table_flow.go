package condition

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// Limits on following the distribution of beliefs. Work counts the numbers that are visited.
const (
	maxParticles      = 64
	minParticles      = 12
	particlePeriods   = 4000 // particles times periods: a long horizon gets fewer particles
	particleOverhead  = 50   // the work of keeping a particle, beside that of choosing its action
	maxTableWork      = 150_000_000
	negligibleChance  = 1e-15
	lookaheadParticle = 8 // up to this many, each action is chosen as the adviser chooses it
)

// historyNode is the last step of a history. Histories share the steps that they start with.
type historyNode struct {
	before *historyNode
	step   int
}

func (h *historyNode) steps() (steps []int) {
	for ; h != nil; h = h.before {
		steps = append(steps, h.step)
	}
	slices.Reverse(steps)
	return steps
}

// particle is the histories that share a belief before a period's reading.
type particle struct {
	particleKind
	belief  []float64
	chance  float64
	history *historyNode // a typical one, without its last action
}

// particleKind is what particles must share to be merged.
type particleKind struct {
	cue        Cue // all but its Reading
	lastAction int // -1 at the start
}

// arrival is the histories of one period that share a cue and an action.
type arrival struct {
	cue     Cue
	action  int
	chance  float64
	history *historyNode // a typical one
}

// arrivalSet sums arrivals by their cue and action. Each keeps the history that was added first.
type arrivalSet struct {
	list   []arrival
	places map[particleKind]int
}

func (s *arrivalSet) clear() {
	s.list = s.list[:0]
	clear(s.places)
}

func (s *arrivalSet) add(a arrival) {
	if s.places == nil {
		s.places = map[particleKind]int{}
	}
	key := particleKind{a.cue, a.action}
	place, known := s.places[key]
	if known {
		s.list[place].chance += a.chance
		return
	}
	s.places[key] = len(s.list)
	s.list = append(s.list, a)
}

// beliefFlow is forward propagation of the distribution of a policy's beliefs. It holds that distribution as a mixture
// of weighted particles. Each period, the Bayes filter splits every particle by the reading, and reduce keeps their
// number bounded. Nothing is sampled, so the result is exact until particles are merged.
type beliefFlow struct {
	policy  *Policy
	usual   int
	passive []bool // by action
	limit   int    // on the particles, beyond one of each kind

	period    int        // the last that was followed
	particles []particle // the likeliest first
	pooled    float64
	work      int
	beliefs   map[Cue][]float64 // the sum over all periods of the beliefs at a cue, each times its chance

	// Room that each period uses again.
	posterior                []float64
	heldBeliefs, nextBeliefs []float64 // of this period's particles, and of the next one's
	spare                    []particle
	arrivals                 arrivalSet
	places                   map[particleIdentity]int
	byKind                   map[particleKind][]int
}

func (p *Policy) beliefFlow() *beliefFlow {
	m := p.pomdp
	f := &beliefFlow{policy: p, usual: m.usualAction(), beliefs: map[Cue][]float64{}}
	f.limit = max(minParticles, min(maxParticles, particlePeriods/cmp.Or(m.horizon, 100)))
	f.posterior = make([]float64, m.states)
	f.places = map[particleIdentity]int{}
	f.byKind = map[particleKind][]int{}
	for a := range m.actions {
		f.passive = append(f.passive, m.isPassive(a))
	}
	start := particleKind{cue: Cue{AfterReading: -1, AfterAction: -1, Periods: 1}, lastAction: -1}
	f.particles = []particle{{particleKind: start, belief: m.start, chance: 1}}
	return f
}

// usualAction is the one that leaves the unit alone, taken to be the cheapest in the first state.
func (m *pomdp) usualAction() (usual int) {
	for a, action := range m.actions {
		if action.cost[0] < m.actions[usual].cost[0] {
			usual = a
		}
	}
	return usual
}

// isPassive reports whether an action is the usual one, or an inspection that wears the unit just as that does.
func (m *pomdp) isPassive(a int) bool {
	usual := m.usualAction()
	sameWear := slices.EqualFunc(m.actions[a].transition, m.actions[usual].transition, slices.Equal)
	return a == usual || sameWear && !m.actions[a].blind
}

func (f *beliefFlow) mayGoOn(ctx context.Context) bool {
	return f.work < maxTableWork && preempt.Check(ctx) == nil
}

// step follows one more period, and returns what the policy meets in it.
func (f *beliefFlow) step() []arrival {
	f.period++
	m := f.policy.pomdp
	f.arrivals.clear()
	next := f.spare[:0]
	f.nextBeliefs = f.nextBeliefs[:0]
	for i := range f.particles {
		from := &f.particles[i]
		z, before := f.sensorAndHistory(from)
		for reading := range z {
			chance := from.chance * z.update(f.posterior, from.belief, reading)
			if chance < negligibleChance {
				continue
			}
			cue := f.cueOf(from, reading)
			action := f.choose(f.posterior)
			history := &historyNode{before, reading}
			f.arrivals.add(arrival{cue, action, chance, history})
			f.addBelief(cue, chance, f.posterior)
			belief := m.actions[action].predict(f.newBelief(), f.posterior)
			next = append(next, particle{particleKind{f.nextCue(cue, action), action}, belief, chance, history})
		}
	}
	f.spare = f.particles
	f.particles = f.reduce(f.mergeEqual(next))
	f.heldBeliefs, f.nextBeliefs = f.nextBeliefs, f.heldBeliefs
	return slices.Clone(f.arrivals.list)
}

// newBelief returns room for the belief of one of the next period's particles.
func (f *beliefFlow) newBelief() []float64 {
	start := len(f.nextBeliefs)
	f.nextBeliefs = append(f.nextBeliefs, f.posterior...)
	return slices.Clip(f.nextBeliefs[start:])
}

// sensorAndHistory returns what a particle is read with, and its history with its last action.
func (f *beliefFlow) sensorAndHistory(p *particle) (sensor, *historyNode) {
	if p.lastAction < 0 {
		return f.policy.pomdp.sensor, p.history
	}
	return f.policy.pomdp.actions[p.lastAction].sensor, &historyNode{p.history, p.lastAction}
}

// cueOf is what a crew goes by when a particle gives a reading.
func (f *beliefFlow) cueOf(p *particle, reading int) Cue {
	blind := f.policy.study.BlindStart
	if p.lastAction >= 0 {
		blind = f.policy.pomdp.actions[p.lastAction].blind
	}
	cue := Cue{Reading: reading, AfterReading: p.cue.AfterReading, AfterAction: p.cue.AfterAction}
	if blind {
		cue.Reading = -1
		cue.Periods = p.cue.Periods
	}
	return cue
}

// choose is the policy's action on a belief in the present period.
func (f *beliefFlow) choose(belief []float64) int {
	stage := f.policy.stage(f.period)
	f.work += len(stage.costs) + 4*len(belief) + particleOverhead
	if len(f.particles) <= lookaheadParticle {
		return f.policy.Action(f.period, belief)
	}
	best, _ := stage.bestVector(belief)
	return stage.actions[best]
}

// nextCue is what is remembered of a cue and the action on it, a period later.
func (f *beliefFlow) nextCue(cue Cue, action int) Cue {
	switch {
	case !f.passive[action]:
		return Cue{AfterReading: -1, AfterAction: action, Periods: 1}
	case cue.Reading >= 0:
		return Cue{AfterReading: cue.Reading, AfterAction: -1, Periods: 1}
	case !f.policy.pomdp.actions[action].blind: // a reading follows, so the count is not needed
		return Cue{AfterReading: cue.AfterReading, AfterAction: cue.AfterAction}
	}
	return Cue{AfterReading: cue.AfterReading, AfterAction: cue.AfterAction, Periods: cue.Periods + 1}
}

func (f *beliefFlow) addBelief(cue Cue, chance float64, belief []float64) {
	sum := f.beliefs[cue]
	if sum == nil {
		sum = make([]float64, len(belief))
		f.beliefs[cue] = sum
	}
	floats.AddScaled(sum, chance, belief)
}

// addMeanBelief adds the chance of each state in the next period to sum.
func (f *beliefFlow) addMeanBelief(sum []float64) {
	for _, p := range f.particles {
		floats.AddScaled(sum, p.chance, p.belief)
	}
}

// particleIdentity is the same for particles that are equal up to rounding.
type particleIdentity struct {
	particleKind
	belief uint64
}

// mergeEqual makes one particle of those that are equal up to rounding, and puts the likeliest first.
func (f *beliefFlow) mergeEqual(particles []particle) (merged []particle) {
	places := f.places
	clear(places)
	merged = particles[:0]
	for _, p := range particles {
		key := particleIdentity{p.particleKind, beliefHash(p.belief)}
		place, known := places[key]
		if known {
			merged[place].chance += p.chance
		} else {
			places[key] = len(merged)
			merged = append(merged, p)
		}
	}
	slices.SortFunc(merged, likelierFirst)
	return merged
}

func likelierFirst(a, b particle) int { return cmp.Compare(b.chance, a.chance) }

// reduce is mixture reduction by moment matching. It keeps the likeliest particles, and one of each kind. It merges
// each other into the nearest of its kind, at their mean belief, so the chance of every state stays what it was.
func (f *beliefFlow) reduce(particles []particle) (kept []particle) {
	if len(particles) <= f.limit {
		return particles
	}
	byKind := f.byKind
	for kind, peers := range byKind {
		byKind[kind] = peers[:0]
	}
	pooled := 0.0
	kept = particles[:0]
	for i, p := range particles {
		peers := byKind[p.particleKind]
		if i < f.limit || len(peers) == 0 {
			byKind[p.particleKind] = append(peers, len(kept))
			kept = append(kept, p)
			continue
		}
		into := &kept[nearestParticle(kept, peers, p.belief)]
		into.chance += p.chance
		for s, chance := range p.belief {
			into.belief[s] += (chance - into.belief[s]) * p.chance / into.chance
		}
		pooled += p.chance
		f.work += len(peers) * len(p.belief)
	}
	f.pooled = max(f.pooled, pooled)
	slices.SortFunc(kept, likelierFirst)
	return kept
}

func nearestParticle(particles []particle, among []int, belief []float64) (nearest int) {
	least := math.Inf(1)
	for _, i := range among {
		d := distance(particles[i].belief, belief)
		if d < least {
			nearest, least = i, d
		}
	}
	return nearest
}

// distance is the L1 distance between two beliefs.
func distance(a, b []float64) (sum float64) {
	for s, chance := range a {
		sum += math.Abs(chance - b[s])
	}
	return sum
}
