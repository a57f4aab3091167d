package sequential

import (
	"math"
	"testing"

	"overhaul/model"
	"overhaul/presets"
)

type numbers = map[string]float64

func preset(t testing.TB, name string, values numbers, more ...model.Setting) *model.Scenario {
	t.Helper()
	for key, x := range values {
		more = append(more, model.Setting{Key: key, Value: model.Number(x)})
	}
	s, err := presets.Load(name)
	if err == nil {
		s, err = s.With(more...)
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
		t.Fatal(err)
	}
	return r
}

// printed is a row of one of Lopes's tables.
type printed struct {
	input, etc float64
	n          int
	rs         float64
}

// check allows half of the last printed digit, and for Rs the 0.001 step of her grid.
func (want printed) check(t *testing.T, values numbers) {
	t.Helper()
	r := solve(t, preset(t, "coupler", values))
	if rs := r.Cycles[0].Reliability(); len(r.Cycles) != want.n || math.Abs(r.CostRate-want.etc) > 0.005 || math.Abs(rs-want.rs) > 0.00055 {
		t.Errorf("%v: ETC %.4f, N %d, Rs %.4f; want %+v", values, r.CostRate, len(r.Cycles), rs, want)
	}
}

func checkIntervals(t *testing.T, r *Result, within float64, want ...float64) {
	t.Helper()
	if len(r.Cycles) != len(want) {
		t.Fatalf("%d cycles, want %d", len(r.Cycles), len(want))
	}
	for i, c := range r.Cycles {
		if math.Abs(c.Interval-want[i]) > within {
			t.Errorf("interval %d is %.3f, want %v", i+1, c.Interval, want[i])
		}
	}
}

func TestLopesTable7(t *testing.T) {
	checkIntervals(t, solve(t, preset(t, "coupler", numbers{"policy.reliability": 0.775})), 0.005, 152.16, 128.47, 98.30)
}

func TestLopesTables8To11And13(t *testing.T) {
	for key, rows := range map[string][]printed{
		"cost.minimal_repair": {
			{1500, 36.92, 3, .730}, {1750, 37.49, 3, .754}, {2000, 38.02, 3, .775}, {2250, 38.50, 3, .792},
			{2500, 38.96, 3, .806}, {2750, 39.39, 3, .819}, {3000, 39.79, 3, .830}, {3250, 40.17, 3, .840},
			{3500, 40.53, 3, .849}, {3750, 40.88, 3, .857}, {4000, 41.21, 3, .864}},
		"cost.preventive": {
			{500, 34.00, 4, .833}, {600, 34.71, 4, .827}, {700, 35.34, 3, .799}, {800, 35.88, 3, .794},
			{900, 36.42, 3, .789}, {1000, 36.96, 3, .784}, {1100, 37.49, 3, .779}, {1200, 38.02, 3, .775},
			{1300, 38.54, 3, .770}, {1400, 39.07, 3, .765}, {1500, 39.59, 3, .760}},
		"cost.replacement": {
			{3000, 32.30, 2, .808}, {4200, 35.88, 3, .794}, {5400, 39.07, 3, .765}, {6600, 42.16, 3, .737},
			{7800, 45.04, 4, .742}, {9000, 47.60, 4, .721}, {10200, 50.12, 4, .700}, {11400, 52.59, 4, .680},
			{12600, 55.03, 4, .661}, {13800, 57.44, 4, .642}, {15000, 59.81, 4, .624}},
		"cost.stoppage": {
			{100, 34.04, 3, .774}, {190, 34.94, 3, .774}, {280, 35.83, 3, .774}, {370, 36.72, 3, .774},
			{460, 37.62, 3, .774}, {550, 38.51, 3, .775}, {640, 39.41, 3, .775}, {730, 40.30, 3, .775},
			{820, 41.19, 3, .775}, {910, 42.09, 3, .775}, {1000, 42.98, 3, .775}},
		"policy.cycles": {
			{1, 48.31, 1, .621}, {2, 39.41, 2, .736}, {3, 38.02, 3, .775}, {4, 38.87, 4, .793},
			{5, 40.74, 5, .803}, {6, 43.16, 6, .810}, {7, 45.89, 7, .815}, {8, 48.80, 8, .818}},
	} {
		for _, row := range rows {
			row.check(t, numbers{key: row.input})
		}
	}
}

