package fitting

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"overhaul/engine/condition"
	"overhaul/model/sheet"
)

var (
	readingRole = sheet.Role{
		Column:   column("reading", "readings, observation, signal, sensor, leitura, observacao, sinal"),
		About:    "what the sensor showed",
		Content:  sheet.AnyText,
		Weights:  weights{"value": 6, "gauge": 5, "class": 0},
		Decisive: true,
	}
	actionRole = sheet.Role{Column: column("action", "decision, done, acao, decisao"), About: "what was done then", Content: sheet.AnyText}
	assetRole  = sheet.Role{
		Column:   sheet.Column{Name: "asset", Synonyms: append([]string{systemRole.Name}, systemRole.Synonyms...)},
		About:    "whose reading it is",
		Content:  sheet.Names,
		Weights:  systemRole.Weights,
		Decisive: true,
	}
	periodRole = sheet.Role{
		Column:   column("period", "week, month, day, date, step, time, t, periodo, semana, mes, dia, data"),
		About:    "its number or date",
		Content:  sheet.Amounts | sheet.CalendarDates,
		Weights:  weights{"date": 6, "time": 5, "week": 5, "month": 5, "day": 5, "cycle": 5, "number": 0, "value": 0, "inspection": 0},
		Decisive: true,
	}
	stateRole = sheet.Role{
		Column:  column("state", "true state, wear, wear state, estado, estado real, desgaste"),
		About:   "the true wear, where it is known",
		Content: sheet.AnyText,
	}

	conditionRoles = []sheet.Role{assetRole, periodRole, readingRole, actionRole, stateRole}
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
	if i, ok := l.places[key]; ok {
		return i, nil
	}
	switch {
	case slices.Contains([]string{"", "-", "?", "na", "n/a", "n/d"}, key) || sheet.IsErrorValue(name):
		return condition.Unknown, nil
	case l.fixed:
		return 0, t.Errorf(row, column, "%.40q is not among condition.%ss: %s", name, l.noun, strings.Join(l.names, ", "))
	case len(l.names) == l.most:
		return 0, t.Errorf(row, column, "%.40q is one %s more than the limit of %d; group the values into classes", name, l.noun, l.most)
	}
	l.places[key], l.names = len(l.names), append(l.names, name)
	return len(l.names) - 1, nil
}

// sort puts the names from best to worst: by the numbers in them if they differ in nothing else, or else
// by rising rank. It returns each one's new place, and whether it came to the ranks.
func (l *labels) sort(ranks []float64) (places []int, ranked bool) {
	order, numbers := make([]int, len(l.names)), make([]float64, len(l.names))
	stem := func(name string) string { return strings.TrimRight(name, "0123456789.,") }
	for i, name := range l.names {
		digits := strings.TrimPrefix(name, strings.TrimSuffix(stem(l.names[0]), "-"))
		number, err := strconv.ParseFloat(strings.ReplaceAll(digits, ",", "."), 64)
		if strings.Trim(stem(name), "-") != "" {
			number = math.Abs(number) // a hyphen, as in v-2
		}
		order[i], numbers[i], ranked = i, number, ranked || err != nil
	}
	if ranked {
		numbers = ranks
	}
	if !l.fixed {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(numbers[a], numbers[b]) })
	}
	places, names := make([]int, len(order)), make([]string, len(order))
	for place, i := range order {
		places[i], names[place] = place, l.names[i]
	}
	l.names = names
	return places, ranked && !l.fixed && len(names) > 1
}

// readingLog is a table of readings, as it was understood.
type readingLog struct {
	*reader
	states, readings, actions *labels
	assets                    [][]condition.Record
	routine                   int // the action of most periods
}

// logRow is a row, with its period as the table has it.
type logRow struct {
	condition.Record
	row  int
	time float64
}

