package forecasting

import (
	"slices"
	"strings"

	"overhaul/model/records"
	"overhaul/model/sheet"
)

// layout is what a table's rows are.
type layout int

const (
	unknownLayout layout = iota // a question is open
	readingsLayout
	runsLayout // times between failures, or ages at failure
	failureDatesLayout
)

// findColumns gives the times, the units and the values their columns. Those that no heading names get what is left,
// where there is only one way to.
func (t *seriesTable) findColumns(choice SeriesChoice) layout {
	if t.Locate(dateRole) >= 0 && !t.Overrides(timeRole.Column) {
		t.timeAt = t.Take(dateRole)
	} else {
		t.timeAt = t.Locate(timeRole)
	}
	t.valueAt = t.Locate(valueRole)
	t.assetAt, t.gaugeAt = t.Take(assetRole), t.Take(gaugeRole)
	if t.timeAt < 0 && !t.Overrides(timeRole.Column) {
		spare := t.spareColumns()
		at := slices.IndexFunc(spare, t.HasDates)
		if at >= 0 {
			t.timeAt = t.TakeAs(timeRole, spare[at])
		}
	}
	t.findCalendar()
	t.findUnits()
	t.findPoints()
	t.valueAt = -1
	t.findLimits()
	t.takeHeadedValue(t.numericColumns())
	spare, numeric := t.spareColumns(), t.numericColumns()
	candidates := t.valueCandidates(numeric)
	switch {
	case t.valueAt >= 0:
	case t.timeAt >= 0 && !t.isDated() && (choice.Ages || !slices.ContainsFunc(spare, t.isMoreThanSerial)):
		t.valueAt = t.TakeAs(timeRole, t.timeAt)
		t.timeAt = -1
	case t.isDated() && (len(spare) == 0 || t.isOfWork(numeric) || t.Mentions(t.timeAt, "failure")):
		t.takeTimes()
		return failureDatesLayout
	case len(candidates) == 1:
		t.valueAt = t.TakeAs(valueRole, candidates[0])
		t.isOneOfSeveral = len(numeric) > 1
	case len(numeric) == 2 && t.Headless() && t.timeAt < 0:
		t.timeAt, t.valueAt = t.TakeAs(timeRole, numeric[0]), t.TakeAs(valueRole, numeric[1])
	case len(candidates) > 1:
		t.chooseColumns(candidates, choice)
	default:
		t.Require(valueRole, "")
	}
	t.takeTimes()
	switch {
	case t.valueAt < 0:
		return unknownLayout
	case t.timeAt < 0 && (choice.Ages || t.holdsRuns()):
		return runsLayout
	}
	return readingsLayout
}

// isMoreThanSerial reports whether a column does more than number the rows, as does "Failure no".
func (t *seriesTable) isMoreThanSerial(column int) bool {
	return !t.Mentions(column, "number", "id", "failure") || !t.countsRows(column)
}

// isOfWork reports whether the rows are work orders. Beside a quantity such as vibration, one must be a failure.
func (t *seriesTable) isOfWork(numeric []int) bool {
	typeAt := t.Locate(typeRole)
	if t.Locate(endRole) >= 0 {
		return true
	}
	if typeAt < 0 || !t.IsExact(typeRole) && len(numeric) == 1 {
		return false
	}
	if !slices.ContainsFunc(numeric, func(column int) bool { return t.channelIn(column).quantity.name != "" }) {
		return true
	}
	return slices.ContainsFunc(t.rows, func(row int) bool {
		kind, err := records.ParseType(t.Cell(row, typeAt))
		return err == nil && kind == records.CM
	})
}

// numericColumns is the spare columns that have numbers.
func (t *seriesTable) numericColumns() []int {
	return slices.DeleteFunc(t.spareColumns(), func(column int) bool {
		return !t.hasNumbers(column) && !t.holdsReadings(column)
	})
}

// takeTimes counts the column of times as read, if it was found in that role.
func (t *seriesTable) takeTimes() {
	if t.calendar == nil && t.timeAt >= 0 && t.timeAt == t.Locate(timeRole) {
		t.Take(timeRole)
	}
}

