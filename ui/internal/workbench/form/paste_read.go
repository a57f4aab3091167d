package form

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/model/sheet"
)

// pasted is rows from a spreadsheet, read as values for a table's columns.
type pasted struct {
	columns []model.Field
	rows    []map[string]model.Value // by the column's key; nil clears a cell
	lines   []int                    // of the pasted text, for each row
	names   []string                 // nil if the rows have none
	notes   []string                 // on what was left out
}

const (
	nameKey         = "name"
	distributionKey = "life.distribution"
	maxPastedBytes  = 8 << 20
)

// otherHeadings are what people write over a column, besides its key and its label.
var otherHeadings = map[string][]string{
	nameKey:           {"component", "part", "item", "equipment", "system"},
	"life":            {"vu", "useful life"},
	"cost":            {"part cost", "price"},
	"life.shape":      {"beta", "β"},
	"life.scale":      {"theta", "eta", "θ", "η"},
	"repair_time":     {"mttr", "mttrc", "ttr"},
	"preventive_time": {"mttrp", "ttp"},
	"failure_cost":    {"cm cost"},
}

var timeAbbreviations = map[string]string{"h": "hour", "hr": "hour", "hrs": "hour", "d": "day", "yr": "year"}

// ambiguousMark is the error for a number such as 1,200 that nothing else in the paste explains.
type ambiguousMark struct{ error }

func sheetColumn(f model.Field) sheet.Column {
	synonyms := []string{strings.TrimPrefix(f.Key, "life."), f.Label}
	return sheet.Column{Name: f.Key, Synonyms: append(synonyms, otherHeadings[f.Key]...)}
}

func indexOfKey(fields []model.Field, key string) int {
	return slices.IndexFunc(fields, func(f model.Field) bool { return f.Key == key })
}

// everyColumn returns the columns that a paste may name: those of any distribution that has no parts, and
// any others that the table shows.
func everyColumn(s *model.Scenario, shown []model.Field) []model.Field {
	empty, _ := s.Resized(0)
	oneRow, _ := empty.Resized(1)
	_, t, _ := oneRow.Outline()
	columns := t.Columns
	add := func(fields []model.Field) {
		for _, f := range fields {
			if indexOfKey(columns, f.Key) < 0 {
				columns = append(columns, f)
			}
		}
	}
	for _, family := range distribution.Families() {
		add(model.Life{Distribution: family.Name}.Fields("life."))
	}
	add(shown)
	return columns
}

// readPasted reads rows by their headings or, without any, as the columns shown from the cursor on.
func readPasted(s *model.Scenario, text string, mark sheet.Mark, shown []model.Field, cursor int) (*pasted, error) {
	if len(text) > maxPastedBytes {
		return nil, fmt.Errorf("the limit is %d MB", maxPastedBytes>>20)
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text) // terminals send a line's end as a return
	all := everyColumn(s, shown)
	var expected []sheet.Column
	for _, f := range all {
		expected = append(expected, sheetColumn(f))
	}
	options := sheet.Options{Decimal: mark}
	t, err := sheet.Read("", []byte(text), options, expected...)
	headed := err == nil && !t.Headless() && slices.ContainsFunc(expected, t.Has)
	addedLines := 0
	if !headed && isOneColumn(text) {
		// Give it a heading and tabs, so that its first line is no heading and its commas are no separators.
		key := shown[cursor].Key
		text = key + "\t\n" + strings.ReplaceAll(strings.Trim(text, "\n"), "\n", "\t\n")
		headed = true
		addedLines = 1
		t, err = sheet.Read("", []byte(text), options, sheet.Column{Name: key})
	}
	p := &pasted{}
	var places []int
	switch {
	case err != nil:
	case headed:
		places, err = p.columnsByHeading(t, all, s.Units)
	case t.Headless():
		places, err = p.columnsByPosition(t, shown, cursor)
	default:
		err = fmt.Errorf("no heading is known; use %s", labels(shown))
	}
	if err == nil {
		err = p.readRows(t, places, addedLines)
	}
	if err != nil {
		return nil, rewordForPaste(err, addedLines)
	}
	return p, nil
}

func isOneColumn(text string) bool {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return !strings.Contains(text, "\t") && strings.Count(first, ",")+strings.Count(first, ";") < 3
}

// rewordForPaste takes the file's name, and advice on flags, out of the table reader's error.
func rewordForPaste(err error, addedLines int) error {
	fault, ok := err.(*sheet.Error)
	if !ok {
		return err
	}
	if fault.Line > 0 {
		return fmt.Errorf("line %d: %s", fault.Line-addedLines, fault.Cause)
	}
	cause, _, _ := strings.Cut(fault.Cause, "; choose with")
	return errors.New(cause)
}

