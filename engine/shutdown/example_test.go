package shutdown_test

import (
	"context"
	"fmt"
	"log"

	"overhaul/engine/shutdown"
	"overhaul/presets"
)

func ExampleSolve() {
	s, err := presets.Load("ceramic-line")
	if err != nil {
		log.Fatal(err)
	}
	r, err := shutdown.Solve(context.Background(), s)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("every %.0f h at %.2f per hour, against %.2f without stops\n", r.Interval, r.Total(), r.RunToFailure.Total())
	// Output: every 8000 h at 33.44 per hour, against 54.96 without stops
}
