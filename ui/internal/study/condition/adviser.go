package condition

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

// adviser shows the present belief, and asks for the next reading or for what was done.
func (s reporter) adviser() report.Panel {
	prompt := &report.Prompt{Trail: "Nothing keyed in yet.", Bars: report.Bars{Full: 1, Bars: s.beliefBars()}}
	if s.HasHistory() {
		before := s.Steps[:len(s.Steps)-1]
		if s.Study.Unread(before) { // the last step was not keyed in, so take back the one that was
			before = before[:len(before)-1]
		}
		prompt.Trail = s.spell(s.Steps)
		prompt.Back = s.setHistory(before)
	}
	switch {
	case s.Policy.Over(s.Now.Period):
		prompt.Status = "The plan is over. Lengthen the horizon to go on."
	case s.Now.Due:
		s.askForAction(prompt)
	default:
		s.askForReading(prompt)
	}
	panel := report.Panel{Title: "Adviser: belief, and what to do now", Block: prompt}
	bound := s.Policy.ErrorAt(s.Now)
	if bound > 3*s.Policy.ErrorBound() {
		panel.Caption = "From here: within " + s.boundText(bound, s.Policy.CostToGo(s.Now)) + " of the best."
	}
	return panel
}

func (s reporter) askForAction(prompt *report.Prompt) {
	decision := s.Policy.Decide(s.Now.Period, s.Now.Belief)
	period := report.Capitalised(s.periodName())
	prompt.Status = fmt.Sprintf("%s %d: %s now.", period, s.Now.Period, s.actionName(decision.Action))
	prompt.Question = "What was done?"
	prompt.Default = decision.Action
	for i, action := range s.Study.Actions {
		note := s.worseBy(decision, i)
		if i == decision.Action {
			note = "best"
			if !s.longRun() {
				note += ", " + s.amount(decision.Cost()) + " to go"
			}
		}
		prompt.Choices = append(prompt.Choices, report.Choice{Name: action.Name, Note: note, Set: s.addStep(i)})
	}
}

func (s reporter) askForReading(prompt *report.Prompt) {
	prompt.Status = fmt.Sprintf("%s %d: take a reading.", report.Capitalised(s.periodName()), s.Now.Period)
	prompt.Question = "What does the sensor show?"
	if s.hasGauge() {
		prompt.Typed = s.addNumber
	}
	for i, reading := range s.Study.Readings {
		if s.hasGauge() {
			reading += ": " + s.withUnit(s.readingName(i))
		}
		choice := report.Choice{Name: reading, Note: "cannot happen, by this model", Set: s.addStep(i)}
		prompt.Choices = append(prompt.Choices, choice)
	}
	for _, outcome := range s.Policy.Outcomes(s.Now) {
		note := fmt.Sprintf("%6s likely, then %s", report.Percent(outcome.Probability), s.actionName(outcome.Action))
		prompt.Choices[outcome.Reading].Note = note
	}
}

// addNumber returns the setting that adds a number on the gauge to the history.
func (s reporter) addNumber(text string) ([]model.Setting, error) {
	word := strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(text), s.Study.Unit))
	value, err := strconv.ParseFloat(word, 64)
	_, classed := s.Study.ReadingOf(value)
	if err != nil || !classed {
		return nil, fmt.Errorf("found %.20q; give a number with a point for its decimals, such as 4.5", text)
	}
	history := strings.TrimSpace(s.Study.History + " " + word)
	return []model.Setting{{Key: "condition.history", Value: model.Text(history)}}, nil
}

// addStep returns the setting that adds a reading or an action to the history.
func (s reporter) addStep(step int) []model.Setting {
	return s.setHistory(append(slices.Clone(s.Steps), step))
}

// beliefBars shows every state, or else the likeliest in their own order and the rest as one.
func (s reporter) beliefBars() (bars []report.Bar) {
	const mostBars = 6 // leaves a small screen room for the question
	belief := s.Now.Belief
	count := len(belief)
	if count > mostBars {
		count = mostBars - 1
	}
	shown := charts.Largest(len(belief), count, func(state int) float64 { return belief[state] })
	rest := 0.0
	for state, chance := range belief {
		if slices.Contains(shown, state) {
			bars = append(bars, report.Bar{Name: s.Study.States[state], Value: chance, Text: beliefText(chance)})
		} else {
			rest += chance
		}
	}
	if count < len(belief) {
		others := report.Count(len(belief)-count, "other")
		bars = append(bars, report.Bar{Name: others, Value: rest, Text: beliefText(rest)})
	}
	return bars
}
