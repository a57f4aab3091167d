// Package sequential finds when to service a unit whose preventive maintenance (PM) is imperfect, and
// at which stop to replace it. It follows Lopes (2012), after Liao, Pan and Xi (2010).
//
// The search runs over ln F, where F = -ln Rs is the failures expected in a cycle. F has no
// dimension, so the search does not depend on the unit of time.
package sequential

import (
	"context"
	"math"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/model"
)

const (
	fewestFailures = 1e-12
	mostFailures   = 1e9
	gridStep       = 1.0  // in ln F
	tolerance      = 1e-7 // in ln F; the cost is flat to rounding within it
)

// Result is the policy for a scenario.
type Result struct {
	Plan         // what the scenario asks for: the best that keeps its fixed choices
	Optimum Plan // the best with nothing fixed
	Limits  Limits
	Unit    *Unit
}

// Limits says which ends of the search the plan sits on. Beyond them the cost may be lower.
type Limits struct {
	MaxCycles      bool // N is policy.max_cycles
	MinReliability bool // Rs is policy.min_reliability
	NeverStop      bool // the cost falls for as long as the cycles grow
	AlwaysStop     bool // the cost falls for as long as the cycles shrink
}

// Solve finds the policy of least cost for a sequential scenario.
func Solve(ctx context.Context, scenario *model.Scenario) (*Result, error) {
	u, err := newUnit(scenario)
	if err != nil {
		return nil, err
	}
	s, err := u.scan(ctx)
	if err != nil {
		return nil, err
	}
	p := u.policy
	failures, n, err := s.best(ctx, 0, 0)
	if err != nil {
		return nil, err
	}
	r := &Result{Optimum: u.Plan(failures, n), Unit: u}
	if r.Plan = r.Optimum; p.Reliability != 0 || p.Cycles != 0 {
		if failures, n, err = s.best(ctx, p.Reliability, p.Cycles); err != nil {
			return nil, err
		}
		r.Plan = u.Plan(failures, n)
	}
	if total := r.CostRate + r.Cycles[n-1].Multiplier; math.IsNaN(total) || math.IsInf(total, 0) {
		return nil, model.Errorf("policy.cycles", "over %d cycles the hazard leaves the range of numbers; take fewer, or a repair.hazard_factor nearer to 1", n)
	}
	r.Limits.MaxCycles = p.Cycles == 0 && n == p.MaxCycles
	if p.Reliability == 0 {
		atTop := failures >= u.ceiling()*(1-1e-6)
		r.Limits.MinReliability = atTop && p.MinReliability > 0
		r.Limits.NeverStop = atTop && p.MinReliability == 0
		r.Limits.AlwaysStop = !atTop && failures <= fewestFailures*(1+1e-6)
	}
	return r, nil
}

// CostRate is the ETC of a given policy: cycles that each run until they expect some failures.
func CostRate(ctx context.Context, scenario *model.Scenario, failures float64, cycles int) (float64, error) {
	scenario, err := scenario.With(model.Setting{Key: "policy.cycles", Value: model.Number(cycles)})
	if err != nil {
		return 0, err
	}
	u, err := newUnit(scenario)
	if err != nil {
		return 0, err
	}
	return u.rateAt(make([]float64, cycles))(math.Log(failures)), ctx.Err()
}

func newUnit(scenario *model.Scenario) (*Unit, error) {
	if err := scenario.Validate(); err != nil {
		return nil, err
	}
	s, ok := scenario.Study.(*model.Sequential)
	if !ok {
		return nil, model.Errorf("study", "found %q; this engine solves sequential", scenario.Study.Name())
	}
	law, err := life.New(s.Life)
	n := max(s.Policy.MaxCycles, s.Policy.Cycles)
	return &Unit{
		life: law, age: s.Repair.AgeFactor.First(n - 1), hazard: s.Repair.HazardFactor.First(n - 1),
		memory: s.Repair.Memory, cost: s.Cost, policy: s.Policy, longest: n,
	}, err
}

// ceiling is the most failures a cycle that the search allows.
func (u *Unit) ceiling() float64 { return min(mostFailures, -math.Log(u.policy.MinReliability)) }

// search holds the cost of every N on a coarse grid of ln F.
type search struct {
	*Unit
	grid  []float64
	rates [][]float64 // [N-1][point]
}

func (u *Unit) scan(ctx context.Context) (*search, error) {
	high := math.Log(u.ceiling())
	low := min(math.Log(fewestFailures), high-gridStep)
	s := &search{Unit: u, grid: numeric.Grid(low, high, int((high-low)/gridStep)+2), rates: make([][]float64, u.longest)}
	for n := range s.rates {
		s.rates[n] = make([]float64, len(s.grid))
	}
	column := make([]float64, u.longest)
	for i, x := range s.grid {
		u.CostRates(math.Exp(x), column)
		for n, rate := range column {
			s.rates[n][i] = rate
		}
	}
	return s, ctx.Err()
}

// best searches what is not fixed; 0 is not fixed. Of equal costs it takes the fewest cycles.
func (s *search) best(ctx context.Context, reliability float64, cycles int) (failures float64, n int, err error) {
	first, last := 1, s.policy.MaxCycles
	if cycles != 0 {
		first, last = cycles, cycles
	}
	least, rates := math.Inf(1), make([]float64, last)
	for candidate := first; candidate <= last && ctx.Err() == nil; candidate++ {
		rateAt := s.rateAt(rates[:candidate])
		x, rate := math.Log(-math.Log(reliability)), 0.0
		if reliability != 0 {
			rate = rateAt(x)
		} else {
			x, rate = numeric.LowestDip(rateAt, s.grid, s.rates[candidate-1], tolerance)
		}
		if n == 0 || rate < least*(1-1e-12) {
			failures, n, least = math.Exp(x), candidate, rate
		}
	}
	return failures, n, ctx.Err()
}

// rateAt returns the ETC of len(scratch) cycles as a function of ln F.
func (u *Unit) rateAt(scratch []float64) func(float64) float64 {
	return func(x float64) float64 {
		u.CostRates(math.Exp(x), scratch)
		return scratch[len(scratch)-1]
	}
}

// Within returns the range of failures a cycle, around a plan's own and inside the search, over which
// its number of cycles costs at most a share more than the plan.
func (u *Unit) Within(p Plan, share float64) (fewest, most float64) {
	rateAt := u.rateAt(make([]float64, len(p.Cycles)))
	excess := func(x float64) float64 { return rateAt(x) - p.CostRate*(1+share) }
	edge := func(limit float64) float64 {
		x, end := math.Log(p.Cycles[0].Failures), math.Log(limit)
		for x != end {
			next := x + max(-gridStep, min(gridStep, end-x))
			if math.Abs(end-x) <= gridStep {
				next = end
			}
			if excess(next) > 0 {
				return math.Exp(numeric.Root(excess, x, next, tolerance))
			}
			x = next
		}
		return limit
	}
	return edge(fewestFailures), edge(u.ceiling())
}
