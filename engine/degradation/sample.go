package degradation

import (
	"math"
	"slices"
)

// A block of readings is this share of its distance from the end, so the last 33 readings stand alone and
// a million make about 200 blocks.
const blockGrowth = 0.06

// clock counts time in mean steps from the last reading.
type clock struct{ origin, step float64 }

func (c clock) steps(t float64) float64 { return (t - c.origin) / c.step }

// scale maps a reading to a number of order 1, through its logarithm if log is set. Higher stays worse.
type scale struct {
	log          bool
	sign         float64 // of the readings, if log is set
	centre, size float64
}

func (s scale) apply(value float64) float64 {
	if s.log {
		value = s.sign * math.Log(max(s.sign*value, 1e-300))
	}
	return (value - s.centre) / s.size
}

func (s scale) invert(y float64) float64 {
	value := s.centre + y*s.size
	if s.log {
		value = s.sign * math.Exp(s.sign*value)
	}
	return clamp(value, -1e100, 1e100)
}

// sample is readings as the models take them: scaled, and averaged into blocks far from the end.
type sample struct {
	clock
	scale
	times, values []float64
	counts        []float64 // of the readings in each block
	levels        []float64 // the smoothed size of each block's readings over their median, or nil if it hardly varies
	span          float64
	interval      float64 // between the latest readings
	sigma         float64 // a first estimate of the noise
	logFactor     float64 // the part of the evidence that all models of this sample share
}

// newSample takes from the prior, which may be nil, what the readings are too few to tell.
func newSample(r readings, log bool, prior *Prior) *sample {
	n := float64(r.len())
	s := &sample{clock: clock{r.lastTime(), 1}, span: max(1, n-1)}
	if n > 1 {
		s.step = r.span() / (n - 1)
	} else if prior.informs() {
		s.step = prior.interval
	}
	s.interval = max(r.interval()/s.step, 1e-3)

	s.scale = scale{log: log, sign: math.Copysign(1, r.values[0]), size: 1}
	scaled := readings{r.times, make([]float64, r.len())}
	for i, value := range r.values {
		scaled.values[i] = s.apply(value)
	}
	low, high := slices.Min(scaled.values), slices.Max(scaled.values)
	s.centre = (low + high) / 2
	s.size = max(high-low, 1e-9*math.Abs(s.centre), 1e-100)
	// A few readings can lie on a curve by chance, so the noise is never taken to be nil.
	sigma := max(scaled.noise(), s.size*max(0.1/n, 1e-4))
	if prior.informs() && !log {
		const priorReadings = 3
		own := max(0, n-2)
		sigma = math.Sqrt((own*square(sigma) + priorReadings*square(prior.sigma)) / (own + priorReadings))
		s.size = max(s.size, sigma)
	}
	s.sigma = sigma / s.size
	s.average(scaled)
	s.setLogFactor()
	s.measureLevels()
	return s
}

func (s *sample) average(r readings) {
	for end := r.len(); end > 0; {
		count := min(end, max(1, int(blockGrowth*float64(r.len()-end))))
		var t, y float64
		for i := end - count; i < end; i++ {
			t += s.steps(r.times[i])
			y += (r.values[i] - s.centre) / s.size
		}
		s.times = append(s.times, t/float64(count))
		s.values = append(s.values, y/float64(count))
		s.counts = append(s.counts, float64(count))
		end -= count
	}
	slices.Reverse(s.times)
	slices.Reverse(s.values)
	slices.Reverse(s.counts)
}

// setLogFactor finds the constant of the multivariate t density and the Jacobian of the scale, which make
// the evidence of different samples comparable.
func (s *sample) setLogFactor() {
	n := float64(len(s.values))
	posterior, _ := math.Lgamma((priorFreedom + n) / 2)
	prior, _ := math.Lgamma(priorFreedom / 2)
	s.logFactor = posterior - prior + priorFreedom/2*math.Log(priorFreedom) - n*math.Log(math.SqrtPi*s.size)
	if s.log {
		for _, y := range s.values {
			s.logFactor -= s.sign * (s.centre + y*s.size)
		}
	}
}

func (s *sample) measureLevels() {
	if s.log || len(s.values) < minScreened {
		return
	}
	sizes := make([]float64, len(s.values))
	for i, y := range s.values {
		sizes[i] = s.sign * s.invert(y)
	}
	levels := make([]float64, len(sizes))
	for i := range levels {
		levels[i] = median(around(sizes, i, min(2, max(1, len(sizes)-1-i))))
	}
	if !variesInRatio(levels) {
		return
	}
	usual := median(levels)
	for i := range levels {
		levels[i] = clamp(levels[i]/usual, 0.1, 100)
	}
	s.levels = levels
}

// variesInRatio reports whether values keep one sign, and differ enough for ratios to tell more than differences.
func variesInRatio(values []float64) bool {
	const ratio = 1.3
	low, high := slices.Min(values), slices.Max(values)
	return low > 0 && high > ratio*low || high < 0 && low < ratio*high
}
