package interval

import (
	"math"

	"overhaul/engine/internal/renewal"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/distribution"
)

// Advice is the plan to act on. It is the Result's own, unless following that to the letter would mislead.
type Advice struct {
	Plan
	Reason Reason

	// RunToFailure is the cost rate with no planned job. Where the hazard fades with age, the long-run rate is
	// one that no real unit lives to see. This is then the mean rate up to Horizon, which is otherwise 0.
	RunToFailure float64
	Horizon      float64

	// Present is the plan at present.interval, with its best N or window. It is zero if none is given.
	Present Plan
}

// Reason says how an Advice was chosen.
type Reason string

// The reasons for an Advice.
const (
	AsSolved      Reason = "as_solved"       // the Result's own plan
	SmallSaving   Reason = "small_saving"    // run to failure: the best interval saves under 0.5%
	KeepPresent   Reason = "keep_present"    // the present plan: a change saves under 0.5%
	LocalDip      Reason = "local_dip"       // the hazard fades, and the dip in the cost pays within Horizon
	FadingFailure Reason = "fading_failures" // run to failure: the hazard fades, and no interval pays within Horizon
)

// Advice says what to do. A fixed interval always stands.
func (r *Result) Advice() Advice {
	u := r.Unit
	a := Advice{Plan: r.Plan, Reason: AsSolved}
	a.RunToFailure, a.Horizon = r.realisticRunToFailure()
	if u.present.Interval > 0 {
		a.Present = u.bestAt(u.present.Interval)
	}
	worthwhile := func(p Plan, other float64) bool { return p.CostRate < other*(1-solver.NegligibleSaving) }
	switch {
	case u.policy.Interval != 0:
		return a
	case r.RunsToFailure() && a.Horizon > 0 && r.Dip.Interval > 0 && worthwhile(r.Dip, a.RunToFailure):
		a.Plan = r.Dip
		a.Reason = LocalDip
	case r.RunsToFailure() && a.Horizon > 0:
		a.CostRate = a.RunToFailure
		a.Reason = FadingFailure
	case !r.RunsToFailure() && math.IsInf(u.longest, 1) && !worthwhile(r.Plan, r.Alone.CostRate):
		a.Plan = r.Alone
		a.Reason = SmallSaving
	}
	presentAllowed := a.Present.Interval > 0 && a.Present.Interval <= u.longest
	if presentAllowed && !a.RunsToFailure() && !worthwhile(a.Plan, a.Present.CostRate) {
		a.Plan = a.Present
		a.Reason = KeepPresent
	}
	return a
}

// realisticRunToFailure gives Advice.RunToFailure and Advice.Horizon. The horizon is the age by which 99% of the
// units that fail have done so, and at least three lives of the plan that it is held against.
func (r *Result) realisticRunToFailure() (rate, horizon float64) {
	u := r.Unit
	limit := r.Alone.CostRate
	renews := u.failureEffect(r.Alone) != solver.MinimalRepair
	if u.discount > 0 || u.cost.Failure == 0 || renews && limit > 0 || math.IsInf(limit, 1) {
		return limit, 0
	}
	horizon = distribution.FailureQuantile(u.life, 0.99)
	for _, p := range []Plan{r.Dip, r.Plan} {
		if !p.RunsToFailure() {
			horizon = max(horizon, 3*p.Interval*float64(p.Cycles))
		}
	}
	rate = u.cost.Failure * u.life.CumHazard(horizon) / horizon
	if renews {
		each := u.cost.Failure
		if u.policy.Rule == model.BringForward {
			each = u.lateFailure
		}
		rate = each * renewal.New(u.life).At(horizon) / horizon
	}
	if !(limit < rate/10) || math.IsInf(rate, 1) {
		return limit, 0
	}
	return rate, horizon
}
