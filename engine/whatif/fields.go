package whatif

import (
	"regexp"
	"strings"

	"overhaul/model"
)

// NumericFields returns the single numbers that the key of an InputDistribution stands for: at least one.
func NumericFields(s *model.Scenario, key string) ([]model.Field, error) {
	var fields []model.Field
	if strings.Contains(key, ".*.") {
		for _, f := range s.Fields() {
			if everyItem(f.Key) == key {
				fields = append(fields, cells(f)...)
			}
		}
	} else {
		f, err := s.Field(key)
		if err == nil {
			fields = cells(f)
		}
	}
	if fields != nil {
		return fields, nil
	}
	first, err := NumericField(s, strings.Replace(key, "*", "1", 1))
	if err != nil {
		return nil, err
	}
	return []model.Field{first}, nil
}

var listPosition = regexp.MustCompile(`^(\w+)\.\d+\.`)

// everyItem turns component.2.cost into component.*.cost.
func everyItem(key string) string { return listPosition.ReplaceAllString(key, "$1.*.") }

// cells returns the single numbers in a field. A grid of chances has none, since its rows must sum to 1.
func cells(f model.Field) (numbers []model.Field) {
	if holdsOneNumber(f) {
		return []model.Field{f}
	}
	if f.Columns == nil || f.Stochastic {
		return nil
	}
	for row, values := range f.Grid() {
		for column := range values {
			numbers = append(numbers, f.Cell(row, column))
		}
	}
	return numbers
}

// numberIn returns the number in a field, and 0 for a blank or a formula.
func numberIn(f model.Field) float64 {
	x, _ := f.Value().(model.Number)
	return float64(x)
}

// NumericField finds a field or a cell that can be varied.
func NumericField(s *model.Scenario, key string) (model.Field, error) {
	f, err := s.Field(key)
	switch {
	case err != nil || holdsOneNumber(f):
		return f, err
	case f.Columns != nil:
		return f, model.Errorf(key, "this holds several numbers; name one, such as %s", f.Cell(0, 0).Key)
	}
	return f, model.Errorf(key, "only a number can be varied, and this takes %s", f.Allowed())
}

func holdsOneNumber(f model.Field) bool { return f.Numeric() || f.Kind == model.FactorField }
