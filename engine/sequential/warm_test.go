package sequential

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"overhaul/engine/internal/trial"
	"overhaul/engine/solver"
	"overhaul/model"
)

// perturbed moves the costs by up to a factor, and the life's scale by up to its square root.
func perturbed(t testing.TB, s *model.Scenario, rng *rand.Rand, factor float64) *model.Scenario {
	var settings []model.Setting
	for _, f := range s.Fields() {
		x, given := f.Value().(model.Number)
		change := trial.Between(rng, 1/factor, factor)
		switch {
		case given && f.Unit.IsMoney():
			settings = append(settings, model.Setting{Key: f.Key, Value: x * model.Number(change)})
		case given && f.Key == "life.scale":
			settings = append(settings, model.Setting{Key: f.Key, Value: x * model.Number(math.Sqrt(change))})
		}
	}
	s, err := s.With(settings...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func checkWarmStart(t *testing.T, name string, scenario *model.Scenario, rng *rand.Rand, tolerance float64) {
	t.Helper()
	truth := perturbed(t, scenario, rng, 2)
	cold := solve(t, truth)
	warm, err := solveFrom(t.Context(), truth, solve(t, scenario))
	if err != nil {
		t.Fatal(err)
	}
	if math.Abs(warm.CostRate-cold.CostRate) > tolerance*cold.CostRate {
		t.Errorf("%v: warm costs %v with N %d, and cold %v with N %d",
			name, warm.CostRate, len(warm.Cycles), cold.CostRate, len(cold.Cycles))
	}
}

func TestWarmAndColdStartsAgree(t *testing.T) {
	trial.Cases(90, func(i int, rng *rand.Rand) {
		scenario := random(rng, rules[i%3])
		s := scenario.Study.(*model.Sequential)
		s.Repair.AgeFactor.Value = model.Number(rng.Float64() / 2) // so that most cases take the local search
		s.Repair.HazardFactor.Value = model.Number(trial.Between(rng, 1, 1.3))
		s.Policy.MaxCycles = 8
		checkWarmStart(t, strconv.Itoa(i), scenario, rng, 1e-6)
	})
	trial.Cases(15, func(i int, rng *rand.Rand) {
		checkWarmStart(t, "coupler", preset(t, "coupler", nil, choice("policy.rule", model.Free)), rng, 1e-7)
	})
	trial.Cases(5, func(i int, rng *rand.Rand) {
		checkWarmStart(t, "window", preset(t, "coupler-window", nil), rng, 1e-4)
	})
}

// BenchmarkDraw solves a perturbed scenario from the nominal one, and prices the nominal policy under it.
func BenchmarkDraw(b *testing.B) {
	free := choice("policy.rule", model.Free)
	discounted := numbers{"cost.discount_rate": 0.05}
	for name, scenario := range map[string]*model.Scenario{
		"free":                 preset(b, "coupler", nil, free),
		"free-discounted":      preset(b, "coupler", discounted, free),
		"threshold-discounted": preset(b, "coupler", discounted),
		"window":               preset(b, "coupler-window", nil),
	} {
		b.Run(name, func(b *testing.B) {
			nominal := &Solution{Scenario: scenario, Solved: solve(b, scenario)}
			rng := rand.New(rand.NewPCG(1, 1))
			truths := make([]*model.Scenario, 100)
			for i := range truths {
				truths[i] = perturbed(b, scenario, rng, 1.25)
			}
			for i := 0; b.Loop(); i++ {
				truth := truths[i%len(truths)]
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
