package fit

import (
	"cmp"

	"overhaul/model"
)

// WorkLog is the work on one place in a plant, through any number of units. Its times are those run since its
// first entry.
type WorkLog struct {
	Name string
	Work []Work // by time
	End  float64
}

// Work is one entry of a WorkLog.
type Work struct {
	Time float64
	Kind WorkKind
	// Care is the narrowest routine care that covers a PM, by its description. Empty stands for model.MostCare.
	Care model.RoutineCare
}

// WorkKind is what was done.
type WorkKind int

// The kinds of work.
const (
	RepairWork WorkKind = iota // of a failure
	PMWork
	RenewalWork // an install or a replacement
)

// isCare reports whether work is left out of the histories, as routine care.
func (work Work) isCare(care model.RoutineCare) bool {
	return work.Kind == PMWork && care.Covers(cmp.Or(work.Care, model.MostCare))
}

// Histories splits logs at each renewal, which censors the history before it. A log that does not open with one is
// taken to start from new. Work at age 0 tells nothing, and is left out. So is routine care.
func Histories(logs []WorkLog, care model.RoutineCare) (all []History) {
	for _, log := range logs {
		history := History{Name: log.Name}
		renewed := 0.0
		endAt := func(time float64) {
			history.End = time - renewed
			if history.End > 0 {
				all = append(all, history)
			}
			history = History{Name: log.Name}
			renewed = time
		}
		for _, work := range log.Work {
			switch {
			case work.Kind == RenewalWork:
				history.Replaced = true
				endAt(work.Time)
			case work.Time > renewed && !work.isCare(care):
				history.Events = append(history.Events, Event{Time: work.Time - renewed, PM: work.Kind == PMWork})
			}
		}
		endAt(log.End)
	}
	return all
}
