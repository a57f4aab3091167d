package editor

import (
	"strings"

	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/dialog"
)

// Prompting reports whether a report's question, such as the adviser's, has the keys. Capital letters
// then answer it, so a binding on a capital must be disabled.
func (m *Model) Prompting() bool { return m.prompt() != nil }

// prompt returns the question that has the keys, or nil.
func (m *Model) prompt() *report.Prompt {
	front, ok := m.Results.Front()
	if !ok || !m.Results.Focused {
		return nil
	}
	prompt, _ := front.Block.(*report.Prompt)
	return prompt
}

func (m *Model) answer(key string) {
	m.queuedKeys = append(m.queuedKeys, key)
	m.answerQueued()
}

// answerQueued gives each key to the question that it was meant for, however fast they come.
func (m *Model) answerQueued() {
	for len(m.queuedKeys) > 0 && m.afterSolve == nil {
		key := m.queuedKeys[0]
		m.queuedKeys = m.queuedKeys[1:]
		prompt := m.prompt()
		switch {
		case prompt == nil:
		case key == "backspace":
			m.trySet(prompt.Back)
		case key == "enter":
			m.trySet(m.Results.Reading().Set)
		default:
			m.answerByInitial(prompt, key)
		}
	}
}

func (m *Model) askForNumber() {
	prompt := m.prompt()
	dialog.Prompt(m.common, "Reading", prompt.Question, "", func(text string) error {
		settings, err := prompt.Typed(text)
		if err == nil {
			m.trySet(settings)
		}
		return err
	})
}

func (m *Model) answerByInitial(prompt *report.Prompt, initial string) {
	var matches []report.Choice
	for _, choice := range prompt.Choices {
		if strings.HasPrefix(strings.ToUpper(choice.Name), initial) {
			matches = append(matches, choice)
		}
	}
	if len(matches) != 1 {
		m.common.Notice.Text = "No single answer starts with " + initial + ". Use the arrows and Enter."
		return
	}
	m.trySet(matches[0].Set)
}
