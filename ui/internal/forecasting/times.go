package forecasting

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// remote is a hundred years in hours. What is later than that is not given a date.
const remote = 100 * hoursPerYear

func (o *outlook) outOfSight(t float64) bool { return math.IsInf(t, 1) || o.Dated && t > remote }

// daily reports whether readings are far enough apart for a date to need no time of day.
func (o *outlook) daily() bool { return o.model.Interval >= hoursPerDay/2 }

// rounded takes a forecast date to the nearest midnight, unless it is so near that the hour matters.
func (o *outlook) rounded(t float64) float64 {
	if !o.Dated || !o.daily() || o.outOfSight(t) || t < o.lastTime()+3*hoursPerDay {
		return t
	}
	year, month, day := o.after(t + hoursPerDay/2).Date()
	return o.hoursTo(time.Date(year, month, day, 0, 0, 0, 0, o.Now.Location()))
}

// when writes a time with no more digits than the readings bear: 2025-03-01, 39.9.
func (o *outlook) when(t float64) string {
	switch {
	case o.outOfSight(t):
		return "much later"
	case !o.Dated:
		decimals := int(max(0, min(9, math.Ceil(-math.Log10(o.model.Interval/10)-1e-9))))
		if o.model.Interval < 1e-8 {
			return report.Short(t)
		}
		text := report.Fixed(t, decimals)
		if o.isInYears() {
			text = strconv.FormatFloat(t, 'f', decimals, 64)
		}
		if decimals > 0 {
			text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
		}
		return text
	case !o.daily() && t-o.lastTime() < 30*hoursPerDay:
		return records.Stamp(o.after(t).Truncate(time.Minute))
	}
	return o.after(t).Format(time.DateOnly)
}

// isInYears reports whether the times are years of the calendar, which are written with no comma.
func (s *Subject) isInYears() bool {
	const earliest, latest = 1900, 2200
	isYear := slices.Contains(sheet.Terms(s.Axis), "year") ||
		slices.Contains([]string{"anno", "jaar"}, sheet.Fold(s.Axis))
	return isYear && s.Times[0] >= earliest && s.lastTime() < latest
}

// named writes a time with its axis: 2025-03-01, day 39.9, 1,200 hours.
func (o *outlook) named(t float64) string {
	axis := strings.ToLower(o.Axis)
	switch {
	case o.Dated:
		return o.when(t)
	case strings.HasSuffix(axis, "s") || axis == "km" || axis == "h":
		return o.when(t) + " " + axis
	}
	return axis + " " + o.when(t)
}

// on writes a time after a verb: on 2025-03-01, at day 39.9.
func (o *outlook) on(t float64) string {
	if o.Dated {
		return "on " + o.when(t)
	}
	return "at " + o.named(t)
}

// length converts a length of time to the unit that is shown: days, for a series with dates.
func (o *outlook) length(t float64) float64 { return t / o.perTime(1) }

// perTime converts a rate to the unit of time that is shown.
func (o *outlook) perTime(rate float64) float64 {
	if o.Dated {
		return rate * hoursPerDay
	}
	return rate
}

// anyTimeUnit stands for a unit that the table does not name.
const anyTimeUnit = "unit of time"

// timeUnit names that unit.
func (o *outlook) timeUnit() string {
	if o.Dated {
		return "day"
	}
	axis := strings.ToLower(o.Axis)
	if axis == "time" || axis == "age" || axis == "t" {
		return anyTimeUnit
	}
	return strings.TrimSuffix(axis, "s")
}

// encoded is a time in JSON: a date where the series has dates, otherwise a number, and null if out of sight.
func (o *outlook) encoded(t float64) json.RawMessage {
	switch {
	case o.outOfSight(t):
		return nil
	case o.Dated:
		return json.RawMessage(strconv.Quote(o.after(t).Format(time.RFC3339)))
	}
	return encodedNumber(t)
}

func encodedNumber(x float64) json.RawMessage {
	text, _ := json.Marshal(x) // what is not finite gives nil, which is null
	return text
}

// duration writes a length of time: 14 days.
func (o *outlook) duration(t float64) string {
	length := o.length(t)
	if o.timeUnit() == anyTimeUnit {
		return report.Short(length)
	}
	if length >= 10 {
		length = math.Round(length)
	}
	if length == 1 || !o.Dated && len(o.timeUnit()) <= 2 { // h and km have no plural
		return measured(length, o.timeUnit())
	}
	return measured(length, o.timeUnit()+"s")
}

// Time is a date on the axis of a series with dates.
func (s Site) Time(date time.Time) float64 { return s.hoursTo(date) }
