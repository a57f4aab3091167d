package cli

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

// simulatedInspections has 12 belts that are inspected every 30 days for 8 years. A defect arises after 300 days on
// average, and fails after 40 more. A finding is repaired under a CM order, which is no failure.
func simulatedInspections() (table string, findings, failures int) {
	const days = 2900
	rng := rand.New(rand.NewPCG(1, 1))
	rows := []string{"asset,type,start,finding,cost"}
	for belt := range 12 {
		add := func(day float64, rest string) {
			kind, more, _ := strings.Cut(rest, ",")
			at := time.Date(2016, 1, 1, 0, int(day*24*60), 0, 0, time.UTC)
			rows = append(rows, fmt.Sprintf("B-%d,%s,%s,%s", belt, kind, at.Format("2006-01-02 15:04"), more))
		}
		add(0, "install,,")
		defect := 300 * rng.ExpFloat64()
		failure := defect + 40*rng.ExpFloat64()
		for day := 30.0; day < days; {
			renewed := day
			switch {
			case failure < day:
				add(failure, "CM,,9000")
				failures++
				renewed = failure
			case defect < day:
				add(day, "inspection,defect,40")
				add(day, "CM,,900")
				findings++
			default:
				add(day, "inspection,clean,40")
				day += 30
				continue
			}
			day = renewed + 30
			defect = renewed + 300*rng.ExpFloat64()
			failure = defect + 40*rng.ExpFloat64()
		}
	}
	return strings.Join(rows, "\n") + "\n", findings, failures
}

func TestFromInspectionRecordsToADateInThePlan(t *testing.T) {
	table, findings, failures := simulatedInspections()
	on := inPlant(t, map[string]string{"belts.csv": table})
	succeed(t, on("records settings --zone UTC")...)
	succeed(t, on("records import belts.csv --class belt")...)
	const then = " --as-of 2023-12-01"
	got := result[struct {
		Findings, Failures int
		Bounds             map[string][2]float64
		Policy             struct{ Interval float64 }
	}](t, on("records delay --class belt --scenario belts.toml --as-of 2023-12-10")...)
	delay := got.Bounds["mean_delay"]
	rate := got.Bounds["defect_rate"]
	if got.Findings != findings || got.Failures != failures || delay[0] > 40 || delay[1] < 40 ||
		rate[0] > 1.0/300 || rate[1] < 1.0/300 {
		t.Errorf("from %d findings and %d failures, got %+v", findings, failures, got)
	}
	saved := result[struct{ Interval float64 }](t, "solve", "belts.toml")
	if saved.Interval != got.Policy.Interval || saved.Interval == 0 {
		t.Errorf("the saved study gives %v, and the estimate %v", saved.Interval, got.Policy.Interval)
	}
	succeed(t, on("records attach belts.toml --class belt")...)
	plan := succeed(t, on("plan --format json"+then)...)
	if !strings.Contains(plan, `"inspection"`) {
		t.Errorf("the plan has no inspection:\n%s", plan)
	}

	refused := run(t, "", on("records delay --asset B-1 --as-of 2016-02-15")...)
	if refused.status != 1 || !strings.Contains(refused.stderr, "B-1: too few inspections found a defect") {
		t.Errorf("got %+v", refused)
	}
}
