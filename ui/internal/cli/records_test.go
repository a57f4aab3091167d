package cli

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"overhaul/ui/internal/library"
)

// inPlant works in an empty folder, and returns a function that adds --db to a command line.
func inPlant(t *testing.T, files map[string]string) func(line string, more ...string) []string {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return func(line string, more ...string) []string {
		return append(strings.Fields(line+" --db plant.db"), more...)
	}
}

const simulatedFailures = `Equipamento;Data da falha;Custo
B-1;10/01/2024;2.000,00
B-1;15/04/2024;2.400,00
B-1;01/08/2024;1.600,00
B-1;25/10/2024;2.000,00
B-2;20/02/2024;2.100,00
B-2;10/06/2024;1.900,00
B-2;05/09/2024;2.000,00
B-2;20/12/2024;2.000,00
`

func TestFromASpreadsheetThroughFitAndPlanToExport(t *testing.T) {
	on := inPlant(t, map[string]string{"falhas.csv": simulatedFailures, "stops.csv": "start,end,hours\n2025-01-04 06:00,2025-01-04 18:00,4\n2025-02-15 06:00,2025-02-15 18:00,4\n"})
	step := func(status int, line string, says ...string) {
		t.Helper()
		o := run(t, "", on(line)...)
		for _, want := range says {
			if o.status != status || !strings.Contains(strings.Join(strings.Fields(o.stdout+o.stderr), ""), strings.ReplaceAll(want, " ", "")) {
				t.Fatalf("%s: want %q: %+v", line, want, o)
			}
		}
	}
	const then = " --as-of 2025-01-01"
	step(0, "plan", "overhaul records import TABLE --db plant.db")
	step(0, "records settings --zone UTC", "Zone: UTC")
	step(1, "records import falhas.csv", "--type CM")
	step(0, "records import falhas.csv --type CM --dry-run", "would add 8 work orders, 2 assets")
	step(0, "records import falhas.csv --type CM --class bomba", "Added 8 work orders")
	step(0, "records import falhas.csv --type CM", "Added nothing", "8 there already")
	step(0, "plan"+then, "B-1, B-2 have no scenario", "records attach --fit")
	step(0, "fit --class bomba"+then, "Kijima")
	step(0, "fit --class bomba --model weibull --scenario fitted.toml"+then, "Weibull")
	step(1, "records attach --fit"+then, "--set cost.preventive=AMOUNT")
	step(0, "records attach --fit --set cost.preventive=300"+then, "Attached to bomba", "a failure costs 2,000")
	step(0, "forecast --asset B-1"+then, "There is no trend in the time between failures")

	got := result[struct {
		Assets []struct {
			Asset, Status, Start  string
			Reliability, Priority float64
		}
		Months []struct{ Month string }
	}](t, on("plan --windows stops.csv"+then)...)
	if a, b := got.Assets[0], got.Assets[1]; a.Asset != "B-1" || a.Reliability >= b.Reliability || a.Priority <= b.Priority ||
		!strings.HasPrefix(a.Start, "2025-01-04") || !strings.HasPrefix(b.Start, "2025-02-15") || got.Months[11].Month != "2025-12" {
		t.Errorf("got %+v", got)
	}
	for name, want := range map[string]string{"plan.csv": "asset,class,", "plan.html": "Jobs in the windows", "plan.ics": "DTSTART:20250104T"} {
		succeed(t, on("plan --windows stops.csv --output "+name+then)...)
		if data, _ := os.ReadFile(name); !strings.Contains(string(data), want) {
			t.Errorf("%s lacks %q:\n%.600s", name, want, data)
		}
	}
	step(0, "plan --format csv --rows months"+then, "month,pms,replacements")

	succeed(t, on("records export --output all.csv")...)
	succeed(t, "records", "import", "all.csv", "--db", "copy.db")
	if succeed(t, strings.Fields("plan --db copy.db --format csv"+then)...) != succeed(t, on("plan --format csv"+then)...) {
		t.Error("the copy gives another plan")
	}
}

