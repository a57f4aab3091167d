package forecasting

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/engine/degradation"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// maxUnits is the most units in one table, and in a history.
const maxUnits = 10_000

// hoursIn gives the hours in a unit of time that a heading may name.
var hoursIn = map[string]float64{
	"hour": 1, "hours": 1, "h": 1, "day": hoursPerDay, "days": hoursPerDay,
	"week": 7 * hoursPerDay, "weeks": 7 * hoursPerDay,
}

// hoursPerTime is the length of the subject's unit of time, if that is known.
func (s *Subject) hoursPerTime() (float64, bool) {
	if s.Dated {
		return 1, true
	}
	for _, word := range strings.Fields(sheet.Fold(s.Axis)) {
		hours, found := hoursIn[word]
		if found {
			return hours, true
		}
	}
	return 0, false
}

// AddHistory gives each of a table's subjects the earlier units of another table, which is named for messages.
func AddHistory(subjects, earlier []Subject, name string) error {
	first, past := &subjects[0], &earlier[0]
	switch {
	case first.Failures:
		return fmt.Errorf("%s holds times between failures, and --history is for readings", first.Owner)
	case past.Failures:
		return fmt.Errorf("%s holds no readings; a history has the columns asset, time and value", name)
	case first.Unit != "" && past.Unit != "" && !strings.EqualFold(first.Unit, past.Unit):
		return fmt.Errorf("%s is in %s, and the readings to forecast are in %s", name, past.Unit, first.Unit)
	}
	isBareShare := func(u Subject) bool { return u.Unit == "" && first.scale.isShare(slices.Max(u.Values), down) }
	if !slices.ContainsFunc(earlier, func(u Subject) bool { return len(u.Values) > 0 && !isBareShare(u) }) {
		for i := range earlier {
			earlier[i].Values = report.ListOf(earlier[i].Values, first.scale.parts.of)
		}
	}
	stretch := 1.0
	to, knownTo := first.hoursPerTime()
	from, knownFrom := past.hoursPerTime()
	if knownTo && knownFrom {
		stretch = from / to
	} else if first.Dated || past.Dated {
		return fmt.Errorf("%s and the readings to forecast count time differently: give both dates, "+
			"or head the column of numbers hours, days or weeks", name)
	}

	// Numbers are ages if every earlier unit starts near 0. Otherwise each unit is new at its first reading.
	ages := !past.Dated && !slices.ContainsFunc(earlier, func(u Subject) bool {
		return len(u.Times) > 3 && (u.Times[0] < 0 || u.Times[0] > u.lastTime()/3)
	})
	inService := map[string][]*Subject{}
	for i := range subjects {
		inService[subjects[i].Owner] = append(inService[subjects[i].Owner], &subjects[i])
	}
	var runs []degradation.Series
	oldest := 0.0
	for _, unit := range earlier {
		if len(unit.Times) == 0 {
			continue
		}
		unit.Falling, unit.Alarm = first.Falling, first.lastLimit()
		own := unit.cutEarlierRuns()
		if !slices.ContainsFunc(inService[unit.Owner], unit.continues) {
			own = append(own, degradation.Series{Times: unit.Times, Values: unit.Values})
		}
		for i, run := range own {
			run.Times = report.ListOf(run.Times, func(t float64) float64 { return t * stretch })
			if ages && i == 0 {
				run.Age = max(0, run.Times[0])
				oldest = max(oldest, run.Times[len(run.Times)-1])
			}
			runs = append(runs, run)
		}
	}
	if len(runs) == 0 {
		return fmt.Errorf("%s holds no units but those that are being forecast", name)
	}
	for i := range subjects {
		s := &subjects[i]
		s.History, s.hasHistoryTable = runs, true
		if !s.Dated && s.state != renewed && len(s.Times) > 0 && s.Times[0] > 0 && s.Times[0] < oldest {
			s.Age = s.Times[0]
		}
	}
	units := report.Count(len(runs), "earlier unit")
	note := fmt.Sprintf("%s from %s (%s)", units, name, strings.Join(past.Notes, ", "))
	first.Notes = append(first.Notes, note)
	for _, warning := range past.Warnings {
		first.Warnings = append(first.Warnings, name+": "+warning)
	}
	return nil
}

// continues reports whether an earlier unit is one that is being forecast, and has yet to reach its limit.
// Its own readings must not count twice.
func (s *Subject) continues(present *Subject) bool {
	if len(present.Times) == 0 {
		return false
	}
	same := s.Times[0] == present.Times[0] && s.Values[0] == present.Values[0]
	return same && present.Beyond(present.lastValue()) == ""
}
