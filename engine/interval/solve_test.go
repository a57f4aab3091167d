package interval

import (
	"math"
	"strings"
	"testing"

	"overhaul/engine/internal/numeric"
	"overhaul/model"
)

var rules = []string{model.Age, model.Block, model.Minimal, model.Chance, model.Spend, model.Rollback, model.AgeFactor, model.HazardFactor}

func weibull(shape, scale float64) model.Life {
	return model.Life{Distribution: model.Weibull, Shape: shape, Scale: scale}
}

// scenario has cp 1, cf 5 and cr 4, with the time in years, until an edit says otherwise.
func scenario(rule string, l model.Life, edits ...func(*model.Interval)) *model.Scenario {
	s := &model.Interval{
		Life: l, Cost: model.IntervalCost{Preventive: 1, Failure: 5, Replacement: 4},
		Policy: model.IntervalPolicy{Rule: rule, MaxCycles: 8, MissProbability: 0.3, Rollback: l.Scale / 10, Factor: 0.6},
	}
	if rule == model.HazardFactor {
		s.Policy.Factor = 1.2
	}
	for _, edit := range edits {
		edit(s)
	}
	return &model.Scenario{Units: model.Units{Time: "year"}, Study: s}
}

func discounted(rate float64) func(*model.Interval) {
	return func(s *model.Interval) { s.Cost.DiscountRate = rate }
}

