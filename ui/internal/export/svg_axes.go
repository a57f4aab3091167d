package export

import (
	"math"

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

// A point that is far outside is brought nearer, since browsers drop a path with huge coordinates.
func near(share float64) float64 { return max(-1000, min(share, 1000)) }

func (f frame) across(x float64) float64 { return f.w * near(f.x.At(x)) }
func (f frame) down(y float64) float64   { return f.h * (1 - near(f.y.At(y))) }

func inside(share float64) bool { return share >= -1e-9 && share <= 1+1e-9 }

func (f frame) sees(x, y float64) bool { return inside(f.x.At(x)) && inside(f.y.At(y)) }

func textWidth(text string) float64 { return letterWidth * float64(plot.Look{}.Width(text)) }

func cut(text string, width float64) string { return plot.Look{}.Cut(text, int(width/letterWidth)) }

// axes draws a figure with named and ticked axes. What data draws is cut at their edge; marks may overhang.
func (m markup) axes(title string, x, y report.Scale, height float64, data, marks func(frame)) {
	const top, foot, right, widest = 28, 48, 24, 190
	ticks, left := thinned(y.Ticks(int(height/28)), int(height/14)), 30.0
	for _, tick := range ticks {
		left = max(left, min(widest, textWidth(tick.Label))+16)
	}
	f := frame{m, x, y, figureWidth - left - right, height}
	m.put("<svg class=\"chart\" viewBox=\"0 0 %d %.0f\" role=\"img\" aria-label=\"%s\">\n", figureWidth, top+height+foot, title)
	m.put("<text class=\"name\" y=\"13\">%s</text>\n<g transform=\"translate(%.0f %d)\">\n", y.Name, left, top)
	for _, tick := range ticks {
		m.put(`<path class="grid" d="M-4 %.1fH%.1f"/>`, f.down(tick.Value), f.w)
		m.put("<text x=\"-8\" y=\"%.1f\" text-anchor=\"end\">%s</text>\n", f.down(tick.Value)+4, cut(tick.Label, widest))
	}
	for _, tick := range f.ticksAcross() {
		at, half := f.across(tick.Value), textWidth(tick.Label)/2
		m.put(`<path class="axis" d="M%.1f %.0fv5"/>`, at, f.h)
		m.put("<text x=\"%.1f\" y=\"%.0f\" text-anchor=\"middle\">%s</text>\n", max(half-left, min(at, f.w+right-half)), f.h+20, tick.Label)
	}
	m.put("<text class=\"name\" x=\"%.0f\" y=\"%.0f\" text-anchor=\"middle\">%s</text>\n", f.w/2, f.h+42, x.Name)
	m.put("<svg y=\"-2\" width=\"%.1f\" height=\"%.0f\" viewBox=\"0 -2 %.1[1]f %.0[2]f\">\n", f.w, f.h+4)
	data(f)
	m.put("</svg>\n<path class=\"axis\" d=\"M0 %.0fH%.1f\"/>\n", f.h, f.w)
	marks(f)
	m.put("</g>\n</svg>\n")
}

// thinned keeps every n-th tick, so that no more than most are left.
func thinned(ticks []report.Tick, most int) (kept []report.Tick) {
	stride := int(math.Ceil(float64(len(ticks)) / float64(max(1, most))))
	for i := 0; i < len(ticks); i += stride {
		kept = append(kept, ticks[i])
	}
	return kept
}

// ticksAcross returns as many ticks as leave a gap between their labels.
func (f frame) ticksAcross() []report.Tick {
	const gap, shortest = 12, 56
	if f.x.Labels != nil {
		ticks := thinned(f.x.Ticks(0), int(f.w/shortest))
		for i := range ticks {
			ticks[i].Label = cut(ticks[i].Label, f.w/float64(len(ticks)))
		}
		return ticks
	}
	for most := 10; ; most-- {
		ticks, widest := f.x.Ticks(most), 0.0
		for _, tick := range ticks {
			widest = max(widest, textWidth(tick.Label))
		}
		if most <= 2 || float64(len(ticks))*(widest+gap) <= f.w {
			return ticks
		}
	}
}

// key is one entry of a legend: a name, and a path round the origin in the classes of the style sheet.
type key struct{ name, class, path string }

const (
	strokePath = "M-13 0H13"
	swatchPath = "M-9-6h18v12h-18z"
)

var markKeys = map[report.MarkKind]key{
	report.Best:   {class: "best", path: "m-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0"},
	report.Chosen: {class: "chosen", path: "m0-7.5l7.5 7.5l-7.5 7.5l-7.5-7.5z"},
	report.Event:  {class: "event", path: "m0-7v14"},
}

// marks draws the first on top, and returns their keys.
func (f frame) marks(marks []report.Mark) (keys []key) {
	for i := range marks {
		if m := marks[len(marks)-1-i]; m.Kind != report.Event && f.sees(m.X, m.Y) {
			f.put("<path class=\"%s\" d=\"M%.1f %.1f%s\"><title>%s</title></path>\n", markKeys[m.Kind].class, f.across(m.X), f.down(m.Y), markKeys[m.Kind].path,
				m.Name+" at "+f.x.Text(m.X)+": "+f.y.Text(m.Y))
		}
	}
	for _, m := range marks {
		if k := markKeys[m.Kind]; m.Kind == report.Event && inside(f.x.At(m.X)) || f.sees(m.X, m.Y) {
			keys = append(keys, key{m.Name, k.class, k.path})
		}
	}
	return keys
}

// legend is HTML, so that it wraps by itself. Keys with one name share an entry.
func (m markup) legend(lead string, keys []key) {
	const most = 24
	seen := map[string]bool{"": true}
	m.put(`<p class="legend">`)
	m.some("<span>%s</span> ", lead)
	for _, k := range keys {
		if !seen[k.name] && len(seen) <= most {
			m.put(`<span><svg viewBox="-14 -9 28 18" aria-hidden="true"><path class="%s" d="%s"/></svg>%s</span> `, k.class, k.path, k.name)
		}
		seen[k.name] = true
	}
	if more := len(seen) - 1 - most; more > 0 {
		m.put("<span>and %d more</span>", more)
	}
	m.put("</p>\n")
}
