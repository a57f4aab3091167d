package condition_test

import (
	"context"
	"fmt"
	"log"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/presets"
)

func Example() {
	scenario, err := presets.Load("three-state")
	if err != nil {
		log.Fatal(err)
	}
	policy, err := condition.Solve(context.Background(), scenario, condition.Options{})
	if err != nil {
		log.Fatal(err)
	}
	study := scenario.Study.(*model.Condition)
	start, _ := policy.After(nil)
	for _, outcome := range policy.Outcomes(start) {
		fmt.Printf("on %s, %s: %.2f\n", study.Readings[outcome.Reading], study.Actions[outcome.Action].Name, outcome.Cost())
	}
	fmt.Println(policy.Stop())
	// Output:
	// on L, continue: 665.24
	// on M, continue: 961.30
	// on N, stop: 1035.55
	// exact
}
