package degradation

import (
	"math"
	"slices"
)

const (
	hampelWindow = 3   // readings on each side
	noiseWindow  = 17  // readings from which the noise at one place is estimated
	spikeSigmas  = 3.5 // a spike is this many standard deviations from the median about it
	stepSigmas   = 4   // a step between readings is significant at this many of its standard deviations
	jumpRatio    = 3   // a jump is this many times any step just before it
	minScreened  = 5   // fewer readings than this have no pattern to stand out from
)

// screened is a series without the readings that do not describe the wear.
type screened struct {
	readings            // those that the models are fitted to
	all        readings // as they were given
	sigma      float64  // the noise of a reading
	spikes     []float64
	stops      []float64
	restart    float64 // the time of the first reading after a fall back to the baseline
	restarted  bool
	endsInJump bool // the last reading is far worse than the rest, and may yet prove a spike
}

func screen(all readings) screened {
	s := screened{readings: all, all: all, sigma: all.noise()}
	s.dropStops()
	if s.len() < minScreened {
		return s
	}
	s.dropSpikes()
	s.dropEarlierRuns()
	switch jump := s.lastJump(); {
	case jump > 0:
		s.endsInJump = true
	case jump < 0: // a sudden improvement is not believed until it is repeated
		s.spikes = append(s.spikes, s.lastTime())
		s.readings = s.slice(0, s.len()-1)
	}
	return s
}

// significantStep is the least difference between two readings that noise does not explain.
func significantStep(sigma float64) float64 { return stepSigmas * math.Sqrt2 * sigma }

// dropStops leaves out what a gauge reads while its machine stands still: next to nothing, all of a sudden,
// and far below where the series started.
func (s *screened) dropStops() {
	start := median(s.values[:min(s.len(), 5)])
	kept := emptyReadings(s.len())
	for i, value := range s.values {
		if kept.len() >= 2 && math.Abs(value) < start/5 {
			level := median(kept.tail(3).values)
			if math.Abs(value) < level/10 && (value == 0 && level > 3*s.sigma || level > significantStep(s.sigma)) {
				s.stops = append(s.stops, s.times[i])
				continue
			}
		}
		kept.add(s.times[i], value)
	}
	s.readings = kept
}

func (s *screened) dropSpikes() {
	kept := emptyReadings(s.len())
	for i, t := range s.times {
		if s.isSpike(i) {
			s.spikes = append(s.spikes, t)
		} else {
			kept.add(t, s.values[i])
		}
	}
	s.readings = kept
}

// isSpike is the Hampel identifier. The window is centred, so each reading of a rising run is its own median.
func (s *screened) isSpike(i int) bool {
	if i == 0 {
		steps := differences(s.values[:minScreened])
		others := max(slices.Max(steps[1:]), -slices.Min(steps[1:]))
		return math.Abs(steps[0]) > max(significantStep(s.sigma), 2*jumpRatio*others)
	}
	centre := median(around(s.values, i, min(hampelWindow, i, s.len()-1-i)))
	excess := s.values[i] - centre
	if math.Abs(excess) <= spikeSigmas*s.sigma {
		return false
	}
	// The scale is that of the pseudo-residuals nearby, which a trend does not inflate.
	from := max(0, min(i-noiseWindow/2, s.len()-noiseWindow))
	sigma := s.slice(from, min(s.len(), from+noiseWindow)).noise()
	return math.Abs(excess) > spikeSigmas*sigma && !s.continuesRun(i, -1) && !s.continuesRun(i, 1)
}

// continuesRun reports whether a reading goes on from a significant step on one side of it, by a step of like size.
// Such a reading is far from the median only because the level changes on its other side.
func (s *screened) continuesRun(i, side int) bool {
	if i+2*side < 0 || i+2*side >= s.len() {
		return false
	}
	run := s.values[i+side] - s.values[i+2*side]
	ratio := (s.values[i] - s.values[i+side]) / run
	return math.Abs(run) > significantStep(s.sigma) && ratio > 1.0/jumpRatio && ratio < jumpRatio
}

// dropEarlierRuns starts the series again where it fell, in one step and for good, from a level that it had
// held back to its baseline. That is work which is not on record.
func (s *screened) dropEarlierRuns() {
	const held = 3 // readings on each side of the fall
	if s.len() < 3*held {
		return
	}
	baseline := median(s.values[:held])
	for i := s.len() - held; i >= 2*held; i-- {
		fall := s.values[i-1] - s.values[i]
		if fall <= 2*significantStep(s.sigma) {
			continue
		}
		before := slices.Min(s.values[i-held:i]) - baseline
		after := median(s.values[i:i+held]) - baseline
		if before > significantStep(s.sigma) && after < before/4 && fall > before*3/4 {
			s.restart, s.restarted = s.times[i], true
			s.readings = s.slice(i, s.len())
			return
		}
	}
}

// lastJump is the last step, less the usual drift, if it stands alone. Otherwise it is 0.
func (s *screened) lastJump() float64 {
	if s.len() < minScreened {
		return 0
	}
	recent := s.tail(noiseWindow)
	earlier := recent.slice(0, recent.len()-1)
	gaps, steps := differences(recent.times), differences(recent.values)
	last := len(steps) - 1
	rates := make([]float64, last)
	for i := range rates {
		rates[i] = steps[i] / gaps[i]
	}
	drift := median(rates)
	for i := range steps {
		steps[i] -= drift * gaps[i]
	}
	jump := steps[last]
	significant := significantStep(max(s.sigma, earlier.noise()))
	risen := recent.values[last] - recent.values[last-3]
	if jump > 0 && (steps[last-1] > significant || risen > jump*2/3) {
		return 0 // it continues a rising run
	}
	before := steps[last-3 : last]
	longer := max(1, gaps[last]/earlier.interval()) // more can happen in a long gap
	if math.Abs(jump) > max(significant, jumpRatio*longer*max(slices.Max(before), -slices.Min(before))) {
		return jump
	}
	return 0
}

// passed finds the first reading at or past a limit that is no passing excursion. It is followed by another,
// or it is the last, or it ends a rise and the level then drops, as when the machine is stopped.
func (s *screened) passed(limit float64) (at int, found bool) {
	values := s.all.values
	for i, value := range values {
		if value < limit {
			continue
		}
		if i == len(values)-1 || values[i+1] >= limit {
			return i, true
		}
		_, spike := slices.BinarySearch(s.spikes, s.all.times[i])
		_, stopped := slices.BinarySearch(s.stops, s.all.times[i+1])
		dropped := i >= 2 && values[i-1]-values[i+1] > significantStep(s.sigma) && values[i-1] > values[i-2]
		if !spike && (stopped || dropped) {
			return i, true
		}
	}
	return 0, false
}
