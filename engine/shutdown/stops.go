package shutdown

import (
	"math/bits"
	"sync"
)

// multiples are the k that grouping tries. All divide period, so any plan repeats within so many stops.
var multiples = [...]int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 15, 16, 18, 20, 24, 30, 36, 40, 48, 60, 80, 120}

const period = 55_440

// stopSet is the stops at which something is due. What is due at stop j depends only on gcd(j, period),
// so the set has a bit for each of the 120 divisors.
type stopSet [2]uint64

type divisorTable struct {
	stops []int        // how many in a period have each divisor for their gcd
	every [121]stopSet // by k
}

var divisors = sync.OnceValue(func() *divisorTable {
	t := &divisorTable{}
	var all []int
	for d := period; d >= 1; d-- {
		if period%d != 0 {
			continue
		}
		count := period / d
		bit := len(all)
		for i, larger := range all {
			if larger%d == 0 {
				count -= t.stops[i]
			}
		}
		all = append(all, d)
		t.stops = append(t.stops, count)
		for _, k := range multiples {
			if d%k == 0 {
				t.every[k][bit/64] |= 1 << (bit % 64)
			}
		}
	}
	return t
})

// with adds every k-th stop, or none for k = 0.
func (s stopSet) with(k int) stopSet {
	every := &divisors().every[k]
	return stopSet{s[0] | every[0], s[1] | every[1]}
}

func (s stopSet) includes(other stopSet) bool { return other[0]&^s[0]|other[1]&^s[1] == 0 }

// share is the fraction of all stops that are in the set.
func (s stopSet) share() float64 {
	count := 0
	stops := divisors().stops
	for word, rest := range s {
		for ; rest != 0; rest &= rest - 1 {
			count += stops[64*word+bits.TrailingZeros64(rest)]
		}
	}
	return float64(count) / period
}

// Stop is one planned stop.
type Stop struct {
	Due    []int   // the parts that are renewed
	Length float64 // that of the slowest job
	Parts  float64 // what they cost
	Loss   float64
}

// Stop returns what happens at the j-th planned stop, counted from 1.
func (l *Line) Stop(policy Policy, j int) (stop Stop) {
	for i, p := range l.parts {
		k := policy.Multiple(i)
		if k > 0 && j%k == 0 {
			stop.Due = append(stop.Due, i)
			stop.Parts += p.Cost
			stop.Length = max(stop.Length, p.PreventiveTime)
			stop.Loss = max(stop.Loss, p.loss)
		}
	}
	return stop
}

// Round is the number of stops after which the policy repeats.
func (p Policy) Round() int {
	round := 1
	for _, k := range p.multiples {
		for step := round; k > 0 && round%k != 0; {
			round += step
		}
	}
	return round
}
