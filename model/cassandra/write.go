package cassandra

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
)

// Encode writes a condition scenario as a .POMDP file that other solvers can read. What the format has no
// place for, such as the horizon, goes into comments at the top, so Decode gives the same scenario back.
func Encode(s *model.Scenario) ([]byte, error) {
	c, ok := s.Study.(*model.Condition)
	if !ok {
		return nil, model.Errorf("study", "found %q; a .POMDP file holds only a condition study, "+
			"so save this one as .toml", s.Study.Name())
	}
	check := s
	if c.Horizon == 0 && c.DiscountFactor == 1 { // the format leaves the horizon to the command line
		check, _ = s.With(model.Setting{Key: "condition.discount_factor", Value: model.Number(0.5)}) // in range
	}
	err := check.Validate()
	if err != nil {
		return nil, err
	}
	body := tables(c)
	plain, err := Decode(body)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	for _, f := range s.Fields() {
		read, err := plain.Field(f.Key)
		if err != nil {
			return nil, err
		}
		text := spelt(f)
		if text != spelt(read) {
			fmt.Fprintf(&out, "%s %s = %s\n", notePrefix, f.Key, text)
			plain, err = plain.With(model.Setting{Key: f.Key, Value: f.Value()})
			if err != nil {
				return nil, err
			}
		}
	}
	if out.Len() > 0 {
		out.WriteByte('\n')
	}
	return append(out.Bytes(), body...), nil
}

func spelt(f model.Field) string {
	if f.Value() == nil {
		return `""`
	}
	return f.Value().String()
}

// tables writes all that the format itself can hold.
func tables(c *model.Condition) []byte {
	var out bytes.Buffer
	sense := "cost"
	if c.Rewards {
		sense = "reward"
	}
	fmt.Fprintf(&out, "discount: %s\nvalues: %s\n", decimal(c.DiscountFactor), sense)
	states := declare(&out, "states", c.States)
	actions := declare(&out, "actions", c.ActionNames())
	readings := declare(&out, "observations", c.Readings)
	matrix := func(head string, rows ...[]float64) {
		out.WriteString(head + "\n")
		for _, row := range rows {
			words := make([]string, len(row))
			for i, x := range row {
				words[i] = decimal(x)
			}
			out.WriteString(strings.Join(words, " ") + "\n")
		}
	}
	matrix("start:", c.Start)
	for a, action := range c.Actions {
		matrix("\nT: "+actions[a], action.Transition...)
	}
	matrix("\nO: *", c.Sensor...)
	for a, action := range c.Actions {
		if action.Blind { // the same observation in every state says nothing
			fmt.Fprintf(&out, "\nO: %s : * : * 0.0\nO: %[1]s : * : %s 1.0\n", actions[a], readings[0])
		} else if len(action.Sensor) > 0 {
			matrix("\nO: "+actions[a], action.Sensor...)
		}
	}
	out.WriteByte('\n')
	for a, action := range c.Actions {
		for s, amount := range action.Cost {
			fmt.Fprintf(&out, "R: %s : %s : * : * %s\n", actions[a], states[s], decimal(amount))
		}
	}
	return out.Bytes()
}

// decimal writes a number with a point and no exponent, which every reader takes.
func decimal(x float64) string {
	text := strconv.FormatFloat(x+0, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}

var reserved = append([]string{"reward", "cost", "uniform", "identity", "reset", "include", "exclude"}, statements...)

// declare writes a list by its names if the format allows them all, and otherwise by its count. It
// returns what the items are then called.
func declare(out *bytes.Buffer, what string, names []string) []string {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	unfit := func(name string) bool {
		return strings.Trim(name, letters+"0123456789_-") != "" || !strings.Contains(letters, name[:1]) ||
			slices.Contains(reserved, strings.ToLower(name))
	}
	if !slices.ContainsFunc(names, unfit) {
		fmt.Fprintf(out, "%s: %s\n", what, strings.Join(names, " "))
		return names
	}
	fmt.Fprintf(out, "%s: %d\n", what, len(names))
	numbers := make([]string, len(names))
	for i := range numbers {
		numbers[i] = strconv.Itoa(i)
	}
	return numbers
}
