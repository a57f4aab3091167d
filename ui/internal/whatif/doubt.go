package whatif

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
)

// DefaultShare is how far the costs are taken to be in doubt, either way, when nothing else is said.
const DefaultShare = 0.25

// With more costs than this, the same cost of every item of a list moves as one.
const mostSeparate = 40

// Doubt is one input that is not known exactly. It is drawn evenly from its range.
type Doubt struct {
	key, name string
	ranges    []fieldRange // several, if they move as one
	nominal   float64      // of the first, or the middle of its range if it has none
	cut       bool         // by the limits of a field
}

type fieldRange struct {
	field     model.Field
	low, high float64
}

// at returns the value a share u of the way through the range.
func (r fieldRange) at(u float64) float64 {
	if r.field.Kind == model.IntegerField {
		return math.Ceil(r.low) + math.Floor(u*(math.Floor(r.high)-math.Ceil(r.low)+1))
	}
	return r.low + u*(r.high-r.low)
}

// ParseDoubt reads 25% or LOW:HIGH for a key. A * in the key stands for every item of a list, and the key
// of a row or a matrix of costs for all its cells; those move as one.
func ParseDoubt(s *model.Scenario, key, text string) (Doubt, error) {
	fields, err := matching(s, key)
	if err != nil {
		return Doubt{}, err
	}
	digits, percent := strings.CutSuffix(strings.TrimLeft(strings.TrimSpace(text), "±+-/"), "%")
	if share, err := strconv.ParseFloat(digits, 64); percent && err == nil && share > 0 && share <= 1e4 {
		return shareDoubt(s, key, fields, share/100)
	}
	values, ok := numbers(fields[0], text)
	if !ok || len(values) != 2 || values[0] >= values[1] {
		return Doubt{}, model.Errorf(key, "found %q; it takes a share either way, such as 25%%, or LOW:HIGH", text)
	}
	d := Doubt{key: key, name: groupName(s, key, fields)}
	for _, f := range fields {
		d.ranges = append(d.ranges, fieldRange{f, values[0], values[1]})
	}
	for _, end := range values {
		if _, err := s.With(fields[0].Moved(end)); err != nil {
			return Doubt{}, err
		}
	}
	d.nominal, _ = present(fields[0])
	if d.nominal == 0 {
		d.nominal = max(math.Abs(values[0]+values[1]), values[1]-values[0]) / 2
	}
	return d, nil
}

func shareDoubt(s *model.Scenario, key string, fields []model.Field, share float64) (Doubt, error) {
	d := Doubt{key: key, name: groupName(s, key, fields)}
	for _, f := range fields {
		if x, _ := present(f); x != 0 {
			low, high := x-share*math.Abs(x), x+share*math.Abs(x)
			d.cut = d.cut || low < f.Range.Min || high > f.Range.Max
			d.ranges = append(d.ranges, fieldRange{f, max(low, f.Range.Min), min(high, f.Range.Max)})
		}
	}
	if d.ranges == nil {
		return d, model.Errorf(key, "this is 0, blank or a formula, so a share of it varies nothing; give LOW:HIGH")
	}
	d.nominal, _ = present(d.ranges[0].field)
	return d, nil
}

var position = regexp.MustCompile(`^(\w+)\.\d+\.`)

func everyItem(key string) string { return position.ReplaceAllString(key, "$1.*.") }

// cells returns the single numbers in a field.
func cells(f model.Field) (numbers []model.Field) {
	if f.Numeric() || f.Kind == model.FactorField {
		return []model.Field{f}
	}
	if f.Columns != nil && !f.Stochastic {
		for row, values := range f.Grid() {
			for column := range values {
				numbers = append(numbers, f.Cell(row, column))
			}
		}
	}
	return numbers
}

func matching(s *model.Scenario, key string) (fields []model.Field, err error) {
	if strings.Contains(key, ".*.") {
		for _, f := range s.Fields() {
			if everyItem(f.Key) == key {
				fields = append(fields, cells(f)...)
			}
		}
	} else if f, err := s.Field(key); err == nil {
		fields = cells(f)
	}
	if fields == nil {
		f, err := numericField(s, strings.Replace(key, "*", "1", 1))
		return []model.Field{f}, err
	}
	return fields, nil
}

func groupName(s *model.Scenario, key string, fields []model.Field) string {
	f := fields[0]
	if whole, err := s.Field(strings.Replace(key, "*", "1", 1)); err == nil {
		f = whole
	}
	if strings.Contains(key, "*") {
		return fmt.Sprintf("Every %s: %s", f.List, f.Label)
	}
	return fieldName(s, f)
}

// Costs puts every cost that is in use and not 0 in doubt, by a share either way.
func Costs(s *model.Scenario, share float64) ([]Doubt, error) {
	var separate, grouped []string
	for _, f := range s.Fields() {
		for _, cell := range cells(f) {
			if x, _ := present(cell); x != 0 && f.Unit.IsMoney() && !f.Hidden {
				separate = append(separate, cell.Key)
				if !slices.Contains(grouped, everyItem(f.Key)) {
					grouped = append(grouped, everyItem(f.Key))
				}
			}
		}
	}
	if len(separate) > mostSeparate {
		separate = grouped
	}
	doubts := make([]Doubt, len(separate))
	for i, key := range separate {
		var err error
		doubts[i], err = ParseDoubt(s, key, fmt.Sprint(100*share, "%"))
		if err != nil {
			return nil, err
		}
	}
	if len(doubts) == 0 {
		return nil, errors.New("this scenario has no cost above 0 to put in doubt; name what to vary")
	}
	return doubts, nil
}

// Doubts reads KEY=25% or KEY=LOW:HIGH for each input. A share with no key applies to all the costs,
// and so does DefaultShare if nothing is given. A key that comes again replaces its earlier range.
func Doubts(s *model.Scenario, specs []string) (doubts []Doubt, err error) {
	if len(specs) == 0 {
		return Costs(s, DefaultShare)
	}
	for _, spec := range specs {
		key, text, keyed := strings.Cut(spec, "=")
		more := make([]Doubt, 1)
		if share, bad := strconv.ParseFloat(strings.TrimSuffix(spec, "%"), 64); !keyed && bad == nil && share > 0 && strings.HasSuffix(spec, "%") {
			more, err = Costs(s, share/100)
		} else {
			more[0], err = ParseDoubt(s, strings.TrimSpace(key), text)
		}
		if err != nil {
			return nil, err
		}
		for _, d := range more {
			doubts = append(slices.DeleteFunc(doubts, func(earlier Doubt) bool { return earlier.key == d.key }), d)
		}
	}
	return doubts, distinct(doubts)
}

// distinct refuses two doubts about one number, or about one grid of chances, whose sums tie its cells together.
func distinct(doubts []Doubt) error {
	owner := map[string]string{}
	for _, d := range doubts {
		for _, r := range d.ranges {
			key := r.field.Moved(r.low).Key
			if other, taken := owner[key]; taken {
				return model.Errorf(d.key, "%s varies %s already; name it once", other, key)
			}
			owner[key] = d.key
		}
	}
	return nil
}
