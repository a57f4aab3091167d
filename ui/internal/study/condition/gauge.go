package condition

import (
	"cmp"
	"slices"
	"strings"

	"overhaul/ui/internal/report"
)

// hasGauge reports whether the readings are classes of a number, so that rules are written in numbers.
func (s reporter) hasGauge() bool { return len(s.Study.Limits) > 0 }

func (s reporter) withUnit(text string) string { return strings.TrimSpace(text + " " + s.Study.Unit) }

func (s reporter) readingHeading() string {
	if !s.hasGauge() {
		return "reading"
	}
	return cmp.Or(s.Study.Unit, "reading")
}

// limit writes the number at which a reading, other than the first, begins.
func (s reporter) limit(reading int) string { return report.Exact(s.Study.Limits[reading-1]) }

// gaugeWords returns the words for a number that has not passed a limit, and for one that has.
func (s reporter) gaugeWords() (within, past string) {
	if s.Study.Falling {
		return "down to ", "below "
	}
	return "up to ", "above "
}

// gaugeRange names the numbers of the readings from first to last: "up to 2.8", "2.8–4.5" or "above 4.5".
func (s reporter) gaugeRange(first, last int) string {
	within, past := s.gaugeWords()
	worst := len(s.Study.Limits)
	switch {
	case first == 0 && last == worst:
		return "any reading"
	case first == 0:
		return within + s.limit(last+1)
	case last == worst:
		return past + s.limit(first)
	case s.Study.Limits[first-1] < 0 || s.Study.Limits[last] < 0: // a dash would run into the minus sign
		return s.limit(first) + " to " + s.limit(last+1)
	}
	return s.limit(first) + "–" + s.limit(last+1)
}

// gaugeCondition is gaugeRange for a sentence.
func (s reporter) gaugeCondition(first, last int) string {
	if (first == 0) == (last == len(s.Study.Limits)) {
		return "at " + s.gaugeRange(first, last)
	}
	return s.gaugeRange(first, last)
}

// thresholdsText words a rule in which each action takes over at a limit: "continue up to 4.5 mm/s, repair above
// 4.5 mm/s, replace above 7.1 mm/s".
func (s reporter) thresholdsText(actions []int, readings [][]int) string {
	within, past := s.gaugeWords()
	clauses := []string{s.actionName(actions[0]) + " " + within + s.withUnit(s.limit(readings[1][0]))}
	for i := 1; i < len(actions); i++ {
		clauses = append(clauses, s.actionName(actions[i])+" "+past+s.withUnit(s.limit(readings[i][0])))
	}
	return joinClauses(clauses)
}

// typedWords splits the history as the user wrote it. It returns nil unless there is one word for each step that
// has any, since only then is it plain which word is which step's.
func (s reporter) typedWords() []string {
	words := strings.Fields(strings.ReplaceAll(s.Study.History, ",", " "))
	if !s.hasGauge() || len(words) != len(strings.Fields(s.Study.Spell(s.Steps))) {
		return nil
	}
	return words
}

// spell writes steps as a history. As far as they are the scenario's own, it keeps the numbers that were typed.
func (s reporter) spell(steps []int) string {
	shared := 0
	for shared < min(len(steps), len(s.Steps)) && steps[shared] == s.Steps[shared] {
		shared++
	}
	typed := s.typedWords()
	if typed == nil {
		return s.Study.Spell(steps)
	}
	kept := len(strings.Fields(s.Study.Spell(steps[:shared])))
	return strings.Join(slices.Concat(typed[:kept], strings.Fields(s.Study.Spell(steps))[kept:]), " ")
}

// lastReading is the reading that the history ends in, as a number if it was typed as one.
func (s reporter) lastReading() string {
	name := s.Study.Readings[s.Steps[len(s.Steps)-1]]
	typed := s.typedWords()
	if typed == nil || strings.HasSuffix(strings.ToLower(name), strings.ToLower(typed[len(typed)-1])) {
		return name
	}
	return s.withUnit(typed[len(typed)-1])
}
