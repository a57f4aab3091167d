package forecast

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// Each smoother is tuned to the least squared error of its forecasts one point ahead.

const (
	remembered   = 2000 // points; the least weight tried has forgotten all before them
	widestWindow = 12
)

var weights = []float64{0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}

func movingAverage(s Series) Method {
	mean := func(end, window int) float64 { return stat.Mean(s.Values[max(0, end-window):end], nil) }
	n, best, least := len(s.Values), 2, math.Inf(1)
	for window := 2; window <= min(n, widestWindow); window++ {
		missed := 0.0
		for i := 1; i < n; i++ {
			missed = math.Hypot(missed, s.Values[i]-mean(i, window))
		}
		if missed < least {
			best, least = window, missed
		}
	}
	level := mean(n, best)
	return Method{Name: "moving average", Setting: fmt.Sprintf("last %d", best), At: func(float64) float64 { return level }}
}

// smoother is a level and a slope at the time of the last point that it has taken.
type smoother struct{ time, level, slope, missed float64 }

func (m smoother) at(t float64) float64 { return bounded(m.level + m.slope*(t-m.time)) }

// run takes the points after the first. A point that comes d mean steps after the one before has the
// weights 1 - (1-α)^d and 1 - (1-γ)^d, so with even spacing this is Holt's method, and with γ = 0 and no
// slope it is simple exponential smoothing.
func (m smoother) run(s Series, alpha, gamma float64) smoother {
	step, keepLevel, keepSlope := s.Step(), math.Log1p(-alpha), math.Log1p(-gamma)
	for i := 1; i < len(s.Times); i++ {
		gap, expected := s.Times[i]-m.time, m.at(s.Times[i])
		miss := s.Values[i] - expected
		change := -math.Expm1(gap/step*keepLevel) * miss
		m = smoother{s.Times[i], expected + change, bounded(m.slope - math.Expm1(gap/step*keepSlope)*change/gap), math.Hypot(m.missed, miss)}
	}
	return m
}

func (m smoother) tune(s Series, gammas []float64) (best smoother, alpha, gamma float64) {
	for _, a := range weights {
		for _, g := range gammas {
			if tried := m.run(s, a, g); alpha == 0 || tried.missed < best.missed {
				best, alpha, gamma = tried, a, g
			}
		}
	}
	return best, alpha, gamma
}

// opening is the points from which a smoother takes its start.
func (s Series) opening() Series { return s.part(0, min(len(s.Times), 5)) }

func smoothing(s Series) Method {
	m, alpha, _ := smoother{time: s.Times[0], level: stat.Mean(s.opening().Values, nil)}.tune(s, []float64{0})
	return Method{Name: "exponential smoothing", Setting: fmt.Sprintf("α %g", alpha), At: m.at}
}

func holt(s Series) Method {
	start := regress(s.opening(), false)
	m, alpha, gamma := smoother{time: s.Times[0], level: start.at(s.Times[0]), slope: start.rate()}.tune(s, weights[:6])
	return Method{Name: "Holt", Setting: fmt.Sprintf("α %g, γ %g", alpha, gamma), At: m.at}
}
