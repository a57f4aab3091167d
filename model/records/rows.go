package records

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"overhaul/model/sheet"
)

func (s *source) text(row, c int) string { return unguard(s.Cell(row, s.at[c])) }

// given reports whether a cell has a value. In an export of ours, even "n/a" is one.
func (s *source) given(row, c int) bool {
	if s.at[colZone] >= 0 {
		return s.Cell(row, s.at[c]) != ""
	}
	return !s.Missing(row, s.at[c])
}

func (s *source) number(row, c int) (Optional, error) {
	if !s.given(row, c) {
		return Optional{}, nil
	}
	x, err := s.numbers[c].At(row)
	return Optional{x, true}, err
}

// placed gives a fault its line.
func (s *source) placed(row int, err error) error {
	if err == nil {
		return nil
	}
	return s.Errorf(row, -1, "%v", err)
}

func (s *source) order(row int, kind Type) (o Order, clockChanged bool, err error) {
	o = Order{Type: kind, Note: s.text(row, colNote)}
	if s.given(row, colOrder) {
		o.Number = s.orderNumber(row)
	}
	o.Start, o.End, clockChanged, err = s.span(row)
	if err == nil {
		o.Cost, err = s.cost(row)
	}
	if err == nil && kind == Inspection && s.given(row, colFinding) {
		o.Defect, err = ParseFinding(s.text(row, colFinding))
		if err != nil {
			err = s.Errorf(row, s.at[colFinding], "%v; leave the column out with --column finding=", err)
		}
	}
	if err == nil && !o.Start.IsZero() {
		err = s.placed(row, o.settle())
	}
	return o, clockChanged, err
}

// formattedNumber is a whole number as a spreadsheet may have shown it: 4,001,234 or 4001234.0.
var formattedNumber = regexp.MustCompile(`^(?:(\d+)[.,]0|([1-9]\d{0,2}(?:[,. '\x{a0}\x{202f}]\d{3})+))$`)

// orderNumber returns a row's number without such formatting, so that it is the same in every export.
func (s *source) orderNumber(row int) string {
	text := s.text(row, colOrder)
	if !strings.ContainsFunc(text, isDigitSeparator) || s.has(colZone) {
		return text
	}
	parts := formattedNumber.FindStringSubmatch(text)
	if parts == nil {
		return text
	}
	return strings.Join(strings.FieldsFunc(parts[1]+parts[2], func(r rune) bool { return r < '0' || r > '9' }), "")
}

func isDigitSeparator(r rune) bool {
	switch r {
	case ',', '.', ' ', '\'', '\u00a0', '\u202f':
		return true
	}
	return false
}

// span returns when a row's work began and ended. The end is zero if it is not known, and so is the start
// while its column is still to be named.
func (s *source) span(row int) (start, end time.Time, clockChanged bool, err error) {
	if s.at[colStart] < 0 {
		return start, end, false, nil
	}
	start, clockChanged, err = s.start.At(row, time.Time{})
	if err != nil {
		return start, end, false, err
	}
	if s.end.Given(row) {
		var changed bool
		end, changed, err = s.end.At(row, start)
		clockChanged = clockChanged || changed
		sameDay := end.Hour()+end.Minute() == 0 && end.YearDay() == start.YearDay() && end.Year() == start.Year()
		switch {
		case err != nil || !sameDay: // a date alone does not say how long the work took
			return start, end, clockChanged, err
		case end.Before(start):
			end = time.Time{}
		}
	}
	if !s.given(row, colDuration) {
		if s.at[colEnd] < 0 && s.given(row, colEndTime) {
			end, err = s.nextTimeOfDay(row, start)
		}
		return start, end, clockChanged, err
	}
	length, err := s.duration(row)
	if s.finishOnly {
		return start.Add(-length), start, clockChanged, err
	}
	return start, start.Add(length), clockChanged, err
}

// nextTimeOfDay returns the first time from the start on at which the clock shows the row's end time.
func (s *source) nextTimeOfDay(row int, start time.Time) (time.Time, error) {
	since, ok := timeOfDay(s.text(row, colEndTime))
	if !ok {
		return time.Time{}, s.Errorf(row, s.at[colEndTime], "%.40q is not a time of day, such as 14:30",
			s.text(row, colEndTime))
	}
	end := time.Date(start.Year(), start.Month(), start.Day(), 0, 0, int(since.Seconds()), 0, start.Location())
	if end.Before(start) {
		end = end.AddDate(0, 0, 1)
	}
	return end, nil
}

