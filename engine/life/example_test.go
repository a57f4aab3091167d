package life_test

import (
	"fmt"
	"log"

	"overhaul/engine/life"
	"overhaul/model"
)

func Example() {
	bearing, err := life.New(model.Life{Distribution: model.Weibull, Shape: 2, Scale: 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("mean %.1f, B10 %.1f\n", bearing.Mean(), life.Quantile(bearing, 0.1))
	// Output: mean 886.2, B10 324.6
}
