package forecast

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// Each smoother is tuned to the least squared error of its forecasts one point ahead.

const (
	smoothingMemory = 2000 // points; the least weight tried has forgotten all before them
	maxWindow       = 12
)

var smoothingWeights = []float64{0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}

// movingAverage is the simple moving average, with the window that forecasts best.
func movingAverage(s Series) Method {
	mean := func(end, window int) float64 { return stat.Mean(s.Values[max(0, end-window):end], nil) }
	n, best, least := len(s.Values), 2, math.Inf(1)
	for window := 2; window <= min(n, maxWindow); window++ {
		errorNorm := 0.0
		for i := 1; i < n; i++ {
			errorNorm = math.Hypot(errorNorm, s.Values[i]-mean(i, window))
		}
		if errorNorm < least {
			best, least = window, errorNorm
		}
	}
	level := mean(n, best)
	setting := fmt.Sprintf("last %d", best)
	return Method{Name: "moving average", Setting: setting, At: func(float64) float64 { return level }}
}

// smoother is a level and a slope at the time of the last point that it has taken.
type smoother struct{ time, level, slope, errorNorm float64 }

func (m smoother) at(t float64) float64 { return clampFinite(m.level + m.slope*(t-m.time)) }

// run takes the points after the first. A point that comes d mean steps after the one before has the
// weights 1 - (1-α)^d and 1 - (1-γ)^d, so with even spacing this is Holt's method, and with γ = 0 and no
// slope it is simple exponential smoothing.
func (m smoother) run(s Series, alpha, gamma float64) smoother {
	step, keepLevel, keepSlope := s.Step(), math.Log1p(-alpha), math.Log1p(-gamma)
	for i := 1; i < len(s.Times); i++ {
		gap, expected := s.Times[i]-m.time, m.at(s.Times[i])
		residual := s.Values[i] - expected
		change := -math.Expm1(gap/step*keepLevel) * residual
		m.time = s.Times[i]
		m.level = expected + change
		m.slope = clampFinite(m.slope - math.Expm1(gap/step*keepSlope)*change/gap)
		m.errorNorm = math.Hypot(m.errorNorm, residual)
	}
	return m
}

// tune is a grid search for the weights α of the level and γ of the slope.
func (m smoother) tune(s Series, gammas []float64) (best smoother, alpha, gamma float64) {
	for _, a := range smoothingWeights {
		for _, g := range gammas {
			tried := m.run(s, a, g)
			if alpha == 0 || tried.errorNorm < best.errorNorm {
				best, alpha, gamma = tried, a, g
			}
		}
	}
	return best, alpha, gamma
}

// initialPoints is the points from which a smoother takes its start.
func (s Series) initialPoints() Series { return s.slice(0, min(len(s.Times), 5)) }

// smoothing is Brown's simple exponential smoothing.
func smoothing(s Series) Method {
	m, alpha, _ := smoother{time: s.Times[0], level: stat.Mean(s.initialPoints().Values, nil)}.tune(s, []float64{0})
	return Method{Name: "exponential smoothing", Setting: fmt.Sprintf("α %g", alpha), At: m.at}
}

// holt is Holt's linear method (double exponential smoothing), started from a line through the first points.
func holt(s Series) Method {
	start := regress(s.initialPoints(), false)
	initial := smoother{time: s.Times[0], level: start.at(s.Times[0]), slope: start.rate()}
	m, alpha, gamma := initial.tune(s, smoothingWeights[:6])
	return Method{Name: "Holt", Setting: fmt.Sprintf("α %g, γ %g", alpha, gamma), At: m.at}
}
