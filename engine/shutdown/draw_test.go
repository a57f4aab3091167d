package shutdown

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"overhaul/engine/solver"
	"overhaul/model"
)

// drawn moves every cost of a line of fixed lives by up to 25%, and every life by up to a given share.
func drawn(t testing.TB, s *model.Scenario, rng *rand.Rand, lives float64) *model.Scenario {
	moved, err := s.With()
	if err != nil {
		t.Fatal(err)
	}
	factor := func(share float64) float64 { return 1 + share*(2*rng.Float64()-1) }
	line := moved.Study.(*model.Shutdown)
	line.DowntimeCost *= factor(0.25)
	for i := range line.Parts {
		line.Parts[i].Cost *= factor(0.25)
		line.Parts[i].FixedLife *= factor(lives)
	}
	return moved
}

func TestADrawIsWithinItsBoundOfTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	s := preset(t, "hydraulic-press")
	options := solver.Options{Previous: solution(t, s), Draw: true}
	for round := range rounds(100) {
		truth := drawn(t, s, rng, 0.2*float64(round%2))
		got, err := solveStudy(t.Context(), truth, options)
		if err != nil {
			t.Fatal(err)
		}
		excess := got.Summary().Cost.Value/solve(t, truth).Total() - 1
		if excess > drawTolerance {
			t.Errorf("the draw costs %v more than the optimum of\n%s", excess, truth.Encode())
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	for _, name := range []string{"hydraulic-press", "ceramic-line", "shared-stop"} {
		for _, lives := range []float64{0, 0.2} {
			b.Run(fmt.Sprint(name, "/lives=", lives), func(b *testing.B) {
				rng := rand.New(rand.NewPCG(9, 9))
				s := preset(b, name)
				nominal := solution(b, s)
				for b.Loop() {
					truth := drawn(b, s, rng, lives)
					_, err := solveStudy(b.Context(), truth, solver.Options{Previous: nominal, Draw: true})
					if err == nil {
						_, err = nominal.CostUnder(b.Context(), truth)
					}
					if err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
