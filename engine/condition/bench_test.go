package condition

import (
	"testing"

	"overhaul/model"
)

func BenchmarkThreeStateHorizon365(b *testing.B) {
	scenario := preset(b, "three-state", model.Setting{Key: "condition.horizon", Value: model.Number(365)})
	for b.Loop() {
		solve(b, scenario)
	}
}