func (s *source) duration(row int) (time.Duration, error) {
	hours, inHours, err := s.durations.At(row)
	if !inHours {
		unit, own := sheet.HoursIn(s.Cell(row, s.unitAt))
		if !own {
			unit = s.hoursInUnit
		}
		hours *= unit
	}
	if err == nil && (hours < 0 || hours > 1e6) {
		err = s.Errorf(row, s.at[colDuration], "found %g hours; it takes 0 to 1e6", hours)
	}
	return time.Duration(math.Round(hours*3600)) * time.Second, err
}

// cost sums the row's columns of cost. It is not known if all are missing.
func (s *source) cost(row int) (sum Optional, err error) {
	for i, column := range s.costColumns {
		if s.Missing(row, column) {
			continue
		}
		x, err := s.costs[i].At(row)
		if err != nil {
			return sum, err
		}
		sum = Optional{sum.Value + x, true}
	}
	return sum, nil
}

// assetName is the one in the row, or else the one that was given for all rows.
func (s *source) assetName(row int) (string, error) {
	name := s.text(row, colAsset)
	if !s.given(row, colAsset) {
		if s.Asset == "" && name != "" {
			return "", s.Errorf(row, s.at[colAsset], "%.40q is not the name of an asset", name)
		}
		name = s.Asset
	}
	name = tidy(name)
	return name, s.placed(row, checkName("asset", name))
}

// measures reports whether a row holds a reading: an inspection may bring one along.
func (s *source) measures(row int, kind Type) bool {
	return kind == rowReading || kind == Inspection && s.text(row, colGauge) != "" && s.given(row, colValue)
}

func (s *source) reading(row int) (r Reading, clockChanged bool, err error) {
	if s.at[colStart] < 0 {
		return r, false, nil
	}
	r.Time, clockChanged, err = s.start.At(row, time.Time{})
	if err != nil {
		return r, false, err
	}
	if s.at[colValue] < 0 {
		s.Require(roles[colValue], "")
		return r, false, nil
	}
	r.Value, err = s.numbers[colValue].At(row)
	if err == nil {
		err = s.placed(row, r.check())
	}
	return r, clockChanged, err
}

// gaugeName is the one in the row, or else the heading of the values, unless that says nothing.
func (s *source) gaugeName(row int) string {
	name := cmp.Or(s.text(row, colGauge), s.Gauge)
	c := s.at[colValue]
	if name == "" && c >= 0 {
		heading, _, _ := strings.Cut(strings.ReplaceAll(s.Header()[c], "[", "("), "(")
		folded := sheet.Fold(heading)
		if folded != "value" && !slices.Contains(roles[colValue].Synonyms, folded) {
			name = heading
		}
	}
	return tidy(name)
}

// limits puts what a row says of its gauge into g.
func (s *source) limits(row int, g *Gauge) error {
	g.Unit = cmp.Or(s.text(row, colUnit), g.Unit)
	if g.Unit == "" && s.at[colValue] >= 0 {
		g.Unit = s.Unit(s.at[colValue])
	}
	for i, limit := range []*Optional{&g.Alert, &g.Alarm} {
		x, err := s.number(row, colAlert+i)
		if err != nil {
			return err
		}
		if x.Known {
			*limit = x
		}
	}
	worse := sheet.Fold(s.text(row, colWorse))
	switch worse {
	case "":
	case "higher", "lower":
		g.Falling = worse == "lower"
	default:
		return s.Errorf(row, s.at[colWorse], "found %.40q; it takes higher or lower", worse)
	}
	return s.placed(row, g.Settle())
}

// details puts what a row says of its asset into d.
func (s *source) details(row int, d *Details) error {
	if s.given(row, colClass) {
		d.Class = new(s.text(row, colClass))
	}
	text := s.Cell(row, s.at[colScenario])
	if text != "" {
		d.Scenario = new(text + "\n")
		if !strings.Contains(text, "=") {
			return s.Errorf(row, s.at[colScenario],
				"%.40q is not a scenario's whole text; give a file or a preset with 'records attach'", text)
		}
	}
	if s.given(row, colCriticality) {
		d.Criticality = new(Criticality(s.text(row, colCriticality)))
		if *d.Criticality == 0 {
			x, err := s.number(row, colCriticality)
			d.Criticality = &x.Value
			if err != nil {
				return fmt.Errorf("%w, nor A, B, C, high, medium or low", err)
			}
		}
	}
	hours, err := s.number(row, colJobHours)
	if hours.Known {
		d.JobHours = new(hours.Value)
	}
	return cmp.Or(err, s.placed(row, d.check()))
}
