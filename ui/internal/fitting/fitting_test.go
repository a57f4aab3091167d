package fitting

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/presets"
	"overhaul/ui/internal/export"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

type members struct {
	Model, Kind, Unit, Wear string
	Failures, Running       float64
	Systems, PMs            int
	Parameters              map[string]float64
	Bounds                  map[string][2]*float64
	LogLikelihood           float64 `json:"log_likelihood"`
	Read                    []string
	Policy                  struct {
		Interval float64
		Doubt    struct {
			Ranges []struct{ Best, Low, High *float64 }
			Regret float64
		}
	}
}

// fitText fits a table. Each flag is a model, or NAME=HEADING.
func fitText(t testing.TB, data string, flags ...string) (*Outcome, error) {
	reading, o := sheet.Options{Columns: map[string]string{}}, Options{}
	for _, flag := range flags {
		if name, heading, ok := strings.Cut(flag, "="); !ok {
			o.Model = flag
		} else if strings.Contains(name, ".") {
			o.Settings = append(o.Settings, model.ParseSettings(name, heading)...)
		} else {
			reading.Columns[name] = heading
		}
	}
	return File(t.Context(), "t.csv", []byte(data), reading, o)
}

func mustFit(t testing.TB, data string, flags ...string) (*Outcome, members) {
	t.Helper()
	outcome, err := fitText(t, data, flags...)
	if err != nil {
		t.Fatalf("%.80q: %v", data, err)
	}
	var m members
	text, err := outcome.Report.Result()
	if err == nil {
		err = json.Unmarshal(text, &m)
	}
	if err != nil {
		t.Fatal(err)
	}
	return outcome, m
}

func example(name string) string {
	data, _ := presets.Table(name)
	return string(data)
}

// Each table has failures at 10 and 30 and a unit still running at 20, so the mean is 60/2.
func TestEachSpellingOfLivesGivesTheSameFit(t *testing.T) {
	for _, data := range []string{
		"time,event\n10,1\n30,1\n20,0\n",
		"Tempo (horas);Situação\n10;Falha\n30;FALHOU\n20;Suspensão\n",
		"hours,F/S\n10,F\n30,f\n20,S\n",
		"days,falhou\n10,S\n30,S\n20,N\n",
		"age,failed\n10,T\n30,T\n20,F\n",
		"ttf,category\n10,F\n30,F\n20,C\n",
		"time,censored\n10,0\n30,no\n20,1.0\n",
		"Serial,Operating hours,What happened\na,10,failed\nb,30,failed\nc,20,running\n",
		"asset,life,type\nP1,10,CM\nP1,30,CM\nP1,20,PM\n",
		"time,event,type\n10,1,SKF\n30,1,NSK\n20,0,SKF\n",
		"10,1\n30,1\n20,0\n",
		"time,event,qty\n10,1,1\n30,1,1\n5,0,4\n99,1,0\n",
		"time,event,entry\n10,1,\n35,1,5\n27,0,7\n",
		"lower,upper\n10,10\n30,30\n20,inf\n",
		"installed,removed,status\n2025-01-01,2025-01-11,F\n2025-01-01,2025-01-31,F\n2025-02-01,2025-02-21,S\n",
		"tag,install date,failure date\nP1,01/01/2025,11/01/2025\nP1,11/01/2025,10/02/2025\nP2,21/01/2025,\n",
	} {
		_, m := mustFit(t, data, "exponential")
		if _, unaided := mustFit(t, data); math.Abs(m.Parameters["mean"]-30) > 1e-5 || m.Failures != 2 || unaided.Kind != "lives" {
			t.Errorf("%q: got %+v, as %s", data, m, unaided.Kind)
		}
	}
}

