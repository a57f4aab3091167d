package forecasting

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// The columns of a series, as seriesColumns lists them.
const (
	atTime = iota
	atValue
	atAsset
	atGauge
	atType
	atEnd
	atAlert
	atAlarm
)

var seriesColumns = []sheet.Column{
	{Name: "time", Synonyms: []string{"timestamp", "datetime", "start", "failure date", "data da falha", "datum", "day", "hour", "hours", "week", "month", "age", "t", "data", "inicio", "tempo"}},
	{Name: "value", Synonyms: []string{"reading", "measurement", "tbf", "time between failures", "interval", "valor", "leitura"}},
	{Name: "asset", Synonyms: []string{"equipment", "machine", "system", "tag", "equipamento", "ativo", "maquina", "anlage"}},
	{Name: "gauge", Synonyms: []string{"parameter", "point", "sensor", "parametro"}},
	{Name: "type", Synonyms: []string{"work type", "maintenance type", "tipo", "tipo de manutencao"}},
	{Name: "end", Synonyms: []string{"finish", "fim"}},
	{Name: "alert", Synonyms: []string{"alert limit", "alerta"}},
	{Name: "alarm", Synonyms: []string{"alarm limit", "alarme"}},
}

var (
	dateColumn = sheet.Column{Name: "date"}
	startClock = sheet.Column{Name: "start time", Synonyms: []string{"time", "hora"}}
	endClock   = sheet.Column{Name: "end time", Synonyms: []string{"hora fim"}}
)

// SeriesChoice says which rows of a table are the series, and what they mean.
type SeriesChoice struct {
	Asset, Gauge string
	Ages         bool // the numbers are ages at failure, and not the times between them
}

type seriesTable struct {
	*sheet.Table
	at     []int
	clocks []int // the columns of times of day
	rows   []int
}

// Series reads a subject from a table: values with or without times, or the dates of failures.
func (s Site) Series(ctx context.Context, name string, data []byte, options sheet.Options, choice SeriesChoice) (subject Subject, err error) {
	t := &seriesTable{at: make([]int, len(seriesColumns))}
	t.Table, err = records.ReadTable(ctx, name, data, options, append(seriesColumns[:len(seriesColumns):len(seriesColumns)], dateColumn)...)
	if err != nil {
		return subject, err
	}
	for i, column := range seriesColumns {
		if _, chosen := options.Columns["time"]; i == atTime && !chosen && t.Has(dateColumn) {
			column = dateColumn // a column headed time is then the time of day
		}
		t.at[i], err = t.Find(column)
		if err != nil {
			return subject, err
		}
	}
	for row := range t.Len() {
		t.rows = append(t.rows, row)
		if t.Check(row) != nil {
			return subject, t.Check(row)
		}
	}
	owner, err := t.narrow(atAsset, choice.Asset)
	gauge, other := t.narrow(atGauge, choice.Gauge)
	if err := cmp.Or(err, other, t.guess(choice.Ages)); err != nil {
		return subject, err
	}
	owner = cmp.Or(owner, name)
	switch {
	case t.at[atValue] < 0:
		subject, err = s.failureDates(t, owner)
	case t.at[atTime] < 0 && (choice.Ages || t.holdsRuns()):
		subject, err = t.runs(owner, choice.Ages)
	default:
		subject, err = s.values(t)
		subject.Owner, subject.Name = owner, cmp.Or(gauge, subject.Name)
	}
	t.Unused(append(t.at, t.clocks...)...)
	subject.Notes = append([]string{report.Count(len(t.rows), "row")}, t.Notes()...)
	return subject, err
}

// narrow keeps the rows of one asset or gauge, and returns its name.
func (t *seriesTable) narrow(by int, wanted string) (string, error) {
	var names []string
	for _, row := range t.rows {
		names = append(names, t.Cell(row, t.at[by]))
	}
	slices.Sort(names)
	what, at := seriesColumns[by].Name, 0
	names = slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
	if len(names) == 0 {
		return wanted, nil
	}
	if wanted != "" {
		var err error
		at, err = records.Find(what, wanted, names)
		if err != nil {
			return "", t.Errorf(-1, -1, "%v", err)
		}
	} else if len(names) > 1 {
		return "", t.Errorf(-1, t.at[by], "the rows are of %s; choose one with --%s", some(names), what)
	}
	t.rows = slices.DeleteFunc(t.rows, func(row int) bool { return t.Cell(row, t.at[by]) != names[at] })
	return names[at], nil
}

// guess gives the times and the values the columns that are left, where there is only one way to.
func (t *seriesTable) guess(ages bool) error {
	var free []int // of numbers
	others := 0
	for column := range t.Header() {
		switch {
		case slices.Contains(t.at, column):
		case t.at[atTime] < 0 && t.HasDates(column):
			t.at[atTime] = column
		case t.hasNumbers(column):
			free = append(free, column)
			fallthrough
		default:
			others++
		}
	}
	timed := t.at[atTime] >= 0
	dated := timed && t.HasDates(t.at[atTime])
	switch {
	case t.at[atValue] >= 0:
	case timed && !dated && (ages || others == 0):
		t.at[atTime], t.at[atValue] = -1, t.at[atTime]
	case dated && (others == 0 || t.at[atType] >= 0 || t.at[atEnd] >= 0 || namesFailures(t.heading(atTime))): // failure dates
	case len(free) == 1:
		t.at[atValue] = free[0]
	case len(free) == 2 && t.Headless() && t.at[atTime] < 0:
		t.at[atTime], t.at[atValue] = free[0], free[1]
	default:
		_, err := t.Need(seriesColumns[atValue])
		return err
	}
	return nil
}

