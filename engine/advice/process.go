package advice

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/simulate"
)

// Process plays the policy under a new draw in each run. A draw is picked in proportion to its weight over the mean
// length of its runs, so that its share of the time is its weight, and the mean cost is the expected one.
func (s *Solution) Process() (simulate.Process, error) {
	var processes []simulate.Process
	var chances []float64
	for _, draw := range s.problem.draws {
		process, length, err := s.problem.adapter.process(s, s.problem.truth(draw))
		if err != nil {
			return process, err
		}
		processes = append(processes, process)
		chances = append(chances, draw.Weight/length)
	}
	floats.Scale(1/floats.Sum(chances), chances)
	mixed := processes[0]
	mixed.Run = func(rng *rand.Rand, log *simulate.Log) float64 {
		return processes[pick(chances, rng.Float64())].Run(rng, log)
	}
	return mixed, nil
}
