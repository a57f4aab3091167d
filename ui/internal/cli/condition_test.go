package cli

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

type conditionMembers struct {
	ExpectedCost float64 `json:"expected_cost"`
	ValueAtStart float64 `json:"value_at_start"`
	ErrorBound   float64 `json:"error_bound"`
	StoppedBy    string  `json:"stopped_by"`
	SensorWorth  *struct {
		NoReadings float64 `json:"no_readings"`
		SimpleRule float64 `json:"simple_rule"`
		Perfect    float64 `json:"perfect_knowledge"`
	} `json:"sensor_worth"`
	WallChart *struct{ Cost, Loss float64 } `json:"wall_chart"`
}

// A coin is hidden, and the sensor is right 8 times in 10. A right call earns 10, and a wrong one 2.
const coinFile = `discount: 0.5 values: reward
states: heads tails actions: call-heads call-tails observations: heads tails
T: * identity
O: * .8 .2 .2 .8
R: * : * : * : * 2
R: call-heads : heads : * : * 10
R: call-tails : tails : * : * 10
`

func inFolderWith(t *testing.T, name, text string) {
	t.Chdir(t.TempDir())
	err := os.WriteFile(name, []byte(text), 0o600)
	if err != nil {
		t.Fatal(err)
	}
}

func TestARewardFileIsReportedInItsOwnSense(t *testing.T) {
	inFolderWith(t, "coin.POMDP", coinFile)
	args := []string{"solve", "coin.POMDP", "--set", "condition.horizon=2", "--set", "condition.detail=full"}
	r := result[conditionMembers](t, args...)
	want := 6 + 0.5*(0.8*10+0.2*2)
	for name, pair := range map[string][2]float64{
		"expected":    {r.ExpectedCost, want},
		"at start":    {r.ValueAtStart, want},
		"no readings": {r.SensorWorth.NoReadings, 9},
		"rule":        {r.SensorWorth.SimpleRule, want},
		"perfect":     {r.SensorWorth.Perfect, 15},
		"chart":       {r.WallChart.Cost, want},
		"loss":        {r.WallChart.Loss, 0},
	} {
		if math.Abs(pair[0]-pair[1]) > 1e-9 {
			t.Errorf("%s is %v, want %v", name, pair[0], pair[1])
		}
	}
	text := succeed(t, args...)
	if !strings.Contains(text, "Expected reward 10.20 over 2 periods") ||
		!strings.Contains(text, "The readings are worth 1.200") {
		t.Error(text)
	}
	text = succeed(t, "simulate", "coin.POMDP")
	if !strings.Contains(text, "Simulated: 1") || strings.Contains(text, "Warning") {
		t.Error(text)
	}
}

func TestAnApproximateAnswerSaysSoAndWhatStoppedIt(t *testing.T) {
	r := result[conditionMembers](t, "solve", "pump", "--set", "condition.time_limit=600")
	if r.StoppedBy != "tolerance" || r.ErrorBound <= 0 || r.ErrorBound > 0.001*r.ExpectedCost {
		t.Errorf("%+v", r)
	}
	args := []string{"solve", "gearbox", "--set", "condition.tolerance=1e-9", "--set", "condition.time_limit=0.01"}
	text := succeed(t, args...)
	r = result[conditionMembers](t, args...)
	if r.StoppedBy != "time_limit" || strings.Contains(text, "exact") ||
		!strings.Contains(text, "time limit of 0.01 s came before") {
		t.Error(text)
	}
}

func TestConvertGoesBothWays(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "convert", "three-state", "a.POMDP", "--set", "condition.horizon=7")
	succeed(t, "convert", "a.POMDP", "b.toml")
	got := succeed(t, "solve", "b.toml")
	want := succeed(t, "solve", "three-state", "--set", "condition.horizon=7")
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
	o := run(t, "", "convert", "coupler", "c.POMDP")
	if o.status != 1 || !strings.Contains(o.stderr, "only a condition study") {
		t.Errorf("%+v", o)
	}
	o = run(t, "", "convert", "pump", "pump.txt")
	if o.status != 2 {
		t.Errorf("%+v", o)
	}
}

