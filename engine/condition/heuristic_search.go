package condition

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
	"overhaul/model/preempt"
)

// heuristicSearch is heuristic search value iteration (HSVI; Smith and Simmons), for a large model with an
// infinite discounted horizon. Trials go from the start to where the bounds differ most, and back both up on
// their way home. As in SARSOP (Kurniawati, Hsu and Lee), a plan stays only while it is the best at a visited
// belief. Each round ends with a step of policy iteration.
type heuristicSearch struct {
	beliefTree
	incumbent
	informed *informedBound
	rng      *rand.Rand // with a fixed seed

	unread *beliefNode // the start, with no first reading
	first  []*beliefNode
	chance []float64 // of the reading that leads to each of first

	round     int
	backups   int
	lastKept  int // active plans after the last pruning
	planCount int // that those lead to, with themselves
}

// Limits on the memory of a heuristic search, in numbers.
const (
	maxTreeNumbers  = 8_000_000
	maxGraphNumbers = 4_000_000
)

const (
	trialGapShare = 0.5   // a trial aims to leave this much of the gap at its root
	minGainShare  = 0.001 // of the gap, that leaving out small gains may lose
	maxTrialDepth = 300

	// The slower lower bounds wait for these rounds, so that a fair policy comes first.
	fastInformedRound = 2
	tighterRound      = 6
)

func newHeuristicSearch(m *pomdp, c *model.Condition) *heuristicSearch {
	if m.actions[0].readings == nil {
		m.listReadings()
	}
	return &heuristicSearch{
		beliefTree: newBeliefTree(m),
		incumbent:  newIncumbent(c),
		informed:   newInformedBound(m),
		rng:        rand.New(rand.NewPCG(1, 1)),
	}
}

func (h *heuristicSearch) pointCount() int { return len(h.visited) }

// initialise starts from QMDP and the blind policies.
func (h *heuristicSearch) initialise(ctx, timed context.Context, _ *Policy) error {
	precision := 1e-4 * h.largestCost()
	h.informed.solveQMDP(timed, precision)
	h.points = newSawtooth(h.informed.qValues())
	blind := h.blindPolicies()
	h.plans.addController(blind, h.evaluate(timed, blind, nil, precision), make([]*beliefNode, len(blind)))
	root := func(dense []float64) *beliefNode {
		belief := sparseOf(dense)
		node := h.nodeAt(belief)
		h.visit(node, belief)
		return node
	}
	h.unread = root(h.start)
	for o := range h.sensor {
		belief, chance := h.sensor.observe(h.start, o)
		if chance > 0 {
			h.first = append(h.first, root(belief))
			h.chance = append(h.chance, chance)
		}
	}
	h.record()
	return preempt.Check(ctx)
}

func (h *heuristicSearch) maxPlans() int { return maxGraphNumbers / (h.states + h.mostReadings()) }

func (h *heuristicSearch) full() bool {
	return h.numbers > maxTreeNumbers || h.planCount > h.maxPlans()
}

// refine makes trials until there have been 30% more backups, and then a step of policy iteration.
func (h *heuristicSearch) refine(ctx context.Context) error {
	if h.full() {
		return nil
	}
	defer h.record() // both bounds hold wherever the round stops
	h.round++
	switch h.round {
	case fastInformedRound:
		h.informed.solveFastInformed(ctx, h.targetGap()/4)
		h.replaceInformedBound(h.informed.qValues())
	case tighterRound:
		h.informed.solveTighter(ctx, max(h.targetGap()/4, h.gap()/50))
		h.replaceInformedBound(h.informed.qValues())
	}
	for quota := h.backups*13/10 + 100; h.backups < quota && !h.full(); {
		err := preempt.Check(ctx)
		if err != nil {
			return err
		}
		h.trial(ctx, h.widestRoot())
		if len(h.plans.active) > h.lastKept*5/4+20 {
			h.prune(ctx)
		}
	}
	h.prune(ctx)
	h.closePlans(ctx)
	h.prune(ctx)
	return preempt.Check(ctx)
}

