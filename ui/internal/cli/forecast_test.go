package cli

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

type forecastCrossing struct {
	Status                 string
	Time, Earliest, Latest float64
}

type forecastMembers struct {
	Asset, Advice string
	Next          float64
	Jumped        bool
	EarlierRuns   int `json:"earlier_runs"`
	Alarm         forecastCrossing
	NextStop      struct {
		ChanceOfLasting float64 `json:"chance_of_lasting"`
	} `json:"next_stop"`
	Policy struct{ Level, Saving float64 }
	Units  []forecastMembers
}

// readingRows is a unit's rows for days 1 to n, with a little noise.
func readingRows(unit string, n int, level func(day float64) float64) string {
	var rows strings.Builder
	for day := 1; day <= n; day++ {
		fmt.Fprintf(&rows, "%s,%d,%.3f\n", unit, day, level(float64(day))+0.02*float64(day%3-1))
	}
	return rows.String()
}

// runAway is flat at 1, and then speeds up to reach 5 on a day.
func runAway(crossing float64) func(float64) float64 {
	return func(day float64) float64 { return 1 + 4*math.Exp((day-crossing)/3) }
}

func saveReadings(t *testing.T, rows string) string {
	path := filepath.Join(t.TempDir(), "readings.csv")
	err := os.WriteFile(path, []byte("asset,day,value\n"+rows), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func forecastOf(t *testing.T, rows string, flags ...string) forecastMembers {
	t.Helper()
	return result[forecastMembers](t, append([]string{"forecast", saveReadings(t, rows), "--decimal", "point"},
		flags...)...)
}

func TestForecastStartsWithWhatToDo(t *testing.T) {
	flat := readingRows("A", 20, runAway(100))
	knee := readingRows("A", 37, runAway(40))
	for _, c := range []struct{ rows, flags, want string }{
		{knee, "--alarm 5", "Act by day 39."},
		{knee, "--alarm 5 --next-stop 38", "Run to the stop at day 38: the chance of the alarm before then is " +
			"under 1%."},
		{knee, "--alarm 5 --next-stop 45", ", before the stop: the chance of the alarm by then is over 99%."},
		{knee, "", "The readings are rising. Give --alert or --alarm"},
		{readingRows("A", 41, runAway(40.5)) + "A,42,0\n", "--alarm 5", "Act now. Alarm reached at day 41."},
		{flat, "--alarm 5", "Read again by day 21. There is no trend, and the alarm is not in sight."},
		{flat + "A,21,3\n", "--alarm 5", "Repeat the reading now: it jumped to 3. If it holds, " +
			"the alarm may come as soon as"},
		{flat + "A,21,9\n", "--alarm 5", "Repeat the reading now: it jumped to 9. If it holds, act at once."},
		{readingRows("A", 20, func(day float64) float64 { return 90 - day }), "--alert 60 --alarm 50",
			"expected at day 40"},
	} {
		got := forecastOf(t, c.rows, strings.Fields(c.flags)...)
		if !strings.Contains(got.Advice, c.want) {
			t.Errorf("%s: got %q, want %q", c.flags, got.Advice, c.want)
		}
	}
}

func TestTheNextValueAndTheDateAgree(t *testing.T) {
	got := forecastOf(t, readingRows("A", 39, runAway(39.5)), "--alarm", "5")
	if math.Abs(got.Alarm.Time-39.5) > 0.1 || math.Abs(got.Next-runAway(39.5)(40)) > 0.1 {
		t.Errorf("got %+v", got)
	}
}

func TestEachUnitIsForecastAloneAndTheMostUrgentLeads(t *testing.T) {
	rows := readingRows("slow", 20, func(day float64) float64 { return day / 10 }) +
		readingRows("fast", 27, runAway(30)) + "new,1,1\n"
	got := forecastOf(t, rows, "--alarm", "5", "--next-stop", "35")
	if len(got.Units) != 3 || got.Asset != "fast" || got.Alarm != got.Units[1].Alarm {
		t.Fatalf("got %+v", got)
	}
	slow := got.Units[0]
	if math.Abs(slow.Alarm.Time-50) > 1 || slow.NextStop.ChanceOfLasting < 0.95 || got.NextStop.ChanceOfLasting > 0.01 {
		t.Errorf("got %+v", got)
	}
}

func TestHistoryDatesAFlatUnitAndGivesALevelToActAt(t *testing.T) {
	present := readingRows("A", 10, runAway(100))
	history := present // which must not count as an earlier unit
	for i, life := range []int{30, 35, 40, 45, 50} {
		history += readingRows(fmt.Sprint("old", i), life, runAway(float64(life)))
	}
	got := forecastOf(t, present, "--alarm", "5", "--history", saveReadings(t, history),
		"--planned-cost", "1", "--failure-cost", "10")
	if got.EarlierRuns != 5 || math.Abs(got.Alarm.Time-40) > 4 || got.Alarm.Earliest > 30 || got.Alarm.Latest < 50 {
		t.Errorf("got %+v", got)
	}
	// A day before it fails, a unit reads 1 + 4·exp(-1/3) = 3.87.
	if got.Policy.Level < 2 || got.Policy.Level > 3.87 || got.Policy.Saving < 0.2 {
		t.Errorf("got %+v", got.Policy)
	}
}

func TestAClassesEarlierRunsAreTheHistoryUnasked(t *testing.T) {
	date := func(day int) string { return time.Date(2024, 1, day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly) }
	table := "asset,class,type,start,gauge,value\n"
	addRun := func(asset, work string, from, days int, life float64) {
		table += fmt.Sprintf("%s,fan,%s,%s,,\n", asset, work, date(from))
		for day := 1; day <= days; day++ {
			value := runAway(life)(float64(day)) + 0.02*float64(day%3-1)
			table += fmt.Sprintf("%s,fan,reading,%s,vibration,%.2f\n", asset, date(from+day), value)
		}
	}
	addRun("F-1", "install", 1, 38, 38)
	addRun("F-1", "replacement", 40, 42, 42)
	addRun("F-1", "replacement", 83, 5, 40)
	addRun("F-2", "install", 80, 8, 40)
	on := inPlant(t, map[string]string{"fans.csv": table})
	succeed(t, on("records import fans.csv")...)
	got := result[struct {
		EarlierRuns int `json:"earlier_runs"`
		Alarm       struct{ Time time.Time }
	}](t, on("forecast --asset F-2 --alarm 5 --as-of "+date(89))...)
	if got.EarlierRuns != 2 || math.Abs(float64(got.Alarm.Time.YearDay()-120)) > 8 {
		t.Errorf("got %+v", got)
	}
}

func TestForecastRefusesWhatItCannotAnswer(t *testing.T) {
	table := saveReadings(t, readingRows("A", 20, runAway(22)))
	for flags, want := range map[string]string{
		"--next-stop 30":                                    "needs a limit",
		"--alarm 5 --next-stop 10":                          "before the last reading",
		"--alarm 5 --next-stop 2025-01-01":                  "--next-stop: found",
		"--alarm 5 --planned-cost 1":                        "give both",
		"--alarm 5 --read-every 1":                          "go with --planned-cost",
		"--planned-cost 1 --failure-cost 9":                 "--fails-at or --alarm",
		"--alarm 5 --planned-cost 0 --failure-cost 9":       "above 0",
		"--alarm 5 --planned-cost 9 --failure-cost 1":       "at least as much",
		"--alarm 5 --history " + table:                      "no units but those",
		"--history " + table + "x --rejects " + table + "x": "would replace",
	} {
		got := run(t, "", append([]string{"forecast", table, "--decimal", "point"}, strings.Fields(flags)...)...)
		if got.status == 0 || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: got %+v", flags, got)
		}
	}
}

func TestDatedReadingsAreNotFittedAsFailures(t *testing.T) {
	const rows = "\n2025-03-01,2.1\n2025-03-08,3.4\n2025-03-15,5.2\n2025-03-29,5.9\n"
	for _, heading := range []string{"date,vibration", "Data,Temperatura", "date,DE (mm/s)"} {
		if o := run(t, heading+rows, "fit", "-"); o.status != 1 || !strings.Contains(o.stderr, "overhaul forecast") {
			t.Errorf("%s: got %+v", heading, o)
		}
		if o := run(t, heading+rows, "fit", "-", "--column", "event="); o.status != 0 {
			t.Errorf("%s, as failures: got %+v", heading, o)
		}
	}
	if o := run(t, "failure date,temperature"+rows, "fit", "-"); o.status != 0 {
		t.Errorf("failures with a temperature: got %+v", o)
	}
}

func TestFallingMayBeInsistedOnEitherWay(t *testing.T) {
	rows := readingRows("A", 20, func(day float64) float64 { return 90 - day })
	for flags, want := range map[string]string{
		"--alarm 50":                 "expected at day 40",
		"--alarm 50 --falling=false": "Act now. Alarm reached at day 1.",
		"--alarm 95":                 "Say which way is worse.",
		"--alarm 95 --falling":       "Act now. Alarm reached at day 1.",
	} {
		got := forecastOf(t, rows, strings.Fields(flags)...)
		if !strings.Contains(got.Advice, want) {
			t.Errorf("%s: got %q, want %q", flags, got.Advice, want)
		}
	}
}

func TestAStoredThicknessIsNotTakenToRise(t *testing.T) {
	table := "asset,type,start,gauge,value\n"
	for year := range 5 {
		table += fmt.Sprintf("T-1,reading,%d-01-01,wall thickness,%d\n", 2020+year, 10-year)
	}
	on := inPlant(t, map[string]string{"walls.csv": table})
	succeed(t, on("records import walls.csv")...)
	args := on("forecast --asset T-1 --alarm 4.5 --as-of 2024-01-02")
	got := result[struct{ Alarm struct{ Time time.Time } }](t, args...)
	if got.Alarm.Time.Year() != 2025 {
		t.Errorf("got %+v", got)
	}
}

func TestALimitMayBeTypedInPercent(t *testing.T) {
	const signed = "A,1,30%\nA,2,35%\nA,3,40%\nA,4,45%\nA,5,50%\n"
	const shares = "A,1,0.3\nA,2,0.35\nA,3,0.4\nA,4,0.45\nA,5,0.5\n"
	for _, c := range []struct {
		rows, alarm string
		next        float64
	}{{signed, "80%", 55}, {signed, "80", 55}, {signed, "0.8", 0.55}, {shares, "80%", 0.55}} {
		got := forecastOf(t, c.rows, "--alarm", c.alarm)
		if math.Abs(got.Alarm.Time-11) > 0.2 || math.Abs(got.Next/c.next-1) > 0.01 {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}
