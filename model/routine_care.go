package model

import "slices"

// RoutineCare says which PMs in a plant's records leave a unit's age as it is, as greasing does. A fit keeps it, so
// that a plan counts a unit's age as the fit did.
type RoutineCare string

// The PMs that are routine care.
const (
	NoRoutineCare RoutineCare = "none"
	DescribedCare RoutineCare = "described" // those whose description names greasing, cleaning or the like
	MostCare      RoutineCare = "most"      // all but those whose description names a replacement or an overhaul
	AllCare       RoutineCare = "all"
)

// RoutineCares lists them. Each covers the PMs that the one before it does.
func RoutineCares() []RoutineCare {
	return []RoutineCare{NoRoutineCare, DescribedCare, MostCare, AllCare}
}

// Covers reports whether it takes in all the PMs of another.
func (care RoutineCare) Covers(other RoutineCare) bool {
	return slices.Index(RoutineCares(), care) >= slices.Index(RoutineCares(), other)
}

// RoutineCareMark starts the name under which Fit.Models keeps a RoutineCare. No draw refers to that name.
const RoutineCareMark = "routine-care-"

// RoutineCare returns the PMs that the fit took as routine care.
func (fit *Fit) RoutineCare() RoutineCare {
	for _, care := range RoutineCares() {
		if slices.Contains(fit.Models, RoutineCareMark+string(care)) {
			return care
		}
	}
	return NoRoutineCare
}

// Mark records in a new fit, which has its draws, that it took these PMs as routine care.
func (care RoutineCare) Mark(fit *Fit) {
	if care != NoRoutineCare {
		fit.Models = append(fit.Models, RoutineCareMark+string(care))
	}
}
