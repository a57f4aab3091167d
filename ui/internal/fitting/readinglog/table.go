package readinglog

import (
	"cmp"
	"slices"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/fitting/failurelog"
)

var (
	readingRole = sheet.Role{
		Column:   failurelog.Column("reading", "readings, observation, signal, sensor, leitura, observacao, sinal"),
		About:    "what the sensor showed",
		Content:  sheet.AnyText,
		Weights:  map[string]int{"value": 6, "gauge": 5, "class": 0},
		Decisive: true,
	}
	actionRole = sheet.Role{
		Column:  failurelog.Column("action", "decision, done, acao, decisao"),
		About:   "what was done then",
		Content: sheet.AnyText,
	}
	assetRole = sheet.Role{
		Column: sheet.Column{Name: "asset", Synonyms: append([]string{failurelog.SystemRole.Name},
			failurelog.SystemRole.Synonyms...)},
		About:    "whose reading it is",
		Content:  sheet.Names,
		Weights:  failurelog.SystemRole.Weights,
		Decisive: true,
	}
	periodRole = sheet.Role{
		Column:  failurelog.Column("period", "week, month, day, date, step, time, t, periodo, semana, mes, dia, data"),
		About:   "its number or date",
		Content: sheet.Amounts | sheet.CalendarDates,
		Weights: map[string]int{
			"date": 6, "time": 5, "week": 5, "month": 5, "day": 5, "cycle": 5, "number": 0, "value": 0, "inspection": 0,
		},
		Decisive: true,
	}
	stateRole = sheet.Role{
		Column:  failurelog.Column("state", "true state, wear, wear state, estado, estado real, desgaste"),
		About:   "the true wear, where it is known",
		Content: sheet.AnyText,
	}

	// These are read only beside readings that are numbers on a gauge.
	outcomeRole = sheet.Role{
		Column:  failurelog.Column("event", "events, failed, failure, evento, falha, falhou, ocorrencia"),
		About:   "a failure, or what was done",
		Content: sheet.AnyText,
	}
	alertRole = sheet.Role{
		Column:  failurelog.Column("alert", "alert limit, alerta"),
		About:   "the first limit",
		Content: sheet.Amounts,
		Weights: map[string]int{"alert": 3, "limit": 1, "value": 1},
	}
	alarmRole = sheet.Role{
		Column:  failurelog.Column("alarm", "alarm limit, alarme"),
		About:   "the last limit",
		Content: sheet.Amounts,
		Weights: map[string]int{"alarm": 3, "limit": 1, "value": 1},
	}

	Roles = []sheet.Role{
		assetRole, periodRole, readingRole, actionRole, stateRole, outcomeRole, alertRole, alarmRole,
	}
)

// Log is a table of readings, as it was understood.
type Log struct {
	*sheet.Reader
	unit            string // of the periods
	notes, warnings []string

	states, readings, actions *labels
	gauge                     *gauge // nil if the readings are classes already

	assets  [][]condition.Record // a failure ends one history, and starts another
	failed  []bool               // by history: it ends in a failure
	routine int                  // the action of most periods
	units   model.Units          // whose time is one period, if its length is known

	assetCount int
}

// logRow is a row, with its period as the table has it.
type logRow struct {
	condition.Record
	row     int
	time    float64
	value   float64 // on the gauge, if hasValue
	failure bool

	hasValue bool
}

// logColumns is where a table has each role, or -1.
type logColumns struct{ asset, period, reading, action, state, event int }

// takeColumns finds the columns. Failing a heading that speaks of readings, they are the only other numbers.
func (b *Log) takeColumns() logColumns {
	c := logColumns{event: -1}
	c.asset = b.Take(assetRole)
	c.period = b.Take(periodRole)
	c.action = b.Take(actionRole)
	c.state = b.Take(stateRole)
	claimed := []int{b.Locate(outcomeRole), b.Locate(alertRole), b.Locate(alarmRole)}
	numeric := slices.DeleteFunc(b.Untaken(), func(column int) bool {
		return slices.Contains(claimed, column) || !b.Holds(column, sheet.Amounts)
	})
	if b.Locate(readingRole) < 0 && !b.Overrides(readingRole.Column) && c.period >= 0 && len(numeric) == 1 {
		c.reading = b.TakeAs(readingRole, numeric[0])
	} else {
		c.reading = b.Require(readingRole, "")
	}
	return c
}

