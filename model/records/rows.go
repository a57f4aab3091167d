package records

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"overhaul/model/sheet"
)

// source reads the rows of a table. It keeps none, so that an import needs little more memory than its file.
type source struct {
	*sheet.Table
	Import
	at         [columnCount]int
	numbers    [columnCount]sheet.Numbers
	start, end Times
	hour       float64 // in the unit of the duration column
	kinds      map[string]Type
	fixed      Type // of a row that names none
}

func newSource(table *sheet.Table, o Import) (s *source, err error) {
	s = &source{Table: table, Import: o, kinds: map[string]Type{}, hour: 1, fixed: o.Type}
	for c, wanted := range columns {
		s.at[c], err = table.Find(wanted)
		if err != nil {
			return nil, err
		}
	}
	if s.at[colAsset] < 0 && o.Asset == "" {
		_, err := table.Need(columns[colAsset])
		return nil, fmt.Errorf("%w, or give all rows to one with --asset NAME", err)
	}
	s.fixed, err = s.kindOfTable()
	if err != nil {
		return nil, err
	}
	for _, c := range []int{colCost, colValue, colAlert, colAlarm, colCriticality, colJobHours, colDuration} {
		s.numbers[c], err = table.Numbers(s.at[c])
		if err != nil {
			return nil, err
		}
	}
	if c := s.at[colDuration]; c >= 0 {
		units := map[string]float64{"": 1, "h": 1, "hr": 1, "hour": 1, "hora": 1, "min": 60, "minute": 60, "minuto": 60, "d": 1.0 / 24, "day": 1.0 / 24, "dia": 1.0 / 24}
		unit := sheet.Fold(table.Unit(c))
		s.hour = units[strings.TrimSuffix(unit, "s")]
		if s.hour == 0 || unit == "s" {
			return nil, table.Errorf(-1, c, "a duration takes hours, minutes or days; leave it out with --column duration=")
		}
	}
	s.start, err = NewTimes(table, s.at[colStart], startClock, o.Zone)
	if err != nil {
		return nil, err
	}
	s.end, err = NewTimes(table, s.at[colEnd], endClock, o.Zone)
	return s, err
}

// kindOfTable returns the type of the rows that name none, if the columns tell.
func (s *source) kindOfTable() (Type, error) {
	has := func(c ...int) bool { return slices.ContainsFunc(c, func(c int) bool { return s.at[c] >= 0 }) }
	switch {
	case !has(colStart) && (s.Type != "" || has(colValue, colEnd, colCost) || !has(colAlert, colAlarm, colClass, colCriticality, colJobHours, colScenario)):
		_, err := s.Need(columns[colStart])
		return "", err
	case s.Type != "":
		return s.Type, nil
	case has(colValue) && (has(colGauge) || !has(colType)):
		return rowReading, nil
	case !has(colStart):
		return rowAsset, nil
	case !has(colType):
		return "", s.Errorf(-1, -1, "found no type column; if every row is a failure, add --type CM; or name the column with --column type=HEADING, or for readings --column value=HEADING")
	}
	return "", nil
}

func (s *source) text(row, c int) string { return unguard(s.Cell(row, s.at[c])) }

func (s *source) number(row, c int) (Optional, error) {
	if s.Cell(row, s.at[c]) == "" {
		return Optional{}, nil
	}
	x, err := s.numbers[c].At(row)
	return Optional{x, true}, err
}

// placed gives a fault its line.
func (s *source) placed(row int, err error) error {
	if err == nil {
		return nil
	}
	return s.Errorf(row, -1, "%v", err)
}

func (s *source) kind(row int) (Type, error) {
	word := s.Cell(row, s.at[colType])
	kind, known := s.kinds[word]
	if !known {
		for theirs, ours := range s.Words {
			if sheet.Fold(theirs) == sheet.Fold(word) {
				kind = typeOf(ours)
			}
		}
		kind = cmp.Or(kind, typeOf(word))
		if kind == "" && (word == "" || s.fixed == rowAsset) {
			kind = s.fixed
		}
		s.kinds[word] = kind
	}
	switch {
	case kind == "" && word == "":
		return "", s.Errorf(row, s.at[colType], "the cell is blank; it takes %s, or give such rows one with --type", typeNames)
	case kind == "":
		return "", s.Errorf(row, s.at[colType], "%.40q is not a type of work; say what it is with --as '%.40[1]s=CM', or PM, install, replacement, inspection or skip", word)
	case s.at[colStart] < 0 && (rank(kind) >= 0 || kind == rowReading):
		_, err := s.Need(columns[colStart])
		return "", err
	}
	return kind, nil
}

