package whatif_test

import (
	"context"
	"fmt"
	"log"

	"overhaul/engine/whatif"
	"overhaul/presets"
)

func ExampleSweep() {
	scenario, err := presets.Load("bearing")
	if err != nil {
		log.Fatal(err)
	}
	found, err := whatif.Sweep(context.Background(), scenario, "cost.failure", []float64{400, 2600}, whatif.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, point := range found.Points {
		fmt.Println(point.Value, point.Summary.Policy[0], point.Summary.Cost)
	}
	// Output:
	// 400 never $0.05635 per hour
	// 2600 3,464 hours $0.1958 per hour
}

func ExampleMonteCarlo() {
	scenario, err := presets.Load("coupler")
	if err != nil {
		log.Fatal(err)
	}
	inputs, err := whatif.Costs(scenario, 0.25)
	if err != nil {
		log.Fatal(err)
	}
	trial := whatif.Trial{Seed: 1, Count: 1000}
	found, err := whatif.MonteCarlo(context.Background(), scenario, inputs, trial, whatif.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("mean cost %.0f, mean regret %.1f\n", found.Cost.Mean, found.Regret.Mean)
	// Output: mean cost 38, mean regret 0.1
}
