package plot

import "overhaul/ui/internal/report"

// legendEntry is one entry of a legend.
type legendEntry struct {
	glyph, name string
	style       Style
}

func (k legendEntry) width(look Look) int { return look.Width(k.glyph) + look.Width(k.name) + 3 }

// drawLegend writes the keys that fit between a column and the right edge of the first row. It returns the rest.
func drawLegend(a Area, from int, keys []legendEntry) []legendEntry {
	total, n := 0, 0
	for ; n < len(keys) && from+total+keys[n].width(a.Look) <= a.W+1; n++ {
		total += keys[n].width(a.Look)
	}
	x := a.W + 1 - total
	for _, k := range keys[:n] {
		x = a.Write(x, 0, k.glyph, k.style) + 1
		x = a.Write(x, 0, k.name, Plain) + 2
	}
	return keys[n:]
}

// flowLegend writes keys from the left, on as many rows as they need, and returns that count.
func flowLegend(a Area, keys []legendEntry) int {
	x, y := 1, 0
	for _, k := range keys {
		if x > 1 && x+k.width(a.Look)-2 > a.W {
			x, y = 1, y+1
		}
		if k.glyph != "" {
			x = a.Write(x, y, k.glyph, k.style) + 1
		}
		x = a.Fit(x, y, k.name, Plain) + 2
	}
	return y + 1
}

var markKeys = map[report.MarkKind]legendEntry{
	report.Best:   {glyph: "●", style: Strong},
	report.Chosen: {glyph: "◆", style: Caution},
	report.Event:  {glyph: "┊", style: Muted},
}

func markLegend(marks []report.Mark) (keys []legendEntry) {
	seen := map[string]bool{"": true}
	for _, m := range marks {
		if !seen[m.Name] {
			seen[m.Name] = true
			k := markKeys[m.Kind]
			k.name = m.Name
			keys = append(keys, k)
		}
	}
	return keys
}

// legendHeight returns the rows that flowLegend takes at an area's width.
func legendHeight(a Area, keys []legendEntry) int { return flowLegend(a.Below(a.H), keys) }
