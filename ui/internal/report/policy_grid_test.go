package report

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestEachActionHasALetterOfItsOwn(t *testing.T) {
	for names, want := range map[string]string{
		"continue repair replace": "CRL",
		"run run-on Run":          "ROU",
		"泵 換":                     "AB",
	} {
		grid := PolicyGrid{Actions: strings.Fields(names)}
		if got := strings.Join(grid.Letters(), ""); got != want {
			t.Errorf("%s: got %s, want %s", names, got, want)
		}
	}
}

// stopUntil is a grid of one row and ten periods, which stops up to some period and then runs.
func stopUntil(last int) *PolicyGrid {
	return &PolicyGrid{
		Actions: []string{"run", "stop"},
		Columns: []PeriodRun{{1, last}, {last + 1, 10}},
		Rows:    []PolicyRow{{Keys: []string{"high"}, Cells: []PolicyCell{{Action: 1}, {Action: 0}}}},
	}
}

func TestOnlyThePeriodsThatChangedAreMarked(t *testing.T) {
	marked := stopUntil(5).Against(stopUntil(8))
	want := []PolicyCell{{Action: 1}, {Changed: true}, {}}
	if fmt.Sprint(marked.Columns) != "[1–5 6–8 9–10]" || !slices.Equal(marked.Rows[0].Cells, want) {
		t.Errorf("%v %+v", marked.Columns, marked.Rows[0].Cells)
	}
	if stopUntil(5).Against(stopUntil(5)).Any(func(cell PolicyCell) bool { return cell.Changed }) {
		t.Error("a grid differs from itself")
	}
}
