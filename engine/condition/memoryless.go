package condition

import "slices"

// Rule is a memoryless policy: it goes by the last reading alone.
type Rule struct {
	On     []int // the action on each reading
	Unread int   // the action in a period with no reading, or -1 if the rule leads to none
	Cost   float64
}

// Up to allRules, every rule is tried. Past maxRuleWork, no more are.
const (
	allRules    = 1024
	maxRuleWork = 500_000_000
)

// memorylessSearch looks for the cheapest rule. Here a rule is the action on each reading, and then the
// action on none.
type memorylessSearch struct {
	*controllerSearch
	readings      int
	unreadChoices int // of the last entry: 1 if every period has a reading
	best          []int
	least         float64
}

// memorylessController writes a rule as a controller with a plan for each action.
func (cs *controllerSearch) memorylessController(rule []int) pricedController {
	edges := func(blind bool) []int {
		if blind {
			return rule[len(rule)-1:]
		}
		return rule[:len(rule)-1]
	}
	plans := make(controller, len(cs.actions))
	for a, action := range cs.actions {
		plans[a] = plan{a, edges(action.blind)}
	}
	return cs.price(plans, edges(cs.study.BlindStart))
}

// bestRule enumerates the rules if they are few. Otherwise it takes the best control limit, and improves
// that by local search.
func (cs *controllerSearch) bestRule() Rule {
	readings := len(cs.study.Readings)
	ms := memorylessSearch{controllerSearch: cs, readings: readings, unreadChoices: 1, best: make([]int, readings+1)}
	ms.least = cs.memorylessController(ms.best).cost
	if cs.study.BlindStart || slices.ContainsFunc(cs.actions, func(a action) bool { return a.blind }) {
		ms.unreadChoices = len(cs.actions)
	}
	count := ms.unreadChoices
	for range readings {
		count = min(count*len(cs.actions), allRules+1)
	}
	if count <= allRules {
		ms.enumerate(count)
	} else {
		ms.tryControlLimits()
		ms.localSearch()
	}
	found := Rule{On: ms.best[:readings], Unread: ms.best[readings], Cost: ms.least}
	if !cs.study.BlindStart && !slices.ContainsFunc(found.On, func(a int) bool { return cs.actions[a].blind }) {
		found.Unread = -1
	}
	return found
}

func (ms *memorylessSearch) exhausted() bool { return ms.work > maxRuleWork || !ms.running() }

// try keeps a rule if it is the best so far, and reports that.
func (ms *memorylessSearch) try(rule []int) bool {
	if ms.exhausted() {
		return false
	}
	cost := ms.memorylessController(rule).cost
	better := cost < ms.least-ms.precision
	if better {
		ms.best = slices.Clone(rule)
		ms.least = cost
	}
	return better
}

// enumerate tries the rules that the numbers under count spell, with an action for each digit.
func (ms *memorylessSearch) enumerate(count int) {
	rule := make([]int, ms.readings+1)
	for n := 1; n < count; n++ {
		digits := n
		for o := range rule {
			rule[o] = digits % len(ms.actions)
			digits /= len(ms.actions)
		}
		ms.try(rule)
	}
}

// tryControlLimits tries each rule of the form "one action, but another from some reading on".
func (ms *memorylessSearch) tryControlLimits() {
	actions := len(ms.actions)
	rule := make([]int, ms.readings+1)
	for n := 0; n < actions*actions*ms.readings*ms.unreadChoices && !ms.exhausted(); n++ {
		usual := n % actions
		other := n / actions % actions
		limit := n / actions / actions % ms.readings
		if (usual == other) != (limit == 0) { // a rule of one action is tried once
			continue
		}
		for o := range ms.readings {
			rule[o] = usual
			if o >= limit {
				rule[o] = other
			}
		}
		rule[ms.readings] = n / actions / actions / ms.readings
		ms.try(rule)
	}
}

// localSearch changes one entry at a time, while that pays.
func (ms *memorylessSearch) localSearch() {
	rule := make([]int, ms.readings+1)
	for improved := true; improved; {
		improved = false
		for o := range rule {
			for a := range ms.actions {
				copy(rule, ms.best)
				rule[o] = a
				improved = ms.try(rule) || improved
			}
		}
	}
}
