package sequential_test

import (
	"context"
	"fmt"
	"log"

	"overhaul/engine/sequential"
	"overhaul/presets"
)

func Example() {
	scenario, err := presets.Load("coupler")
	if err != nil {
		log.Fatal(err)
	}
	best, err := sequential.Solve(context.Background(), scenario)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d cycles at Rs %.3f cost %.2f a day\n", len(best.Cycles), best.Cycles[0].Reliability(), best.CostRate)
	// Output: 3 cycles at Rs 0.775 cost 38.02 a day
}
