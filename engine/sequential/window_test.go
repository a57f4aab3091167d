package sequential

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/internal/trial"
	"overhaul/model"
)

var bestWindow = choice("policy.window", "best")

func TestAWindowOfZeroChangesNothing(t *testing.T) {
	plain := solve(t, preset(t, "coupler", nil))
	off := solve(t, preset(t, "coupler-window", numbers{"policy.window": 0}))
	if off.CostRate != plain.CostRate || off.Length() != plain.Length() || off.Window != 0 {
		t.Errorf("got %+v, want %+v", off.Plan, plain.Plan)
	}
	// The recursion tends to the closed form as the window closes.
	for _, rate := range []float64{0, 0.3} {
		fixed := numbers{"policy.reliability": 0.7, "policy.cycles": 5, "cost.discount_rate": rate}
		want := solve(t, preset(t, "coupler", fixed)).CostRate
		fixed["policy.window"] = 1e-7
		got := solve(t, preset(t, "coupler", fixed)).CostRate
		if math.Abs(got/want-1) > 1e-8 {
			t.Errorf("at the rate %v a tiny window costs %v, and none %v", rate, got, want)
		}
	}
}

// oneCycleRate is (cf·H(t₀) + cl·(1 - s(T)) + cp·s(T)) / (t₀ + ∫s),
// with s(t) = R(t)/R(t₀), for the coupler's life.
func oneCycleRate(opens, interval, cf, cl, cp float64) float64 {
	cumHazard := func(t float64) float64 { return math.Pow(t/200, 5) }
	s := func(t float64) float64 { return math.Exp(cumHazard(opens) - cumHazard(t)) }
	cost := cf*cumHazard(opens) + cl*(1-s(interval)) + cp*s(interval)
	return cost / (opens + numeric.Integral(s, opens, interval, 1e-12))
}

func TestOneCycleWithAWindowHasItsClosedForm(t *testing.T) {
	values := numbers{
		"cost.operating": 0, "cost.operating_per_cycle": 0, "cost.operating_per_time": 0,
		"cost.minimal_repair": 4000, "cost.late_failure": 7000, "policy.cycles": 1,
	}
	best := solve(t, preset(t, "coupler", values, bestWindow))
	for opens := 0.0; opens < 250; opens += 5 {
		for interval := opens + 5; interval < 300; interval += 5 {
			rate := oneCycleRate(opens, interval, 4500, 7500, 5500)
			if rate < best.CostRate*(1-1e-7) {
				t.Fatalf("%v to %v costs %v, and the optimum %v", opens, interval, rate, best.CostRate)
			}
		}
	}
	values["policy.interval"] = 220
	for _, window := range []float64{10, 100, 220, 500} {
		values["policy.window"] = window
		got := solve(t, preset(t, "coupler", values)).CostRate
		want := oneCycleRate(max(0, 220-window), 220, 4500, 7500, 5500)
		if math.Abs(got/want-1) > 1e-8 {
			t.Errorf("a window of %v costs %v, want %v", window, got, want)
		}
	}
}

// Two cycles need only one nested integral, so they test the recursion far more finely than a simulation can.
func TestTwoCyclesAgreeWithANestedIntegral(t *testing.T) {
	const a, b, failures, window = 0.6, 1.3, 1.2, 90.0
	cumHazard := func(t float64) float64 { return math.Pow(t/200, 5) }
	// cycle returns the expected cost and length of a cycle, with those of what follows its end.
	cycle := func(age, m, job float64, rest func(end float64) [2]float64) (sum [2]float64) {
		stop := 200*math.Pow(cumHazard(age)+failures/m, 0.2) - age
		opens := max(0, stop-window)
		s := func(t float64) float64 { return math.Exp(m * (cumHazard(age+opens) - cumHazard(age+t))) }
		for k := range sum {
			total := func(end, bill float64) float64 { return [2]float64{bill, end}[k] + rest(end)[k] }
			early := func(t float64) float64 { return 5 * m * cumHazard(age+t) / (age + t) * s(t) * total(t, 6000) }
			sum[k] = s(stop)*total(stop, job) + numeric.Integral(early, opens, stop, 1e-6)
		}
		sum[0] += 2000 * m * (cumHazard(age+opens) - cumHazard(age))
		return sum
	}
	life := cycle(0, 1, 1200, func(end float64) [2]float64 {
		return cycle(a*end, b, 5000, func(float64) [2]float64 { return [2]float64{} })
	})
	got := solve(t, preset(t, "coupler", numbers{
		"cost.operating": 0, "cost.operating_per_cycle": 0, "cost.operating_per_time": 0, "cost.stoppage": 0,
		"cost.late_failure": 6000, "repair.age_factor": a, "repair.hazard_factor": b,
		"policy.cycles": 2, "policy.reliability": math.Exp(-failures), "policy.window": window,
	}))
	if math.Abs(got.CostRate*life[1]/life[0]-1) > 2e-5 || math.Abs(got.MeanLength()/life[1]-1) > 2e-5 {
		t.Errorf("got %v over %v; want %v over %v", got.CostRate, got.MeanLength(), life[0]/life[1], life[1])
	}
}

