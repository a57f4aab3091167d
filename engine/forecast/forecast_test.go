package forecast

import (
	"math"
	"math/rand/v2"
	"testing"
)

func sample(times []float64, f func(float64) float64) Series {
	s := Series{Times: times}
	for _, t := range times {
		s.Values = append(s.Values, f(t))
	}
	return s
}

var uneven = []float64{0, 1, 2, 7, 8, 15, 16, 16.5, 22, 30, 31, 40}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-7*max(1, math.Abs(b)) }

func TestExactCurvesAreRecoveredFromUnevenTimes(t *testing.T) {
	for _, c := range []struct {
		method      int
		f           func(float64) float64
		limit, time float64
	}{
		{2, func(t float64) float64 { return 2 + 0.1*t }, 9, 70},
		{3, func(t float64) float64 { return 50 - 0.5*t }, -10, 120},
		{4, func(t float64) float64 { return 2 * math.Exp(0.03*t) }, 20, math.Log(10) / 0.03},
	} {
		s := sample(uneven, c.f)
		compared, err := Compare(t.Context(), s)
		if err != nil {
			t.Fatal(err)
		}
		if m := compared.Methods[c.method]; !near(m.At(55), c.f(55)) || m.RMSE > 1e-9 || compared.Methods[compared.Best].RMSE > 1e-9 {
			t.Errorf("%s gives %v, with an error of %v", m.Name, m.At(55), m.RMSE)
		}
		trend, _ := FindTrend(s)
		falling := c.limit < c.f(0)
		if got := trend.Crossing(c.limit, falling); got.Outlook != Ahead || !near(got.Time, c.time) || !near(got.Earliest, c.time) || !near(got.Latest, c.time) {
			t.Errorf("got %+v, want %v", got, c.time)
		}
		if got := trend.Crossing(c.f(-100), !falling); got.Outlook != Away {
			t.Errorf("the other way: %+v", got)
		}
		if got := trend.Crossing(c.f(25), falling); got.Outlook != Reached || got.Time != 30 {
			t.Errorf("a limit that is passed: %+v", got)
		}
	}
}

func TestSmoothersFollowTheTextbookRecursions(t *testing.T) {
	s := Series{[]float64{0, 7, 14, 21}, []float64{10, 14, 13, 18}}
	// α = γ = 0.5 from level 10 and slope 2 a step: levels 13, 14.25, 17.0625 and slopes 2.5, 1.875, 2.34375.
	if got := (smoother{level: 10, slope: 2.0 / 7}).run(s, 0.5, 0.5).at(35); !near(got, 17.0625+2*2.34375) {
		t.Errorf("Holt gives %v", got)
	}
	if got := (smoother{level: 10}).run(s, 0.5, 0).at(35); !near(got, 15.25) {
		t.Errorf("smoothing gives %v", got)
	}
}

func TestScoresComeFromPointsThatWereNotSeen(t *testing.T) {
	c, _ := Compare(t.Context(), Series{[]float64{1, 2, 3, 4, 5, 6, 7, 8}, []float64{5, 5, 5, 5, 5, 5, 8, 9}})
	mean := 0.0
	for _, m := range c.Methods {
		mean += m.At(9)
		if !near(m.MAE, 3.5) || !near(m.RMSE, math.Sqrt(12.5)) {
			t.Errorf("%s: MAE %v, RMSE %v", m.Name, m.MAE, m.RMSE)
		}
	}
	if average := c.Methods[5].At(9); !near(average, (mean-average)/5) {
		t.Errorf("the average is %v", average)
	}
}

func TestTheRangeCoversTheTrueCrossingAndNoiseIsNoTrend(t *testing.T) {
	const runs = 1000
	rng := rand.New(rand.NewPCG(1, 2))
	for name, f := range map[string]func(float64) float64{
		"straight": func(t float64) float64 { return 2 + 0.05*t + 0.15*rng.NormFloat64() },
		"curved":   func(t float64) float64 { return 2 * math.Exp(math.Log(2.5)*t/60+0.05*rng.NormFloat64()) },
		"flat":     func(float64) float64 { return 2 + 0.15*rng.NormFloat64() },
	} {
		right := 0
		for range runs {
			trend, _ := FindTrend(sample(uneven, f))
			if c := trend.Crossing(5, false); name == "flat" && c.Outlook == NoTrend || name != "flat" && c.Earliest <= 60 && 60 <= c.Latest {
				right++
			}
		}
		if right < 0.925*runs || right > 0.995*runs {
			t.Errorf("%s: right %d times in %d", name, right, runs)
		}
	}
}

func TestExtremesStayFinite(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	sizes := []float64{0, 1e-300, 1e-9, 1, 1e15}
	for range 2000 {
		var s Series
		step, size, time := sizes[rng.IntN(4)], sizes[rng.IntN(5)], 0.0
		for range 1 + rng.IntN(7) {
			time += step * float64(rng.IntN(3)) * math.Pow(1e6, float64(rng.IntN(2)))
			s.Times, s.Values = append(s.Times, time), append(s.Values, []float64{size, size * rng.Float64(), 1e-300, -size}[rng.IntN(3+len(s.Times)%2)])
		}
		trend, err := FindTrend(s)
		c := trend.Crossing(1e15, false)
		sum := c.Time + c.Earliest + c.Latest
		if compared, err := Compare(t.Context(), s); err == nil {
			for _, m := range compared.Methods {
				sum += m.RMSE + m.MAE + m.At(1e15)
			}
		}
		if err != nil || math.IsNaN(sum) || math.IsInf(sum, 0) {
			t.Fatalf("%v: %v, %v", s, sum, err)
		}
	}
	if _, err := Compare(t.Context(), Series{[]float64{1, 2, 3}, []float64{1, 1e300, 1}}); err == nil {
		t.Error("1e300 was taken")
	}
}
