package condition

import (
	"cmp"
	"slices"
)

// planNode is a conditional plan with its alpha vector. It points to the plans that it goes on with, so
// those stay in memory for as long as it does.
type planNode struct {
	cost    []float64
	action  int
	next    []*planNode // by reading
	witness *beliefNode // at which it was found; nil for a blind policy
	id      int         // its place in the order of adding, from 1
}

// planGraph is the upper bound of a heuristic search.
type planGraph struct {
	active  []*planNode // the plans that beliefs choose from, oldest first
	vectors [][]float64 // of each of those
	added   int
}

func (g *planGraph) add(node *planNode) {
	g.added++
	node.id = g.added
	g.active = append(g.active, node)
	g.vectors = append(g.vectors, node.cost)
}

// addController adds plans that go on with each other, and were found at some witnesses.
func (g *planGraph) addController(c controller, values valueFunction, witnesses []*beliefNode) {
	nodes := make([]*planNode, len(c))
	for i, plan := range c {
		nodes[i] = &planNode{cost: slices.Clone(values.vector(i)), action: plan.action, witness: witnesses[i]}
	}
	for i, plan := range c {
		for _, to := range plan.next {
			nodes[i].next = append(nodes[i].next, nodes[to])
		}
		g.add(nodes[i])
	}
}

// keep leaves only some plans active.
func (g *planGraph) keep(used map[*planNode]bool) {
	g.active = slices.DeleteFunc(g.active, func(node *planNode) bool { return !used[node] })
	g.vectors = make([][]float64, len(g.active))
	for i, node := range g.active {
		g.vectors[i] = node.cost
	}
}

// bestAfter returns the cheapest at a belief of the active plans whose id is above seen, if there are any.
func (g *planGraph) bestAfter(seen int, belief sparse) (*planNode, float64) {
	byID := func(node *planNode, id int) int { return cmp.Compare(node.id, id) }
	from, _ := slices.BinarySearchFunc(g.active, seen+1, byID)
	best, least := belief.leastDot(len(g.active)-from, func(i int) []float64 { return g.vectors[from+i] })
	if from == len(g.active) {
		return nil, least
	}
	return g.active[from+best], least
}

// closure returns some plans and after them all that they lead to by next, and the same as a controller.
func closure(roots []*planNode, next func(*planNode) []*planNode) (nodes []*planNode, c controller) {
	places := map[*planNode]int{}
	place := func(node *planNode) int {
		_, ok := places[node]
		if !ok {
			places[node] = len(nodes)
			nodes = append(nodes, node)
		}
		return places[node]
	}
	for _, root := range roots {
		place(root)
	}
	for i := 0; i < len(nodes); i++ {
		edges := make([]int, len(nodes[i].next))
		for o, to := range next(nodes[i]) {
			edges[o] = place(to)
		}
		c = append(c, plan{nodes[i].action, edges})
	}
	return nodes, c
}

func ownNext(node *planNode) []*planNode { return node.next }

// vectorsOf copies the vectors of some plans.
func vectorsOf(nodes []*planNode) valueFunction {
	vf := newValueFunction(len(nodes), len(nodes[0].cost))
	for i, node := range nodes {
		copy(vf.vector(i), node.cost)
		vf.actions[i] = node.action
	}
	return vf
}
