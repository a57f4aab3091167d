package plant

import (
	"math"
	"time"

	"overhaul/ui/internal/report"
)

func day(t time.Time) string { return t.Format(time.DateOnly) }

// days counts calendar days from now to a time.
func (s Site) days(t time.Time) int {
	midnight := func(t time.Time) int64 {
		return time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC).Unix()
	}
	return int((midnight(t) - midnight(s.Now)) / 86400)
}

// until writes how far off a date is: "in 12 days", "3 days late".
func (s Site) until(t time.Time) string {
	n := s.days(t)
	switch {
	case n == 0:
		return "today"
	case n < 0:
		return report.Count(-n, "day") + " late"
	default:
		return "in " + report.Count(n, "day")
	}
}

// hoursTo and after go between dates and hours from now.
func (s Site) hoursTo(t time.Time) float64 { return float64(t.Unix()-s.Now.Unix()) / 3600 }

func (s Site) after(hours float64) time.Time {
	const farthest = 2e6
	return time.Unix(s.Now.Unix()+int64(math.Round(3600*max(-farthest, min(hours, farthest)))), 0).In(s.Now.Location())
}
