package degradation

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// The standard deviations of ln(life) and of ln(width) that are assumed until the runs say otherwise.
	// They count as one run. A Weibull life of shape 3 has about this spread.
	assumedLifeSpread  = 0.4
	assumedWidthSpread = 0.3

	widthFrom       = 0.25 // a curve's width is the time that it takes from this height to 1
	minProgress     = 0.3  // a run that came less of the way to the level is censored
	endLevelSpread  = 0.04 // as a share of the rise
	maxCurveClasses = 3
	widthReach      = 3.5 // standard deviations that the grid covers on each side
)

// population is the empirical-Bayes distribution of the curves by which units reach one level: a random-coefficient
// degradation model. The age at that level is log-t, and given the age so is the width.
type population struct {
	level                    float64
	baseline, baselineSpread float64
	logLife                  distuv.StudentsT
	logWidth                 distuv.StudentsT // at the median life
	elasticity               float64          // d ln(width) / d ln(life): 1 if slow units are slow throughout
	curvatures               []float64        // equally likely
}

// population is false if no run came near the level.
func (p *Prior) population(level float64) (population, bool) {
	var baselines, logLives, logWidths, curvatures, censored []float64
	for _, r := range p.runs {
		baselines = append(baselines, r.baseline)
		if !r.worn || level <= r.baseline || r.rise < minProgress*(min(level, p.endLevel)-r.baseline) {
			censored = append(censored, math.Log(r.age))
			continue
		}
		height := (level - r.baseline) / r.rise
		life := r.curve.reaches(height)
		width := life - r.curve.reaches(widthFrom*height)
		if width > 0 && life > 0 {
			logLives = append(logLives, math.Log(life))
			logWidths = append(logWidths, math.Log(width))
			curvatures = append(curvatures, r.curve.curvature*(life-r.curve.onset)/r.curve.duration)
		}
	}
	if len(logLives) == 0 {
		return population{}, false
	}
	pop := population{level: level, baseline: stat.Mean(baselines, nil), logLife: censoredFit(logLives, censored)}
	pop.baselineSpread = predictive(baselines, p.rise/10).Sigma
	pop.fitWidths(logLives, logWidths)
	slices.Sort(curvatures)
	classes := min(maxCurveClasses, len(curvatures))
	for i := range classes {
		pop.curvatures = append(pop.curvatures, curvatures[(2*i+1)*len(curvatures)/(2*classes)])
	}
	return pop, true
}

// predictive is the distribution of one more value from a normal population, with an assumed spread that counts
// as one observation. Its tails are never lighter than those of 8 degrees of freedom.
func predictive(x []float64, assumedSpread float64) distuv.StudentsT {
	n, mean := float64(len(x)), stat.Mean(x, nil)
	squares := square(assumedSpread)
	for _, value := range x {
		squares += square(value - mean)
	}
	return distuv.StudentsT{Mu: mean, Sigma: math.Sqrt(squares / n * (1 + 1/n)), Nu: min(n+2, 8)}
}

// censoredFit is predictive for a sample of which some values are only known to be exceeded, by the EM algorithm.
func censoredFit(observed, censored []float64) distuv.StudentsT {
	fit := predictive(observed, assumedLifeSpread)
	for round := 0; round < 20 && len(censored) > 0; round++ {
		completed := slices.Clone(observed)
		unseen := square(assumedLifeSpread)
		for _, bound := range censored {
			z := max(-8, (bound-fit.Mu)/fit.Sigma)
			hazard := 1 / millsRatio(z)
			completed = append(completed, fit.Mu+fit.Sigma*hazard)
			unseen += square(fit.Sigma) * max(0, 1+z*hazard-hazard*hazard)
		}
		next := predictive(completed, math.Sqrt(unseen))
		fit.Mu, fit.Sigma = next.Mu, next.Sigma
	}
	return fit
}

