package plot

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"overhaul/ui/internal/report"
)

func drawn(block report.Block, look Look, width, height int) string {
	canvas := NewCanvas(look, width, height)
	For(block, nil).Draw(canvas, &Cursor{})
	return canvas.String()
}

func TestWideTextNeverBreaksTheGrid(t *testing.T) {
	a := NewCanvas(Look{}, 5, 2)
	a.Write(0, 0, "泵泵泵", Plain)
	a.Write(0, 1, "泵e\u0301\x1b", Plain)
	a.Write(1, 1, "x", Plain)
	if got := a.String(); got != "泵泵\n xe\u0301" {
		t.Errorf("got %q", got)
	}
}

func TestAnyNumbersCanBeDrawnAtAnySize(t *testing.T) {
	odd := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 0, -1, 1e308, -1e308, 1e-320, 7}
	for _, a := range odd {
		for _, b := range odd {
			series := []report.Series{{Name: "a", X: []float64{a, b}, Y: []float64{b, a}}, {Shape: report.Columns, X: []float64{a, b}, Y: []float64{a, b}}, {}}
			for _, block := range []report.Block{
				&report.Chart{Series: series, Marks: []report.Mark{{X: a, Y: b}}},
				&report.Chart{Series: series, X: report.Axis{Log: true}, Y: report.Axis{Min: a, Max: b}},
				&report.Bars{Bars: []report.Bar{{Value: a}, {Value: b}}},
			} {
				for _, size := range [...]int{0, 3, 6, 30} {
					text := drawn(block, Look{}, size, size) + drawn(block, Look{Plot: Lines}, size, size)
					if strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
						t.Fatalf("%v and %v:\n%s", a, b, text)
					}
				}
			}
		}
	}
}

func TestASCIIIsChosenByTheLocale(t *testing.T) {
	for locale, want := range map[string]bool{"pt_BR.UTF-8": false, "C.utf8": false, "C": true, "": true, "de_DE.ISO-8859-1": true} {
		if look := LookOf(func(name string) string { return map[string]string{"LC_ALL": locale}[name] }); look.ASCII != want {
			t.Errorf("%q gives %+v", locale, look)
		}
	}
}

func TestWrapNeverBreaksAtAHyphen(t *testing.T) {
	if got := strings.Join(Look{}.Wrap("trend -2.78 on 2027-01-24 --fit", 10), "|"); got != "trend|-2.78 on|2027-01-24|--fit" {
		t.Errorf("got %s", got)
	}
}

func TestEverySeriesIsNamedOnANarrowChart(t *testing.T) {
	chart := &report.Chart{Y: report.Axis{Name: "Cost, R$ per running hour"}, Marks: []report.Mark{{Name: "best"}}}
	names := []string{"stop loss", "residual", "breakdowns", "parts"}
	for _, name := range names {
		chart.Series = append(chart.Series, report.Series{Name: name, X: []float64{0, 1}, Y: []float64{0, 1}})
	}
	for _, name := range append(names, "best") {
		if text := drawn(chart, Look{}, 44, 16); !strings.Contains(text, name) {
			t.Errorf("%s is not named:\n%s", name, text)
		}
	}
}

func TestCrowdedCurvesAreToldApartWithoutColour(t *testing.T) {
	chart := &report.Chart{Y: report.Axis{Max: 8, Fixed: []report.Tick{{Label: "0"}}}}
	for i := range 8 { // one to a row, with no room between
		y := float64(i) + 0.5
		chart.Series = append(chart.Series, report.Series{Name: "pump number " + strconv.Itoa(i), X: []float64{0, 1, 2}, Y: []float64{y, y, y}})
	}
	chart.Series[3].Name = "N=3"
	text := drawn(chart, Look{Mono: true}, 120, 12)
	for _, want := range []string{`[⠁-⣿]N=3|N=3[⠁-⣿]`, `─a pump number`, `[⠁-⣿]a|a[⠁-⣿]`} {
		if !regexp.MustCompile(want).MatchString(text) {
			t.Errorf("nothing matches %s:\n%s", want, text)
		}
	}
}

func TestLanesAreEvenlySpaced(t *testing.T) {
	chart := &report.Chart{Y: report.Axis{Labels: []string{"lane", "lane", "lane", "lane"}}}
	for height := 8; height < 30; height++ {
		var rows []int
		for y, line := range strings.Split(drawn(chart, Look{}, 40, height), "\n") {
			if strings.Contains(line, "lane") {
				rows = append(rows, y)
			}
		}
		if len(rows) != 4 || rows[1]-rows[0] != rows[2]-rows[1] || rows[2]-rows[1] != rows[3]-rows[2] {
			t.Errorf("at height %d the lanes are on rows %v", height, rows)
		}
	}
}

func TestAChanceIsNeverTickedPastCertainty(t *testing.T) {
	chart := &report.Chart{Y: report.Axis{Percent: true}, Series: []report.Series{{X: []float64{0, 1}, Y: []float64{1, 0.42}}}}
	for height := 8; height < 40; height++ {
		if text := drawn(chart, Look{}, 40, height); regexp.MustCompile(`1[1-9]\d%|105%`).MatchString(text) {
			t.Errorf("at height %d:\n%s", height, text)
		}
	}
}

func TestACutColumnTakesAllTheRoomThereIs(t *testing.T) {
	table := report.NewTable([]report.Column{{Name: "N"}, {Name: "Due", Left: true}}, []report.Row{{Cells: []string{"1", strings.Repeat("x", 39)}}})
	if text := drawn(table, Look{}, 30, 3); !strings.Contains(text, " 1 "+strings.Repeat("x", 25)+"…") {
		t.Errorf("it shows\n%s", text)
	}
}
