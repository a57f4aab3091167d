package fitting

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/condition"
	"overhaul/model/preempt"
	"overhaul/ui/internal/report"
)

const (
	failedState  = "failed"
	hazardRounds = 30
)

func (b *readingLog) failureCount() (failures int) {
	for _, failed := range b.failed {
		if failed {
			failures++
		}
	}
	return failures
}

// assumeReplacement adds an action that makes the unit new, since with only one there is nothing to decide.
func (b *readingLog) assumeReplacement(l *condition.Learned) {
	name := "replace"
	if b.actions.names[0] == name {
		name = "renew"
	}
	b.actions.names = append(b.actions.names, name)
	l.Transition = append(l.Transition, slices.Repeat([]condition.Row{l.Start}, len(b.states.names)))
	b.warnings = append(b.warnings, "The table records no maintenance, so "+name+" was added. "+
		"It makes the unit as the assets were at their first readings.")
}

// setAsideFailedState takes the failed state out of those that the user or the table named, since it is added last.
func (b *readingLog) setAsideFailedState() error {
	last := len(b.states.names) - 1
	if !b.states.fixed && !slices.Contains(b.states.names, failedState) {
		return nil
	}
	if last == 0 || b.states.names[last] != failedState {
		return errors.New("the table records failures, so condition.states must end in one more state, named failed")
	}
	b.states.names = b.states.names[:last]
	for _, asset := range b.assets {
		for t := range asset {
			if asset[t].State == last {
				asset[t].State = condition.Unknown
			}
		}
	}
	return nil
}

// addFailedState gives a model of wear one more state, which each other falls into at its own rate. A failure lasts
// one period, reads as the worst class, and is put right whatever the action. So its cost belongs under every action.
func (b *readingLog) addFailedState(ctx context.Context, l *condition.Learned) error {
	hazards, exposures, err := b.hazards(ctx, l)
	if err != nil {
		return err
	}
	for a, rows := range l.Transition {
		extended := make([]condition.Row, len(rows))
		for s, row := range rows {
			if a == b.routine {
				extended[s] = withFailure(row, hazards[s], wilsonMargin(hazards[s], exposures[s]))
			} else { // the risk is that of the state that the action leaves
				extended[s] = withFailure(row, floats.Dot(row.Chances, hazards), 0)
			}
		}
		l.Transition[a] = append(extended, withFailure(l.Start, 0, 0))
	}
	l.Start = withFailure(l.Start, 0, 0)
	classes := len(b.readings.names)
	worst := condition.Row{Chances: make([]float64, classes), Margins: make([]float64, classes)}
	worst.Chances[classes-1] = 1
	l.Sensor = append(l.Sensor, worst)
	b.states.names = append(slices.Clone(b.states.names), failedState)
	b.notes = append(b.notes, report.Count(b.failureCount(), "failure")+", each taken to end in a renewal")
	return nil
}

// withFailure adds the chance of failing to a row of transitions. The others give way in proportion.
func withFailure(row condition.Row, chance, margin float64) condition.Row {
	row.Chances = append(floats.ScaleTo(make([]float64, len(row.Chances)), 1-chance, row.Chances), chance)
	row.Margins = append(slices.Clone(row.Margins), margin)
	return row
}

// wilsonMargin is half the width of Wilson's 95% score interval.
func wilsonMargin(chance, cases float64) float64 {
	const z = 1.96
	return z * math.Sqrt(cases*chance*(1-chance)+z*z/4) / (cases + z*z)
}

// hazards estimates each state's chance of failing in a routine period, as its failures over its periods. The state
// is hidden, so each round shares them out by the Bayes filter's belief under the last round's estimate.
func (b *readingLog) hazards(ctx context.Context, l *condition.Learned) (hazards, exposures []float64, err error) {
	states := len(b.states.names)
	hazards = slices.Repeat([]float64{0.01}, states)
	for range hazardRounds {
		err = preempt.Check(ctx)
		if err != nil {
			return nil, nil, err
		}
		tally := hazardTally{l, b.routine, hazards, make([]float64, states), make([]float64, states)}
		for i, asset := range b.assets {
			tally.add(asset, b.failed[i])
		}
		exposures = tally.exposures
		for s := range hazards {
			if exposures[s] > 0 {
				hazards[s] = tally.failures[s] / exposures[s]
			}
		}
	}
	return hazards, exposures, nil
}

type hazardTally struct {
	*condition.Learned
	routine             int
	hazards             []float64
	failures, exposures []float64 // expected counts, by state
}

func (h hazardTally) add(history []condition.Record, endsInFailure bool) {
	belief := slices.Clone(h.Start.Chances)
	next := make([]float64, len(belief))
	for t, record := range history {
		if record.State != condition.Unknown {
			clear(belief)
			belief[record.State] = 1
		} else if record.Reading != condition.Unknown {
			weigh(belief, func(s int) float64 { return h.Sensor[s].Chances[record.Reading] })
		}
		last := t == len(history)-1
		switch {
		case last && endsInFailure:
			weigh(belief, func(s int) float64 { return h.hazards[s] })
			floats.Add(h.failures, belief)
			floats.Add(h.exposures, belief)
		case !last && record.Action == h.routine:
			weigh(belief, func(s int) float64 { return 1 - h.hazards[s] })
			floats.Add(h.exposures, belief)
		}
		clear(next)
		for s, chance := range belief {
			floats.AddScaled(next, chance, h.Transition[record.Action][s].Chances)
		}
		belief, next = next, belief
	}
}

// weigh is Bayes's rule. Evidence that the belief rules out leaves it as it is.
func weigh(belief []float64, likelihood func(state int) float64) {
	total := 0.0
	for s, chance := range belief {
		total += chance * likelihood(s)
	}
	if total == 0 {
		return
	}
	for s := range belief {
		belief[s] = belief[s] * likelihood(s) / total
	}
}