func TestLopesTable12(t *testing.T) {
	for _, row := range []printed{
		{0, 28.48, 3, .743}, {.25, 30.87, 3, .751}, {.5, 33.26, 3, .759}, {.75, 35.64, 3, .767},
		{1, 38.02, 3, .775}, {1.25, 40.38, 3, .782}, {1.5, 42.75, 3, .789}, {1.75, 45.10, 3, .796},
		{2, 47.45, 3, .803}, {2.25, 49.79, 3, .810}, {2.5, 52.13, 3, .816},
	} {
		row.check(t, numbers{"cost.operating": 4 * row.input, "cost.operating_per_cycle": 1.2 * row.input, "cost.operating_per_time": 0.05 * row.input})
	}
}

func TestLopesPerfectRepair(t *testing.T) {
	r := solve(t, preset(t, "coupler-perfect", nil))
	if rs := r.Cycles[0].Reliability(); len(r.Cycles) != 7 || math.Abs(rs-0.840) > 0.0005 {
		t.Errorf("N %d and Rs %.4f, want 7 and 0.840", len(r.Cycles), rs)
	}
}

func TestLiaoIntervals(t *testing.T) {
	r := solve(t, preset(t, "coupler", numbers{"policy.cycles": 3, "policy.reliability": 0.89},
		choice("repair.memory", model.Last),
		choice("repair.hazard_factor", "(11i+4)/(13i+3)")))
	checkIntervals(t, r, 0.06, 130.1, 113.2, 109.2)
}

func choice(key, word string) model.Setting { return model.Setting{Key: key, Value: model.Text(word)} }

// Her figures come from a particle swarm, so an Rs may be off by a unit of its last digit.
func TestLopesTable13WithAThresholdForEachCycle(t *testing.T) {
	for _, row := range []struct {
		etc, saving float64 // the saving on one threshold, in percent
		rs          []float64
	}{
		{48.31, 0, []float64{.621}},
		{39.39, .04, []float64{.754, .718}},
		{37.97, .11, []float64{.799, .789, .737}},
		{38.79, .19, []float64{.815, .825, .794, .738}},
		{40.65, .22, []float64{.819, .843, .826, .788, .742}},
		{43.08, .19, []float64{.814, .849, .842, .815, .782, .757}},
		{45.83, .12, []float64{.804, .849, .848, .827, .802, .785, .787}},
		{48.76, .09, []float64{.791, .842, .846, .829, .808, .795, .801, .835}},
	} {
		n := numbers{"policy.cycles": float64(len(row.rs))}
		free := solve(t, preset(t, "coupler", n, choice("policy.rule", model.Free)))
		saving := 100 * (1 - free.CostRate/solve(t, preset(t, "coupler", n)).CostRate)
		if math.Abs(free.CostRate-row.etc) > 0.005 || math.Abs(saving-row.saving) > 0.005 || len(free.Optimum.Cycles) != 3 {
			t.Errorf("%v: ETC %.4f saves %.3f%%, want %v and %v", n, free.CostRate, saving, row.etc, row.saving)
		}
		for i, c := range free.Cycles {
			if math.Abs(c.Reliability()-row.rs[i]) > 0.0006 {
				t.Errorf("%v: Rs %d is %.4f, want %v", n, i+1, c.Reliability(), row.rs[i])
			}
		}
	}
}

// These follow from her equation. Her program, which discounts by the virtual age too, gave 274,210 and 65,990.
func TestLopesModelBCorrected(t *testing.T) {
	for rate, want := range map[float64]struct{ value, rs float64 }{0.05: {274_327.4, 0.7726}, 0.2: {66_104.6, 0.7668}} {
		r := solve(t, preset(t, "coupler", numbers{"cost.discount_rate": rate}))
		if rs := r.Cycles[0].Reliability(); len(r.Cycles) != 3 || math.Abs(r.PresentValue-want.value) > 0.05 || math.Abs(rs-want.rs) > 0.00005 {
			t.Errorf("at %v: %.2f with N %d and Rs %.5f, want %+v", rate, r.PresentValue, len(r.Cycles), rs, want)
		}
	}
	plain, barely := solve(t, preset(t, "coupler", nil)), solve(t, preset(t, "coupler", numbers{"cost.discount_rate": 1e-11}))
	if math.Abs(barely.CostRate/plain.CostRate-1) > 1e-10 {
		t.Errorf("Model B tends to %v, and Model A is %v", barely.CostRate, plain.CostRate)
	}
}

func TestLopesTable15FixedPlan(t *testing.T) {
	r := solve(t, preset(t, "coupler", numbers{"policy.interval": 150, "policy.cycles": 12}, choice("policy.rule", model.Periodic)))
	if math.Abs(r.CostRate-3025.43) > 0.005 {
		t.Errorf("ETC %.3f, want 3025.43", r.CostRate)
	}
}
