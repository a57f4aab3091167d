package availability

import (
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/model"
)

// unit is a component, with the range of intervals that is worth a search.
type unit struct {
	*model.Component
	life   life.Distribution
	stage  int
	pmTime float64 // 0 if PMs do not count as downtime

	shortest float64 // the shortest interval tried
	limit    float64 // from here on it is cheaper to do no PM at all
	peakAge  float64 // the age by which H(t)/t is highest, from the mean life on
	peakRate float64 // that H(t)/t, which a component that is left alone is taken to fail at
	maxWear  float64 // marginalWear at limit

	samples []sample // of a life that is not plain, in place of limit and maxWear
}

// mostFailures, in one interval, is where the search ends.
const mostFailures = 1e6

func newUnit(c *model.Component, countPM bool) (unit, error) {
	d, err := life.New(c.Life)
	if err != nil {
		return unit{}, err
	}
	u := unit{Component: c, life: d}
	mean := d.Mean()
	if math.IsInf(mean, 1) {
		mean = aging.Median(d)
	}
	u.shortest = 1e-9 * mean
	if countPM {
		u.pmTime = c.PreventiveTime
	}
	u.peakAge = max(mean, min(d.TimeToAccrue(0, mostFailures), 1e9*mean))
	if !aging.Plain(d) {
		u.sampleLife(mean)
		return u, nil
	}
	switch {
	case u.marginalWear(u.peakAge) > 0:
	case u.marginalWear(mean) <= 0:
		u.peakAge = mean
	default:
		u.peakAge = logRoot(u.marginalWear, mean, u.peakAge)
	}
	u.peakRate = d.CumHazard(u.peakAge) / u.peakAge
	// A PM at τ pays against none while the hazard, on its way up, is still under peakRate.
	above := func(t float64) float64 { return d.Hazard(t) - u.peakRate*(1+1e-9) }
	for t, seen := u.peakAge, false; t > u.shortest && u.limit == 0; t /= 2 {
		if seen && above(t) <= 0 {
			u.limit = logRoot(above, t, 2*t)
			u.maxWear = u.marginalWear(u.limit)
		}
		seen = seen || above(t) > 0
	}
	return u, nil
}

func logRoot(f func(float64) float64, low, high float64) float64 {
	ofLog := func(x float64) float64 { return f(math.Exp(x)) }
	return math.Exp(numeric.Root(ofLog, math.Log(low), math.Log(high), 1e-13))
}

// marginalWear is τ·h(τ) - H(τ), which rises with the hazard. (a + b·H(τ))/τ is least where it equals a/b.
func (u *unit) marginalWear(t float64) float64 { return t*u.life.Hazard(t) - u.life.CumHazard(t) }

// failureRate is H(τ)/τ.
func (u *unit) failureRate(interval float64) float64 {
	if math.IsInf(interval, 1) {
		return u.peakRate
	}
	return min(u.life.CumHazard(interval), 1e100) / interval
}

// setting is an interval and what follows from it.
type setting struct {
	interval float64
	cost     float64 // per time unit of running
	down     float64 // likewise, so that the availability is 1/(1 + down)
	fixed    bool

	lnWear, slope float64 // at interval, against ln τ, to start the next search from; slope is 0 if unknown
}

func (s setting) up() float64             { return 1 / (1 + s.down) }
func (s setting) unavailability() float64 { return s.down / (1 + s.down) }
func (s setting) hasNoPM() bool           { return math.IsInf(s.interval, 1) }

func (u *unit) at(interval float64) setting { return u.with(interval, u.failureRate(interval)) }

func (u *unit) with(interval, failureRate float64) setting {
	return setting{
		interval: interval,
		cost:     u.PreventiveCost/interval + u.FailureCost*failureRate,
		down:     u.pmTime/interval + u.RepairTime*failureRate,
	}
}

// best returns the setting with the least cost + price·down, by the secant method from a setting near it. The price
// may be +Inf.
func (u *unit) best(price float64, near setting) setting {
	perPM := u.PreventiveCost + price*u.pmTime
	perFailure := u.FailureCost + price*u.RepairTime
	timed := u.pmTime+u.RepairTime > 0
	switch {
	case near.fixed:
		return near
	case !timed:
		perPM = u.PreventiveCost
		perFailure = u.FailureCost
	case math.IsInf(price, 1) || perPM+perFailure == 0:
		perPM = u.pmTime
		perFailure = u.RepairTime
	}
	if u.samples != nil {
		return u.bestSampled(perPM, perFailure)
	}
	if !(perPM < perFailure*u.maxWear) {
		return u.at(math.Inf(1))
	}
	if perPM == 0 {
		return u.at(u.shortest)
	}
	goal := math.Log(perPM / perFailure)
	low := math.Log(u.shortest)
	high := math.Log(u.limit)
	x := math.Log(near.interval)
	if near.slope == 0 {
		x = high
		near.lnWear = math.Log(u.maxWear)
		near.slope = 2
	} else if math.Abs(goal-near.lnWear) < 1e-11*near.slope {
		return near
	}
	for i := range 100 {
		if near.lnWear < goal {
			low = x
		} else {
			high = x
		}
		next := x + (goal-near.lnWear)/near.slope
		if !(next > low && next < high) || i > 10 && i%2 == 0 {
			next = (low + high) / 2
		}
		t := math.Exp(next)
		failures := u.life.CumHazard(t)
		s := u.with(t, failures/t)
		s.lnWear = math.Log(max(0, t*u.life.Hazard(t)-failures))
		s.slope = (s.lnWear - near.lnWear) / (next - x)
		if !(s.slope > 0 && s.slope < 1e6) || math.Abs(next-x) < 1e-8 {
			s.slope = near.slope
		}
		x = next
		near = s
		if math.Abs(goal-s.lnWear) < 1e-11*s.slope || high-low < 1e-11 {
			break
		}
	}
	return near
}