// Each table has a system that failed at 20 and 50 and was watched until 100, so Crow's shape is 2/ln(5 × 2).
func TestEachSpellingOfAHistoryGivesTheSameFit(t *testing.T) {
	for _, data := range []string{
		"system,time,event\n1,20,1\n1,50,1\n1,100,0\n",
		"Equipamento;Horímetro;Tipo\nb1;100;fim\nB1;50;Corretiva\nB1;30;Preventiva\nB1;20;corretiva\n",
		"time,type\n20,C\n50,C\n100,P\n",
		"asset,age,event,type\nA,20,1,CM\nA,40,0,PM\nA,50,1,CM\nA,100,0,\n",
		"asset,hours,type\nA,1000,install\nA,1020,CM\nA,1050,CM\nA,1100,replacement\n",
		"asset,date,type\nA,2025-01-01,installed\nA,2025-01-21,CM\nA,2025-02-20,CM\nA,2025-04-11,end\n",
		"asset,installed,date,type\nA,2025-01-01,2025-01-21,CM\nA,2025-01-01,2025-02-20,CM\nA,,2025-04-11,end\n",
		"date,event\n2025-01-01,1\n2025-01-21,1\n2025-02-20,1\n2025-04-11,0\n",
		"system,time,type\n1,20,CM\n1,50,CM\n1,100,replaced\n1,120,CM\n1,150,CM\n1,200,end\n",
	} {
		_, m := mustFit(t, data, "power-law")
		if _, unaided := mustFit(t, data); math.Abs(m.Parameters["shape"]-2/math.Log(10)) > 1e-6 || unaided.Kind != "repairs" {
			t.Errorf("%q: got %+v, as %s", data, m, unaided.Kind)
		}
	}
}

func TestNothingIsDroppedOrGuessedInSilence(t *testing.T) {
	orders := "asset,type,start,end\n"
	for month, kind := range strings.Fields("install CM PM CM CM") {
		orders += fmt.Sprintf("P1,%s,2025-%02d-01 08:00,2025-%02[2]d-01 14:00\n", kind, month+1)
	}
	for _, c := range [][3]string{
		{"time,event\n10,1\nx,1\n20,2\n30,\n-4,1\n0,1\n9,-1\n", "", `line 3: time: "x" is not a number`},
		{"time,event\n10,1\nx,1\n20,2\n30,\n-4,1\n0,1\n9,-1\n", "", `mean? "2" (1 row), "-1" (1 row)`},
		{"time,event\n10,1\nx,1\n20,2\n30,\n-4,1\n0,1\n9,-1\n", "", "Bad rows: 4 of 7"},
		{"time,event\n10,1\nx,1\n20,2\n30,\n-4,1\n0,1\n9,-1\n", "", "line 7: a failure at age 0 fits no life; give the age that it did reach, or take out a unit that never ran"},
		{"time,flag\n10,1\n20,0\n30,1\n", "", "add --column 'event=flag'"},
		{"time,flag\n10,1\n20,0\n30,1\n", "event=", `not used: "flag"; each row`},
		{"time,event\n10,C\n20,C\n", "", `mean? "C" (2 rows)`},
		{"cost,downtime hours\n10,1\n", "", "Name it with --column time=HEADING"},
		{"time,count\n10,1.5\n", "", "line 2: found the count 1.5"},
		{"lower,upper\n,\n5,3\n", "", "line 3: the upper age 3 is below"},
		{"time,event\n5,0\n", "", "there is no failure"},
		{"time,event\n5,0\n9,1\n", "", "too few to prove wear-out"},
		{"installed,removed\n2025-02-01,2025-01-01\n", "", "comes before the installation"},
		{"installed,removed\n01/02/2025,01/03/2025\n", "", "--dates dmy"},
		{"installed,removed\n2025-01-01,2025-01-11\n2025-01-01,2025-01-31\n2025-01-02,\n", "", "running on 2025-01-31"},
		{"system,time,event\n1,5,0\n1,9,1\n", "", "line 3: this comes after line 2 ended"},
		{"system,time,event\n1,5,1\n1,7,1\n,9,1\n", "", "line 4: system: the cell is blank"},
		{"system,time\n1,50\n1,9\n1,70\n1,20\n", "", "not times between failures"},
		{"system,time\n1,50\n1,90\n", "weibull", "use --model repairs"},
		{"date\n2025-01-01\n2025-02-01\n2025-02-11\n2025-05-01\n", "", "that row is not counted as a failure"},
		{orders, "date=start", "3 failures · 1 PM · 1 system"},
		{"system,time,type\n1,5,ZM1\n1,9,ZM2\n", "", "Every row is taken as a failure"},
		{"time,unit\n5,hours\n9,hours\n", "", "Lives in"},
		{"time\n500\n600\n", "", "The data are thin"},
		{"time\n1\n2\n3\n40\n500\n6000\n70000\n", "", "PM cannot pay"},
		{"time,event,count\n1,1,1\n9,1,1\n80,1,1\n90000,0,5000\n", "weibull", "most units may never fail"},
		{example("bearings"), "cost.failure=9", "also --set cost.preventive"},
		{example("bearings"), "cost.failur=9", "did you mean cost.failure"},
		{example("pumps"), "", "A PM takes off"},
	} {
		outcome, err := fitText(t, c[0], strings.Fields(c[1])...)
		got := fmt.Sprint(err)
		if err == nil {
			got = strings.Join(strings.Fields(written(t, outcome.Report, "text")), " ")
		}
		if !strings.Contains(got, c[2]) {
			t.Errorf("%.60q %s: got %.400s\nwant %s", c[0], c[1], got, c[2])
		}
	}
}

