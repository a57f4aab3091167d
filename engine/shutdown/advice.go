package shutdown

import "context"

// negligible is the share of the cost below which a saving is no reason to act.
const negligible = 0.005

// Reason says why the advised plan is what it is.
type Reason int

// The reasons for a plan.
const (
	AsSolved    Reason = iota // it is the optimum, or the interval that the scenario fixes
	SmallSaving               // the best stops save next to nothing, so there are none
	AvoidsCliff               // the optimum is on a cliff, so it stops earlier or not at all
	KeepPresent               // the optimum saves next to nothing against the present plan
)

// Advice is the plan to give a crew, which is not always the exact optimum.
type Advice struct {
	// Result has the advised plan for its Plan, and the exact one for its Optimum.
	*Result
	Reason Reason
	OnCash bool   // stops pay only without the residual charge, which Result then leaves out
	Cliff  *Cliff // of the optimum, or of an interval that the scenario fixes
}

// Advice returns what to do.
func (s *Solution) Advice() Advice {
	if s.advice.Result == nil {
		return s.advise()
	}
	return s.advice
}

func (s *Solution) advise() Advice {
	if s.Study.Policy.Interval > 0 || s.Study.Policy.RunToFailure {
		return Advice{Result: s.Solved, Cliff: s.Solved.Line.Cliff(s.Solved.Plan)}
	}
	advice := s.Solved.advise()
	if !advice.RunsToFailure() || s.cash == nil || s.cash.RunsToFailure() {
		return advice
	}
	advice = s.cash.advise()
	advice.OnCash = true
	return advice
}

// advise moves the optimum off a cliff, and then drops it if it saves next to nothing.
func (r *Result) advise() Advice {
	advised := *r
	advice := Advice{Result: &advised, Cliff: r.Line.Cliff(r.Plan)}
	if advice.Cliff != nil {
		advised.Plan = r.Robust()
		advice.Reason = AvoidsCliff
	}
	matches := func(other Plan) bool { return advised.Total() > other.Total()*(1-negligible) }
	if !advised.RunsToFailure() && matches(r.RunToFailure) {
		advised.Plan = r.RunToFailure
		if r.Total() > r.RunToFailure.Total()*(1-negligible) {
			advice.Reason = SmallSaving
		}
	}
	present, given := r.Line.Present()
	if given && matches(present) && r.Line.Cliff(present) == nil {
		advised.Plan = present
		advice.Reason = KeepPresent
	}
	if advice.Reason != AsSolved {
		advised.Opportunity = nil
	}
	return advice
}

// withOpportunities adds the rule for a breakdown's stop, unless it saves next to nothing. The solved result,
// which has its rule already, serves if the advice is its schedule.
func (a Advice) withOpportunities(ctx context.Context, solved *Result) (Advice, error) {
	if a.Reason != AsSolved || a.OnCash {
		var err error
		solved, err = a.Result.withOpportunities(ctx, 0)
		if err != nil {
			return Advice{}, err
		}
	}
	if solved.Line.study.Policy.OpportunityShare == 0 && solved.CostRate() > a.Total()*(1-negligible) {
		unchanged := *a.Result
		unchanged.Opportunity = &Opportunity{Share: 1, Exact: true}
		unchanged.Shares = solved.Shares
		if solved.Interval != a.Interval {
			_, err := unchanged.searchShares(ctx, 0)
			if err != nil {
				return Advice{}, err
			}
		}
		a.Result = &unchanged
		return a, nil
	}
	if solved.Interval != a.Interval { // the stops are gone, and their cliff with them
		return Advice{Result: solved, OnCash: a.OnCash}, nil
	}
	a.Result = solved
	if a.Reason == KeepPresent && solved.RenewsEarly() {
		a.Reason = AsSolved
	}
	return a, nil
}

// Present prices the plan in use today, which renews every part at every stop, if the scenario gives one.
func (l *Line) Present() (plan Plan, given bool) {
	if l.study.PresentInterval == 0 {
		return Plan{}, false
	}
	return l.Price(Policy{Interval: l.study.PresentInterval}), true
}

// PlanAt is the plan that a scenario gets by fixing its interval.
func (l *Line) PlanAt(interval float64) Plan {
	plan := l.Price(Policy{Interval: interval})
	if l.study.Policy.Grouping {
		plan, _ = newGrouping(l).at(plan)
	}
	return plan
}
