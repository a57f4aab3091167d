package condition

import (
	"context"
	"slices"

	"overhaul/model"
	"overhaul/model/budget"
)

const (
	numberBytes = 8
	baseMemory  = 1 << 20

	firstRoundPoints = 64 // beside the corners
)

// claimNumbers asks the context's budget for room to hold so many numbers.
func claimNumbers(ctx context.Context, numbers int) error {
	return budget.Claim(ctx, budget.Solving, baseMemory+numberBytes*int64(numbers))
}

// claimRound asks for room for the model and for one more round of a search that has so many points.
func claimRound(ctx context.Context, c *model.Condition, points int) error {
	if !budget.Limited(ctx) {
		return nil
	}
	size := sizeOf(c)
	if suitsHeuristicSearch(size.states, c.Horizon, c.DiscountFactor) {
		// The plans are held by the search, by its last policy, and by the next.
		return claimNumbers(ctx, size.modelNumbers()+maxTreeNumbers+3*maxGraphNumbers+maxTighterNumbers)
	}
	afterRound := points + points/4 + size.states + firstRoundPoints
	return claimNumbers(ctx, size.modelNumbers()+size.searchNumbers(afterRound))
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

// searchNumbers counts a point-based search with so many points.
func (z problemSize) searchNumbers(points int) int {
	samples := len(sampleStages(1, z.horizon))
	points = min(points, pointLimit(z.states, z.horizon, samples, z.readings)+z.states)
	perPoint := 2*z.horizon + 3*z.states + 20 // two generations of values, the belief twice, and its index
	for _, readings := range z.readings {
		perPoint += 2*samples + 4 + 2*min(readings*min(z.states, 40), points)
	}
	gaps := 20 * slices.Max(z.readings) // of the pairs that are visited
	plans := min(planLimit(z.states, z.horizon), points) * (z.states + 1) * max(20, z.horizon)
	return points*(perPoint+gaps) + 2*plans
}
