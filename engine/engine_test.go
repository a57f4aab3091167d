package engine_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine"
	"overhaul/engine/condition"
	"overhaul/engine/simulate"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/presets"
)

func load(t *testing.T, preset string, edits ...string) *model.Scenario {
	t.Helper()
	s, err := presets.Load(preset)
	if err != nil {
		t.Fatal(err)
	}
	for _, edit := range edits {
		key, value, _ := strings.Cut(edit, "=")
		s, err = s.With(model.ParseSettings(key, value)...)
		if err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func solve(t *testing.T, s *model.Scenario) *engine.Solution {
	t.Helper()
	solution, err := engine.Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func TestEveryStudyRefusesAnInvalidScenario(t *testing.T) {
	scenarios := []*model.Scenario{{}}
	for _, name := range model.Studies() {
		blank, _ := model.New(name)
		scenarios = append(scenarios, blank)
	}
	for _, s := range scenarios {
		_, err := engine.Solve(t.Context(), s, solver.Options{})
		_, named := errors.AsType[*model.Error](err)
		if !named || err.Error() != s.Validate().Error() {
			t.Errorf("%T: got %v, want %v", s.Study, err, s.Validate())
		}
	}
}

// The smallest preset of each study stands for it.
func TestEveryStudyKeepsItsContract(t *testing.T) {
	smallest := map[string]*model.Scenario{}
	for _, preset := range presets.Names() {
		s := load(t, preset)
		other := smallest[s.Study.Name()]
		if other == nil || len(s.Encode()) < len(other.Encode()) {
			smallest[s.Study.Name()] = s
		}
	}
	for _, description := range engine.Studies() {
		t.Run(description.Name, func(t *testing.T) {
			s := smallest[description.Name]
			if s == nil {
				t.Fatal("it has no preset")
			}
			solution := solve(t, s)
			cost := solution.Summary().Cost.Value
			kept, err := solution.CostUnder(t.Context(), s)
			if err != nil || math.Abs(kept-cost) > 1e-6*math.Abs(cost) {
				t.Errorf("the policy costs %v (%v) under its own scenario, and %v in its summary", kept, err, cost)
			}
			result, err := solution.Result()
			var members map[string]json.RawMessage
			if err != nil || json.Unmarshal(result, &members) != nil || len(members) == 0 {
				t.Errorf("the result is %s, %v", result, err)
			}
			checkKeys(t, description, s)
		})
	}
}

// checkKeys checks that each key in a study's description names a field of its scenario, or a table of fields.
func checkKeys(t *testing.T, description solver.Study, s *model.Scenario) {
	t.Helper()
	inputs := description.Inputs
	keys := slices.Concat(inputs.OtherLives, inputs.PMEffects, slices.Collect(maps.Keys(inputs.Neutral)))
	if description.FitKeys != nil {
		fit := description.FitKeys(0)
		keys = append(keys, fit.Life+"distribution", fit.Repair, fit.AgeFactor, fit.FailureCost, fit.ReplacementCost)
		keys = append(keys, fit.Costs...)
	}
	for _, key := range keys {
		isNamed := func(f model.Field) bool { return f.Key == key || strings.HasPrefix(f.Key, key+".") }
		if key != "" && !slices.ContainsFunc(s.Fields(), isNamed) {
			t.Errorf("no field has the key %q", key)
		}
	}
}

func TestAProcessMarksItsFailuresAndNothingElse(t *testing.T) {
	for _, c := range []struct{ preset, edits, lane string }{
		{"bearing", "policy.interval=8000", "failure"},
		{"coupler", "life.shape=1.5", "failure"},
		{"relief-valve", "", "failure"},
		{"three-in-series", "", "failure"},
		{"hydraulic-press", "", "breakdown"},
		{"hydraulic-press", "policy.opportunistic=true", "breakdown"},
	} {
		process, err := solve(t, load(t, c.preset, strings.Fields(c.edits)...)).Process()
		if err != nil {
			t.Fatal(err)
		}
		failures := 0
		for seed := range uint64(20) {
			outcome, err := simulate.Play(t.Context(), process, simulate.Options{Seed: seed, Runs: 20})
			if err != nil {
				t.Fatal(err)
			}
			for _, e := range outcome.Sample {
				if e.Failure != (e.Lane == c.lane) {
					t.Fatalf("%+v logs %+v", c, e)
				}
				if e.Failure {
					failures++
				}
			}
		}
		if failures == 0 {
			t.Errorf("%+v logs no failure", c)
		}
	}
}

func TestAnUnknownCostGetsNoAnswer(t *testing.T) {
	_, err := engine.Solve(t.Context(), load(t, "bearing").WithUnknownCosts(), solver.Options{})
	if err == nil || !strings.Contains(err.Error(), "cost.preventive") {
		t.Errorf("got %v", err)
	}
}

// Under minimal repair with shape 2, C(T) = cp/T + cf·T/θ², so T* = θ·√(cp/cf) and C* = 2·√(cp·cf)/θ.
// Keeping T* when the scale is k·θ costs (k + 1/k)/2 times the least.
func TestConfidenceRangeMatchesTheClosedForm(t *testing.T) {
	s := load(t, "bearing", "policy.rule=minimal", "life.shape=2", "life.scale=1000", "cost.failure=1600",
		"fit.source=simulated records", "fit.note=Take care.", `fit.keys=["life.scale"]`, "fit.values=[[1000], [500], [1250]]")
	solution := solve(t, s)
	r, err := solution.ConfidenceRange(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	got := []float64{r.Policy[0].Low, r.Policy[0].Value, r.Policy[0].High, r.Cost.Low, r.Cost.High, r.Regret, r.Loss}
	want := []float64{250, 500, 625, 1.28, 3.2, 0.25, 0.8}
	if !floats.EqualApprox(got, want, 1e-5) {
		t.Errorf("got %v, want %v", got, want)
	}
	result, _ := solution.Result()
	if !json.Valid(result) || !bytes.Contains(result, []byte(`"doubt":{"ranges":[{"name":"Interval T"`)) {
		t.Errorf("the result is %s", result)
	}
	if !slices.Equal(solution.Warnings(), []string{"Take care."}) {
		t.Errorf("the warnings are %q", solution.Warnings())
	}
	edited, _ := s.With(model.Setting{Key: "life.scale", Value: model.Number(900)})
	_, err = solve(t, edited).ConfidenceRange(t.Context())
	if err == nil {
		t.Error("an edited life still has the fit's range")
	}
}

func TestASummaryDoesNotKeepItsSolution(t *testing.T) {
	solution := solve(t, load(t, "three-state"))
	summary := solution.Summary()
	policy := weak.Make(solution.Solution.(*condition.Solution).Policy)
	runtime.GC()
	if policy.Value() != nil {
		t.Error("the policy is still in memory")
	}
	runtime.KeepAlive(summary)
}
