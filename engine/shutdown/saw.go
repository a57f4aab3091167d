package shutdown

import (
	"container/heap"
	"math"
	"slices"

	"overhaul/model"
)

// maxTeeth caps the multiples of fixed lives that one search visits.
const maxTeeth = 5_000_000

// saw is all but the random lives' cost, as the interval W grows: perStop/W + rate.
type saw struct {
	teeth         []tooth // a heap
	perStop, rate float64
}

// tooth is the next interval at which a fixed life ends just as its part is due.
type tooth struct {
	count, width  float64 // it is at count·width
	perStop, rate float64 // the jump there; that in rate comes only once
}

func (l *Line) newSaw(start Policy, high float64) (*saw, error) {
	s, teeth, finest := &saw{perStop: l.Price(start).StopLoss * start.Interval}, 0.0, -1
	for i, p := range l.parts {
		k := float64(start.Multiple(i))
		if k == 0 {
			s.rate += p.breakdown / p.life
		}
		if k == 0 || p.wear != nil {
			continue
		}
		t := tooth{count: breaks(k*start.Interval, p.life) + 1, width: p.life / k}
		s.perStop += p.Cost / k
		if l.study.Policy.Residual {
			t.perStop, s.perStop, s.rate = p.Cost/k, s.perStop+t.count*p.Cost/k, s.rate-p.Cost/p.life
		}
		switch {
		case l.study.Policy.Failures != model.PaperFailures:
			t.perStop, s.perStop = t.perStop+p.breakdown/k, s.perStop+(t.count-1)*p.breakdown/k
		case t.count == 1:
			t.rate = p.breakdown / p.life
		default:
			s.rate += p.breakdown / p.life
		}
		s.teeth, teeth = append(s.teeth, t), teeth+(high-start.Interval)/t.width
		if finest < 0 || p.life < l.parts[finest].life {
			finest = i
		}
	}
	if teeth > maxTeeth {
		return nil, l.tooUneven(finest, teeth)
	}
	heap.Init(s)
	return s, nil
}

func (l *Line) tooUneven(shortest int, teeth float64) error {
	longest := slices.IndexFunc(l.parts, func(p part) bool { return p.life == l.longest })
	return model.Errorf(key(shortest, "life"), "found %.6g, against %.6g for %s; lives so far apart give %.3g intervals to try, and the limit is %d million",
		l.parts[shortest].life, l.longest, key(longest, "life"), teeth, maxTeeth/1_000_000)
}

func (s *saw) cost(w float64) float64 { return s.perStop/w + s.rate }

func (s *saw) next() float64 {
	if len(s.teeth) == 0 {
		return math.Inf(1)
	}
	return s.teeth[0].count * s.teeth[0].width
}

// pass goes over the next tooth, and all that fall with it.
func (s *saw) pass() {
	for at := s.next(); s.next() <= at*(1+1e-13); heap.Fix(s, 0) {
		t := &s.teeth[0]
		s.perStop, s.rate, t.count, t.rate = s.perStop+t.perStop, s.rate+t.rate, t.count+1, 0
	}
}

func (s *saw) Len() int { return len(s.teeth) }
func (s *saw) Less(i, j int) bool {
	return s.teeth[i].count*s.teeth[i].width < s.teeth[j].count*s.teeth[j].width
}
func (s *saw) Swap(i, j int) { s.teeth[i], s.teeth[j] = s.teeth[j], s.teeth[i] }
func (s *saw) Push(any)      {} // the heap keeps its size
func (s *saw) Pop() any      { return nil }
