package reportview_test

import (
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/workbenchtest"
)

// show puts a screen of its own over a workbench, and returns a function that shows a report on it after a key.
func show(d *workbenchtest.Driver) func(key string, r report.Report, blocks ...report.Block) {
	s := reportview.NewScreen(d.Common, "Trial")
	d.Common.Push(s)
	return func(key string, r report.Report, blocks ...report.Block) {
		r.Inputs = &model.Scenario{}
		var panels []func() report.Panel
		for _, block := range blocks {
			panels = append(panels, func() report.Panel { return report.Panel{Block: block} })
		}
		r.Views = []*report.View{report.NewView("View", panels...)}
		s.Prepare()(d.Context(), &r)
		s.Show(&r)
		d.Keys(key)
	}
}

// frameRows returns the rows on which a frame starts or ends.
func frameRows(d *workbenchtest.Driver) (rows []int) {
	for y, line := range strings.Split(d.Screen(), "\n") {
		if strings.HasPrefix(line, "╭") || strings.HasPrefix(line, "╰") {
			rows = append(rows, y)
		}
	}
	return rows
}

var curve = &report.Chart{Series: []report.Series{{X: []float64{0, 1}, Y: []float64{0, 1}}}}

func TestAShortTextTakesOnlyItsRows(t *testing.T) {
	d := workbenchtest.Open(t, "coupler")
	show(d)("z", report.Report{}, report.Text{"one", "two"}, curve)
	got := frameRows(d)
	if !slices.Equal(got, []int{4, 8, 9, 21}) { // three lines in a frame, and then the chart down to the footer
		t.Errorf("frames on rows %v:\n%s", got, d.Screen())
	}
}

func TestNoFrameMovesWhileAKeyIsHeld(t *testing.T) {
	d := workbenchtest.Open(t, "coupler")
	edit := show(d)
	edit("z", report.Report{Answer: "Short."}, report.Text{"one"}, curve)
	want := frameRows(d)
	long := strings.Repeat("A long sentence. ", 6) + "The end."
	for _, c := range []struct {
		report report.Report
		shows  string
	}{
		{report.Report{Answer: long}, "The end."},
		{report.Report{Answer: "Short.", Offer: report.Offer{Text: "monthly"}}, "Round plan: monthly"},
		{report.Report{Answer: long + long, Offer: report.Offer{Text: "monthly"}}, "A long"},
		{report.Report{Answer: "Short.", Warnings: []string{long}}, "! A long sentence."},
	} {
		edit("right", c.report, report.Text{"one", "two"}, curve)
		got := frameRows(d.Sees(c.shows))
		if !slices.Equal(got, want) {
			t.Errorf("frames moved from rows %v to %v:\n%s", want, got, d.Screen())
		}
	}
	d.Keys("z").Sees("The end.", "two") // another key gives the warning and the text their room
}

func TestCopyingAndExportingHaveOneLimit(t *testing.T) {
	d := workbenchtest.Open(t, "coupler")
	_, err := reportview.ToClipboard(d.Common, "report", ".txt", make([]byte, 700_001))
	if err == nil || !strings.Contains(err.Error(), "701 kB, and the limit for the clipboard is 700 kB") {
		t.Errorf("got %v", err)
	}
	large := *d.Editor().Scenario()
	large.Title = strings.Repeat("x", 800_000)
	reportview.CopyScenario(d.Common, &large)
	d.Send(tea.WindowSizeMsg{Width: 140, Height: 24})
	if d.Idle().Sees("the scenario was not copied", "700 kB").Clipboard != "" {
		t.Error("it went to the clipboard")
	}
}
