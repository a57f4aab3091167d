package readinglog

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
	Gauge         *gaugeResult         `json:"gauge,omitempty"`
}

type gaugeResult struct {
	Limits   []float64 `json:"limits"`
	Unit     string    `json:"unit"`
	Falling  bool      `json:"falling"`
	Failures int       `json:"failures"`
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

// matrices lists the start, the sensor, and then each action's transitions, the routine first.
func (b *Log) matrices(l *condition.Learned) []learnedMatrix {
	states := b.states.names
	all := []learnedMatrix{
		{
			key: "condition.start", name: "the start", title: "Start: the state in the first period",
			states: []string{""}, columns: states, rows: []condition.Row{l.Start},
		},
		{
			key: "condition.sensor", name: "the sensor", title: "Sensor: the reading in each state",
			states: states, columns: b.readings.names, rows: l.Sensor,
		},
	}
	for a, name := range b.actions.names {
		all = append(all, learnedMatrix{
			key: "action." + name + ".transition", name: name, title: "After " + name + ": the next state",
			states: states, columns: states, rows: l.Transition[a],
		})
	}
	return all
}

func (b *Log) result(l *condition.Learned) learnedResult {
	estimate := func(p, _ float64) float64 { return p }
	bounds := func(p, margin float64) [2]float64 { return [2]float64{max(0, p-margin), min(1, p+margin)} }
	result := learnedResult{
		Model:         "condition",
		LogLikelihood: l.LogLikelihood,
		Parameters:    matricesOf(l, b.actions.names, estimate),
		Bounds:        matricesOf(l, b.actions.names, bounds),
		States:        b.states.names,
		Readings:      b.readings.names,
		Assets:        b.assetCount,
		Converged:     l.Converged,
	}
	for _, asset := range b.assets {
		result.Periods += len(asset)
	}
	for _, m := range b.matrices(l) {
		for s, row := range m.rows {
			margin := slices.Max(row.Margins)
			result.Rows = append(result.Rows, rowResult{m.key, m.states[s], row.Cases, margin, margin > looseMargin})
		}
	}
	if b.gauge != nil {
		result.Gauge = &gaugeResult{b.gauge.Limits, b.gauge.Unit, b.gauge.Falling, b.failureCount()}
	}
	return result
}

// looseRows names the rows that the data do not pin down, matrix by matrix, and counts them.
func looseRows(all []learnedMatrix) (names []string, count int) {
	for _, m := range all {
		var states []string
		for s, row := range m.rows {
			if slices.Max(row.Margins) > looseMargin {
				states = append(states, m.states[s])
			}
		}
		count += len(states)
		if states != nil {
			names = append(names, strings.TrimSuffix(m.name+" in "+strings.Join(states, ", "), " in "))
		}
	}
	return names, count
}

func (b *Log) report(l *condition.Learned, title string) *report.Report {
	all := b.matrices(l)
	result := b.result(l)
	loose, looseCount := looseRows(all)
	r := &report.Report{
		Title: title,
		Answer: fmt.Sprintf("Learned %s from %s. The data pin down %d of %d sets of chances.",
			report.Count(len(result.States), "state"), report.Count(result.Periods, "period"),
			len(result.Rows)-looseCount, len(result.Rows)),
		Headline: report.Figure{Name: "Log-likelihood", Value: l.LogLikelihood, Text: report.Fixed(l.LogLikelihood, 1)},
		Remarks:  []string{report.Count(result.Assets, "asset")},
		Result:   report.Encoded(result),
		Rows:     "rows",
	}
	if loose != nil {
		const text = "The data cannot pin these rows down to ±%v: %s. Check them by hand, or gather more."
		r.Warnings = append(r.Warnings, fmt.Sprintf(text, looseMargin, strings.Join(loose, "; ")))
	}
	if !l.Converged {
		r.Warnings = append(r.Warnings,
			"The likelihood was still rising when the search ended. Fewer states may suit these records better.")
	}
	if l.Rough {
		r.Warnings = append(r.Warnings,
			"At this size the margins count only the cases, as if the states had been seen. The true ones are wider.")
	}
	start, sensor, wear, others := all[0], all[1], all[2], all[3:]
	r.Views = []*report.View{report.NewView("Wear", wear.panel), report.NewView("Sensor", sensor.panel)}
	if len(others) > 0 {
		r.Views = append(r.Views, report.NewView("Actions", func() report.Panel { return actionsPanel(others) }))
	}
	r.Views = append(r.Views, report.NewView("Start", start.panel))
	if b.gauge != nil {
		r.Remarks = append(r.Remarks, "classes part at "+b.gauge.limitsText())
		r.Views = append(r.Views, report.NewView("Classes", b.classesPanel))
	}
	return r
}

// classesPanel lists each class with its range on the gauge.
func (b *Log) classesPanel() report.Panel {
	counts := make([]int, len(b.readings.names))
	for _, record := range slices.Concat(b.assets...) {
		if record.Reading != condition.Unknown {
			counts[record.Reading]++
		}
	}
	past, within := "Above", "Up to"
	if b.gauge.Falling {
		past, within = "Below", "Down to"
	}
	columns := []report.Column{
		{Name: "Reading", Left: true}, {Name: past, Unit: b.gauge.Unit}, {Name: within, Unit: b.gauge.Unit},
		{Name: "Cases"},
	}
	edges := []string{""}
	for _, limit := range b.gauge.Limits {
		edges = append(edges, report.Exact(limit))
	}
	edges = append(edges, "")
	var rows []report.Row
	for i, name := range b.readings.names {
		rows = append(rows, report.Row{Cells: []string{name, edges[i], edges[i+1], report.Exact(float64(counts[i]))}})
	}
	caption := "The limits are " + b.gauge.source + "."
	return report.Panel{Title: "Classes: the gauge's scale", Block: report.NewTable(columns, rows), Caption: caption}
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
	columns = append(columns,
		report.Column{Name: "±", Unit: "95% sure"}, report.Column{Name: "Cases"},
		report.Column{Name: "Verdict", Left: true})
	var rows []report.Row
	for s, row := range m.rows {
		cells := []string{m.states[s]}
		margin := slices.Max(row.Margins)
		verdict := ""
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
		rows = append(rows, report.Row{Cells: append(cells, report.Fixed(margin, 3), report.Fixed(row.Cases, 0),
			verdict)})
	}
	return report.Panel{Title: m.title, Block: report.NewTable(columns, rows)}
}
