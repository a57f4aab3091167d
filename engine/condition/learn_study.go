package condition

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
)

// AddRenewal adds an action after which the unit is as the assets were in their first period. It is for records that
// hold no maintenance, which leave nothing to decide. Call it before AddFailedState.
func (l *Learned) AddRenewal() {
	l.Transition = append(l.Transition, slices.Repeat([]Row{l.Start}, len(l.Sensor)))
}

// Fill writes what was learned into a study that already names its states, readings and actions: the start, the sensor
// and the transitions, to five decimals, and where no reading is taken. The histories are those that it was learned
// from, and routine is the action that leaves a unit running.
//
// If the study has the Limits of a gauge, no reading and no jump to worse wear is left with the chance 0.
func (l *Learned) Fill(study *model.Condition, histories [][]Record, routine int) error {
	if len(study.Actions) != len(l.Transition) || routine < 0 || routine >= len(l.Transition) {
		return fmt.Errorf("found %d actions, with the routine one at %d, but %d were learned",
			len(study.Actions), routine, len(l.Transition))
	}
	sensor := l.Sensor
	transitions := slices.Clone(l.Transition)
	if len(study.Limits) > 0 {
		sensor = withNoReadingRuledOut(sensor)
		transitions[routine] = withNoJumpRuledOut(transitions[routine], len(l.Sensor)-l.failedStates)
	}
	startsWithReading := func(history []Record) bool { return len(history) > 0 && history[0].Reading != Unknown }
	study.BlindStart = !slices.ContainsFunc(histories, startsWithReading)
	study.Start = roundedRows(l.Start)[0]
	study.Sensor = roundedRows(sensor...)
	for a, rows := range transitions {
		study.Actions[a].Transition = roundedRows(rows...)
		study.Actions[a].Blind = neverReadAfter(histories, a)
	}
	return nil
}

// neverReadAfter reports whether some periods follow an action, and none of them has a reading.
func neverReadAfter(histories [][]Record, action int) bool {
	followed := false
	for _, history := range histories {
		for t := 1; t < len(history); t++ {
			if history[t-1].Action != action {
				continue
			}
			if history[t].Reading != Unknown {
				return false
			}
			followed = true
		}
	}
	return followed
}

// withNoReadingRuledOut gives every class a small chance in every state. A gauge can show anything, and the
// adviser must take a number that the records happened not to hold.
func withNoReadingRuledOut(sensor []Row) (rows []Row) {
	const leastChance = 1e-4
	for _, row := range sensor {
		row.Chances = slices.Clone(row.Chances)
		for i, chance := range row.Chances {
			row.Chances[i] = max(chance, leastChance)
		}
		rows = append(rows, row)
	}
	return rows
}

// withNoJumpRuledOut gives every worse state of wear a pseudo-count of a tenth of a case at least. A short log shows
// no sudden jump, and the policy would otherwise take the first real one for an error of the gauge. A failed state
// comes after the wearStates, and gets none.
func withNoJumpRuledOut(wear []Row, wearStates int) (rows []Row) {
	const leastCases = 0.1
	for from, row := range wear {
		row.Chances = slices.Clone(row.Chances)
		for to := from + 1; to < wearStates; to++ {
			row.Chances[to] = max(row.Chances[to], leastCases/(row.Cases+1))
		}
		floats.Scale(1/floats.Sum(row.Chances), row.Chances)
		rows = append(rows, row)
	}
	return rows
}

// roundedRows keeps five decimals, and gives the rounding to each row's largest.
func roundedRows(rows ...Row) (m [][]float64) {
	for _, row := range rows {
		parts := make([]float64, len(row.Chances))
		for i, chance := range row.Chances {
			parts[i] = math.Round(chance * 1e5)
		}
		parts[floats.MaxIdx(parts)] += 1e5 - floats.Sum(parts)
		for i := range parts {
			parts[i] /= 1e5
		}
		m = append(m, parts)
	}
	return m
}
