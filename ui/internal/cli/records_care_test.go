package cli

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

// greasedPump is simulated. It fails every 280 to 320 days, and is greased every 30. Its bearing was last replaced
// on 2024-04-01, for 400.
func greasedPump(greasing, replacing string) string {
	table := "asset,type,date,cost,description\nP,install,2018-01-01,,\nP,PM,2024-04-01,400," + replacing + "\n"
	installed := time.Date(2018, 1, 1, 0, 0, 0, 0, time.UTC)
	date := func(days int) string { return installed.AddDate(0, 0, days).Format(time.DateOnly) }
	for _, days := range []int{290, 605, 885, 1198, 1503, 1787, 2107} {
		table += fmt.Sprintf("P,CM,%s,4000,seized\n", date(days))
	}
	for days := 30; days < 2557; days += 30 {
		table += fmt.Sprintf("P,PM,%s,20,%s\n", date(days), greasing)
	}
	return table
}

func TestRoutineCareRenewsNothingInTheFitOrThePlan(t *testing.T) {
	type planned struct {
		Assets []struct {
			Job, Due string
			Cost     float64
		}
	}
	planOf := func(table, flags string) (told string, p planned) {
		on := inPlant(t, map[string]string{"orders.csv": table})
		succeed(t, on("records import orders.csv --zone UTC")...)
		told = succeed(t, on("records attach --fit --as-of 2025-01-01"+flags)...)
		told += succeed(t, on("plan --as-of 2025-01-01")...)
		return unwrapped(told), result[planned](t, on("plan --as-of 2025-01-01")...)
	}
	var ungreased string
	for line := range strings.Lines(greasedPump("greasing", "")) {
		if !strings.Contains(line, "greasing") {
			ungreased += line
		}
	}
	_, want := planOf(ungreased, "")
	if want.Assets[0].Job != "replacement" || want.Assets[0].Cost != 400 {
		t.Fatalf("with no greasing: %+v", want)
	}
	for _, c := range []struct{ greasing, replacing, says string }{
		{"Monthly greasing", "", "PMs described as routine care"},
		{"Route 7", "Replace bearing", "PMs not described as a replacement"},
	} {
		told, got := planOf(greasedPump(c.greasing, c.replacing), "")
		if got.Assets[0] != want.Assets[0] || strings.Count(told, c.says) != 2 {
			t.Errorf("%s: got %+v, want %+v, in: %s", c.greasing, got, want, told)
		}
	}
	told, _ := planOf(greasedPump("Monthly greasing", ""), " --routine-care none")
	if strings.Contains(told, "as it is") {
		t.Errorf("the choice was passed over: %s", told)
	}
}

func TestTheFirstLineOfAnImportCountsWorkThatWasNotDone(t *testing.T) {
	const table = "asset,type,date,status\nA,CM,2024-01-01,CLOSE\nA,CM,2024-02-01,CAN\nA,CM,2024-03-01,WAPPR\n"
	on := inPlant(t, map[string]string{"orders.csv": table})
	for _, step := range []struct{ flags, want string }{
		{" --dry-run", "1 order never carried out counts as work done; to leave such orders out, add --where"},
		{"", "Added 2 work orders, 1 asset. 1 cancelled order left out; " +
			"to take such orders in, add '--column status='. " +
			"1 order never carried out counts as work done; remove it with 'overhaul records remove 2 "},
		{" --column status=", "Added 1 work order."},
		{" --fresh", "1 cancelled order came in earlier and still counts as work done; " +
			"remove it with 'overhaul records remove 3 "},
	} {
		got := unwrapped(succeed(t, on("records import orders.csv"+step.flags)...))
		if !strings.Contains(got, step.want) {
			t.Errorf("want %q in: %s", step.want, got)
		}
	}
}
