package degradation_test

import (
	"context"
	"fmt"

	"overhaul/engine/degradation"
)

func ExampleForecast_Crossing() {
	// The rise above 2 mm/s doubles every week, so it reaches 8.4 on day 63.
	vibration := degradation.Series{
		Times:  []float64{0, 7, 14, 21, 28, 35, 42, 49},
		Values: []float64{2.01, 2.03, 2.05, 2.1, 2.2, 2.4, 2.8, 3.6},
	}
	f, err := degradation.Fit(context.Background(), vibration, degradation.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Printf("8.4 mm/s on day %.0f\n", f.Crossing(8.4).Time)
	// Output: 8.4 mm/s on day 63
}
