package forecasting

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// SeriesChoice says which rows of a table are the series, and what they mean.
type SeriesChoice struct {
	Asset, Gauge string
	Ages         bool // the numbers are ages at failure, and not the times between them

	Limit   records.Optional // the alarm or the alert that is typed, which helps to tell what is to be forecast
	OneKind bool             // unlike gauges will not do, even if each has its limits
}

// seriesTable is a table with its columns found. A column that it lacks is at -1.
type seriesTable struct {
	*sheet.Reader
	timeAt, valueAt, assetAt, gaugeAt int
	valuesAt                          []int       // like columns side by side, from valueAt on
	pointsAt                          []int       // the columns that add to a gauge's name
	limitsAt                          []int       // all that are headed like limits, and so are not readings
	rows                              []int       // those that are chosen
	places                            []cellPlace // by row, if the file has times across the top
	decimal                           sheet.Mark  // as given

	calendar *calendar // nil unless the dates are spread over columns

	isOneOfSeveral bool             // the table also has readings of something else
	areUnlike      bool             // the series that are chosen measure different things
	channels       map[int]*channel // by column
	numeric        map[int]bool     // the same for hasNumbers, which may read every row
}

// ReadTable finds the readings of one or more units, with or without times, or one asset's failures. There is
// a subject for each unit and point, in the table's order, and the first holds the notes and warnings of the table.
func (s Site) ReadTable(
	ctx context.Context, name string, data []byte, options sheet.Options, choice SeriesChoice,
) ([]Subject, error) {
	table, err := records.ReadTable(ctx, name, data, options, sheet.Columns(seriesRoles...)...)
	if err != nil {
		return nil, err
	}
	long, places, err := unpivot(ctx, table, options)
	if err != nil {
		return nil, err
	}
	long.KeepPercent()
	t := &seriesTable{Reader: sheet.NewReader(long, seriesRoles...), places: places, decimal: options.Decimal}
	t.channels = map[int]*channel{}
	t.numeric = map[int]bool{}
	for row := range t.Len() {
		t.rows = append(t.rows, row)
	}
	if places != nil {
		t.inherit(table)
	}
	var subjects []Subject
	switch t.findColumns(choice) {
	case readingsLayout:
		subjects, err = s.readingsIn(t, choice)
	case runsLayout:
		subjects, err = t.runs(choice)
	case failureDatesLayout:
		subjects, err = s.failureDates(t, choice)
	}
	if err == nil {
		err = t.Finish()
	}
	if err != nil {
		return nil, err
	}
	if len(subjects) == 0 {
		return nil, t.Errorf(-1, t.valueAt, "no row has a value")
	}
	for i := range subjects {
		subjects[i].Owner = cmp.Or(subjects[i].Owner, choice.Asset, name)
	}
	taken := slices.DeleteFunc(t.rows, t.IsRejected)
	subjects[0].Notes = append([]string{report.Count(len(taken), "row")}, t.Notes()...)
	subjects[0].Warnings = t.Warnings()
	return subjects, nil
}

// choose keeps the rows of one asset or gauge, and returns its name. nameOf gives a row's. If there are several and
// none is wanted it asks, and goes on with the first.
func (t *seriesTable) choose(role sheet.Role, wanted string, nameOf func(row int) string) (string, error) {
	names := report.ListOf(t.rows, nameOf)
	slices.Sort(names)
	names = slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
	at := 0
	switch {
	case len(names) == 0:
		return wanted, nil
	case wanted != "":
		var err error
		at, err = records.Find(role.Name, wanted, names)
		if err != nil {
			return "", t.Errorf(-1, -1, "%v", err)
		}
	case len(names) > 1:
		flag := "--" + role.Name
		text := "The rows are of " + report.Some(names) + "; choose one with " + flag + "."
		t.Ask(sheet.Question{Text: text, Flags: []string{flag, names[0]}})
	}
	t.rows = slices.DeleteFunc(t.rows, func(row int) bool { return nameOf(row) != names[at] })
	return names[at], nil
}

// cellsOf gives the cells of a column, by row.
func (t *seriesTable) cellsOf(column int) func(row int) string {
	return func(row int) string { return t.Cell(row, column) }
}

// eachChosen reads the chosen rows, and rejects those that it fails on.
func (t *seriesTable) eachChosen(read func(row int) error) {
	for _, row := range t.rows {
		t.ReadRow(row, read)
	}
}

// bareHeading is a column's heading without its unit.
func (t *seriesTable) bareHeading(column int) string {
	name, _, _ := strings.Cut(strings.ReplaceAll(t.Header()[column], "[", "("), "(")
	return strings.TrimSpace(name)
}
