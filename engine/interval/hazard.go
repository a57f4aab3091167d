package interval

import "overhaul/model"

// Hazard is the expected rate of failures at time t into cycle j, from 0, of a new unit that is stopped at
// a finite interval. Under Age and BringForward it is that of a unit that no failure has renewed; under Block
// and Chance, the average.
func (u *Unit) Hazard(interval float64, j int, t float64) (rate float64) {
	switch u.policy.Rule {
	case model.Block:
		return u.renewals.Density(t)
	case model.Chance:
		return u.hazardWithMissedPMs(interval, j, t)
	}
	age := 0.0
	multiplier := 1.0
	for range j {
		age, multiplier = u.afterPM(age+interval, multiplier)
	}
	return multiplier * u.life.Hazard(age+t)
}

// hazardWithMissedPMs averages the hazard over k, the number of PMs in a row that have just missed.
func (u *Unit) hazardWithMissedPMs(interval float64, j int, t float64) (rate float64) {
	p := u.policy.MissProbability
	allMissed := 1.0 // p^k
	for k := 0; k <= j && allMissed > 0; k++ {
		chance := allMissed
		if k < j {
			chance *= 1 - p
		}
		rate += chance * u.life.Hazard(float64(k)*interval+t)
		allMissed *= p
	}
	return rate
}
