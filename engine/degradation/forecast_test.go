package degradation

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"overhaul/engine/forecast"
)

// evenly is readings at 0, 1, 2…
func evenly(values ...float64) Series {
	s := Series{Values: values}
	for i := range values {
		s.Times = append(s.Times, float64(i))
	}
	return s
}

func fit(t *testing.T, s Series, o Options) *Forecast {
	t.Helper()
	f, err := Fit(t.Context(), s, o)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// score is how forecasts compare with the true crossings.
type score struct {
	errors     []float64
	held, late int // the truth was in the range, or before it
}

func (s *score) add(c *Crossing, life float64) {
	s.errors = append(s.errors, c.Time-life)
	if life < c.Earliest {
		s.late++
	} else if life <= c.Latest {
		s.held++
	}
}

// With -v this prints the table in docs/forecast.md.
func TestSimulatedWearIsDatedAndSeldomLate(t *testing.T) {
	const units = 40
	for _, kind := range kinds {
		rng := rand.New(rand.NewPCG(7, 7))
		var s score
		for range units {
			u := kind.simulate(rng)
			s.add(fit(t, u.until(max(5, u.life-kind.left)), Options{}).Crossing(testLimit), u.life)
		}
		lateness := median(s.errors)
		t.Logf("%-26s left %2g: median lateness %4.1f, held %d and too late %d of %d",
			kind.name, kind.left, lateness, s.held, s.late, units)
		if math.Abs(lateness) > 0.4*kind.left || s.late > units/5 || s.held < units*6/10 {
			t.Errorf("%s is off", kind.name)
		}
	}
}

func TestExactCurvesAreRecoveredFromUnevenTimes(t *testing.T) {
	times := []float64{0, 1, 2, 7, 8, 15, 16, 16.5, 22, 26, 30, 31, 33, 36, 38, 40}
	for name, c := range map[string]struct {
		level    func(float64) float64
		crossing float64
	}{
		"line":          {func(t float64) float64 { return 2 + 0.1*t }, 70},
		"late line":     {func(t float64) float64 { return 2 + 0.3*max(0, t-20) }, 55},
		"exponential":   {func(t float64) float64 { return 2 + 0.05*math.Exp(t/9) }, 47},
		"falling line":  {func(t float64) float64 { return 50 - 0.5*t }, 120},
		"falling curve": {func(t float64) float64 { return 1000 - math.Exp(t/10) }, 48},
	} {
		s := Series{Times: times}
		for _, t := range times {
			s.Values = append(s.Values, c.level(t))
		}
		f := fit(t, s, Options{Falling: strings.HasPrefix(name, "falling")})
		got := f.Crossing(c.level(c.crossing))
		if math.Abs(got.Time-c.crossing) > 0.3 || got.Earliest > c.crossing || got.Latest < c.crossing {
			t.Errorf("%s: got %v (%v to %v), want %v", name, got.Time, got.Earliest, got.Latest, c.crossing)
		}
		value, low, high := f.Reading(got.Time)
		limit := c.level(c.crossing)
		if math.Abs(value-limit) > (high-low)/20 {
			t.Errorf("%s: the reading at the crossing is %v, and the limit is %v", name, value, limit)
		}
	}
}

func TestUnitsOfTimeAndValueDoNotMatter(t *testing.T) {
	s := runningAway(rand.New(rand.NewPCG(1, 1)), 80)
	want := fit(t, s, Options{}).Crossing(testLimit)
	var other Series
	for i := range s.Times {
		other.Times = append(other.Times, 3600*s.Times[i]-1e9)
		other.Values = append(other.Values, -1e-6*s.Values[i])
	}
	got := fit(t, other, Options{Falling: true}).Crossing(-1e-6 * testLimit)
	if math.Abs((got.Time+1e9)/3600-want.Time) > 0.05 || math.Abs((got.Earliest+1e9)/3600-want.Earliest) > 0.05 {
		t.Errorf("got %+v, want %+v", got.Time, want.Time)
	}
}

func TestNoiseIsNoTrend(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	alarmed := 0
	for range 100 {
		s := evenly(make([]float64, 30)...)
		for i := range s.Values {
			s.Values[i] = 1 + 0.15*rng.NormFloat64()
		}
		f := fit(t, s, Options{})
		if f.Crossing(testLimit).Outlook != forecast.NoTrend || f.Jumped || f.Departed {
			alarmed++
		}
	}
	if alarmed > 5 {
		t.Errorf("%d of 100 flat series were dated or flagged", alarmed)
	}
}

func TestThreeReadingsThatSpeedUpLeaveNoTime(t *testing.T) {
	c := fit(t, evenly(2.9, 4.3, 6.4), Options{}).Crossing(7.1)
	// The last step's slope alone gets there at 2⅓.
	if c.Outlook != forecast.Ahead || c.Time > 2.34 {
		t.Errorf("got %+v", c)
	}
}

func TestTheOnsetIsFoundAndANewOneIsADeparture(t *testing.T) {
	flat := slices.Repeat([]float64{2, 2.1, 1.9, 2.05, 1.95}, 4)
	early := fit(t, evenly(slices.Concat(flat, []float64{2.8, 4})...), Options{})
	if !early.Departed || early.Jumped || early.Crossing(7).Time > 23.5 { // where the last slope gets to
		t.Errorf("got %+v", early.Crossing(7))
	}
	later := fit(t, evenly(slices.Concat(flat, []float64{2.5, 3, 3.5, 4, 4.5, 5})...), Options{})
	onset, found := later.Onset()
	if !found || math.Abs(onset-19) > 1 || later.Departed {
		t.Errorf("the onset is %v, %v", onset, found)
	}
}

func TestBadSeriesAreRefused(t *testing.T) {
	for want, s := range map[string]Series{
		"no readings":  {},
		"rising order": {Times: []float64{2, 1}, Values: []float64{1, 1}},
		"holds NaN":    evenly(1, math.NaN()),
		"holds 1e+300": evenly(1, 1e300),
		"the age":      {Times: []float64{1}, Values: []float64{1}, Age: -1},
		"the limit is": {Times: make([]float64, maxReadings+1)},
	} {
		_, err := Fit(t.Context(), s, Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Fit(ended, evenly(1, 2, 3), Options{})
	if err == nil {
		t.Error("an ended context was passed over")
	}
}
