package readinglog

import (
	"context"
	"errors"
	"slices"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
)

const failedState = "failed"

func (b *Log) failureCount() (failures int) {
	for _, failed := range b.failed {
		if failed {
			failures++
		}
	}
	return failures
}

// assumeReplacement adds an action that makes the unit new, since with only one there is nothing to decide.
func (b *Log) assumeReplacement(l *condition.Learned) {
	name := "replace"
	if b.actions.names[0] == name {
		name = "renew"
	}
	b.actions.names = append(b.actions.names, name)
	l.AddRenewal()
	b.warnings = append(b.warnings, "The table records no maintenance, so "+name+" was added. "+
		"It makes the unit as the assets were at their first readings.")
}

// setAsideFailedState takes the failed state out of those that the user or the table named, since it is added last.
func (b *Log) setAsideFailedState() error {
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

// addFailedState adds the state in which a unit has failed.
func (b *Log) addFailedState(ctx context.Context, l *condition.Learned) error {
	b.states.names = append(slices.Clone(b.states.names), failedState)
	b.notes = append(b.notes, report.Count(b.failureCount(), "failure")+", each taken to end in a renewal")
	return l.AddFailedState(ctx, b.assets, b.failed, b.routine)
}
