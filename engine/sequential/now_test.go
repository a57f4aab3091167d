package sequential

import (
	"math"
	"testing"

	"overhaul/model"
)

func inService(t *testing.T, values numbers, more ...model.Setting) InService {
	t.Helper()
	scenario := preset(t, "coupler", values, more...)
	s := Solution{Scenario: scenario, Study: scenario.Study.(*model.Sequential), Solved: solve(t, scenario)}
	now, given := s.InService(s.Solved.Plan)
	if !given {
		t.Fatal("there is no unit in service")
	}
	return now
}

// With a shape of 2, H = m·(t/θ)², and the mean residual life at v is
// θ·√(π/m)/2 · exp(z²)·erfc(z), with z = √m·v/θ.
func TestTheUnitInServiceHasItsClosedForms(t *testing.T) {
	now := inService(t, numbers{
		"life.shape": 2, "repair.age_factor": 0.5, "repair.hazard_factor": 1.5,
		"policy.reliability": math.Exp(-1), "policy.cycles": 3,
		"present.interval": 120, "present.cycle": 2, "present.age": 40, "present.next_stop": 30,
	})
	z := math.Sqrt(1.5) * 100 / 200
	for name, pair := range map[string][2]float64{
		"virtual age":        {now.VirtualAge, 100},
		"due in":             {now.DueIn, math.Sqrt(60*60+200*200/1.5) - 100},
		"failure":            {now.FailureProbability, 1 - math.Exp(-1.5*(130*130-100*100)/200/200)},
		"mean residual life": {now.MeanResidualLife, 100 * math.Sqrt(math.Pi/1.5) * math.Exp(z*z) * math.Erfc(z)},
	} {
		if math.Abs(pair[0]/pair[1]-1) > 1e-9 {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
	if now.Replace {
		t.Error("the second of three stops is a PM")
	}
}

// Lopes's third cycle lasts 98.30 days at Rs = 0.775.
func TestAUnitPastItsStopIsOverdue(t *testing.T) {
	now := inService(t, numbers{"policy.reliability": 0.775, "present.cycle": 3, "present.age": 110})
	if !now.Replace || math.Abs(now.DueIn+11.70) > 0.01 || now.FailureProbability != 0 {
		t.Errorf("got %+v", now)
	}
}

func TestAHeavyTailHasNoMeanResidualLife(t *testing.T) {
	values := numbers{"life.shape": 0.9, "life.scale": 200, "present.age": 10}
	now := inService(t, values, choice("life.distribution", "loglogistic"))
	if !math.IsInf(now.MeanResidualLife, 1) {
		t.Errorf("got %v", now.MeanResidualLife)
	}
}
