package degradation

import (
	"slices"
	"testing"

	"overhaul/engine/forecast"
)

func TestSpikesStopsAndPassedLimits(t *testing.T) {
	flat := slices.Repeat([]float64{1, 1.02, 0.98, 1.01, 0.99}, 2) // at 0 to 9
	for name, c := range map[string]struct {
		after         []float64
		outlook       forecast.Outlook
		time          float64
		spikes, stops int
		jumped        bool
	}{
		"a lone spike":              {[]float64{9, 1, 1.02, 0.98}, forecast.NoTrend, 0, 1, 0, false},
		"a spike before the last":   {[]float64{9, 1}, forecast.NoTrend, 0, 1, 0, false},
		"a jump short of the limit": {[]float64{3}, forecast.NoTrend, 0, 0, 0, true},
		"a jump past it":            {[]float64{9}, forecast.Reached, 10, 0, 0, true},
		"two readings past it":      {[]float64{9, 9, 1, 1.02, 0.98}, forecast.Reached, 10, 2, 0, false},
		"passed, then stopped":      {[]float64{1.5, 2.5, 4, 6, 0, 0}, forecast.Reached, 13, 0, 2, false},
		"passed, then renewed":      {[]float64{1.5, 2.5, 4, 6, 1, 1.02, 0.98}, forecast.Reached, 13, 0, 0, false},
		"stopped while sound":       {[]float64{0, 0, 0, 1, 0.01}, forecast.NoTrend, 0, 0, 4, false},
		"a sudden improvement":      {[]float64{0.5}, forecast.NoTrend, 0, 1, 0, false},
	} {
		f := fit(t, evenly(slices.Concat(flat, c.after)...), Options{})
		got := f.Crossing(testLimit)
		if got.Outlook != c.outlook || got.Outlook == forecast.Reached && got.Time != c.time ||
			len(f.Spikes) != c.spikes || len(f.Stops) != c.stops || f.Jumped != c.jumped {
			t.Errorf("%s: %s at %v, spikes %v, stops %v, jumped %v", name, got.Outlook, got.Time, f.Spikes, f.Stops, f.Jumped)
		}
		if c.jumped && (got.Earliest > 12 || f.NextReading(got) != 10) {
			t.Errorf("%s: the earliest is %v, and the next reading at %v", name, got.Earliest, f.NextReading(got))
		}
	}
}

func TestARisingRunIsNeverScreened(t *testing.T) {
	s := screen(newReadings(evenly(1, 1.01, 0.99, 1, 1.01, 0.99, 1, 2, 8, 40, 300), 1))
	if s.len() != 11 || s.endsInJump {
		t.Errorf("got %+v", s)
	}
}

func TestAFallToTheBaselineStartsANewRun(t *testing.T) {
	f := fit(t, evenly(1, 1.3, 1.6, 1.9, 2.2, 2.5, 2.8, 3.1, 3.4, 3.7, 1, 1.2, 1.4, 1.6, 1.8, 2), Options{})
	restart, found := f.Restart()
	c := f.Crossing(testLimit)
	if !found || restart != 10 || c.Time < 29 || c.Time > 31 {
		t.Errorf("it starts at %v, %v, and crosses at %v", restart, found, c.Time)
	}
}
