package workbench_test

import (
	"fmt"
	"strings"
	"testing"

	"overhaul/ui/internal/doctest"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestTheKeysPageIsCurrent(t *testing.T) {
	var page strings.Builder
	group := ""
	page.WriteString("| Where | Key | Does |\n|---|---|---|\n")
	for _, b := range dialog.Documented(workbenchtest.Open(t, "coupler").Editor()) {
		where := ""
		if b.Group != group {
			where, group = b.Group, b.Group
		}
		fmt.Fprintf(&page, "| %s | `%s` | %s |\n", where, b.Name(), b.Help)
	}
	doctest.Section(t, "docs/workbench.md", "keys", page.String())
}

func TestTheReadmeShowsTheRealScreen(t *testing.T) {
	doctest.Section(t, "README.md", "screen", "```\n"+workbenchtest.Open(t, "coupler").Screen()+"\n```\n")
}