// unevenLives have a location or parts.
func unevenLives() []model.Life {
	part := func(share, shape, scale, location float64) model.LifePart {
		l := model.Life{Distribution: model.Weibull, Shape: shape, Scale: scale, Location: location}
		return model.LifePart{Share: share, Life: l}
	}
	return []model.Life{
		part(1, 1.6, 120, 80).Life,
		part(1, 0.7, 60, 100).Life,
		model.CompetingLife(part(0, 0.5, 1800, 0), part(0, 4, 200, 0)),
		model.MixtureLife(part(0.1, 12, 50, 0), part(0.2, 1, 6, 120), part(0.7, 20, 300, 0)),
		model.MixtureLife(part(0.4, 3, 100, 0)),
	}
}

// randomWindowed fixes a policy with a window. The first cases take the uneven lives.
func randomWindowed(i int, rng *rand.Rand) *model.Scenario {
	scenario := random(rng, model.Threshold)
	s := scenario.Study.(*model.Sequential)
	s.Cost.Accounting = model.Renewal
	s.Cost.LateFailure = float64(rng.IntN(2)) * trial.Between(rng, 1000, 1e5)
	s.Policy = model.SequentialPolicy{Rule: model.Threshold, MaxCycles: 1, Cycles: 2 + rng.IntN(3)}
	s.Policy.Window = trial.Between(rng, 15, 250)
	uneven := unevenLives()
	if i < len(uneven) {
		s.Life = uneven[i]
	}
	if i < len(uneven) || i%3 == 0 {
		s.Policy.Interval = trial.Between(rng, 110, 160)
	} else {
		s.Policy.Reliability = trial.Between(rng, 0.1, 0.9)
	}
	return scenario
}

func TestWindowsAgreeWithSimulation(t *testing.T) {
	trial.Cases(20, func(i int, rng *rand.Rand) {
		r := solve(t, randomWindowed(i, rng))
		t.Run(fmt.Sprint(i, r.Unit.study.Life.Distribution), func(t *testing.T) {
			process, err := r.Unit.Process(r.Plan)
			if err != nil {
				t.Fatal(err)
			}
			trial.Play(t, process, r.CostRate)
		})
	})
}

func TestAKeptWindowPlanAgreesWithSimulation(t *testing.T) {
	nominal := solve(t, preset(t, "coupler-window", numbers{"repair.age_factor": 0.3}))
	same := nominal.Unit.keep(nominal.Plan).CostRate
	if math.Abs(same/nominal.CostRate-1) > 1e-9 {
		t.Errorf("kept under its own scenario it costs %v, want %v", same, nominal.CostRate)
	}
	truth := solve(t, preset(t, "coupler", numbers{"repair.age_factor": 0.5, "life.scale": 170})).Unit
	process, err := truth.Process(nominal.Plan)
	if err != nil {
		t.Fatal(err)
	}
	trial.Play(t, process, truth.keep(nominal.Plan).CostRate)
}

func TestTheBestWindowBeatsAGrid(t *testing.T) {
	trial.Cases(10, func(i int, rng *rand.Rand) {
		periodic := i%2 == 1
		scenario := random(rng, []string{model.Threshold, model.Periodic}[i%2])
		s := scenario.Study.(*model.Sequential)
		s.Cost.Accounting = model.Renewal
		s.Policy.MaxCycles = 5
		s.Policy.BringForward = true
		r := solve(t, scenario)
		if !r.RunsToFailure() && r.mostFailures() > r.Unit.maxFailures*(1+1e-6) {
			t.Errorf("case %d breaks the lowest threshold", i)
		}
		search := r.Unit.newWindowSearch(t.Context(), s.Policy.Rule)
		for _, x := range numeric.Grid(-5, 3, 12) {
			stop := Stop{Failures: math.Exp(x)}
			if periodic {
				stop = Stop{Interval: r.Unit.life.TimeToAccrue(0, stop.Failures)}
			}
			for _, window := range []float64{5, 20, 50, 100, 200, 400} {
				p := search.withBestN(windowPoint{stops: []Stop{stop}, window: window}, 5)
				if p.rate < r.CostRate*(1-1e-4) {
					t.Errorf("case %d: %+v beats %v with N %d, W %v", i, p, r.CostRate, len(r.Cycles), r.Window)
					return
				}
			}
		}
	})
}

func TestFreeThresholdsWithAWindowBeatOne(t *testing.T) {
	one := solve(t, preset(t, "coupler-window", nil))
	free := solve(t, preset(t, "coupler-window", nil, choice("policy.rule", model.Free)))
	if !(free.CostRate < one.CostRate) || free.Window == 0 || free.Stop != (Stop{}) {
		t.Errorf("free costs %v with a window of %v, and one threshold %v", free.CostRate, free.Window, one.CostRate)
	}
}

func TestADearLateFailureLeavesNoWindow(t *testing.T) {
	r := solve(t, preset(t, "coupler-window", numbers{"cost.late_failure": 50_000}))
	if r.Window != 0 || math.Abs(r.CostRate-38.02) > 0.005 {
		t.Errorf("the window is %v, at a cost of %v", r.Window, r.CostRate)
	}
}

func BenchmarkOptimumWithWindow(b *testing.B) {
	for _, rule := range rules {
		for suffix, rate := range map[string]float64{"": 0, "-discounted": 0.05} {
			b.Run(rule+suffix, func(b *testing.B) {
				scenario := preset(b, "coupler", numbers{"cost.discount_rate": rate}, choice("policy.rule", rule), bestWindow)
				for b.Loop() {
					solve(b, scenario)
				}
			})
		}
	}
}
