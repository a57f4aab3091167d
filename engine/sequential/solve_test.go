package sequential

import (
	"math"
	"strings"
	"testing"

	"overhaul/model"
)

// bare leaves only the costs of repair and replacement.
func bare(more numbers) numbers {
	values := numbers{"cost.stoppage": 0, "cost.operating": 0, "cost.operating_per_cycle": 0, "cost.operating_per_time": 0}
	for key, x := range more {
		values[key] = x
	}
	return values
}

// With one cycle this is Barlow and Hunter's policy: T = θ·(Cr/(Cmr·(β-1)))^(1/β).
func TestOneCycleMatchesTheClosedFormAtAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-6, 1, 1e9} {
		for _, shape := range []float64{1.01, 2, 40} {
			r := solve(t, preset(t, "coupler", bare(numbers{"life.scale": scale, "life.shape": shape, "policy.cycles": 1})))
			want := scale * math.Pow(5000/(2000*(shape-1)), 1/shape)
			checkIntervals(t, r, want*1e-5, want)
		}
	}
}

// With β = 2, θ = 1 and F = 1, a cycle ends at virtual age sqrt(v² + 1/m).
func TestMemoriesByHand(t *testing.T) {
	second := math.Sqrt(0.25+0.5) - 0.5
	third := func(v, m float64) float64 { return math.Sqrt(v*v+1/m) - v }
	for memory, want := range map[string]float64{
		model.Kijima1: third(0.5+0.5*second, 4),
		model.Kijima2: third(0.5*(0.5+second), 4),
		model.Last:    third(0.5*second, 2),
	} {
		r := solve(t, preset(t, "coupler", numbers{
			"life.shape": 2, "life.scale": 1, "repair.age_factor": 0.5, "repair.hazard_factor": 2,
			"policy.cycles": 3, "policy.reliability": math.Exp(-1),
		}, choice("repair.memory", memory)))
		checkIntervals(t, r, 1e-12, 1, second, want)
	}
}

func TestLimitsOfTheSearchAreReported(t *testing.T) {
	for _, c := range []struct {
		values numbers
		want   Limits
	}{
		{nil, Limits{}},
		{numbers{"policy.max_cycles": 2}, Limits{MaxCycles: true}},
		{numbers{"policy.min_reliability": 0.9}, Limits{MinReliability: true}},
		{bare(numbers{"life.shape": 0.7, "policy.cycles": 1}), Limits{NeverStop: true}},
		{bare(numbers{"cost.replacement": 0}), Limits{AlwaysStop: true}},
	} {
		if got := solve(t, preset(t, "coupler", c.values)).Limits; got != c.want {
			t.Errorf("%v: got %+v, want %+v", c.values, got, c.want)
		}
	}
}

func TestWithinEndsWhereTheCostIsOnePercentUp(t *testing.T) {
	r := solve(t, preset(t, "coupler", nil))
	soonest, latest := r.Unit.Within(r.Plan, 0.01)
	fewest, most := soonest.Failures, latest.Failures
	if own := r.Cycles[0].Failures; fewest >= own || most <= own {
		t.Fatalf("%v to %v does not hold %v", fewest, most, own)
	}
	for _, failures := range []float64{fewest, most} {
		edge := solve(t, preset(t, "coupler", numbers{"policy.cycles": 3, "policy.reliability": math.Exp(-failures)}))
		if ratio := edge.CostRate / r.CostRate; math.Abs(ratio-1.01) > 1e-7 {
			t.Errorf("the cost at the edge is %v of the optimum", ratio)
		}
	}
}

// With a constant hazard and no wear, a stop only costs.
func TestNoFiniteOptimumRunsToFailureAtTheLimit(t *testing.T) {
	for _, rule := range rules {
		for _, rate := range []float64{0, 0.1} {
			r := solve(t, preset(t, "coupler", bare(numbers{"life.shape": 1, "cost.operating": 4, "cost.discount_rate": rate}), choice("policy.rule", rule)))
			if want := 2000./200 + 4; !r.RunsToFailure() || !r.Limits.NeverStop || math.Abs(r.CostRate-want) > 1e-7 {
				t.Errorf("%s at %v: %+v, want no stop at %v", rule, rate, r.Plan, want)
			}
		}
	}
}

