package degradation

import (
	"math"
	"slices"
)

const (
	secondPhaseWeight = 1   // the prior odds of a change point, against one model for all the readings
	secondBaseline    = 0.4 // its prior standard deviation: it lies within the range of the readings
	minFirstPhase     = 6   // blocks
	minSecondRise     = 3   // standard errors
)

// secondPhaseLengths is the places that are tried for the change point, in blocks from the end.
var secondPhaseLengths = []int{10, 24, 40, 52}

// secondPhases is the families of a product partition model with one change point. The readings before it have
// a model of their own, and those after it run away from a new baseline. That is how a bearing fails: a first spall
// raises the level, is rolled smooth, and later grows.
func secondPhases(s *sample) []family {
	var families []family
	n := len(s.times)
	for _, length := range secondPhaseLengths {
		if n-length < minFirstPhase {
			break
		}
		first := s.part(0, n-length)
		simple := defaultFamilies(first, newFilters(first), 1, vagueBaseline)
		simple = slices.DeleteFunc(simple, func(f family) bool { return f.model == Exponential })
		g := newGrid(simple)

		second := s.part(n-length, n)
		second.logFactor += g.logTotal()
		share := secondPhaseWeight / float64(len(secondPhaseLengths))
		for _, f := range defaultFamilies(second, newFilters(second), share, secondBaseline) {
			if f.model == Exponential && f.cells[1] == 1 {
				f.mustRise = true
				families = append(families, f)
			}
		}
	}
	return families
}

// part is some blocks of a sample on the scale of the values, with its times counted from the last of them.
func (s *sample) part(from, to int) *sample {
	p := *s
	p.values, p.counts = s.values[from:to], s.counts[from:to]
	p.times = make([]float64, to-from)
	for i := range p.times {
		p.times[i] = s.times[from+i] - s.times[to-1]
	}
	p.origin += s.times[to-1] * s.step
	p.span = max(-p.times[0], 1e-3)
	blocks := readings{p.times, p.values}
	p.interval = max(blocks.interval(), 1e-3)
	p.sigma = max(s.sigma, blocks.noise()*math.Sqrt(p.counts[len(p.counts)-1]))
	p.setLogFactor()
	p.levels = nil
	p.measureLevels()
	return &p
}
