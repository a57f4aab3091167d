package inspection

import "math"

// testPlan prices a test of every device at each interval T.
//
// A device is failed for W = T - X mod T before a test finds it, and E[W] = ∫D. So its life lasts mean + E[W] and
// has K = (mean + E[W])/T tests. In the long run it is failed a time u after a test with the chance D(u)/K.
func (u *Unit) testPlan(interval float64) Plan {
	cost := u.study.Cost
	if math.IsInf(interval, 1) {
		return Plan{Interval: interval, CostRate: cost.Unprotected, Unavailability: 1, LifeLength: interval}
	}
	failed := newWrapped(u.life, u.knots, interval)
	unseen := integrate(func(t float64) sample { return sample{arisen: failed.at(t)} }, interval).arisen
	plan := Plan{Interval: interval, LifeLength: max(interval, u.mean+unseen)}
	plan.Unavailability = unseen / plan.LifeLength
	devices := float64(u.study.System.Devices)
	if devices > 1 {
		tests := plan.LifeLength / interval
		plan.Unavailability = u.meanUnavailability(interval, func(t float64) float64 { return failed.at(t) / tests })
	}
	perDevice := cost.Inspection/interval + cost.Repair/plan.LifeLength
	plan.CostRate = devices*perDevice + cost.Unprotected*plan.Unavailability
	return plan
}

// blindReplacement prices a renewal of every device at each interval, with no tests.
func (u *Unit) blindReplacement(interval float64) Plan {
	if math.IsInf(interval, 1) {
		return u.testPlan(interval)
	}
	plan := Plan{Interval: interval, LifeLength: interval}
	plan.Unavailability = u.meanUnavailability(interval, func(t float64) float64 { return failedBy(u.life, t) })
	plan.CostRate = u.replacementsAlone(interval) + u.study.Cost.Unprotected*plan.Unavailability
	return plan
}

// meanUnavailability averages the system's unavailability over an interval, given that of one device.
func (u *Unit) meanUnavailability(interval float64, device func(t float64) float64) float64 {
	system := func(t float64) sample { return sample{arisen: u.systemFailed(device(t))} }
	return min(1, integrate(system, interval).arisen/interval)
}

// systemFailed is the binomial chance that fewer than k of n devices work, when each has failed with the chance q.
func (u *Unit) systemFailed(q float64) (sum float64) {
	n := float64(u.study.System.Devices)
	ways := 1.0
	for working := 0.0; working < float64(u.study.System.Needed); working++ {
		sum += ways * math.Pow(1-q, working) * math.Pow(q, n-working)
		ways *= (n - working) / (working + 1)
	}
	return min(1, sum)
}
