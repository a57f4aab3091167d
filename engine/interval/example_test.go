package interval_test

import (
	"context"
	"fmt"
	"log"

	"overhaul/engine/interval"
	"overhaul/model"
)

func Example() {
	scenario := &model.Scenario{Study: &model.Interval{
		Life:   model.Life{Distribution: model.Weibull, Shape: 2, Scale: 1000},
		Cost:   model.IntervalCost{Preventive: 100, Failure: 400},
		Policy: model.IntervalPolicy{Rule: model.Minimal, MaxCycles: 1},
	}}
	best, err := interval.Solve(context.Background(), scenario)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("replace every %.0f, at %.2f per time unit\n", best.Interval, best.CostRate)
	// Output: replace every 500, at 0.40 per time unit
}
