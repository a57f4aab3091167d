package workbench

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

	"overhaul/model"
	"overhaul/model/sheet"
)

// pasted is rows from a spreadsheet, read as values for a table's columns.
type pasted struct {
	columns []model.Field
	rows    []map[string]model.Value // by the column's key; nil clears a cell
	lines   []int
	names   []string // nil if they have none
	notes   []string
}

const (
	lawKey    = "life.distribution"
	maxPasted = 8 << 20
)

// otherHeadings are what people write over a column, besides its key and its label.
var otherHeadings = map[string][]string{
	"name": {"component", "part", "item", "equipment", "system"}, "life": {"vu", "useful life"}, "cost": {"part cost", "price"},
	"life.shape": {"beta", "β"}, "life.scale": {"theta", "eta", "θ", "η"},
	"repair_time": {"mttr", "mttrc", "ttr"}, "preventive_time": {"mttrp", "ttp"}, "failure_cost": {"cm cost"},
}

// markDoubt is a number such as 1,200 that nothing else in the paste explains.
type markDoubt struct{ error }

func sheetColumn(f model.Field) sheet.Column {
	return sheet.Column{Name: f.Key, Synonyms: append([]string{strings.TrimPrefix(f.Key, "life."), f.Label}, otherHeadings[f.Key]...)}
}

// everyColumn returns the columns that a table can have, under any law.
func everyColumn(s *model.Scenario) []model.Field {
	empty, _ := s.Resized(0)
	blank, _ := empty.Resized(1)
	_, t, _ := blank.Outline()
	columns := t.Columns
	for _, law := range columns[slices.IndexFunc(columns, func(f model.Field) bool { return f.Key == lawKey })].Choices {
		for _, f := range (model.Life{Distribution: law}).Fields("life.") {
			if !slices.ContainsFunc(columns, func(known model.Field) bool { return known.Key == f.Key }) {
				columns = append(columns, f)
			}
		}
	}
	return columns
}

// readPasted reads rows by their headings or, without any, as the columns shown from the cursor on.
func readPasted(s *model.Scenario, text string, mark sheet.Mark, shown []model.Field, cursor int) (*pasted, error) {
	if len(text) > maxPasted {
		return nil, fmt.Errorf("the limit is %d MB", maxPasted>>20)
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text) // terminals send a line's end as a return
	all, p := everyColumn(s), &pasted{}
	var expected []sheet.Column
	for _, f := range all {
		expected = append(expected, sheetColumn(f))
	}
	t, err := sheet.Read("", []byte(text), sheet.Options{Decimal: mark}, expected...)
	headed, added := err == nil && !t.Headless() && slices.ContainsFunc(expected, t.Has), 0
	if first, _, _ := strings.Cut(strings.TrimSpace(text), "\n"); !headed && !strings.Contains(text, "\t") && strings.Count(first, ",")+strings.Count(first, ";") < 3 {
		// One column, whose commas and first line are no separators and no heading.
		text, headed, added = shown[cursor].Key+"\t\n"+strings.ReplaceAll(strings.Trim(text, "\n"), "\n", "\t\n"), true, 1
		t, err = sheet.Read("", []byte(text), sheet.Options{Decimal: mark}, sheet.Column{Name: shown[cursor].Key})
	}
	var places []int
	switch {
	case err != nil:
	case headed:
		places, err = p.byHeading(t, all, s.Units)
	case t.Headless():
		places, err = p.byPlace(t, shown, cursor)
	default:
		err = fmt.Errorf("no heading is known; use %s", (&pasted{columns: shown}).labels())
	}
	if err == nil && t.Line(t.Len()-1)-t.Line(0) >= t.Len() && !slices.ContainsFunc(p.columns, func(f model.Field) bool { return f.Key == "name" }) {
		err = errors.New("a blank line among rows without names would shift the rest; fill it in")
	}
	if err == nil {
		err = p.read(t, places, added)
	}
	if fault, ok := err.(*sheet.Error); ok && fault.Line > 0 {
		return nil, fmt.Errorf("line %d: %s", fault.Line-added, fault.Cause)
	} else if ok {
		cause, _, _ := strings.Cut(fault.Cause, "; choose with") // no flag is at hand here
		return nil, errors.New(cause)
	}
	return p, err
}

