package degradation

import (
	"math"
	"math/rand/v2"
)

// The simulated units start at about 1, and wear to this limit.
const testLimit = 5

// simulatedUnit is a whole run, and the time at which its level, without the noise, first reached the limit.
type simulatedUnit struct {
	Series
	life float64
}

// until is the readings up to a time.
func (u simulatedUnit) until(t float64) Series {
	n := 0
	for n < len(u.Times) && u.Times[n] <= t {
		n++
	}
	return Series{Times: u.Times[:n], Values: u.Values[:n]}
}

func uniform(rng *rand.Rand, low, high float64) float64 { return low + (high-low)*rng.Float64() }

// simulateUnit follows a level in steps of a tenth, and reads it about once in each unit of time, unevenly.
func simulateUnit(rng *rand.Rand, level func(t float64) float64, read func(level float64) float64) simulatedUnit {
	var u simulatedUnit
	next := 0.0
	for ; ; u.life += 0.1 {
		now := level(u.life)
		if now >= testLimit {
			return u
		}
		if u.life >= next {
			u.Times = append(u.Times, u.life)
			u.Values = append(u.Values, read(now))
			next += uniform(rng, 0.4, 1.6)
		}
	}
}

func whiteNoise(rng *rand.Rand, sigma float64) func(float64) float64 {
	return func(level float64) float64 { return level + sigma*rng.NormFloat64() }
}

// spikyNoise is in proportion to the level, with a spike in one reading of thirty.
func spikyNoise(rng *rand.Rand) func(float64) float64 {
	return func(level float64) float64 {
		if rng.IntN(30) == 0 {
			level *= uniform(rng, 1.4, 2.5)
		}
		return level * math.Exp(0.06*rng.NormFloat64())
	}
}

// kinds of wear, several of which none of the models describes exactly.
var kinds = []struct {
	name     string
	left     float64 // the time left when the forecast is made
	simulate func(*rand.Rand) simulatedUnit
}{
	{"steady", 25, func(rng *rand.Rand) simulatedUnit {
		life := uniform(rng, 50, 100)
		return simulateUnit(rng, func(t float64) float64 { return 1 + 4*t/life }, whiteNoise(rng, 0.2))
	}},
	{"steady, correlated noise", 25, func(rng *rand.Rand) simulatedUnit {
		life, noise := uniform(rng, 60, 120), 0.0
		return simulateUnit(rng, func(t float64) float64 { return 1 + 4*t/life }, func(level float64) float64 {
			noise = 0.75*noise + 0.12*rng.NormFloat64()
			return level + noise
		})
	}},
	{"late linear", 15, func(rng *rand.Rand) simulatedUnit {
		onset, slope := uniform(rng, 30, 150), uniform(rng, 0.1, 0.16)
		return simulateUnit(rng, func(t float64) float64 { return 1 + slope*max(0, t-onset) }, whiteNoise(rng, 0.1))
	}},
	{"exponential", 12, func(rng *rand.Rand) simulatedUnit {
		life, tau := uniform(rng, 80, 300), uniform(rng, 8, 20)
		return simulateUnit(rng, func(t float64) float64 { return 1 + 4*math.Exp((t-life)/tau) }, whiteNoise(rng, 0.1))
	}},
	{"power law", 25, func(rng *rand.Rand) simulatedUnit {
		life, power := uniform(rng, 70, 140), uniform(rng, 1.5, 4)
		return simulateUnit(rng, func(t float64) float64 { return 1 + 4*math.Pow(t/life, power) }, whiteNoise(rng, 0.15))
	}},
	{"steady, then running away", 6, func(rng *rand.Rand) simulatedUnit {
		life, tau := uniform(rng, 60, 150), uniform(rng, 4, 8)
		level := func(t float64) float64 { return 1 + 1.5*t/life + 2.5*math.Exp((t-life)/tau) }
		return simulateUnit(rng, level, whiteNoise(rng, 0.06))
	}},
	{"Wiener", 20, func(rng *rand.Rand) simulatedUnit {
		level := 1.0
		return simulateUnit(rng, func(float64) float64 {
			level += 0.005 + 0.03*rng.NormFloat64()
			return level
		}, whiteNoise(rng, 0.03))
	}},
	{"shocks", 20, func(rng *rand.Rand) simulatedUnit {
		level := 1.0
		return simulateUnit(rng, func(float64) float64 {
			if rng.IntN(20) == 0 { // shocks, as in a compound Poisson process
				level += 0.1 * rng.ExpFloat64()
			}
			return level
		}, whiteNoise(rng, 0.03))
	}},
	{"bearing", 9, func(rng *rand.Rand) simulatedUnit {
		life, tau := uniform(rng, 150, 900), uniform(rng, 6, 15)
		return simulateUnit(rng, func(t float64) float64 { return 1 + 4*math.Exp((t-life)/tau) }, spikyNoise(rng))
	}},
	{"bearing that heals", 7, func(rng *rand.Rand) simulatedUnit {
		life, tau, plateau := uniform(rng, 300, 900), uniform(rng, 6, 12), uniform(rng, 80, 200)
		return simulateUnit(rng, func(t float64) float64 {
			since := max(0, t-life+plateau)
			spall := 0.6*(1-math.Exp(-since/4)) + 0.7*since/15*math.Exp(1-since/15)
			return 1 + spall + 3.4*math.Exp((t-life)/tau)
		}, spikyNoise(rng))
	}},
}
