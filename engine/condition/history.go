package condition

import (
	"slices"

	"overhaul/model"
)

// Situation is where a history leads. A history is a reading, an action, a reading and so on, as
// model.Condition.Steps gives them.
type Situation struct {
	Period int       // one past the horizon once the last action is taken
	Belief []float64 // the chance of each state
	// Due reports that an action is due. Otherwise the period's reading is still to come.
	Due bool

	sensor [][]float64 // of that reading
}

// After follows a history from the start. It refuses one that the model says cannot happen.
func (p *Policy) After(steps []int) (Situation, error) {
	s := p.start()
	for i, step := range steps {
		if s = p.step(s, step); s.Belief == nil {
			after := "at the start"
			if i > 0 {
				after = "after " + model.Text(p.study.Spell(steps[max(0, i-6):i])).String()
			}
			return Situation{}, model.Errorf("condition.history", "the model says that reading %s cannot happen in period %d, %s; check the reading, or the sensor and the transitions",
				model.Text(p.study.Readings[step]), s.Period, after)
		}
	}
	return s, nil
}

func (p *Policy) start() Situation {
	return Situation{Period: 1, Belief: p.machine.start, sensor: p.machine.sensor}
}

func (p *Policy) step(s Situation, step int) Situation {
	if s.Due {
		return Situation{Period: s.Period + 1, Belief: p.machine.predict(s.Belief, step), sensor: p.machine.actions[step].sensor}
	}
	after, _ := observe(s.Belief, s.sensor, step)
	return Situation{Period: s.Period, Belief: after, Due: true}
}

// Outcome is one reading that may come, and what to do on it.
type Outcome struct {
	Reading     int
	Probability float64
	Belief      []float64
	Decision
}

// Outcomes lists the readings that can come next. It is empty if an action is due or the plan is over.
func (p *Policy) Outcomes(s Situation) []Outcome {
	if s.Due || s.Period > p.study.Horizon {
		return nil
	}
	var outcomes []Outcome
	for o := range p.machine.readings {
		if after, chance := observe(s.Belief, s.sensor, o); chance > 0 {
			outcomes = append(outcomes, Outcome{o, chance, after, p.Decide(s.Period, after)})
		}
	}
	return outcomes
}

// CostToGo is the least expected cost from a situation to the end.
func (p *Policy) CostToGo(s Situation) float64 {
	if s.Due {
		return p.Decide(s.Period, s.Belief).Cost()
	}
	return p.beforeReading(s.Period, s.Belief, s.sensor)
}

// EndHistory returns the first history, in dictionary order, that can lead to a decision in a period;
// with a negative direction, the last.
func (p *Policy) EndHistory(period, direction int) []int {
	return p.extend(nil, p.start(), 2*period-1, direction)
}

// NextHistory returns the possible history of the same length after this one, or before it with a
// negative direction. It returns nil past the end. So a table of any size can be read a row at a time.
func (p *Policy) NextHistory(steps []int, direction int) []int {
	before := make([]Situation, len(steps))
	s := p.start()
	for i, step := range steps {
		before[i], s = s, p.step(s, step)
	}
	for i := len(steps) - 1; i >= 0; i-- {
		if step, next, ok := p.possibleStep(before[i], steps[i]+direction, direction); ok {
			return p.extend(append(slices.Clone(steps[:i]), step), next, len(steps), direction)
		}
	}
	return nil
}

// extend lengthens a history by the first possible steps. Some reading is always possible.
func (p *Policy) extend(steps []int, s Situation, length, direction int) []int {
	for len(steps) < length {
		step := 0
		if direction < 0 {
			step = p.choices(s) - 1
		}
		step, s, _ = p.possibleStep(s, step, direction)
		steps = append(steps, step)
	}
	return steps
}

func (p *Policy) choices(s Situation) int {
	if s.Due {
		return len(p.machine.actions)
	}
	return p.machine.readings
}

func (p *Policy) possibleStep(s Situation, from, direction int) (int, Situation, bool) {
	for step := from; step >= 0 && step < p.choices(s); step += direction {
		if next := p.step(s, step); next.Belief != nil {
			return step, next, true
		}
	}
	return 0, s, false
}
