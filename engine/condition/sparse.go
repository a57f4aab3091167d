package condition

import (
	"cmp"
	"slices"
)

// sparse is a sparse vector: the entries that are not 0.
type sparse []entry

type entry struct {
	index  int
	weight float64
}

func sparseOf(row []float64) (r sparse) {
	for i, x := range row {
		if x > 0 {
			r = append(r, entry{i, x})
		}
	}
	return r
}

func (r sparse) dot(x []float64) (sum float64) {
	for _, e := range r {
		sum += e.weight * x[e.index]
	}
	return sum
}

func (r sparse) addTo(x []float64, scale float64) {
	for _, e := range r {
		x[e.index] += scale * e.weight
	}
}

// mergeEntries returns a copy of a row in the order of its indices, each once. It overwrites the row.
func mergeEntries(row sparse) sparse {
	slices.SortStableFunc(row, func(a, b entry) int { return a.index - b.index })
	out := row[:0]
	for _, e := range row {
		last := len(out) - 1
		if last >= 0 && out[last].index == e.index {
			out[last].weight += e.weight
		} else {
			out = append(out, e)
		}
	}
	return slices.Clone(out)
}

// largestEntries sorts a row by falling weight, and returns up to most of its first entries.
func largestEntries(row sparse, most int) sparse {
	slices.SortStableFunc(row, func(a, b entry) int { return cmp.Compare(b.weight, a.weight) })
	return row[:min(len(row), most)]
}
