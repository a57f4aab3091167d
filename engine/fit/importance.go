package fit

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"overhaul/engine/internal/posterior"
)

// hypothesis is one model of the records, with a prior on its parameters. Its first axis sets the length of life,
// and its second, if it has one, the shape.
type hypothesis struct {
	model       string
	probability float64 // before the records are seen
	dimensions  int
	starts      []point
	// logDensity is the logarithm of the likelihood times the prior. It serves one goroutine at a time.
	logDensity func(point) float64
	values     func(point) posterior.Values
	// normal says that the records are so many that Laplace's approximation stands for the posterior.
	normal bool

	modes       []student // Laplace's approximation at each, the highest first
	logEvidence float64   // of the records under the model: the marginal likelihood
	particles   []particle
}

// particle is a point of a weighted sample from a posterior.
type particle struct {
	x          point
	logDensity float64
	weight     float64
}

// axisLimit keeps every axis, each a logarithm or a logit, inside floating point.
const axisLimit = 100

func (h *hypothesis) objective(ctx context.Context) objective {
	o := objective{ctx: ctx, logLikelihood: h.logDensity}
	for i := range h.dimensions {
		o.axes = append(o.axes, i)
		o.low[i] = -axisLimit
		o.high[i] = axisLimit
	}
	return o
}

// findModes maximises the density from each start, and sets the evidence by Laplace's approximation.
func (h *hypothesis) findModes(ctx context.Context) {
	const (
		negligible   = 8   // how far below the highest mode another is dropped
		minCurvature = 0.1 // so that no proposal is far wider than a prior
	)
	o := h.objective(ctx)
	var maxima []candidate
	for _, start := range h.starts {
		maxima = append(maxima, o.maximise(start, 0.01))
	}
	slices.SortStableFunc(maxima, likeliestFirst)
	h.logEvidence = math.Inf(-1)
	for _, c := range maxima {
		known := slices.ContainsFunc(h.modes, func(mode student) bool { return mode.squaredDistance(c.x) < 2 })
		if known || c.impossible() || c.logL < maxima[0].logL-negligible {
			continue
		}
		_, information := o.derivatives(c)
		for _, i := range o.axes {
			information[i][i] += minCurvature
		}
		mode := student{mean: c.x, root: cholesky(information, o.axes), axes: o.axes}
		evidence := c.logL + float64(h.dimensions)/2*math.Log(2*math.Pi) - mode.logRootDeterminant()
		if !math.IsNaN(evidence) && !math.IsInf(evidence, 0) {
			h.modes = append(h.modes, mode)
			h.logEvidence = max(h.logEvidence, evidence)
		}
	}
}

// sample fills the particles and the evidence by adaptive multiple importance sampling (AMIS). The first round
// draws around each mode, and each later one from a proposal fitted to all the particles so far. A particle is
// weighed against the mixture of all the proposals.
func (h *hypothesis) sample(ctx context.Context, rng *rand.Rand) {
	const rounds = 3
	pairs := 35 * h.dimensions // in each round, of points opposite each other
	if h.normal {
		h.sampleNormal(rng, rounds*pairs)
		return
	}
	o := h.objective(ctx)
	var proposals []func(point) float64 // each density, times its number of points
	var mixture []float64               // their sum at each particle
	drawFrom := func(proposal student, pairs int) {
		for range pairs {
			step := proposal.step(rng)
			for _, side := range [...]float64{-1, 1} {
				c := o.at(proposal.mean.plus(side, step))
				sum := 0.0
				for _, density := range proposals {
					sum += density(c.x)
				}
				h.particles = append(h.particles, particle{x: c.x, logDensity: c.logL})
				mixture = append(mixture, sum)
			}
		}
		density := proposal.density()
		counted := func(x point) float64 { return 2 * float64(pairs) * density(x) }
		proposals = append(proposals, counted)
		for i, p := range h.particles {
			mixture[i] += counted(p.x)
		}
	}
	for _, mode := range h.modes {
		drawFrom(mode, pairs/len(h.modes))
	}
	proposal := h.modes[0]
	for round := 1; h.weigh(mixture) && round < rounds; round++ {
		proposal = proposal.adapted(h.particles)
		drawFrom(proposal, pairs)
	}
}

// weigh sets the weights, which sum to 1, and the evidence. It reports whether any particle is possible.
func (h *hypothesis) weigh(mixture []float64) bool {
	highest := math.Inf(-1)
	for _, p := range h.particles {
		highest = max(highest, p.logDensity)
	}
	total := 0.0
	for i, p := range h.particles {
		h.particles[i].weight = math.Exp(p.logDensity-highest) / mixture[i]
		total += h.particles[i].weight
	}
	if !(total > 0) || math.IsInf(total, 1) {
		h.logEvidence = math.Inf(-1)
		return false
	}
	for i := range h.particles {
		h.particles[i].weight /= total
	}
	h.logEvidence = highest + math.Log(total)
	return true
}

// sampleNormal draws from Laplace's approximation at the highest mode, with no further pass over the records.
func (h *hypothesis) sampleNormal(rng *rand.Rand, pairs int) {
	mode := h.modes[0]
	for range pairs {
		step := mode.normalStep(rng)
		for _, side := range [...]float64{-1, 1} {
			x := mode.mean.plus(side, step)
			h.particles = append(h.particles, particle{x, -mode.squaredDistance(x) / 2, 0.5 / float64(pairs)})
		}
	}
}

// resample returns n particles of equal weight, by systematic resampling. The particles are first put in bands by
// shape, and within each by length of life, so that the few cover both evenly.
func (h *hypothesis) resample(n int) []particle {
	sorted := slices.Clone(h.particles)
	byAxis := func(axis int) func(a, b particle) int {
		return func(a, b particle) int { return cmp.Compare(a.x[axis], b.x[axis]) }
	}
	slices.SortFunc(sorted, byAxis(min(1, h.dimensions-1)))
	bands := math.Ceil(math.Sqrt(2 * float64(n)))
	first := 0
	band := 1.0
	below := 0.0
	for i, p := range sorted {
		below += p.weight
		if below >= band/bands || i == len(sorted)-1 {
			slices.SortFunc(sorted[first:i+1], byAxis(0))
			first = i + 1
			band++
		}
	}
	var picked []particle
	below = 0
	for _, p := range sorted {
		below += p.weight
		for len(picked) < n && below*float64(n) > float64(len(picked))+0.5 {
			picked = append(picked, p)
		}
	}
	return picked
}
