package availability_test

import (
	"context"
	"fmt"
	"log"

	"overhaul/engine/availability"
	"overhaul/presets"
)

func ExampleSolve() {
	s, err := presets.Load("three-in-series")
	if err != nil {
		log.Fatal(err)
	}
	r, err := availability.Solve(context.Background(), s)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f h give %.1f%% at %.2f per hour\n", r.Intervals(), 100*r.Availability, r.CostRate())
	// Output: [2444 1176 250] h give 90.0% at 11.10 per hour
}