// spareColumns is those that have no role so far.
func (t *seriesTable) spareColumns() []int {
	claimed := slices.Concat([]int{t.timeAt, t.valueAt}, t.pointsAt, t.limitsAt)
	for _, role := range []sheet.Role{typeRole, endRole, alertRole, alarmRole, startClockRole, endClockRole} {
		claimed = append(claimed, t.Locate(role))
	}
	return slices.DeleteFunc(t.Untaken(), func(column int) bool { return slices.Contains(claimed, column) })
}

func (t *seriesTable) isDated() bool {
	serial := t.Mentions(t.timeAt, "date") && t.Holds(t.timeAt, sheet.SerialDates)
	return serial || t.timeAt >= 0 && t.HasDates(t.timeAt)
}

// findUnits finds a column of units under a heading of the user's own, so that they are not pooled. Either
// the heading says so, or the column tells apart most of the rows that share a time.
func (t *seriesTable) findUnits() {
	if t.assetAt >= 0 || t.timeAt < 0 || t.Overrides(assetRole.Column) {
		return
	}
	spare := t.spareColumns()
	timesRepeat := 4*t.distinct(t.timeAt, t.gaugeAt) <= 3*t.Len()
	for _, column := range spare {
		numeric := t.hasNumbers(column)
		holdsValues := numeric && t.valueAt < 0 &&
			!slices.ContainsFunc(spare, func(other int) bool { return other != column && t.hasNumbers(other) })
		if holdsValues || !t.Holds(column, sheet.Names) {
			continue
		}
		if t.distinct(column, t.gaugeAt) == t.distinct(t.gaugeAt) { // it goes with the gauge, as mm/s does
			continue
		}
		names := t.distinct(column)
		words := strings.Fields(sheet.Fold(t.Header()[column]))
		named := t.Mentions(column, unitTerms...) ||
			slices.ContainsFunc(words, func(word string) bool { return slices.Contains(unitWords, word) })
		if t.places != nil && column == 0 { // the first column of a table with times across the top
			named = true
		} else if numeric && t.channelIn(column).quantity.name != "" {
			continue
		} else if numeric && len(words) > 1 && !t.Mentions(column, "id", "number") { // as is "motor current"
			named = false
		}
		separates := timesRepeat && 2*names <= t.Len() && (!numeric || column == 0) &&
			10*t.distinct(column, t.timeAt, t.gaugeAt) >= 9*t.Len()
		countsRows := names == t.Len() && (numeric || !t.Mentions(column, "asset", "unit"))
		if named && !countsRows || separates {
			t.assetAt = t.TakeAs(assetRole, column)
			if !named {
				t.Warn("Rows share their times, so " + t.Heading(column) + " is taken to name units. " +
					"If it does not, add --column asset= with no heading.")
			}
			return
		}
	}
}

// distinct counts the different rows in up to three columns. Column -1 is blank.
func (t *seriesTable) distinct(columns ...int) int {
	seen := map[[3]string]bool{}
	for row := range t.Len() {
		var cells [3]string
		for i, column := range columns {
			cells[i] = t.Cell(row, column)
			if column == t.timeAt {
				cells[i] = t.timeCell(row)
			}
		}
		seen[cells] = true
	}
	return len(seen)
}

// hasNumbers reports whether a column has any number, even if its decimal mark is ambiguous.
func (t *seriesTable) hasNumbers(column int) bool {
	found, known := t.numeric[column]
	if known {
		return found
	}
	numbers, ambiguous := t.Numbers(column)
	found = ambiguous != nil || slices.ContainsFunc(t.rows, func(row int) bool {
		_, err := numbers.At(row)
		return err == nil
	})
	t.numeric[column] = found
	return found
}

// holdsRuns reports whether a lone column of numbers is headed as times between failures.
func (t *seriesTable) holdsRuns() bool {
	headings := []string{"tbf", "time between failures", "interval", "time", "hours", "tempo"}
	return slices.Contains(headings, sheet.Fold(t.bareHeading(t.valueAt)))
}
