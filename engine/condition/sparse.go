package condition

import (
	"cmp"
	"math"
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

// leastDot returns which of n vectors has the least product with the row, and that product.
func (r sparse) leastDot(n int, vector func(i int) []float64) (best int, least float64) {
	least = math.Inf(1)
	i := 0
	for ; i+4 <= n; i += 4 { // four sums at once keep the processor busy
		u := vector(i)
		v, w, x := vector(i + 1)[:len(u)], vector(i + 2)[:len(u)], vector(i + 3)[:len(u)]
		var a, b, c, d float64
		for _, e := range r {
			a += e.weight * u[e.index]
			b += e.weight * v[e.index]
			c += e.weight * w[e.index]
			d += e.weight * x[e.index]
		}
		for j, product := range [...]float64{a, b, c, d} {
			if product < least {
				best, least = i+j, product
			}
		}
	}
	for ; i < n; i++ {
		product := r.dot(vector(i))
		if product < least {
			best, least = i, product
		}
	}
	return best, least
}

// sparseHash is the same for rows that differ only by rounding.
func sparseHash(belief sparse) (key uint64) {
	for _, e := range belief {
		key = mixHash(key+uint64(e.index)+1, e.weight)
	}
	return key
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
