package fit

import (
	"math"
	"slices"
)

// coarse returns a sample of at most a few hundred terms for each kind of record, for the thousands of evaluations
// that a posterior takes. Its log-likelihood is good to a small share of 1, and it grows finer with the units.
func (s *sample) coarse(units float64) *sample {
	bins := min(80, 8*math.Pow(units, 1.0/6))
	coarse := &sample{
		failures:  coarseAges(s.failures, bins),
		survivors: coarseAges(s.survivors, bins),
		entries:   coarseAges(s.entries, bins),
	}
	coarse.windows, coarse.counts = coarseWindows(s.windows, s.counts, int(5*bins))
	return coarse
}

// coarseAges replaces each run of neighbouring ages by its two-point Gauss quadrature in ln t. A run ends when it
// holds too much of the weight and of the range together. Runs are short near either end, which thresholds and
// sharp wear are sensitive to.
func coarseAges(ages []weightedAge, bins float64) []weightedAge {
	if float64(len(ages)) <= 2*bins {
		return ages
	}
	ages = slices.Clone(ages)
	sortAges(ages)
	total := totalWeight(ages)
	span := max(1e-9, math.Log(ages[len(ages)-1].age/ages[0].age))
	var nodes []weightedAge
	var run bin
	first := 0
	for i, a := range ages {
		logAge := math.Log(a.age)
		size := run.weight/total + (logAge-run.origin)/span
		if i > 0 && (size > 2/bins || i-first >= min(first, len(ages)-i)) {
			nodes = run.appendNodes(nodes)
			run = bin{}
			first = i
		}
		if run.weight == 0 {
			run.origin = logAge
		}
		run.add(weightedAge{logAge, a.weight})
	}
	nodes = run.appendNodes(nodes)
	for i := range nodes {
		nodes[i].age = math.Exp(nodes[i].age)
	}
	return nodes
}

// coarseWindows merges the windows whose ends fall in the same cells of a grid in ln t, which it widens until few
// enough are left. A merged window has the geometric means of their ends.
func coarseWindows(windows []window, counts []float64, most int) ([]window, []float64) {
	if len(windows) <= most {
		return windows, counts
	}
	logs := make([]window, len(windows)) // of ages over one of them, so that the grid is free of the unit
	unit := windows[0].upper
	for i, w := range windows {
		logs[i] = window{math.Log(w.lower / unit), math.Log(w.upper / unit)}
	}
	for width := 0.004; ; width *= 1.5 {
		merged, weights := mergeWindows(logs, counts, width, most)
		if merged == nil {
			continue
		}
		for i, w := range merged {
			merged[i] = window{unit * math.Exp(w.lower/weights[i]), unit * math.Exp(w.upper/weights[i])}
		}
		return merged, weights
	}
}

// mergeWindows returns each cell's weighted sums of the ends, and its weight; or nil if there are too many cells.
func mergeWindows(logs []window, counts []float64, width float64, most int) (sums []window, weights []float64) {
	index := map[window]int{}
	for i, w := range logs {
		cell := window{math.Round(w.lower / width), math.Round(w.upper / width)}
		at, seen := index[cell]
		if !seen {
			at = len(sums)
			if at == most {
				return nil, nil
			}
			index[cell] = at
			sums = append(sums, window{})
			weights = append(weights, 0)
		}
		sums[at].lower += counts[i] * w.lower
		sums[at].upper += counts[i] * w.upper
		weights[at] += counts[i]
	}
	return sums, weights
}
