package degradation

import (
	"cmp"
	"math"
	"slices"
)

const (
	minRefinements = 3 // rounds of the adaptive grid
	maxRefinements = 12
	maxCellShare   = 0.12 // of the posterior, in a grid that is fine enough
	splitsInRound  = 5    // cells that a round splits
	tempering      = 0.4  // the power of the evidence in choosing them, so that a cell beside the peak is split too
	negligible     = 15   // a cell this far below the total, in the logarithm, is passed over
	maxComponents  = 160  // of the mixture that is kept
)

// cell is a rectangle of a family's parameters, with the models at its centre.
type cell struct {
	family        *family
	centre, width [2]float64
	curve         curve
	logPrior      float64
	logWeight     float64   // the posterior of all its models, not normalised
	logWeights    []float64 // of each, by filter and then by variant
}

// grid integrates over the curves by the midpoint rule, on cells that are split where the posterior is heavy.
type grid struct {
	cells  []*cell
	column []float64
	spare  filter // for a noise that depends on the curve
}

func newGrid(families []family) *grid {
	g := &grid{}
	g.add(families)
	g.resolve()
	return g
}

// add lays the first grid over some families.
func (g *grid) add(families []family) {
	for i := range families {
		f := &families[i]
		g.split(&cell{family: f, centre: [2]float64{0.5, 0.5}, width: [2]float64{1, 1}}, f.cells)
	}
}

func (g *grid) resolve() {
	for round := 0; round < minRefinements || round < maxRefinements && !g.resolved(); round++ {
		g.refine()
	}
}

// split adds the parts of a cell.
func (g *grid) split(whole *cell, parts [2]int) {
	width := [2]float64{whole.width[0] / float64(parts[0]), whole.width[1] / float64(parts[1])}
	for i := range parts[0] {
		for j := range parts[1] {
			c := &cell{family: whole.family, width: width}
			for axis, place := range [2]int{i, j} {
				c.centre[axis] = whole.centre[axis] - whole.width[axis]/2 + (float64(place)+0.5)*width[axis]
			}
			g.weigh(c)
			if c.logWeight > math.Inf(-1) {
				g.cells = append(g.cells, c)
			}
		}
	}
}

// logTotal is the sum of the weights.
func (g *grid) logTotal() float64 {
	logWeights := make([]float64, len(g.cells))
	for i, c := range g.cells {
		logWeights[i] = c.logWeight
	}
	return logSumExp(logWeights)
}

// resolved reports whether no cell that can be split holds much of the posterior.
func (g *grid) resolved() bool {
	heavy := g.logTotal() + math.Log(maxCellShare)
	return !slices.ContainsFunc(g.cells, func(c *cell) bool { return c.family.cells[0] > 1 && c.logWeight > heavy })
}

func (g *grid) refine() {
	priority := func(c *cell) float64 {
		if c.family.cells[0] == 1 {
			return math.Inf(-1)
		}
		return c.logPrior + tempering*(c.logWeight-c.logPrior)
	}
	ranked := slices.Clone(g.cells)
	slices.SortFunc(ranked, func(a, b *cell) int { return cmp.Compare(priority(b), priority(a)) })
	ranked = ranked[:min(len(ranked), splitsInRound)]
	g.cells = slices.DeleteFunc(g.cells, func(c *cell) bool { return slices.Contains(ranked, c) })
	for _, c := range ranked {
		parts := [2]int{min(3, c.family.cells[0]), 1}
		if c.family.cells[1] > 1 {
			parts = [2]int{2, 2}
		}
		g.split(c, parts)
	}
}

