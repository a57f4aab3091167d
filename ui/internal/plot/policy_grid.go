package plot

import "overhaul/ui/internal/report"

// policyGridCursor is what a Cursor remembers of a policy grid.
type policyGridCursor struct{}

// newPolicyGrid returns the widget of a policy grid. The pinned grid may be nil.
func newPolicyGrid(grid, pinned *report.PolicyGrid) Widget { return text(nil) }
