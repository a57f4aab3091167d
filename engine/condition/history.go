package condition

import (
	"slices"
	"strings"

	"overhaul/model"
)

// Situation is where a history leads. A history is a reading, an action, a reading and so on, as
// model.Condition.Steps gives them.
type Situation struct {
	Period int       // one past the horizon once the last action is taken
	Belief []float64 // the chance of each state
	// Due reports that an action is due. Otherwise the period's reading is still to come.
	Due bool

	sensor sensor // of that reading
}

// After follows a history from the start. It refuses one that the model says cannot happen.
func (p *Policy) After(steps []int) (Situation, error) {
	s := p.start()
	for i, step := range steps {
		s = p.Then(s, step)
		if s.Belief == nil {
			return Situation{}, p.impossibleReading(steps[:i], step, s.Period)
		}
	}
	return s, nil
}

// impossibleReading is the error for a reading that cannot follow some steps. It quotes the last six of them.
func (p *Policy) impossibleReading(before []int, reading, period int) error {
	when := "at the start"
	if len(before) > 0 {
		words := strings.Fields(p.study.Spell(before))
		when = "after " + model.Text(strings.Join(words[max(0, len(words)-6):], " ")).String()
	}
	return model.Errorf("condition.history", "the model says that reading %s cannot happen in period %d, %s; "+
		"check the reading, or the sensor and the transitions", model.Text(p.study.Readings[reading]), period, when)
}

func (p *Policy) start() Situation {
	return Situation{Period: 1, Belief: p.pomdp.start, sensor: p.pomdp.sensor}
}

// Then is one step of the Bayes filter: the action that is due, or else the reading. The Belief is nil
// after a reading that cannot happen.
func (p *Policy) Then(s Situation, step int) Situation {
	if s.Due {
		action := &p.pomdp.actions[step]
		predicted := action.predict(make([]float64, len(s.Belief)), s.Belief)
		return Situation{Period: s.Period + 1, Belief: predicted, sensor: action.sensor}
	}
	after, _ := s.sensor.observe(s.Belief, step)
	return Situation{Period: s.Period, Belief: after, Due: true}
}

// Outcome is one reading that may come, and what to do on it.
type Outcome struct {
	Reading     int
	Probability float64
	Belief      []float64
	Decision
}

// Outcomes lists the readings that can come next; where none is taken, reading 0 is certain. It is empty
// if an action is due or the plan is over.
func (p *Policy) Outcomes(s Situation) []Outcome {
	if s.Due || p.Over(s.Period) {
		return nil
	}
	var outcomes []Outcome
	for o := range s.sensor {
		after, chance := s.sensor.observe(s.Belief, o)
		if chance > 0 {
			outcomes = append(outcomes, Outcome{o, chance, after, p.Decide(s.Period, after)})
		}
	}
	return outcomes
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
		before[i] = s
		s = p.Then(s, step)
	}
	for i := len(steps) - 1; i >= 0; i-- {
		step, next, ok := p.possibleStep(before[i], steps[i]+direction, direction)
		if ok {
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
		return len(p.pomdp.actions)
	}
	return len(s.sensor)
}

func (p *Policy) possibleStep(s Situation, from, direction int) (int, Situation, bool) {
	for step := from; step >= 0 && step < p.choices(s); step += direction {
		next := p.Then(s, step)
		if next.Belief != nil {
			return step, next, true
		}
	}
	return 0, s, false
}
