package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// beliefNode is a belief that the start can lead to, with both bounds on its cost to go. Each bound remembers
// the last point or plan that it has seen, so bringing it up to date looks only at newer ones.
type beliefNode struct {
	lower      float64
	pointsSeen int // -1 until it has seen the informed bound
	upper      float64
	plan       *planNode // that costs upper
	plansSeen  int

	// Only a node that a trial has visited keeps these.
	belief  sparse
	qLower  []float64       // [action]
	next    [][]*beliefNode // [action][reading]; nil until the action is tried, or if the reading cannot happen
	pointID int             // of its latest sawtooth point
}

// beliefTree holds the beliefs that trials have met. Equal beliefs share a node.
type beliefTree struct {
	*lookahead
	filter *sparseFilter
	points *sawtooth // the lower bound
	plans  planGraph // the upper bound

	nodes   map[uint64]*beliefNode // by sparseHash
	visited []*beliefNode
	numbers int // that the nodes hold

	dense, q []float64 // scratch
}

// nodeNumbers is the memory of a beliefNode and its place in the map, in numbers.
const nodeNumbers = 20

func newBeliefTree(m *pomdp) beliefTree {
	t := beliefTree{
		lookahead: m.lookahead(),
		filter:    m.sparseFilter(),
		nodes:     map[uint64]*beliefNode{},
		dense:     make([]float64, m.states),
		q:         make([]float64, len(m.actions)),
	}
	t.sweepLimit = largeSweepWork
	return t
}

// replaceInformedBound takes a tighter table of Q values. The nodes keep the bounds that they have proved.
func (t *beliefTree) replaceInformedBound(q [][]float64) {
	t.points = newSawtooth(q)
	for _, node := range t.nodes {
		node.pointsSeen = -1
	}
	for _, node := range t.visited {
		node.pointID = 0
		if node.lower > floats.Min(t.points.informedQ(t.q, node.belief)) {
			node.pointID = t.points.add(node.belief, node.lower)
		}
		for a, bound := range t.q {
			node.qLower[a] = max(node.qLower[a], bound)
		}
	}
}

// nodeAt returns the node of a belief, up to date.
func (t *beliefTree) nodeAt(belief sparse) *beliefNode {
	key := sparseHash(belief)
	node := t.nodes[key]
	if node == nil {
		node = &beliefNode{lower: math.Inf(-1), pointsSeen: -1, upper: math.Inf(1)}
		t.nodes[key] = node
		t.numbers += nodeNumbers
	}
	t.refresh(node, belief)
	return node
}

// refresh brings both bounds of a node up to date.
func (t *beliefTree) refresh(node *beliefNode, belief sparse) {
	if node.pointsSeen < 0 {
		node.lower = max(node.lower, floats.Min(t.points.informedQ(t.q, belief)))
	}
	if node.pointsSeen < t.points.added {
		node.lower = t.points.raise(node.lower, belief, node.pointsSeen, t.dense)
		node.pointsSeen = t.points.added
	}
	t.refreshUpper(node, belief)
}

func (t *beliefTree) refreshUpper(node *beliefNode, belief sparse) {
	if node.plansSeen < t.plans.added {
		plan, cost := t.plans.bestAfter(node.plansSeen, belief)
		if cost < node.upper {
			node.plan, node.upper = plan, cost
		}
		node.plansSeen = t.plans.added
	}
}

// visit makes a node keep its belief.
func (t *beliefTree) visit(node *beliefNode, belief sparse) {
	if node.belief != nil {
		return
	}
	node.belief = slices.Clone(belief)
	node.qLower = t.points.informedQ(make([]float64, len(t.actions)), belief)
	node.next = make([][]*beliefNode, len(t.actions))
	t.visited = append(t.visited, node)
	t.numbers += 2*len(belief) + 4*len(t.actions)
}

// lookAhead brings the successors of an action up to date, and with them its lower bound. It returns the
// upper bound on its cost, and the outcomes, which are valid until the next call.
func (t *beliefTree) lookAhead(node *beliefNode, a int) (qUpper float64, outcomes []outcome) {
	outcomes = t.filter.successors(node.belief, &t.actions[a])
	if node.next[a] == nil {
		node.next[a] = make([]*beliefNode, len(outcomes))
		t.numbers += len(outcomes)
	}
	var lower, upper float64
	for o, out := range outcomes {
		if out.chance == 0 {
			continue
		}
		if node.next[a][o] == nil {
			node.next[a][o] = t.nodeAt(out.belief)
		}
		child := node.next[a][o]
		t.refresh(child, out.belief)
		lower += out.chance * child.lower
		upper += out.chance * child.upper
	}
	cost := node.belief.dot(t.actions[a].cost)
	node.qLower[a] = max(node.qLower[a], cost+t.discount*lower)
	return cost + t.discount*upper, outcomes
}

// optimisticAction returns the action of the least lower bound (the IE-MAX rule), with its lookAhead. Bounds
// only rise, so an action that is not the least by its old bound need not be brought up to date.
func (t *beliefTree) optimisticAction(node *beliefNode) (a int, qUpper float64, outcomes []outcome) {
	for {
		a = floats.MinIdx(node.qLower)
		qUpper, outcomes = t.lookAhead(node, a)
		if node.qLower[a] <= floats.Min(node.qLower) {
			return a, qUpper, outcomes
		}
	}
}

// backUp improves both bounds at a visited node. A bound is added only if it gains more than minGain. The
// upper bound tries the optimistic action and the one that it has now.
func (t *beliefTree) backUp(node *beliefNode, minGain float64) {
	t.refresh(node, node.belief)
	best, least, _ := t.optimisticAction(node)
	if node.qLower[best] > node.lower+minGain {
		node.lower = node.qLower[best]
		node.pointID = t.points.add(node.belief, node.lower)
	}
	present := node.plan.action
	if present != best {
		cost, _ := t.lookAhead(node, present)
		if cost < least {
			best, least = present, cost
		}
	}
	if least < node.upper-minGain {
		t.addPlan(node, best)
	}
}

// addPlan adds the plan that takes an action at a node, and goes on with the plans of its successors.
func (t *beliefTree) addPlan(node *beliefNode, a int) {
	next := node.nextPlans(a)
	vectors := make([][]float64, len(next))
	for o, plan := range next {
		vectors[o] = plan.cost
	}
	cost := t.sparsePlanVector(make([]float64, t.states), a, vectors)
	t.plans.add(&planNode{cost: cost, action: a, next: next, witness: node})
	t.refreshUpper(node, node.belief)
}

// nextPlans returns the best plan after each reading, as of the last lookAhead. A reading that cannot happen
// here is given the plan of the last one that can.
func (node *beliefNode) nextPlans(a int) []*planNode {
	next := make([]*planNode, len(node.next[a]))
	var fallback *planNode
	for o, child := range node.next[a] {
		if child != nil {
			next[o] = child.plan
			fallback = child.plan
		}
	}
	for o := range next {
		if next[o] == nil {
			next[o] = fallback
		}
	}
	return next
}