func (p *pasted) byHeading(t *sheet.Table, all []model.Field, units model.Units) (places []int, err error) {
	for _, f := range all {
		place, err := t.Find(sheetColumn(f))
		if err != nil {
			return nil, err
		}
		if place < 0 || slices.Contains(places, place) {
			continue
		}
		unit := strings.ToLower(t.Unit(place))
		given := model.Units{Time: cmp.Or(map[string]string{"h": "hour", "hr": "hour", "hrs": "hour", "d": "day", "yr": "year"}[unit], unit)}
		if f.Unit == model.Time && units.Calendar() != "" && (given.Calendar() != "" && given.Calendar() != units.Calendar() || strings.HasPrefix(unit, "min")) {
			return nil, fmt.Errorf("the column %s is not in %ss, as every time here must be", t.Header()[place], units.Calendar())
		}
		p.columns, places = append(p.columns, f), append(places, place)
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

// byPlace starts at the names if the rows start with words, and passes over the law if they have none.
func (p *pasted) byPlace(t *sheet.Table, shown []model.Field, cursor int) (places []int, err error) {
	isNumber := func(place int) bool { return readNumber(t.Cell(0, place), model.Field{}, 1) != nil }
	if shown[cursor].Kind == model.NumberField && len(t.Header()) > 1 && strings.IndexFunc(t.Cell(0, 0), unicode.IsLetter) == 0 && !strings.HasPrefix(t.Cell(0, 0), "R$") {
		cursor = 0
	}
	for place := range t.Header() {
		if cursor < len(shown) && shown[cursor].Key == lawKey && isNumber(place) {
			cursor++
		}
		if cursor == len(shown) {
			return nil, fmt.Errorf("the rows have %d cells, and only %d fit: %s", len(t.Header()), place, p.labels())
		}
		p.columns, places, cursor = append(p.columns, shown[cursor]), append(places, place), cursor+1
	}
	if t.Line(0) > 1 {
		p.notes = append(p.notes, fmt.Sprintf("What stood above line %d was left out.", t.Line(0)))
	}
	return places, nil
}

func (p *pasted) read(t *sheet.Table, places []int, added int) error {
	p.rows = make([]map[string]model.Value, t.Len())
	for i := range p.rows {
		if err := t.Check(i); err != nil {
			return err
		}
		p.rows[i], p.lines = map[string]model.Value{}, append(p.lines, t.Line(i)-added)
	}
	for column, f := range p.columns {
		numbers, err := t.Numbers(places[column])
		if fault, ok := errors.AsType[*sheet.Error](err); ok && f.Kind == model.NumberField {
			cause, _, _ := strings.Cut(fault.Cause, ";")
			return &markDoubt{errors.New(cause + ".")}
		}
		for i, row := range p.rows {
			text := t.Cell(i, places[column])
			switch blank := text == "" || text == "-" || text == "·" || strings.EqualFold(text, f.Blank); {
			case f.Key == "name":
				row[f.Key], p.names = model.Text(text), append(p.names, text)
			case blank && f.Blank != "" && (f.Key != lawKey || strings.EqualFold(text, f.Blank)):
				row[f.Key] = nil
			case blank:
			case f.Kind == model.NumberField:
				x, err := numbers.At(i)
				row[f.Key] = model.Number(x)
				if err != nil {
					return err
				}
			default:
				row[f.Key] = model.Text(text)
			}
		}
	}
	return nil
}

// cells yields a row's values in the order of the columns. A fixed life gives way to a random law beside it.
func (p *pasted) cells(i int) iter.Seq2[string, model.Value] {
	return func(yield func(string, model.Value) bool) {
		for _, f := range p.columns {
			if v, given := p.rows[i][f.Key]; given && (f.Key != "life" || p.rows[i][lawKey] == nil) && !yield(f.Key, v) {
				return
			}
		}
	}
}

func (p *pasted) labels() string {
	labels := make([]string, len(p.columns))
	for i, f := range p.columns {
		labels[i] = f.Label
	}
	return strings.Join(labels, ", ")
}
