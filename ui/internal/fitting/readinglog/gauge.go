package readinglog

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/fitting/failurelog"
	"overhaul/ui/internal/report"
)

const (
	defaultClasses = 5
	// Up to this many different numbers with decimals are grades, such as 0.5, 1 and 1.5, and no gauge.
	mostGrades = 8
	// A correlation with age beyond this shows which way a gauge moves.
	plainTrend = 0.2
)

// gaugeSettings is what the user has said of the readings.
type gaugeSettings struct {
	*model.Condition
	hasDirection bool
}

// gauge is a column of numbers, and how they are put into classes.
type gauge struct {
	model.Condition // of which only Limits, Unit and Falling are used
	hasDirection    bool
	source          string // of the limits, in words
	actsByEvent     bool   // some action was named in the column of events

	column  int
	values  sheet.Numbers
	columns []*limitColumn
}

// limitColumn holds an alert or an alarm limit, which every row that has one must agree on.
type limitColumn struct {
	name    string
	column  int
	numbers sheet.Numbers
	value   float64
	row     int // the first that gives it, or -1
}

// holdsNumbers reports whether a column of readings holds numbers on a gauge, and not the numbers of classes.
func (b *Log) holdsNumbers(column int, given gaugeSettings) bool {
	if column < 0 {
		return false
	}
	if len(given.Limits) > 0 {
		return true
	}
	if !b.Holds(column, sheet.Amounts) {
		return false
	}
	different := cmp.Or(len(b.Distinct(column)), b.Len()) // there is no list of very many
	hasLimits := b.Locate(alertRole) >= 0 || b.Locate(alarmRole) >= 0
	hasDecimals := !b.Holds(column, sheet.Counts)
	moreThanNamed := different > len(given.Readings)+1 // one may be the blank
	return hasLimits || different > condition.MaxLearnedReadings ||
		hasDecimals && different > mostGrades && moreThanNamed
}

func (b *Log) newGauge(column int, given gaugeSettings) *gauge {
	g := &gauge{column: column, values: b.NumbersIn(column), hasDirection: given.hasDirection}
	g.Limits = given.Limits
	g.Falling = given.Falling
	g.Unit = b.Unit(column)
	for _, role := range []sheet.Role{alertRole, alarmRole} {
		at := b.Locate(role)
		if at >= 0 && len(g.Limits) == 0 {
			g.columns = append(g.columns, &limitColumn{name: role.Name, column: b.Take(role), numbers: b.NumbersIn(at),
				row: -1})
		}
	}
	return g
}

// readGaugeRow reads a row's number, its limits, and what happened then. Its class is set once all are read.
func (b *Log) readGaugeRow(r *logRow, c logColumns) (err error) {
	r.Reading = condition.Unknown
	r.hasValue = !b.Missing(r.row, c.reading)
	if r.hasValue {
		r.value, err = b.gauge.values.At(r.row)
	}
	for _, limit := range b.gauge.columns {
		err = cmp.Or(err, b.readLimit(limit, r.row))
	}
	r.Action = condition.Unknown
	for _, column := range []int{c.action, c.event} {
		if err != nil || b.Missing(r.row, column) {
			continue
		}
		switch b.happeningIn(r.row, column, column == c.event) {
		case failed:
			r.failure = true
		case acted:
			if r.Action == condition.Unknown {
				r.Action, err = b.actions.at(b.Table, r.row, column)
				b.gauge.actsByEvent = b.gauge.actsByEvent || column == c.event
			}
		}
	}
	return err
}

// warnOfFailures says where a log's failures may have been missed, since the costs rest on them.
func (b *Log) warnOfFailures() {
	if b.gauge.actsByEvent {
		b.warnings = append(b.warnings, "These events were taken as maintenance: "+
			strings.Join(b.actions.names[1:], ", ")+
			". If one is a failure, say so with --as EVENT=failure.")
	}
	if b.failureCount() == 0 {
		b.warnings = append(b.warnings, "The table records no failure. Count the risk of one in what "+
			b.actions.names[b.routine]+" costs in each state.")
	}
}

// repairWords mark a failure in a table of failures. Among readings, a repair is an action like any other.
var repairWords = []string{"repair", "repaired", "reparo"}

// happening is what a cell of actions or events records.
type happening int

const (
	nothing happening = iota
	failed
	acted
)

func (b *Log) happeningIn(row, column int, isEvent bool) happening {
	cell := b.Cell(row, column)
	answer, given := b.Answer(cell)
	if given {
		cell = answer
	}
	isYes, isFlag := sheet.YesNo(cell)
	switch {
	case failurelog.SaysFailure(cell) && !slices.Contains(repairWords, sheet.Fold(cell)), isEvent && isYes:
		return failed
	case isEvent && (isFlag || failurelog.SaysRunning(cell)):
		return nothing
	}
	return acted
}

