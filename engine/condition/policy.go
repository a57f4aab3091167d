package condition

import (
	"math"

	"overhaul/model"
)

// Policy is the action to take for any belief in any period. Periods count from 1; states, readings and
// actions count from 0, in the scenario's order. It never changes, so it is safe for concurrent use.
//
// Unless it stopped as Exact, each cost that it gives is one that following it does not exceed.
//
// Under the long-run average (see AverageCost), every cost to go is that average, whatever the belief.
type Policy struct {
	study   *model.Condition
	pomdp   *pomdp
	stages  []valueFunction // by the periods that remain, from 0; an infinite horizon has one
	plans   controller      // of the vectors, if a heuristic search found them
	partial bool            // the first period's stage is right only where the plan can start
	gain    float64         // the average cost, if that is the criterion
	stop    Stop

	lower     lowerBound // nil if exact
	exactLeft int        // the periods left up to which it is exact all the same
	bound     float64    // on the error at the start

	checkpoint   *checkpoint     // nil if exact
	ownOccupancy *occupancyCache // in its own model, once CostUnder has needed it
}

// Stop says why the search for the policy ended.
func (p *Policy) Stop() Stop { return p.stop }

// ErrorBound is the most by which ExpectedCost and ValueAtStart can be above the least possible.
func (p *Policy) ErrorBound() float64 { return p.bound }

// periodsLeft is the index of a period's stage.
func (p *Policy) periodsLeft(period int) int { return max(0, p.pomdp.horizon-period+1) }

func (p *Policy) stage(period int) *valueFunction { return &p.stages[p.periodsLeft(period)] }

// Over reports whether a period lies past the horizon.
func (p *Policy) Over(period int) bool { return float64(period) > p.pomdp.periods() }

// maxOptionalLookahead is the most work that Action spends on a look ahead that it could do without.
const maxOptionalLookahead = 5000

// Action is what to do on the belief after a period's reading. It is quicker than Decide, and differs
// from it only where the two actions cost the same within the policy's error.
func (p *Policy) Action(period int, belief []float64) int {
	vf := p.stage(period)
	cheap := len(vf.costs)*len(p.study.Actions)*len(p.study.Readings) <= maxOptionalLookahead
	if p.partial && period == 1 || p.stop != Exact && cheap {
		return p.Decide(period, belief).Action
	}
	best, _ := vf.bestVector(belief)
	return vf.actions[best]
}

// ExpectedCost is the cost from before the first reading to the end.
func (p *Policy) ExpectedCost() float64 { return p.CostToGo(p.start()) }

// ValueAtStart is the cost of acting on the start belief with no first reading, which is what POMDP
// solvers report.
func (p *Policy) ValueAtStart() float64 { return p.Decide(1, p.pomdp.start).Cost() }

// Decision is the choice in one period. Under the long-run average, the best action's cost is that average,
// and each other's is higher by all that taking it this once adds to the total.
type Decision struct {
	Action int       // the best; of equal ones, the first
	Costs  []float64 // of each action now, with the best ones after it
}

// Cost is the expected cost to go of the best action.
func (d Decision) Cost() float64 { return d.Costs[d.Action] }

// Decide is a one-step look-ahead. It prices every action, since pruned vectors price only the best.
func (p *Policy) Decide(period int, belief []float64) Decision {
	look := p.pomdp.lookahead()
	next := p.stage(period + 1)
	d := Decision{Costs: make([]float64, len(look.actions))}
	for a := range d.Costs {
		d.Costs[a] = look.qValue(next, belief, a, nil) + look.discount*next.offset
		if d.Costs[a] < d.Cost()-1e-12*math.Abs(d.Cost()) {
			d.Action = a
		}
	}
	if p.pomdp.averaged() {
		least := d.Cost()
		for a, cost := range d.Costs {
			d.Costs[a] = p.gain + (cost - least)
		}
	}
	return d
}

// CostToGo is the expected cost from a situation to the end.
func (p *Policy) CostToGo(s Situation) (cost float64) {
	if p.pomdp.averaged() {
		return p.gain
	}
	if s.Due {
		return p.Decide(s.Period, s.Belief).Cost()
	}
	for _, o := range p.Outcomes(s) {
		cost += o.Probability * o.Cost()
	}
	return cost
}

// ErrorAt is the most by which CostToGo can be above the least possible. The search works on the
// situations that the policy leads to, so elsewhere this can be well above ErrorBound.
func (p *Policy) ErrorAt(s Situation) (bound float64) {
	if p.pomdp.averaged() {
		return p.bound
	}
	if p.lower == nil || p.Over(s.Period) || p.pomdp.horizon > 0 && p.periodsLeft(s.Period) <= p.exactLeft {
		return 0
	}
	if s.Due {
		return max(0, p.CostToGo(s)-p.lower.value(p.periodsLeft(s.Period), s.Belief))
	}
	for _, o := range p.Outcomes(s) {
		bound += o.Probability * max(0, o.Cost()-p.lower.value(p.periodsLeft(s.Period), o.Belief))
	}
	return bound
}
