package forecast_test

import (
	"fmt"

	"overhaul/engine/forecast"
)

func ExampleTrend_Crossing() {
	vibration := forecast.Series{Times: []float64{0, 10, 14, 30, 45}, Values: []float64{2, 2.5, 2.7, 3.5, 4.25}}
	trend, err := forecast.FindTrend(vibration)
	if err != nil {
		panic(err)
	}
	fmt.Printf("7.1 mm/s on day %.0f\n", trend.Crossing(7.1, false).Time)
	// Output: 7.1 mm/s on day 102
}