func (b *Log) readLimit(limit *limitColumn, row int) error {
	if b.Missing(row, limit.column) {
		return nil
	}
	value, err := limit.numbers.At(row)
	switch {
	case err != nil:
		return err
	case limit.row < 0:
		limit.value = value
		limit.row = row
	case value != limit.value:
		return b.Errorf(row, limit.column, "found %v, but line %d has %v; one model takes one set of limits, "+
			"so choose rows with --where, or give --set condition.limits", value, b.Line(limit.row), limit.value)
	}
	return nil
}

// classify settles the gauge's limits and direction, and gives each row its class.
func (b *Log) classify(rows [][]logRow) error {
	g := b.gauge
	runs := b.gaugeRuns(rows)
	values := slices.DeleteFunc(slices.Concat(runs...), math.IsNaN)
	if len(values) == 0 {
		return b.Errorf(-1, g.column, "every reading is blank")
	}
	trend := condition.GaugeTrend(runs)
	names := g.settleLimits(values, trend, len(b.readings.names))
	switch {
	case len(g.Limits) == 0:
		return b.Errorf(-1, g.column, "the readings hardly differ, so they show nothing of wear")
	case len(g.Limits) >= condition.MaxLearnedReadings:
		return fmt.Errorf("--set condition.limits: found %d; the limit is %d", len(g.Limits),
			condition.MaxLearnedReadings-1)
	case b.readings.fixed && len(b.readings.names) != len(names):
		return fmt.Errorf("--set condition.readings: found %d names, but the limits %s make %d classes",
			len(b.readings.names), g.limitsText(), len(names))
	case !b.readings.fixed:
		b.readings = newLabels("reading", condition.MaxLearnedReadings, names)
	}
	direction := "rising"
	if g.Falling {
		direction = "falling"
	}
	b.notes = append(b.notes, "a gauge "+direction+" with wear, in classes that part at "+g.limitsText())
	if math.Abs(trend) > plainTrend && trend < 0 != g.Falling {
		b.warnings = append(b.warnings, "The gauge was taken as "+direction+" with wear, but these readings go the "+
			"other way with age. Give the limits from best to worst, and check condition.gauge.")
	}
	for _, asset := range rows {
		for i, r := range asset {
			if r.hasValue {
				asset[i].Reading, _ = g.ReadingOf(r.value)
			}
		}
	}
	return nil
}

// gaugeRuns cuts each asset's numbers after every action or failure. A row with no number to go by gives NaN.
func (b *Log) gaugeRuns(rows [][]logRow) (runs [][]float64) {
	for _, asset := range rows {
		var run []float64
		for _, r := range asset {
			value := math.NaN()
			if r.hasValue && !r.failure { // a unit that has stopped may read anything
				value = r.value
			}
			run = append(run, value)
			if r.failure || r.Action != condition.Unknown && r.Action != b.routine {
				runs = append(runs, run)
				run = nil
			}
		}
		runs = append(runs, run)
	}
	return runs
}

// settleLimits takes the limits from the settings, the table's columns or else the numbers, and returns a name
// for each class. Classes is how many are wanted, or 0.
func (g *gauge) settleLimits(values []float64, trend float64, classes int) (names []string) {
	g.source = "the ones that were given"
	for _, limit := range g.columns {
		if limit.row >= 0 && !slices.Contains(g.Limits, limit.value) {
			g.Limits = append(g.Limits, limit.value)
			names = append(names, limit.name)
			g.source = "the table's own"
		}
	}
	switch {
	case g.hasDirection:
	case len(g.Limits) > 1:
		g.Falling = g.Limits[1] < g.Limits[0]
	default:
		g.Falling = trend < 0
	}
	if len(g.Limits) == 0 {
		g.source = "the natural breaks of the readings, rounded. --set condition.limits gives your own"
		g.Limits = condition.NaturalBreaks(values, min(cmp.Or(classes, defaultClasses), condition.MaxLearnedReadings))
		if g.Falling {
			slices.Reverse(g.Limits)
		}
	}
	if names != nil {
		return append([]string{"normal"}, names...)
	}
	for class := range len(g.Limits) + 1 {
		names = append(names, "r"+strconv.Itoa(class+1))
	}
	return names
}

func (g *gauge) limitsText() string {
	var words []string
	for _, limit := range g.Limits {
		words = append(words, report.Exact(limit))
	}
	return strings.TrimSpace(strings.Join(words, ", ") + " " + g.Unit)
}