func written(t testing.TB, r *report.Report, name string) string {
	t.Helper()
	var out bytes.Buffer
	format, _ := export.Find(name)
	if err := format(t.Context(), &out, r, plot.Look{}); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return out.String()
}

func TestTheExamplesHoldTheirStatedParametersWithinTheirBounds(t *testing.T) {
	for name, truth := range map[string]map[string]float64{
		"bearings weibull": {"shape": 2.5, "scale": 9000},
		"seals weibull":    {"shape": 3, "scale": 400},
		"welds lognormal":  {"mu": math.Log(40), "sigma": 0.5},
		"pumps kijima1":    {"shape": 3, "scale": 300, "age_factor": 0.2, "repair_age_factor": 0.8},
	} {
		words := strings.Fields(name)
		_, m := mustFit(t, example(words[0]), words[1])
		for key, want := range truth {
			if bounds := m.Bounds[key]; *bounds[0] > want || *bounds[1] < want || !strings.HasPrefix(example(words[0]), "Simulated") {
				t.Errorf("%s: %s is %v to %v, want %v", name, key, *bounds[0], *bounds[1], want)
			}
		}
	}
}

func TestEveryModelGivesEveryFormatAndAStudyThatSolves(t *testing.T) {
	tables := []string{example("bearings"), example("welds"), "time\n500\n600\n", "time,entry\n1e14,1e13\n5e14,2e14\n7e14,6e14\n"}
	for _, name := range append(RepairModels(), lifeModels...) {
		costs, tables := []string{"cost.preventive=1", "cost.failure=10"}, tables
		if About(name) != "lives" && name != allLives {
			tables = []string{example("pumps"), "system,time\n1,9\n1,11\n1,30\n1,31\n1,31\n1,45\n"}
			if strings.HasPrefix(name, "kijima") {
				costs = []string{"cost.preventive=1", "cost.minimal_repair=3", "cost.replacement=20"}
			} else if name == allRepairs {
				costs = nil
			}
		}
		if testing.Short() {
			tables = tables[:1]
		}
		for _, data := range tables {
			outcome, err := fitText(t, data, append(costs, name)...)
			if err != nil && !strings.Contains(err.Error(), "beyond what a study takes") && !strings.Contains(err.Error(), " fit: ") {
				t.Errorf("%s of %.30q: %v", name, data, err)
			}
			for _, format := range export.Names() {
				if err != nil {
					break
				}
				if text := written(t, outcome.Report, format); strings.Contains(text, "NaN") || strings.Contains(text, "+Inf") {
					t.Errorf("%s of %.30q as %s:\n%.2000s", name, data, format, text)
				}
			}
		}
	}
}

