package forecasting

import (
	"math"
	"slices"

	"overhaul/engine/forecast"
	"overhaul/model/records"
)

// basis is what says which way a subject's readings are worse.
type basis int

const (
	noBasis  basis = iota
	byUser         // a flag, the records, or the order of two limits
	byColumn       // a limit headed minimum or maximum
	byHeading
	despiteReadings // by a heading that leaves no doubt, though they start past the limit and head for it
	byReadings
	byDefault // the readings are level and below the limit
	inDoubt   // nothing does, or the heading and the readings disagree
)

// Limits is the limits and the direction that are typed beside a table or the records.
type Limits struct {
	// Set puts them in a gauge.
	Set func(*records.Gauge)
	// Directed says that they include the direction.
	Directed bool
	// The parts that each is written in.
	Alert, Alarm, FailsAt Parts
}

// Settle gives subjects their limits, finds which way their readings are worse, and starts each at its last
// renewal. The earlier units of a history, if any, help to show the direction.
func Settle(subjects, earlier []Subject, typed Limits) error {
	kinds := map[string][]*Subject{}
	for i := range subjects {
		s := &subjects[i]
		isStored := s.Current && (s.Alert.Known || s.Alarm.Known || s.Falling)
		fromTable := s.Alarm
		typed.Set(&s.Gauge)
		if s.Alarm != fromTable && s.lower.Known {
			s.lower, s.limitSide = records.Optional{}, undecided
		}
		err := s.scaleTyped(typed)
		if err == nil {
			err = s.Gauge.Settle()
		}
		if err != nil {
			return err
		}
		isGiven := typed.Directed || s.Alert.Known && s.Alarm.Known && s.Alert.Value != s.Alarm.Value
		switch {
		case s.Failures:
		case isStored && !isGiven && s.mayLackFalling():
			s.basis = inDoubt
		case isGiven || isStored:
			s.basis = byUser
			s.takeSideOfBand()
		case s.lower.Known:
			s.basis, s.Falling = byColumn, s.nearsLower()
			s.takeSideOfBand()
		case s.limitSide != undecided:
			s.basis, s.Falling = byColumn, s.limitSide == down
		default:
			kinds[s.kind] = append(kinds[s.kind], s)
		}
	}
	for i := range earlier {
		if subjects[0].isInShares && earlier[i].scale.parts == percent {
			earlier[i].toShares()
		}
	}
	for _, like := range kinds {
		orient(like, earlier)
	}
	if subjects[0].Current || subjects[0].Failures {
		return nil
	}
	startAtRenewals(subjects)
	subjects[0].Notes = append(subjects[0].Notes, directionNotes(subjects)...)
	return nil
}

// mayLackFalling reports whether a stored limit is an upper one only by default: the gauge is such as a thickness,
// and was above the limit from its first reading.
func (s *Subject) mayLackFalling() bool {
	return !s.Falling && s.measures().worse == down && len(s.Values) > 0 && s.Beyond(s.Values[0]) != ""
}

// lastLimit is the limit that calls for work, if there is one.
func (s *Subject) lastLimit() records.Optional {
	for _, limit := range []records.Optional{s.Alarm, s.Alert, s.FailsAt} {
		if limit.Known {
			return limit
		}
	}
	return records.Optional{}
}

// nearsLower reports whether the lower limit of a band matters more: the readings are past it, head for it, or are
// level and nearer to it.
func (s *Subject) nearsLower() bool {
	last, drift := s.lastValue(), s.drift()
	if s.Alarm.Known && last >= s.Alarm.Value {
		return false
	}
	isNearer := last-s.lower.Value < s.Alarm.Value-last
	return !s.Alarm.Known || last <= s.lower.Value || drift == down || drift == undecided && isNearer
}

func (s *Subject) takeSideOfBand() {
	if s.Falling && s.lower.Known {
		s.Alarm = s.lower
	}
}