// fitWidths is a ridge regression of ln(width) on ln(life). It starts from the share of the life that the wear
// takes: steady wear stretches with the life, and a sudden end does not.
func (pop *population) fitWidths(logLives, logWidths []float64) {
	meanLife, meanWidth := stat.Mean(logLives, nil), stat.Mean(logWidths, nil)
	ridge := square(assumedLifeSpread)
	sxx := ridge
	sxy := ridge * min(1, math.Exp(meanWidth-meanLife)/(1-widthFrom))
	for i, life := range logLives {
		sxx += square(life - meanLife)
		sxy += (life - meanLife) * (logWidths[i] - meanWidth)
	}
	pop.elasticity = clamp(sxy/sxx, 0, 1)
	adjusted := make([]float64, len(logWidths))
	for i, width := range logWidths {
		adjusted[i] = width - pop.elasticity*(logLives[i]-pop.logLife.Mu)
	}
	pop.logWidth = predictive(adjusted, assumedWidthSpread)
}

// curve is over a unit's age, and is 1 at its life. Its width is z standard deviations from the usual.
func (pop *population) curve(life, z, curvature float64) curve {
	logWidth := pop.logWidth.Mu + pop.elasticity*(math.Log(life)-pop.logLife.Mu) + z*pop.logWidth.Sigma
	duration := math.Exp(logWidth) / (1 - newCurve(0, 1, curvature).reaches(widthFrom))
	if duration > life { // wear starts no sooner than the unit does
		return newCurve(0, life, curvature*life/duration)
	}
	return newCurve(life-duration, duration, curvature)
}

// families is the population's curves for a unit of some age. Their parameters are the life that is left,
// and the width.
func (p *Prior) families(s *sample, filters []filter, age float64) []family {
	present := s.invert(median(around(s.values, len(s.values)-1, 1)))
	pop, found := p.population(max(p.endLevel, present+p.rise/5))
	if !found {
		return nil
	}
	rows := matrix{{1, 0, 0}, {0, 1, 0}, {1, 0, 1}} // the baseline, the slope, and the level at the end of life
	means := vector{s.apply(pop.baseline), 0, s.apply(pop.level)}
	deviations := vector{pop.baselineSpread / s.size, leftOut, endLevelSpread * p.rise / s.size}
	variants := []variant{{newCoefficientPrior(rows, means, deviations), 0}}

	longest := max(math.Exp(pop.logLife.Mu+min(5*pop.logLife.Sigma, 10))-age, age)
	shortest := max(math.Exp(pop.logLife.Mu-min(5*pop.logLife.Sigma, 10))-age, math.Exp(pop.logWidth.Mu)/30)
	shortest = min(shortest, longest/4)
	logRange := math.Log(longest / shortest)
	logShare := math.Log(p.trust() / float64(len(pop.curvatures)) * logRange * 2 * widthReach)
	standard := distuv.StudentsT{Sigma: 1, Nu: pop.logWidth.Nu}
	filters = p.reweigh(filters)

	var families []family
	for _, curvature := range pop.curvatures {
		at := func(u, v float64) (curve, float64) {
			left := geometric(u, shortest, longest)
			life, z := age+left, widthReach*(2*v-1)
			c := pop.curve(life, z, curvature)
			c.onset, c.duration = (c.onset-age)/s.step, c.duration/s.step
			return c, logShare + pop.logLife.LogProb(math.Log(life)) + math.Log(left/life) + standard.LogProb(z)
		}
		f := family{model: Learnt, sample: s, filters: filters, variants: variants, cells: [2]int{24, 5}, curve: at}
		families = append(families, f)
	}
	return families
}

// reweigh gives the noises the weights that the earlier runs found, and drops those that they hardly had.
func (p *Prior) reweigh(filters []filter) []filter {
	filters = slices.Clone(filters)
	var total, kept float64
	for i := range filters {
		f := &filters[i]
		if f.weight > 0 {
			f.weight += p.noises[i]
			total += f.weight
		}
	}
	for i := range filters {
		if filters[i].weight < 0.03*total {
			filters[i].weight = 0
		}
		kept += filters[i].weight
	}
	for i := range filters {
		filters[i].weight /= kept
	}
	return filters
}
