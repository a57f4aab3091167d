package inspection

// Work is one entry in the log of an asset that is inspected.
type Work struct {
	Time float64 // run since the log's first entry
	Kind WorkKind
}

// WorkKind is what was done, or found.
type WorkKind int

// The kinds of work.
const (
	CleanInspection WorkKind = iota
	Finding                  // an inspection that found a defect
	FailureRepair
	OtherWork // such as a PM or a replacement
)

// Lives are logs of work, as EstimateDelay takes them.
type Lives struct {
	Histories []History
	Untimed   int // findings and failures at the very time of a renewal, which tell nothing
	Overruled int // clean inspections at the very time of a finding or a failure
}

// Add splits a log, which is in order and watched up to an end, into lives. A finding or a failure ends a life, and
// other work censors it. The next work of any kind after a finding is taken as its repair; if a clean inspection
// comes first, the defect was mended on the spot. It reports for each entry whether it was such a repair.
func (l *Lives) Add(log []Work, end float64) (repairsDefect []bool) {
	repairsDefect = make([]bool, len(log))
	var current History
	began := 0.0
	awaitsRepair := false
	endAt := func(time float64, ending Ending) {
		current.End = time - began
		current.Ending = ending
		l.keep(current)
		current = History{}
		began = time
	}
	for i, work := range log {
		switch {
		case work.Kind == Finding:
			if !awaitsRepair && i > 0 {
				endAt(work.Time, Found)
			}
			began = work.Time
		case work.Kind == CleanInspection:
			age := work.Time - began
			last := len(current.Clean) - 1
			if age > 0 && (last < 0 || current.Clean[last] < age) {
				current.Clean = append(current.Clean, age)
			}
		case awaitsRepair:
			repairsDefect[i] = true
			began = work.Time
		case work.Kind == OtherWork:
			endAt(work.Time, CutShort)
		case i > 0: // a failure that opens the log has no run before it
			endAt(work.Time, Failed)
		}
		awaitsRepair = work.Kind == Finding
	}
	if !awaitsRepair {
		endAt(end, CutShort)
	}
	return repairsDefect
}

// keep adds a life, less what has no place in time.
func (l *Lives) keep(h History) {
	seen := h.Ending != CutShort
	last := len(h.Clean) - 1
	if seen && last >= 0 && h.Clean[last] == h.End {
		h.Clean = h.Clean[:last]
		l.Overruled++
	}
	if h.End > 0 {
		l.Histories = append(l.Histories, h)
	} else if seen {
		l.Untimed++
	}
}
