package availability

// mostSwitched is the longest line for which Round tries the other side of every interval.
const mostSwitched = 20

// Round takes one of two intervals for each component, such as the round ones on either side of the best. Give the
// same one twice where there is no choice. The search is greedy: from the more available interval of each, it makes the
// switch that saves most and keeps the target, until none saves. The plan misses the target if that start does.
func (s *System) Round(choices [][2]float64) Plan {
	taken := make([]int, len(choices))
	price := func() Plan {
		intervals := make([]float64, len(choices))
		for i, pair := range choices {
			intervals[i] = pair[taken[i]]
		}
		return s.Price(intervals)
	}
	first := price()
	for i := range taken {
		taken[i] = 1
	}
	second := price()
	for i := range taken {
		if first.Components[i].Availability >= second.Components[i].Availability {
			taken[i] = 0
		}
	}
	plan := price()
	if len(choices) > mostSwitched {
		return plan
	}
	for {
		best := -1
		for i, pair := range choices {
			if pair[0] == pair[1] {
				continue
			}
			taken[i] = 1 - taken[i]
			trial := price()
			taken[i] = 1 - taken[i]
			if trial.Availability >= s.study.Target && trial.CostRate() < plan.CostRate() {
				plan = trial
				best = i
			}
		}
		if best < 0 {
			return plan
		}
		taken[best] = 1 - taken[best]
	}
}
