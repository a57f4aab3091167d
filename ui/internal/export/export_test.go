package export

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

func written(t testing.TB, format string, r *report.Report) string {
	t.Helper()
	var out bytes.Buffer
	if err := mustFind(t, format)(t.Context(), &out, r, plot.Look{}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func reportOf(blocks ...report.Block) *report.Report {
	r := &report.Report{Title: "Trial"}
	for _, block := range blocks {
		r.Views = append(r.Views, report.NewView("View", func() report.Panel { return report.Panel{Title: "Panel", Block: block} }))
	}
	return r
}

func solved(t testing.TB, preset string, settings ...model.Setting) *report.Report {
	t.Helper()
	s, err := presets.Load(preset)
	if err == nil {
		s, err = s.With(settings...)
	}
	if err != nil {
		t.Fatal(err)
	}
	solution, err := study.Solve(t.Context(), s, study.Watch{})
	if err != nil {
		t.Fatal(err)
	}
	return study.Report(s, solution)
}

type element struct {
	name, text string
	attributes map[string]string
}

var pageTags = strings.Fields("html head meta title style body header nav main section figure figcaption div p h1 h2 h3 a span strong small " +
	"table thead tr th td svg g path rect text")

// elements parses a page strictly, and refuses one that could run or load anything, or that holds a broken number.
func elements(t testing.TB, page string) (all []element) {
	t.Helper()
	decoder, open := xml.NewDecoder(strings.NewReader(page)), []int{}
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return all
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			e := element{name: token.Name.Local, attributes: map[string]string{}}
			for _, a := range token.Attr {
				name := a.Name.Local
				e.attributes[name] = a.Value
				if strings.HasPrefix(name, "on") || name == "src" || name == "href" && a.Value[0] != '#' ||
					strings.Contains(a.Value, "NaN") || strings.Contains(a.Value, "Inf") || strings.Contains(a.Value, "%!") {
					t.Fatalf("<%s %s=%.80q>", e.name, name, a.Value)
				}
			}
			if !slices.Contains(pageTags, e.name) {
				t.Fatalf("the page has a <%s>", e.name)
			}
			all, open = append(all, e), append(open, len(all))
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if bytes.Contains(token, []byte("%!")) {
				t.Fatalf("a format is wrong: %s", token)
			} else if n := len(open); n > 1 && all[open[n-1]].name == "span" {
				all[open[n-2]].text += string(token)
			} else if n > 0 {
				all[open[n-1]].text += string(token)
			}
		}
	}
}

func having(all []element, name, class string) []element {
	return slices.DeleteFunc(slices.Clone(all), func(e element) bool {
		return e.name != name || class != "" && !slices.Contains(strings.Fields(e.attributes["class"]), class)
	})
}

func texts(all []element, name string) (found []string) {
	for _, e := range having(all, name, "") {
		found = append(found, e.text)
	}
	return found
}

func numbers(path string) (found []float64) {
	for _, text := range regexp.MustCompile(`-?[\d.]+`).FindAllString(path, -1) {
		x, _ := strconv.ParseFloat(text, 64)
		found = append(found, x)
	}
	return found
}

func holds(t *testing.T, document string, wanted ...string) {
	t.Helper()
	for _, text := range wanted {
		if !strings.Contains(document, text) {
			t.Errorf("%q is missing", text)
		}
	}
}

func TestEveryPresetMakesAWholeDocument(t *testing.T) {
	names := presets.Names()
	if testing.Short() {
		names = []string{"coupler", "three-state"}
	}
	for _, name := range names {
		r := solved(t, name)
		page, text := elements(t, written(t, "html", r)), written(t, "md", r)
		headings := texts(page, "h2")
		if having(page, "p", "answer")[0].text != r.Answer || headings[len(headings)-1] != "Inputs" || !strings.Contains(text, "**"+escapeInline(r.Answer)+"**") {
			t.Errorf("%s lacks its answer or its inputs", name)
		}
		for _, view := range r.Views {
			panels, _ := view.Built()
			for _, panel := range panels {
				if _, asks := panel.Block.(*report.Prompt); !asks && panel.Title != "" && (!slices.Contains(headings, panel.Title) || !strings.Contains(text, escapeInline(panel.Title))) {
					t.Errorf("%s lacks %q", name, panel.Title)
				}
			}
		}
	}
}

