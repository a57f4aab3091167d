package fit

import (
	"errors"
	"slices"
	"testing"

	"overhaul/model"
)

func TestSpellsByHand(t *testing.T) {
	histories := []History{
		{End: 100, Events: []Event{{Time: 70}, {Time: 10}, {Time: 30}, {Time: 30}, {Time: 50, PM: true}}},
		{Start: 5, Events: []Event{{Time: 8}}},
	}
	for repair, want := range map[Repair][]Record{
		AsNew: {failed(10), failed(20), survived(20, 1), failed(20), survived(30, 1), {8, 8, 5, 1}},
		AsOld: {failed(10), {30, 30, 10, 1}, {50, forever, 30, 1}, failed(20), {50, forever, 20, 1}, {8, 8, 5, 1}},
	} {
		got := Spells(histories, repair)
		if !slices.Equal(got, want) {
			t.Errorf("repair %v: got %v, want %v", repair, got, want)
		}
	}
}

func TestTheLikeliestRuleIsTheOneThatMadeTheHistories(t *testing.T) {
	for rule, truth := range map[string]ageFactors{model.Age: {0, 0, true}, model.Minimal: {1, 0, true}} {
		histories := fleet(truth, 40, seeded(1))
		e, err := LikeliestRule(t.Context(), histories)
		if err != nil {
			t.Fatal(err)
		}
		want := byDefinition(histories, e.Life.Shape, e.Life.Scale, truth)
		if !near(e.LogLikelihood, want, 1e-9) || !near(e.Life.Shape, trueShape, 0.15) {
			t.Errorf("%s: got %+v, want the log-likelihood %v", rule, e, want)
		}
		got := scenarioOf(t, e, ScenarioOptions{}).Study.(*model.Interval).Policy.Rule
		if got != rule {
			t.Errorf("got the rule %s, want %s", got, rule)
		}
	}
}

func TestLikeliestRuleRefusesFewFailuresAndOtherRules(t *testing.T) {
	_, err := LikeliestRule(t.Context(), []History{failures(100, 20, 70)})
	if !errors.Is(err, ErrFewFailures) {
		t.Errorf("two failures: %v", err)
	}
	_, err = LikeliestRule(t.Context(), []History{failures(100, 20, 70, 95)}, model.Rollback)
	if err == nil {
		t.Error("a rule whose PM does not renew was taken")
	}
}
