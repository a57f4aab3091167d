package export

import "overhaul/ui/internal/report"

// policyGridStyles follows the page's own style sheet.
const policyGridStyles = ""

func (p page) policyGrid(grid *report.PolicyGrid) {
	p.out.WriteString(renderBlock(p.Look, grid) + "\n")
}

func (m markdown) policyGrid(grid *report.PolicyGrid) { m.drawing(grid) }

func (m markup) policyGrid(grid *report.PolicyGrid) {}
