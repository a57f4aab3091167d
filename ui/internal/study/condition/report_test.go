package condition_test

import (
	"bytes"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// reportOf solves a preset with some keys and values.
func reportOf(t *testing.T, preset string, pairs ...string) *report.Report {
	t.Helper()
	s, err := presets.Load(preset)
	for i := 0; i < len(pairs) && err == nil; i += 2 {
		s, err = s.With(model.ParseSettings(pairs[i], pairs[i+1])...)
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

func firstBlock(t *testing.T, r *report.Report, view string) report.Block {
	t.Helper()
	for _, v := range r.Views {
		if v.Name == view {
			panels, err := v.Panels(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			return panels[0].Block
		}
	}
	t.Fatalf("there is no view %s", view)
	return nil
}

// drawn returns what a widget shows, with single spaces between its words.
func drawn(w plot.Widget, c *plot.Cursor, width, height int) string {
	canvas := plot.NewCanvas(plot.Look{}, width, height)
	w.Draw(canvas, c)
	return strings.Join(strings.Fields(canvas.String()), " ")
}

func holds(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in: %s", part, text)
		}
	}
}

func TestTheAnswerIsTheStandingRuleUntilThereIsAHistory(t *testing.T) {
	r := reportOf(t, "three-state")
	holds(t, r.Answer, "Continue on L or M, stop on N.")
	holds(t, r.Figures(), "stop on M after M", "the rule alone loses")
	holds(t, reportOf(t, "three-state", "condition.history", "M continue M").Answer, "In period 2, after reading M: stop.")
}

// The paper's machine costs 738.53 over four periods. If those are months, that is 2,216 a year.
func TestAYearIsCostedAndComparedWithWaitingForTheLastReading(t *testing.T) {
	r := reportOf(t, "three-state", "units.time", "month")
	holds(t, r.Figures(), "over 4 months", "2,220 a year", "against waiting for N")
}

func TestAYearOfDaysFitsANarrowPane(t *testing.T) {
	grid := firstBlock(t, reportOf(t, "three-state", "condition.horizon", "365"), "Decisions")
	holds(t, drawn(plot.For(grid, nil), &plot.Cursor{}, 38, 14), "365", "M after M S C", "N S S", "S stop")
}

// At 5,000 a stop never pays, since four periods in the worst state cost 4,000.
func TestAPinMarksTheCellsThatChanged(t *testing.T) {
	pinned := firstBlock(t, reportOf(t, "three-state"), "Decisions")
	dear := firstBlock(t, reportOf(t, "three-state", "action.stop.cost", "[5000, 5000, 5000]"), "Decisions")
	holds(t, drawn(plot.For(dear, pinned), &plot.Cursor{}, 60, 14), "L C C C C M", "N !C !C !C !C", "! changed from pinned")
}

// The average is pomdp-solve's value at horizon 201 less that at 200.
func TestTheLongRunIsCostedPerPeriod(t *testing.T) {
	r := reportOf(t, "three-state", "condition.horizon", "infinite")
	result, err := r.Result()
	if err != nil {
		t.Fatal(err)
	}
	holds(t, r.Figures()+string(result), "Average cost 205.6 per period", `"average_cost":205.649`)
}

func TestAGaugeIsSpokenOfInItsOwnUnit(t *testing.T) {
	gauge := []string{"condition.limits", "[2.8, 4.5]", "condition.unit", "mm/s"}
	r := reportOf(t, "three-state", gauge...)
	holds(t, r.Answer, "Continue up to 4.5 mm/s, stop above 4.5 mm/s.")
	holds(t, drawn(plot.For(firstBlock(t, r, "Decisions"), nil), &plot.Cursor{}, 70, 14), "mm/s", "above 4.5 S S S S")
	holds(t, strings.Join(firstBlock(t, r, "Wall chart").(report.Text), " "), "Above 2.8 mm/s, stop")

	r = reportOf(t, "three-state", append(gauge, "condition.history", "3.1 continue 3.6")...)
	holds(t, r.Answer, "after reading 3.6 mm/s: stop.")
	stop := firstBlock(t, r, "Adviser").(*report.Prompt).Choices[1]
	holds(t, stop.Set[0].Value.String(), "3.1 continue 3.6 stop")
}

func TestTheWallChartIsInSentences(t *testing.T) {
	chart := firstBlock(t, reportOf(t, "three-state"), "Wall chart").(report.Text)
	holds(t, strings.Join(chart, " "), "Use rule A on the first reading.", "On M or N, stop")
}

func TestAnyKeysLeaveTheGridWhole(t *testing.T) {
	grid := firstBlock(t, reportOf(t, "gearbox", "condition.tolerance", "0.05"), "Decisions")
	widget := plot.For(grid, firstBlock(t, reportOf(t, "three-state"), "Decisions"))
	cursor := &plot.Cursor{Shown: true}
	var seen bytes.Buffer
	for i := range 300 {
		keys := widget.(plot.KeyHandler).Keys(cursor)
		if key := keys[i*i%7%len(keys)]; !key.Disabled && i%4 == 0 {
			key.Do()
		}
		widget.Move(cursor, i*7%5-2, i%3-1, i%11 == 0)
		widget.Move(cursor, 0, i*5%4-1, false)
		seen.WriteString(drawn(widget, cursor, i*13%90, i%20) + widget.Read(cursor).Text)
	}
	holds(t, seen.String(), "later", "Chance", "next best")
}
