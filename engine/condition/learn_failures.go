package condition

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/internal/numeric"
	"overhaul/model/preempt"
)

// AddFailedState gives a model of wear one more state, which each other falls into at its own rate. The histories are
// those that it was learned from, failed says which of them end in a failure, and routine is the action that leaves a
// unit running. A failure lasts one period, reads as the worst class, and is put right whatever the action. So its cost
// belongs under every action.
func (l *Learned) AddFailedState(ctx context.Context, histories [][]Record, failed []bool, routine int) error {
	if len(failed) != len(histories) {
		return fmt.Errorf("found %d histories, but %d endings", len(histories), len(failed))
	}
	hazards, exposures, err := l.hazards(ctx, histories, failed, routine)
	if err != nil {
		return err
	}
	for a, rows := range l.Transition {
		extended := make([]Row, len(rows))
		for s, row := range rows {
			if a == routine {
				extended[s] = withFailure(row, hazards[s], wilsonMargin(hazards[s], exposures[s]))
			} else { // the risk is that of the state that the action leaves
				extended[s] = withFailure(row, floats.Dot(row.Chances, hazards), 0)
			}
		}
		l.Transition[a] = append(extended, withFailure(l.Start, 0, 0))
	}
	l.Start = withFailure(l.Start, 0, 0)
	classes := len(l.Sensor[0].Chances)
	worst := Row{Chances: make([]float64, classes), Margins: make([]float64, classes)}
	worst.Chances[classes-1] = 1
	l.Sensor = append(l.Sensor, worst)
	l.failedStates++
	return nil
}

// withFailure adds the chance of failing to a row of transitions. The others give way in proportion.
func withFailure(row Row, chance, margin float64) Row {
	row.Chances = append(floats.ScaleTo(make([]float64, len(row.Chances)), 1-chance, row.Chances), chance)
	row.Margins = append(slices.Clone(row.Margins), margin)
	return row
}

// wilsonMargin is half the width of Wilson's 95% score interval.
func wilsonMargin(chance, cases float64) float64 {
	const z = numeric.Z95
	return z * math.Sqrt(cases*chance*(1-chance)+z*z/4) / (cases + z*z)
}

// hazards estimates each state's chance of failing in a routine period, as its failures over its periods. The state
// is hidden, so this is expectation-maximisation: each round shares them out by the Bayes filter's belief under the
// last round's estimate.
func (l *Learned) hazards(
	ctx context.Context, histories [][]Record, failed []bool, routine int,
) (hazards, exposures []float64, err error) {
	const rounds = 30
	states := len(l.Sensor)
	hazards = slices.Repeat([]float64{0.01}, states)
	for range rounds {
		err = preempt.Check(ctx)
		if err != nil {
			return nil, nil, err
		}
		tally := hazardTally{l, routine, hazards, make([]float64, states), make([]float64, states)}
		for i, history := range histories {
			tally.add(history, failed[i])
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
	*Learned
	routine             int
	hazards             []float64
	failures, exposures []float64 // expected counts, by state
}

func (h hazardTally) add(history []Record, endsInFailure bool) {
	belief := slices.Clone(h.Start.Chances)
	next := make([]float64, len(belief))
	for t, record := range history {
		if record.State != Unknown {
			clear(belief)
			belief[record.State] = 1
		} else if record.Reading != Unknown {
			updateBelief(belief, func(s int) float64 { return h.Sensor[s].Chances[record.Reading] })
		}
		last := t == len(history)-1
		switch {
		case last && endsInFailure:
			updateBelief(belief, func(s int) float64 { return h.hazards[s] })
			floats.Add(h.failures, belief)
			floats.Add(h.exposures, belief)
		case !last && record.Action == h.routine:
			updateBelief(belief, func(s int) float64 { return 1 - h.hazards[s] })
			floats.Add(h.exposures, belief)
		}
		clear(next)
		for s, chance := range belief {
			floats.AddScaled(next, chance, h.Transition[record.Action][s].Chances)
		}
		belief, next = next, belief
	}
}

// updateBelief is Bayes's rule. Evidence that the belief rules out leaves it as it is.
func updateBelief(belief []float64, likelihood func(state int) float64) {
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
