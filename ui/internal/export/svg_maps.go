package export

import (
	"fmt"
	"math"

	"overhaul/ui/internal/report"
)

// heat is darkest where it is best, so that a grey print shows the valley too.
func (m markup) heat(title string, h *report.Heat) {
	x, y := h.Scales()
	x, y = widened(x, len(h.Xs)), widened(y, len(h.Ys))
	var keys []legendEntry
	for i, band := range h.Bands {
		keys = append(keys, legendEntry{band.Name, fmt.Sprint("band", i), swatchPath})
	}
	m.axes(title, x, y, frameHeight, func(f frame) {
		paths := make([]pathBuilder, len(h.Bands))
		width, height := f.w/float64(len(h.Xs)), f.h/float64(len(h.Ys))
		for row, z := range h.Z {
			eachRun(len(z), func(i int) int { return h.Band(z[i]) }, func(band, from, to int) {
				paths[band].add("M%.2f %.2fH%.2fv%.2fH%.2[1]fz",
					float64(from)*width, f.h-float64(row+1)*height, float64(to)*width, height+0.02)
			})
		}
		for i, p := range paths {
			p.frame = f
			p.draw("area " + keys[i].class)
		}
	}, func(f frame) { keys = append(keys, f.marks(h.Marks)...) })
	m.legend(h.Legend, keys)
}

// widened takes in half a cell at each end of a scale that runs from the first of n samples to the last.
func widened(s report.Scale, n int) report.Scale {
	half := 0.5 / float64(n-1)
	switch {
	case n < 2 && s.Log:
		s.Min, s.Max = s.Min/1.1, s.Max*1.1
	case n < 2:
		s.Min, s.Max = s.Min-0.5, s.Max+0.5
	case s.Log:
		factor := math.Exp(half * (math.Log(s.Max) - math.Log(s.Min)))
		s.Min, s.Max = s.Min/factor, s.Max*factor
	default:
		s.Min, s.Max = s.Min-half*(s.Max-s.Min), s.Max+half*(s.Max-s.Min)
	}
	return s
}

// eachRun calls found for each stretch of 0…n-1 over which at gives one value.
func eachRun(n int, at func(int) int, found func(value, from, to int)) {
	var from, value int
	for i := 0; i <= n; i++ {
		next := -1
		if i < n {
			next = at(i)
		}
		if i > 0 && next != value {
			found(value, from, i)
			from = i
		}
		value = next
	}
}

const zones = 8 // the tints in the style sheet

func zoneClass(choice int) string { return fmt.Sprint("zone", choice%zones) }

// regions sets its maps side by side. Each region is named where it lies, so colour is not needed.
func (m markup) regions(r *report.Regions) {
	var keys []legendEntry
	for i, name := range r.Choices {
		keys = append(keys, legendEntry{name, zoneClass(i), swatchPath})
	}
	chosen, pages := chosenMaps(r)
	m.printf("<div class=\"maps\">\n")
	for _, page := range pages {
		for _, slice := range chosen {
			name, only := onePage(r, slice, page)
			if only.Point != nil {
				keys = append(keys, legendEntry{"now", "best", markKeys[report.Best].path})
			}
			if len(slice.Corners) == 3 {
				m.triangle(name, r.Choices, only)
			} else {
				m.strip(name, r.Choices, only)
			}
		}
	}
	m.printf("</div>\n")
	m.legend("", keys)
}

func (m markup) strip(name string, choices []string, s report.Slice) {
	const samples, height = 1000, 36
	x := report.Scale{Axis: report.Axis{Name: "Chance of " + s.Corners[len(s.Corners)-1], Max: 1, Percent: true}}
	y := report.Scale{Axis: report.Axis{Name: name, Max: 1, Labels: []string{}}}
	m.axes(name, x, y, height, func(f frame) {
		eachRun(samples, func(i int) int {
			p := (float64(i) + 0.5) / samples
			return s.At(0, []float64{1 - p, p})
		}, func(choice, from, to int) {
			left, width := f.w*float64(from)/samples, f.w*float64(to-from)/samples
			f.printf(`<path class="area %s" d="M%.1f 0h%.1fV%dH%.1[2]fz"/>`, zoneClass(choice), left, width, height)
			f.printf("<text class=\"label\" x=\"%.1f\" y=\"22\">%s</text>\n", left+width/2, cut(choices[choice], width))
		})
	}, func(f frame) {
		if len(s.Point) == 2 {
			f.printf("<path class=\"best\" d=\"M%.1f %d%s\"/>\n",
				f.pixelX(s.Point[1]), height, markKeys[report.Best].path)
		}
	})
}

// triangle puts the first corner at the left, the second at the top and the third at the right.
func (m markup) triangle(name string, choices []string, s report.Slice) {
	const width, height = 240, 208
	type region struct {
		pathBuilder
		area, x, y float64 // the last two are moments, for the centroid
	}
	regions := make([]region, len(choices))
	weights := make([]float64, 3)
	for row := range height {
		weights[1] = 1 - (float64(row)+0.5)/height
		left, span := width*weights[1]/2, width*(1-weights[1])
		samples := int(math.Ceil(span))
		step := span / float64(samples)
		eachRun(samples, func(i int) int {
			weights[2] = (float64(i) + 0.5) * step / width
			weights[0] = 1 - weights[1] - weights[2]
			return s.At(0, weights)
		}, func(choice, from, to int) {
			r := &regions[choice]
			start := left + step*float64(from)
			length := step * float64(to-from)
			r.add("M%.1f %dh%.1fv1h-%.1[3]fz", start, row, length)
			r.area += length
			r.x += length * (start + length/2)
			r.y += length * float64(row)
		})
	}
	m.printf("<svg class=\"map\" viewBox=\"-10 -42 %d %d\" role=\"img\" aria-label=\"%s\">\n",
		width+20, height+66, "Map "+name)
	for i, r := range regions {
		r.markup = m
		r.draw(zoneClass(i))
	}
	m.printf("<path class=\"axis\" d=\"M0 %d L%d 0L%d %[1]dz\"/>\n", height, width/2, width)
	for i, r := range regions {
		if r.area > 500 {
			m.printf("<text class=\"label\" x=\"%.0f\" y=\"%.0f\">%s</text>\n",
				r.x/r.area, r.y/r.area+5, cut(choices[i], width/2))
		}
	}
	sure := func(corner int) string { return cut("surely "+s.Corners[corner], width/2) }
	m.printf(`<text class="name" x="%d" y="-26" text-anchor="middle">%s</text>`, width/2, name)
	m.printf(`<text x="%d" y="-7" text-anchor="middle">%s</text>`, width/2, sure(1))
	m.printf("<text y=\"%d\">%s</text><text x=\"%d\" y=\"%[1]d\" text-anchor=\"end\">%[4]s</text>\n",
		height+17, sure(0), width, sure(2))
	p := s.Point
	if len(p) == 3 {
		m.printf("<path class=\"best\" d=\"M%.1f %.1f%s\"/>\n",
			width*(p[2]+p[1]/2), height*(1-p[1]), markKeys[report.Best].path)
	}
	m.printf("</svg>\n")
}
