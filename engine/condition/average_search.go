package condition

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// Under the average-cost criterion, the search keeps one controller with a gain and relative values such
// that no plan's backup exceeds its own vector by more than the gain.

// startFromBestBlindPolicy makes the action that is cheapest to repeat for good the search's controller.
func (s *search) startFromBestBlindPolicy(ctx context.Context, precision float64) {
	look := s.lookahead()
	s.gain = math.Inf(1)
	for a := range s.actions {
		repeat := controller{s.newPlan(a)}
		values, it := look.evaluateAverage(ctx, repeat, nil, precision, s.gain)
		if it.high < s.gain {
			s.replaceController(repeat, values, it.high)
		}
	}
}

func (s *search) replaceController(plans controller, values valueFunction, gain float64) {
	s.plans = plans
	s.active = len(plans)
	s.planValues = values
	s.gain = gain
}

// improveAverage ends a step of policy iteration. Controllers of different gains cannot be mixed, so the
// closed one takes over if its gain is lower. Otherwise the fresh plans join the old, at the old gain.
func (s *search) improveAverage(
	ctx context.Context, fresh backup, closed controller, points sparse, minGain float64,
) error {
	values, it := s.lookahead().evaluateAverage(ctx, closed, fresh.values.costs, minGain/4, s.gain)
	if it.high < s.gain {
		s.replaceController(closed, values, it.high)
		return preempt.Check(ctx)
	}
	floats.AddConst(-s.gain, fresh.values.costs)
	return s.joinController(ctx, nil, valueFunction{}, fresh, points, minGain)
}

// tryGridController takes over the relaxation's own policy if its gain is lower. Value iteration alone
// finds a long fixed cycle only slowly, if ever, and the relaxation has it at once.
func (s *search) tryGridController(ctx context.Context, precision float64) {
	grid := s.gridController(ctx)
	if grid == nil {
		return
	}
	values, it := s.lookahead().evaluateAverage(ctx, grid, nil, precision, s.gain)
	if it.high < s.gain {
		s.replaceController(grid, values, it.high)
	}
}

// gridController has a plan for each point that the roots lead to. It takes the relaxation's best action,
// and goes on from the heaviest point of the mixture that follows each reading. It is nil if there are too many.
func (s *search) gridController(ctx context.Context) controller {
	var points []int
	nodes := map[int]int{}
	nodeOf := func(point int) int {
		_, ok := nodes[point]
		if !ok {
			nodes[point] = len(points)
			points = append(points, point)
		}
		return nodes[point]
	}
	for _, root := range s.roots {
		nodeOf(root.index)
	}
	b := s.successorBuilder()
	var grid controller
	for i := 0; i < len(points); i++ {
		if len(points) > s.maxPlans() || interrupted(ctx, i) {
			return nil
		}
		pair, _ := s.greedy(points[i], s.values[0])
		node := s.newPlan(pair % len(s.actions))
		action := &s.actions[node.action]
		action.predict(b.predicted, s.beliefs[points[i]])
		for o, chances := range action.sensor {
			next := floats.MaxIdx(chances) // a corner, for a reading that cannot happen
			belief, chance := action.sensor.observe(b.predicted, o)
			if chance > 0 {
				next = largestEntries(b.mixture(belief, s.values[0], pair), 1)[0].index
			}
			node.next[o] = nodeOf(next)
		}
		grid = append(grid, node)
	}
	return grid
}
