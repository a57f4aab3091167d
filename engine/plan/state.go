package plan

import (
	"math"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/engine/solver"
	"overhaul/model/records"
)

// state is where a unit stands in its policy.
type state struct {
	*policy
	cycle     solver.Cycle
	ran       float64   // since the cycle began
	unfailed  float64   // of that, the time since a failure last renewed the unit
	inspected []float64 // the values of ran at the clean inspections since the last work
	credit    float64   // the reliability that they give back
	renewed   bool      // the history holds a renewal
	serviced  bool      // failures are repaired, and it was last renewed by a PM, so no work takes a spare
}

// follow replays an asset's history under a policy. Each recorded PM counts as the policy's next stop, whenever
// it was done. The virtual age after it comes from the time that the unit really ran, not from the planned time.
func (p *policy) follow(events []records.Event, running float64) *state {
	s := &state{policy: p, cycle: newUnit}
	began := 0.0
	born := 0.0
	for _, e := range events {
		t := e.Hours / p.hours
		if e.Type == records.PM || e.Type.Renews() {
			s.serviced = e.Type == records.PM && p.AfterPM == nil && p.OnFailure == solver.MinimalRepair
		}
		switch {
		case e.Type == records.Inspection:
			if !e.Defect {
				s.inspected = append(s.inspected, t-began)
				continue
			}
		case e.Type.Renews(),
			e.Type == records.PM && p.AfterPM == nil,
			e.Type == records.CM && p.OnFailure == solver.AgeReplacement:
			s.cycle = newUnit
			began = t
			born = t
			s.renewed = true
		case e.Type == records.PM:
			s.cycle = p.service(s.cycle, t-began)
			began = t
			born = t
		case p.OnFailure == solver.BlockReplacement:
			born = t
		}
		s.inspected = s.inspected[:0]
	}
	s.ran = running/p.hours - began
	s.unfailed = running/p.hours - born
	return s
}

// reliability is R at a time into the cycle, before any credit for inspections.
func (s *state) reliability(ran float64) float64 {
	return s.survival(s.cycle, max(0, ran-s.ran+s.unfailed))
}

// creditInspections lifts the reliability curve for the clean inspections, after Duarte. Each gives back the share
// β of what was lost since the one before, so together they give back β·(1 - R) at the last of them. It returns
// where the lifted curve falls to the R that the policy stops at, which is no later than twice the interval.
func (s *state) creditInspections(interval, trust float64) float64 {
	if len(s.inspected) > 0 {
		s.credit = trust * (1 - s.reliability(s.inspected[len(s.inspected)-1]))
	}
	if s.credit == 0 || math.IsInf(interval, 1) {
		return interval
	}
	threshold := s.reliability(interval)
	above := func(t float64) float64 { return s.reliability(t) + s.credit - threshold }
	if above(2*interval) >= 0 {
		return 2 * interval
	}
	return numeric.Root(above, interval, 2*interval, interval*1e-9)
}

// penalty returns the extra cost of stopping t hours from now rather than at due, or now if that is past.
//
// At the best date, running on costs just what it saves. Away from it the loss is the integral of
// K·(h(u) - h(due)) + cvt·(u - due), with K the cost of a failure. Where a failure takes the place of the
// stop, K is what it costs more than the stop, and the integral is weighed by the chance of lasting to u.
func (s *state) penalty(due float64) func(t float64) float64 {
	age := func(hours float64) float64 { return max(0, s.unfailed+hours/s.hours) }
	best := age(due)
	from := age(max(0, due))
	level := s.hazard(s.cycle, best)
	if math.IsInf(level, 1) && best == 0 {
		level = 0
	}
	if s.OnFailure == solver.AgeReplacement {
		lasting := func(u float64) float64 { return math.Exp(-life.Accrued(s.Life, s.unfailed, u-s.unfailed)) }
		gone := from + s.Life.TimeToAccrue(from, 10)
		before := lasting(from)
		return func(t float64) float64 {
			to := min(age(t), gone)
			if !(gone > from) { // it cannot last a moment
				return 0
			}
			extraFailures := before - lasting(to) - level*numeric.Gauss(lasting, from, to)
			return capped(max(0, s.FailureCost-s.ReplacementCost) * extraFailures)
		}
	}
	before := s.failures(s.cycle, from)
	return func(t float64) float64 {
		to := age(t)
		extraFailures := s.failures(s.cycle, to) - before - level*(to-from)
		return capped(s.FailureCost*extraFailures + s.OperatingSlope*(to-from)*((to+from)/2-best))
	}
}
