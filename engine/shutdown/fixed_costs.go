package shutdown

import (
	"container/heap"
	"math"
	"slices"

	"overhaul/model"
)

// maxJumps caps the multiples of fixed lives that one search visits.
const maxJumps = 5_000_000

// fixedCosts is all but the random lives' cost, as the interval W grows: perStop/W + rate.
type fixedCosts struct {
	jumps         []jump // a heap
	perStop, rate float64
}

// jump is the next interval at which a fixed life ends just as its part is due.
type jump struct {
	count, width  float64 // it is at count·width
	perStop, rate float64 // the jump there; that in rate comes only once
}

func (l *Line) newFixedCosts(start Policy, high float64) (*fixedCosts, error) {
	s := &fixedCosts{perStop: l.Price(start).StopLoss * start.Interval}
	jumps := 0.0
	finest := -1
	for i, p := range l.parts {
		k := float64(start.Multiple(i))
		if k == 0 {
			s.rate += p.breakdown / p.life
		}
		if k == 0 || p.wear != nil {
			continue
		}
		t := jump{count: failuresBefore(k*start.Interval, p.life) + 1, width: p.life / k}
		s.perStop += p.Cost / k
		if l.study.Policy.Residual {
			t.perStop = p.Cost / k
			s.perStop += t.count * p.Cost / k
			s.rate = s.rate - p.Cost/p.life
		}
		switch {
		case l.study.Policy.Failures != model.PaperFailures:
			t.perStop += p.breakdown / k
			s.perStop += (t.count - 1) * p.breakdown / k
		case t.count == 1:
			t.rate = p.breakdown / p.life
		default:
			s.rate += p.breakdown / p.life
		}
		s.jumps = append(s.jumps, t)
		jumps += (high - start.Interval) / t.width
		if finest < 0 || p.life < l.parts[finest].life {
			finest = i
		}
	}
	if jumps > maxJumps {
		return nil, l.tooManyJumps(finest, jumps)
	}
	heap.Init(s)
	return s, nil
}

func (l *Line) tooManyJumps(shortest int, jumps float64) error {
	longest := slices.IndexFunc(l.parts, func(p part) bool { return p.life == l.longest })
	return model.Errorf(key(shortest, "life"),
		"found %.6g, against %.6g for %s; lives so far apart give %.3g intervals to try, and the limit is %d million",
		l.parts[shortest].life, l.longest, key(longest, "life"), jumps, maxJumps/1_000_000)
}

func (s *fixedCosts) cost(w float64) float64 { return s.perStop/w + s.rate }

func (s *fixedCosts) next() float64 {
	if len(s.jumps) == 0 {
		return math.Inf(1)
	}
	return s.jumps[0].count * s.jumps[0].width
}

// pass adds the next jump to the cost, and all others at the same interval.
func (s *fixedCosts) pass() {
	for at := s.next(); s.next() <= at*(1+1e-13); heap.Fix(s, 0) {
		t := &s.jumps[0]
		s.perStop += t.perStop
		s.rate += t.rate
		t.count++
		t.rate = 0
	}
}

func (s *fixedCosts) Len() int { return len(s.jumps) }
func (s *fixedCosts) Less(i, j int) bool {
	return s.jumps[i].count*s.jumps[i].width < s.jumps[j].count*s.jumps[j].width
}
func (s *fixedCosts) Swap(i, j int) { s.jumps[i], s.jumps[j] = s.jumps[j], s.jumps[i] }
func (s *fixedCosts) Push(any)      {} // the heap keeps its size
func (s *fixedCosts) Pop() any      { return nil }
