package plant

import "time"

var site = Site{Now: time.Date(2025, 3, 1, 0, 0, 0, 0, time.UTC)}

const ageScenario = `format = 1
study = "interval"
units.time = "day"
life = { distribution = "weibull", shape = 2.5, scale = 300 }
cost = { preventive = 500, failure = 4000 }
`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
