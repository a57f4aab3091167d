package degradation

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"overhaul/model/preempt"
)

const (
	simulatedLives  = 4000
	policyLevels    = 100  // that are tried, from the baseline to failure
	maxLifeReadings = 1000 // in a usual life; a shorter interval is taken as this, which errs on the safe side
	maxDrawSigmas   = 4    // a simulated life and width stay within this many standard deviations
)

// Costs is the cost of one renewal.
type Costs struct{ Planned, Failure float64 }

// Policy is the best control-limit policy: renew at the first reading at or past Level.
type Policy struct {
	Level         float64
	CostRate      float64 // in the long run, for a unit of time
	FailureChance float64 // that a unit fails before a reading calls for its renewal
	Interval      float64 // between readings

	// Age is the best age at which to renew with no readings, or +Inf if it is best to wait for failure.
	Age, AgeCostRate float64

	// Assumed says that there were no earlier units. Others are then taken to wear like this one, with lives that
	// spread as a Weibull of shape 3 does.
	Assumed bool

	Levels, CostRates []float64 // all that were tried
}

// ErrNoWear says that neither a unit nor those before it have worn enough to tell how they fail.
var ErrNoWear = errors.New("the readings show no wear towards that level yet, and there are no earlier units that do")

// ControlLimit finds the level at which to renew units that fail at failsAt and are read at an interval. The cost
// rate is the mean cost of a cycle over its mean length (the renewal-reward theorem), on seeded simulated lives.
func (f *Forecast) ControlLimit(ctx context.Context, failsAt, interval float64, costs Costs) (*Policy, error) {
	switch {
	case !(costs.Planned > 0 && costs.Failure >= costs.Planned && inRange(costs.Failure)):
		return nil, fmt.Errorf("the costs are %g planned and %g on failure; both must be above 0 and up to 1e15, "+
			"and a failure must cost at least as much", costs.Planned, costs.Failure)
	case !(interval > 0 && inRange(interval)):
		return nil, fmt.Errorf("the time between readings is %g; it must be above 0, and up to 1e15", interval)
	case !inRange(failsAt):
		return nil, fmt.Errorf("the level of failure is %g; it takes a number from -1e15 to 1e15", failsAt)
	}
	prior := f.prior
	if !prior.informs() {
		prior = &Prior{sign: f.sign}
		prior.add(f.data, f.age+f.data.span())
		prior.summarise()
	}
	pop, found := prior.population(f.sign * failsAt)
	if !found || pop.baseline >= pop.level {
		return nil, ErrNoWear
	}
	p := &Policy{Interval: max(interval, math.Exp(pop.logLife.Mu)/maxLifeReadings), Assumed: prior != f.prior}
	for i := range policyLevels {
		p.Levels = append(p.Levels, pop.baseline+(pop.level-pop.baseline)*float64(i+1)/policyLevels)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	paths := make([]path, simulatedLives)
	for i := range paths {
		paths[i] = pop.draw(rng, prior.runs[rng.IntN(len(prior.runs))])
	}
	err := p.optimise(ctx, rng, paths, costs)
	if err != nil {
		return nil, err
	}
	if !(p.CostRate < math.MaxFloat64 && p.AgeCostRate < math.MaxFloat64) {
		return nil, ErrNoWear
	}
	p.Level *= f.sign
	for i := range p.Levels {
		p.Levels[i] *= f.sign
	}
	return p, nil
}

// path is the wear of one simulated unit. It fails at the end of its life, where its curve is 1.
type path struct {
	run
	life float64
}

// draw takes its noise from one of the earlier runs.
func (pop *population) draw(rng *rand.Rand, like run) path {
	normal := func() float64 { return clamp(rng.NormFloat64(), -maxDrawSigmas, maxDrawSigmas) }
	p := path{run: like, life: math.Exp(pop.logLife.Mu + pop.logLife.Sigma*normal())}
	p.curve = pop.curve(p.life, normal(), pop.curvatures[rng.IntN(len(pop.curvatures))])
	p.baseline = min(pop.baseline+pop.baselineSpread*normal(), (pop.baseline+pop.level)/2)
	p.rise = pop.level - p.baseline
	return p
}

// read calls renew with the time of the first reading at or past each of some rising levels, and returns how many
// were reached before the failure. The first reading comes at a random point of the interval. The level wanders
// about the curve as a Brownian bridge, which leaves the life as it was drawn.
func (p *path) read(rng *rand.Rand, interval float64, levels []float64, renew func(level int, t float64)) int {
	interval = max(interval, p.life/(10*maxLifeReadings))
	reached := 0
	var wander, before float64
	for t := interval * (1 - rng.Float64()); t < p.life && reached < len(levels); t += interval {
		if p.diffusion > 0 {
			kept := (p.life - t) / (p.life - before)
			wander = kept*wander + math.Sqrt(p.diffusion*(t-before)*kept)*rng.NormFloat64()
			before = t
		}
		reading := p.baseline + p.rise*p.curve.at(t) + wander + p.sigma*rng.NormFloat64()
		for ; reached < len(levels) && reading >= levels[reached]; reached++ {
			renew(reached, t)
		}
	}
	return reached
}

// optimise tries every level, and every age, on the same lives.
func (p *Policy) optimise(ctx context.Context, rng *rand.Rand, paths []path, costs Costs) error {
	lengths, failures := make([]float64, len(p.Levels)), make([]float64, len(p.Levels))
	lives := make([]float64, len(paths))
	for i := range paths {
		if i%256 == 0 && preempt.Check(ctx) != nil {
			return ctx.Err()
		}
		lives[i] = paths[i].life
		reached := paths[i].read(rng, p.Interval, p.Levels, func(level int, t float64) { lengths[level] += t })
		for level := reached; level < len(p.Levels); level++ {
			lengths[level] += lives[i]
			failures[level]++
		}
	}
	n := float64(len(paths))
	for i := range p.Levels {
		p.CostRates = append(p.CostRates, costs.of(n, failures[i])/lengths[i])
	}
	best := slices.Index(p.CostRates, slices.Min(p.CostRates))
	if best < 0 {
		return ErrNoWear
	}
	p.Level, p.CostRate, p.FailureChance = p.Levels[best], p.CostRates[best], failures[best]/n
	p.Age, p.AgeCostRate = ageReplacement(lives, costs)
	return nil
}

// of is the cost of some renewals, of which some follow a failure.
func (c Costs) of(renewals, failures float64) float64 {
	return c.Planned*renewals + (c.Failure-c.Planned)*failures
}

// ageReplacement is Barlow and Hunter's policy on a sample of lives, by their total time on test.
func ageReplacement(lives []float64, costs Costs) (age, costRate float64) {
	slices.Sort(lives)
	n := float64(len(lives))
	costRate = math.Inf(1)
	lived := 0.0
	for i, life := range lives {
		rate := costs.of(n, float64(i)) / (lived + (n-float64(i))*life)
		if rate < costRate {
			age, costRate = life, rate
		}
		lived += life
	}
	const worthwhile = 0.999 // a smaller saving comes from the sample alone
	toFailure := costs.of(n, n) / lived
	if costRate > worthwhile*toFailure {
		return math.Inf(1), toFailure
	}
	return age, costRate
}
