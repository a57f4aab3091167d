package condition

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

const mostRoots = 12 // of a cell's tree

// historyPoint is a history, where it leads, and its chance from the place that a tree starts in.
type historyPoint struct {
	steps  []int
	at     condition.Situation
	chance float64
}

// treeBuilder makes the nodes of a tree of histories.
type treeBuilder struct {
	reporter
	usual int
}

func (s treeBuilder) then(p historyPoint, step int) historyPoint {
	return historyPoint{append(slices.Clone(p.steps), step), s.Policy.Then(p.at, step), p.chance}
}

func (s reporter) historyColumns() []report.Column {
	columns := []report.Column{
		{Name: "History", Left: true},
		{Name: "Chance"},
		{Name: "Do", Left: true},
		{Name: report.Capitalised(s.periodName())},
	}
	if !s.longRun() {
		columns = append(columns, report.Column{Name: s.costOrReward("Cost", "Reward"), Unit: "to go"})
	}
	for _, state := range s.Study.States {
		columns = append(columns, report.Column{Name: state, Unit: "belief"})
	}
	for _, action := range s.Study.Actions {
		columns = append(columns, report.Column{Name: action.Name, Unit: "loses"})
	}
	return columns
}

// treeFromNow starts where the scenario's history ends.
func (s reporter) treeFromNow(table *condition.Table) *report.HistoryTree {
	b := treeBuilder{s, table.Usual}
	tree := &report.HistoryTree{Columns: s.historyColumns()}
	now := historyPoint{s.Steps, s.Now, 1}
	if s.Now.Due {
		tree.Roots = []*report.History{b.node(s.historyEnd(s.Steps), now)}
	} else {
		tree.Roots = b.afterReading(now)
	}
	return tree
}

// treeFromCell starts with the ways of coming to a cell. Each root is a typical history of those that end alike.
func (s reporter) treeFromCell(table *condition.Table, row, column int) *report.HistoryTree {
	b := treeBuilder{s, table.Usual}
	reading, which := s.rowName(table, row)
	when := fmt.Sprintf("%s %d", report.Capitalised(s.periodName()), column+1)
	if column == table.Periods {
		when = "Later"
	}
	tree := &report.HistoryTree{
		Title:   strings.TrimSpace(when + ", reading " + reading + " " + which),
		Columns: s.historyColumns(),
	}
	histories, shares := table.Rows[row].Cells[column].Histories()
	for i, steps := range histories[:min(len(histories), mostRoots)] {
		at, err := s.Policy.After(steps)
		if err == nil { // else only a history that was pooled with this one could have come here
			tree.Roots = append(tree.Roots, b.node(s.historyEnd(steps), historyPoint{steps, at, shares[i]}))
		}
	}
	return tree
}

// historyEnd writes the last words of a history.
func (s reporter) historyEnd(steps []int) string {
	const most = 3
	words := strings.Fields(s.Study.Spell(steps))
	if len(words) > most {
		return "…" + strings.Join(words[len(words)-most:], " ")
	}
	return cmp.Or(strings.Join(words, " "), "start")
}

// node is a history at which an action is due.
func (s treeBuilder) node(label string, p historyPoint) *report.History {
	decision := s.Policy.Decide(p.at.Period, p.at.Belief)
	period := report.Fixed(float64(p.at.Period), 0)
	cells := []string{label, report.Percent(p.chance), s.actionName(decision.Action), period}
	if !s.longRun() {
		cells = append(cells, report.Number(s.Value(decision.Cost())))
	}
	for _, chance := range p.at.Belief {
		cells = append(cells, beliefText(chance))
	}
	for action, cost := range decision.Costs {
		if action == decision.Action {
			cells = append(cells, "best")
		} else {
			cells = append(cells, report.Number(max(0, cost-decision.Cost())))
		}
	}
	text := s.likeliestStates(p.at.Belief) + s.nextBest(decision)
	node := &report.History{Chance: p.chance}
	node.Row = report.Row{Cells: cells, Reading: report.Reading{Text: text, Set: s.setHistory(p.steps),
		Verb: "go there"}}
	if s.Policy.Over(p.at.Period + 1) {
		return node
	}
	node.Next = sync.OnceValue(func() []*report.History {
		next := s.afterReading(s.then(p, decision.Action))
		for action := range s.Study.Actions {
			if action != decision.Action {
				next = append(next, s.offPolicyNode(p, decision, action))
			}
		}
		return next
	})
	return node
}

// offPolicyNode takes another action than the best. The chances under it are those if it is taken.
func (s treeBuilder) offPolicyNode(p historyPoint, decision condition.Decision, action int) *report.History {
	after := s.then(p, action)
	text := report.Capitalised(s.actionName(action)) + " instead: " + s.worseBy(decision, action) + "."
	return &report.History{
		Row: report.Row{
			Cells:   []string{"or else", "", s.actionName(action), report.Fixed(float64(p.at.Period), 0)},
			Reading: report.Reading{Text: text, Set: s.setHistory(after.steps), Verb: "go there"},
		},
		OffPolicy: true,
		Next:      sync.OnceValue(func() []*report.History { return s.afterReading(after) }),
	}
}

// afterReading returns a node for each reading that can come next, the likeliest first. It passes over the
// periods in which there is no reading and nothing to do.
func (s treeBuilder) afterReading(p historyPoint) (nodes []*report.History) {
	if s.Study.Unread(p.steps) {
		p = s.then(p, 0)
		periods := 1
		for ; periods < mostPeriodsAhead && s.onlyWaits(p.at); periods++ {
			p = s.then(s.then(p, s.usual), 0)
		}
		return []*report.History{s.node(s.periodCount(periods)+" on", p)}
	}
	outcomes := s.Policy.Outcomes(p.at)
	slices.SortStableFunc(outcomes, func(a, b condition.Outcome) int {
		return cmp.Compare(b.Probability,
			a.Probability)
	})
	for _, outcome := range outcomes {
		next := s.then(p, outcome.Reading)
		next.chance *= outcome.Probability
		nodes = append(nodes, s.node(s.readingName(outcome.Reading), next))
	}
	return nodes
}

// onlyWaits reports whether the policy leaves the unit alone, and another period with no reading follows.
func (s treeBuilder) onlyWaits(at condition.Situation) bool {
	unreadNext := s.Study.Actions[s.usual].Blind && !s.Policy.Over(at.Period+1)
	return unreadNext && s.Policy.Decide(at.Period, at.Belief).Action == s.usual
}

func beliefText(chance float64) string { return report.Fixed(100*chance, 1) + "%" }

// likeliestStates writes the largest parts of a belief, for a screen that is too narrow for its columns.
func (s reporter) likeliestStates(belief []float64) string {
	var parts []string
	for _, state := range charts.Largest(len(belief), min(2, len(belief)), func(i int) float64 { return belief[i] }) {
		if belief[state] >= 0.005 {
			parts = append(parts, s.Study.States[state]+" "+report.Fixed(100*belief[state], 0)+"%")
		}
	}
	return strings.Join(parts, ", ")
}

func (s reporter) nextBest(d condition.Decision) string {
	second := -1
	for action, cost := range d.Costs {
		if action != d.Action && (second < 0 || cost < d.Costs[second]) {
			second = action
		}
	}
	if second < 0 {
		return ""
	}
	return fmt.Sprintf(" · next best: %s, %s", s.actionName(second), s.worseBy(d, second))
}

// worseBy says what an action loses against the best one.
func (s reporter) worseBy(d condition.Decision, action int) string {
	return s.units.Amount(max(0, d.Costs[action]-d.Cost())) + s.costOrReward(" more", " less")
}
