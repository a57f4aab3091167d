package report

// PolicyGrid is a whole policy at a glance: periods across, readings down, and an action in each cell.
type PolicyGrid struct{}

func (*PolicyGrid) isBlock() {}
