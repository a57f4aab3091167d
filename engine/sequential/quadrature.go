package sequential

import (
	"math"
	"sort"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
)

// weighted is one node of a quadrature rule.
type weighted struct{ value, weight float64 }

// windowRule is a quadrature rule for the time at which a cycle ends: at the first failure in its window, or else
// at its planned stop. It is adaptive Gauss-Legendre quadrature of the failure density. The chance of a failure in
// each piece is known exactly, and serves both as the test of the piece and to scale its weights.
type windowRule struct {
	life      life.Distribution
	discount  float64
	tolerance float64

	// Of the window in hand:
	start     Cycle
	opens     float64
	timeScale float64
	budget    int // the halvings that are left
	nodes     []weighted
}

// ends returns the times since the start of a cycle at which it may end, with their chances. The last is the
// planned stop. The result is valid until the next call.
func (q *windowRule) ends(start Cycle, opens, stop float64) []weighted {
	const (
		mostHalvings = 200
		certain      = 30 // the expected failures by which one has come: exp(-30) is 1e-13
	)
	q.start = start
	q.opens = opens
	q.budget = mostHalvings
	q.nodes = q.nodes[:0]
	last := stop
	survival := q.survival(stop)
	if survival < math.Exp(-certain) {
		last = min(stop, opens+q.life.TimeToAccrue(start.VirtualAge+opens, certain/start.Multiplier))
		survival = 0
	}
	q.timeScale = last
	if survival < 0.5 { // a heavy tail may make the window far longer than a usual cycle
		q.timeScale = opens + q.life.TimeToAccrue(start.VirtualAge+opens, math.Ln2/start.Multiplier)
	}
	q.addPiece(opens, last, 1, survival)
	q.nodes = append(q.nodes, weighted{stop, survival})
	return q.nodes
}

// survival is the chance of no failure from the opening of the window to a time t in the cycle.
func (q *windowRule) survival(t float64) float64 {
	return math.Exp(-q.start.Multiplier * life.Accrued(q.life, q.start.VirtualAge+q.opens, t-q.opens))
}

// addPiece adds the nodes from a to b, given the survival at both.
func (q *windowRule) addPiece(a, b, survivalA, survivalB float64) {
	chance := survivalA - survivalB
	if !(chance > 0) {
		return
	}
	width := b - a
	var weights [len(numeric.GaussNodes)]float64
	sum := 0.0
	for k, x := range numeric.GaussNodes {
		t := a + width*x
		density := q.start.Multiplier * q.life.Hazard(q.start.VirtualAge+t) * q.survival(t)
		weights[k] = numeric.GaussWeights[k] * width * density
		sum += weights[k]
	}
	usable := sum > 0 && sum < math.Inf(1)
	miss := chance
	if usable {
		miss = math.Abs(sum - chance)
	}
	// A misplaced chance matters by how far it is misplaced.
	rough := miss*width > q.tolerance*q.timeScale && miss > q.tolerance*chance
	discountVaries := q.discount*width > 3 && chance*math.Exp(-q.discount*a) > q.tolerance
	switch {
	case (rough || discountVaries) && q.budget > 0:
		q.budget--
		middle := a + width/2
		survival := min(survivalA, max(survivalB, q.survival(middle)))
		q.addPiece(a, middle, survivalA, survival)
		q.addPiece(middle, b, survival, survivalB)
	case usable:
		for k, x := range numeric.GaussNodes {
			q.nodes = append(q.nodes, weighted{a + width*x, chance * (weights[k] / sum)})
		}
	default:
		q.nodes = append(q.nodes, weighted{a + width/2, chance})
	}
}

// condense puts many weighted ages on a grid of cells, and replaces those in each cell with their two-point Gauss
// rule. That keeps the cell's weight and its first three moments, so the error is of the fourth order in the width
// of a cell. The cells widen geometrically, to suit a long tail. Every weight must be above 0.
func condense(ages []weighted, cells int) []weighted {
	if len(ages) <= 2*cells {
		return append([]weighted(nil), ages...)
	}
	low, high := math.Inf(1), 0.0
	var all moments
	for _, age := range ages {
		low = min(low, age.value)
		high = max(high, age.value)
		all.weight += age.weight
		all.sum += age.weight * age.value
	}
	scale := all.mean() - low
	if !(scale > 1e-12*all.mean() && high < math.Inf(1)) {
		return []weighted{{all.mean(), all.weight}}
	}
	edges := make([]float64, cells-1)
	for k := range edges {
		edges[k] = low + scale*math.Expm1(math.Log1p((high-low)/scale)*float64(k+1)/float64(cells))
	}
	grid := make([]moments, cells)
	cellOf := func(age weighted) *moments { return &grid[sort.SearchFloat64s(edges, age.value)] }
	for _, age := range ages {
		cell := cellOf(age)
		cell.weight += age.weight
		cell.sum += age.weight * age.value
	}
	for _, age := range ages {
		cell := cellOf(age)
		deviation := age.value - cell.mean()
		cell.second += age.weight * deviation * deviation
		cell.third += age.weight * deviation * deviation * deviation
	}
	nodes := make([]weighted, 0, 2*cells)
	for _, cell := range grid {
		nodes = cell.appendGaussRule(nodes, low, high)
	}
	return nodes
}

// moments are weighted sums over the ages in a cell. The second and third are about the mean.
type moments struct{ weight, sum, second, third float64 }

func (m *moments) mean() float64 { return m.sum / m.weight }

// appendGaussRule adds the nodes at mean + z·sd, where z² - skewness·z - 1 = 0. They lie from low to high.
func (m *moments) appendGaussRule(nodes []weighted, low, high float64) []weighted {
	if m.weight == 0 {
		return nodes
	}
	sd := math.Sqrt(m.second / m.weight)
	skewness := m.third / m.second / sd
	if !(sd > 1e-9*m.mean() && math.Abs(skewness) < 1e6) {
		return append(nodes, weighted{m.mean(), m.weight})
	}
	above := skewness/2 + math.Hypot(1, skewness/2)
	below := -1 / above
	shareAbove := -below / (above - below)
	return append(nodes,
		weighted{max(low, m.mean()+below*sd), m.weight * (1 - shareAbove)},
		weighted{min(high, m.mean()+above*sd), m.weight * shareAbove})
}
