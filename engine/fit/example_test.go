package fit_test

import (
	"context"
	"fmt"
	"math"

	"overhaul/engine/fit"
)

// Four units failed, and six more were sound at 1,000 hours: 8,000 hours in all.
func ExampleLives() {
	records := []fit.Record{{Lower: 1000, Upper: math.Inf(1), Count: 6}}
	for _, hours := range []float64{150, 400, 550, 900} {
		records = append(records, fit.Record{Lower: hours, Upper: hours, Count: 1})
	}
	ranking, err := fit.Lives(context.Background(), records, nil)
	if err != nil {
		panic(err)
	}
	best := ranking.Estimates[0]
	fmt.Printf("%s, mean %.0f\n", best.Model, best.Life.Mean)
	// Output: exponential, mean 2000
}

func ExampleRepairs() {
	pump := fit.History{End: 1000, Events: []fit.Event{{Time: 500}, {Time: 800}, {Time: 950}}}
	ranking, err := fit.Repairs(context.Background(), []fit.History{pump}, nil, fit.PowerLaw)
	if err != nil {
		panic(err)
	}
	fmt.Printf("shape %.2f\n", ranking.Estimates[0].Life.Shape) // 3/ln(2 × 1.25 × 1.053)
	// Output: shape 3.10
}

func ExampleEstimate_Scenario() {
	var records []fit.Record
	for _, hours := range []float64{410, 520, 560, 640, 700, 810} {
		records = append(records, fit.Record{Lower: hours, Upper: hours})
	}
	ranking, err := fit.Lives(context.Background(), records, nil, "weibull")
	if err != nil {
		panic(err)
	}
	scenario, err := ranking.Choose("").Scenario(context.Background(), fit.ScenarioOptions{Source: "six seals"})
	if err != nil {
		panic(err)
	}
	fmt.Println(scenario.Study.Name(), scenario.UnknownCosts())
	// Output: interval [cost.preventive cost.failure]
}
