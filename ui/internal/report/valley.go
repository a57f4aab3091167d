package report

import (
	"math"
	"slices"
)

// Valley returns the part of a surface that holds its marks and the better half of its bands, with a
// margin to show the slopes. The result shares the surface's samples, and has no Read.
func (h *Heat) Valley() *Heat {
	var columns, rows []int
	for y, line := range h.Z {
		for x, z := range line {
			if h.Band(z) < len(h.Bands)/2 {
				columns = append(columns, x)
				rows = append(rows, y)
			}
		}
	}
	if columns == nil {
		return h
	}
	for _, mark := range h.Marks {
		if !math.IsNaN(mark.X + mark.Y) {
			x, _ := slices.BinarySearch(h.Xs, mark.X)
			y, _ := slices.BinarySearch(h.Ys, mark.Y)
			columns = append(columns, x)
			rows = append(rows, y)
		}
	}
	left, right := spanWithMargin(columns, len(h.Xs))
	bottom, top := spanWithMargin(rows, len(h.Ys))
	valley := *h
	valley.Read = nil
	valley.Xs = h.Xs[left:right]
	valley.Ys = h.Ys[bottom:top]
	valley.Z = nil
	for _, line := range h.Z[bottom:top] {
		valley.Z = append(valley.Z, line[left:right])
	}
	return &valley
}

// spanWithMargin returns the bounds of the slice of n things that holds some indices, and a little more.
func spanWithMargin(indices []int, n int) (from, to int) {
	first, last := slices.Min(indices), slices.Max(indices)
	margin := max(1, (last-first)/8)
	return max(0, first-margin), min(n, last+margin+1)
}
