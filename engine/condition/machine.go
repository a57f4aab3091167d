package condition

import (
	"gonum.org/v1/gonum/floats"

	"overhaul/model"
)

// machine is a scenario's numbers, with every row of probabilities summing to exactly 1.
type machine struct {
	states, readings int
	start            []float64
	sensor           [][]float64 // of the first reading
	actions          []action
	discount         float64
}

type action struct {
	cost       []float64
	transition [][]float64
	sensor     [][]float64 // of the reading after it
}

func newMachine(c *model.Condition) *machine {
	m := &machine{
		states: len(c.States), readings: len(c.Readings), discount: c.DiscountFactor,
		start: normalised([][]float64{c.Start})[0], sensor: normalised(c.Sensor),
	}
	for _, a := range c.Actions {
		m.actions = append(m.actions, action{a.Cost, normalised(a.Transition), m.sensor})
	}
	return m
}

func normalised(rows [][]float64) [][]float64 {
	out := make([][]float64, len(rows))
	for i, row := range rows {
		out[i] = floats.ScaleTo(make([]float64, len(row)), 1/floats.Sum(row), row)
	}
	return out
}

// predict returns the belief after an action and before the next reading.
func (m *machine) predict(belief []float64, a int) []float64 {
	next := make([]float64, m.states)
	for s, p := range belief {
		if p > 0 {
			floats.AddScaled(next, p, m.actions[a].transition[s])
		}
	}
	return next
}

// observe applies Bayes's rule. It returns the chance of the reading, and a nil belief if that is 0.
func observe(belief []float64, sensor [][]float64, o int) (after []float64, chance float64) {
	after = make([]float64, len(belief))
	for s, p := range belief {
		after[s] = p * sensor[s][o]
		chance += after[s]
	}
	if chance == 0 {
		return nil, 0
	}
	for s := range after {
		after[s] /= chance
	}
	return after, chance
}
