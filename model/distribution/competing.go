package distribution

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"
)

// Competing returns the life of a unit with independent failure modes, of which the first to strike ends
// the life (competing risks): H = Σ H_k. There must be at least one part.
func Competing(parts []Distribution) Distribution {
	if len(parts) == 1 {
		return parts[0]
	}
	c := &competing{}
	c.composite = newComposite(c, parts, func(t float64) (float64, float64) { return c.CumHazard(t), c.Hazard(t) })
	c.areas = sync.OnceValue(c.integrate)
	return c
}

type competing struct {
	composite
	areas func() *areaTable
}

func (c *competing) Hazard(t float64) (sum float64) {
	for _, part := range c.parts {
		sum += part.Hazard(t)
	}
	return sum
}

func (c *competing) CumHazard(t float64) (sum float64) {
	for _, part := range c.parts {
		sum += part.CumHazard(t)
	}
	return sum
}

func (c *competing) Mean() float64 { return c.areas().mean }

func (c *competing) SD() float64 {
	table := c.areas()
	if math.IsInf(table.square, 1) {
		return table.square
	}
	return math.Sqrt(max(0, table.square-table.mean*table.mean))
}

func (c *competing) MeanUpTo(t float64) float64 {
	table := c.areas()
	if math.IsInf(t, 1) {
		return table.mean
	}
	above, found := slices.BinarySearch(table.ages, t)
	if found || above == 0 {
		return table.areas[above]
	}
	rest, _ := c.gauss(table.ages[above-1], min(t, 2*table.ages[len(table.ages)-1]))
	return table.areas[above-1] + rest
}

// areaTable holds ∫R from 0 to each of some ages, so close together that one Gauss rule spans any gap.
type areaTable struct {
	ages, areas  []float64
	mean, square float64 // E[T] = ∫R and E[T²] = ∫2t·R
}

// integrate tabulates ∫R by adaptive Gauss-Legendre quadrature, from knot to knot and on until the tail no
// longer counts. A tail that still counts at longestAge falls as the power t·h(t), and is summed as such.
func (c *competing) integrate() *areaTable {
	table := &areaTable{ages: []float64{0}, areas: []float64{0}}
	knots := c.table().ages
	for age := 0.0; age < longestAge; {
		next := 4 * age
		if len(knots) > 0 && (age == 0 || knots[0] < next) {
			next, knots = knots[0], knots[1:]
		}
		whole, _ := c.gauss(age, next)
		c.refine(table, age, next, whole, 50)
		age = next
		surviving := math.Exp(-c.CumHazard(age))
		if surviving == 0 || len(knots) == 0 && age*age*surviving < 1e-17*table.square {
			return table
		}
	}
	end := table.ages[len(table.ages)-1]
	surviving, power := math.Exp(-c.CumHazard(end)), end*c.Hazard(end)*(1-1e-12)
	table.mean += end * surviving / max(0, power-1)
	table.square += 2 * end * end * surviving / max(0, power-2)
	return table
}

// refine adds a stretch to the table, halving it until that no longer changes its area.
func (c *competing) refine(table *areaTable, from, to, whole float64, depth int) {
	middle := (from + to) / 2
	left, leftSquare := c.gauss(from, middle)
	right, rightSquare := c.gauss(middle, to)
	if depth > 0 && math.Abs(left+right-whole) > 1e-12*(table.mean+whole) {
		c.refine(table, from, middle, left, depth-1)
		c.refine(table, middle, to, right, depth-1)
		return
	}
	table.ages = append(table.ages, middle, to)
	table.areas = append(table.areas, table.mean+left, table.mean+left+right)
	table.mean += left + right
	table.square += leftSquare + rightSquare
}

// gauss returns ∫R and ∫2t·R between two ages.
func (c *competing) gauss(from, to float64) (area, square float64) {
	for i, node := range gaussNodes {
		t := from + (to-from)*node
		piece := gaussWeights[i] * (to - from) * math.Exp(-c.CumHazard(t))
		area += piece
		square += 2 * t * piece
	}
	return area, square
}

// gaussNodes and gaussWeights are the six-point Gauss-Legendre rule on [0, 1].
var gaussNodes, gaussWeights = func() (nodes, weights [6]float64) {
	quad.Legendre{}.FixedLocations(nodes[:], weights[:], 0, 1)
	return nodes, weights
}()
