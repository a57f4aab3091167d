package advice

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/internal/posterior"
	"overhaul/engine/solver"
)

// Policy is when to stop a unit.
type Policy struct {
	Interval float64 // to the first planned stop; +Inf to run to failure
	Cycles   int     // N, the stop at which the unit is replaced
	Length   float64 // from new to that replacement
}

// RunsToFailure reports whether the policy has no planned stop.
func (p Policy) RunsToFailure() bool { return math.IsInf(p.Interval, 1) }

// Outlook is how a policy fares over the draws. Its costs are rates.
type Outlook struct {
	Cost float64 // expected
	// Regret is the cost over the least that a draw allows, less 1, and Loss is their difference. MeanLoss is the
	// expected value of perfect information: the most that further records can save.
	MeanRegret, MeanLoss float64
	Regret, Loss         float64 // their 95% points
}

// Advice is the policy with the least expected regret.
type Advice struct {
	Policy
	Outlook
	RunToFailure float64 // the expected cost of that
	PMPays       float64 // the chance that some planned stop beats running to failure
	Shortest     bool    // the interval is the shortest that was tried
}

// policyOf returns the policy of a choice, given its first interval.
func (s *surface) policyOf(c choice, interval float64) Policy {
	if math.IsInf(interval, 1) {
		return Policy{Interval: interval, Cycles: 1, Length: interval}
	}
	return Policy{Interval: interval, Cycles: 1 + c.middle/len(s.ages), Length: c.of(s.lengths)}
}

// best returns the choice with the least expected regret over some draws.
func (s *surface) best(draws []int) (choice, Policy) {
	ratios := s.meanRatios(draws)
	c, interval := s.refine(s.cheapest(ratios), ratios)
	return c, s.policyOf(c, interval)
}

// drawsWhere returns the positions of the draws of a model, or of all if the name is "".
func (s *surface) drawsWhere(name string) (draws []int) {
	for d, draw := range s.draws {
		if name == "" || draw.Model == name {
			draws = append(draws, d)
		}
	}
	return draws
}

// costsOf returns the cost of a choice under each draw.
func (s *surface) costsOf(c choice) []float64 {
	costs := make([]float64, len(s.rates))
	for d, rates := range s.rates {
		costs[d] = c.of(rates)
		if !(costs[d] > 0) { // the parabola overshot beside a steep wall
			costs[d] = rates[c.middle]
		}
	}
	return costs
}

// decide returns the advice, and its cost under each draw.
func (s *surface) decide() (a Advice, costs []float64) {
	c, policy := s.best(s.drawsWhere(""))
	weights := s.predictive.Weights
	never := candidate(s.never())
	a.RunToFailure = max(0, floats.Dot(weights, s.costsOf(never))-s.closing)
	if s.allowed[s.never()] && floats.Dot(weights, s.costsOf(c)) >= (1-solver.NegligibleSaving)*a.RunToFailure {
		c, policy = never, s.policyOf(never, math.Inf(1))
	}
	costs = s.costsOf(c)
	a.Policy = policy
	a.Outlook = s.outlook(costs)
	a.Shortest = c.middle%len(s.ages) == 0
	if policy.RunsToFailure() {
		a.Cost = a.RunToFailure
	}
	for d, best := range s.optima {
		if best != s.never() {
			a.PMPays = min(1, a.PMPays+weights[d])
		}
	}
	return a, costs
}

// outlook sums up a policy's cost under each draw.
func (s *surface) outlook(costs []float64) (o Outlook) {
	regrets := make([]float64, len(costs))
	losses := make([]float64, len(costs))
	weights := s.predictive.Weights
	for d, cost := range costs {
		regrets[d] = max(0, s.ratio(d, cost)-1)
		losses[d] = max(0, cost-s.least[d])
		o.Cost += weights[d] * cost
		o.MeanRegret += weights[d] * regrets[d]
		o.MeanLoss += weights[d] * losses[d]
	}
	o.Regret = posterior.Quantile(0.95, regrets, weights)
	o.Loss = posterior.Quantile(0.95, losses, weights)
	return o
}

// Opinion is what one model would advise by itself.
type Opinion struct {
	Model       string
	Probability float64
	Policy
	// Dissent is how much more regret the model expects of the solution's policy than of its own.
	Dissent float64
}

// Opinions returns that of each model, the likeliest first.
func (s *Solution) Opinions() (opinions []Opinion) {
	for _, name := range s.problem.scenario.Fit.Models {
		draws := s.surface.drawsWhere(name)
		if draws == nil {
			continue
		}
		own, policy := s.surface.best(draws)
		o := Opinion{Model: name, Policy: policy}
		ownCosts := s.surface.costsOf(own)
		for _, d := range draws {
			weight := s.problem.weights[d]
			o.Probability += weight
			o.Dissent += weight * (s.surface.ratio(d, s.costs[d]) - s.surface.ratio(d, ownCosts[d]))
		}
		o.Dissent = max(0, o.Dissent/o.Probability)
		opinions = append(opinions, o)
	}
	slices.SortStableFunc(opinions, func(a, b Opinion) int { return cmp.Compare(b.Probability, a.Probability) })
	return opinions
}

// Disagree reports whether plausible models want different policies: those with a dissent above 10% are together at
// least 10% likely.
func Disagree(opinions []Opinion) bool {
	dissenting := 0.0
	for _, o := range opinions {
		if o.Dissent > 0.1 {
			dissenting += o.Probability
		}
	}
	return len(opinions) > 1 && dissenting >= 0.1
}

// Optimum returns the share's quantile, over the draws, of each part of the best policy and of its cost.
func (s *Solution) Optimum(share float64) (Policy, float64) {
	surface := s.surface
	var intervals, cycles, lengths []float64
	for d, best := range surface.optima {
		policy := surface.policyOf(surface.refine(best, surface.rates[d]))
		intervals = append(intervals, policy.Interval)
		cycles = append(cycles, float64(policy.Cycles))
		lengths = append(lengths, policy.Length)
	}
	of := func(values []float64) float64 { return posterior.Quantile(share, values, s.problem.weights) }
	return Policy{Interval: of(intervals), Cycles: int(of(cycles)), Length: of(lengths)}, of(surface.least)
}

// CurvePoint is the cost rate of one first interval: its mean over the draws, and its 5% and 95% points.
type CurvePoint struct{ Interval, Cost, Low, High, MeanRegret float64 }

// Curve returns the cost by the first interval, for the advised number of cycles.
func (s *Solution) Curve() (points []CurvePoint) {
	surface := s.surface
	for i, age := range surface.ages {
		c := (s.Advice.Cycles-1)*len(surface.ages) + i
		if surface.lengths[c] == 0 {
			break
		}
		costs := surface.costsOf(candidate(c))
		point := CurvePoint{Interval: age}
		for d, weight := range s.problem.weights {
			point.Cost += weight * costs[d]
			point.MeanRegret += weight * max(0, surface.ratio(d, costs[d])-1)
		}
		point.Low = posterior.Quantile(0.05, costs, s.problem.weights)
		point.High = posterior.Quantile(0.95, costs, s.problem.weights)
		points = append(points, point)
	}
	return points
}