// columnsByHeading sets the columns that have a known heading, and returns their places in t.
func (p *pasted) columnsByHeading(t *sheet.Table, all []model.Field, units model.Units) (places []int, err error) {
	for _, f := range all {
		place, err := t.Find(sheetColumn(f))
		if err != nil {
			return nil, err
		}
		if place < 0 || slices.Contains(places, place) {
			continue
		}
		if f.Unit == model.Time && isOtherTimeUnit(t.Unit(place), units) {
			return nil, fmt.Errorf("the column %s is not in %ss, as every time here must be",
				t.Header()[place], units.Calendar())
		}
		p.columns = append(p.columns, f)
		places = append(places, place)
	}
	var unread []string
	for place, heading := range t.Header() {
		if !slices.Contains(places, place) {
			unread = append(unread, heading)
		}
	}
	if unread != nil {
		p.notes = append(p.notes, "Left out: "+strings.Join(unread, ", ")+".")
	}
	return places, nil
}

// isOtherTimeUnit reports whether a heading's unit is known to differ from the scenario's unit of time.
func isOtherTimeUnit(unit string, units model.Units) bool {
	if units.Calendar() == "" {
		return false
	}
	unit = strings.ToLower(unit)
	given := model.Units{Time: cmp.Or(timeAbbreviations[unit], unit)}.Calendar()
	return given != "" && given != units.Calendar() || strings.HasPrefix(unit, "min")
}

// columnsByPosition sets the columns from the cursor on, and returns their places in t. It starts at the
// names if the rows start with words, and passes over the distribution if they have a number there.
func (p *pasted) columnsByPosition(t *sheet.Table, shown []model.Field, cursor int) (places []int, err error) {
	first := t.Cell(0, 0)
	startsWithWord := strings.IndexFunc(first, unicode.IsLetter) == 0 && !strings.HasPrefix(first, "R$")
	if shown[cursor].Kind == model.NumberField && len(t.Header()) > 1 && startsWithWord {
		cursor = 0
	}
	for place := range t.Header() {
		atDistribution := cursor < len(shown) && shown[cursor].Key == distributionKey
		if atDistribution && isNumber(t.Cell(0, place)) {
			cursor++
		}
		if cursor == len(shown) {
			return nil, fmt.Errorf("the rows have %d cells, and only %d fit: %s",
				len(t.Header()), place, labels(p.columns))
		}
		p.columns = append(p.columns, shown[cursor])
		places = append(places, place)
		cursor++
	}
	if t.Line(0) > 1 {
		p.notes = append(p.notes, fmt.Sprintf("What stood above line %d was left out.", t.Line(0)))
	}
	return places, nil
}

func (p *pasted) readRows(t *sheet.Table, places []int, addedLines int) error {
	hasBlankLine := t.Line(t.Len()-1)-t.Line(0) >= t.Len()
	if hasBlankLine && indexOfKey(p.columns, nameKey) < 0 {
		return errors.New("a blank line among rows without names would shift the rest; fill it in")
	}
	for i := range t.Len() {
		err := t.Check(i)
		if err != nil {
			return err
		}
		p.rows = append(p.rows, map[string]model.Value{})
		p.lines = append(p.lines, t.Line(i)-addedLines)
	}
	for column, f := range p.columns {
		err := p.readColumn(t, places[column], f)
		if err != nil {
			return err
		}
	}
	return nil
}

// readColumn reads one column of every row. An empty cell clears a field that may be blank, and leaves
// any other field, and the distribution, as it was.
func (p *pasted) readColumn(t *sheet.Table, place int, f model.Field) error {
	numbers, err := t.Numbers(place)
	fault, isAmbiguous := errors.AsType[*sheet.Error](err)
	if isAmbiguous && f.Kind == model.NumberField {
		cause, _, _ := strings.Cut(fault.Cause, ";")
		return &ambiguousMark{errors.New(cause + ".")}
	}
	for i, row := range p.rows {
		text := t.Cell(i, place)
		saysBlank := strings.EqualFold(text, f.Blank)
		empty := text == "" || text == "-" || text == "·"
		switch {
		case f.Key == nameKey:
			row[f.Key] = model.Text(text)
			p.names = append(p.names, text)
		case f.Blank != "" && (saysBlank || empty && f.Key != distributionKey):
			row[f.Key] = nil
		case empty:
		case f.Kind == model.NumberField:
			x, err := numbers.At(i)
			if err != nil {
				return err
			}
			row[f.Key] = model.Number(x)
		default:
			row[f.Key] = model.Text(text)
		}
	}
	return nil
}

// cells yields a row's values in the order of the columns. A fixed life gives way to a distribution beside it.
func (p *pasted) cells(i int) iter.Seq2[string, model.Value] {
	row := p.rows[i]
	return func(yield func(string, model.Value) bool) {
		for _, f := range p.columns {
			value, given := row[f.Key]
			if !given || f.Key == "life" && row[distributionKey] != nil {
				continue
			}
			if !yield(f.Key, value) {
				return
			}
		}
	}
}

func labels(fields []model.Field) string {
	all := make([]string, len(fields))
	for i, f := range fields {
		all[i] = f.Label
	}
	return strings.Join(all, ", ")
}
