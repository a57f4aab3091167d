package cli

import (
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"overhaul/presets"
)

type sequentialRow struct {
	Asset, Error string
	Line, Cycles int
	CostRate     float64 `json:"cost_rate"`
	KeptCost     float64 `json:"kept_cost"`
	Input        string  `json:"input.cycles"`
}

func TestSweepFindsWhereThePolicyChanges(t *testing.T) {
	got := result[struct {
		Rows    []sequentialRow
		Changes []struct {
			At       float64
			From, To string
		}
	}](t, "sweep", "coupler", "--vary", "cost.replacement=3000:15000:6000")
	if len(got.Rows) != 3 || got.Rows[0].Cycles != 2 || math.Abs(got.Rows[2].CostRate-59.81) > 0.005 ||
		got.Rows[2].KeptCost <= got.Rows[2].CostRate || len(got.Changes) != 2 {
		t.Fatalf("got %+v", got)
	}
	for _, change := range got.Changes { // there, the two counts cost the same
		cost := func(cycles string) float64 {
			replacement := fmt.Sprint("cost.replacement=", change.At)
			args := []string{"solve", "coupler", "--set", replacement, "--set", "policy.cycles=" + cycles}
			return result[sequentialRow](t, args...).CostRate
		}
		from, to := cost(change.From), cost(change.To)
		if math.Abs(from/to-1) > 2e-4 {
			t.Errorf("%+v: the costs are %v and %v", change, from, to)
		}
	}
}

type uncertaintyResult struct {
	Cost, Regret struct{ Mean, SD, Min float64 }
	Inputs       []struct{ Correlation float64 }
	Regression   struct {
		Intercept    float64
		Coefficients []float64
	}
	Policy []struct {
		Wins []struct{ Share float64 }
	}
}

// At a fixed policy the cost is linear in the costs, so its statistics have closed forms.
func TestUncertaintyGivesLopessRegression(t *testing.T) {
	const line = `uncertainty coupler --draws 2000 --set policy.reliability=0.775 --set policy.cycles=3
		--vary cost.minimal_repair=25% --vary cost.preventive=25%
		--vary cost.replacement=3750:6250 --vary cost.stoppage=25%`
	got := result[uncertaintyResult](t, strings.Fields(line)...)
	want := []float64{4.036, 6.334, 13.195, 4.967}
	squares := 0.0
	for _, term := range want {
		squares += term * term
	}
	for i, term := range want {
		if math.Abs(got.Regression.Coefficients[i]-term) > 0.001 ||
			math.Abs(got.Inputs[i].Correlation-term/math.Sqrt(squares)) > 0.06 {
			t.Errorf("input %d: %+v", i, got)
		}
	}
	sd := 0.25 * math.Sqrt(squares/3)
	if math.Abs(got.Regression.Intercept-9.483) > 0.001 || math.Abs(got.Cost.SD/sd-1) > 0.05 ||
		got.Regret.Mean > 1e-9 {
		t.Errorf("got %+v", got)
	}
}

func TestUncertaintyCountsWinsAndRegret(t *testing.T) {
	got := result[uncertaintyResult](t, "uncertainty", "coupler", "--draws", "600",
		"--vary", "cost.replacement=4402:10402")
	// N goes from 3 to 4 at 7,402, which halves the range.
	wins := got.Policy[0].Wins
	if len(wins) != 2 || math.Abs(wins[0].Share-0.5) > 0.07 || got.Regret.Mean <= 0 || got.Regret.Min < 0 {
		t.Errorf("got %+v", got)
	}
}

func TestEveryToolRunsOnEveryPresetTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	seen := map[string]bool{}
	for _, name := range presets.Names() {
		s, _ := presets.Load(name)
		if seen[s.Study.Name()] || name == "gearbox" || name == "pump" {
			continue // one of each study, and not the slow ones
		}
		seen[s.Study.Name()] = true
		for _, tool := range []string{"uncertainty --draws 20", "simulate --runs 200"} {
			args := append(strings.Fields(tool), name, "--format", "json")
			runtime.GOMAXPROCS(1)
			single := succeed(t, args...)
			runtime.GOMAXPROCS(3)
			if succeed(t, args...) != single || succeed(t, append(args, "--seed", "2")...) == single {
				t.Errorf("%v: the output does not follow the seed alone", args)
			}
			text := succeed(t, args[:len(args)-2]...)
			if strings.Contains(text, "NaN") || strings.Contains(text, "n/a") {
				t.Errorf("%v:\n%s", args, text)
			}
		}
	}
}

