package editor

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
)

// Bindings returns the keys of the main screen, in the order of the footer and the help page.
func (m *Model) Bindings() []screen.Binding {
	if m.Form.Typing() {
		return m.Form.TypingBindings()
	}
	var lesson, tools []screen.Binding
	if m.IsCopy() {
		lesson = []screen.Binding{{
			Keys: "t", Verb: "lesson",
			Help: "Go back to the lesson",
			Do:   func(string) { m.common.Dismiss(m) },
		}}
	}
	for _, tool := range m.main.Tools {
		tools = append(tools, tool(m)...)
	}
	onPlot := m.Results.Focused
	return slices.Concat(
		screen.Group("In a lesson", lesson...),
		screen.Group("In the form", screen.EnabledIf(!onPlot, m.Form.Bindings())...),
		screen.Group("In a plot or a table", screen.EnabledIf(onPlot, m.plotBindings())...),
		screen.Group("Views", m.viewBindings()...),
		screen.Group("Scenario", m.scenarioBindings()...),
		screen.Group("Tools", append(tools, m.Results.ToolBindings()...)...),
		screen.Group("Anywhere", m.common.GlobalBindings()...))
}

func (m *Model) plotBindings() []screen.Binding {
	var reading report.Reading
	if m.Results.Focused {
		reading = m.Results.Reading()
	}
	prompting := m.Prompting()
	bindings := m.Results.CursorBindings()
	enter := func(string) { m.Set("", reading.Set...) }
	if prompting {
		bindings = slices.DeleteFunc(bindings, func(b screen.Binding) bool { return b.Keys == screen.FineAcrossKeys })
		enter = m.answer
	}
	return append(bindings,
		screen.Binding{
			Keys: "enter", Verb: cmp.Or(reading.Verb, "fix policy"), Disabled: reading.Set == nil,
			Help: "Fix this point as the policy, or key in an answer",
			Do:   enter,
		},
		screen.Binding{
			Keys: "=", Verb: "number", Disabled: !prompting || m.prompt().Typed == nil,
			Help: "Give the adviser a reading as a number",
			Do:   screen.AnyKey(m.askForNumber),
		},
		screen.Binding{
			Keys: "backspace", Verb: "take back", Disabled: !prompting,
			Help: "Take back the last answer to the adviser",
			Do:   m.answer,
		})
}

func (m *Model) viewBindings() []screen.Binding {
	results := m.Results
	otherPane := "plot"
	if results.Focused {
		otherPane = "form"
	}
	pinVerb := "pin"
	if results.Pinned != nil {
		pinVerb = "unpin"
	}
	canGoBack := results.Focused || m.maximised || m.mode != nil || m.IsCopy()
	bindings := []screen.Binding{
		{
			Keys: "esc", Verb: "back", Disabled: !canGoBack,
			Help: "Go back: to the form, or out of a tool or a dialog",
			Do:   screen.AnyKey(m.back),
		},
		{
			Keys: "tab shift+tab", Verb: otherPane,
			Help: "Switch between the form and the plot",
			Do:   screen.AnyKey(m.switchPane),
		},
	}
	uncover := func() { results.Focus(results.Focused || m.formOnly) }
	bindings = append(bindings, results.ViewBindings(uncover)...)
	return append(bindings,
		screen.Binding{
			Keys: "f", Verb: screen.VerbIf(m.gridIsCut(), "widen"),
			Help: "Give the whole screen to the plot, or to a matrix that does not fit, and back",
			Do:   screen.AnyKey(m.toggleMaximised),
		},
		screen.Binding{
			Keys: "p", Verb: pinVerb, Disabled: results.Report == nil && results.Pinned == nil,
			Help: "Pin this result, to compare the next with it, or unpin it",
			Do:   screen.AnyKey(m.togglePin),
		})
}

