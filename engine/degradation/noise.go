package degradation

import "math"

// noise is how readings scatter about a curve: white noise, over a hidden process that has memory. That is
// an Ornstein-Uhlenbeck process (AR(1) at uneven times) or a Wiener process. Variances are in units of σ².
type noise struct {
	weight       float64 // its prior probability, up to a factor
	white        float64 // the variance of the white noise
	memory       float64 // the correlation time of an AR(1) process of variance 1, in steps
	diffusion    float64 // the variance that a Wiener process gains in a step
	fromOnset    bool    // the Wiener process starts with the wear
	proportional bool    // the noise grows with the level
}

// noiseGrid is the kinds of noise that are tried on a sample. Their places are the same for every sample,
// and those that do not apply have no weight.
func noiseGrid(s *sample) []noise {
	slow := min(5/s.span, 0.2)
	grid := []noise{
		{weight: 0.50, white: 1},
		{weight: 0.12, white: 0.1, memory: 1.5},
		{weight: 0.08, white: 0.3, memory: max(5, s.span/30)},
		{weight: 0.04, white: 1, diffusion: slow},
		{weight: 0.05, white: 1, diffusion: math.Sqrt(5 * slow)},
		{weight: 0.08, white: 1, diffusion: 10},
		{weight: 0.03, white: 1, diffusion: 1, fromOnset: true},
		{weight: 0.03, white: 1, diffusion: 25, fromOnset: true},
		{weight: 0.20, white: 1, proportional: true},
		{weight: 0.06, white: 0.2, memory: 2.5, proportional: true},
		{weight: 0.03, white: 1, diffusion: math.Sqrt(slow) / 2, proportional: true},
		{weight: 0.03, white: 1, diffusion: 4 * math.Sqrt(slow), proportional: true},
	}
	for i, n := range grid {
		if n.proportional && s.levels == nil || s.log && n.diffusion == 0 {
			grid[i].weight = 0
		}
	}
	return grid
}

// roughness is the variance that readings.noise finds in this noise, for a curve with the given onset.
func (n noise) roughness(s *sample, onset float64) float64 {
	switch {
	case n.memory > 0:
		rho := math.Exp(-1 / n.memory)
		return n.white + (3-4*rho+rho*rho)/3
	case n.fromOnset && onset > -s.span/2:
		return n.white
	}
	return n.white + n.diffusion/3
}

// transition is the share of the hidden process that is left from one time to another, and the variance it gains.
func (n noise) transition(from, to, onset float64) (decay, variance float64) {
	if n.memory > 0 {
		decay = math.Exp((from - to) / n.memory)
		return decay, 1 - decay*decay
	}
	if n.fromOnset {
		from = max(from, onset)
	}
	return 1, n.diffusion * max(0, to-from)
}

// blockLoading is the standard deviation of the mean of an AR(1) process over a block of readings.
func (n noise) blockLoading(count float64) float64 {
	if n.memory == 0 || count == 1 {
		return 1
	}
	x := count / n.memory
	return math.Sqrt(2 * (x + math.Expm1(-x)) / (x * x))
}

// filter is the Kalman filter of a noise on a sample. It turns a column into uncorrelated innovations, so that
// generalised least squares on the columns is ordinary least squares on those.
type filter struct {
	noise
	stages   []stage
	variance float64 // of the hidden process at the last reading
	level    float64 // what the noise is multiplied by there
	logDet   float64 // of the covariance of the readings
	sigma2   float64 // the prior's guess at σ²
	logScale float64 // ln(sigma2)
	sums     moments // without the curve's column
}

// stage is the filter at one reading, with the innovations of the columns that every model has.
type stage struct {
	decay, loading, gain, precision float64
	one, time, value                float64 // innovations, times the precision
}

// The places of the coefficients.
const (
	atBaseline = iota
	atSlope
	atRise
)

// moments is the sufficient statistics of a regression: X'X, X'y and y'y of the innovations.
type moments struct {
	xx     matrix
	xy     vector
	yy     float64
	xState vector // the filter's last estimate of the hidden process, from each column
	yState float64
}

// reset runs the filter. The onset matters only to a Wiener process that starts with the wear.
func (f *filter) reset(s *sample, n noise, onset float64) {
	*f = filter{noise: n, stages: f.stages[:0], level: 1}
	f.sigma2 = square(s.sigma) / n.roughness(s, onset)
	f.logScale = math.Log(f.sigma2)
	if n.memory > 0 {
		f.variance = 1
		if n.proportional {
			f.variance = square(s.levels[0])
		}
	}
	m := &f.sums
	det := 1.0
	for i, t := range s.times {
		if n.proportional {
			f.level = s.levels[i]
		}
		decay, gained := n.transition(s.times[max(0, i-1)], t, onset)
		loading := n.blockLoading(s.counts[i])
		white := square(f.level) * n.white / s.counts[i]
		predicted := decay*decay*f.variance + square(f.level)*gained
		total := loading*loading*predicted + white
		precision := 1 / total
		gain := predicted * loading * precision
		f.variance = predicted * white * precision
		det *= total
		if det > 1e100 || det < 1e-100 {
			f.logDet += math.Log(det)
			det = 1
		}

		one := 1 - loading*decay*m.xState[atBaseline]
		time := t/s.span - loading*decay*m.xState[atSlope]
		value := s.values[i] - loading*decay*m.yState
		m.xState[atBaseline] = decay*m.xState[atBaseline] + gain*one
		m.xState[atSlope] = decay*m.xState[atSlope] + gain*time
		m.yState = decay*m.yState + gain*value
		next := stage{decay, loading, gain, precision, one * precision, time * precision, value * precision}
		m.xx[atBaseline][atBaseline] += one * next.one
		m.xx[atSlope][atBaseline] += time * next.one
		m.xx[atSlope][atSlope] += time * next.time
		m.xy[atBaseline] += one * next.value
		m.xy[atSlope] += time * next.value
		m.yy += value * next.value
		f.stages = append(f.stages, next)
	}
	f.logDet += math.Log(det)
}

// withCurve adds a curve's column to the moments. The column holds its heights at the last readings, and is 0 before.
func (f *filter) withCurve(column []float64) moments {
	var state, one, time, self, value float64
	stages := f.stages[len(f.stages)-len(column):]
	for i, height := range column {
		s := &stages[i]
		innovation := height - s.loading*s.decay*state
		state = s.decay*state + s.gain*innovation
		one += innovation * s.one
		time += innovation * s.time
		value += innovation * s.value
		self += innovation * innovation * s.precision
	}
	m := f.sums
	m.xx[atRise] = vector{one, time, self}
	m.xy[atRise] = value
	m.xState[atRise] = state
	return m
}