// weigh finds the posterior weight of each model of a cell.
func (g *grid) weigh(c *cell) {
	f := c.family
	c.curve, c.logPrior = f.curve(c.centre[0], c.centre[1])
	c.logPrior += math.Log(c.width[0] * c.width[1])
	c.logWeight = math.Inf(-1)
	if !(c.logPrior > math.Inf(-1)) {
		return
	}
	c.logWeights = make([]float64, 0, len(f.filters)*len(f.variants))
	g.setColumn(c)
	for i := range f.filters {
		if f.filters[i].weight == 0 {
			for range f.variants {
				c.logWeights = append(c.logWeights, math.Inf(-1))
			}
			continue
		}
		filter := g.filter(c, i)
		sums := filter.withCurve(g.column)
		shared := c.logPrior + f.logFactor + math.Log(filter.weight)
		for j := range f.variants {
			r := regress(filter, &sums, &f.variants[j].coefficientPrior)
			logWeight := math.Inf(-1)
			if r.logEvidence > logWeight {
				logWeight = shared + f.variants[j].logWeight + r.logEvidence + math.Log(f.riseFactor(&r))
			}
			c.logWeights = append(c.logWeights, logWeight)
		}
	}
	c.logWeight = logSumExp(c.logWeights)
}

func (g *grid) setColumn(c *cell) {
	g.column = g.column[:0]
	for _, t := range c.family.times {
		if t > c.curve.onset {
			g.column = append(g.column, c.curve.at(t))
		}
	}
}

// filter is a cell's filter for one noise. It is good until the next call.
func (g *grid) filter(c *cell, i int) *filter {
	f := &c.family.filters[i]
	if !f.fromOnset || len(g.column) == 0 {
		return f
	}
	g.spare.reset(c.family.sample, f.noise, c.curve.onset)
	return &g.spare
}

// whiteShare is the posterior probability that the readings are independent about their curve.
func (g *grid) whiteShare() float64 {
	total, share := g.logTotal(), 0.0
	for _, c := range g.cells {
		if c.logWeight < total-negligible {
			continue
		}
		for place, logWeight := range c.logWeights {
			n := c.family.filters[place/len(c.family.variants)].noise
			if n.memory == 0 && n.diffusion == 0 {
				share += math.Exp(logWeight - total)
			}
		}
	}
	return share
}

// mixture thins the grid's models to a few that stand for them all, by systematic resampling.
func (g *grid) mixture() mixture {
	total := g.logTotal()
	// Curves that grow alike are put together, so that each kind gets its share.
	growth := func(c *cell) float64 { return c.curve.at(c.family.span/4) - c.curve.at(0) }
	g.cells = slices.DeleteFunc(g.cells, func(c *cell) bool { return c.logWeight < total-negligible })
	slices.SortFunc(g.cells, func(a, b *cell) int { return cmp.Compare(growth(a), growth(b)) })

	m := make(mixture, 0, maxComponents)
	owed := 0.5
	for _, c := range g.cells {
		for i, logWeight := range c.logWeights {
			owed += maxComponents * math.Exp(logWeight-total)
			if owed >= 1 {
				copies := math.Floor(owed)
				owed -= copies
				m = append(m, g.component(c, i, copies/maxComponents))
			}
		}
	}
	return m
}

// component is one of a cell's models, by its place in logWeights.
func (g *grid) component(c *cell, place int, weight float64) component {
	f := c.family
	g.setColumn(c)
	noiseIndex := place / len(f.variants)
	filter := g.filter(c, noiseIndex)
	sums := filter.withCurve(g.column)
	k := component{
		logDensity: c.logWeights[place] - math.Log(c.width[0]*c.width[1]),
		weight:     weight, model: f.model, sample: f.sample, curve: c.curve,
		noise: filter.noise, noiseIndex: noiseIndex, level: filter.level,
		regression: regress(filter, &sums, &f.variants[place%len(f.variants)].coefficientPrior),
		xState:     sums.xState, yState: sums.yState, stateVariance: filter.variance,
	}
	// Two degrees of freedom go to the baseline and the rise, whose priors are vague.
	k.freedom = max(3, priorFreedom+float64(len(f.times))-2)
	k.sigma2 = k.squares / k.freedom
	if k.noise.diffusion > 0 && f.model != Learnt && f.model != LogWiener {
		k.model = Wiener
	}
	k.now, _, _ = k.predict(0)
	return k
}