func TestWhatIfRefusals(t *testing.T) {
	for args, says := range map[string]string{
		"sweep coupler --vary cost.replacement=1:2:0":                                   "the limit is 10000",
		"sweep coupler --vary cost.replacement=-1:2:1":                                  "cost.replacement: found -1",
		"sweep coupler --vary cost.replacement=a:b":                                     "FROM:TO:STEP",
		"sweep coupler --vary policy.max_cycles=1:3:0.5":                                "whole number",
		"sweep coupler --vary repair.memory=1:2:1":                                      "only a number",
		"sweep three-state --vary condition.start=0:1:0.1":                              "such as condition.start.1",
		"uncertainty coupler --vary repair.age_factor=10%":                              "give LOW:HIGH",
		"uncertainty coupler --vary life.shape=6:3":                                     "LOW:HIGH",
		"uncertainty coupler --draws 2000000":                                           "to 1000000",
		"uncertainty three-state --vary action.*.cost=5% --vary action.stop.cost.A=10%": "name it once",
		"simulate coupler --runs 1":                                                     "from 2 to",
	} {
		o := run(t, "", strings.Fields(args)...)
		if o.status != 1 || !strings.Contains(o.stderr, says) {
			t.Errorf("%s: %+v", args, o)
		}
	}
}

func TestABadRowDoesNotStopTheFleet(t *testing.T) {
	table := "asset;cycles;Cost.Replacement;repair.age_factor\nA;=1+1;15.000,0;\nB;x;-4;0,5\nC;y;;2i/(5i+9)\n"
	o := run(t, table, "solve", "coupler", "--each", "-", "--format", "json")
	rows := decodeResult[struct{ Rows []sequentialRow }](t, o.stdout).Rows
	if o.status != 1 || !strings.Contains(o.stderr, "line 3") ||
		!strings.Contains(o.stderr, "cost.replacement: found -4") || len(rows) != 3 {
		t.Fatalf("%+v", o)
	}
	if math.Abs(rows[0].CostRate-59.81) > 0.005 || rows[0].Input != "=1+1" || rows[1].Error == "" ||
		rows[2].Asset != "C" || rows[2].Line != 4 || rows[2].Cycles != 3 {
		t.Errorf("%+v", rows)
	}
	o = run(t, "asset,cost.replacment\nA,1\n", "solve", "coupler", "--each", "-")
	if o.status != 1 || !strings.Contains(o.stderr, "did you mean cost.replacement") || o.stdout != "" {
		t.Errorf("%+v", o)
	}
}

func BenchmarkUncertainty10000Draws(b *testing.B) {
	for b.Loop() {
		succeed(b, "uncertainty", "coupler", "--format", "json")
	}
}

func TestALeftOutTotalIsNamedInEveryFormat(t *testing.T) {
	for _, format := range []string{"text", "json", "csv", "md", "html"} {
		const table = "asset,cost.failure\nA,900\nB,1100\nTotal,2000\n"
		o := run(t, table, "solve", "bearing", "--each", "-", "--format", format)
		if o.status != 0 || !strings.Contains(o.stdout+o.stderr, "line 4 left out") {
			t.Errorf("%s: %+v", format, o)
		}
	}
}

// The plan meets its target exactly, so it misses whenever the target rises or a life shortens.
func TestAKeptPolicyThatMissesItsTargetIsNoBargain(t *testing.T) {
	rows := result[struct{ Rows []sequentialRow }](t, "sweep", "three-in-series",
		"--vary", "system.target=0.89:0.91:0.02").Rows
	if rows[0].KeptCost <= rows[0].CostRate || rows[1].KeptCost != 0 {
		t.Errorf("%+v", rows)
	}
	got := result[struct {
		Misses float64 `json:"kept_misses"`
	}](t, "uncertainty", "three-in-series", "--vary", "system.target=0.89:0.91", "--draws", "200")
	if math.Abs(got.Misses-0.5) > 0.12 {
		t.Errorf("%+v", got)
	}
}

// Fixed lives cost 6.442 an hour in parts, and 27 for each 12,000 of downtime cost.
func TestARangeOfCostsHasItsCurrencyAtBothEnds(t *testing.T) {
	text := succeed(t, "sweep", "ceramic-line", "--set", "policy.interval=8000",
		"--vary", "process.downtime_cost=12000:24000:12000")
	if !strings.Contains(text, "R$33.44 to R$60.44 per hour") {
		t.Error(text[:200])
	}
}

func TestUncertaintyOverCostsWarnsWhereTheLivesMatterMore(t *testing.T) {
	const warning = "Only the costs were varied"
	out := succeed(t, "uncertainty", "ceramic-line", "--draws", "200", "--format", "json")
	if !strings.Contains(out, warning) {
		t.Errorf("at a cliff:\n%s", out)
	}
	out = succeed(t, "uncertainty", "ceramic-line", "--draws", "200", "--vary", "25%", "--format", "json")
	if strings.Contains(out, warning) {
		t.Errorf("with --vary:\n%s", out)
	}
}

func TestARangeOfTimesTakesUnits(t *testing.T) {
	got := result[struct {
		Rows []struct {
			Scale float64 `json:"life.scale"`
		}
	}](t, "sweep", "coupler", "--vary", "life.scale=4wk:8wk:2wk")
	if len(got.Rows) != 3 || got.Rows[1].Scale != 42 {
		t.Errorf("got %+v", got)
	}
}
