package fit

import (
	"context"
	"math"
	"slices"
	"sort"

	"overhaul/model/preempt"
)

// turnbull is Turnbull's self-consistent estimator for censored and truncated lives, found by the EM
// algorithm. Each round shares every record among the ages that it may have failed at, in proportion to the
// probabilities of the round before. A late entry also stands for the units that failed unseen.
func turnbull(ctx context.Context, s *sample, records []Record) []Step {
	ages := supportOf(s)
	spans := spansOf(records, ages)
	tail := make([]float64, len(ages)+1) // the probability of failing at ages[i] or later
	for i := range tail {
		tail[i] = 1 - float64(i)/float64(len(ages))
	}
	scratch := make([]float64, len(tail))
	rounds := max(30, min(20_000, 20_000_000/len(spans)))
	for range rounds {
		if preempt.Check(ctx) != nil {
			break
		}
		moved := turnbullRound(spans, tail, scratch)
		if !(moved > 1e-9) {
			break
		}
	}
	var steps []Step
	for i, age := range ages[:len(ages)-1] {
		after := tail[i+1]
		if tail[i]-after > 1e-6/float64(len(ages)) {
			steps = append(steps, Step{Time: age, Value: after, Low: after, High: after})
		}
	}
	return steps
}

// supportOf returns the ages at which the curve may step, in order, and last +Inf.
func supportOf(s *sample) []float64 {
	ages := []float64{math.Inf(1)}
	for _, failure := range s.failures {
		ages = append(ages, failure.age)
	}
	for _, w := range s.windows {
		ages = append(ages, w.upper)
	}
	slices.Sort(ages)
	return slices.Compact(ages)
}

// span places a record among the ages: it failed at one of ages[first:end], given that it reached ages[entry].
type span struct{ entry, first, end int }

type countedSpan struct {
	span
	count float64
}

// spansOf returns each different span once.
func spansOf(records []Record, ages []float64) []countedSpan {
	firstAfter := func(t float64) int { return sort.SearchFloat64s(ages, math.Nextafter(t, math.Inf(1))) }
	var spans []countedSpan
	index := map[span]int{}
	for _, r := range records {
		s := span{entry: firstAfter(r.Entry), first: firstAfter(r.Lower), end: len(ages)}
		if r.Failed() {
			s.end = firstAfter(r.Upper)
			s.first = min(s.first, s.end-1)
		}
		at, seen := index[s]
		if !seen {
			at = len(spans)
			index[s] = at
			spans = append(spans, countedSpan{span: s})
		}
		spans[at].count += r.units()
	}
	return spans
}

// turnbullRound makes one EM step on tail, and returns the most that it moved. A record adds the same weight
// to a whole range of ages, so the weights are gathered as differences from one age to the next.
func turnbullRound(spans []countedSpan, tail, differences []float64) (moved float64) {
	clear(differences)
	total := 0.0
	for _, s := range spans {
		seen := s.count / max(1e-300, tail[s.first]-tail[s.end])
		differences[s.first] += seen
		differences[s.end] -= seen
		withUnseen := s.count / max(1e-300, tail[s.entry])
		differences[0] += withUnseen
		differences[s.entry] -= withUnseen
		total += withUnseen
	}
	weight := 0.0
	oldTail := 1.0
	for i := range len(tail) - 1 {
		weight += differences[i]
		probability := (oldTail - tail[i+1]) * max(0, weight) / total
		oldTail = tail[i+1]
		tail[i+1] = max(0, tail[i]-probability)
		moved = max(moved, math.Abs(tail[i+1]-oldTail))
	}
	return moved
}