// widestRoot is the belief at the start that adds most to the wider of the two gaps.
func (h *heuristicSearch) widestRoot() *beliefNode {
	shares := make([]float64, len(h.first))
	for i, node := range h.first {
		h.refresh(node, node.belief)
		shares[i] = h.chance[i] * (node.upper - node.lower)
	}
	h.refresh(h.unread, h.unread.belief)
	if h.unread.upper-h.unread.lower >= floats.Sum(shares) {
		return h.unread
	}
	return h.first[floats.MaxIdx(shares)]
}

// trial follows the optimistic action while any reading leaves excess uncertainty. It draws the reading in
// proportion to that. Always taking the largest, as HSVI does, repeats one path if the discount is near 1.
func (h *heuristicSearch) trial(ctx context.Context, node *beliefNode) {
	gap := node.upper - node.lower
	allowed := trialGapShare * gap
	path := []*beliefNode{node}
	for len(path) < maxTrialDepth && !h.full() && preempt.Check(ctx) == nil {
		allowed /= h.discount
		a, _, outcomes := h.optimisticAction(node)
		excess := make([]float64, len(outcomes))
		for o, child := range node.next[a] {
			if child != nil {
				excess[o] = outcomes[o].chance * max(0, child.upper-child.lower-allowed)
			}
		}
		if floats.Sum(excess) == 0 {
			break
		}
		o := draw(h.rng, normalised(excess))
		node = node.next[a][o]
		h.visit(node, outcomes[o].belief)
		path = append(path, node)
	}
	for _, node := range slices.Backward(path) {
		if preempt.Check(ctx) != nil {
			return
		}
		h.backUp(node, minGainShare*gap*(1-h.discount))
		h.backups++
	}
}

// prune keeps the plans that are best at a visited belief, and each belief's latest sawtooth point.
func (h *heuristicSearch) prune(ctx context.Context) {
	used := map[*planNode]bool{}
	latest := map[int]bool{}
	for i, node := range h.visited {
		if interrupted(ctx, i) {
			return
		}
		h.refreshUpper(node, node.belief)
		used[node.plan] = true
		latest[node.pointID] = true
	}
	h.points.keep(latest)
	h.plans.keep(used)
	for _, node := range h.nodes {
		if !used[node.plan] { // let the plan's memory go
			node.plan = nil
			node.upper = math.Inf(1)
			node.plansSeen = 0
		}
	}
	reachable, _ := closure(h.plans.active, ownNext)
	h.lastKept = len(h.plans.active)
	h.planCount = len(reachable)
}

// closePlans is a step of point-based policy iteration. It leads each active plan into the best active plans
// after its witness, and adds that controller at its own cost. That does the work of many trials, and frees
// the long chains of old plans that trials leave.
func (h *heuristicSearch) closePlans(ctx context.Context) {
	bestNext := func(plan *planNode) []*planNode {
		if plan.witness == nil || preempt.Check(ctx) != nil {
			return plan.next
		}
		h.lookAhead(plan.witness, plan.action)
		return plan.witness.nextPlans(plan.action)
	}
	found := slices.DeleteFunc(slices.Clone(h.plans.active), func(plan *planNode) bool { return plan.witness == nil })
	nodes, closed := closure(found, bestNext)
	if len(nodes) == 0 || preempt.Check(ctx) != nil {
		return
	}
	witnesses := make([]*beliefNode, len(nodes))
	for i, node := range nodes {
		witnesses[i] = node.witness
	}
	root := h.widestRoot()
	values := h.evaluate(ctx, closed, vectorsOf(nodes).costs, (root.upper-root.lower)/200)
	h.plans.addController(closed, values, witnesses)
}

// record makes the active plans the incumbent, with all that they lead to.
func (h *heuristicSearch) record() {
	h.refresh(h.unread, h.unread.belief)
	h.upper = startCosts{unread: h.unread.upper}
	bounds := startCosts{unread: h.unread.lower}
	for i, node := range h.first {
		h.refresh(node, node.belief)
		h.upper.expected += h.chance[i] * node.upper
		bounds.expected += h.chance[i] * node.lower
	}
	h.raiseLower(bounds)
	h.roundingError = h.roundingErrorOf(floats.Norm(h.points.corners, math.Inf(1)))
	nodes, plans := closure(h.plans.active, ownNext)
	h.best = &Policy{
		study:  h.study,
		pomdp:  h.pomdp,
		stages: []valueFunction{vectorsOf(nodes)},
		plans:  plans,
		lower:  h.points.snapshot(),
	}
}
