// Package condition finds what to do on noisy readings of a hidden wear state: a partially observable
// Markov decision process, after Neves, Santiago and Maia (2007).
//
// The least cost to go is the lower envelope of a set of alpha vectors, one set for each period.
package condition

import (
	"context"
	"errors"
	"math"
	"slices"

	"overhaul/model"
)

// Policy is the best action for any belief in any period. Periods count from 1; states, readings and
// actions count from 0, in the scenario's order. It is safe for concurrent use.
type Policy struct {
	study   *model.Condition
	machine *machine
	stages  []stage // by the periods that remain, from 0
}

// stage is the cost to go with some periods left: the lower envelope of a set, plus a constant.
type stage struct {
	set    []alpha
	offset float64
}

// Options tune Solve. The zero value is ready to use.
type Options struct {
	// Progress, if set, is told the share of the work that is done.
	Progress func(done float64)
}

// Solve finds the policy of least expected cost for a condition scenario.
func Solve(ctx context.Context, scenario *model.Scenario, options Options) (*Policy, error) {
	if err := scenario.Validate(); err != nil {
		return nil, err
	}
	c, ok := scenario.Study.(*model.Condition)
	if !ok {
		return nil, model.Errorf("study", "found %q; this engine solves condition", scenario.Study.Name())
	}
	m := newMachine(c)
	policy := &Policy{study: c, machine: m, stages: []stage{{set: newSet(1, m.states)}}}
	var p pruner
	for done, held := 0, 0; done < c.Horizon; done++ {
		last := policy.stages[done].set
		set, err := m.backup(ctx, &p, last)
		if held += len(set) * m.states; errors.Is(err, errTooLarge) || held > maxNumbers {
			return nil, model.Errorf("condition.horizon", "the exact policy outgrows its limit of %d numbers after %d periods; take a shorter horizon", maxNumbers, done)
		}
		if err != nil {
			return nil, err
		}
		policy.stages = append(policy.stages, stage{set: compact(set)})
		if rise, ok := commonRise(last, set); ok {
			policy.extrapolate(rise)
			break
		}
		if options.Progress != nil {
			options.Progress(float64(done+1) / float64(c.Horizon))
		}
	}
	return policy, nil
}

// commonRise reports whether one set is the other plus a constant, up to rounding.
func commonRise(before, after []alpha) (rise float64, ok bool) {
	if len(before) != len(after) {
		return 0, false
	}
	order := func(a, b alpha) int { return slices.Compare(a.cost, b.cost) }
	before, after = slices.SortedFunc(slices.Values(before), order), slices.SortedFunc(slices.Values(after), order)
	rise = after[0].cost[0] - before[0].cost[0]
	for i, a := range after {
		for s, cost := range a.cost {
			if math.Abs(cost-before[i].cost[s]-rise) > 1e-13*math.Abs(cost) {
				return 0, false
			}
		}
	}
	return rise, true
}

// extrapolate fills the remaining stages once V(k+1) = V(k) + rise, for then V(k+2) = V(k+1) + γ·rise.
func (p *Policy) extrapolate(rise float64) {
	for next := p.stages[len(p.stages)-1]; len(p.stages) <= p.study.Horizon; p.stages = append(p.stages, next) {
		rise *= p.machine.discount
		next.offset += rise
	}
}

// Value returns the least expected cost from a period to the end, and the action that starts it, for
// the belief after that period's reading. Past the horizon the cost is 0.
func (p *Policy) Value(period int, belief []float64) (cost float64, action int) {
	s := p.stages[max(0, p.study.Horizon-period+1)]
	best := s.set[lowest(s.set, belief)]
	return dot(best.cost, belief) + s.offset, best.action
}

// lowest finds the vector of least cost at a belief, which need not sum to 1.
func lowest(set []alpha, belief []float64) (best int) {
	least := math.Inf(1)
	for i, a := range set {
		if cost := dot(a.cost, belief); cost < least {
			best, least = i, cost
		}
	}
	return best
}

// ValueAtStart is the least expected cost of acting on the start belief with no first reading, which
// is what POMDP solvers report.
func (p *Policy) ValueAtStart() float64 {
	cost, _ := p.Value(1, p.machine.start)
	return cost
}

// Decision is the choice in one period.
type Decision struct {
	Action int       // the best; of equal ones, the first
	Costs  []float64 // of each action now, with the best ones after it
}

// Cost is the expected cost to go of the best action.
func (d Decision) Cost() float64 { return d.Costs[d.Action] }

// Decide prices every action by looking one step ahead, since pruned vectors price only the best.
func (p *Policy) Decide(period int, belief []float64) Decision {
	m := p.machine
	d := Decision{Costs: make([]float64, len(m.actions))}
	for a, action := range m.actions {
		d.Costs[a] = dot(action.cost, belief) + m.discount*p.beforeReading(period+1, m.predict(belief, a), action.sensor)
		if d.Costs[a] < d.Cost()-1e-12*math.Abs(d.Cost()) {
			d.Action = a
		}
	}
	return d
}

// beforeReading is the expected cost from a period whose reading is still to come.
func (p *Policy) beforeReading(period int, belief []float64, sensor [][]float64) float64 {
	sum := 0.0
	for o := range p.machine.readings {
		if after, chance := observe(belief, sensor, o); chance > 0 {
			cost, _ := p.Value(period, after)
			sum += chance * cost
		}
	}
	return sum
}