func TestLoggingAndCorrectingByHand(t *testing.T) {
	on := inPlant(t, nil)
	for _, line := range []string{
		"records settings --zone Europe/Lisbon",
		"records add Kiln install --start 2024-03-01 --cost 100",
		"records add kiln failure --start 2024-03-30T22:00 --end 2024-03-31T06:00 --cost 9000",
		"records add Kiln CM --start 2024-04-10 --hours 5",
		"records add Kiln PM --end 2024-04-20 --hours 2",
		"records correct 2 --cost 900",
		"records correct 3 --start 2024-04-11 --hours 5",
		"records remove 4",
		"records add Dryer reading --start 2024-01-01 --value 2", "records add Dryer reading --start 2024-01-05 --value 40",
		"records add Dryer reading --start 2024-01-11 --value 7", "records correct r2 --value 4",
		"records limits reading --asset Dryer --alert 9 --alarm 12",
		"records asset Kiln --rename Oven --criticality high",
	} {
		succeed(t, on(line)...)
	}
	got := result[struct {
		Assets []struct {
			Asset             string
			Failures          int
			MTBF, MTTR        *float64
			Cost, Criticality float64
		}
	}](t, on("records summary --as-of 2024-05-01")...).Assets
	// 61 days less the hour that the clocks lost, and repairs of 7 and 5 hours.
	if oven := got[1]; got[0].MTBF != nil || oven.Asset != "Oven" || oven.Failures != 2 || math.Abs(*oven.MTBF-(61*24-1-12)/2.0) > 1e-9 || *oven.MTTR != 6 || oven.Cost != 1000 || oven.Criticality != 3 {
		t.Errorf("got %+v", got)
	}
	crossing := result[struct{ Alarm struct{ Status, Time string } }](t, on("forecast --asset Dryer")...).Alarm
	if crossing.Status != "ahead" || crossing.Time != "2024-01-21T00:00:00Z" {
		t.Errorf("got %+v", crossing)
	}
}

func TestThePlantsRefusalsNameTheCause(t *testing.T) {
	on := inPlant(t, nil)
	succeed(t, on("records add Kiln PM --start 2024-03-01")...)
	for line, says := range map[string]string{
		"records add Kiln PM --start 2024-03-01":  "already, as entry 1",
		"records add Kiln polish":                 "not a type of work",
		"records add Kiln PM --start 01/03/2024":  "--start: ",
		"records add Kiln PM --hours -1":          "hours: found -1",
		"records add Kiln PM --cost 1e300":        "--cost: ",
		"records add Kiln PM --value 3":           "a work order has none",
		"records add Kiln reading":                "needs --value",
		"records correct 9 --cost 1":              "no entry",
		"records correct 1":                       "say what to change",
		"records remove --asset Kiln":             "--force",
		"records asset Kiln --criticality 0":      "criticality: found 0",
		"records attach three-state":              "a plan needs dates",
		"records attach coupler --asset Kilm":     "did you mean Kiln",
		"records export --output plant.db":        "would overwrite",
		"records summary --as-of tomorrow":        "--as-of: ",
		"records settings --zone Mars/Olympus":    "no time zone",
		"plan --months 0":                         "months: found 0",
		"plan --trust 1e300":                      "trust: found",
		"plan --job-hours NaN":                    "job hours: found",
		"plan --format pdf":                       "ics",
		"plan --demo":                             "not both",
		"forecast --asset Kiln":                   "a forecast needs 3",
		"forecast --asset Kiln --gauge vibration": "no gauge",
		"fit": "--asset NAME or --class",
	} {
		if o := run(t, "", on(line)...); o.status == 0 || !strings.Contains(o.stderr, says) || o.stdout != "" {
			t.Errorf("%s: %+v", line, o)
		}
	}
}

func TestWhichFileACommandReaches(t *testing.T) {
	inPlant(t, nil)
	home, _ := os.Getwd()
	try := func(env Env, line string) string {
		var out bytes.Buffer
		env.Stdout, env.Stderr, env.Library = &out, &out, library.Local{}
		env.Getenv = func(name string) string { return map[string]string{"XDG_DATA_HOME": home, "TZ": "Asia/Tokyo"}[name] }
		Run(t.Context(), env, strings.Fields(line))
		return out.String()
	}
	try(Env{}, "records add Private install --start 2024-01-01")
	if said := try(Env{}, "records settings"); !strings.Contains(said, filepath.Join(home, "overhaul", "plant.db")) || !strings.Contains(said, "Asia/Tokyo") {
		t.Errorf("got %s", said)
	}
	try(Env{}, "records add Shared install --start 2024-01-01 --db shared.db")
	for _, line := range []string{"plant", "plan", "plant --db overhaul/plant.db", "records summary --db overhaul/plant.db", "fit --asset Private", "records add A PM --db new.db"} {
		for _, offered := range []string{"", "shared.db"} {
			if said := try(Env{Confined: true, Database: offered, ReadOnly: true}, line); strings.Contains(said, " Private ") || strings.Contains(said, home) {
				t.Errorf("%s: %s", line, said)
			}
		}
	}
	if _, err := os.Stat("new.db"); err == nil {
		t.Error("a visitor made a file")
	}
}
