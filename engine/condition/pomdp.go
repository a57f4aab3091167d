package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
)

// pomdp is a scenario's numbers, with rewards as negative costs, and every row of probabilities
// summing to exactly 1.
type pomdp struct {
	states   int
	start    []float64 // the belief before the first reading
	sensor   sensor    // of the first reading
	actions  []action
	discount float64 // γ
	horizon  int     // 0 is infinite
}

type action struct {
	cost       []float64 // c_a(s)
	transition []sparse  // T_a(s, ·), by the state that it starts from
	sensor     sensor    // O_a, of the reading after it
	readings   []sparse  // the same by state, in a large model
	blind      bool      // no reading follows it
}

// sensor is an observation model: the chance of each reading in each state, as [reading][state].
// Where no reading is taken, it has one that always comes.
type sensor [][]float64

func newPOMDP(c *model.Condition) *pomdp {
	m := &pomdp{states: len(c.States), discount: c.DiscountFactor, horizon: c.Horizon, start: normalised(c.Start)}
	shared := sensorOf(c.Sensor)
	none := blindSensor(m.states)
	m.sensor = shared
	if c.BlindStart {
		m.sensor = none
	}
	for _, a := range c.Actions {
		own := action{cost: a.Cost, sensor: shared, blind: a.Blind, transition: make([]sparse, m.states)}
		if c.Rewards {
			own.cost = floats.ScaleTo(make([]float64, m.states), -1, a.Cost)
		}
		if a.Blind {
			own.sensor = none
		} else if len(a.Sensor) > 0 {
			own.sensor = sensorOf(a.Sensor)
		}
		for s, row := range a.Transition {
			own.transition[s] = sparseOf(normalised(row))
		}
		m.actions = append(m.actions, own)
	}
	if m.states >= largeModel {
		m.listReadings()
	}
	return m
}

func sensorOf(rows [][]float64) sensor {
	columns := zeros(len(rows[0]), len(rows))
	for s, row := range rows {
		for o, chance := range normalised(row) {
			columns[o][s] = chance
		}
	}
	return columns
}

func blindSensor(states int) sensor {
	always := make([]float64, states)
	floats.AddConst(1, always)
	return sensor{always}
}

// sameReadings reports whether each action is followed by as many readings in two models.
func (m *pomdp) sameReadings(other *pomdp) bool {
	return slices.EqualFunc(m.actions, other.actions, func(a, b action) bool { return len(a.sensor) == len(b.sensor) })
}

// sameDynamics reports whether two models differ only in their costs.
func (m *pomdp) sameDynamics(other *pomdp) bool {
	sameAction := func(a, b action) bool {
		return slices.EqualFunc(a.transition, b.transition, slices.Equal) &&
			slices.EqualFunc(a.sensor, b.sensor, slices.Equal)
	}
	return m.horizon == other.horizon && m.discount == other.discount && slices.Equal(m.start, other.start) &&
		slices.EqualFunc(m.sensor, other.sensor, slices.Equal) && slices.EqualFunc(m.actions, other.actions, sameAction)
}

// predict is the prediction step of the Bayes filter. It writes into next the belief after an action
// and before the next reading.
func (a *action) predict(next, belief []float64) []float64 {
	clear(next)
	for s, p := range belief {
		if p > 0 {
			a.transition[s].addTo(next, p)
		}
	}
	return next
}

// joint writes into dst the joint probability of each state and a reading, and returns their sum.
func (z sensor) joint(dst, belief []float64, o int) (chance float64) {
	for s, p := range z[o] {
		dst[s] = p * belief[s]
		chance += dst[s]
	}
	return chance
}

// update is the update step of the Bayes filter. It returns the chance of a reading, and unless that is 0
// writes the belief after it into posterior.
func (z sensor) update(posterior, belief []float64, o int) (chance float64) {
	chance = z.joint(posterior, belief, o)
	if chance > 0 {
		for s := range posterior {
			posterior[s] /= chance
		}
	}
	return chance
}

// observe is update into new memory. The belief is nil if the reading cannot happen.
func (z sensor) observe(belief []float64, o int) (posterior []float64, chance float64) {
	if o >= len(z) {
		return nil, 0
	}
	posterior = make([]float64, len(belief))
	chance = z.update(posterior, belief, o)
	if chance == 0 {
		return nil, 0
	}
	return posterior, chance
}

// discountedPeriods is what a cost of 1 in each of some periods adds up to: 1 + γ + γ² …
func (m *pomdp) discountedPeriods(periods float64) float64 {
	if m.discount == 1 {
		return periods
	}
	return -math.Expm1(periods*math.Log(m.discount)) / (1 - m.discount)
}

// horizonWeight is what a cost of 1 in every period adds to a policy's cost.
func (m *pomdp) horizonWeight() float64 {
	if m.averaged() {
		return 1
	}
	return m.discountedPeriods(m.periods())
}

// periods is the horizon, which may be +Inf.
func (m *pomdp) periods() float64 {
	if m.horizon == 0 {
		return math.Inf(1)
	}
	return float64(m.horizon)
}

// transitionCount counts the transitions that can happen, which is the work of one sweep over all actions.
func (m *pomdp) transitionCount() (n int) {
	for _, a := range m.actions {
		for _, row := range a.transition {
			n += len(row)
		}
	}
	return n
}

// largestCost is the size of the largest cost of one period.
func (m *pomdp) largestCost() (size float64) {
	for _, a := range m.actions {
		size = max(size, floats.Norm(a.cost, math.Inf(1)))
	}
	return size
}

// smallestCost is the size of the smallest cost that is not 0, or else 1.
func (m *pomdp) smallestCost() float64 {
	size := math.Inf(1)
	for _, a := range m.actions {
		for _, cost := range a.cost {
			if cost != 0 {
				size = min(size, math.Abs(cost))
			}
		}
	}
	if math.IsInf(size, 1) {
		return 1
	}
	return size
}
