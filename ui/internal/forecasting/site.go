package forecasting

import (
	"math"
	"time"

	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// Site is where and when a forecast is made. Dated series count their times in hours from Now.
type Site struct {
	Title string    // may be empty
	Now   time.Time // in the plant's zone
	// InWorkbench has messages name the plant screen's keys, and not flags.
	InWorkbench bool
}

const (
	hoursPerDay  = 24
	hoursPerYear = 8766
)

func (s Site) titled(what string) string {
	if s.Title == "" {
		return what
	}
	return s.Title + " · " + what
}

// hoursTo is the hours from now to a date.
func (s Site) hoursTo(t time.Time) float64 { return float64(t.Unix()-s.Now.Unix()) / 3600 }

// after is the date some hours from now, no further off than a few centuries.
func (s Site) after(hours float64) time.Time {
	const maxHours = 2e6
	seconds := math.Round(3600 * max(-maxHours, min(hours, maxHours)))
	return time.Unix(s.Now.Unix()+int64(seconds), 0).In(s.Now.Location())
}

// dateAxis runs over hours from now, with ticks on days, on the first of months or on the first of years.
func (s Site) dateAxis(from, to float64) report.Axis {
	axis := report.Axis{Name: "Date", Min: from, Max: to}
	axis.Format = func(hours float64) string { return records.Stamp(s.after(hours)) }
	if to-from <= 3*hoursPerDay {
		return axis
	}
	year, month, day := s.after(from).Date()
	for n := 0; ; n++ {
		at, layout := time.Date(year, month, day+n, 0, 0, 0, 0, s.Now.Location()), "2 Jan"
		if to-from > 4*hoursPerYear {
			at, layout = time.Date(year+n, 1, 1, 0, 0, 0, 0, s.Now.Location()), "2006"
		} else if to-from > 100*hoursPerDay {
			at, layout = time.Date(year, month+time.Month(n), 1, 0, 0, 0, 0, s.Now.Location()), "Jan 2006"
		}
		if s.hoursTo(at) > to {
			return axis
		}
		axis.Fixed = append(axis.Fixed, report.Tick{Value: s.hoursTo(at), Label: at.Format(layout)})
	}
}
