package plot

import (
	"math"
	"strings"
	"testing"

	"overhaul/ui/internal/report"
)

// drawnLines draws one curve in a bare frame whose scales count its cells, from 0 at the foot.
func drawnLines(look Look, width, height int, xs, ys []float64) string {
	scale := func(n int) report.Scale { return report.Scale{Axis: report.Axis{Min: -0.5, Max: float64(n) - 0.5}} }
	f := frame{NewCanvas(look, width, height), scale(width), scale(height)}
	f.drawLines(report.Series{X: xs, Y: ys}, Plain, thin)
	return f.String()
}

func TestLinesAreDrawnCellForCell(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	step := [2][]float64{{0, 2, 2, 4}, {2, 2, 0, 0}}
	for name, c := range map[string]struct {
		look  Look
		curve [2][]float64
		want  string
	}{
		"a drop is vertical":    {Look{}, step, "──╮\n  │\n  ╰──"},
		"on a console":          {Look{Console: true}, step, "──┐\n  │\n  └──"},
		"in ASCII":              {Look{ASCII: true}, step, "--+\n  |\n  +--"},
		"from right to left":    {Look{}, [2][]float64{{4, 2, 2, 0}, {0, 0, 2, 2}}, "──╮\n  │\n  ╰──"},
		"a constant":            {Look{}, [2][]float64{{-9, 9}, {1, 1}}, "\n─────\n"},
		"clipped, not flat":     {Look{}, [2][]float64{{0, 2, 2, 4}, {0, 0, 99, 99}}, "  │\n  │\n──╯"},
		"a gap":                 {Look{}, [2][]float64{{0, 1, 2, 3, 4}, {0, 0, nan, 2, 2}}, "   ──\n\n──"},
		"infinity is a gap":     {Look{}, [2][]float64{{0, 1, 2, 3, 4}, {0, 0, inf, 2, 2}}, "   ──\n\n──"},
		"a spike in one column": {Look{}, [2][]float64{{0, 2, 2.01, 2.02, 4}, {0, 0, 2, 0, 0}}, " ╭╮\n ││\n─╯╰──"},
		"a dip in one column":   {Look{}, [2][]float64{{0, 2, 2.01, 2.02, 4}, {2, 2, 0, 2, 2}}, "──╮╭─\n  ││\n  ╰╯"},
		"out of sight":          {Look{}, [2][]float64{{7, 9}, {1, 1}}, "\n\n"},
		"nothing":               {Look{}, [2][]float64{}, "\n\n"},
	} {
		got := drawnLines(c.look, 5, 3, c.curve[0], c.curve[1])
		if got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, c.want)
		}
	}
}

func TestASpikeAmongThousandsOfSamplesReachesItsHeight(t *testing.T) {
	s := report.Series{Role: report.Main, X: make([]float64, 5000), Y: make([]float64, 5000)}
	for i := range s.X {
		s.X[i] = float64(i)
	}
	s.Y[2501] = 10
	for _, kind := range (Look{}).Kinds() {
		text := drawn(&report.Chart{Series: []report.Series{s}}, Look{}.With(kind), 40, 14)
		_, top, _ := strings.Cut(text, "10")
		top, _, _ = strings.Cut(top, "\n")
		if len(strings.Fields(top)) != 2 { // the tick, and the tip
			t.Errorf("in %s:\n%s", kind, text)
		}
	}
}

func TestTheMainCurveLiesOverTheOthersAndIsHeavier(t *testing.T) {
	xs := []float64{0, 1}
	chart := &report.Chart{Series: []report.Series{
		{X: xs, Y: []float64{1, 1}, Role: report.Main},
		{X: xs, Y: []float64{0, 2}},
	}}
	text := drawn(chart, Look{Plot: Lines}, 30, 14)
	if !strings.Contains(text, strings.Repeat("━", 24)) || !strings.Contains(text, "╭") {
		t.Errorf("got\n%s", text)
	}
}
