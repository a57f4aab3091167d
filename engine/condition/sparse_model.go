package condition

// largeModel is the number of states from which beliefs and sensors are handled as sparse vectors, and an
// infinite discounted horizon is solved by heuristic search.
const largeModel = 100

// byState lists the readings that can come in each state.
func (z sensor) byState() []sparse {
	rows := make([]sparse, len(z[0]))
	for o, chances := range z {
		for s, chance := range chances {
			if chance > 0 {
				rows[s] = append(rows[s], entry{o, chance})
			}
		}
	}
	return rows
}

// listReadings gives each action its sensor by state. Actions that share a sensor share that too.
func (m *pomdp) listReadings() {
	lists := map[*float64][]sparse{}
	for a, action := range m.actions {
		key := &action.sensor[0][0]
		if lists[key] == nil {
			lists[key] = action.sensor.byState()
		}
		m.actions[a].readings = lists[key]
	}
}

// sparsePlanVector is planVector for a large model, given the vector to go on with after each reading.
func (l *lookahead) sparsePlanVector(vector []float64, a int, next [][]float64) []float64 {
	action := &l.actions[a]
	future := l.predicted
	for s, readings := range action.readings {
		sum := 0.0
		for _, e := range readings {
			sum += e.weight * next[e.index][s]
		}
		future[s] = sum
	}
	for s, row := range action.transition {
		vector[s] = action.cost[s] + l.discount*row.dot(future)
	}
	return vector
}

// sparseFilter is the Bayes filter on sparse beliefs. It holds scratch memory, so each goroutine needs its own.
type sparseFilter struct {
	predicted []float64
	outcomes  []outcome // [reading]
}

// outcome is a reading's chance, and the belief after it.
type outcome struct {
	chance float64
	belief sparse
}

func (m *pomdp) sparseFilter() *sparseFilter {
	return &sparseFilter{make([]float64, m.states), make([]outcome, m.mostReadings())}
}

func (m *pomdp) mostReadings() (most int) {
	for _, a := range m.actions {
		most = max(most, len(a.sensor))
	}
	return most
}

// successors returns what each reading after an action leads to. The result is valid until the next call.
func (f *sparseFilter) successors(belief sparse, action *action) []outcome {
	outcomes := f.outcomes[:len(action.sensor)]
	for o := range outcomes {
		outcomes[o] = outcome{belief: outcomes[o].belief[:0]}
	}
	clear(f.predicted)
	for _, e := range belief {
		action.transition[e.index].addTo(f.predicted, e.weight)
	}
	for s, prior := range f.predicted {
		if prior == 0 {
			continue
		}
		for _, reading := range action.readings[s] {
			joint := prior * reading.weight
			if joint > 0 {
				out := &outcomes[reading.index]
				out.chance += joint
				out.belief = append(out.belief, entry{s, joint})
			}
		}
	}
	for _, out := range outcomes {
		for i := range out.belief {
			out.belief[i].weight /= out.chance
		}
	}
	return outcomes
}
