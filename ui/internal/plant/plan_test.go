package plant

import (
	"path/filepath"
	"strings"
	"testing"

	"overhaul/engine/plan"
	"overhaul/model"
	"overhaul/model/records"
)

func TestTheDemoLeadsWithItsRunAwayAndAnAssetAloneGetsTheSameDate(t *testing.T) {
	file := records.File{Path: filepath.Join(t.TempDir(), "demo.db")}
	must(0, MakeDemo(t.Context(), file, site.Now))
	must(file.AddOrder(t.Context(), "L-702", records.Order{Type: records.Replacement, Start: site.after(-24)}))
	o := plan.Defaults(site.Now)
	o.Windows = DemoWindows(site.Now)
	p := must(site.Plan(t.Context(), file, records.Selection{}, o))
	answer := p.answer()
	if !strings.HasPrefix(answer, "Replace P-103 first") || !strings.Contains(answer, "vibration nears its alarm limit") {
		t.Errorf("got %s", answer)
	}
	for _, a := range p.Assets {
		if a.Job == nil || len(a.Asset.Gauges) == 0 && a.Job.Reason != plan.ByLine {
			continue
		}
		alone := must(site.Plan(t.Context(), file, records.Selection{Assets: []string{a.Asset.Name}}, o)).Assets[0]
		if !alone.Job.Due.Equal(a.Job.Due) {
			t.Errorf("%s is due on %v alone, and on %v in the plant", a.Asset.Name, alone.Job.Due, a.Job.Due)
		}
	}
}

func TestAPlanWithNoJobSaysWhatToDoInstead(t *testing.T) {
	file := holding(t, "asset,class,type,start\nM1,motor,install,2025-01-01\nM2,motor,install,2025-01-01\n")
	o := plan.Defaults(site.Now)
	o.LeadDays = 300
	onScreen := Site{Now: site.Now, InWorkbench: true}
	answer := must(onScreen.Plan(t.Context(), file, records.Selection{}, o)).answer()
	if !strings.Contains(answer, "Press F") || !strings.Contains(answer, "i to import") {
		t.Errorf("got %s", answer)
	}
	constant := must(model.Decode([]byte(strings.Replace(ageScenario, "2.5", "1", 1))))
	must(0, file.Attach(t.Context(), records.Attachment{Class: "motor", Scenario: constant}))
	// A Poisson count of mean 2 is within 4 with the chance 0.947, and within 5 with 0.983.
	answer = must(site.Plan(t.Context(), file, records.Selection{}, o)).answer()
	if !strings.HasSuffix(answer, "Stock spares to last 300 days with a chance of 95%: 5 for motor.") {
		t.Errorf("got %s", answer)
	}
}
