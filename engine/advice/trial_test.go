package advice_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"overhaul/engine/advice"
	"overhaul/engine/fit"
	"overhaul/engine/interval"
	"overhaul/engine/life"
	"overhaul/model"
)

var (
	trialRepeats = flag.Int("repeats", 1, "cases of the trial for each life and size")
	trialSeed    = flag.Uint64("seed", 1, "of the trial")
)

// trialLife makes lives whose ages are near 1, from a source of uniform numbers.
type trialLife struct {
	name    string
	watched float64 // units are watched for a uniform time up to this
	units   int     // multiplies the size
	make    func(uniform func(low, high float64) float64) model.Life
}

func weibull(shape, scale float64) model.Life { return life.Sized(model.Weibull, shape, scale) }

func mixture(share float64, weak, strong model.Life) model.Life {
	return model.MixtureLife(model.LifePart{Share: share, Life: weak}, model.LifePart{Share: 1 - share, Life: strong})
}

type uniform = func(low, high float64) float64

var trialLives = []trialLife{
	{"wear", 4, 1, func(u uniform) model.Life { return weibull(u(1.8, 5), 1) }},
	{"mild wear", 4, 1, func(u uniform) model.Life { return weibull(u(1.2, 1.8), 1) }},
	{"sharp wear", 4, 1, func(u uniform) model.Life { return weibull(u(6, 15), 1) }},
	{"no wear", 4, 1, func(u uniform) model.Life { return weibull(u(0.6, 1.1), 1) }},
	{"lognormal", 4, 1, func(u uniform) model.Life { return life.Sized(model.Lognormal, u(0.25, 0.7), 1) }},
	{"heavy tail", 4, 1, func(u uniform) model.Life { return life.Sized(model.LogLogistic, u(1.6, 4), 1) }},
	{"threshold", 4, 1, func(u uniform) model.Life {
		l := weibull(u(1, 2.5), 0.7)
		l.Location = u(0.2, 0.8)
		return l
	}},
	{"bad batch", 4, 1, func(u uniform) model.Life {
		return mixture(u(0.05, 0.3), weibull(u(0.8, 2), u(0.02, 0.15)), weibull(u(2.5, 6), 1))
	}},
	{"two suppliers", 4, 1, func(u uniform) model.Life {
		return mixture(u(0.3, 0.7), weibull(u(2.5, 6), u(0.3, 0.6)), weibull(u(2.5, 6), 1))
	}},
	{"two modes", 4, 1, func(u uniform) model.Life {
		return model.CompetingLife(
			model.LifePart{Life: weibull(u(0.6, 1.1), u(2, 8))}, model.LifePart{Life: weibull(u(2.5, 6), 1)})
	}},
	{"few failed", 0.7, 5, func(u uniform) model.Life { return weibull(u(1, 4), 1) }},
}

// simulate returns records with at least two failures.
func (l trialLife) simulate(truth life.Distribution, size int, rng *rand.Rand) []fit.Record {
	for {
		var records []fit.Record
		failures := 0
		for range size * l.units {
			age := life.Draw(truth, rng)
			watched := l.watched * (0.01 + rng.Float64())
			if age <= watched {
				records = append(records, fit.Record{Lower: age, Upper: age})
				failures++
			} else {
				records = append(records, fit.Record{Lower: watched, Upper: math.Inf(1)})
			}
		}
		if failures >= 2 {
			return records
		}
	}
}

// score sums the regrets of the advice and of a Weibull fit, and the cases within the advice's bound.
type score struct{ advice, weibull, held, cases float64 }

func (s *score) add(other score) {
	s.advice += other.advice
	s.weibull += other.weibull
	s.held += other.held
	s.cases += other.cases
}

func scoreCase(t *testing.T, truth model.Life, records []fit.Record, failure float64) score {
	scenario := priced(t, weighed(t, records), 1, failure)
	advised, err := advice.Solve(t.Context(), scenario, interval.Study())
	check(t, err)
	known := &model.Scenario{Study: new(*scenario.Study.(*model.Interval))}
	solveWith := func(l model.Life) *interval.Result {
		known.Study.(*model.Interval).Life = l
		solved, err := interval.Solve(t.Context(), known)
		check(t, err)
		return solved
	}
	baseline := math.Inf(1)
	ranking, err := fit.Lives(t.Context(), records, nil, model.Weibull)
	if err == nil {
		baseline = solveWith(ranking.Estimates[0].Life).Interval
	}
	best := solveWith(truth)
	regret := func(age float64) float64 { return best.Unit.Plan(age, 1).CostRate/best.CostRate - 1 }
	s := score{advice: regret(advised.Advice.Interval), weibull: regret(baseline), cases: 1}
	if s.advice <= advised.Advice.Regret+0.01 {
		s.held = 1
	}
	return s
}

// TestTrial follows the advice on records simulated from known lives, and prices it with the interval engine.
// docs/advice.md gives its result for more repeats.
func TestTrial(t *testing.T) {
	rng := rand.New(rand.NewPCG(*trialSeed, 0))
	uniform := func(low, high float64) float64 { return low + (high-low)*rng.Float64() }
	sizes := []int{3, 5, 10, 30, 150}
	bySize := make([]score, len(sizes))
	var all score
	show := func(name any, s score) {
		t.Logf("%-14v regret %5.1f%%, Weibull %5.1f%%, held %3.0f%%",
			name, 100*s.advice/s.cases, 100*s.weibull/s.cases, 100*s.held/s.cases)
	}
	for _, l := range trialLives {
		var row score
		for i, size := range slices.Repeat(sizes, *trialRepeats) {
			truth := l.make(uniform)
			built, err := truth.Build()
			check(t, err)
			s := scoreCase(t, truth, l.simulate(built, size, rng), 3*math.Pow(20.0/3, rng.Float64()))
			row.add(s)
			bySize[i%len(sizes)].add(s)
		}
		show(l.name, row)
		all.add(row)
	}
	for i, size := range sizes {
		show(size, bySize[i])
	}
	show("all", all)
	if all.advice > 0.9*all.weibull || all.held < 0.85*all.cases {
		t.Errorf("the advice does not beat a Weibull fit, or its bound does not hold: %+v", all)
	}
}
