package readinglog

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"overhaul/engine/condition"
	"overhaul/model/sheet"
)

// labels numbers the words of a column, whatever their case.
type labels struct {
	noun   string
	most   int
	names  []string
	places map[string]int
	fixed  bool // the user gave the names, and so their order
}

func newLabels(noun string, most int, given []string) *labels {
	l := &labels{noun: noun, most: most, names: given, places: map[string]int{}, fixed: given != nil}
	for i, name := range given {
		l.places[labelKey(name)] = i
	}
	return l
}

// labelKey is the same for spellings of one word. Unlike sheet.Fold it keeps signs, which tell A+ from A-.
func labelKey(name string) string {
	return strings.TrimSuffix(strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(name)), " ")), ".")
}

// at returns the number of a cell's word, or condition.Unknown for a blank.
func (l *labels) at(t *sheet.Table, row, column int) (int, error) {
	name := t.Cell(row, column)
	key := labelKey(name)
	place, known := l.places[key]
	if known {
		return place, nil
	}
	switch {
	case slices.Contains([]string{"", "-", "?", "na", "n/a", "n/d"}, key) || sheet.IsErrorValue(name):
		return condition.Unknown, nil
	case l.fixed:
		return 0, t.Errorf(row, column, "%.40q is not among condition.%ss: %s",
			name, l.noun, strings.Join(l.names, ", "))
	case len(l.names) == l.most:
		return 0, t.Errorf(row, column, "%.40q is one %s more than the limit of %d; group the values into classes",
			name, l.noun, l.most)
	}
	l.places[key] = len(l.names)
	l.names = append(l.names, name)
	return len(l.names) - 1, nil
}

// numbers returns the number in each name, if the names differ in nothing else.
func (l *labels) numbers() (numbers []float64, ok bool) {
	stem := func(name string) string { return strings.TrimRight(name, "0123456789.,") }
	for _, name := range l.names {
		digits := strings.TrimPrefix(name, strings.TrimSuffix(stem(l.names[0]), "-"))
		number, err := strconv.ParseFloat(strings.ReplaceAll(digits, ",", "."), 64)
		if err != nil {
			return nil, false
		}
		if strings.Trim(stem(name), "-") != "" {
			number = math.Abs(number) // a hyphen, as in v-2
		}
		numbers = append(numbers, number)
	}
	return numbers, true
}

// sort puts the names from best to worst: by the numbers in them if they differ in nothing else, or else
// by rising rank. It returns each one's new place, and whether it came to the ranks.
func (l *labels) sort(ranks []float64) (places []int, ranked bool) {
	keys, numbered := l.numbers()
	if !numbered {
		keys = ranks
	}
	order := make([]int, len(l.names))
	for i := range order {
		order[i] = i
	}
	if !l.fixed {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	}
	places = make([]int, len(order))
	names := make([]string, len(order))
	for place, i := range order {
		places[i] = place
		names[place] = l.names[i]
	}
	l.names = names
	return places, !numbered && !l.fixed && len(names) > 1
}
