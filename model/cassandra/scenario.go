package cassandra

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
)

// roundingSlack is how far a row may be from summing to 1, besides half a millionth for each number.
const roundingSlack = 1e-4

// settle rescales a row of probabilities that was rounded, and refuses one that is wrong.
func settle(row []float64, line int, name string) error {
	sum, isOne := model.RowSum(row)
	if math.Abs(sum-1) > roundingSlack*(1+1e-9)+5e-7*float64(len(row)) {
		return token{line: line}.errorf("%s sums to %.7g; probabilities must sum to 1", name, sum)
	}
	if !isOne || slices.Max(row) > 1 {
		for i := range row {
			row[i] /= sum
		}
	}
	return nil
}

func (r *reader) settleTable(t table, kind string) error {
	for a, rows := range t.rows {
		for s, row := range rows {
			name := fmt.Sprintf("the row %s: %s : %s", kind, r.actions.names[a], r.states.names[s])
			if t.lines[a][s] == 0 {
				return &model.Error{Cause: name + " is never given; its probabilities must sum to 1"}
			}
			err := settle(row, t.lines[a][s], name)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *reader) scenario() (*model.Scenario, error) {
	for _, word := range statements[:5] {
		if r.given[word] == 0 {
			return nil, &model.Error{Cause: fmt.Sprintf("the file has no line %q; it needs discount, values, states, "+
				"actions and observations", word+":")}
		}
	}
	err := r.begin(r.now)
	if err == nil {
		err = r.settleTable(r.moves, "T")
	}
	if err == nil {
		err = r.settleTable(r.sights, "O")
	}
	if err != nil {
		return nil, err
	}
	c := &model.Condition{States: r.states.names, Readings: r.observations.names, Start: r.start, BlindStart: true,
		DiscountFactor: r.discount, Rewards: r.rewards}
	if c.Start == nil {
		c.Start = uniform(len(c.States))
	}
	c.Sensor = r.sharedSensor()
	amounts := zeros(len(c.States), len(c.Readings))
	for a, name := range r.actions.names {
		action := model.Action{Name: name, Transition: r.moves.rows[a], Cost: make([]float64, len(c.States))}
		if r.ownSensor[a] {
			action.Sensor = r.sights.rows[a]
		}
		for s := range c.States {
			action.Cost[s] = r.expected(a, s, amounts)
		}
		c.Actions = append(c.Actions, action)
	}
	return r.withNotes(&model.Scenario{Study: c})
}

// sharedSensor returns the matrix of "O: *", or else the one that most actions have.
func (r *reader) sharedSensor() [][]float64 {
	if r.shared != nil && !slices.ContainsFunc(r.shared,
		func(row []float64) bool { return settle(row, 0, "") != nil }) {
		return r.shared
	}
	var shared [][]float64
	most := 0
	for _, sensor := range r.sights.rows {
		own, sharing := make([]bool, len(r.ownSensor)), 0
		for a, other := range r.sights.rows {
			own[a] = !slices.EqualFunc(sensor, other, slices.Equal)
			if !own[a] {
				sharing++
			}
		}
		if sharing > most {
			shared, most, r.ownSensor = sensor, sharing, own
		}
	}
	return shared
}

// expected is the mean amount of an action in a state, over the next state and the observation. It
// leaves its scratch matrix of amounts at zero.
func (r *reader) expected(a, s int, amounts [][]float64) float64 {
	payments, base := r.payments[a*len(amounts)+s], 0.0
	if len(payments) > 0 {
		p := payments[0]
		if p.next == r.states.all() && p.seen == r.observations.all() && len(p.amounts) == 1 &&
			len(p.amounts[0]) == 1 {
			payments, base = payments[1:], p.amounts[0][0]
		}
	}
	// The amounts are kept as differences from the base, so only the places that were named need a visit.
	each := func(visit func(next, o int, amount float64)) {
		for _, p := range payments {
			for next := p.next.from; next < p.next.to; next++ {
				row := p.amounts[min(next, len(p.amounts)-1)]
				for o := p.seen.from; o < p.seen.to; o++ {
					visit(next, o, row[min(o, len(row)-1)])
				}
			}
		}
	}
	each(func(next, o int, amount float64) { amounts[next][o] = amount - base })
	sum, last, total := 0.0, -1, 0.0
	each(func(next, o int, _ float64) {
		sights := r.sights.rows[a][next]
		if next != last {
			last, total = next, floats.Sum(sights)
		}
		sum += r.moves.rows[a][s][next] * sights[o] / total * amounts[next][o]
		amounts[next][o] = 0
	})
	if sum == 0 {
		return base
	}
	return max(-maxAmount, min(base+sum/floats.Sum(r.moves.rows[a][s]), maxAmount))
}

const maxNotes = 500

// withNotes makes the settings that the file's comments hold.
func (r *reader) withNotes(s *model.Scenario) (*model.Scenario, error) {
	for i, note := range r.notes {
		key, value, ok := strings.Cut(note.text, "=")
		if !ok || i == maxNotes {
			return nil, note.errorf("a comment that starts %q takes KEY = VALUE, and a file up to %d of them",
				notePrefix, maxNotes)
		}
		var err error
		s, err = s.With(model.ParseSettings(strings.TrimSpace(key), value)...)
		if err != nil {
			fault, ok := errors.AsType[*model.Error](err)
			if ok {
				fault.Line = note.line
			}
			return nil, err
		}
	}
	return s, nil
}