func TestTheInputsAreAllThere(t *testing.T) {
	squeezed := func(r *report.Report) string { return strings.Join(strings.Fields(written(t, "md", r)), " ") }
	holds(t, squeezed(solved(t, "coupler", model.Setting{Key: "cost.stoppage", Value: model.Number(500.123456)})),
		"| Replacement Cr | 5,000 |", "| 500.123456 |", "| Scale θ | 200 | days |", "2i/(5i+9)", "| Cycles N | best: 3 |")
	holds(t, squeezed(solved(t, "three-state")), "| B | 0.3 | 0.6 | 0.1 |", "| 100 | 250 | 1,000 |", "A, B, C")
	if strings.Contains(written(t, "html", reportOf(report.Text{"A fit."})), "Inputs") {
		t.Error("a report with no scenario has inputs")
	}
}

func TestMarkdownHasNoBrailleForABrowserToMisalign(t *testing.T) {
	text := written(t, "md", solved(t, "coupler"))
	if strings.ContainsFunc(text, func(r rune) bool { return r >= 0x2800 && r <= 0x28ff }) || !strings.Contains(text, "━●━") {
		t.Errorf("the curves are not in plain characters:\n%s", text)
	}
}

func line(t testing.TB, components int) *report.Report {
	text := "format = 1\nstudy = 'availability'\n[system]\ntarget = 0\n"
	for i := range components {
		life := [...]string{"distribution = 'weibull', shape = 2, scale = 9000", "distribution = 'lognormal', mu = 9, sigma = 0.4"}[i%2]
		text += fmt.Sprintf("[[component]]\nname = 'Part %d'\nlife = { %s }\npreventive_cost = %d\nfailure_cost = 9000\npreventive_time = 1\nrepair_time = 2\n", i+1, life, 1001+i)
	}
	s, err := model.Decode([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	r := reportOf()
	r.Inputs = s
	return r
}

func TestAThousandComponentsAreARowEach(t *testing.T) {
	text := written(t, "md", line(t, 1000))
	_, last, _ := strings.Cut(text, "| Part 1000 ")
	last, _, _ = strings.Cut(last, "\n")
	holds(t, last, "lognormal", " 0.4 ", " 2,000 ")
	if strings.Count(text, "\n| Part ") != 1000 || strings.Contains(text, "These are the first") {
		t.Errorf("%d rows", strings.Count(text, "\n| Part "))
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const name = "</title><script>a</script>\"' onx=\"1 ![i](http://x) `c` | $x$ *b* &amp; ```\x1b[2J\u202e"
	axis := report.Axis{Name: name, Labels: []string{name}}
	one := []float64{0}
	r := reportOf(
		&report.Chart{X: axis, Y: axis, Series: []report.Series{{Name: name + "2", X: one, Y: one}}, Marks: []report.Mark{{Name: name}}},
		&report.Heat{X: axis, Y: axis, Xs: one, Ys: one, Z: [][]float64{one}, Legend: name, Bands: []report.Band{{Name: name}}},
		&report.Bars{Bars: []report.Bar{{Name: "```", Value: 1}, {Name: name, Text: name}}},
		&report.Regions{Choices: []string{name}, Slices: []report.Slice{{Name: name, Corners: []string{name, name, name}, At: func(int, []float64) int { return 0 }}}},
		report.NewTable([]report.Column{{Name: name, Unit: name}}, []report.Row{{Cells: []string{name}}}),
		report.Text{name, "1. one", "- two", "---"})
	r.Title, r.Answer, r.Warnings, r.Remarks, r.Views[0].Name = name, name, []string{name}, []string{name}, name
	r.Inputs = solved(t, "three-state", model.Setting{Key: "units.currency", Value: model.Text("<b>")}).Inputs
	if page := elements(t, written(t, "html", r)); texts(page, "h1")[0] != report.Clean(name) {
		t.Errorf("the title is %q", texts(page, "h1")[0])
	}
	text, fence := written(t, "md", r), ""
	for line := range strings.Lines(text) {
		bare := regexp.MustCompile(`\\.|\*\*|^(#+|>) `).ReplaceAllString(line, "")
		switch {
		case fence != "":
			if strings.HasPrefix(strings.TrimSpace(line), fence) {
				fence = ""
			}
		case strings.HasPrefix(line, "```"):
			fence = strings.TrimSuffix(line, "text\n")
		case strings.ContainsAny(bare, "<>[]`*$&") || strings.Contains(bare, "://") || strings.Contains(line, "onx") && line[0] == '|' && strings.Count(bare, "|") != 2:
			t.Errorf("markup got through: %s", line)
		}
	}
	holds(t, text, "\n1\\. one\n", "\n\\- two\n", "\n\\---\n", "````text")
	if fence != "" || strings.ContainsAny(text, "\x1b\u202e") {
		t.Error("a fence is open, or a control got through")
	}
}

func TestPointsStandOnTheirTicks(t *testing.T) {
	page := elements(t, written(t, "html", reportOf(&report.Chart{
		X: report.Axis{Min: 0.01, Max: 1000, Log: true}, Y: report.Axis{Max: 1, Percent: true},
		Series: []report.Series{{X: []float64{0.01, 10, 1000}, Y: []float64{0, 0.6, 1}}},
		Marks:  []report.Mark{{Name: "best", X: 10, Y: 0.6}},
	})))
	line, mark, at := numbers(having(page, "path", "line")[0].attributes["d"]), numbers(having(page, "path", "best")[0].attributes["d"]), map[string]element{}
	for _, e := range having(page, "text", "") {
		at[e.text] = e
	}
	// 10 is three of five decades along, and 60% is 40% of the way down.
	x, y := 0.6*line[4], 0.4*frameHeight
	for i, got := range [][2]float64{{line[2], line[3]}, {mark[0], mark[1]}, {numbers(at["10"].attributes["x"])[0], numbers(at["60%"].attributes["y"])[0] - 4}} {
		if math.Abs(got[0]-x) > 0.2 || math.Abs(got[1]-y) > 0.2 {
			t.Errorf("%d is at %v, want %v %v", i, got, x, y)
		}
	}
}

func TestALongSeriesIsThinnedButKeepsItsSpike(t *testing.T) {
	s := report.Series{X: make([]float64, 200_000), Y: make([]float64, 200_000)}
	for i := range s.X {
		s.X[i] = float64(i)
	}
	s.Y[77_777], s.Y[150_000] = 1, math.NaN()
	dots := s
	dots.Shape = report.Points
	text := written(t, "html", reportOf(&report.Chart{Y: report.Axis{Max: 1}, Series: []report.Series{s, dots}}))
	path := having(elements(t, text), "path", "line")[0].attributes["d"]
	if len(text) > 60_000 || !strings.Contains(path, " 0.0L") || strings.Count(path, "M") != 2 {
		t.Errorf("%d bytes, %d pieces", len(text), strings.Count(path, "M"))
	}
}

func TestOddNumbersBreakNoDrawing(t *testing.T) {
	odd := []float64{0, -1, 1e-300, 1e300, math.Inf(1), math.Inf(-1), math.NaN(), 5}
	var blocks []report.Block
	for _, values := range [][]float64{nil, {0}, {math.NaN()}, {3, 3}, odd} {
		for _, axis := range []report.Axis{{}, {Log: true}, {Min: 1, Max: 2}, {Labels: []string{"a", "b"}}} {
			chart, bars := &report.Chart{X: axis, Y: axis}, &report.Bars{}
			for _, shape := range []report.Shape{report.Line, report.Points, report.Columns} {
				chart.Series = append(chart.Series, report.Series{Name: "s", X: values, Y: values, Shape: shape})
			}
			for i, v := range values {
				chart.Marks, bars.Bars = append(chart.Marks, report.Mark{X: v, Y: v, Kind: report.MarkKind(i % 3)}), append(bars.Bars, report.Bar{Value: v})
			}
			blocks = append(blocks, chart, bars)
		}
	}
	blocks = append(blocks, &report.Table{}, &report.Heat{Xs: []float64{1}, Ys: []float64{1}, Z: [][]float64{{math.NaN()}}, Bands: []report.Band{{}}})
	if got := len(having(elements(t, written(t, "html", reportOf(blocks...))), "figure", "")); got != len(blocks) {
		t.Errorf("%d figures of %d", got, len(blocks))
	}
	written(t, "md", reportOf(blocks...))
}

func TestRegionsHaveTheirTrueAreas(t *testing.T) {
	// The beliefs with more than half their weight on one corner are a quarter of a triangle, and half a strip.
	at := func(_ int, weights []float64) int { return int(weights[len(weights)-1] + 0.5) }
	for share, corners := range map[float64][]string{0.25: {"A", "B", "C"}, 0.5: {"A", "B"}} {
		page := elements(t, written(t, "html", reportOf(&report.Regions{Choices: []string{"run", "stop"}, Slices: []report.Slice{{Corners: corners, At: at}}})))
		var areas [2]float64
		for i := range areas {
			for piece := range strings.SplitSeq(having(page, "path", zoneClass(i))[0].attributes["d"][1:], "M") {
				areas[i] += numbers(piece)[2]
			}
		}
		if got := areas[1] / (areas[0] + areas[1]); math.Abs(got-share) > 0.005 || !slices.Contains(texts(page, "text"), "stop") {
			t.Errorf("%v: the share is %v, want %v", corners, got, share)
		}
	}
}

func TestWhatIsCutSaysSo(t *testing.T) {
	long := &report.Table{Columns: make([]report.Column, 50), Len: 1 << 30, Row: func(i int) report.Row { return report.Row{Cells: []string{fmt.Sprint("row ", i+1, ".")}} }}
	for i := range long.Columns {
		long.Columns[i].Name = fmt.Sprint("column", i+1)
	}
	slice := report.Slice{Corners: []string{"A", "B"}, At: func(int, []float64) int { return 0 }}
	r := reportOf(long, &report.Bars{Bars: make([]report.Bar, 61)}, &report.Regions{Choices: []string{"run"}, Slices: []report.Slice{slice}, Pages: report.Pages{Noun: "period", Count: 50}})
	r.Views = append(r.Views, &report.View{Name: "Hard", Slow: true, Build: func(context.Context) ([]report.Panel, error) { return nil, errors.New("too many states") }})
	for _, format := range []string{"html", "md"} {
		text := written(t, format, r)
		holds(t, text, "the first 1,000 of 1,073,741,824 rows", "the first 40 of 50 columns", "the first 60 of 61 bars", "6 of 50 maps", "period 1 of 50", "period 50 of 50",
			"row 1000.", "column40", "could not be worked out: too many states")
		if strings.Contains(text, "row 1001.") || strings.Contains(text, "column41") {
			t.Errorf("%s goes past its limits", format)
		}
	}
	if parts := having(elements(t, written(t, "html", reportOf(long))), "table", ""); len(parts) < 3 {
		t.Errorf("40 columns go on paper in %d parts", len(parts))
	}
}

func TestAStoppedExportGivesNoDocument(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, format := range []string{"html", "md"} {
		if err := mustFind(t, format)(ctx, &bytes.Buffer{}, reportOf(report.Text{"x"}), plot.Look{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", format, err)
		}
	}
}

func BenchmarkCouplerAsHTML(b *testing.B) {
	for b.Loop() {
		written(b, "html", solved(b, "coupler"))
	}
}

func BenchmarkInputsOfAThousandComponentsAsHTML(b *testing.B) {
	r := line(b, 1000)
	for b.Loop() {
		written(b, "html", r)
	}
}

func mustFind(t testing.TB, name string) Format {
	t.Helper()
	format, err := Find(name)
	if err != nil {
		t.Fatal(err)
	}
	return format
}

func TestEveryDocumentGivesTheOffer(t *testing.T) {
	r := reportOf()
	r.Offer.Text = "every 5 months: 0.3% more"
	for _, format := range []string{"text", "md", "html"} {
		if !strings.Contains(written(t, format, r), "Round plan: every 5 months: 0.3% more") {
			t.Errorf("%s leaves it out", format)
		}
	}
}
