package form

import (
	"slices"
	"strconv"
	"strings"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/screen"
)

// hasFoldedRows reports whether there are rare fields out of sight.
func (m *Model) hasFoldedRows() bool { return !m.unfolded && len(m.rare) > 0 }

// Unfold adds the rare fields at the end of the form.
func (m *Model) Unfold() {
	m.Rows()
	if m.hasFoldedRows() {
		m.rows = append(m.rows, m.rare...)
		m.unfolded = true
	}
}

// toggleFold goes to the first of the rare fields, or folds them away again.
func (m *Model) toggleFold() {
	if !m.unfolded {
		firstRare := len(m.Rows())
		m.Unfold()
		m.moveTo(firstRare)
		return
	}
	mainRows := len(m.Rows()) - len(m.rare)
	if m.cursor >= mainRows {
		m.moveTo(0)
	}
	m.rows = m.rows[:mainRows]
	m.top = min(m.top, m.cursor)
	m.unfolded = false
}

// unfoldFault brings a folded field in sight if it is to blame for the host's fault.
func (m *Model) unfoldFault() {
	key := m.faultKey()
	if key != "" && slices.ContainsFunc(m.rare, func(r Row) bool { return r.Key == key }) {
		m.Unfold()
	}
}

func (m *Model) foldBinding() screen.Binding {
	verb := "more"
	if m.unfolded {
		verb = "fold"
	}
	return screen.Binding{
		Keys: "z", Verb: verb, Minor: true, Disabled: len(m.rare) == 0,
		Help: "Go to the rare fields at the form's end, or fold them away",
		Do:   screen.AnyKey(m.toggleFold),
	}
}

// drawFold stands in for the rare fields, and names as many as fit.
func (m *Model) drawFold(a plot.Area) {
	m.common.OnClick(a, func() {
		if !m.Typing() {
			m.toggleFold()
			m.host.FocusForm()
		}
	})
	var labels []string
	for _, r := range m.rare {
		if r.line == 0 {
			labels = append(labels, r.Label)
		}
	}
	x := a.Write(1, 0, strconv.Itoa(len(labels))+" more (z)", plot.Heading)
	a.Fit(x+1, 0, strings.Join(labels, ", "), plot.Muted)
}
