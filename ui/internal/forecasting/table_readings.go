package forecasting

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// readingsTable reads the rows of readings.
type readingsTable struct {
	*seriesTable
	values []readingColumn
	time   func(row int) (float64, error) // nil if the rows have no times
	notes  *noteReader
	owners []string // by row

	hasGauges bool // the rows name their gauges

	template       Subject // what all the subjects have in common
	subjects       []Subject
	quantities     map[string]quantity
	scales         map[seriesKey]scale     // with no owner
	index          map[seriesKey]int       // in subjects
	renewals       map[seriesKey][]renewal // those of a row with no gauge are of all its unit's
	omitted        map[seriesKey]omission
	bounds, blanks []string // the lines with a reading such as >20, and with none
}

// seriesKey tells apart the series of a table.
type seriesKey struct {
	owner, gauge string
	column       int
}

// readingsIn reads the series of each unit and point in a table.
func (s Site) readingsIn(table *seriesTable, choice SeriesChoice) ([]Subject, error) {
	t := &readingsTable{
		seriesTable: table, owners: table.owners(), quantities: map[string]quantity{},
		index: map[seriesKey]int{}, renewals: map[seriesKey][]renewal{}, omitted: map[seriesKey]omission{},
	}
	if t.valuesAt == nil {
		t.valuesAt = []int{t.valueAt}
	}
	t.values = report.ListOf(t.valuesAt, t.readingsOf)
	if choice.Asset != "" {
		_, err := t.choose(assetRole, choice.Asset, func(row int) string { return t.owners[row] })
		if err != nil {
			return nil, err
		}
	}
	err := t.chooseGauges(choice)
	if err != nil {
		return nil, err
	}
	if !t.isOneOfSeveral {
		t.template.Name = choice.Gauge
	}
	t.findTimes(s, &t.template)
	for i := range t.values {
		t.values[i].findLimits()
	}
	if t.assetAt >= 0 {
		t.template.ownerHeading = t.bareHeading(t.assetAt)
	}
	t.template.isOneOfSeveral = t.isOneOfSeveral
	t.notes = t.newNoteReader()
	t.findScales()

	for _, row := range t.rows {
		t.readRow(row)
		if len(t.subjects) > maxUnits {
			return nil, t.Errorf(-1, t.assetAt, "found over 10,000 units; the limit is 10,000")
		}
	}
	t.finish()
	for i := range t.subjects {
		subject := &t.subjects[i]
		for place, limit := range subject.tableLimits() {
			_, err = subject.putOnScale(limit, subject.limitParts[place])
			if err != nil {
				return nil, t.Errorf(-1, t.valueAt, "%v", err)
			}
		}
	}
	return t.subjects, nil
}

// finish puts each subject in order, and says what was read in an unusual way.
func (t *readingsTable) finish() {
	for key, place := range t.index {
		s := &t.subjects[place]
		s.sortByTime()
		s.dropStops()
		s.renewals = t.renewals[key]
		if key.gauge != "" {
			s.renewals = append(s.renewals, t.renewals[seriesKey{key.owner, "", key.column}]...)
		}
		if t.omitted[key].time >= s.lastTime() {
			s.omitted = t.omitted[key]
		}
	}
	if t.bounds != nil {
		t.Warn("A reading such as >20 or <5 is taken as that number, though it may be far beyond: " +
			lines(t.bounds) + ".")
	}
	if t.blanks != nil {
		t.Warn("Rows with no value are left out: " + lines(t.blanks) + ".")
	}
}

func lines(numbers []string) string {
	numbers = slices.Compact(numbers)
	return report.Agree(len(numbers), "line ", "lines ") + report.Some(numbers)
}

// findTimes sets how the times are read, and says in a subject what they are.
func (t *readingsTable) findTimes(s Site, kind *Subject) {
	switch {
	case t.timeAt < 0:
		kind.Axis = "Point"
	case t.calendar != nil:
		kind.Dated = true
		t.time = func(row int) (float64, error) {
			date, err := t.calendarDate(row, s.Now.Location())
			return s.hoursTo(date), err
		}
	case t.isDated():
		kind.Dated = true
		dates := records.TimesIn(t.Reader, t.timeAt, t.Take(startClockRole), s.Now.Location())
		t.time = func(row int) (float64, error) {
			date, _, err := dates.At(row, time.Time{})
			return s.hoursTo(date), err
		}
	default:
		kind.Axis = t.Header()[t.timeAt]
		t.time = t.NumbersIn(t.timeAt).At
	}
}

// owners gives each row's unit, in its first spelling. A blank cell continues the unit above it, as in a sheet that
// names each unit once.
func (t *seriesTable) owners() []string {
	owners := make([]string, t.Len())
	spellings := map[string]string{}
	above, continued := "", 0
	for _, row := range t.rows {
		cell := t.Cell(row, t.assetAt)
		if cell != "" {
			key := strings.ToLower(cell)
			spellings[key] = cmp.Or(spellings[key], cell)
			above = spellings[key]
		} else if above != "" {
			continued++
		}
		owners[row] = above
	}
	if continued > 0 && len(spellings) > 1 {
		t.Warn(report.Count(continued, "row") + " with no asset " + report.Agree(continued, "is", "are") +
			" taken to be of the asset above.")
	}
	return owners
}

func (s *Subject) sortByTime() {
	order := make([]int, len(s.Times))
	floats.ArgsortStable(s.Times, order)
	s.Values = report.ListOf(order, func(from int) float64 { return s.Values[from] })
}
