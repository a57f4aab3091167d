package condition

import (
	"context"
	"slices"

	"overhaul/model/preempt"
)

// Worth is the expected cost with less and with more knowledge than the readings give.
type Worth struct {
	Blind   *Policy // the best with no readings at all
	Perfect float64 // with the true state known in every period, for free
	Rule    Rule    // the best that was found of those that go by the last reading alone
}

// Rule is a policy with no memory.
type Rule struct {
	On     []int // the action on each reading
	Unread int   // the action in a period with no reading, or -1 if the rule leads to none
	Cost   float64
}

// Worth prices the readings, against the policy's own ExpectedCost.
func (p *Policy) Worth(ctx context.Context) (w Worth, err error) {
	c := *p.study
	c.BlindStart, c.History, c.Actions = true, "", slices.Clone(c.Actions)
	for a := range c.Actions {
		c.Actions[a].Blind, c.Actions[a].Sensor = true, nil
	}
	w.Blind, err = newPOMDP(&c).solve(ctx, &c, Options{})
	if err != nil {
		return w, err
	}
	// With only the corners as points, every hint gives the state away.
	m := p.pomdp
	r := newRelaxation(m, []valueFunction{m.terminalValue()})
	r.solve(ctx, p.precision())
	w.Perfect, w.Rule = dot(m.start, r.values[m.horizon]), p.controllerSearch(ctx).bestRule()
	return w, preempt.Check(ctx)
}

// Up to allRules, every rule is tried. Past maxRuleWork, no more are.
const (
	allRules    = 1024
	maxRuleWork = 500_000_000
)

// memorylessController writes a rule, whose last entry is for no reading, as a chart with a step for each action.
func (cs *controllerSearch) memorylessController(rule []int) pricedController {
	on := func(blind bool) []int {
		if blind {
			return rule[len(rule)-1:]
		}
		return rule[:len(rule)-1]
	}
	plans := make(controller, len(cs.actions))
	for a, action := range cs.actions {
		plans[a] = plan{a, on(action.blind)}
	}
	return cs.price(plans, on(cs.study.BlindStart))
}

func (cs *controllerSearch) bestRule() Rule {
	readings, actions := len(cs.study.Readings), len(cs.actions)
	best := make([]int, readings+1)
	least := cs.memorylessController(best).cost
	try := func(rule []int) bool {
		if cs.work > maxRuleWork || preempt.Check(cs.ctx) != nil {
			return false
		}
		cost := cs.memorylessController(rule).cost
		better := cost < least-cs.precision
		if better {
			best, least = slices.Clone(rule), cost
		}
		return better
	}
	unread := 1
	if cs.study.BlindStart || slices.ContainsFunc(cs.actions, func(a action) bool { return a.blind }) {
		unread = actions
	}
	rules, rule := unread, make([]int, readings+1)
	for range readings {
		rules = min(rules*actions, allRules+1)
	}
	for n := 1; n < rules && rules <= allRules; n++ {
		for o, digits := 0, n; o < len(rule); o, digits = o+1, digits/actions {
			rule[o] = digits % actions
		}
		try(rule)
	}
	// Otherwise try "one action, but another from reading N on", and then change one entry at a time.
	for n := 0; n < actions*actions*readings*unread && rules > allRules && cs.work <= maxRuleWork && preempt.Check(cs.ctx) == nil; n++ {
		usual, other, from := n%actions, n/actions%actions, n/actions/actions%readings
		for o := range readings {
			rule[o] = usual
			if o >= from {
				rule[o] = other
			}
		}
		rule[readings] = n / actions / actions / readings
		if (usual == other) == (from == 0) {
			try(rule)
		}
	}
	for better := rules > allRules; better; {
		better = false
		for n := range len(rule) * actions {
			copy(rule, best)
			rule[n/actions] = n % actions
			better = try(rule) || better
		}
	}
	found := Rule{On: best[:readings], Unread: best[readings], Cost: least}
	if !cs.study.BlindStart && !slices.ContainsFunc(found.On, func(a int) bool { return cs.actions[a].blind }) {
		found.Unread = -1
	}
	return found
}
