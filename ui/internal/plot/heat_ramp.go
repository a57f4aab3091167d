package plot

import (
	"math"

	"overhaul/ui/internal/report"
)

// viridis is that ramp in the 256 colours, from best to worst. It darkens at every step, so its order
// holds with any kind of colour blindness.
var viridis = [...]uint8{226, 148, 77, 71, 36, 30, 25, 24, 54, 53}

const (
	black    = 16
	white    = 231
	bestMark = "·" // fills the best band, so that colour is not alone in showing it
)

var bestStyle = Style{Ink: black, Paper: viridis[0]}

// hasRamp reports whether a terminal has the colours and the half blocks for a smooth surface.
func (l Look) hasRamp() bool { return !l.ASCII && !l.Mono && !l.FewColours }

// rampAt places a value on the ramp. The first and the last band have one colour each, and the bands between
// share the rest equally.
func (h heat) rampAt(z float64) float64 {
	band := h.Band(z)
	switch band {
	case 0:
		return 0.5
	case len(h.Bands) - 1:
		return float64(len(viridis)) - 0.5
	}
	low, high := h.Bands[band-1].Limit, h.Bands[band].Limit
	within := (z - low) / (high - low)
	if !report.Finite(within) {
		within = 1
	}
	return 1 + (float64(band-1)+within)*float64(len(viridis)-2)/float64(len(h.Bands)-2)
}

func rampInk(at float64) uint8 { return viridis[clampIndex(int(at), len(viridis))] }

// rampKey is a band's entry in the legend: its colours, side by side.
func (h heat) rampKey(band int) legendEntry {
	name := h.Bands[band].Name
	if band == 0 {
		return legendEntry{bestMark, name, bestStyle}
	}
	low, high := h.Bands[band-1].Limit, h.Bands[band].Limit
	if band == len(h.Bands)-1 {
		return legendEntry{"█", name, Style{Ink: viridis[len(viridis)-1]}}
	}
	near, far := h.rampAt(low+(high-low)/4), h.rampAt(high-(high-low)/4)
	return legendEntry{"▌", name, Style{Ink: rampInk(near), Paper: rampInk(far)}}
}

// drawRamp draws rows of the surface in half blocks, with colours interpolated between the rows. The best
// band is not interpolated: a cell is marked only if a sample in it lies in that band.
func (h heat) drawRamp(f frame, z [][]float64) {
	at := make([][]float64, len(z))
	for row := range z {
		at[row] = leastByColumn(z[row], f.W)
		for x, value := range at[row] {
			at[row][x] = h.rampAt(value)
		}
	}
	ink := func(x, half int) uint8 { // of a half line, counted from the foot
		y := max(0, (float64(half)+0.5)*float64(len(z))/float64(2*f.H)-0.5)
		row, between := math.Modf(y)
		below, above := at[int(row)][x], at[min(int(row)+1, len(z)-1)][x]
		return rampInk(max(1, below+between*(above-below)))
	}
	for line := range f.H {
		nearest := at[rowOnLine(line, f.H, len(z))]
		y := f.H - 1 - line
		for x := range f.W {
			lower, upper := ink(x, 2*line), ink(x, 2*line+1)
			switch {
			case nearest[x] < 1:
				f.set(x, y, bestMark, bestStyle)
			case lower == upper: // a space takes fewer bytes than a block
				f.set(x, y, " ", Style{Paper: lower})
			default:
				f.set(x, y, "▀", Style{Ink: upper, Paper: lower})
			}
		}
	}
}

// overRamp returns the style of a mark that stands out from the colour under it.
func overRamp(under Style) Style {
	for _, light := range viridis[:len(viridis)/2] {
		if under.Paper == light {
			return Style{Ink: black, Paper: light, Bold: true}
		}
	}
	return Style{Ink: white, Paper: under.Paper, Bold: true}
}