func (t *seriesTable) hasNumbers(column int) bool {
	numbers, doubt := t.Numbers(column)
	return doubt != nil || slices.ContainsFunc(t.rows, func(row int) bool { _, err := numbers.At(row); return err == nil })
}

func namesFailures(heading string) bool {
	return strings.Contains(sheet.Fold(heading), "fail") || strings.Contains(sheet.Fold(heading), "falha")
}

func (t *seriesTable) heading(of int) string {
	name, _, _ := strings.Cut(strings.ReplaceAll(t.Header()[t.at[of]], "[", "("), "(")
	return cmp.Or(strings.TrimSpace(name), seriesColumns[of].Name)
}

func (t *seriesTable) holdsRuns() bool {
	return slices.Contains([]string{"tbf", "time between failures", "interval", "time", "hours", "tempo"}, sheet.Fold(t.heading(atValue)))
}

func (t *seriesTable) numbers(of int) (values []float64, err error) {
	numbers, err := t.Numbers(t.at[of])
	values = make([]float64, len(t.rows))
	for i := 0; i < len(values) && err == nil; i++ {
		values[i], err = numbers.At(t.rows[i])
	}
	return values, err
}

func (t *seriesTable) runs(owner string, ages bool) (Subject, error) {
	runs, err := t.numbers(atValue)
	if at := slices.IndexFunc(runs, func(run float64) bool { return run < 0 }); at >= 0 {
		return Subject{}, t.Errorf(t.rows[at], t.at[atValue], "found %g; a time to failure is 0 or more", runs[at])
	}
	subject := failures(owner, t.Unit(t.at[atValue]), runs)
	if ages {
		slices.Sort(runs)
		for i := len(runs) - 1; i > 0; i-- {
			runs[i] -= runs[i-1]
		}
	} else if slices.IsSorted(runs) {
		subject.Warnings = []string{"These times only rise. If they are ages at failure, and not the times between failures, add --ages."}
	}
	return subject, err
}

func (s Site) values(t *seriesTable) (subject Subject, err error) {
	var blank []string
	t.rows = slices.DeleteFunc(t.rows, func(row int) bool {
		skip := t.at[atTime] >= 0 && t.Cell(row, t.at[atValue]) == ""
		if skip {
			blank = append(blank, strconv.Itoa(t.Line(row)))
		}
		return skip
	})
	subject = Subject{Gauge: records.Gauge{Name: t.heading(atValue), Unit: t.Unit(t.at[atValue])}, Axis: "Point"}
	if blank != nil {
		subject.Warnings = []string{"Rows with no value are left out: " + agree(len(blank), "line ", "lines ") + some(blank) + "."}
	}
	values, err := t.numbers(atValue)
	times := counting(len(values))
	subject.Dated = t.at[atTime] >= 0 && t.HasDates(t.at[atTime])
	if err == nil && subject.Dated {
		var dates []time.Time
		dates, err = s.dates(t, atTime, startClock)
		times, subject.Axis = listOf(dates, s.hoursTo), ""
	} else if err == nil && t.at[atTime] >= 0 {
		times, err = t.numbers(atTime)
		subject.Axis = t.Header()[t.at[atTime]]
	}
	if err != nil {
		return subject, err
	}
	order := make([]int, len(times))
	floats.ArgsortStable(times, order)
	subject.Times, subject.Values = times, listOf(order, func(from int) float64 { return values[from] })
	for i, limit := range []*records.Optional{&subject.Alert, &subject.Alarm} {
		numbers, err := t.Numbers(t.at[atAlert+i])
		for _, row := range t.rows {
			if err == nil && t.Cell(row, t.at[atAlert+i]) != "" {
				limit.Value, err = numbers.At(row)
				limit.Known = true
			}
		}
		if err != nil {
			return subject, err
		}
	}
	return subject, nil
}

// dates leaves a blank end zero.
func (s Site) dates(t *seriesTable, of int, clock sheet.Column) ([]time.Time, error) {
	times, err := records.NewTimes(t.Table, t.at[of], clock, s.Now.Location())
	t.clocks = append(t.clocks, times.Clock())
	dates := make([]time.Time, len(t.rows))
	for i := 0; i < len(dates) && err == nil; i++ {
		if of == atTime || times.Given(t.rows[i]) {
			dates[i], _, err = times.At(t.rows[i], time.Time{})
		}
	}
	return dates, err
}

// failureDates takes each row as a work order, and as a failure if the table gives no types.
func (s Site) failureDates(t *seriesTable, owner string) (Subject, error) {
	starts, err := s.dates(t, atTime, startClock)
	ends, other := s.dates(t, atEnd, endClock)
	if err := cmp.Or(err, other); err != nil {
		return Subject{}, err
	}
	a := &records.Asset{Name: owner}
	for i, row := range t.rows {
		o := records.Order{Type: records.CM, Start: starts[i], End: ends[i]}
		if t.at[atType] >= 0 {
			o.Type, err = records.ParseType(t.Cell(row, t.at[atType]))
			if err != nil {
				return Subject{}, t.Errorf(row, t.at[atType], "%v", err)
			}
		}
		a.Orders = append(a.Orders, o)
		if o.Done().Before(o.Start) {
			return Subject{}, t.Errorf(row, t.at[atEnd], "the end is before the start")
		}
	}
	slices.SortStableFunc(a.Orders, func(x, y records.Order) int { return x.Start.Compare(y.Start) })
	s.Now = a.Orders[len(a.Orders)-1].Start
	return s.Failures(a), nil
}
