package forecasting

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

var (
	// readingPattern matches a reading with a unit, or one beyond an instrument's range: 4.5 mm/s, >20, ≤ 0,5, 20+.
	readingPattern = sync.OnceValue(func() *regexp.Regexp {
		units := strings.Join(report.ListOf(unitSymbols, regexp.QuoteMeta), "|")
		return regexp.MustCompile(`^(?i:(>+=?|[≥＞]|over|above)|(<+=?|[≤＜]|under|below))?\s*` +
			`(-?\d*[.,]?\d+)(\+?)\s*(` + units + `)?$`)
	})
	// groupedPattern matches a number whose mark may be the decimal one or part its thousands.
	groupedPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^-?[1-9]\d{0,2}[.,]\d{3}$`) })
)

// The groups of readingPattern.
const (
	overGroup = iota + 1
	underGroup
	digitsGroup
	plusGroup
	unitGroup
)

// readingColumn reads a column's numbers, with or without their unit, and takes a bound for the number in it.
type readingColumn struct {
	table   *seriesTable
	column  int
	numbers columnNumbers
	unit    string            // the one that its cells may end in
	mark    func() sheet.Mark // the decimal one, or 0 if the column does not show it

	limitAt limitColumns
	limits  [limitCount]columnNumbers
}

func (t *seriesTable) readingsOf(column int) readingColumn {
	c := readingColumn{table: t, column: column, numbers: columnNumbers{t, column, t.NumbersIn(column)}}
	c.mark = sync.OnceValue(c.findMark)
	c.unit = cmp.Or(t.channelIn(column).unit, t.unitInCells(column))
	return c
}

// unitInCells is the unit after the first of a column's readings that has one.
func (t *seriesTable) unitInCells(column int) string {
	for _, row := range t.rows {
		cell := t.Cell(row, column)
		if cell == "" || cell[len(cell)-1] <= '9' { // as with a digit, or the % that sheet.Numbers reads
			continue
		}
		parts := readingPattern().FindStringSubmatch(cell)
		if parts != nil {
			return parts[unitGroup]
		}
	}
	return ""
}

func (c *readingColumn) findLimits() {
	c.limitAt = c.table.limitsOf(c.column)
	c.table.takeLimits(c.limitAt)
	for i, column := range c.limitAt {
		c.limits[i] = columnNumbers{c.table, column, c.table.NumbersIn(column)}
	}
}

// at returns a row's reading, and the side of it on which the true one lies if it is a bound.
func (c readingColumn) at(row int, of scale) (value float64, side direction, err error) {
	value, written, err := c.numbers.at(row)
	if written != 0 && written != of.parts {
		return 0, undecided, c.table.Errorf(row, c.column, "%s is not a number like the others",
			quoted(c.table.Cell(row, c.column)))
	}
	if err == nil {
		if written == 0 && math.Abs(value) < 1 && of.isShare(value, undecided) {
			value = of.parts.of(value)
		}
		return value, undecided, nil
	}
	parts := readingPattern().FindStringSubmatch(c.table.Cell(row, c.column))
	if parts == nil || parts[0] == parts[digitsGroup] {
		return 0, undecided, err
	}
	if parts[unitGroup] != "" && parts[unitGroup] != c.unit && (of.parts != percent || parts[unitGroup] != "%") {
		return 0, undecided, c.table.Errorf(row, c.column, "%q is not in the unit of the column", parts[0])
	}
	digits := parts[digitsGroup]
	if groupedPattern().MatchString(digits) {
		if c.mark() == 0 {
			return 0, undecided, c.table.Errorf(row, c.column,
				"%q may be in thousands; say which is the decimal mark with --decimal point or --decimal comma",
				parts[0])
		}
		if !strings.ContainsRune(digits, rune(c.mark())) {
			digits = digits[:len(digits)-4] + digits[len(digits)-3:]
		}
	}
	value, rangeErr := parseDecimal(digits)
	switch {
	case rangeErr != nil:
		return 0, undecided, err
	case parts[underGroup] != "":
		return value, down, nil
	case parts[overGroup] != "" || parts[plusGroup] != "":
		return value, up, nil
	}
	return value, undecided, nil
}

// parseDecimal takes a point or a comma as the decimal mark.
func parseDecimal(text string) (float64, error) {
	return strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
}

// findMark learns the decimal mark from how another cell of the column was read.
func (c readingColumn) findMark() sheet.Mark {
	for _, row := range c.table.rows {
		text := c.table.Cell(row, c.column)
		at := strings.LastIndexAny(text, ".,")
		value, _, err := c.numbers.at(row)
		plain, plainErr := parseDecimal(text)
		switch {
		case at < 0 || err != nil || plainErr != nil:
		case value == plain:
			return sheet.Mark(text[at])
		default:
			return sheet.Point + sheet.Comma - sheet.Mark(text[at])
		}
	}
	return c.table.decimal
}
