package model

import (
	"slices"
	"strings"
	"unicode"
)

const historyKey = "condition.history"

// Steps reads History as positions from 0: a reading, an action, a reading, and so on. Where no
// reading is taken the history has no word, and the step is 0.
func (c *Condition) Steps() ([]int, error) {
	words, said := historyWords(c.History), 0
	names := [2][]string{c.Readings, c.ActionNames()}
	var steps []int
	for len(words) > 0 || c.Unread(steps) {
		if c.Horizon > 0 && len(steps) == 2*c.Horizon {
			return nil, Errorf(historyKey, "it goes on past period %d, the last of condition.horizon", c.Horizon)
		}
		if c.Unread(steps) {
			steps = append(steps, 0)
			continue
		}
		turn := len(steps) % 2
		step, used := leadingName(words, names[turn])
		if used == 0 {
			return nil, Errorf(historyKey, "step %d is %s, where %s should stand: %s",
				said+1, quoted(Text(words[0])), [2]string{"a reading", "an action"}[turn], either(names[turn]))
		}
		steps, words, said = append(steps, step), words[used:], said+1
	}
	return steps, nil
}

// Unread reports whether steps lead up to a period that has no reading.
func (c *Condition) Unread(steps []int) bool {
	switch n := len(steps); {
	case n == 0:
		return c.BlindStart
	case n%2 == 1 || n == 2*c.Horizon:
		return false
	default:
		return c.Actions[steps[n-1]].Blind
	}
}

// Spell writes steps as a History.
func (c *Condition) Spell(steps []int) string {
	words := make([]string, 0, len(steps))
	for i, step := range steps {
		if i%2 == 1 {
			words = append(words, c.Actions[step].Name)
		} else if !c.Unread(steps[:i]) {
			words = append(words, c.Readings[step])
		}
	}
	return strings.Join(words, " ")
}

func historyWords(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == ',' })
}

// leadingName finds the longest name that words start with, since a name may have spaces in it.
// Letter case counts only between names that differ in nothing else.
func leadingName(words, names []string) (index, used int) {
	for i, name := range names {
		parts := historyWords(name)
		if n := len(parts); n <= len(words) && slices.EqualFunc(parts, words[:n], strings.EqualFold) &&
			(n > used || n == used && slices.Equal(parts, words[:n])) {
			index, used = i, n
		}
	}
	return index, used
}
