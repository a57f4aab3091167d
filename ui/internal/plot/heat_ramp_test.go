package plot

import (
	"math"
	"strings"
	"testing"

	"charm.land/lipgloss/v2"

	"overhaul/ui/internal/report"
)

func TestTheRampDarkensAtEveryStep(t *testing.T) {
	before := math.Inf(1)
	for _, ink := range viridis {
		r, g, b, _ := lipgloss.ANSIColor(ink).RGBA()
		linear := func(channel uint32) float64 { return math.Pow(float64(channel)/0xffff, 2.2) }
		luminance := 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b) // ITU-R BT.709
		if luminance >= before {
			t.Errorf("colour %d is no darker than the one before", ink)
		}
		before = luminance
	}
}

func TestASurfaceMarksItsBestBandWithOrWithoutColour(t *testing.T) {
	surface := &report.Heat{
		Xs: []float64{1, 2, 3}, Ys: []float64{1, 2, 3},
		Z:     [][]float64{{9, 4, math.NaN()}, {3, 1, 3}, {9, 4, math.Inf(1)}},
		Bands: []report.Band{{Name: "near", Limit: 1.01}, {Name: "far", Limit: 5}, {Name: "more"}},
		Marks: []report.Mark{{X: 2, Y: 2}},
	}
	best := map[Look]string{{}: "·●·", {Mono: true}: "█●█", {FewColours: true}: "█●█", {ASCII: true}: "#O#"}
	for look, want := range best {
		text := drawn(surface, look, 40, 16)
		if !strings.Contains(text, want) || strings.Contains(text, "▀") != (look == Look{}) {
			t.Errorf("%+v gives\n%s", look, text)
		}
	}
}
