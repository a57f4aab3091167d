package readinglog

import (
	"slices"
	"strings"

	"overhaul/engine/condition"
)

// order sorts a column's labels from best to worst, and renumbers the records. Words are ranked by how
// long after the last service they come, on average. An action counts as a service if it is not the routine.
func (b *Log) order(l *labels, of func(*condition.Record) *int) {
	ages := make([]float64, len(l.names))
	counts := make([]float64, len(l.names))
	for _, asset := range b.assets {
		age := 0.0
		for t := range asset {
			i := *of(&asset[t])
			if i != condition.Unknown {
				ages[i] += age
				counts[i]++
			}
			age++
			if asset[t].Action != b.routine {
				age = 0
			}
		}
	}
	for i := range ages {
		ages[i] /= counts[i]
	}
	places, ranked := l.sort(ages)
	if ranked {
		b.warnings = append(b.warnings, "The "+l.noun+"s were taken to run from best to worst as "+
			strings.Join(l.names, ", ")+". If not, give their order with --set condition."+l.noun+"s.")
	}
	b.renumber(places, of)
}

func (b *Log) renumber(places []int, of func(*condition.Record) *int) {
	for _, asset := range b.assets {
		for t := range asset {
			i := of(&asset[t])
			if *i != condition.Unknown {
				*i = places[*i]
			}
		}
	}
}

// orderActions puts the routine action first and the rest by name, so that the order of rows does not count.
func (b *Log) orderActions() {
	names := b.actions.names
	others := slices.Delete(slices.Clone(names), b.routine, b.routine+1)
	slices.Sort(others)
	b.actions.names = append([]string{names[b.routine]}, others...)
	places := make([]int, len(names))
	for a, name := range names {
		places[a] = slices.Index(b.actions.names, name)
	}
	b.routine = 0
	b.renumber(places, func(r *condition.Record) *int { return &r.Action })
}

// wearsOneWay reports whether the recorded states never get better under the routine action alone.
func (b *Log) wearsOneWay() bool {
	for _, asset := range b.assets {
		worst := 0
		for _, r := range asset {
			if r.State != condition.Unknown && r.State < worst {
				return false
			}
			worst = max(worst, r.State)
			if r.Action != b.routine {
				worst = 0
			}
		}
	}
	return true
}
