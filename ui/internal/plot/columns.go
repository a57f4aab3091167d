package plot

import (
	"math"
	"strings"

	"overhaul/ui/internal/report"
)

// eighths returns the glyphs for a cell that is filled from one eighth to eight.
func (l Look) eighths() []string {
	switch {
	case l.ASCII:
		return strings.Split("___#####", "")
	case l.Console:
		return strings.Split("__▄▄▄███", "")
	}
	return strings.Split("▁▂▃▄▅▆▇█", "")
}

// drawColumns gives each column of cells the height of the nearest point, or of the highest in it.
func (f frame) drawColumns(s report.Series, style Style) {
	half := (f.x.Max - f.x.Min) / 20
	if len(s.X) > 1 {
		half = (s.X[1] - s.X[0]) / 2
	}
	hasGaps := 2*half/(f.x.Max-f.x.Min)*float64(f.W) >= 4 // between all bars, or none
	heights := make([]float64, f.W)
	for i, x := range s.X {
		left, right := f.column(x-half), f.column(x+half)
		if hasGaps && right-left > 1 {
			left++
		}
		for at := left; at < max(right, left+1) && f.y.At(s.Y[i]) > 0; at++ {
			heights[at] = max(heights[at], min(1, f.y.At(s.Y[i])))
		}
	}
	eighths := f.eighths()
	for x, height := range heights {
		left := int(math.Ceil(height * float64(f.H*8))) // in eighths of a cell
		for y := f.H - 1; left > 0; y-- {
			f.set(x, y, eighths[min(8, left)-1], style)
			left -= 8
		}
	}
}
