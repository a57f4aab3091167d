package inspection

import (
	"math"
	"strings"
	"testing"

	"overhaul/engine/internal/numeric"
	"overhaul/model"
)

func weibull(shape, scale float64) model.Life {
	return model.Life{Distribution: model.Weibull, Shape: shape, Scale: scale}
}

func exponential(mean float64) model.Life {
	return model.Life{Distribution: model.Exponential, Mean: mean}
}

// scenario has one device and the same costs under either rule, until an edit says otherwise.
func scenario(rule string, l model.Life, edits ...func(*model.Inspection)) *model.Scenario {
	s := &model.Inspection{
		Life:   l,
		Delay:  weibull(2, 60),
		Cost:   model.InspectionCost{Inspection: 40, Repair: 800, Unprotected: 60, Preventive: 900, Failure: 9000},
		Policy: model.InspectionPolicy{Rule: rule, Detection: 1},
		System: model.ProtectiveSystem{Devices: 1, Needed: 1},
	}
	for _, edit := range edits {
		edit(s)
	}
	return &model.Scenario{Units: model.Units{Time: "day"}, Study: s}
}

func withDelay(l model.Life) func(*model.Inspection) {
	return func(s *model.Inspection) { s.Delay = l }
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

// With x = T/mean, the availability is (1 - exp(-x))/x, and a life has 1/(1 - exp(-x)) tests.
func TestARandomHiddenFailureMatchesItsClosedForm(t *testing.T) {
	for _, target := range []float64{0.2, 0.9, 0.99, 1 - 1e-6} {
		r := solve(t, scenario(model.HiddenRule, exponential(3650), func(s *model.Inspection) {
			s.Policy.MinAvailability = target
			s.Cost.Unprotected = 0
		}))
		x := r.Interval / 3650
		near(t, "the unavailability", 1+math.Expm1(-x)/x, 1-target, 1e-6)
		near(t, "the cost", r.CostRate, (40-800*math.Expm1(-x))/r.Interval, 1e-7)
		if r.Unavailability > 1-target {
			t.Errorf("%+v misses the target %v", r.Plan, target)
		}
	}
}

// With m(j) the mean of R^j over an interval, 1 out of 2 is available 2m(1) - m(2), and 2 out of 3 3m(2) - 2m(3).
func TestRedundantDevicesMatchTheirClosedForms(t *testing.T) {
	for system, weights := range map[model.ProtectiveSystem][3]float64{
		{Devices: 2, Needed: 1, DemandInterval: 500}: {2, -1, 0},
		{Devices: 3, Needed: 2, DemandInterval: 500}: {0, 3, -2},
		{Devices: 2, Needed: 2, DemandInterval: 500}: {0, 1, 0},
	} {
		r := solve(t, scenario(model.HiddenRule, exponential(1000), func(s *model.Inspection) {
			s.System = system
			s.Policy.MultipleFailureInterval = 5e6
			s.Cost.Unprotected = 0
		}))
		unavailability := 1.0
		for j, weight := range weights {
			x := float64(j+1) * r.Interval / 1000
			unavailability += weight * math.Expm1(-x) / x
		}
		near(t, "the unavailability", unavailability, 500/5e6, 1e-6)
	}
}

// With exponential ages (rate a) and delays (rate b), the first interval decides: a defect arises in it with the
// chance 1 - exp(-aT), and still stands at its end with the chance a·(exp(-aT) - exp(-bT))/(b - a). Each later
// inspection is reached with the further chance (1 - d)·exp(-bT).
func TestExponentialDefectsMatchTheirClosedForm(t *testing.T) {
	const a, b = 1.0 / 900, 1.0 / 50
	for _, detection := range []float64{1, 0.6, 0.05} {
		u := solve(t, scenario(model.DefectRule, exponential(1/a), func(s *model.Inspection) {
			s.Delay = exponential(1 / b)
			s.Policy.Detection = detection
		})).Unit
		for _, interval := range []float64{0.01, 30, 400, 20_000} {
			arises := -math.Expm1(-a * interval)
			stands := a * (math.Exp(-a*interval) - math.Exp(-b*interval)) / (b - a) / arises
			after := stands / (1 - (1-detection)*math.Exp(-b*interval))
			fails := 1 - detection*after
			spent := 40*(1/arises-1+after) + 900*(1-fails) + 9000*fails
			plan := u.Plan(interval)
			near(t, "the failures", plan.FailureProbability, fails, 1e-5)
			near(t, "the cost", plan.CostRate, spent/(1/a+fails/b), 1e-6)
		}
	}
}

// The age X + Y has R = (b·exp(-at) - a·exp(-bt))/(b - a).
func TestReplacingByAgeMatchesItsClosedForm(t *testing.T) {
	const a, b = 1.0 / 900, 1.0 / 700
	r := solve(t, scenario(model.DefectRule, exponential(1/a), withDelay(exponential(1/b))))
	cost := func(age float64) float64 {
		survives := (b*math.Exp(-a*age) - a*math.Exp(-b*age)) / (b - a)
		return (9000 - 8100*survives) * (b - a) / (b*numeric.Annuity(a, age) - a*numeric.Annuity(b, age))
	}
	_, least := numeric.Minimum(cost, 100, 3000, 500, cost(500), 1e-6)
	plan, _, _ := r.Replacement(t.Context())
	near(t, "the cost", plan.CostRate, least, 1e-7)
}

func TestAFixedDelayIsInspectedAtItsOwnLength(t *testing.T) {
	s := scenario(model.DefectRule, exponential(900), func(s *model.Inspection) {
		s.Delay = model.Life{}
		s.FixedDelay = 45
	})
	r := solve(t, s)
	near(t, "T", r.Interval, 45, 0)
	near(t, "the cost", r.CostRate, (40-900*math.Expm1(-0.05))/45, 1e-8)
	// At T = 100 a defect fails if it arises in the first 55 days.
	near(t, "the failures", r.Unit.Plan(100).FailureProbability, math.Expm1(-55.0/900)/math.Expm1(-100.0/900), 1e-7)
	warnings := (&Solution{s, s.Study.(*model.Inspection), r}).Warnings()
	if len(warnings) != 1 {
		t.Errorf("the warnings are %q", warnings)
	}
}

// A sound unit fails by the time t with the chance 1 - (b·exp(-at) - a·exp(-bt))/(b - a). Had every inspection
// missed, the same would hold from new.
func TestTheChanceOfAFailureAheadMatchesItsClosedForm(t *testing.T) {
	const a, b = 1.0 / 900, 1.0 / 50
	survives := func(t float64) float64 { return (b*math.Exp(-a*t) - a*math.Exp(-b*t)) / (b - a) }
	u := solve(t, scenario(model.DefectRule, exponential(1/a), withDelay(exponential(1/b)))).Unit
	near(t, "after a sure inspection", u.failsAhead(30, 100, 10, 40), 1-survives(50)/survives(10), 1e-6)
	u.study.Policy.Detection = 0
	near(t, "after blind ones", u.failsAhead(30, 100, 10, 40), 1-survives(140)/survives(100), 1e-6)
}

func TestInspectionsThatDoNotPayOrderNoWork(t *testing.T) {
	s := scenario(model.DefectRule, weibull(1.5, 900), func(s *model.Inspection) { s.Cost.Failure = 950 })
	policies, err := planPolicies(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "the interval", policies[0].Inspection.Interval, math.Inf(1), 0)
	near(t, "the cost", solve(t, s).CostRate, 950/(900*math.Gamma(1+1/1.5)+60*math.Gamma(1.5)), 1e-12)
}

func TestFaultsNameTheirKey(t *testing.T) {
	immortal := model.MixtureLife(model.LifePart{Share: 0.4, Life: weibull(3, 500)})
	for key, edit := range map[string]func(*model.Inspection){
		"cost.inspection":         func(s *model.Inspection) { s.Cost.Inspection = 0 },
		"life.distribution":       func(s *model.Inspection) { s.Life = immortal },
		"system.needed":           func(s *model.Inspection) { s.System.Needed = 2 },
		"system.demand_interval":  func(s *model.Inspection) { s.Policy.MultipleFailureInterval = 1e5 },
		"policy.min_availability": func(s *model.Inspection) { s.Policy.MinAvailability = 1 - 1e-15 },
		"delay": func(s *model.Inspection) {
			s.Policy.Rule = model.DefectRule
			s.Delay = model.Life{}
		},
	} {
		_, err := Solve(t.Context(), scenario(model.HiddenRule, exponential(900), edit))
		if err == nil || !strings.HasPrefix(err.Error(), key+":") {
			t.Errorf("got %v, want a fault in %s", err, key)
		}
	}
}
