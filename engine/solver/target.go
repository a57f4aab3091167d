package solver

// TargetChecker is the Solution of a study in which a scenario may set a target besides cost, such as an
// availability. A Monte Carlo run then counts the draws in which the kept policy misses it. A Solution that is no
// TargetChecker is taken to have no target.
type TargetChecker interface {
	Solution
	// TargetMissedBy reports whether the policy of another solution of the same study would miss this scenario's
	// target, if this scenario were the true one. It is false if the scenario sets no target.
	TargetMissedBy(kept Solution) bool
}

// TestScheduler is a TargetChecker whose Summary's policy starts with the interval between tests or inspections, of
// which a shorter one never does worse by the target. A Monte Carlo run can then recommend an interval that meets the
// target in most draws.
type TestScheduler interface {
	TargetChecker
	// ChoseInterval reports whether the search chose the interval. One that the scenario fixes says nothing of
	// what the target allows.
	ChoseInterval() bool
}
