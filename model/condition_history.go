package model

import (
	"slices"
	"strings"
	"unicode"
)

const historyKey = "condition.history"

// Steps reads History as positions from 0: a reading, an action, a reading, and so on. Where no
// reading is taken the history has no word, and the step is 0. With Limits, a reading may be a number.
func (c *Condition) Steps() ([]int, error) {
	words := historyWords(c.History)
	actions := c.ActionNames()
	var steps []int
	for said := 0; len(words) > 0 || c.Unread(steps); {
		if c.Horizon > 0 && len(steps) == 2*c.Horizon {
			return nil, Errorf(historyKey, "it goes on past period %d, the last of condition.horizon", c.Horizon)
		}
		if c.Unread(steps) {
			steps = append(steps, 0)
			continue
		}
		said++
		isAction := len(steps)%2 == 1
		step, used := c.leadingReading(words)
		if isAction {
			step, used = leadingName(words, actions)
		}
		if used == 0 {
			return nil, c.wrongStep(said, words[0], isAction)
		}
		steps = append(steps, step)
		words = words[used:]
	}
	return steps, nil
}

// leadingReading finds the reading that words start with, by its name or else as a number on the gauge.
func (c *Condition) leadingReading(words []string) (reading, used int) {
	reading, used = leadingName(words, c.Readings)
	if used > 0 {
		return reading, used
	}
	reading, isNumber := c.readingOfWord(words[0])
	if !isNumber {
		return 0, 0
	}
	return reading, 1
}

func (c *Condition) wrongStep(place int, word string, isAction bool) error {
	wanted := "a reading should stand: " + either(c.Readings)
	if isAction {
		wanted = "an action should stand: " + either(c.ActionNames())
	} else if len(c.Limits) > 0 {
		wanted += ", or a number such as 4.5"
	}
	return Errorf(historyKey, "step %d is %s, where %s", place, quoted(Text(word)), wanted)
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
		n := len(parts)
		matches := n <= len(words) && slices.EqualFunc(parts, words[:n], strings.EqualFold)
		if matches && (n > used || n == used && slices.Equal(parts, words[:n])) {
			index, used = i, n
		}
	}
	return index, used
}
