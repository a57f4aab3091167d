package fitting

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
)

// looseMargin is the 95% margin past which a row is not pinned down.
const looseMargin = 0.1

// matrices holds something for each probability of a model.
type matrices[T any] struct {
	Start      []T              `json:"start"`
	Sensor     [][]T            `json:"sensor"`
	Transition map[string][][]T `json:"transition"`
}

func matricesOf[T any](l *condition.Learned, actions []string, of func(chance, margin float64) T) matrices[T] {
	each := func(rows ...condition.Row) [][]T {
		m := make([][]T, len(rows))
		for i, row := range rows {
			for j, chance := range row.Chances {
				m[i] = append(m[i], of(chance, row.Margins[j]))
			}
		}
		return m
	}
	m := matrices[T]{each(l.Start)[0], each(l.Sensor...), map[string][][]T{}}
	for a, name := range actions {
		m.Transition[name] = each(l.Transition[a]...)
	}
	return m
}

type learnedResult struct {
	Model         string               `json:"model"`
	LogLikelihood float64              `json:"log_likelihood"`
	Parameters    matrices[float64]    `json:"parameters"`
	Bounds        matrices[[2]float64] `json:"bounds"`
	States        []string             `json:"states"`
	Readings      []string             `json:"readings"`
	Assets        int                  `json:"assets"`
	Periods       int                  `json:"periods"`
	Converged     bool                 `json:"converged"`
	Rows          []rowResult          `json:"rows"`
}

type rowResult struct {
	Matrix string  `json:"matrix"` // its key in the scenario
	State  string  `json:"state"`
	Cases  float64 `json:"cases"`
	Margin float64 `json:"margin"`
	Loose  bool    `json:"loose"`
}

// learnedMatrix is one matrix, with the words for it.
type learnedMatrix struct {
	key, name, title string
	states, columns  []string
	rows             []condition.Row
}

func (b *readingLog) report(l *condition.Learned, title string) *report.Report {
	states := b.states.names
	all := []learnedMatrix{
		{"condition.start", "the start", "Start: the state in the first period", []string{""}, states, []condition.Row{l.Start}},
		{"condition.sensor", "the sensor", "Sensor: the reading in each state", states, b.readings.names, l.Sensor},
	}
	for a, name := range b.actions.names {
		all = append(all, learnedMatrix{"action." + name + ".transition", name, "After " + name + ": the next state", states, states, l.Transition[a]})
	}
	result := learnedResult{Model: "condition", LogLikelihood: l.LogLikelihood, States: states, Readings: b.readings.names, Assets: len(b.assets), Converged: l.Converged,
		Parameters: matricesOf(l, b.actions.names, func(p, _ float64) float64 { return p }),
		Bounds:     matricesOf(l, b.actions.names, func(p, margin float64) [2]float64 { return [2]float64{max(0, p-margin), min(1, p+margin)} })}
	for _, asset := range b.assets {
		result.Periods += len(asset)
	}
	var loose []string
	looseRows := 0
	for _, m := range all {
		var names []string
		for s, row := range m.rows {
			margin := slices.Max(row.Margins)
			result.Rows = append(result.Rows, rowResult{m.key, m.states[s], row.Cases, margin, margin > looseMargin})
			if margin > looseMargin {
				names, looseRows = append(names, m.states[s]), looseRows+1
			}
		}
		if names != nil {
			loose = append(loose, strings.TrimSuffix(m.name+" in "+strings.Join(names, ", "), " in "))
		}
	}
	r := &report.Report{Title: title, Result: report.Encoded(result), Rows: "rows",
		Answer:   fmt.Sprintf("Learned %s from %s.", report.Count(len(states), "state"), report.Count(result.Periods, "period")),
		Headline: report.Figure{Name: "Log-likelihood", Value: l.LogLikelihood, Text: report.Fixed(l.LogLikelihood, 1)},
		Remarks:  []string{report.Count(len(b.assets), "asset"), "the costs are yours to give"},
	}
	r.Answer += fmt.Sprintf(" The data pin down %d of %d sets of chances.", len(result.Rows)-looseRows, len(result.Rows))
	if loose != nil {
		r.Warnings = append(r.Warnings, fmt.Sprintf("The data cannot pin these rows down to ±%v: %s. Check them by hand, or gather more.", looseMargin, strings.Join(loose, "; ")))
	}
	if !l.Converged {
		r.Warnings = append(r.Warnings, "The likelihood was still rising when the search ended. Fewer states may suit these records better.")
	}
	if l.Rough {
		r.Warnings = append(r.Warnings, "At this size the margins count only the cases, as if the states had been seen. The true ones are wider.")
	}
	r.Views = []*report.View{report.NewView("Wear", all[2].panel), report.NewView("Sensor", all[1].panel), report.NewView("Start", all[0].panel)}
	if len(all) > 3 {
		r.Views = slices.Insert(r.Views, 2, report.NewView("Actions", func() report.Panel { return actionsPanel(all[3:]) }))
	}
	return r
}

// actionsPanel stacks the matrices of the actions that are not the routine.
func actionsPanel(actions []learnedMatrix) report.Panel {
	stack := learnedMatrix{title: "After each other action: the next state", columns: actions[0].columns}
	for _, m := range actions {
		for _, state := range m.states {
			stack.states = append(stack.states, m.name+" in "+state)
		}
		stack.rows = append(stack.rows, m.rows...)
	}
	return stack.panel()
}

func (m learnedMatrix) panel() report.Panel {
	columns := []report.Column{{Name: "State", Left: true}}
	for _, name := range m.columns {
		columns = append(columns, report.Column{Name: name})
	}
	columns = append(columns, report.Column{Name: "±", Unit: "95% sure"}, report.Column{Name: "Cases"}, report.Column{Name: "Verdict", Left: true})
	var rows []report.Row
	for s, row := range m.rows {
		cells, margin, verdict := []string{m.states[s]}, slices.Max(row.Margins), ""
		for _, chance := range row.Chances {
			cells = append(cells, report.Fixed(chance, 3))
		}
		if row.Cases < 0.5 && margin > 0 {
			verdict = "a guess"
		} else if margin > looseMargin {
			verdict = "loose"
		} else if margin == 0 {
			verdict = "fixed"
		}
		rows = append(rows, report.Row{Cells: append(cells, report.Fixed(margin, 3), report.Fixed(row.Cases, 0), verdict)})
	}
	return report.Panel{Title: m.title, Block: report.NewTable(columns, rows)}
}