// evidence counts units by the side of the limit on which they start, and by where they head.
type evidence struct {
	below, above       int
	rising, falling    int // towards the limit
	fallingAway, total int
}

func (e *evidence) add(s *Subject, limit records.Optional) {
	if !limit.Known || len(s.Values) == 0 {
		return
	}
	e.total++
	start := s.Values[0]
	if len(s.Values) >= fewReadings {
		start = median(s.Values[:forecast.FewestPoints])
	}
	drift := s.drift()
	if start > limit.Value || start == limit.Value && drift == down {
		e.above++
		if drift == down {
			e.falling++
		}
		return
	}
	e.below++
	if drift == up {
		e.rising++
	} else if drift == down {
		e.fallingAway++
	}
}

// verdict weighs the readings against what the heading says. In doubt, it keeps to the heading or to upper limits.
func (e evidence) verdict(measures quantity) (direction, basis) {
	const majority = 3 // to one
	heading := measures.worse
	disagree := heading == up && e.below == 0 && e.falling > 0 || heading == down && e.above == 0 && e.rising > 0
	switch {
	case disagree && measures.isOneWay():
		return heading, despiteReadings
	case disagree:
		return heading, inDoubt
	case heading != undecided:
		return heading, byHeading
	case e.total == 0:
		return up, noBasis
	case e.rising > 0 && e.rising >= majority*e.falling:
		return up, byReadings
	case e.falling > 0 && e.falling >= majority*e.rising && e.above >= e.below:
		return down, byReadings
	case e.below >= majority*e.above && 2*e.fallingAway < e.below:
		return up, byDefault
	}
	return up, inDoubt
}

// orient gives one direction to subjects that measure the same thing.
func orient(like []*Subject, earlier []Subject) {
	var e evidence
	var heading quantity
	for _, s := range like {
		e.add(s, s.lastLimit())
		if heading.worse == undecided {
			heading = s.measures()
		}
	}
	for i := range earlier {
		e.add(&earlier[i], like[0].lastLimit())
	}
	worse, why := e.verdict(heading)
	for _, s := range like {
		s.Falling, s.basis = worse == down, why
		if why == noBasis && len(s.renewals) > 0 {
			s.Falling = s.drift() == down
		}
	}
}

// measures is what the subject's name and unit say that it measures.
func (s *Subject) measures() quantity {
	if !s.Current {
		return s.heading
	}
	return quantityOf(s.Name + " " + s.Unit)
}

// drift is the way that the readings move between renewals: that of three steps in four, or else that of a trend
// which no single step accounts for.
func (s *Subject) drift() direction {
	var ups, downs int
	largest := 0.0
	for i := 1; i < len(s.Values); i++ {
		step := s.Values[i] - s.Values[i-1]
		largest = max(largest, math.Abs(step))
		if step > 0 {
			ups++
		} else if step < 0 {
			downs++
		}
	}
	steps := len(s.Values) - 1
	switch {
	case steps < 2:
		return undecided
	case 4*ups >= 3*steps:
		return up
	case 4*downs >= 3*steps:
		return down
	}
	trend, err := forecast.FindTrend(s.Series)
	if err != nil || largest > 0.8*(slices.Max(s.Values)-slices.Min(s.Values)) {
		return undecided
	}
	return direction(trend.Direction)
}

// worse names the readings that are worse.
func (s *Subject) worse() string {
	if s.Falling {
		return "lower"
	}
	return "higher"
}

// directionNotes says how the direction was found, where the user did not give it.
func directionNotes(subjects []Subject) []string {
	reasons := map[basis]string{
		byColumn: "by the limit's heading", byHeading: "by what is measured", byReadings: "as they head for the limit",
		byDefault: "as they are below the limit", despiteReadings: "by what is measured",
	}
	var notes []string
	for i := range subjects {
		s := &subjects[i]
		note := s.worse() + " readings taken as worse, " + reasons[s.basis]
		if reasons[s.basis] != "" && s.lastLimit().Known && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}