// A lognormal hazard falls in old age, so the cost dips early, and again where the running cost catches up.
func TestTheLowerOfTwoDipsWins(t *testing.T) {
	for rise, early := range map[float64]bool{1e-2: true, 1e-4: false} {
		for _, rule := range rules {
			r := solve(t, preset(t, "coupler", bare(numbers{"life.mu": 5, "life.sigma": 0.3, "cost.replacement": 1500, "cost.operating_per_time": rise, "policy.max_cycles": 1}),
				choice("life.distribution", model.Lognormal), choice("policy.rule", rule)))
			if r.Length() < 200 != early {
				t.Errorf("%s with cvt %v: replaces at %v", rule, rise, r.Length())
			}
		}
	}
}

// With one cycle and β = 1, Liao's cost is (Cmr·F + Cr·(1 - F))/(θ·F), which falls all the way to F = 1.
func TestLiaoStopsAtOneFailure(t *testing.T) {
	liao := choice("cost.accounting", model.Liao)
	for _, rule := range rules {
		r := solve(t, preset(t, "coupler", bare(numbers{"life.shape": 1, "policy.cycles": 1}), liao, choice("policy.rule", rule)))
		if r.Limits != (Limits{OneFailure: true}) || math.Abs(r.CostRate-10) > 1e-6 {
			t.Errorf("%s: ETC %v with %+v, want 10 at one failure", rule, r.CostRate, r.Limits)
		}
	}
	if _, err := Solve(t.Context(), preset(t, "coupler", numbers{"policy.reliability": 0.2}, liao)); err == nil || !strings.Contains(err.Error(), "policy.reliability") {
		t.Errorf("a threshold beyond one failure gave %v", err)
	}
}

// With β = 500 a new unit cannot fail before 0.9θ, yet ten useless PMs must all come before θ.
func TestPeriodicFindsIntervalsFarBelowTheFirstFailures(t *testing.T) {
	r := solve(t, preset(t, "coupler", bare(numbers{"life.shape": 500, "repair.age_factor": 1, "repair.hazard_factor": 1, "policy.cycles": 10}),
		choice("policy.rule", model.Periodic)))
	if want := 200 * math.Pow((5000+9*1200)/(2000*499.), 1./500); math.Abs(r.Length()/want-1) > 1e-6 {
		t.Errorf("the life lasts %v, want %v", r.Length(), want)
	}
}

func TestAFixedIntervalLeavesTheCountToTheSearch(t *testing.T) {
	for _, rule := range rules {
		r := solve(t, preset(t, "coupler", numbers{"policy.interval": 124}, choice("policy.rule", rule)))
		checkIntervals(t, r, 0, 124, 124, 124)
	}
}

// With a hazard that rises and falls, the best four cycles are one long and three short. The other plan was
// found by differential evolution, on formulas written apart from these.
func TestFreeMixesLongCyclesWithShortOnes(t *testing.T) {
	s := preset(t, "coupler", nil, choice("life.distribution", model.LogLogistic), choice("policy.rule", model.Free))
	study := s.Study.(*model.Sequential)
	study.Life.Shape, study.Life.Scale, study.Policy.Cycles, study.Policy.MaxCycles = 1.56, 0.69, 4, 4
	study.Repair.AgeFactor.Value, study.Repair.HazardFactor.Value = model.Numbers{0}, model.Numbers{1.31}
	study.Cost = model.SequentialCost{Replacement: 12_000, Preventive: 3948, MinimalRepair: 16_440, Stoppage: 2004,
		Operating: 1653.913, OperatingPerCycle: 133.3913, OperatingPerTime: 546.9439, Accounting: model.Renewal}
	if r := solve(t, s); math.Abs(r.CostRate-13_667.04) > 0.1 {
		t.Errorf("ETC %v, want 13,667.04", r.CostRate)
	}
}

// Here one early PM, and then none for as long as money counts, beats no PM at all, which costs 551.62.
// The figure has the same source as the last.
func TestFreeServicesOnceAndThenWaits(t *testing.T) {
	s := preset(t, "coupler", nil, choice("life.distribution", model.LogLogistic), choice("policy.rule", model.Free))
	study := s.Study.(*model.Sequential)
	s.Units, study.Life.Shape, study.Life.Scale, study.Policy.MaxCycles = model.Units{Time: "km", PerYear: 2.256}, 11, 14.1, 2
	study.Repair.AgeFactor.Value, study.Repair.HazardFactor.Value = model.Numbers{0.1}, model.Numbers{1}
	study.Cost = model.SequentialCost{Replacement: 17_100, Preventive: 950.76, MinimalRepair: 2753.1, Stoppage: 899.46,
		OperatingPerCycle: 8.210426, DiscountRate: 0.0175, Accounting: model.Renewal}
	if r := solve(t, s); r.CostRate > 532.587 || r.CostRate < 532.5 {
		t.Errorf("ETC %v, want 532.587 or a hair less", r.CostRate)
	}
}
