package fit

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"overhaul/model/preempt"
)

// Survival returns the share of units that outlive each age, with no distribution assumed, from sound
// records. It is Kaplan and Meier's curve with Greenwood's bounds on ln(-ln R); or, if some failures lie
// between inspections, Turnbull's, with no bounds. It is of units that reached the earliest entry.
func Survival(ctx context.Context, records []Record) ([]Step, error) {
	s := newSample(records)
	if len(s.windows) > 0 {
		return s.turnbull(ctx, records), preempt.Check(ctx)
	}
	watched := 0.0
	for _, masses := range [][]mass{s.failures, s.survivors} {
		for _, m := range masses {
			watched += m.weight
		}
	}
	for _, m := range s.entries {
		watched -= m.weight
	}
	for _, masses := range [][]mass{s.failures, s.survivors, s.entries} {
		sortMasses(masses)
		if preempt.Check(ctx) != nil {
			return nil, preempt.Check(ctx)
		}
	}
	steps := make([]Step, 0, len(s.failures))
	for alive, variance := 1.0, 0.0; len(s.failures) > 0 && alive > 0; {
		age := s.failures[0].age
		watched += takeBefore(&s.entries, age) - takeBefore(&s.survivors, age)
		failed := takeBefore(&s.failures, math.Nextafter(age, math.Inf(1)))
		alive, variance = alive*(1-failed/watched), variance+failed/(watched*(watched-failed))
		watched -= failed
		step := Step{Time: age, Value: alive}
		if alive > 0 {
			log := math.Log(alive)
			power := math.Exp(z95 * math.Sqrt(variance) / -log)
			step.Low, step.High = math.Exp(log*power), math.Exp(log/power)
		}
		steps = append(steps, step)
	}
	return steps, nil
}

// sortMasses sorts by age. Bare numbers sort in a third of the time, and most tables have no counts.
func sortMasses(masses []mass) {
	if slices.ContainsFunc(masses, func(m mass) bool { return m.weight != 1 }) {
		slices.SortFunc(masses, func(a, b mass) int { return cmp.Compare(a.age, b.age) })
		return
	}
	bits := make([]uint64, len(masses)) // positive numbers sort as their bits do
	for i, m := range masses {
		bits[i] = math.Float64bits(m.age)
	}
	slices.Sort(bits)
	for i, b := range bits {
		masses[i].age = math.Float64frombits(b)
	}
}

// takeBefore removes the sorted masses below an age, and returns their weight.
func takeBefore(masses *[]mass, age float64) (weight float64) {
	for len(*masses) > 0 && (*masses)[0].age < age {
		weight, *masses = weight+(*masses)[0].weight, (*masses)[1:]
	}
	return weight
}

// turnbull shares each record among the ages that it may have failed at, in proportion to the shares of
// the round before, until they settle. A late entry also stands for the units that failed unseen.
func (s *sample) turnbull(ctx context.Context, records []Record) []Step {
	ages := []float64{math.Inf(1)}
	for _, m := range s.failures {
		ages = append(ages, m.age)
	}
	for _, w := range s.windows {
		ages = append(ages, w.upper)
	}
	slices.Sort(ages)
	ages = slices.Compact(ages)
	after := func(t float64) int { return sort.SearchFloat64s(ages, math.Nextafter(t, math.Inf(1))) }
	type reach struct{ entry, first, end int } // it lies in ages[first:end]
	var reaches []reach
	var counts []float64
	seen := map[reach]int{}
	for _, r := range records {
		span := reach{after(r.Entry), after(r.Lower), min(after(r.Upper)+1, len(ages))}
		if r.Failed() {
			span.end = after(r.Upper)
			span.first = min(span.first, span.end-1)
		}
		if r.Count == 0 {
			continue
		}
		if seen[span] == 0 {
			reaches, counts = append(reaches, span), append(counts, 0)
			seen[span] = len(reaches)
		}
		counts[seen[span]-1] += r.Count
	}
	left, pull := make([]float64, len(ages)+1), make([]float64, len(ages)+1) // left[i] is the share at ages[i] or later
	for i := range left {
		left[i] = 1 - float64(i)/float64(len(ages))
	}
	for round, moved := 0, 1.0; moved > 1e-9 && round < max(30, min(20_000, 20_000_000/len(reaches))) && preempt.Check(ctx) == nil; round++ {
		clear(pull)
		total := 0.0
		for i, r := range reaches {
			own, unseen := counts[i]/max(1e-300, left[r.first]-left[r.end]), counts[i]/max(1e-300, left[r.entry])
			pull[r.first] += own
			pull[r.end] -= own
			pull[0] += unseen
			pull[r.entry] -= unseen
			total += unseen
		}
		moved = 0
		for i, sum, before := 0, 0.0, 1.0; i < len(ages); i++ {
			sum += pull[i]
			share := (before - left[i+1]) * max(0, sum) / total
			before, left[i+1] = left[i+1], max(0, left[i]-share)
			moved = max(moved, math.Abs(left[i+1]-before))
		}
	}
	var steps []Step
	for i, age := range ages[:len(ages)-1] {
		if left[i]-left[i+1] > 1e-6/float64(len(ages)) {
			steps = append(steps, Step{age, left[i+1], left[i+1], left[i+1]})
		}
	}
	return steps
}
