package fit

// History is what happened to one repairable system, by its age since new. A replacement starts another.
type History struct {
	Name   string
	Events []Event // in any order
	Start  float64 // the age when watching began; 0 if from new
	End    float64 // the age when it ended; 0 if at the last event
}

// Event is a failure with its repair, or a preventive maintenance (PM).
type Event struct {
	Time float64
	PM   bool
}