func (b *readingLog) read() error {
	if b.Len() > condition.MaxLearnedPeriods {
		return b.Errorf(-1, -1, "found %d rows; the limit is %d", b.Len(), condition.MaxLearnedPeriods)
	}
	asset, period, action, state := b.Take(assetRole), b.Take(periodRole), b.Take(actionRole), b.Take(stateRole)
	reading := b.Require(readingRole, "")
	dated := period >= 0 && b.HasDates(period)
	timeAt := b.periods(period, dated)
	var rows [][]logRow
	assets := map[string]int{}
	b.EachRow(func(row int) error {
		name := labelKey(b.Cell(row, asset))
		if asset >= 0 && b.Missing(row, asset) {
			return b.Errorf(row, asset, "the asset has no name")
		}
		r := logRow{row: row}
		var faults [4]error
		r.time, faults[0] = timeAt(row)
		r.Reading, faults[1] = b.readings.at(b.Table, row, reading)
		r.Action, faults[2] = b.actions.at(b.Table, row, action)
		r.State, faults[3] = b.states.at(b.Table, row, state)
		if err := cmp.Or(faults[:]...); err != nil {
			return err
		}
		if _, known := assets[name]; !known {
			assets[name] = len(rows)
			rows = append(rows, nil)
		}
		if period < 0 {
			r.time = float64(len(rows[assets[name]]))
		}
		rows[assets[name]] = append(rows[assets[name]], r)
		return nil
	})
	if err := b.close(); err != nil {
		return err
	}
	if len(b.readings.names) == 0 {
		return b.Errorf(-1, reading, "every reading is blank")
	}
	b.findRoutine(rows)
	return b.lineUp(rows, period, dated)
}

// periods returns the reader of a row's period: its number, or its date in seconds.
func (b *readingLog) periods(column int, dated bool) func(row int) (float64, error) {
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
func (b *readingLog) findRoutine(rows [][]logRow) {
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
			b.routine, b.actions.names = len(b.actions.names), append(b.actions.names, "continue")
		}
	}
	if counts[0] > 0 {
		b.notes = append(b.notes, "a blank action taken as "+b.actions.names[b.routine])
	}
}

// lineUp sorts each asset's rows, and fills each period that is left out with the routine action. Whole
// numbers count periods; for dates and fractions a period is the usual step between rows.
func (b *readingLog) lineUp(rows [][]logRow, period int, dated bool) error {
	var steps []float64
	for _, asset := range rows {
		slices.SortStableFunc(asset, func(a, b logRow) int { return cmp.Compare(a.time, b.time) })
		for i := 1; i < len(asset); i++ {
			steps = append(steps, asset[i].time-asset[i-1].time)
		}
	}
	if len(steps) == 0 {
		return b.Errorf(-1, -1, "no asset has more than one row, so the table shows nothing of how wear moves")
	}
	slices.Sort(steps)
	step, filled := steps[len(steps)/2], 0.0
	if !dated && slices.Contains(steps, 1) && !slices.ContainsFunc(steps, func(x float64) bool { return x != math.Trunc(x) }) {
		step = 1
	} else if dated {
		b.notes = append(b.notes, fmt.Sprintf("a period taken as %.3g days", step/86400))
	} else {
		b.notes = append(b.notes, fmt.Sprintf("a period taken as a step of %.4g", step))
	}
	for _, asset := range rows {
		var records []condition.Record
		for i, r := range asset {
			if i > 0 {
				skipped := math.Round((r.time-asset[i-1].time)/step) - 1
				if !(skipped >= 0) {
					return b.Errorf(r.row, period, "this falls in the same period as line %d, for the same asset", b.Line(asset[i-1].row))
				} else if filled += skipped; filled+float64(b.Len()) > condition.MaxLearnedPeriods {
					return b.Errorf(r.row, period, "with the periods left out before this one, there are more than the limit of %d", condition.MaxLearnedPeriods)
				}
				records = append(records, slices.Repeat([]condition.Record{{Reading: condition.Unknown, Action: b.routine, State: condition.Unknown}}, int(skipped))...)
			}
			if r.Action == condition.Unknown {
				r.Action = b.routine
			}
			records = append(records, r.Record)
		}
		b.assets = append(b.assets, records)
	}
	if filled > 0 {
		b.warnings = append(b.warnings, fmt.Sprintf("The table leaves out %s. Each was taken as %s, with no reading.", count(filled, "period"), b.actions.names[b.routine]))
	}
	return nil
}
