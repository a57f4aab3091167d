package study

import (
	"context"
	"math"
	"strings"
	"testing"

	"overhaul/engine/condition"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/report"
)

func conditionScenario(t *testing.T, name string, pairs ...string) *model.Scenario {
	t.Helper()
	s, err := presets.Load(name)
	for i := 0; i < len(pairs) && err == nil; i += 2 {
		s, err = s.With(model.ParseSettings(pairs[i], pairs[i+1])...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAnInterimReportShowsAPolicyAndItsBound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var first *report.Report
	_, err := Solve(ctx, conditionScenario(t, "gearbox", "condition.tolerance", "1e-9"), Watch{Interim: func(r *report.Report) { first = r; cancel() }})
	if err == nil || first == nil || !strings.HasSuffix(first.Remarks[0], "of the best so far") || first.Answer == "" {
		t.Fatalf("%+v, %v", first, err)
	}
	for _, view := range first.Views {
		if panels, err := view.Panels(t.Context()); err != nil || len(panels) == 0 {
			t.Errorf("%s: %v", view.Name, err)
		}
	}
}

func TestAChangeOfHistoryAloneKeepsThePolicy(t *testing.T) {
	before, _ := Solve(t.Context(), conditionScenario(t, "pump"), Watch{})
	for key, kept := range map[string]bool{"condition.history": true, "title": false} {
		after, err := Solve(t.Context(), conditionScenario(t, "pump", key, "v1 continue v4"), Watch{Previous: before})
		if err != nil || kept != (after.Solution.(*condition.Solution).Policy == before.Solution.(*condition.Solution).Policy) {
			t.Errorf("after a change of %s: %v", key, err)
		}
	}
}

// Adding 10 to every amount adds 10/(1 - γ), whatever the policy.
func TestCostUnderMatchesTheSummaryInEitherSense(t *testing.T) {
	for _, sense := range []string{"cost", "reward"} {
		s := conditionScenario(t, "gearbox", "condition.values", sense, "condition.tolerance", "0.05")
		solution, err := Solve(t.Context(), s, Watch{})
		if err != nil {
			t.Fatal(err)
		}
		truth, _ := s.With()
		actions := truth.Study.(*model.Condition).Actions
		for a, action := range actions {
			actions[a].Cost = nil
			for _, amount := range action.Cost {
				actions[a].Cost = append(actions[a].Cost, amount+10)
			}
		}
		summary := solution.Summary().Cost
		if got, err := solution.CostUnder(t.Context(), truth); err != nil || summary.Value < 0 || math.Abs(got-summary.Value-200) > 1e-5 || (summary.Kind == solver.Reward) != (sense == "reward") {
			t.Errorf("%s: %v (%v), with a summary of %+v", sense, got, err, summary)
		}
	}
}