// Under minimal repair T = θ·(cp/(cf·(β - 1)))^(1/β). The range over the edge must be that of the whole region.
func TestTheDoubtIsTheRangeOfTheBestIntervalOverTheConfidenceRegion(t *testing.T) {
	times := []float64{35, 48, 57, 66, 70, 77, 82, 86, 90, 94, 97, 99}
	data, logs := "system,time,event\n1,100,0\n", 0.0
	for _, time := range times {
		data, logs = data+fmt.Sprintf("1,%v,1\n", time), logs+math.Log(time)
	}
	_, m := mustFit(t, data, "power-law", "cost.preventive=2", "cost.failure=1")
	low, high, regret := math.Inf(1), 0.0, 0.0
	for shape := 1.2; shape < 8; shape += 0.01 {
		for scale := 10.0; scale < 100; scale += 0.1 {
			if 12*math.Log(shape/math.Pow(scale, shape))+(shape-1)*logs-math.Pow(100/scale, shape) > m.LogLikelihood-1.9207 {
				rate := func(t float64) float64 { return (2 + math.Pow(t/scale, shape)) / t }
				best := scale * math.Pow(2/(shape-1), 1/shape)
				low, high, regret = min(low, best), max(high, best), max(regret, rate(m.Policy.Interval)/rate(best)-1)
			}
		}
	}
	got := m.Policy.Doubt
	if r := got.Ranges[0]; math.Abs(*r.Low/low-1) > 0.02 || math.Abs(*r.High/high-1) > 0.02 || math.Abs(got.Regret/regret-1) > 0.1 {
		t.Errorf("got %v to %v with regret %v; want %v to %v with %v", *r.Low, *r.High, got.Regret, low, high, regret)
	}
}

func FuzzFile(f *testing.F) {
	for _, seed := range []string{"time,event,entry,count\n5,1,1,2\n9,0,0,3\n7,1,,1\n", "lower,upper\n1,2\n3,4\n4,\n", "asset,date,type\nA,2025-01-01,install\nA,2025-03-01,CM\nA,2025-04-01,PM\nA,2025-09-01,CM\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		outcome, err := fitText(t, data)
		if err == nil {
			written(t, outcome.Report, "text")
			written(t, outcome.Report, "json")
		} else if strings.Contains(err.Error(), "fault of its own") {
			t.Fatal(err)
		}
	})
}

// BenchmarkMillionRowsReadAndFitted ranks all seven lives, and writes the text report.
func BenchmarkMillionRowsReadAndFitted(b *testing.B) {
	rng, data := rand.New(rand.NewPCG(1, 1)), []byte("time,event\n")
	for range 1_000_000 {
		life, seen := 9000*math.Pow(rng.ExpFloat64(), 1/2.5), 16000*rng.Float64()
		data = fmt.Appendf(data, "%.4f,%c\n", min(life, seen), map[bool]rune{true: '1', false: '0'}[life < seen])
	}
	b.ReportAllocs()
	for b.Loop() {
		outcome, err := File(b.Context(), "t.csv", data, sheet.Options{}, Options{})
		if err != nil {
			b.Fatal(err)
		}
		written(b, outcome.Report, "text")
	}
}

func TestATotalIsNeverTakenForALifeInSilence(t *testing.T) {
	const table = "peça;horas\na;100\nb;200\nc;400\nd;500\n"
	if _, m := mustFit(t, table+"Total;1200\n", "exponential"); m.Failures != 4 || math.Abs(m.Parameters["mean"]-300) > 1e-4 {
		t.Errorf("got %+v", m)
	}
	if _, m := mustFit(t, table+";1200\n", "exponential"); m.Failures != 4 {
		t.Errorf("with no label, got %+v", m)
	}
	if o, _ := mustFit(t, table+"e;1200\n"); !strings.Contains(o.Report.Warnings[0], "line 6 is the sum") {
		t.Errorf("got %q", o.Report.Warnings)
	}
}
