package sequential

import (
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
)

// InService is the outlook of the unit that is running now. Its times count from now.
type InService struct {
	Cycle              int     // from 1
	VirtualAge         float64 // now
	Replace            bool    // its next job is the replacement, and not a PM
	DueIn              float64 // the time to that job: negative if it is overdue, and +Inf if there is none
	NextStop           float64 // present.next_stop, or else the time to that job, or 0 if it is overdue
	FailureProbability float64 // of at least one failure before NextStop, with no job until then
	MeanResidualLife   float64 // the mean time to its next failure, with no job; it may be +Inf
}

// InService follows a plan from the present cycle and age, if the scenario gives any of them. The earlier cycles
// are taken to have lasted present.interval, or else as long as the plan has them.
func (s *Solution) InService(plan Plan) (now InService, given bool) {
	present := s.Study.Present
	if present.Cycle == 0 && present.Age == 0 && present.NextStop == 0 {
		return InService{}, false
	}
	u := s.Solved.Unit
	done := max(0, present.Cycle-1)
	c := Cycle{Multiplier: 1}
	for i := range done {
		c.Interval = present.Interval
		if c.Interval == 0 && !plan.RunsToFailure() {
			c.Interval = plan.Cycles[min(i, len(plan.Cycles)-1)].Interval
		}
		u.startCycle(&c, i+1)
	}
	now = InService{
		Cycle:      done + 1,
		VirtualAge: c.VirtualAge + present.Age,
		Replace:    done+1 >= len(plan.Cycles),
		DueIn:      u.dueAfter(plan, done, c) - present.Age,
		NextStop:   present.NextStop,
	}
	if now.NextStop == 0 {
		now.NextStop = max(0, now.DueIn)
	}
	c.VirtualAge = now.VirtualAge
	if now.NextStop > 0 {
		now.FailureProbability = -math.Expm1(-c.Multiplier * life.Accrued(u.life, c.VirtualAge, now.NextStop))
	}
	if math.IsNaN(now.FailureProbability) { // the hazard is beyond floating point
		now.FailureProbability = 1
	}
	now.MeanResidualLife = u.meanResidualLife(c)
	return now, true
}

// dueAfter is the time from the start of a cycle to its planned stop, after a number of PMs. Under a threshold it
// follows from the virtual age that the unit really has, so an early or a late PM moves the next one.
func (u *Unit) dueAfter(plan Plan, pms int, start Cycle) float64 {
	planned := plan.Cycles[min(pms, len(plan.Cycles)-1)]
	onPlan := pms < len(plan.Cycles) && start.VirtualAge == planned.VirtualAge && start.Multiplier == planned.Multiplier
	if onPlan || plan.Stop.Interval > 0 || u.study.Policy.Times.Value != nil {
		return planned.Interval
	}
	return u.life.TimeToAccrue(start.VirtualAge, planned.Failures/start.Multiplier)
}

// meanResidualLife is ∫R from the start of a cycle on, in pieces that double.
func (u *Unit) meanResidualLife(c Cycle) float64 {
	if aging.SomeNeverFail(u.life) {
		return math.Inf(1)
	}
	first := u.life.TimeToAccrue(c.VirtualAge, 0.01/c.Multiplier)
	if !(first > 0) {
		return 0
	}
	reliability := func(t float64) float64 { return u.Reliability(c, t) }
	sum := numeric.Integral(reliability, 0, first, 1e-11*first)
	tail := math.Inf(1) // about what the next piece adds
	for t := first; t < 1e300 && tail > 1e-12*sum; t *= 2 {
		sum += numeric.Integral(reliability, t, 2*t, 1e-11*sum)
		tail = 2 * t * reliability(2*t)
	}
	if !(tail <= 1e-4*sum) { // the integral diverges
		return math.Inf(1)
	}
	return sum
}
