package inspection

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/internal/trial"
	"overhaul/engine/life"
	"overhaul/engine/simulate"
	"overhaul/model"
)

// everyLife is the shared list, after a very wide life and a very narrow one. The study refuses an infinite mean.
func everyLife() []model.Life {
	lives := []model.Life{weibull(0.6, 700), weibull(30, 1000)}
	for _, named := range trial.EveryLife() {
		if named.Name != trial.NeverFails {
			lives = append(lives, named.Life)
		}
	}
	return lives
}

// random takes each life in turn as one device, as a group of devices, with a random delay and with a fixed one.
func random(i int, rng *rand.Rand) *model.Scenario {
	lives := everyLife()
	return scenario(model.HiddenRule, lives[i/4%len(lives)], func(s *model.Inspection) {
		s.Cost.Inspection = trial.Between(rng, 10, 300)
		s.Cost.Unprotected = trial.Between(rng, 5, 100)
		s.Policy.Detection = min(1, 0.4+0.8*rng.Float64())
		switch i % 4 {
		case 1:
			s.System.Devices = 2 + rng.IntN(2)
			s.System.Needed = 1 + rng.IntN(s.System.Devices)
			s.Cost.Unprotected *= 2
		case 2:
			s.Policy.Rule = model.DefectRule
			s.Delay = lives[(i/4+5)%len(lives)].Rescaled(trial.Between(rng, 0.03, 1))
		case 3:
			s.Policy.Rule = model.DefectRule
			s.Delay = model.Life{}
			s.FixedDelay = trial.Between(rng, 30, 600)
		}
	})
}

func TestTheWrappedDistributionMatchesItsPlainSum(t *testing.T) {
	for _, l := range everyLife() {
		d, _ := life.New(l)
		for _, interval := range []float64{3, 17, 41, 90, 230, 2500} {
			w := newWrapped(d, knotsOf(d), interval)
			u := 0.3 * interval
			sum, age := 0.0, 0.0
			for ; d.CumHazard(age) < 21; age += interval {
				sum += failedBy(d, age+u) - failedBy(d, age)
			}
			if !(math.Abs(w.at(u)-sum) < 2e-6) {
				t.Errorf("%+v over %v: D is %v, want %v", l, interval, w.at(u), sum)
			}
		}
	}
}

func TestEveryLifeCostsWhatASimulationFinds(t *testing.T) {
	trial.Cases(4*len(everyLife()), func(i int, rng *rand.Rand) {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			r := solve(t, random(i, rng))
			plan := r.Unit.Plan(min(r.Interval, 1000) * trial.Between(rng, 1, 2))
			process, err := r.Unit.Process(plan)
			if err != nil {
				t.Fatal(err)
			}
			options := simulate.Options{Seed: 1, Runs: 8000}
			if i%4 == 1 {
				options.Runs = 600
			}
			played, err := simulate.Play(t.Context(), process, options)
			if err != nil {
				t.Fatal(err)
			}
			// Four standard errors, and a little for failures too rare to be drawn.
			margin := played.High - played.Low + 1e-3*plan.CostRate
			if !(math.Abs(played.Mean-plan.CostRate) <= margin && margin < 0.2*plan.CostRate) {
				t.Errorf("the formula gives %+v, and the simulation %.6g ± %.2g", plan, played.Mean, margin)
			}
		})
	})
}

func TestOptimaBeatAFineGrid(t *testing.T) {
	trial.Cases(4*len(everyLife()), func(i int, rng *rand.Rand) {
		r := solve(t, random(i, rng))
		for _, x := range numeric.Grid(math.Log(10), math.Log(3000), 60) {
			other := r.Unit.Plan(math.Exp(x))
			if other.CostRate < r.CostRate*(1-1e-5) {
				t.Errorf("case %d: %+v beats %+v", i, other, r.Plan)
				break
			}
		}
	})
}

func TestTheUnitOfTimeChangesNoDecision(t *testing.T) {
	trial.Cases(16, func(i int, rng *rand.Rand) {
		s := random(i, rng)
		factor := trial.Between(rng, 1e-5, 1e6)
		scaled := *s.Study.(*model.Inspection)
		scaled.Life = scaled.Life.Rescaled(factor)
		scaled.Delay = scaled.Delay.Rescaled(factor)
		scaled.FixedDelay *= factor
		scaled.Cost.Unprotected /= factor
		before := solve(t, s)
		after := solve(t, &model.Scenario{Study: &scaled})
		near(t, fmt.Sprint("the cost of case ", i), after.CostRate*factor, before.CostRate, 1e-6)
		near(t, fmt.Sprint("T in case ", i), after.Interval/factor, before.Interval, 1e-3)
	})
}
