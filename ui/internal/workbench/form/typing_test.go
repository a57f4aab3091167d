package form_test

import (
	"testing"

	tea "charm.land/bubbletea/v2"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestTypedNumbers(t *testing.T) {
	for _, c := range []struct {
		key, text string
		want      float64
	}{
		{"cost.replacement", "1,200", 1200}, {"cost.replacement", "1200,5", 1200.5}, {"cost.replacement", "5e3", 5000},
		{"cost.replacement", "1.200,50", 1200.5}, {"cost.replacement", "1 200 000", 1.2e6}, {"cost.replacement", "+30%", 6500},
		{"policy.reliability", "12%", 0.12}, {"policy.reliability", "0,775", 0.775}, {"life.shape", "2.500", 2.5}, {"repair.age_factor", "0,3", 0.3},
	} {
		workbenchtest.Open(t, "coupler").Enter(c.key, c.text).Holds(c.key, model.Number(c.want))
	}
}

func TestAnAmbiguousNumberIsAskedAbout(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Enter("cost.replacement", "1.200").Sees("What does 1.200 mean", "1.2", "1,200")
	d.Keys("2").Holds("cost.replacement", model.Number(1200))
	d.Enter("cost.replacement", "10%").Sees("10% more", "10% less").Keys("2").Holds("cost.replacement", model.Number(1080))
}

func TestABadValueIsExplainedAndTheResultStays(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Enter("cost.replacement", "-5").Sees("found -5", "from 0 to 1e15", "STALE", workbenchtest.CouplerOptimum)
	d.Keys("esc").Misses("STALE").Holds("cost.replacement", model.Number(5000))
}

func TestTheCurvesMoveWhileTyping(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Keys("enter").Write("9000").Misses(workbenchtest.CouplerOptimum)
	d.Keys("esc").Sees(workbenchtest.CouplerOptimum)
}

func TestPastedTextNeverRunsAsKeys(t *testing.T) {
	d := workbenchtest.Open(t, "coupler")
	d.Send(tea.PasteMsg{Content: "q\nd\x1b[2J"})
	d.Idle().Keys("esc tab")
	if d.Quit || d.Editor().Unsaved() {
		t.Error("the paste acted")
	}
	d.Send(tea.PasteMsg{Content: "q"})
	d.Keys("esc")
	d.Send(tea.PasteMsg{Content: "6,500\r\n"})
	d.Keys("enter").Holds("cost.replacement", model.Number(6500))
}

// withUnknownCosts opens a study whose costs are still to be typed, as after a fit.
func withUnknownCosts(t *testing.T) *workbenchtest.Driver {
	data, _ := presets.Table("bearings")
	return workbenchtest.OpenTable(t, data).Keys("n").Sees("type it", "NO RESULT")
}

func TestAnUnknownCostIsNeverMadeUp(t *testing.T) {
	d := withUnknownCosts(t).Misses("adjust")
	for _, nudge := range []string{"right", "left", "+", "L"} {
		d.Keys(nudge).Sees("enter set").Misses("+30%").Keys("esc").Holds("cost.preventive", nil)
	}
	d.Keys("enter").Write("+30%").Keys("enter").Sees("no value yet").Keys("esc").Holds("cost.preventive", nil)
	d.Keys("enter").Write("1.200").Keys("enter").Sees("What does 1.200 mean").Keys("2")
	d.Holds("cost.preventive", model.Number(1200))
}

func TestTypingAnUnknownCostLeadsToTheNext(t *testing.T) {
	d := withUnknownCosts(t).Keys("enter 0 enter").Holds("cost.preventive", model.Number(0)).Sees("NO RESULT")
	d.Keys("u").GoTo("cost.preventive").Keys("enter").Write("400").Keys("enter enter").Write("3000").Keys("enter")
	d.Holds("cost.failure", model.Number(3000)).Misses("type it", "NO RESULT")
	d.Keys("backspace").Holds("cost.failure", model.Number(3000))
}
