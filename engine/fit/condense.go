package fit

import "math"

// condensed returns a sample of a few hundred ages with the same likelihood to about eight digits. The
// smaller the standard deviation of ln t, the more the terms curve, and the narrower the bins must be.
func (s *sample) condensed(sdLogAge float64) *sample {
	const mantissaBits = 52
	keptBits := uint(min(40, math.Ceil(math.Log2(12/min(1, sdLogAge)))))
	shift := mantissaBits - keptBits
	return &sample{
		failures:  condense(s.failures, shift),
		survivors: condense(s.survivors, shift),
		entries:   condense(s.entries, shift),
		windows:   s.windows,
		counts:    s.counts,
	}
}

// condense bins the ages that differ only in their last shift bits, and replaces each bin by two ages.
func condense(ages []weightedAge, shift uint) []weightedAge {
	var bins []bin
	index := map[uint64]int{}
	for _, a := range ages {
		key := math.Float64bits(a.age) >> shift
		at, ok := index[key]
		if !ok {
			at = len(bins)
			index[key] = at
			bins = append(bins, bin{origin: a.age})
		}
		bins[at].add(a)
	}
	var nodes []weightedAge
	for _, b := range bins {
		nodes = b.appendNodes(nodes)
	}
	return nodes
}

// bin holds the weight of some ages, and their first three moments about an origin.
type bin struct{ origin, weight, m1, m2, m3 float64 }

func (b *bin) add(a weightedAge) {
	d := a.age - b.origin
	b.weight += a.weight
	b.m1 += a.weight * d
	b.m2 += a.weight * d * d
	b.m3 += a.weight * d * d * d
}

// appendNodes adds the nodes of the bin's two-point Gauss quadrature, which sums any cubic exactly. Ages
// that are all alike need one node.
func (b bin) appendNodes(nodes []weightedAge) []weightedAge {
	mean := b.m1 / b.weight
	variance := b.m2/b.weight - mean*mean
	if !(variance > 1e-9*mean*mean) {
		return append(nodes, weightedAge{b.origin + mean, b.weight})
	}
	thirdMoment := b.m3/b.weight - 3*mean*variance - mean*mean*mean
	offset := thirdMoment / (2 * variance) // from the mean to the middle of the two nodes
	half := math.Sqrt(offset*offset + variance)
	middle := b.origin + mean + offset
	return append(nodes,
		weightedAge{middle - half, b.weight * (half + offset) / (2 * half)},
		weightedAge{middle + half, b.weight * (half - offset) / (2 * half)})
}

// thinnedWindows is about how many windows a thinned sample keeps.
const thinnedWindows = 1000

// thinned returns a systematic sample of the windows: each that is kept takes the counts of those skipped.
func (s *sample) thinned() *sample {
	thin := &sample{failures: s.failures, survivors: s.survivors, entries: s.entries}
	total := 0.0
	for _, count := range s.counts {
		total += count
	}
	gathered := 0.0
	for i, w := range s.windows {
		gathered += s.counts[i]
		if gathered >= total/thinnedWindows || i == len(s.windows)-1 {
			thin.windows = append(thin.windows, w)
			thin.counts = append(thin.counts, gathered)
			gathered = 0
		}
	}
	return thin
}
