package availability

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/presets"
)

func preset(t testing.TB, name string, sets ...string) *model.Scenario {
	t.Helper()
	s, err := presets.Load(name)
	for _, set := range sets {
		if key, value, _ := strings.Cut(set, "="); err == nil {
			s, err = s.With(model.ParseSettings(key, value)...)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solve(t testing.TB, s *model.Scenario) *Result {
	t.Helper()
	r, err := Solve(t.Context(), s)
	if err != nil {
		t.Fatalf("%v in\n%s", err, s.Encode())
	}
	return r
}

func scenario(components ...model.Component) (*model.Scenario, *model.Availability) {
	s, _ := model.New("availability")
	study := s.Study.(*model.Availability)
	s.Units.Time, study.Components = "hour", components
	return s, study
}

// powerLaw has the hazard a·t^b.
func powerLaw(a, b float64) model.Life {
	return model.Life{Distribution: model.Weibull, Shape: b + 1, Scale: math.Pow((b+1)/a, 1/(b+1))}
}

func TestThePapersLongestIntervalAndPointAvailability(t *testing.T) {
	s, _ := scenario(model.Component{Name: "A", Life: powerLaw(5e-8, 1.25), RepairTime: 1 / 0.04})
	if got := solve(t, s).System.Longest(0, 0.98); math.Abs(got-4488) > 0.5 {
		t.Errorf("the longest interval is %v, want 4,488", got)
	}
	for _, time := range []float64{0, 30, 200, 1e9} {
		if got, want := Point(0.000816, 1/0.02, time), 0.9608+3.9201e-2*math.Exp(-2.0816e-2*time); math.Abs(got-want) > 5e-6 {
			t.Errorf("A(%v) = %v, want %v", time, got, want)
		}
	}
}

func TestThePapersPayoffRows(t *testing.T) {
	s, study := scenario(model.Component{Name: "Plant", Life: powerLaw(5e-6, 1), RepairTime: 100, PreventiveTime: 24, PreventiveCost: 500, FailureCost: 1000})
	study.Payoff.Years, study.Payoff.Output, study.Payoff.Rate, study.Payoff.DowntimeCost = 175_200./8766, 1.5e6, 10, 100
	rows, pays := solve(t, s).System.Payoff(0)
	for i, want := range [][4]float64{
		{40, 7.76, 0.06, 104069}, {82, 4.73, 0.16, 51509}, {124, 3.38, 0.26, 33989}, {167, 2.62, 0.36, 25229}, {211, 2.13, 0.47, 19973}, {255, 1.79, 0.58, 16469},
		{301, 1.54, 0.70, 13966}, {348, 1.34, 0.81, 12089}, {396, 1.19, 0.93, 10629}, {444, 1.07, 1.05, 9461}, {494, 0.96, 1.18, 8505},
	} {
		if r := rows[i]; math.Round(r.Interval) != want[0] || math.Abs(r.Preventive-want[1]) > 0.005 || math.Abs(r.Repair-want[2]) > 0.005 || math.Round(r.PreventiveTime) != want[3] {
			t.Errorf("row %d is %+v, want %v", i, r, want)
		}
	}
	// At 93%: 1 + 24/301.08 + 7/93 = 1.15498 hours for each of running, so 150,000 take 173,247. At 95% they take 174,995, and at 96% too long.
	// An hour of running costs 18.08 at 93%, against 18.09 at 92% and 18.75 at 94%.
	if r := rows[6]; math.Abs(r.Calendar-173_247) > 1 || rows[4].Late || !rows[3].Late || rows[pays].Target != 0.93 {
		t.Errorf("%+v, and %v pays", r, rows[pays].Target)
	}
}

func TestThePresentPlanIsPriced(t *testing.T) {
	present := solve(t, preset(t, "three-in-series")).Present
	h1, h2, h3 := math.Pow(2000/4472.136, 2), math.Pow(1500/1873.1716, 2), math.Pow(250/500.94, 2)
	cost := (2000+4000*h1)/2000 + (2500+5000*h2)/1500 + (1000+2000*h3)/250
	if math.Abs(present.Availability-0.8978) > 5e-5 || math.Abs(present.CostRate()-cost) > 1e-12 {
		t.Errorf("got %v at %v, want 89.78%% at %v", present.Availability, present.CostRate(), cost)
	}
}

// With no target and no downtime cost, a Weibull component is best renewed at θ·(cp/(cf·(β-1)))^(1/β).
func TestWithoutATargetEachTakesItsOwnOptimum(t *testing.T) {
	r := solve(t, preset(t, "twin-pumps", "system.target=0", "component.2.life.shape=3", "component.4.life.shape=1"))
	want := []float64{4472.136 * math.Sqrt(0.5), 1873.1716 * math.Cbrt(0.25), 500.94 * math.Sqrt(0.5), math.Inf(1)}
	if !slices.EqualFunc(r.Intervals(), want, func(a, b float64) bool { return a == b || math.Abs(a/b-1) < 1e-9 }) || math.Abs(r.Components[3].CostRate-2000/500.94) > 1e-9 {
		t.Errorf("got %+v, want %v", r.Components, want)
	}
}

func TestAnUnreachableTargetNamesTheBestAndTheLimit(t *testing.T) {
	// The most available Weibull of shape 2 is down 2·sqrt(pm·repair)/θ for each hour of running.
	third := 1 / (1 + 2*math.Sqrt(10*80)/500.94)
	best := third / (1 + 2*math.Sqrt(10*100)/4472.136) / (1 + 2*math.Sqrt(40*50)/1873.1716)
	_, err := Solve(t.Context(), preset(t, "three-in-series", "system.count_preventive_time=true"))
	want := fmt.Sprintf("system.target: 90%% is out of reach: the best is %.2f%%, since Component 3 is up only %.2f%%", 100*best-0.005, 100*third-0.005)
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, preset(t, "twin-pumps")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestCleanInspectionsEarnALaterPM(t *testing.T) {
	s, study := scenario(model.Component{Name: "A", Life: model.Life{Distribution: model.Exponential, Mean: 1000}})
	study.Inspections, study.Trust = 2, 0.5
	first := 0.5 * (1 - math.Exp(-0.1))
	both := first + 0.25*(1-math.Exp(-0.2)-first)
	lift := solve(t, s).System.Inspect(0, 300)
	if want := -1000 * math.Log(math.Exp(-0.3)-both); math.Abs(lift.Earned-want) > 1e-9 || math.Abs(lift.Lifted(150)-math.Exp(-0.15)-first) > 1e-12 {
		t.Errorf("got %+v, want the PM at %v", lift, want)
	}
	study.Trust = 1
	if !math.IsInf(solve(t, s).System.Inspect(0, 3000).Earned, 1) {
		t.Error("a curve lifted above the mark came down to it")
	}
}

// randomSystem has a target between what its cheapest and its safest plans give. In a harsh one, repairs
// are long, and lives may be of any law.
func randomSystem(rng *rand.Rand, n int, harsh bool) *model.Scenario {
	between := func(low, high float64) float64 { return low * math.Pow(high/low, rng.Float64()) }
	s, study := scenario()
	for i := range n {
		scale := between(500, 20_000)
		c := model.Component{Name: fmt.Sprint("C", i), Life: model.Life{Distribution: model.Weibull, Shape: between(1.3, 5), Scale: scale},
			PreventiveCost: between(200, 5000), RepairTime: scale * between(0.005, 0.1) * min(1, 20/float64(n))}
		if harsh {
			c.RepairTime *= 6
			c.Life = [...]model.Life{c.Life, c.Life, {Distribution: model.Gamma, Shape: between(1.5, 8), Scale: scale / 3},
				{Distribution: model.Lognormal, Mu: math.Log(scale), Sigma: between(0.2, 1)}, {Distribution: model.Normal, Mean: scale, SD: scale / between(2, 8)},
				{Distribution: model.LogLogistic, Shape: between(2, 8), Scale: scale}, {Distribution: model.Gompertz, Shape: between(0.01, 1), Scale: scale},
				{Distribution: model.Exponential, Mean: scale}}[rng.IntN(8)]
		}
		c.FailureCost, c.PreventiveTime = c.PreventiveCost*between(0.3, 8), c.RepairTime*between(0.02, 0.5)
		if rng.IntN(2) == 0 {
			c.Stage = fmt.Sprint(i / 4)
		}
		if rng.IntN(10) == 0 {
			c.Interval = scale * between(0.2, 1)
		}
		study.Components = append(study.Components, c)
	}
	study.CountPreventiveTime, study.DowntimeCost = rng.IntN(3) > 0, float64(rng.IntN(2))*between(1, 100)
	system, _ := New(s)
	se := system.start(context.Background(), true)
	study.Target = min(0.9999, math.Exp(-se.safestState.loss-(se.cheapestState.loss-se.safestState.loss)*between(0.02, 1)-1e-12))
	return s
}

func rounds(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

// Each nudge moves one interval, or several, and then another until the target is just met again.
func TestNoFeasibleNudgeBeatsTheOptimum(t *testing.T) {
	const spared = 1e-9 // the search, too, stays a hair inside the target
	rng := rand.New(rand.NewPCG(1, 1))
	for round := range rounds(500) {
		s := randomSystem(rng, 1+rng.IntN(7), round%2 == 1)
		r, study := solve(t, s), s.Study.(*model.Availability)
		if r.Availability < study.Target {
			t.Fatalf("%v misses the target in\n%s", r.Availability, s.Encode())
		}
		for range 60 {
			intervals, size, last := r.Intervals(), math.Pow(10, -1-2*rng.Float64()), rng.IntN(len(study.Components))
			for i, c := range study.Components {
				if c.Interval == 0 && rng.IntN(2) == 0 {
					intervals[i] *= math.Exp(size * rng.NormFloat64())
				}
			}
			base := intervals[last]
			spare := func(factor float64) float64 {
				intervals[last] = base * factor
				return r.System.Price(intervals).Availability - study.Target - spared
			}
			if study.Components[last].Interval == 0 && spare(0.7)*spare(1.3) < 0 {
				spare(numeric.Root(spare, 0.7, 1.3, 1e-13))
			} else {
				spare(1)
			}
			if p := r.System.Price(intervals); p.Availability >= study.Target+spared/2 && p.CostRate() < r.CostRate()*(1-1e-7) {
				t.Errorf("round %d: %v costs %v, less than %v at %v, in\n%s", round, intervals, p.CostRate(), r.CostRate(), r.Intervals(), s.Encode())
				break
			}
		}
	}
}

// Where twins are often down, the cheapest plan may look after one and let the other go.
func TestTwinsMatchAGridSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range rounds(20) {
		pump := model.Component{Name: "A", Stage: "pumps", Life: model.Life{Distribution: model.Weibull, Shape: 2 + 2*rng.Float64(), Scale: 500},
			PreventiveCost: 1000, FailureCost: 200 * rng.Float64(), RepairTime: 100 + 300*rng.Float64()}
		s, study := scenario(pump, pump)
		study.Components[1].Name, study.Target = "B", 0.6+0.39*rng.Float64()
		r := solve(t, s)
		for _, x := range numeric.Grid(math.Log(20), math.Log(5000), 80) {
			for _, y := range numeric.Grid(x, math.Log(5000), 80) {
				if p := r.System.Price([]float64{math.Exp(x), math.Exp(y)}); p.Availability >= study.Target && p.CostRate() < r.CostRate()*(1-1e-7) {
					t.Fatalf("%v costs %v, less than %v at %v, in\n%s", p.Intervals(), p.CostRate(), r.CostRate(), r.Intervals(), s.Encode())
				}
			}
		}
	}
}

func TestSimulationAgreesWithTheFormulas(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for round := range rounds(15) {
		s := randomSystem(rng, 4, round%2 == 1)
		r, study := solve(t, s), s.Study.(*model.Availability)
		// The second price makes the simulation all but a measure of the availability.
		for _, study.DowntimeCost = range []float64{study.DowntimeCost, 1e6} {
			out, err := simulate.Play(t.Context(), r.System.Process(r.Plan), simulate.Options{Seed: 1, Runs: 2000})
			if want := r.System.Price(r.Intervals()).CostRate(); err != nil || math.Abs(out.Mean-want) > out.High-out.Low {
				t.Errorf("simulated %v to %v (%v), formula %v, in\n%s", out.Low, out.High, err, want, s.Encode())
			}
		}
	}
}

func BenchmarkAvailability(b *testing.B) {
	for _, name := range []string{"weibull", "harsh"} {
		for _, n := range []int{20, 200, 1000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				rng := rand.New(rand.NewPCG(4, uint64(n)))
				for b.Loop() {
					solve(b, randomSystem(rng, n, name == "harsh"))
				}
			})
		}
	}
}

// With H = √t and no PM, the rate is held at that of the mean life of 2, which is 1/√2.
func TestAHeldFailureRateIsOwnedUpTo(t *testing.T) {
	s, study := scenario(model.Component{Name: "A", Life: model.Life{Distribution: model.Weibull, Shape: 0.5, Scale: 1}, FailureCost: 1, PreventiveCost: 1, RepairTime: 0.1})
	if r := solve(t, s); math.Abs(r.CostRate()-1/math.Sqrt2) > 1e-9 || r.System.Outruns(0, 1) || !r.System.Outruns(0, 8) || r.System.Outruns(0, math.Inf(1)) {
		t.Errorf("the cost is %v, or the wrong intervals outrun it", r.CostRate())
	}
	study.Target = 0.99
	if _, err := Solve(t.Context(), s); err == nil || !strings.Contains(err.Error(), "the hazard of A falls with age") {
		t.Errorf("got %v", err)
	}
}
