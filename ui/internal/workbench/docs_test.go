package workbench

import (
	"fmt"
	"strings"
	"testing"

	"overhaul/ui/internal/doctest"
)

func TestTheKeysPageIsCurrent(t *testing.T) {
	var page strings.Builder
	group := ""
	page.WriteString("| Where | Key | Does |\n|---|---|---|\n")
	for _, b := range explained(drive(t, "coupler").desk) {
		where := ""
		if b.group != group {
			where, group = b.group, b.group
		}
		fmt.Fprintf(&page, "| %s | `%s` | %s |\n", where, b.name(), b.help)
	}
	doctest.Section(t, "docs/workbench.md", "keys", page.String())
}

func TestTheReadmeShowsTheRealScreen(t *testing.T) {
	doctest.Section(t, "README.md", "screen", "```\n"+drive(t, "coupler").screen()+"\n```\n")
}
