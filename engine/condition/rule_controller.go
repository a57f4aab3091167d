package condition

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// ruleController is a standing rule written as a finite-state controller, which can be priced exactly.
type ruleController struct {
	*pomdp
	rule  StandingRule
	usual int

	plans  controller
	first  []int
	places map[ruleNode]int

	shown  []bool // by reading: a sensor that the rule uses can show it
	waited []bool // by wait: the rule leads to it
}

// ruleNode is an action. If no reading follows it, it also holds the next action, and the periods until then.
type ruleNode struct{ action, periods, then int }

func (rs *ruleSearch) build(rule StandingRule) *ruleController {
	c := &ruleController{pomdp: rs.pomdp, rule: rule, usual: rs.usual, places: map[ruleNode]int{}}
	c.shown = make([]bool, len(rule.On))
	c.waited = make([]bool, len(rule.Waits))
	if rs.study.BlindStart {
		c.first = []int{c.countdown(c.waitAfter(Cue{AfterReading: -1, AfterAction: -1}))}
	} else {
		c.first = c.onReadings(c.sensor)
	}
	return c
}

// used returns the rule without the readings and the waits that it never leads to.
func (c *ruleController) used() StandingRule {
	rule := StandingRule{On: slices.Clone(c.rule.On)}
	for reading, shown := range c.shown {
		if !shown {
			rule.On[reading] = -1
		}
	}
	for i, waited := range c.waited {
		if waited {
			rule.Waits = append(rule.Waits, c.rule.Waits[i])
		}
	}
	return rule
}

// waitAfter returns the rule's wait after an event. If it has none, the usual action follows.
func (c *ruleController) waitAfter(event Cue) (periods, then int) {
	i := c.rule.waitAfter(event)
	if i < 0 {
		return 1, c.usual
	}
	c.waited[i] = true
	return c.rule.Waits[i].Periods, c.rule.Waits[i].Action
}

// onReadings returns the plan to go on with after each reading of a sensor.
func (c *ruleController) onReadings(z sensor) []int {
	next := make([]int, len(z))
	for reading, chances := range z {
		if floats.Sum(chances) > 0 {
			c.shown[reading] = true
			next[reading] = c.act(c.rule.On[reading], reading)
		}
	}
	return next
}

// act returns the plan that takes an action on a reading, which is -1 if there is none.
func (c *ruleController) act(action, reading int) int {
	node := ruleNode{action: action}
	switch {
	case !c.actions[action].blind:
	case action != c.usual:
		node.periods, node.then = c.waitAfter(Cue{AfterReading: -1, AfterAction: action})
	case reading >= 0:
		node.periods, node.then = c.waitAfter(Cue{AfterReading: reading, AfterAction: -1})
	default:
		node.periods, node.then = 1, c.usual
	}
	return c.place(node)
}

// countdown returns the plan for the first of some periods with no reading, in the last of which an action is due.
func (c *ruleController) countdown(periods, then int) int {
	switch {
	case periods <= 1:
		return c.act(then, -1)
	case !c.actions[c.usual].blind:
		return c.act(c.usual, -1)
	}
	return c.place(ruleNode{action: c.usual, periods: periods - 1, then: then})
}

// place returns a node's plan, which it adds if that is new.
func (c *ruleController) place(node ruleNode) int {
	place, known := c.places[node]
	if known {
		return place
	}
	place = len(c.plans)
	c.places[node] = place
	c.plans = append(c.plans, plan{action: node.action})
	var next []int
	if c.actions[node.action].blind {
		next = []int{c.countdown(node.periods, node.then)}
	} else {
		next = c.onReadings(c.actions[node.action].sensor)
	}
	c.plans[place].next = next
	return place
}