type learnedMembers struct {
	States, Readings []string
	Periods          int
	Parameters       struct {
		Sensor     [][]float64
		Transition map[string][][]float64
	}
}

func TestFitLearnsAScenarioFromSimulatedReadings(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var rows []string
	for asset := range 40 {
		worn := false
		for period := range 100 {
			reading := "quiet"
			action := ""
			if worn != (rng.Float64() < 0.15) {
				reading = "loud"
			}
			worn = worn || rng.Float64() < 0.1
			if reading == "loud" && rng.Float64() < 0.2 {
				action = "renew"
				worn = false
			}
			rows = append(rows, fmt.Sprintf("P%d,%d,%s,%s\n", asset, period, reading, action))
		}
	}
	rng.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	inFolderWith(t, "log.csv", "asset,period,reading,action\n"+strings.Join(rows, ""))
	r := result[learnedMembers](t, "fit", "log.csv", "--model", "condition",
		"--scenario", "log.toml", "--set", "condition.states=good,worn")
	p := r.Parameters
	if fmt.Sprint(r.States, r.Readings) != "[good worn] [quiet loud]" ||
		math.Abs(p.Sensor[0][1]-0.15) > 0.03 || math.Abs(p.Sensor[1][1]-0.85) > 0.03 ||
		math.Abs(p.Transition["continue"][0][1]-0.1) > 0.02 || p.Transition["renew"][1][0] < 0.9 {
		t.Errorf("%+v", r)
	}
	text := succeed(t, "solve", "log.toml")
	if !strings.Contains(text, "Every amount is 0") {
		t.Error(text)
	}
}

func TestFitCountsRecordedStatesAndSaysWhatItCannotKnow(t *testing.T) {
	inFolderWith(t, "log.csv", "date,reading,state\n2025-01-06,v10,B2\n2024-12-23,v2,b1\n"+
		"2024-12-30,Ｖ2.,b1\n2025-01-20,v10,b2\nTotal,4,\n")
	r := result[learnedMembers](t, "fit", "log.csv")
	if r.Periods != 5 || fmt.Sprint(r.Readings, r.Parameters.Transition["continue"]) != "[v2 v10] [[0.5 0.5] [0 1]]" {
		t.Errorf("%+v", r)
	}
	text := succeed(t, "fit", "log.csv")
	if !strings.Contains(text, "cannot pin these rows down") || !strings.Contains(text, "leaves out 1 period") {
		t.Error(text)
	}
}

func TestFitRefusesABadTableOfReadings(t *testing.T) {
	many := "reading\n"
	for i := range 40 {
		many += fmt.Sprintf("v%d\n", i)
	}
	for text, want := range map[string]string{
		"asset,period,reading\nA,1,x\nA,2,x\nA,3,y\nA,2,y\n": "line 5: period: this falls in the same period " +
			"as line 3",
		"asset,period,reading\nA,1,x\nB,1,y\n":            "no asset has more than one row",
		"asset,period,reading\nA,1,x\nA,2,x\nA,1e300,y\n": "line 4: period: with the periods left out",
		"asset,period,reading\nA,1,x\n,2,x\n":             "line 3: asset: the asset has no name",
		"asset,period,reading\nA,1,\nA,2,\n":              "every reading is blank",
		"asset,period,colour\nA,1,x\n":                    "--column reading=",
		many:                                              "the limit of 30",
	} {
		inFolderWith(t, "log.csv", text)
		o := run(t, "", "fit", "log.csv", "--model", "condition")
		if o.status != 1 || !strings.Contains(o.stderr, want) {
			t.Errorf("%q gives %+v, want %s", text, o, want)
		}
	}
}
