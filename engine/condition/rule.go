package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// StandingRule is a policy that a crew can keep in its head: an action on each reading, and where periods
// pass without one, how long to wait. It needs no belief and no calendar.
type StandingRule struct {
	On    []int  // the action on each reading, or -1 for one that is never shown
	Waits []Wait // in the order start, readings, actions

	Cost        float64 // of following it, in the terms of Policy.ExpectedCost
	NeverActing float64 // the cost of taking the Table's Usual action in every period
	LastResort  float64 // the cost of leaving that action only on the last of the readings, as in running to failure
}

// Wait says what to do while no reading comes: the usual action, and then Action once the cue's Periods are up.
type Wait struct {
	Cue
	Action int
}

const (
	maxStandingRuleWork = 10_000_000
	rulePrecision       = 1e-6 // as a share of the cost
)

// ruleSearch is a local search over standing rules.
type ruleSearch struct {
	*controllerSearch
	usual int
	best  StandingRule
}

// standingRule reads a rule off the policy's table, and then changes one entry at a time while that pays.
func (p *Policy) standingRule(ctx context.Context, t *Table) (StandingRule, error) {
	rs := ruleSearch{controllerSearch: p.controllerSearch(ctx), usual: t.Usual}
	neverActing := rs.price(controller{rs.newPlan(t.Usual)}, make([]int, len(rs.sensor))).cost
	exact := rs.precision
	rs.precision = rulePrecision * (math.Abs(p.ExpectedCost()) + rs.smallestCost())
	rs.best = rs.commonestActions(t)
	rs.best.Cost = rs.cost(rs.best)
	for rs.improve() {
	}
	rs.precision = exact
	built := rs.build(rs.best)
	rule := built.used()
	rule.Cost = rs.price(built.plans, built.first).cost
	rule.NeverActing = neverActing
	rule.LastResort = rs.cost(rs.lastResort())
	return rule, preempt.Check(ctx)
}

// lastResort is the best rule with the usual action on every reading but the last, and no waits.
func (rs *ruleSearch) lastResort() StandingRule {
	on := slices.Repeat([]int{rs.usual}, len(rs.best.On))
	on[len(on)-1] = rs.best.On[len(on)-1]
	return StandingRule{On: on}
}

// commonestActions is the rule that does what the policy does most often.
func (rs *ruleSearch) commonestActions(t *Table) StandingRule {
	onReading := zeros(len(rs.study.Readings), len(rs.actions))
	var rule StandingRule
	for _, row := range t.Rows {
		cue := row.Cues[0]
		if cue.Reading >= 0 {
			onReading[cue.Reading][row.Action] += negligibleChance // decides where the reading is never met
			for _, cell := range row.Cells {
				onReading[cue.Reading][cell.Action] += cell.Chance
			}
		} else if row.Action != rs.usual && rule.waitAfter(cue) < 0 {
			rule.Waits = append(rule.Waits, Wait{cue, row.Action})
		}
	}
	for _, chances := range onReading {
		rule.On = append(rule.On, floats.MaxIdx(chances))
	}
	return rule
}

// waitAfter returns the place of the wait that follows the same event as a cue, or -1.
func (r StandingRule) waitAfter(cue Cue) int {
	return slices.IndexFunc(r.Waits, func(w Wait) bool { return compareEvents(w.Cue, cue) == 0 })
}

// improve tries each other action on each reading, and each wait shorter and longer. It reports any gain.
func (rs *ruleSearch) improve() bool {
	before := rs.best.Cost
	for reading := range rs.best.On {
		for action := range rs.actions {
			if action != rs.best.On[reading] {
				rs.try(func(r *StandingRule) { r.On[reading] = action })
			}
		}
	}
	for i := range rs.best.Waits {
		for _, change := range []int{-1, 1} {
			for rs.try(func(r *StandingRule) { r.Waits[i].Periods = max(1, r.Waits[i].Periods+change) }) {
			}
		}
	}
	return rs.best.Cost < before
}

// try keeps a change to the best rule if it lowers the cost, and reports that.
func (rs *ruleSearch) try(change func(*StandingRule)) bool {
	if rs.work > maxStandingRuleWork || !rs.running() {
		return false
	}
	rule := StandingRule{On: slices.Clone(rs.best.On), Waits: slices.Clone(rs.best.Waits)}
	change(&rule)
	rule.Cost = rs.cost(rule)
	better := rule.Cost < rs.best.Cost-rs.precision
	if better {
		rs.best = rule
	}
	return better
}

func (rs *ruleSearch) cost(rule StandingRule) float64 {
	built := rs.build(rule)
	return rs.price(built.plans, built.first).cost
}
