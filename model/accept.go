package model

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	maxText = 100_000 // characters; a history of readings is the longest text
	maxName = 200

	// sumTolerance lets through rows of probabilities that were rounded to five decimals.
	sumTolerance = 2e-5
)

// accept returns v in the field's own type, or says why the field cannot hold it. What depends on
// other fields, such as the size of a matrix, is left to Validate, so that edits may come in any order.
func (f Field) accept(v Value) (Value, error) {
	text, ok := v.(Text)
	isBlank := text == "" || strings.EqualFold(strings.TrimSpace(string(text)), f.Blank)
	if ok && f.Blank != "" && f.Kind != TextField && isBlank {
		v = nil
	}
	if v == nil && f.Blank != "" {
		return nil, nil
	}
	v, err := f.acceptTime(v)
	if err != nil {
		return nil, err
	}
	switch v := f.convert(v).(type) {
	case Number:
		if f.Kind == NumberField || f.Kind == FactorField ||
			f.Kind == IntegerField && float64(v) == math.Trunc(float64(v)) {
			return v, f.inRange("", float64(v))
		}
	case Text:
		return f.acceptText(v)
	case Flag:
		if f.Kind == FlagField {
			return v, nil
		}
	case Numbers:
		if f.Kind == VectorField || f.Kind == FactorField && len(v) > 0 {
			return v, f.inRange(" in the list", v...)
		}
	case Names:
		if f.Kind == NamesField {
			return v, distinct(f.Key, v)
		}
	case Matrix:
		if f.Kind == MatrixField {
			return v, f.rowsInRange(v)
		}
	}
	return nil, f.refuse(v)
}

// convert reads the spellings that have one meaning in this field: 5% for a share, a number in
// quotes, digits as a name, yes and no, names with commas between them.
func (f Field) convert(v Value) Value {
	switch v := v.(type) {
	case Number, Flag:
		if f.Kind == TextField {
			return Text(v.String())
		}
	case Numbers:
		if f.Kind == NamesField && len(v) == 0 && f.Optional {
			return Names{}
		}
		if f.Kind == NamesField {
			return f.convert(Text(v.String()))
		}
	case Text:
		text := strings.TrimSpace(string(v))
		switch f.Kind {
		case NumberField, IntegerField:
			digits, percent := strings.CutSuffix(text, "%")
			if percent && f.Unit.IsShare() {
				text = strings.TrimSpace(digits) + "e-2"
			}
			x, err := strconv.ParseFloat(text, 64)
			if err == nil {
				return Number(x)
			}
		case FlagField:
			switch strings.ToLower(text) {
			case "true", "yes", "y", "on":
				return Flag(true)
			case "false", "no", "n", "off":
				return Flag(false)
			}
		case NamesField:
			names := strings.Split(strings.Trim(text, "[]"), ",")
			for i, name := range names {
				names[i] = strings.TrimSpace(name)
			}
			return Names(names)
		}
	}
	return v
}

func (f Field) acceptText(v Text) (Value, error) {
	switch f.Kind {
	case TextField:
		n := utf8.RuneCountInString(string(v))
		if n > maxText {
			return nil, Errorf(f.Key, "found %d characters; the limit is %d", n, maxText)
		}
		return v, nil
	case ChoiceField:
		isTyped := func(word string) bool { return strings.EqualFold(word, strings.TrimSpace(string(v))) }
		i := slices.IndexFunc(f.Choices, isTyped)
		if i < 0 {
			i = slices.IndexFunc(f.Labels, isTyped)
		}
		switch {
		case i >= 0 && f.Choices[i] == f.Blank:
			return nil, nil
		case i >= 0:
			return Text(f.Choices[i]), nil
		}
	case FactorField:
		_, err := parsed(string(v))
		if err != nil {
			return nil, Errorf(f.Key, "cannot read %s: %v", quoted(v), err)
		}
		return v, nil
	}
	return nil, f.refuse(v)
}

func (f Field) refuse(v Value) error {
	return Errorf(f.Key, "found %s; it takes %s", quoted(v), f.Allowed())
}

