package plant

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"overhaul/engine/plan"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

var site = Site{Now: time.Date(2025, 3, 1, 0, 0, 0, 0, time.UTC)}

const ageScenario = `format = 1
study = "interval"
units.time = "day"
life = { distribution = "weibull", shape = 2.5, scale = 300 }
cost = { preventive = 500, failure = 4000 }
`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func holding(t *testing.T, table string) records.File {
	file := records.File{Path: filepath.Join(t.TempDir(), "plant.db")}
	must(file.Import(t.Context(), "table", []byte(table), records.Import{}))
	return file
}

func TestAFitRecoversTheLifeAndTheKindOfRepair(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	table := "asset,class,type,start,cost\nlone,,CM,2024-01-01,5\n"
	for n := range 40 {
		rule := []string{model.Age, model.Minimal}[n%2]
		row := func(kind string, hours, cost float64) {
			table += fmt.Sprintf("%d,%s,%s,%s,%g\n", n, rule, kind, records.Stamp(site.after(hours)), cost)
		}
		row("install", -15000, 0)
		for start := -15000.0; start < 0; start += 3000 {
			for now, born := start, start; ; {
				now = born + 2000*math.Cbrt(math.Pow((now-born)/2000, 3)+rng.ExpFloat64())
				if now > start+3000 {
					break
				}
				row("CM", now, 900)
				if rule == model.Age {
					born = now
				}
			}
			row("PM", start+3000, 100)
		}
	}
	file := holding(t, table)
	told := must(site.Attach(t.Context(), file, records.Selection{}, nil, FitChoices{}))
	if len(told.Warnings) != 1 || !strings.HasPrefix(told.Warnings[0], "lone could not be fitted: there is no failure") {
		t.Errorf("got %q", told.Warnings)
	}
	study := func(name string) *model.Interval {
		return must(model.Decode([]byte(must(file.Assets(t.Context(), records.Selection{Assets: []string{name}}))[0].Scenario))).Study.(*model.Interval)
	}
	for name, rule := range map[string]string{"0": model.Age, "1": model.Minimal} {
		if s := study(name); s.Policy.Rule != rule || math.Abs(s.Life.Shape-3) > 0.5 || math.Abs(s.Life.Scale-2000) > 150 || s.Cost.Failure != 900 || s.Cost.Preventive != 100 {
			t.Errorf("%s: %+v", rule, s)
		}
	}
	class := records.Selection{Class: model.Age}
	dearer := []model.Setting{{Key: "cost.failure", Value: model.Number(7000)}}
	must(site.Attach(t.Context(), file, class, nil, FitChoices{Settings: dearer}))
	must(site.Attach(t.Context(), file, class, nil, FitChoices{}))
	if study("0").Cost.Failure != 7000 {
		t.Error("fitting again lost the user's cost")
	}
}

func TestAFitAsksForTheCostsThatTheRecordsLack(t *testing.T) {
	file := holding(t, "asset,type,date,cost\nA,CM,2024-01-01,50\nA,CM,2024-03-01,50\nA,CM,2024-05-20,50\nA,CM,2024-09-01,50\n")
	_, err := site.Attach(t.Context(), file, records.Selection{}, nil, FitChoices{})
	if missing, _ := errors.AsType[MissingCosts](err); !slices.Equal(missing, MissingCosts{"cost.preventive"}) {
		t.Errorf("got %v", err)
	}
}

func TestWindowsAreReadInThePlantsZone(t *testing.T) {
	lisbon := Site{Now: site.Now.In(must(records.LoadZone("Europe/Lisbon")))}
	for table, want := range map[string]string{
		"start,end\n2025-03-30 00:00,2025-03-30 08:00\n":              "2025-03-30 7h0m0s 7",
		"window,date,crew hours\nEaster,2025-03-30,16\n":              "Easter 23h0m0s 16",
		"start;end;crews\n2025-10-26 00:00;2025-10-26 08:00;2\n":      "2025-10-26 9h0m0s 18",
		"start,end,hours\n2025-04-02,2025-04-01,8\n":                  "line 2: its end is not after its start",
		"start,end,hours\n2025-04-01 06:00,2025-04-01 10:00,-1\n":     "line 2: hours: found -1; it takes a number from 0 to 1e9",
		"date,start time,end time,hours\n2025-04-01,06:00,14:00,12\n": "2025-04-01 8h0m0s 12",
		"date,start time,end time,hours\n2025-04-01,22:00,06:00,12\n": "2025-04-01 8h0m0s 12",
	} {
		windows, _, err := lisbon.Windows(t.Context(), "w", []byte(table), sheet.Options{})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(windows[0].Name, " ", windows[0].End.Sub(windows[0].Start), " ", windows[0].Hours)
		}
		if got != want && (err == nil || !strings.HasSuffix(got, want)) {
			t.Errorf("%q gives %q", table, got)
		}
	}
}

func TestAPlanSaysHowItsWindowsWereRead(t *testing.T) {
	const table = "Parada;Início;Fim;%s\nVirada;16/01/2027 06:00;16/01/2027 18:00;7,5\nTotal;;;7,5\n"
	windows, read, err := site.Windows(t.Context(), "w", fmt.Appendf(nil, table, "Horas de equipe"), sheet.Options{})
	if notes := strings.Join(read.Notes, "; "); err != nil || windows[0].Hours != 7.5 || read.Warnings != nil ||
		!strings.Contains(notes, `hours from "Horas de equipe"`) || !strings.Contains(notes, "line 3 left out as a total") {
		t.Errorf("got %v, %v, %v", windows, read, err)
	}
	windows, read, err = site.Windows(t.Context(), "w", fmt.Appendf(nil, table, "Turma"), sheet.Options{})
	if err != nil || windows[0].Hours != 12 || len(read.Warnings) != 1 || !slices.Contains(read.Notes, `not used: "Turma"`) {
		t.Errorf("got %v, %v, %v", windows, read, err)
	}
}

func TestTheDemoShowsEveryKindOfCaseAndThePlanNeedsOnlyRecentRecords(t *testing.T) {
	file, o := records.File{Path: filepath.Join(t.TempDir(), "demo.db")}, plan.Defaults(site.Now)
	must(0, MakeDemo(t.Context(), file, site.Now))
	o.Windows = DemoWindows(site.Now)
	p := must(site.Plan(t.Context(), file, records.Selection{}, o))
	reasons := slices.Compact(slices.Sorted(slices.Values(report.ListOf(p.Assets, why))))
	if got := strings.Join(reasons, ", "); got != "condition, inspection, line, no scenario, policy, reading, run to failure" || p.countJobs(plan.Unplaced) == 0 {
		t.Errorf("got %s", got)
	}
	whole := *p
	whole.Plan = must(plan.Make(t.Context(), slices.Values(must(file.Assets(t.Context(), records.Selection{}))), o))
	var a, b struct {
		Assets []struct {
			Asset, Due, Start string
			Hours             float64
		}
	}
	must(0, errors.Join(json.Unmarshal(must(p.result()), &a), json.Unmarshal(must(whole.result()), &b)))
	if !slices.Equal(a.Assets, b.Assets) {
		t.Errorf("%v\n%v", a, b)
	}
}

func TestTypedNumbers(t *testing.T) {
	for text, want := range map[string]float64{"4,5": 4.5, "0,125": 0.125, " 1250.5": 1250.5, "1,250": -1, "1.250,5": -1, "NaN": -1, "1e300": -1} {
		if got, err := ParseNumber(text); (err != nil) != (want < 0) || err == nil && got.Value != want {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}
