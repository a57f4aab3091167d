package sequential

import (
	"math"
	"testing"

	"overhaul/engine/solver"
	"overhaul/model"
)

func TestTheWorkPlanFollowsAnEarlyPMAndFixedTimes(t *testing.T) {
	// A PM after 100 days leaves the age 100/7 and the multiplier 16/15.
	const age, multiplier = 100.0 / 7, 16.0 / 15
	byThreshold := 200*math.Pow(math.Pow(age/200, 5)+math.Ln2/multiplier, 0.2) - age
	times := model.Setting{Key: "policy.times", Value: model.Numbers{150, 270, 365}}
	for want, scenario := range map[float64]*model.Scenario{
		byThreshold: preset(t, "coupler-window", numbers{"policy.reliability": 0.5}),
		120:         preset(t, "coupler", nil, times),
	} {
		policies, err := planPolicies(t.Context(), scenario)
		if err != nil {
			t.Fatal(err)
		}
		policy := policies[0]
		got := policy.Interval(policy.AfterPM(solver.Cycle{Multiplier: 1}, 100))
		if math.Abs(got-want) > 1e-9 || policy.ReplaceAt != 3 {
			t.Errorf("the second of %d stops is due after %v, want %v", policy.ReplaceAt, got, want)
		}
	}
}