func (f Field) inRange(place string, numbers ...float64) error {
	for _, x := range numbers {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return Errorf(f.Key, "found no finite number%s; it takes %s", place, f.Allowed())
		}
		if !f.Range.Holds(x) {
			return Errorf(f.Key, "found %s%s; it takes %s", Number(x), place, f.Allowed())
		}
	}
	return nil
}

func (f Field) rowsInRange(m Matrix) error {
	for i, row := range m {
		for _, x := range row {
			if !f.Range.Holds(x) || math.IsInf(x, 0) {
				return f.inRange(" in row "+strconv.Itoa(i+1), x)
			}
		}
	}
	return nil
}

func distinct(key string, names []string) error {
	seen := make(map[string]bool, len(names))
	for i, name := range names {
		if strings.ContainsFunc(name, unicode.IsSpace) {
			name = strings.Join(strings.Fields(name), " ")
		}
		switch {
		case name == "":
			return Errorf(key, "name %d is empty", i+1)
		case utf8.RuneCountInString(name) > maxName:
			return Errorf(key, "name %d is too long; the limit is %d characters", i+1, maxName)
		case seen[name]:
			return Errorf(key, "%s stands twice; each name must be different", Text(name))
		}
		seen[name] = true
	}
	return nil
}

// plainlySound passes the common values at once, and leaves the others to validate.
func (f *Field) plainlySound() bool {
	switch s := f.slot.(type) {
	case *numberSlot:
		return f.Range.Holds(float64(*s)) || *s == 0 && f.Blank != ""
	case *costSlot:
		return f.Range.Holds(float64(*s))
	case *integerSlot:
		return f.Range.Holds(float64(*s)) || *s == 0 && f.Blank != ""
	case *textSlot:
		return f.Kind == TextField && len(*s) <= maxText || slices.Contains(f.Choices, string(*s)) ||
			*s == "" && f.Blank != ""
	case *distributionSlot:
		return slices.Contains(f.Choices, s.Distribution)
	case *partDistributionSlot:
		return s.Life.Distribution == "" || slices.Contains(f.Choices, s.Life.Distribution)
	case parameterSlot:
		return f.Range.Holds(float64(*s.numberSlot))
	case *namesSlot:
		return len(*s) == 0 && f.Blank != ""
	case *matrixSlot:
		return len(*s) == 0 && f.Blank != ""
	case *flagSlot, *bringForwardSlot:
		return true
	}
	return false
}

// validate checks the value that the field holds, its size and row sums included.
func (f Field) validate() error {
	v, err := f.accept(f.Value())
	if err != nil {
		return err
	}
	slot, ok := f.slot.(checker)
	if ok {
		return slot.check(f.Key)
	}
	switch v := v.(type) {
	case Numbers:
		if f.Kind == VectorField {
			return f.validateRow("the list", v)
		}
	case Matrix:
		if len(v) != len(f.Rows) {
			return Errorf(f.Key, "found %d rows; it needs %d, one for each of %s", len(v), len(f.Rows), either(f.Rows))
		}
		for i, row := range v {
			if len(row) == len(f.Columns) && !f.Stochastic {
				continue // which spares a thousand draws their rows' names
			}
			err := f.validateRow("row "+f.Rows[i], row)
			if err != nil {
				return err
			}
		}
	case Text:
		if f.Kind == ChoiceField && !slices.Contains(f.Choices, string(orZero[Text](f.Value()))) {
			return f.refuse(f.Value())
		}
	}
	return nil
}

func (f Field) validateRow(name string, row []float64) error {
	if len(row) != len(f.Columns) {
		return Errorf(f.Key, "%s has %d numbers; it needs %d, one for each of %s", name, len(row), len(f.Columns),
			either(f.Columns))
	}
	total, ok := RowSum(row)
	if f.Stochastic && !ok {
		return Errorf(f.Key, "%s sums to %.6g; probabilities must sum to 1", name, total)
	}
	return nil
}
