package condition

import (
	"context"
	"slices"

	"overhaul/model/preempt"
)

// ValueOfInformation is the expected cost with less and with more knowledge than the readings give.
type ValueOfInformation = Worth

// Worth is the earlier name of ValueOfInformation.
type Worth struct {
	Blind   *Policy // the best with no readings at all
	Perfect float64 // with the true state known in every period, for free
	Rule    Rule    // the best that was found of those that go by the last reading alone
}

// Worth is the earlier name of ValueOfInformation.
//
// Deprecated: Use ValueOfInformation.
func (p *Policy) Worth(ctx context.Context) (w Worth, err error) { return p.ValueOfInformation(ctx) }

// ValueOfInformation prices the readings, against the policy's own ExpectedCost. It solves the unobservable
// problem and the fully observable one, and searches for the best memoryless policy.
func (p *Policy) ValueOfInformation(ctx context.Context) (ValueOfInformation, error) {
	unobserved := *p.study
	unobserved.BlindStart = true
	unobserved.History = ""
	unobserved.Actions = slices.Clone(unobserved.Actions)
	for a := range unobserved.Actions {
		unobserved.Actions[a].Blind = true
		unobserved.Actions[a].Sensor = nil
	}
	blind, err := newPOMDP(&unobserved).solve(ctx, &unobserved, Options{})
	if err != nil {
		return ValueOfInformation{}, err
	}
	// Until it is refined, the relaxation is the fully observable problem.
	m := p.pomdp
	observed := newRelaxation(m, []valueFunction{m.terminalValue()})
	observed.solve(ctx, p.precision())
	perfect := dot(m.start, observed.values[m.horizon])
	if m.averaged() {
		perfect = observed.lowerGain
	}
	value := ValueOfInformation{
		Blind:   blind,
		Perfect: perfect,
		Rule:    p.controllerSearch(ctx).bestRule(),
	}
	return value, preempt.Check(ctx)
}
