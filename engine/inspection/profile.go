package inspection

import (
	"context"
	"math"

	"overhaul/engine/internal/numeric"
	"overhaul/model/preempt"
)

// delayParameters are the logarithms of the defect rate, the mean delay and the delay's Weibull shape.
type delayParameters struct{ logRate, logMean, logShape float64 }

// parameter names a member of delayParameters.
type parameter int

const (
	logRate parameter = iota
	logMean
	logShape
)

func (p *delayParameters) member(which parameter) *float64 {
	return [...]*float64{&p.logRate, &p.logMean, &p.logShape}[which]
}

// scale is that of the Weibull delay.
func (p delayParameters) scale() float64 {
	return math.Exp(p.logMean) / math.Gamma(1+math.Exp(-p.logShape))
}

// candidate is parameters with their log-likelihood.
type candidate struct {
	delayParameters
	logL float64
}

// profile maximises a likelihood over some of its parameters, within limits.
type profile struct {
	ctx        context.Context
	likelihood *likelihood
	limits     [3][2]float64 // by parameter: the lowest and the highest
	start      candidate
}

// newProfile starts from the rate at which lives were seen to end, and a delay as long as a typical gap.
func newProfile(ctx context.Context, l *likelihood, endings int) *profile {
	var sum, count float64
	for _, life := range l.lives {
		if life.ending != CutShort {
			sum += math.Log(life.steps[0].time)
			count++
		}
	}
	gap := sum / count
	rate := math.Log(float64(endings) / l.exposure)
	return &profile{
		ctx:        ctx,
		likelihood: l,
		start:      candidate{delayParameters: delayParameters{logRate: rate, logMean: gap}},
		limits: [3][2]float64{
			logRate:  {rate - 4, rate + 4},
			logMean:  {gap - 7, gap + 8},
			logShape: {math.Log(0.5), math.Log(6)},
		},
	}
}

// maximum varies the free parameters by Brent's method, each inside the search over the one before it.
func (p *profile) maximum(from candidate, free ...parameter) candidate {
	if len(free) == 0 || preempt.Check(p.ctx) != nil {
		from.logL = p.likelihood.at(from.delayParameters)
		return from
	}
	best := p.maximum(from, free[1:]...)
	loss := func(x float64) float64 {
		next := best
		*next.member(free[0]) = x
		next = p.maximum(next, free[1:]...)
		if next.logL > best.logL {
			best = next
		}
		return -next.logL
	}
	limits := p.limits[free[0]]
	numeric.Minimum(loss, limits[0], limits[1], *best.member(free[0]), -best.logL, 1e-3)
	return best
}

// onLimit reports whether a parameter has run to an end of its range.
func (p *profile) onLimit(c candidate, which parameter) bool {
	x := *c.member(which)
	return x < p.limits[which][0]+0.01 || x > p.limits[which][1]-0.01
}
