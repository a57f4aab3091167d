package condition

import (
	"context"
	"slices"
	"strings"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
)

// wallChart writes a finite-state controller in sentences. Its steps that treat the next reading alike share
// one lettered rule, which says for each reading what to do until the next, and which rule to use on that.
type wallChart struct {
	reporter
	chart condition.Chart
	rules [][]int // the step on each reading, in the order that they are met
}

func (s reporter) wallChart(ctx context.Context) ([]report.Panel, error) {
	chart, err := s.Chart(ctx)
	if err != nil {
		return nil, err
	}
	w := wallChart{reporter: s, chart: chart}
	caption := "Following this chart loses " + s.lossText(chart.Cost) + " against the optimum"
	if s.Study.Horizon > 0 && s.Loss(chart.Cost) > 0 {
		caption += ", which knows when the plan ends"
	}
	return []report.Panel{{Title: "Wall chart", Block: w.paragraphs(), Caption: caption + "."}}, nil
}

func (w *wallChart) paragraphs() (text report.Text) {
	opening := ""
	if w.Study.BlindStart {
		actions, rule := w.course(w.chart.First[0])
		opening = "At the start, " + actions + "."
		if rule < 0 {
			return report.Text{opening}
		}
	} else {
		w.ruleOf(w.firstSteps())
	}
	for rule := 0; rule < len(w.rules); rule++ { // wording a rule may add others
		text = append(text, w.ruleSentences(rule))
	}
	if len(text) > 1 {
		for rule := range text {
			text[rule] = "Rule " + ruleLetter(rule) + ". " + text[rule]
		}
		opening += " Use rule A on the first reading. Keep to a rule until it names another."
	}
	if opening == "" {
		return text
	}
	return slices.Insert(text, 0, strings.TrimSpace(opening))
}

// firstSteps is the step on each first reading. Unless a later rule is the same, it is -1 for a reading that
// cannot come first.
func (w *wallChart) firstSteps() []int {
	first := w.chart.First
	if slices.ContainsFunc(w.chart.Steps, func(step condition.Step) bool { return slices.Equal(step.Next, first) }) {
		return first
	}
	steps := slices.Repeat([]int{-1}, len(first))
	for _, outcome := range w.Policy.Outcomes(w.Start) {
		steps[outcome.Reading] = first[outcome.Reading]
	}
	return steps
}

// ruleLetter names a rule. A chart has fewer steps than the alphabet has letters.
func ruleLetter(rule int) string { return string(rune('A' + rule)) }

// ruleOf returns the rule that leads to these steps, which it adds if that is new.
func (w *wallChart) ruleOf(next []int) int {
	rule := slices.IndexFunc(w.rules, func(other []int) bool { return slices.Equal(other, next) })
	if rule < 0 {
		rule = len(w.rules)
		w.rules = append(w.rules, next)
	}
	return rule
}

func (w *wallChart) ruleSentences(rule int) string {
	steps, readings := groupReadings(w.rules[rule])
	var sentences []string
	for i, step := range steps {
		actions, next := w.course(step)
		if next >= 0 && next != rule {
			actions += ", and change to rule " + ruleLetter(next)
		}
		when := w.onReadings(readings[i])
		if len(steps) == 1 {
			when = "whatever the reading"
		}
		sentences = append(sentences, report.Capitalised(when)+", "+actions+".")
	}
	return strings.Join(sentences, " ")
}

// course words what to do from a step until a reading is taken, and returns the rule for that reading.
// If none is ever taken, the rule is -1.
func (w *wallChart) course(step int) (actions string, rule int) {
	var taken []int
	for !slices.Contains(taken, step) {
		taken = append(taken, step)
		next := w.chart.Steps[step].Next
		if !w.Study.Actions[w.chart.Steps[step].Action].Blind {
			return w.sequenceText(taken), w.ruleOf(next)
		}
		step = next[0]
	}
	loop := slices.Index(taken, step)
	actions = "keep repeating this: " + w.sequenceText(taken[loop:])
	if loop == len(taken)-1 {
		actions = w.sequenceText(taken[loop:]) + " in every " + w.periodName()
	}
	if loop > 0 {
		actions = w.sequenceText(taken[:loop]) + ", then " + actions
	}
	return actions, -1
}

// sequenceText words the actions of some steps: "repair, then continue for 4 weeks, then inspect".
func (w *wallChart) sequenceText(steps []int) string {
	var parts []string
	for len(steps) > 0 {
		action := w.chart.Steps[steps[0]].Action
		periods := 1
		for periods < len(steps) && w.chart.Steps[steps[periods]].Action == action {
			periods++
		}
		part := w.actionName(action)
		if periods > 1 {
			part += " for " + w.periodCount(periods)
		}
		parts = append(parts, part)
		steps = steps[periods:]
	}
	return strings.Join(parts, ", then ")
}
