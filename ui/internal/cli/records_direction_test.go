package cli

import (
	"fmt"
	"strings"
	"testing"
)

func TestOneLimitTakesItsDirectionFromTheGauge(t *testing.T) {
	for _, c := range []struct{ gauge, values, flags, want string }{
		{"thickness", "10 9.5 9 8.4", "", "lower"},
		{"thickness", "10", "", "lower"},
		{"x7", "10 9.5 9 8.4", "", "lower"},
		{"x7", "2 3 4 5", "", "higher"},
		{"vibration", "7 8 9 10", "", "higher"},
		{"thickness", "10 9.5 9 8.4", " --falling=false", "higher"},
		{"thickness", "2 3 4 5", "", "refused"},
		{"temperature", "10 9.5 9 8.4", "", "refused"},
	} {
		table := "asset,date,gauge,value\n"
		for i, value := range strings.Fields(c.values) {
			table += fmt.Sprintf("A,2024-0%d-01,%s,%s\n", i+1, c.gauge, value)
		}
		on := inPlant(t, map[string]string{"readings.csv": table})
		succeed(t, on("records import readings.csv")...)
		limits := on("records limits " + c.gauge + " --asset A --alarm 6" + c.flags)
		if c.want == "refused" {
			refusal := run(t, "", limits...)
			if refusal.status == 0 || !strings.Contains(refusal.stderr, "--falling=false") {
				t.Errorf("%+v: got %+v", c, refusal)
			}
			continue
		}
		succeed(t, limits...)
		exported := succeed(t, on("records export")...)
		if strings.Contains(exported, ",lower,") != (c.want == "lower") {
			t.Errorf("%+v: got %s", c, exported)
		}
	}
}

func TestTheFirstLineOfAnImportNamesOpenWorkAndAlikeAssets(t *testing.T) {
	const table = "asset,type,date,status\nP-1,CM,2024-01-01,Done\np1,CM,2024-02-01,Open\nP-1,PM,2024-03-01,Open\n"
	on := inPlant(t, map[string]string{"orders.csv": table})
	got := unwrapped(succeed(t, on("records import orders.csv")...))
	for _, want := range []string{"1 open or skipped planned job left out", "kept apart: P-1 = p1. If so"} {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in: %s", want, got)
		}
	}
}
