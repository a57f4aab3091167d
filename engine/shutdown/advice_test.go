package shutdown

import (
	"strings"
	"testing"

	"overhaul/engine/solver"
	"overhaul/model"
)

func solution(t testing.TB, s *model.Scenario) *Solution {
	t.Helper()
	solved, err := solveStudy(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return solved.(*Solution)
}

func oneBearing(repairTime float64, residual bool) *model.Scenario {
	life := model.Life{Distribution: model.Weibull, Shape: 2.5, Scale: 8000}
	return &model.Scenario{Study: &model.Shutdown{
		DowntimeCost: 100,
		Policy:       model.ShutdownPolicy{Failures: model.RenewedFailures, Residual: residual, MaxMultiple: 1},
		Parts:        []model.Part{{Name: "Bearing", Life: life, Cost: 1000, PreventiveTime: 2, RepairTime: repairTime}},
	}}
}

func TestTheAdviceIsTheOptimumForShorterLives(t *testing.T) {
	shorter := []string{"component.1.life=4500", "component.2.life=7200", "component.3.life=10800", "component.4.life=18000"}
	want := solve(t, preset(t, "ceramic-line", shorter...))
	kept := want.Line.Price(Policy{Interval: 8000})
	s := solution(t, preset(t, "ceramic-line"))
	advice := s.Advice()
	if s.Solved.Interval != 8000 || !near(advice.Interval, want.Interval, 1e-12) || advice.Cliff.Part != 1 {
		t.Errorf("advised %v at %+v, want %v", advice.Interval, advice.Cliff, want.Interval)
	}
	if !near(advice.Cliff.Rise, kept.Total()/s.Solved.Total()-1, 1e-9) || !strings.Contains(s.Warnings()[0], "System 2") {
		t.Errorf("a rise of %v, and %q", advice.Cliff.Rise, s.Warnings())
	}
}

func TestStopsThatPayOnCashAreAdvised(t *testing.T) {
	s := solution(t, oneBearing(20, true))
	want := solve(t, oneBearing(20, false))
	advice := s.Advice()
	if !s.Solved.RunsToFailure() || !advice.OnCash || advice.Interval != want.Interval || advice.Cliff != nil {
		t.Errorf("advised %+v, want every %v on cash", advice, want.Interval)
	}
	if len(s.Warnings()) != 1 || !strings.Contains(s.Warnings()[0], "saves 4.9%") {
		t.Errorf("warnings: %q", s.Warnings())
	}
}

func TestANegligibleSavingIsNoOrder(t *testing.T) {
	small := 0
	for repair := 16.0; repair < 20; repair += 0.1 {
		s := solution(t, oneBearing(repair, false))
		saving := 1 - s.Solved.Total()/s.Solved.RunToFailure.Total()
		if s.Advice().RunsToFailure() != (saving < 0.005) {
			t.Errorf("a saving of %v gives %+v", saving, s.Advice())
		}
		if s.Advice().Reason == SmallSaving {
			small++
		}
	}
	if small == 0 {
		t.Error("no case had a small saving")
	}
}
