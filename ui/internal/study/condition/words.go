package condition

import (
	"slices"
	"strings"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// periodName is what a period is called: the scenario's unit of time, if that is one of the calendar's.
func (s reporter) periodName() string {
	if s.units.Calendar() == "" {
		return "period"
	}
	return s.units.Name(model.Time)
}

func (s reporter) periodCount(n int) string { return report.Count(n, s.periodName()) }

func (s reporter) actionName(action int) string { return s.Study.Actions[action].Name }

// readingName is a reading's range on the gauge, without the unit, or else its name.
func (s reporter) readingName(reading int) string {
	if s.hasGauge() {
		return s.gaugeRange(reading, reading)
	}
	return s.Study.Readings[reading]
}

// consecutive cuts a sorted list into its runs of consecutive numbers.
func consecutive(numbers []int) (runs [][]int) {
	from := 0
	for i := range numbers {
		if i+1 == len(numbers) || numbers[i+1] != numbers[i]+1 {
			runs = append(runs, numbers[from:i+1])
			from = i + 1
		}
	}
	return runs
}

// readingWords names some sorted readings, with three or more in a row as "v1 to v3".
func (s reporter) readingWords(readings []int) (words []string) {
	for _, run := range consecutive(readings) {
		if s.hasGauge() {
			words = append(words, s.gaugeRange(run[0], run[len(run)-1]))
			continue
		}
		if len(run) > 2 {
			words = append(words, s.readingName(run[0])+" to "+s.readingName(run[len(run)-1]))
			continue
		}
		for _, reading := range run {
			words = append(words, s.readingName(reading))
		}
	}
	return words
}

// onReadings is the condition of a rule: "on v1 to v3", or "above 4.5 mm/s".
func (s reporter) onReadings(readings []int) string {
	if !s.hasGauge() {
		return "on " + report.JoinOr(s.readingWords(readings))
	}
	var ranges []string
	for _, run := range consecutive(readings) {
		ranges = append(ranges, s.gaugeCondition(run[0], run[len(run)-1]))
	}
	return s.withUnit(report.JoinOr(ranges))
}

// eventsText names what came before some cues: "v3, v4 or repair".
func (s reporter) eventsText(cues []condition.Cue) string {
	var readings []int
	var others []string
	for _, cue := range cues {
		switch {
		case cue.AfterReading >= 0:
			readings = append(readings, cue.AfterReading)
		case cue.AfterAction >= 0:
			others = append(others, s.actionName(cue.AfterAction))
		default:
			others = append(others, "start")
		}
	}
	slices.Sort(readings)
	return report.JoinOr(append(s.readingWords(readings), others...))
}

// groupReadings gathers the readings that share a choice, in the order of the readings. It leaves out those
// whose choice is -1.
func groupReadings(choiceOn []int) (choices []int, readings [][]int) {
	for reading, choice := range choiceOn {
		if choice < 0 {
			continue
		}
		if !slices.Contains(choices, choice) {
			choices = append(choices, choice)
			readings = append(readings, nil)
		}
		group := slices.Index(choices, choice)
		readings[group] = append(readings[group], reading)
	}
	return choices, readings
}

// ruleText words an action for each reading: "continue on v1 to v3, repair on v4". An action of -1 leaves a
// reading out.
func (s reporter) ruleText(actionOn []int) string {
	actions, readings := groupReadings(actionOn)
	if len(actions) == 1 {
		return s.actionName(actions[0]) + ", whatever the reading"
	}
	if s.hasGauge() && slices.IsSorted(slices.Concat(readings...)) && !slices.Contains(actionOn, -1) {
		return s.thresholdsText(actions, readings)
	}
	var clauses []string
	for i, action := range actions {
		clauses = append(clauses, s.actionName(action)+" "+s.onReadings(readings[i]))
	}
	return joinClauses(clauses)
}

// joinClauses parts clauses with commas, or with semicolons if they hold commas themselves.
func joinClauses(clauses []string) string {
	if slices.ContainsFunc(clauses, func(clause string) bool { return strings.Contains(clause, ", ") }) {
		return strings.Join(clauses, "; ")
	}
	return strings.Join(clauses, ", ")
}
