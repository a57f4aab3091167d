package plan_test

import (
	"context"
	"fmt"
	"slices"
	"time"

	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/presets"
)

func ExampleMake() {
	scenario, err := presets.Load("coupler")
	if err != nil {
		panic(err)
	}
	installed := time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)
	coupler := &records.Asset{Name: "Coupler 1", Criticality: 1, Scenario: string(scenario.Encode()),
		Orders: []records.Order{{Type: records.Install, Start: installed}}}
	p, err := plan.Make(context.Background(), slices.Values([]*records.Asset{coupler}), plan.Defaults(installed.AddDate(0, 0, 100)))
	if err != nil {
		panic(err)
	}
	a := p.Assets[0]
	fmt.Printf("reliability %.3f; %s on %s\n", a.Reliability.Value, a.Job.Type, a.Job.Due.Format(time.DateOnly))
	// Output: reliability 0.969; PM on 2025-06-02
}
