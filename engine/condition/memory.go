package condition

import (
	"context"
	"slices"

	"overhaul/model"
)

const (
	numberBytes = 8
	baseMemory  = 1 << 20

	// A model up to this many transition entries is tried for an exact answer, with this much work.
	maxProbedEntries = 100_000
	probeWork        = 5_000_000
)

// EstimateMemory is the most live memory, in bytes, that Solve is expected to need for a scenario, beyond the
// scenario itself. It takes milliseconds. A model that is quickly solved exactly needs little. For any other it
// assumes that the search runs to its limits of size, which one that reaches its tolerance seldom nears.
// The garbage collector's headroom comes on top.
func EstimateMemory(ctx context.Context, scenario *model.Scenario) (int64, error) {
	c, err := studyOf(scenario)
	if err != nil {
		return 0, err
	}
	size := sizeOf(c)
	numbers := size.modelNumbers()
	switch {
	case size.states*size.states*len(c.Actions) <= maxProbedEntries && quicklyExact(ctx, c):
		numbers += probeWork/8 + 16*c.Horizon
		if c.FullDetail { // the model with no readings may need a search
			size.readings = slices.Repeat([]int{1}, len(c.Actions))
			numbers += size.searchNumbers()
		}
	case c.FullDetail: // the policy is held while the model with no readings is solved
		numbers += 2 * size.solveNumbers(c)
	default:
		numbers += size.solveNumbers(c)
	}
	return baseMemory + numberBytes*int64(numbers), ctx.Err()
}

func quicklyExact(ctx context.Context, c *model.Condition) bool {
	_, whole := newPOMDP(c).solveExactly(ctx, probeWork)
	return whole
}

// problemSize is what the memory of a solve depends on.
type problemSize struct {
	states      int
	horizon     int
	readings    []int // after each action
	transitions int   // that can happen
	sensors     int   // distinct ones
}

func sizeOf(c *model.Condition) problemSize {
	size := problemSize{states: len(c.States), horizon: c.Horizon, sensors: 1}
	for _, action := range c.Actions {
		readings := len(c.Readings)
		if action.Blind {
			readings = 1
		}
		size.readings = append(size.readings, readings)
		if len(action.Sensor) > 0 {
			size.sensors++
		}
		for _, row := range action.Transition {
			for _, chance := range row {
				if chance > 0 {
					size.transitions++
				}
			}
		}
	}
	return size
}

// modelNumbers counts a pomdp. A sparse entry is two numbers, and appending may leave room for as many more.
func (z problemSize) modelNumbers() int {
	return 4*z.transitions + 8*z.states*len(z.readings) + 5*z.sensors*z.states*slices.Max(z.readings)
}

func (z problemSize) solveNumbers(c *model.Condition) int {
	if suitsHeuristicSearch(z.states, c.Horizon, c.DiscountFactor) {
		// The plans are held by the search, by its last policy, and by the next.
		return maxTreeNumbers + 3*maxGraphNumbers + maxTighterNumbers
	}
	if c.Horizon == 0 {
		return z.searchNumbers()
	}
	// A cross sum is charged 8 for each of its numbers, and pruning copies it.
	return max(2*exactWork/8, z.searchNumbers())
}

// searchNumbers counts a point-based search at its limits.
func (z problemSize) searchNumbers() int {
	samples := len(sampleStages(1, z.horizon))
	points := pointLimit(z.states, z.horizon, samples, z.readings) + z.states
	perPoint := 2*z.horizon + 3*z.states + 20 // two generations of values, the belief twice, and its index
	for _, readings := range z.readings {
		perPoint += 2*samples + 4 + 2*min(readings*min(z.states, 40), points)
	}
	gaps := 20 * slices.Max(z.readings) // of the pairs that are visited
	plans := min(planLimit(z.states, z.horizon), points) * (z.states + 1) * max(20, z.horizon)
	return points*(perPoint+gaps) + 2*plans
}
