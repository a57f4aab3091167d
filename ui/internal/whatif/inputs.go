package whatif

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"overhaul/engine/whatif"
	"overhaul/model"
)

// defaultShare is how far the costs are drawn either way when nothing else is said.
const defaultShare = 0.25

// ParseInputs reads KEY=25% or KEY=LOW:HIGH for each input to draw. A share with no key applies to all the
// costs, and so does 25% if nothing is given. A key that comes again replaces its earlier range.
func ParseInputs(s *model.Scenario, specs []string) ([]whatif.InputDistribution, error) {
	if len(specs) == 0 {
		return whatif.Costs(s, defaultShare)
	}
	var inputs []whatif.InputDistribution
	for _, spec := range specs {
		more, err := parseSpec(s, spec)
		if err != nil {
			return nil, err
		}
		for _, input := range more {
			sameKey := func(earlier whatif.InputDistribution) bool { return earlier.Key == input.Key }
			inputs = append(slices.DeleteFunc(inputs, sameKey), input)
		}
	}
	return inputs, whatif.CheckInputs(inputs)
}

func parseSpec(s *model.Scenario, spec string) ([]whatif.InputDistribution, error) {
	share, ok := parseShare(spec)
	if ok {
		return whatif.Costs(s, share)
	}
	key, text, _ := strings.Cut(spec, "=")
	input, err := parseInput(s, strings.TrimSpace(key), text)
	return []whatif.InputDistribution{input}, err
}

// parseInput reads 25%, ±25% or LOW:HIGH for a key.
func parseInput(s *model.Scenario, key, text string) (whatif.InputDistribution, error) {
	share, ok := parseShare(strings.TrimLeft(strings.TrimSpace(text), "±+-/"))
	if ok {
		return whatif.WithinShare(s, key, share)
	}
	fields, err := whatif.NumericFields(s, key)
	if err != nil {
		return whatif.InputDistribution{}, err
	}
	ends, ok := parseNumbers(s.Units, fields[0], text)
	if !ok || len(ends) != 2 || ends[0] >= ends[1] {
		const cause = "found %q; it takes a share either way, such as 25%%, or LOW:HIGH"
		return whatif.InputDistribution{}, model.Errorf(key, cause, text)
	}
	return whatif.Between(s, key, ends[0], ends[1])
}

// parseShare reads a percentage above 0.
func parseShare(text string) (share float64, ok bool) {
	digits, hasSign := strings.CutSuffix(text, "%")
	percent, err := strconv.ParseFloat(digits, 64)
	return percent / 100, hasSign && err == nil && percent > 0
}

// inputName is what a report calls an input: its field, or "Every component: Cost".
func inputName(s *model.Scenario, key string) string {
	f, err := s.Field(strings.Replace(key, "*", "1", 1))
	if err != nil { // the first item lacks the field, though a later one has it
		fields, err := whatif.NumericFields(s, key)
		if err != nil {
			return key
		}
		f = fields[0]
	}
	if strings.Contains(key, "*") {
		return fmt.Sprintf("Every %s: %s", f.List, f.Label)
	}
	return fieldName(s, f)
}
