package shutdown

import (
	"math"
	"testing"

	"overhaul/model"
)

func TestThePlanGetsTheAdvisedStopsAndTheirWholeCost(t *testing.T) {
	s, err := model.Decode([]byte(`format = 1
study = "shutdown"
process.downtime_cost = 1000
component = [
  { name = "belt", life = 100, cost = 50, preventive_time = 1, repair_time = 30, used = 40 },
  { name = "roller", life = 150, cost = 70, preventive_time = 2, repair_time = 30 },
]`))
	if err != nil {
		t.Fatal(err)
	}
	policies, err := planPolicies(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	// The exact optimum is at the very end of the belt's life, and the advice leaves a margin before that.
	belt := policies[0].Line
	if !(belt.StopInterval < 100) || belt.Used != 40 || belt.FixedLife != 100 || policies[0].FailureCost != 30_050 {
		t.Errorf("got %+v", belt)
	}
	stop := policies[0].ReplacementCost + policies[1].ReplacementCost
	if math.Abs(stop-(50+70+2*1000)) > 1e-6 {
		t.Errorf("a stop costs %v", stop)
	}
}
