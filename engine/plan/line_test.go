package plan

import (
	"fmt"
	"slices"
	"testing"

	"overhaul/model/records"
)

func lineScenario(used float64, more string) string {
	const part = "[[component]]\nname = %q\nlife = %d\ncost = 1000\npreventive_time = %g\nrepair_time = 2\nused = %g\n"
	return "format = 1\nstudy = \"shutdown\"\ntitle = \"Kiln\"\nunits.time = \"day\"\nprocess.downtime_cost = 4000\n" +
		"policy.interval = 100\n" + more + "\n" + fmt.Sprintf(part+part, "belt", 100, 0.25, used, "roller", 210, 0.5, 0.0)
}

func TestALinesStopsServeItsAssets(t *testing.T) {
	const grouped = "policy.grouping = true"
	for name, c := range map[string]struct {
		scenario     string
		belt         []records.Order
		beltDays     []int
		rollerDays   []int
		fromScenario bool
	}{
		"by the records": {lineScenario(0, ""), nil, []int{90, 190, 290}, []int{90, 190, 290}, false},
		"used":           {lineScenario(70, ""), nil, []int{30, 130, 230, 330}, []int{30, 130, 230, 330}, true},
		"replaced since": {lineScenario(70, ""), []records.Order{order(records.Replacement, -8)}, []int{90, 190, 290}, []int{90, 190, 290}, false},
		"grouped":        {lineScenario(70, grouped), nil, []int{30, 130, 230, 330}, []int{130, 330}, true},
	} {
		p := planned(t, Defaults(now), named("belt", asset(c.scenario, 10, c.belt...)), named("roller", asset(c.scenario, 10)))
		belt, roller := p.Assets[0], p.Assets[1]
		if !slices.Equal(daysOf(belt), c.beltDays) || !slices.Equal(daysOf(roller), c.rollerDays) || belt.AgeFromScenario != c.fromScenario {
			t.Errorf("%s: %v and %v", name, daysOf(belt), daysOf(roller))
		}
		stop := roller.Job.Stop
		if len(p.Stops) != len(c.beltDays) || stop.End.Sub(stop.Start).Hours() != 12 || stop.Hours != 18 || p.Stops[0].Name != "Kiln, stop 1" {
			t.Errorf("%s: %+v", name, stop)
		}
		near(t, name+": failures", total(p).Failures, 0, 0)
	}

	whole := planned(t, Defaults(now), named("kiln", asset(lineScenario(0, grouped), 130, order(records.PM, -30))))
	jobs := whole.Assets[0].Jobs
	if got := fmt.Sprint(daysOf(whole.Assets[0]), jobs[0].Parts, jobs[1].Parts); got != "[70 170 270] [belt roller] [belt]" {
		t.Errorf("the whole line: %s", got)
	}
	if len(whole.Spares) != 2 || whole.Spares[1].Name != "kiln: roller" || whole.Spares[1].Stock != 1 {
		t.Errorf("got %+v", whole.Spares)
	}
}
