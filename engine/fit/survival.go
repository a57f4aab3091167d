package fit

import (
	"cmp"
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/parallel"
	"overhaul/model/preempt"
)

// Survival returns the share of units that outlive each age, with no distribution assumed, from sound
// records. It is Kaplan and Meier's curve with Greenwood's bounds on ln(-ln R); or, if some failures lie
// between inspections, Turnbull's, with no bounds. It is of units that reached the earliest entry.
func Survival(ctx context.Context, records []Record) ([]Step, error) {
	s := newSample(records)
	if len(s.windows) > 0 {
		steps := turnbull(ctx, s, records)
		return steps, preempt.Check(ctx)
	}
	kinds := [][]weightedAge{s.failures, s.survivors, s.entries}
	err := parallel.Each(ctx, len(kinds), nil, func(i int) error {
		sortAges(kinds[i])
		return nil
	})
	if err != nil {
		return nil, err
	}
	return kaplanMeier(s.failures, s.survivors, s.entries), nil
}

// kaplanMeier is the product-limit estimator, R = Π(1 - failed/atRisk), from ages in order.
func kaplanMeier(failures, survivors, entries []weightedAge) []Step {
	atRisk := totalWeight(failures) + totalWeight(survivors) - totalWeight(entries)
	reliability := 1.0
	variance := 0.0 // of ln R, by Greenwood's formula
	steps := make([]Step, 0, len(failures))
	for len(failures) > 0 && reliability > 0 {
		age := failures[0].age
		atRisk += takeBefore(&entries, age) - takeBefore(&survivors, age)
		failed := takeBefore(&failures, math.Nextafter(age, math.Inf(1)))
		reliability *= 1 - failed/atRisk
		variance += failed / (atRisk * (atRisk - failed))
		atRisk -= failed
		step := Step{Time: age, Value: reliability}
		if reliability > 0 {
			logR := math.Log(reliability)
			power := math.Exp(numeric.Z95 * math.Sqrt(variance) / -logR)
			step.Low = math.Exp(logR * power)
			step.High = math.Exp(logR / power)
		}
		steps = append(steps, step)
	}
	return steps
}

func totalWeight(ages []weightedAge) (total float64) {
	for _, a := range ages {
		total += a.weight
	}
	return total
}

// sortAges sorts by age. Bare numbers sort in a third of the time, and most tables have no counts.
func sortAges(ages []weightedAge) {
	if slices.ContainsFunc(ages, func(a weightedAge) bool { return a.weight != 1 }) {
		slices.SortFunc(ages, func(a, b weightedAge) int { return cmp.Compare(a.age, b.age) })
		return
	}
	bits := make([]uint64, len(ages)) // positive numbers sort as their bits do
	for i, a := range ages {
		bits[i] = math.Float64bits(a.age)
	}
	slices.Sort(bits)
	for i, b := range bits {
		ages[i].age = math.Float64frombits(b)
	}
}

// takeBefore removes the sorted ages below a limit, and returns their weight.
func takeBefore(ages *[]weightedAge, limit float64) (weight float64) {
	for len(*ages) > 0 && (*ages)[0].age < limit {
		weight += (*ages)[0].weight
		*ages = (*ages)[1:]
	}
	return weight
}
