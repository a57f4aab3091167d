package distribution

import (
	"math"
	"slices"
	"sync"
)

// composite is what lives of several parts share: they have no closed form for the inverse of H, or for the
// shape of the hazard.
type composite struct {
	parts []Distribution
	at    func(t float64) (cum, hazard float64) // H and h in one pass
	table func() hazardTable                    // built when it is first needed
}

// hazardTable holds H and h at the knots.
type hazardTable struct {
	ages, cums, hazards []float64
	origin              float64 // the age at which H leaves 0
	limit               float64 // H at +Inf
}

func newComposite(d Distribution, parts []Distribution, at func(float64) (float64, float64)) composite {
	return composite{parts: slices.Clone(parts), at: at, table: sync.OnceValue(func() hazardTable {
		table := hazardTable{ages: knotsOf(d), origin: math.Inf(1), limit: d.CumHazard(math.Inf(1))}
		for _, l := range leaves(d) {
			table.origin = min(table.origin, l.location)
		}
		highest := 0.0
		for _, age := range table.ages {
			cum, hazard := at(age)
			highest = max(highest, cum) // rounding must not unsort them
			table.cums = append(table.cums, highest)
			table.hazards = append(table.hazards, hazard)
		}
		return table
	})}
}

// HazardShape reads the shape off the hazard at the knots, and at +Inf.
func (c *composite) HazardShape() HazardShape {
	_, limit := c.at(math.Inf(1))
	hazards := append(slices.Clone(c.table().hazards), limit)
	var rises []bool // of each stretch over which the hazard keeps its direction
	level := hazards[0]
	if c.table().origin > 0 {
		level = 0
	}
	for _, hazard := range hazards {
		rising := hazard > level*(1+1e-9)
		if !rising && hazard >= level*(1-1e-9) {
			continue
		}
		level = hazard
		rises = append(rises, rising)
	}
	rises = slices.Compact(rises)
	switch {
	case len(rises) == 0:
		return Constant
	case len(rises) > 2:
		return Other
	case len(rises) == 1 && rises[0]:
		return Rising
	case len(rises) == 1:
		return Falling
	case rises[0]:
		return RisingThenFalling
	}
	return Bathtub
}

func (c *composite) TimeToAccrue(age, hazard float64) float64 {
	if hazard == 0 {
		return 0
	}
	var before, rate float64
	if age > 0 {
		before, rate = c.at(age)
	}
	if math.IsInf(before, 1) {
		return 0
	}
	if hazard < before*cancels && rate > 0 {
		// The midpoint rule keeps the digits of a short gap, if the hazard is all but flat over it.
		_, middle := c.at(age + hazard/rate/2)
		if math.Abs(middle-rate) < 1e-4*rate {
			return hazard / middle
		}
	}
	return max(0, c.ageAt(before+hazard)-age)
}

// ageAt inverts H by Newton's method on ln H against x = ln(t - origin), which is a straight line for a
// Weibull life. The knots give a bracket, and a step that leaves it gives way to bisection.
func (c *composite) ageAt(target float64) float64 {
	table := c.table()
	if !(target < table.limit) {
		return math.Inf(1)
	}
	low, high, x := table.bracket(target)
	for i := range 200 {
		since := math.Exp(x)
		cum, hazard := c.at(table.origin + since)
		if cum < target {
			low = x
		} else {
			high = x
		}
		miss := math.Log(target / cum)
		step := miss * cum / (hazard * since)
		switch {
		case math.Abs(miss) < 1e-15 || high-low < 1e-15*max(1, math.Abs(x)):
			return table.origin + since
		case math.Abs(miss) < 1e-8 && math.Abs(step) < 1e-8:
			return table.origin + since*math.Exp(step)
		case x+step > low && x+step < high && (i < 8 || i%2 == 0):
			x += step
		default:
			x = (low + high) / 2
		}
	}
	return table.origin + math.Exp(x)
}

// bracket returns the values of ln(t - origin) between which H reaches a target, and a first guess.
func (t hazardTable) bracket(target float64) (low, high, guess float64) {
	const widest = 700 // exp of it is still a number
	above, _ := slices.BinarySearch(t.cums, target)
	if above == len(t.ages) {
		low = max(-widest, math.Log(t.ages[above-1]-t.origin))
		return low, widest, low
	}
	high = math.Log(t.ages[above] - t.origin)
	if above == 0 || t.ages[above-1] <= t.origin {
		return -widest, high, high
	}
	low = math.Log(t.ages[above-1] - t.origin)
	share := math.Log(target/t.cums[above-1]) / math.Log(t.cums[above]/t.cums[above-1])
	if !(share > 0 && share <= 1) {
		share = 0.5
	}
	return low, high, low + share*(high-low)
}
