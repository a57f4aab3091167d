package plan

import (
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/engine/solver"
)

// renewalDemand is the number of spares that a unit takes within some hours, where each failure renews it and
// its first planned renewal is at a time.
func (s *state) renewalDemand(first, hours float64) count {
	sums := s.lifeSums(hours)
	if s.OnFailure == solver.AgeReplacement {
		return sums.renewals(s.unfailed, first, hours)
	}
	// Under block replacement the spells between planned renewals are independent.
	never := math.Inf(1)
	demand := sums.renewals(s.unfailed, never, min(first, hours))
	if first >= hours {
		return demand
	}
	interval := min(farthest, s.Interval(newUnit)*s.hours)
	whole := max(0, math.Ceil((hours-first)/interval)-1)
	demand = demand.plus(exactly(whole + 1))
	if whole > 0 {
		demand = demand.plus(sums.renewals(0, never, interval).times(int(whole)))
	}
	return demand.plus(sums.renewals(0, never, hours-first-whole*interval))
}

const (
	mostLives    = 50  // in a span; with more, the count is taken as normal
	stepsPerLife = 24  // of the grid
	fewestSteps  = 32  // in a span
	mostSumSteps = 800 // likewise
	mostSums     = 400
)

// lifeSums is the distribution of the sum of n lives of new units, for each n, by convolution on a grid.
// Times are in hours. Under age replacement a life ends at the planned age at the latest.
type lifeSums struct {
	*policy
	limit    float64     // the planned age, or +Inf
	mean     float64     // of a life
	span     float64     // that the table covers
	step     float64     // of the grid
	survives float64     // the chance that a life reaches the limit
	within   [][]float64 // [n-1][k]: the chance that n lives, not all of them planned, end by (k + ½)·step
}

// lifeSums returns a table that covers some hours, if it can. The units of a policy share it.
func (p *policy) lifeSums(hours float64) *lifeSums {
	span := math.Exp2(math.Ceil(math.Log2(max(1, hours))))
	table, found := p.sums.Load(span)
	if !found {
		table, _ = p.sums.LoadOrStore(span, newLifeSums(p, span))
	}
	return table.(*lifeSums)
}

func newLifeSums(p *policy, span float64) *lifeSums {
	t := &lifeSums{policy: p, limit: math.Inf(1), mean: p.Life.Mean() * p.hours}
	if p.OnFailure == solver.AgeReplacement && p.Interval(newUnit)*p.hours < farthest {
		t.limit = p.Interval(newUnit) * p.hours
		t.mean = p.Life.MeanUpTo(p.Interval(newUnit)) * p.hours
	}
	t.span = min(span, mostLives*capped(t.mean))
	if !(t.span > 1e-6) {
		t.span = 0
		return t
	}
	detail := min(capped(t.mean), capped(2*p.Life.SD()*p.hours)) / stepsPerLife
	t.step = max(t.span/mostSumSteps, min(t.span/fewestSteps, detail))
	limitStep := math.MaxInt32
	if t.limit <= t.span {
		limitStep = int(math.Ceil(t.limit / t.step))
		t.step = t.limit / float64(limitStep)
		t.survives = t.survival(0, t.limit)
	}
	t.tabulate(limitStep)
	return t
}

// survival is the chance that a unit of an age, in its scenario's unit, lasts some hours more.
func (t *lifeSums) survival(age, hours float64) float64 {
	return math.Exp(-capped(life.Accrued(t.Life, age, hours/t.hours)))
}

// tabulate rounds each life to the grid. The one sum that has no spread, of lives that all reach the limit,
// is kept out of the table so that it stays exact.
func (t *lifeSums) tabulate(limitStep int) {
	points := int(t.span/t.step) + 2
	failures := make([]float64, min(points, limitStep+1))
	before := 1.0
	for k := range failures {
		after := t.survival(0, min(t.limit, (float64(k)+0.5)*t.step))
		failures[k] = before - after
		before = after
	}
	earliest := max(0, slices.IndexFunc(failures, func(mass float64) bool { return mass > negligibleMass }))
	for len(failures) > 1 && failures[len(failures)-1] < negligibleMass {
		failures = failures[:len(failures)-1]
	}
	sum := make([]float64, points)
	allPlanned := 1.0
	for n := 0; n < mostSums; n++ {
		next := make([]float64, points)
		for k, mass := range sum {
			if k == n*limitStep {
				mass += allPlanned
			}
			for i := earliest; mass > negligibleMass && i < min(len(failures), points-k); i++ {
				next[k+i] += mass * failures[i]
			}
			if limitStep < points-k {
				next[k+limitStep] += sum[k] * t.survives
			}
		}
		sum = next
		allPlanned *= t.survives
		cumulative := make([]float64, points)
		total := 0.0
		for k, mass := range sum {
			total += mass
			cumulative[k] = total
		}
		t.within = append(t.within, cumulative)
		if total < 1e-10 && (allPlanned < 1e-10 || float64(n+1)*t.limit > t.span) {
			return
		}
	}
}

// chanceWithin is the chance that n lives end within some hours.
func (t *lifeSums) chanceWithin(n int, hours float64) float64 {
	cumulative := t.within[n-1]
	place := hours/t.step - 0.5
	chance := cumulative[0] * 2 * hours / t.step
	if place >= 0 {
		k := min(int(place), len(cumulative)-2)
		chance = cumulative[k] + (place-float64(k))*(cumulative[k+1]-cumulative[k])
	}
	if float64(n)*t.limit < hours {
		chance += math.Pow(t.survives, float64(n))
	}
	return chance
}

// renewals counts the lives that end within some hours, from a unit of an age whose own life ends at a
// planned time at the latest. There are more than n if that life and n more end by then.
func (t *lifeSums) renewals(age, planned, hours float64) count {
	if hours <= 0 {
		return exactly(0)
	}
	if hours > t.span {
		return t.manyRenewals(hours)
	}
	atLeast := make([]float64, len(t.within)+1)
	endAt := func(end, chance float64) {
		atLeast[0] += chance
		for n := 1; n < len(atLeast); n++ {
			atLeast[n] += chance * t.chanceWithin(n, hours-end)
		}
	}
	running := min(planned, hours)
	cells := math.Ceil(running / t.step)
	before := 1.0
	for k := 1.0; k <= cells; k++ {
		after := t.survival(age, running*k/cells)
		endAt(running*(k-0.5)/cells, before-after)
		before = after
	}
	if planned < hours {
		endAt(planned, before)
	}
	return countOf(atLeast)
}

// manyRenewals is the central limit theorem of renewal theory: lives of mean μ and variance σ² give a count
// of mean t/μ and variance t·σ²/μ³.
func (t *lifeSums) manyRenewals(hours float64) count {
	variance := math.Pow(t.Life.SD()*t.hours, 2)
	if t.limit < farthest {
		end := min(t.limit, t.Life.TimeToAccrue(0, 30)*t.hours)
		moment := func(x float64) float64 { return 2 * x * t.survival(0, x) }
		variance = numeric.Integral(moment, 0, end, 1e-6) - t.mean*t.mean
	}
	mean := capped(hours / t.mean)
	return count{mean: mean, variance: capped(mean * variance / (t.mean * t.mean))}
}
