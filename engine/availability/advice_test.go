package availability

import (
	"math"
	"strings"
	"testing"

	"overhaul/engine/solver"
	"overhaul/model"
)

func TestPMTimeThatIsLeftOutIsOwnedUpTo(t *testing.T) {
	s := preset(t, "three-in-series")
	solution, err := solveStudy(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r := solution.(*Solution).Solved
	want := 1.0
	for i, c := range s.Study.(*model.Availability).Components {
		interval := r.Components[i].Interval
		want *= interval / (interval + c.PreventiveTime + c.RepairTime*math.Pow(interval/c.Life.Scale, 2))
	}
	got := r.System.AvailabilityWithPM(r.Plan)
	if math.Abs(got-want) > 1e-12 || !strings.Contains(strings.Join(solution.Warnings(), " "), "83.6%") {
		t.Errorf("got %v, want %v; it warns %q", got, want, solution.Warnings())
	}
}

// With shape 2, repairs alone cost failure_cost·T/scale² per hour over a time T.
func TestTheCostWithoutPM(t *testing.T) {
	s, _ := scenario(model.Component{Name: "A", Life: powerLaw(2e-6, 1), FailureCost: 500, PreventiveCost: 100})
	got := solve(t, s).System.CostWithoutPM(8000)
	if math.Abs(got-500*8000/1e6) > 1e-9 {
		t.Errorf("got %v, want 4", got)
	}
}

func TestADrawHasTheSamePlan(t *testing.T) {
	s := preset(t, "twin-pumps")
	draw, err := solveStudy(t.Context(), s, solver.Options{Draw: true})
	if err != nil || draw.Summary().Cost.Value != solve(t, s).CostRate() {
		t.Errorf("got %+v: %v", draw, err)
	}
}
