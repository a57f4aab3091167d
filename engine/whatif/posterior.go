package whatif

import (
	"math/rand/v2"
	"slices"
	"strings"

	"overhaul/engine"
	"overhaul/model"
)

// drawsLife reports whether a Monte Carlo run takes each draw's life from the scenario's fit. It does if the scenario
// is solved across such draws, unless an input varies the fitted fields itself.
func drawsLife(nominal *engine.Solution, inputs []InputDistribution) bool {
	return nominal.Advised() != nil && !slices.ContainsFunc(inputs, func(input InputDistribution) bool {
		return strings.HasPrefix(input.Key, "life.") || slices.Contains(nominal.Scenario.Fit.Keys, input.Key)
	})
}

// drawnScenario is the scenario whose inputs one draw goes on to vary.
func drawnScenario(nominal *engine.Solution, inputs []InputDistribution, rng *rand.Rand) *model.Scenario {
	if !drawsLife(nominal, inputs) {
		return nominal.Scenario
	}
	return nominal.Advised().Truth(rng.Float64())
}
