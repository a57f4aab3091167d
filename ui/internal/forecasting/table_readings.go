package forecasting

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// readingsTable reads the rows of readings.
type readingsTable struct {
	*seriesTable
	values  sheet.Numbers
	time    func(row int) (float64, error) // nil if the rows have no times
	limitAt [2]int                         // the columns of the alert and the alarm
	limits  [2]sheet.Numbers
}

// readingsIn reads the series of each unit in a table.
func (s Site) readingsIn(table *seriesTable, choice SeriesChoice) ([]Subject, error) {
	t := &readingsTable{seriesTable: table, values: table.NumbersIn(table.valueAt)}
	owners := t.owners()
	if choice.Asset != "" {
		_, err := t.choose(assetRole, choice.Asset, func(row int) string { return owners[row] })
		if err != nil {
			return nil, err
		}
	}
	gauge, err := t.choose(gaugeRole, choice.Gauge, t.cellsOf(t.gaugeAt))
	if err != nil {
		return nil, err
	}
	t.dropMissingValues()
	gauge = cmp.Or(gauge, t.bareHeading(t.valueAt), "value")
	kind := Subject{Gauge: records.Gauge{Name: gauge, Unit: t.Unit(t.valueAt)}}
	t.findTimes(s, &kind)
	for i, role := range []sheet.Role{alertRole, alarmRole} {
		t.limitAt[i] = t.Take(role)
		t.limits[i] = t.NumbersIn(t.limitAt[i])
	}

	var subjects []Subject
	places := map[string]int{}
	t.eachChosen(func(row int) error {
		place, known := places[owners[row]]
		if known {
			return t.read(row, &subjects[place])
		}
		unit := kind
		unit.Owner = owners[row]
		err := t.read(row, &unit)
		if err == nil {
			places[unit.Owner] = len(subjects)
			subjects = append(subjects, unit)
		}
		return err
	})
	if len(subjects) > maxUnits {
		return nil, t.Errorf(-1, t.assetAt, "found %s; the limit is 10,000", report.Count(len(subjects), "unit"))
	}
	for i := range subjects {
		subjects[i].sortByTime()
	}
	return subjects, nil
}

// findTimes sets how the times are read, and says in a subject what they are.
func (t *readingsTable) findTimes(s Site, kind *Subject) {
	switch {
	case t.timeAt < 0:
		kind.Axis = "Point"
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

// read adds a row to its unit, which it leaves as it is if the row is bad.
func (t *readingsTable) read(row int, unit *Subject) error {
	value, err := t.values.At(row)
	if err != nil {
		return err
	}
	at := float64(len(unit.Times) + 1)
	if t.time != nil {
		at, err = t.time(row)
	}
	limits := [2]records.Optional{unit.Alert, unit.Alarm}
	for i, column := range t.limitAt {
		if err == nil && column >= 0 && !t.Missing(row, column) {
			limits[i].Known = true
			limits[i].Value, err = t.limits[i].At(row)
		}
	}
	if err != nil {
		return err
	}
	unit.Alert, unit.Alarm = limits[0], limits[1]
	unit.Times = append(unit.Times, at)
	unit.Values = append(unit.Values, value)
	return nil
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
		t.Warn(report.Count(continued, "row") + " with no asset " + agree(continued, "is", "are") +
			" taken to be of the asset above.")
	}
	return owners
}

// dropMissingValues leaves out the rows with no reading. Without times, a gap would shift the rest, so it is bad.
func (t *seriesTable) dropMissingValues() {
	var lines []string
	t.rows = slices.DeleteFunc(t.rows, func(row int) bool {
		missing := t.timeAt >= 0 && t.Missing(row, t.valueAt)
		if missing {
			lines = append(lines, strconv.Itoa(t.Line(row)))
		}
		return missing
	})
	if lines != nil {
		t.Warn("Rows with no value are left out: " + agree(len(lines), "line ", "lines ") + some(lines) + ".")
	}
}

func (s *Subject) sortByTime() {
	order := make([]int, len(s.Times))
	floats.ArgsortStable(s.Times, order)
	s.Values = listOf(order, func(from int) float64 { return s.Values[from] })
}
