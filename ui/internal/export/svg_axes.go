package export

import (
	"math"
	"slices"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// Sizes in an SVG's own units, which are pixels on a screen.
const (
	figureWidth = 800
	frameHeight = 230
	laneHeight  = 20
	letterWidth = 7.2 // a little over the mean of the font's letters
)

// frame is the inside of a pair of axes, with its own origin at the top left.
type frame struct {
	markup
	x, y report.Scale
	w, h float64
}

// clampShare brings a point that is far outside nearer, since browsers drop a path with huge coordinates.
func clampShare(share float64) float64 { return max(-1000, min(share, 1000)) }

func (f frame) pixelX(x float64) float64 { return f.w * clampShare(f.x.At(x)) }
func (f frame) pixelY(y float64) float64 { return f.h * (1 - clampShare(f.y.At(y))) }

func onScale(share float64) bool { return share >= -1e-9 && share <= 1+1e-9 }

func (f frame) contains(x, y float64) bool { return onScale(f.x.At(x)) && onScale(f.y.At(y)) }

func textWidth(text string) float64 { return letterWidth * float64(plot.Look{}.Width(text)) }

func cut(text string, width float64) string { return plot.Look{}.Cut(text, int(width/letterWidth)) }

// axes draws a figure with named and ticked axes. What data draws is cut at their edge; marks may overhang.
func (m markup) axes(title string, x, y report.Scale, height float64, data, marks func(frame)) {
	const top, foot, right, widest = 28, 48, 24, 190
	ticks := thinned(y.Ticks(int(height/28)), int(height/14))
	left := 30.0
	for _, tick := range ticks {
		left = max(left, min(widest, textWidth(tick.Label))+16)
	}
	f := frame{m, x, y, figureWidth - left - right, height}
	m.printf("<svg class=\"chart\" viewBox=\"0 0 %d %.0f\" role=\"img\" aria-label=\"%s\">\n",
		figureWidth, top+height+foot, title)
	m.printf("<text class=\"name\" y=\"13\">%s</text>\n<g transform=\"translate(%.0f %d)\">\n", y.Name, left, top)
	for _, tick := range ticks {
		m.printf(`<path class="grid" d="M-4 %.1fH%.1f"/>`, f.pixelY(tick.Value), f.w)
		m.printf("<text x=\"-8\" y=\"%.1f\" text-anchor=\"end\">%s</text>\n",
			f.pixelY(tick.Value)+4, cut(tick.Label, widest))
	}
	for _, tick := range f.xTicks() {
		at := f.pixelX(tick.Value)
		half := textWidth(tick.Label) / 2
		m.printf(`<path class="axis" d="M%.1f %.0fv5"/>`, at, f.h)
		m.printf("<text x=\"%.1f\" y=\"%.0f\" text-anchor=\"middle\">%s</text>\n",
			max(half-left, min(at, f.w+right-half)), f.h+20, tick.Label)
	}
	m.printf("<text class=\"name\" x=\"%.0f\" y=\"%.0f\" text-anchor=\"middle\">%s</text>\n", f.w/2, f.h+42, x.Name)
	m.printf("<svg y=\"-2\" width=\"%.1f\" height=\"%.0f\" viewBox=\"0 -2 %.1[1]f %.0[2]f\">\n", f.w, f.h+4)
	data(f)
	m.printf("</svg>\n<path class=\"axis\" d=\"M0 %.0fH%.1f\"/>\n", f.h, f.w)
	marks(f)
	m.printf("</g>\n</svg>\n")
}

// thinned keeps every n-th tick, so that no more than most are left.
func thinned(ticks []report.Tick, most int) (kept []report.Tick) {
	stride := int(math.Ceil(float64(len(ticks)) / float64(max(1, most))))
	for i := 0; i < len(ticks); i += stride {
		kept = append(kept, ticks[i])
	}
	return kept
}

// xTicks returns as many ticks as leave a gap between their labels.
func (f frame) xTicks() []report.Tick {
	const gap, shortest = 12, 56
	if f.x.Labels != nil {
		ticks := thinned(f.x.Ticks(0), int(f.w/shortest))
		for i := range ticks {
			ticks[i].Label = cut(ticks[i].Label, f.w/float64(len(ticks)))
		}
		return ticks
	}
	for most := 10; ; most-- {
		ticks := f.x.Ticks(most)
		widest := 0.0
		for _, tick := range ticks {
			widest = max(widest, textWidth(tick.Label))
		}
		if most <= 2 || float64(len(ticks))*(widest+gap) <= f.w {
			return ticks
		}
	}
}

// legendEntry is one entry of a legend: a name, and a path round the origin in the classes of the style sheet.
type legendEntry struct{ name, class, path string }

const (
	strokePath = "M-13 0H13"
	swatchPath = "M-9-6h18v12h-18z"
)

var markKeys = map[report.MarkKind]legendEntry{
	report.Best:   {class: "best", path: "m-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0"},
	report.Chosen: {class: "chosen", path: "m0-7.5l7.5 7.5l-7.5 7.5l-7.5-7.5z"},
	report.Event:  {class: "event", path: "m0-7v14"},
}

// marks draws the first on top, and returns their keys.
func (f frame) marks(marks []report.Mark) (keys []legendEntry) {
	for _, m := range slices.Backward(marks) {
		k := markKeys[m.Kind]
		if m.Kind != report.Event && f.contains(m.X, m.Y) {
			f.printf("<path class=\"%s\" d=\"M%.1f %.1f%s\"><title>%s</title></path>\n",
				k.class, f.pixelX(m.X), f.pixelY(m.Y), k.path, m.Name+" at "+f.x.Text(m.X)+": "+f.y.Text(m.Y))
		}
	}
	for _, m := range marks {
		k := markKeys[m.Kind]
		if m.Kind == report.Event && onScale(f.x.At(m.X)) || f.contains(m.X, m.Y) {
			keys = append(keys, legendEntry{m.Name, k.class, k.path})
		}
	}
	return keys
}

// legend is HTML, so that it wraps by itself. Keys with one name share an entry.
func (m markup) legend(lead string, keys []legendEntry) {
	const most = 24
	seen := map[string]bool{"": true}
	m.printf(`<p class="legend">`)
	m.optional("<span>%s</span> ", lead)
	for _, k := range keys {
		if !seen[k.name] && len(seen) <= most {
			m.printf(`<span><svg viewBox="-14 -9 28 18" aria-hidden="true"><path class="%s" d="%s"/></svg>%s</span> `,
				k.class, k.path, k.name)
		}
		seen[k.name] = true
	}
	more := len(seen) - 1 - most
	if more > 0 {
		m.printf("<span>and %d more</span>", more)
	}
	m.printf("</p>\n")
}
