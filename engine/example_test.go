package engine_test

import (
	"context"
	"fmt"
	"log"

	"overhaul/engine"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/presets"
)

func ExampleSolve() {
	scenario, err := presets.Load("coupler")
	if err != nil {
		log.Fatal(err)
	}
	solution, err := engine.Solve(context.Background(), scenario, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	summary := solution.Summary()
	fmt.Println("Cost:", summary.Cost)
	for _, q := range summary.Policy {
		fmt.Printf("%s: %s\n", q.Name, q)
	}
	// Output:
	// Cost: 38.02 per day
	// Cycles N: 3
	// Threshold Rs: 77.5%
	// Replace after: 379 days
}

func ExampleSolution_Result() {
	scenario, err := presets.Load("bearing")
	if err != nil {
		log.Fatal(err)
	}
	scenario, err = scenario.With(model.Setting{Key: "life.shape", Value: model.Number(1)})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := engine.Solve(context.Background(), scenario, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solution.Result()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(result))
	// Output: {"interval":null,"cost_rate":0.325,"run_to_failure_cost_rate":0.325}
}