// read takes the table's rows. Given holds what the settings say of the readings.
func (b *Log) read(given gaugeSettings, timeUnit string) error {
	if b.Len() > condition.MaxLearnedPeriods {
		return b.Errorf(-1, -1, "found %d rows; the limit is %d", b.Len(), condition.MaxLearnedPeriods)
	}
	c := b.takeColumns()
	if b.holdsNumbers(c.reading, given) {
		b.gauge = b.newGauge(c.reading, given)
		c.event = b.Take(outcomeRole)
	}
	dated := c.period >= 0 && b.HasDates(c.period)
	b.unit = timeUnit
	if c.period >= 0 {
		b.unit = cmp.Or(timeUnit, failurelog.HeadingUnit(b.Table, c.period))
	}
	rows := b.rowsByAsset(c, dated)
	err := b.Finish()
	if err != nil {
		return err
	}
	b.assetCount = len(rows)
	b.findRoutine(rows)
	if b.gauge != nil {
		err = b.classify(rows)
	} else if len(b.readings.names) == 0 {
		err = b.Errorf(-1, c.reading, "every reading is blank")
	}
	if err != nil {
		return err
	}
	return b.lineUp(rows, c.period, dated)
}

// rowsByAsset reads each asset's rows, in the order of time.
func (b *Log) rowsByAsset(c logColumns, dated bool) (rows [][]logRow) {
	timeAt := b.periods(c.period, dated)
	places := map[string]int{}
	b.EachRow(func(row int) error {
		if c.asset >= 0 && b.Missing(row, c.asset) {
			return b.Errorf(row, c.asset, "the asset has no name")
		}
		time, err := timeAt(row)
		if err != nil {
			return err
		}
		r, err := b.readRow(row, c)
		if err != nil {
			return err
		}
		name := labelKey(b.Cell(row, c.asset))
		place, known := places[name]
		if !known {
			place = len(rows)
			places[name] = place
			rows = append(rows, nil)
		}
		r.time = time
		if c.period < 0 {
			r.time = float64(len(rows[place]))
		}
		rows[place] = append(rows[place], r)
		return nil
	})
	for _, asset := range rows {
		slices.SortStableFunc(asset, func(a, b logRow) int { return cmp.Compare(a.time, b.time) })
	}
	return rows
}

func (b *Log) readRow(row int, c logColumns) (r logRow, err error) {
	r.row = row
	r.State, err = b.states.at(b.Table, row, c.state)
	if err != nil {
		return r, err
	}
	if b.gauge != nil {
		err = b.readGaugeRow(&r, c)
		return r, err
	}
	r.Reading, err = b.readings.at(b.Table, row, c.reading)
	if err != nil {
		return r, err
	}
	r.Action, err = b.actions.at(b.Table, row, c.action)
	return r, err
}

// periods returns the reader of a row's period: its number, or its date in seconds.
func (b *Log) periods(column int, dated bool) func(row int) (float64, error) {
	switch {
	case column < 0:
		return func(row int) (float64, error) { return float64(row), nil }
	case !dated:
		return b.NumbersIn(column).At
	}
	dates := b.DatesIn(column)
	return func(row int) (float64, error) {
		date, err := dates.At(row)
		return float64(date.Unix()), err
	}
}

// findRoutine takes the commonest action as the routine one. If that is a blank, it is called continue.
func (b *Log) findRoutine(rows [][]logRow) {
	counts := make([]int, len(b.actions.names)+1)
	for _, asset := range rows {
		for _, r := range asset {
			counts[r.Action+1]++
		}
	}
	b.routine = slices.Index(counts, slices.Max(counts)) - 1
	if b.routine == condition.Unknown {
		var named bool
		b.routine, named = b.actions.places["continue"]
		if !named {
			b.routine = len(b.actions.names)
			b.actions.names = append(b.actions.names, "continue")
		}
	}
	if counts[0] > 0 {
		b.notes = append(b.notes, "a blank action taken as "+b.actions.names[b.routine])
	}
}
