package inspection_test

import (
	"context"
	"fmt"
	"log"

	"overhaul/engine/inspection"
	"overhaul/model"
)

func Example() {
	scenario := &model.Scenario{Study: &model.Inspection{
		Life:   model.Life{Distribution: model.Exponential, Mean: 3650},
		Cost:   model.InspectionCost{Inspection: 150, Repair: 800},
		Policy: model.InspectionPolicy{Rule: model.HiddenRule, MinAvailability: 0.99, Detection: 1},
		System: model.ProtectiveSystem{Devices: 1, Needed: 1},
	}}
	best, err := inspection.Solve(context.Background(), scenario)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("test every %.2f days\n", best.Interval)
	// Output: test every 73.49 days
}
