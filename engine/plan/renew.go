package plan

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/life"
	"overhaul/engine/solver"
)

const mostSteps = 1500

// renew fills the months of a unit that each failure renews, by the renewal equation on a grid that has
// the planned stops at its points. A failure between two points starts half a unit at each.
func (s *state) renew(d monthlyWork, first float64) {
	interval := s.Interval(newUnit) * s.hours
	step := max(1e-6, min(2*week, min(s.Life.Mean(), 2*s.Life.SD())*s.hours/8))
	cycle := math.MaxInt32
	if interval/step < math.MaxInt32/2 {
		cycle = max(8, int(math.Ceil(interval/step)))
		step = interval / float64(cycle)
	}
	due := math.MaxInt32
	origin := 0.0
	if first < d.end() {
		due = int(min(math.Ceil(first/step), math.MaxInt32))
		origin = max(-step, min(0, first-float64(due)*step))
	}
	at := func(k int) float64 { return max(0, origin+float64(k)*step) }
	steps := int(min(mostSteps, math.Ceil((d.end()-origin)/step)))
	lasts := []float64{1} // a new unit, so many steps
	for n := 1; n <= steps && lasts[n-1] > 1e-9 && (n <= cycle || s.OnFailure == solver.BlockReplacement); n++ {
		lasts = append(lasts, math.Exp(-s.Life.CumHazard(float64(n)*step/s.hours)))
	}
	born := make([]float64, steps+1)
	failed := make([]float64, steps+1)
	planned := make([]float64, steps+1)
	present, oldest := 1.0, 0 // the chance that today's unit still runs, and the first birth that may
	for k := range born {
		if k > 0 {
			if present > 0 {
				still := math.Exp(-capped(life.Accrued(s.Life, s.unfailed, at(k)/s.hours)))
				failed[k] = max(0, present-still)
				present = still
			}
			for i := max(oldest, k-len(lasts)+1); i < k; i++ {
				failed[k] += born[i] * (lasts[k-i-1] - lasts[k-i])
			}
			earlier := (at(k) - at(k-1)) / step / 2
			failed[k] /= 1 - earlier*(1-lasts[1])
			born[k-1] += earlier * failed[k]
			born[k] = (1 - earlier) * failed[k]
		}
		if s.OnFailure == solver.BlockReplacement && k >= due && (k-due)%cycle == 0 {
			present = 0
			oldest = k
			born[k] = 1
		} else if s.OnFailure == solver.AgeReplacement {
			if k == due {
				d.stop(first, present, s.ReplacementCost, true)
				born[k] += present
				present = 0
			}
			if k >= cycle && cycle < len(lasts) {
				planned[k] = born[k-cycle] * lasts[cycle]
			}
			born[k] += planned[k]
		}
	}
	spread := func(from, to, failures, stops float64) {
		d.during(from, to, func(m *Month, a, b float64) {
			share := (b - a) / (to - from)
			*m = m.Plus(s.renewalWork(failures*share, stops*share))
		})
	}
	for k := 1; k <= steps; k++ {
		if at(k) > at(k-1) {
			spread(at(k-1), at(k), failed[k], 0)
		}
		d.stop(at(k), planned[k], s.ReplacementCost, true)
	}
	rest := d.end() - at(steps)
	if rest > 0 { // after so many lives, the rates have settled
		share := rest / (float64(steps/2) * step)
		settled := steps - steps/2 + 1
		spread(at(steps), d.end(), share*floats.Sum(failed[settled:]), share*floats.Sum(planned[settled:]))
	}
	for t := first; s.OnFailure == solver.BlockReplacement && t < d.end(); t += interval {
		d.stop(t, 1, s.ReplacementCost, true)
	}
}

// renewalWork is the work of some failures and planned renewals, each of which leaves a new unit.
func (s *state) renewalWork(failures, planned float64) Month {
	return Month{
		Failures:     failures,
		Replacements: planned,
		Spares:       failures + planned,
		Spend:        failures*s.FailureCost + planned*s.ReplacementCost,
	}
}