func (s *source) order(row int, kind Type) (o Order, doubtful bool, err error) {
	o = Order{Number: s.text(row, colOrder), Type: kind, Note: s.text(row, colNote)}
	o.Start, doubtful, err = s.start.At(row, time.Time{})
	if err != nil {
		return o, false, err
	}
	if s.end.Given(row) {
		var too bool
		o.End, too, err = s.end.At(row, o.Start)
		doubtful = doubtful || too
	} else {
		o.End, err = s.after(row, o.Start)
	}
	if err == nil {
		o.Cost, err = s.number(row, colCost)
	}
	if err == nil && kind == Inspection {
		o.Defect, err = ParseFinding(s.text(row, colFinding))
		if err != nil {
			err = s.Errorf(row, s.at[colFinding], "%v; leave the column out with --column finding=", err)
		}
	}
	if err == nil {
		err = s.placed(row, o.settle())
	}
	return o, doubtful, err
}

// after returns the end that a row's duration gives, if it has one.
func (s *source) after(row int, start time.Time) (time.Time, error) {
	if text := s.text(row, colDuration); strings.Contains(text, ":") {
		if length, ok := timeOfDay(text); ok {
			return start.Add(length), nil
		}
	}
	length, err := s.number(row, colDuration)
	hours := length.Value / s.hour
	switch {
	case err != nil || !length.Known:
		return time.Time{}, err
	case hours < 0 || hours > 1e6:
		return time.Time{}, s.Errorf(row, s.at[colDuration], "found %g hours; it takes 0 to 1e6", hours)
	}
	return start.Add(time.Duration(math.Round(hours*3600)) * time.Second), nil
}

// measures reports whether a row holds a reading: an inspection may bring one along.
func (s *source) measures(row int, kind Type) bool {
	return kind == rowReading || kind == Inspection && s.text(row, colGauge) != "" && s.text(row, colValue) != ""
}

func (s *source) reading(row int) (r Reading, doubtful bool, err error) {
	r.Time, doubtful, err = s.start.At(row, time.Time{})
	if err != nil {
		return r, false, err
	}
	if s.at[colValue] < 0 {
		_, err := s.Need(columns[colValue])
		return r, false, err
	}
	r.Value, err = s.numbers[colValue].At(row)
	if err == nil {
		err = s.placed(row, r.check())
	}
	return r, doubtful, err
}

// gaugeName is the one in the row, or else the heading of the values, unless that says nothing.
func (s *source) gaugeName(row int) string {
	name := cmp.Or(s.text(row, colGauge), s.Gauge)
	if c := s.at[colValue]; name == "" && c >= 0 {
		heading, _, _ := strings.Cut(strings.ReplaceAll(s.Header()[c], "[", "("), "(")
		if folded := sheet.Fold(heading); folded != "value" && !slices.Contains(columns[colValue].Synonyms, folded) {
			name = heading
		}
	}
	return tidy(name)
}

// limits puts what a row says of its gauge into g.
func (s *source) limits(row int, g *Gauge) error {
	g.Unit = cmp.Or(s.text(row, colUnit), g.Unit)
	if g.Unit == "" && s.at[colValue] >= 0 {
		g.Unit = s.Unit(s.at[colValue])
	}
	for i, limit := range []*Optional{&g.Alert, &g.Alarm} {
		if x, err := s.number(row, colAlert+i); err != nil {
			return err
		} else if x.Known {
			*limit = x
		}
	}
	switch worse := sheet.Fold(s.text(row, colWorse)); worse {
	case "":
	case "higher", "lower":
		g.Falling = worse == "lower"
	default:
		return s.Errorf(row, s.at[colWorse], "found %.40q; it takes higher or lower", worse)
	}
	return s.placed(row, g.Settle())
}

// details puts what a row says of its asset into d.
func (s *source) details(row int, d *Details) error {
	if class := s.text(row, colClass); class != "" {
		d.Class = new(class)
	}
	if text := s.Cell(row, s.at[colScenario]); text != "" {
		d.Scenario = new(text + "\n")
		if !strings.Contains(text, "=") {
			return s.Errorf(row, s.at[colScenario], "%.40q is not a scenario's whole text; give a file or a preset with 'records attach'", text)
		}
	}
	if grade := s.text(row, colCriticality); grade != "" {
		d.Criticality = new(Criticality(grade))
		if *d.Criticality == 0 {
			x, err := s.number(row, colCriticality)
			d.Criticality = &x.Value
			if err != nil {
				return fmt.Errorf("%w, nor A, B, C, high, medium or low", err)
			}
		}
	}
	hours, err := s.number(row, colJobHours)
	if hours.Known {
		d.JobHours = new(hours.Value)
	}
	return cmp.Or(err, s.placed(row, d.check()))
}
