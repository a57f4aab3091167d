package simulate_test

import (
	"context"
	"fmt"
	"math/rand/v2"

	"overhaul/engine/simulate"
)

// A lamp that lasts 500 hours on average and costs 10 to change costs 10/500 an hour.
func ExamplePlay() {
	lamp := simulate.Process{Noun: "life", Run: func(rng *rand.Rand, log *simulate.Log) float64 {
		life := 500 * rng.ExpFloat64()
		log.Fail(life, 10)
		return life
	}}
	outcome, err := simulate.Play(context.Background(), lamp, simulate.Options{Seed: 1, Runs: 100_000})
	fmt.Printf("%.3f per hour, %v\n", outcome.Mean, err)
	// Output: 0.020 per hour, <nil>
}