func solve(t testing.TB, s *model.Scenario) *Result {
	t.Helper()
	r, err := Solve(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

// With H = (T/θ)², each of these rules costs (fixed + cf·k·H)/(N·T), least at T = θ·sqrt(fixed/(cf·k)).
func TestSquareHazardsMatchTheirClosedFormsAtAnyScale(t *testing.T) {
	for rule, c := range map[string]struct{ fixed, k, n float64 }{
		model.Minimal:      {1, 1, 1},
		model.Chance:       {1, 1.3 / 0.7, 1},
		model.Spend:        {1, 16 - 9, 1},
		model.AgeFactor:    {6, 3 + 2*(0.6+0.96), 3},
		model.HazardFactor: {6, 1 + 3*1.2 + 5*1.44, 3},
	} {
		for _, scale := range []float64{1e-6, 1, 1e6, 1e12} {
			r := solve(t, scenario(rule, weibull(2, scale), func(s *model.Interval) { s.Policy.Cycles = 3 }))
			want := scale * math.Sqrt(c.fixed/(5*c.k))
			near(t, rule+" T", r.Interval, want, 1e-6)
			near(t, rule+" cost", r.CostRate, 2*c.fixed/(c.n*want), 1e-12)
		}
	}
}

// With H = T^β the series is T^β·(1 - p)²·Σ p^(j-1)·j^β, which for β = 3 is T³·(1 + 4p + p²)/(1 - p)².
func TestChanceSumsItsSeriesAtEitherEndOfP(t *testing.T) {
	for _, p := range []float64{0, 1e-300, 1e-160, 1e-9, 0.5, 0.99} {
		r := solve(t, scenario(model.Chance, weibull(3, 1), func(s *model.Interval) { s.Policy.MissProbability = p }))
		near(t, "T", r.Interval, math.Cbrt((1-p)*(1-p)/(10*(1+4*p+p*p))), 1e-6)
	}
}

// Three cycles start at the ages 0, d and 2d, so F = 3T² + 6T(T - x), and the cost is 2/T + 15T - 10x.
func TestRollbackMatchesItsClosedForm(t *testing.T) {
	r := solve(t, scenario(model.Rollback, weibull(2, 1), func(s *model.Interval) { s.Policy.Cycles = 3 }))
	near(t, "T", r.Interval, math.Sqrt(2./15), 1e-6)
	near(t, "the cost", r.CostRate, 2*math.Sqrt(30)-1, 1e-12)
	r = solve(t, scenario(model.Rollback, weibull(2, 1), func(s *model.Interval) { s.Policy.Cycles, s.Policy.Rollback = 3, 0.5 }))
	near(t, "T on the kink", r.Interval, 0.5, 1e-12)
}

// A gamma life of shape 2 has R = (1 + t)·exp(-t), ∫R = 2 - (2 + T)·exp(-T), and m = (1 - exp(-2t))/2.
func TestTwoStagesMatchTheirClosedForms(t *testing.T) {
	stages := model.Life{Distribution: model.Gamma, Shape: 2, Scale: 1}
	for _, r := range []float64{0, 0.3} {
		flow := func(rate, t float64) float64 { return numeric.Annuity(rate+r, t) }
		ramp := func(t float64) float64 { return (1 - (1+(1+r)*t)*math.Exp(-(1+r)*t)) / (1 + r) / (1 + r) }
		for rule, cost := range map[string]func(float64) float64{
			model.Age:   func(t float64) float64 { return ((1+t)*math.Exp(-(1+r)*t) + 9*ramp(t)) / (flow(1, t) + ramp(t)) },
			model.Block: func(t float64) float64 { return (math.Exp(-r*t) + 9*(flow(0, t)-flow(2, t))/2) / flow(0, t) },
		} {
			got := solve(t, scenario(rule, stages, discounted(r), func(s *model.Interval) { s.Cost.Failure = 9 }))
			at, least := numeric.Minimum(cost, 0.1, 3, 1, cost(1), 1e-9)
			near(t, rule+" T", got.Interval, at, 1e-4)
			near(t, rule+" cost", got.CostRate, least, 1e-7)
			near(t, rule+" left alone", got.Alone.CostRate, 9/(2+r), 1e-8)
		}
	}
}

// At the optimum the cost is (cf - cp)·h(T), however far out that lies.
func TestAgeOptimaAreNotCutOff(t *testing.T) {
	for _, shape := range []float64{1.07, 1.1, 2.5, 500} {
		for _, scale := range []float64{1e-3, 1e6} {
			r := solve(t, scenario(model.Age, weibull(shape, scale)))
			near(t, "the cost", r.CostRate, 4*shape/scale*math.Pow(r.Interval/scale, shape-1), 1e-8)
			if shape <= 1.1 && r.Interval < 5*scale {
				t.Errorf("shape %v: T is only %v scales", shape, r.Interval/scale)
			}
		}
	}
}

func TestNoIntervalPaysWithoutWear(t *testing.T) {
	for _, rule := range rules {
		for _, rate := range []float64{0, 0.2} {
			if rate > 0 && !(model.IntervalPolicy{Rule: rule}).Renews() {
				continue
			}
			for _, l := range []model.Life{weibull(1, 8), {Distribution: model.Exponential, Mean: 8}, {Distribution: model.Gamma, Shape: 1, Scale: 8}, weibull(0.7, 8)} {
				r := solve(t, scenario(rule, l, discounted(rate)))
				if !r.RunsToFailure() || r.Limits != (Limits{}) || r.Dip != (Plan{}) {
					t.Errorf("%s at %v, %v: got %+v", rule, rate, l, r)
				} else if l.Shape != 0.7 {
					near(t, rule+" cost", r.CostRate, 5./8, 1e-8)
				}
			}
		}
	}
	r := solve(t, scenario(model.Age, weibull(2, 1), func(s *model.Interval) { s.Cost.Failure = 1 }))
	near(t, "T where a failure costs no more", r.Interval, math.Inf(1), 0)
	near(t, "its cost", r.CostRate, 2/math.SqrtPi, 1e-12)
}

// A lognormal cost dips, peaks, and falls again towards that of running to failure.
func TestADipCountsOnlyIfItIsTheLower(t *testing.T) {
	l := model.Life{Distribution: model.Lognormal, Sigma: 0.7}
	cheap := solve(t, scenario(model.Age, l, func(s *model.Interval) { s.Cost.Failure = 3 }))
	near(t, "running to failure", cheap.Alone.CostRate, 3/math.Exp(0.245), 1e-12)
	if dear := solve(t, scenario(model.Age, l, func(s *model.Interval) { s.Cost.Failure = 9 })); !cheap.RunsToFailure() || dear.RunsToFailure() {
		t.Errorf("T is %v with cheap failures, and %v with dear ones", cheap.Interval, dear.Interval)
	}
	if r := solve(t, scenario(model.Minimal, l)); !r.RunsToFailure() || r.CostRate != 0 || r.Dip.Interval == 0 {
		t.Errorf("under minimal repair the cost tends to 0 past a dip; got %+v", r)
	}
}

func TestAFreeJobIsFlagged(t *testing.T) {
	for _, rule := range rules[:4] {
		if r := solve(t, scenario(rule, weibull(3, 1), func(s *model.Interval) { s.Cost.Preventive = 0 })); !r.Limits.Shortest {
			t.Errorf("%s: got %+v", rule, r)
		}
	}
}

func TestFaultsNameTheirKey(t *testing.T) {
	for key, s := range map[string]*model.Scenario{
		"cost.discount_rate": scenario(model.Chance, weibull(2, 1), discounted(0.1)),
		"cost.replacement":   scenario(model.Rollback, weibull(2, 1), func(s *model.Interval) { s.Cost.Replacement = 0 }),
		"cost.preventive":    scenario(model.Spend, weibull(2, 1), func(s *model.Interval) { s.Cost.Preventive = 5 }),
		"policy.factor":      scenario(model.AgeFactor, weibull(2, 1), func(s *model.Interval) { s.Policy.Factor = 1.1 }),
		"policy.interval":    scenario(model.Minimal, weibull(500, 1), func(s *model.Interval) { s.Policy.Interval = 10 }),
	} {
		if _, err := Solve(t.Context(), s); err == nil || !strings.HasPrefix(err.Error(), key) {
			t.Errorf("got %v, want a fault in %s", err, key)
		}
	}
}

// With H = T², minimal repair costs 1/T + 5T, which is 1% over its least at T*·(1.01 ± sqrt(1.01² - 1)).
func TestWithinEndsWhereTheCostIsOnePercentUp(t *testing.T) {
	r := solve(t, scenario(model.Minimal, weibull(2, 1)))
	shortest, longest := r.Unit.Within(r.Plan, 0.01)
	near(t, "the shortest", shortest, (1.01-math.Sqrt(0.0201))/math.Sqrt(5), 1e-7)
	near(t, "the longest", longest, (1.01+math.Sqrt(0.0201))/math.Sqrt(5), 1e-7)
}
