package condition

import (
	"cmp"
	"fmt"

	"overhaul/ui/internal/report"
)

// periods returns a page for each period. With an infinite horizon they go on for 100 from the present one.
func (s reporter) periods() report.Pages {
	count := cmp.Or(s.Study.Horizon, s.Now.Period-1+100)
	return report.Pages{Noun: s.periodName(), Count: count, First: min(s.Now.Period, count) - 1}
}

// actionMap shows the whole simplex of beliefs for up to three states. With more, each slice joins the best
// state, the worst, and one between.
func (s reporter) actionMap() report.Panel {
	states := len(s.Study.States)
	regions := &report.Regions{Choices: s.Study.ActionNames()}
	if s.Study.Horizon > 0 { // else every period is the same
		regions.Pages = s.periods()
	}
	if states <= 2 {
		regions.Slices = append(regions.Slices, s.beliefSlice(0, states-1))
	}
	for middle := 1; middle < states-1; middle++ {
		regions.Slices = append(regions.Slices, s.beliefSlice(0, middle, states-1))
	}
	panel := report.Panel{Title: "Best action for each belief", Block: regions}
	if states > 3 {
		for i := range regions.Slices {
			regions.Slices[i].Name = fmt.Sprintf("slice %d of %d", i+1, len(regions.Slices))
		}
		panel.Caption = "The states that are not at a corner have no chance in this slice."
	} else if s.Now.Due && states > 1 {
		regions.Slices[0].Point = s.Now.Belief
	}
	return panel
}

// beliefSlice covers the beliefs that give a chance only to the states at its corners.
func (s reporter) beliefSlice(corners ...int) report.Slice {
	slice := report.Slice{At: func(page int, weights []float64) int {
		belief := make([]float64, len(s.Study.States))
		for corner, state := range corners {
			belief[state] += weights[corner]
		}
		return s.Policy.Action(page+1, belief)
	}}
	for _, state := range corners {
		slice.Corners = append(slice.Corners, s.Study.States[state])
	}
	return slice
}