func (m *Model) scenarioBindings() []screen.Binding {
	prompting := m.Prompting()
	offer := m.offer()
	return []screen.Binding{
		{
			Keys: reportview.AdoptKey, Verb: "round", Disabled: prompting || offer.Set == nil,
			Help: "Adopt the nearest round plan, which is easier to keep",
			Do:   func(string) { m.adopt(offer) },
		},
		{
			Keys: "u ctrl+z", Verb: "undo", Disabled: len(m.history.past) == 0,
			Help: "Undo; a run of nudges is one step",
			Do:   screen.AnyKey(m.undo),
		},
		{
			Keys: "r ctrl+r ctrl+y", Verb: "redo", Minor: true, Disabled: len(m.history.future) == 0,
			Help: "Redo",
			Do:   screen.AnyKey(m.redo),
		},
		{
			Keys: "X", Disabled: prompting,
			Help: "Reset every field to what was opened or last saved",
			Do:   func(string) { m.Change("", m.document.Scenario) },
		},
		{
			Keys: "n", Verb: "new", Minor: m.Edited(),
			Help: "Start on your own equipment, from a few questions",
			Do:   screen.AnyKey(m.main.AskForNew),
		},
		{
			Keys: "o ctrl+o", Verb: "open", Minor: m.Edited(),
			Help: "Open a preset or a file",
			Do:   func(string) { m.main.Browse("") },
		},
		{
			Keys: "s ctrl+s", Verb: "save", Minor: !m.Edited() && !m.isNew,
			Help: "Save, keeping the file's comments",
			Do:   func(string) { m.saveWith(m.main.save) },
		},
		{
			Keys: "S", Disabled: prompting,
			Help: "Save under another name",
			Do:   func(string) { m.saveWith(m.main.saveAs) },
		},
	}
}

// offer returns the round plan of the report in sight, unless that report is of other inputs than the present ones.
func (m *Model) offer() report.Offer {
	r := m.Results.Report
	if r == nil || m.fault != nil || m.mode != nil {
		return report.Offer{}
	}
	return r.Offer
}

// adopt fixes the policy at a round plan, as one step to undo.
func (m *Model) adopt(offer report.Offer) {
	if m.solving.Running() { // the plan in sight may be that of the inputs before the last edit
		m.afterSolve = func(error) {
			m.afterSolve = nil
			m.setRoundPlan(m.offer())
		}
		return
	}
	m.setRoundPlan(offer)
}

func (m *Model) setRoundPlan(offer report.Offer) {
	before := m.scenario
	m.Set("", offer.Set...)
	if m.scenario != before {
		m.common.Notify("The policy is now fixed at the round plan. u goes back to the best one.")
	}
}

// CopyTool is the key that copies the scenario out.
func CopyTool(m *Model) []screen.Binding {
	return []screen.Binding{{
		Keys: "c",
		Help: "Copy the scenario out: to the clipboard, and as text",
		Do:   screen.AnyKey(m.copyOut),
	}}
}

func (m *Model) copyOut() { reportview.CopyScenario(m.common, m.scenario) }

func (m *Model) switchPane() {
	m.Results.Focus(!m.Results.Focused)
	m.maximised = false
}

func (m *Model) toggleMaximised() {
	forGrid := m.gridIsCut()
	m.maximised = !m.maximised
	m.Results.Focus(m.maximised && !forGrid)
}

func (m *Model) back() {
	switch {
	case m.Results.Focused || m.maximised:
		m.Results.Focused = false
		m.maximised = false
	case m.mode != nil:
		m.setMode(nil)
	default:
		m.common.Dismiss(m)
	}
}

func (m *Model) togglePin() {
	if m.Results.Pinned != nil {
		m.Results.Pinned = nil
		return
	}
	m.Results.Pinned = m.Results.Report
	m.common.Notify("Pinned. Change a field to compare: ←→, or enter and then a value or +30%.")
}

// HandleInput takes what no binding did. Pasted text only ever fills a field or the table.
func (m *Model) HandleInput(msg tea.Msg) {
	if m.Form.HandleInput(msg) {
		return
	}
	key, isKey := msg.(tea.KeyPressMsg)
	if isKey && m.Prompting() && strings.ContainsFunc(key.Text, unicode.IsUpper) {
		m.answer(key.Text)
	}
}
