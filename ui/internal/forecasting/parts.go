package forecasting

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// Parts is how many parts of a whole a number is written in, as are 40% and 16/32. It is 0 for a bare number.
type Parts int

const (
	percent       Parts = 100
	thirtySeconds Parts = 32 // of an inch
)

func (p Parts) unit() string {
	if p == thirtySeconds {
		return "32nds"
	}
	return "%"
}

// of converts a share of the whole to parts, without the error that would make 0.57 into 56.99999999999999%.
func (p Parts) of(share float64) float64 { return math.Round(share*float64(p)*1e10) / 1e10 }

// CutParts takes the % or the /32 off a typed number.
func CutParts(text string) (number string, parts Parts) {
	for suffix, parts := range map[string]Parts{"%": percent, "/32": thirtySeconds} {
		number, found := strings.CutSuffix(text, suffix)
		if found && number != "" {
			return number, parts
		}
	}
	return text, 0
}

// inchPattern matches a fraction of an inch that is a number of thirty-seconds: 15/32, 7/16", 1/2 in.
var inchPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d{1,3}(?:\.5)?)/(2|4|8|16|32) ?(?:"|″|in|nds)?$`)
})

// isInThirtySeconds reports whether a cell is such as 15/32. Only beside one is 7/16 taken as 14.
func isInThirtySeconds(cell string) bool {
	return strings.Contains(cell, "/32") && inchPattern().MatchString(cell)
}

// columnNumbers reads a column in the parts that it is written in: 40% is 40, and 16/32 is 16.
type columnNumbers struct {
	table   *seriesTable
	column  int
	numbers sheet.Numbers
}

func (n columnNumbers) at(row int) (float64, Parts, error) {
	cell := n.table.Cell(row, n.column)
	value, err := n.numbers.At(row)
	switch {
	case err != nil:
		inches := inchPattern().FindStringSubmatch(cell)
		if inches == nil {
			return 0, 0, err
		}
		numerator, _ := strconv.ParseFloat(inches[1], 64) // the pattern allows only numbers
		denominator, _ := strconv.ParseFloat(inches[2], 64)
		return thirtySeconds.of(numerator / denominator), thirtySeconds, nil
	case !strings.HasSuffix(cell, "%"):
		return value, 0, nil
	}
	return value, percent, nil
}

// scale is the parts that a gauge's readings are written in, and the largest of those readings.
type scale struct {
	parts   Parts
	largest float64
}

// isShare reports whether a bare number is a share of the whole, as is 0.8 beside 72%, and not beside 0.72%.
func (s scale) isShare(number float64, worse direction) bool {
	size := math.Abs(number)
	switch {
	case s.parts == 0 || size == 0:
		return false
	case size < 1:
		return s.largest > 4*size
	}
	return s.parts == percent && worse != down && size <= 2 && s.largest > 10*size // as is 1.1 for 110%
}

// findScales finds the scale of each gauge, over all its units.
func (t *readingsTable) findScales() {
	t.scales = map[seriesKey]scale{}
	for _, column := range t.values {
		for _, row := range t.rows {
			cell := t.Cell(row, column.column)
			if !strings.HasSuffix(cell, "%") && !isInThirtySeconds(cell) {
				continue
			}
			value, parts, _ := column.numbers.at(row) // a bad cell has no parts, and is rejected later
			if parts != 0 {
				key := seriesKey{gauge: t.gaugeOf(row), column: column.column}
				t.scales[key] = scale{parts, max(t.scales[key].largest, math.Abs(value))}
			}
		}
	}
}

// putOnScale converts a limit, written in some parts, to the scale of the readings. It reports whether the limit
// was a share of the whole.
func (s *Subject) putOnScale(limit *records.Optional, parts Parts) (wasShare bool, err error) {
	unit := cmp.Or(s.Unit, unitOf(s.Name))
	switch {
	case !limit.Known || len(s.Values) == 0 || parts == s.scale.parts:
	case parts == 0 && s.scale.isShare(limit.Value, s.heading.worse):
		limit.Value = s.scale.parts.of(limit.Value)
		return true, nil
	case parts == 0:
		if s.scale.parts == percent && limit.Value > 0 && limit.Value < min(1, s.scale.largest) {
			s.smallLimit = limit.Value
		}
	case parts == thirtySeconds && unit == "in":
		limit.Value /= float64(parts)
	case s.scale.parts != 0, unit != parts.unit() && slices.Contains(unitSymbols, unit):
		return false, fmt.Errorf("the limit is in %s, and the readings are in %s", parts.unit(), unit)
	case unit != parts.unit() && slices.Max(s.Values) <= min(1, limit.Value/float64(parts)*10): // they are shares
		limit.Value /= float64(parts)
	}
	return false, nil
}

// scaleTyped puts the typed limits on the scale of the readings. If they are shares, such as 0.8 for 80%, it is the
// readings that are converted, so that the result is in the terms of the question.
func (s *Subject) scaleTyped(typed Limits) error {
	var given records.Gauge
	typed.Set(&given)
	var areShares bool
	for _, l := range []struct {
		limit   *records.Optional
		isTyped bool
		parts   Parts
	}{
		{&s.Alert, given.Alert.Known, typed.Alert},
		{&s.Alarm, given.Alarm.Known, typed.Alarm},
		{&s.FailsAt, true, typed.FailsAt},
	} {
		if !l.isTyped {
			continue
		}
		wasShare, err := s.putOnScale(l.limit, l.parts)
		if err != nil {
			return s.fault(err)
		}
		areShares = areShares || wasShare
	}
	if areShares && s.scale.parts == percent {
		s.toShares()
	}
	return nil
}

// toShares converts a subject from percent.
func (s *Subject) toShares() {
	share := func(value float64) float64 { return math.Round(value*1e10) / 1e12 }
	s.Values = report.ListOf(s.Values, share)
	for _, limit := range []*records.Optional{&s.Alert, &s.Alarm, &s.lower, &s.FailsAt} {
		limit.Value = share(limit.Value)
	}
	s.Unit, s.scale, s.isInShares = "", scale{}, true
}
