package failurelog

import (
	"cmp"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// HoldsHistories reports whether a table's rows are events in the lives of systems that are repaired:
// some system has several, or there are PMs among rising times.
func HoldsHistories(t *sheet.Table) bool {
	r := newReader(t)
	if r.failureColumns() != nil {
		return true
	}
	lower, _ := r.boundColumns()
	failures, _, _ := r.sideBySideColumns()
	if t.Has(Column("time to failure", lifeHeadings)) || lower >= 0 || failures >= 0 || r.meters().on >= 0 {
		return false
	}
	ageAt := r.ageColumn()
	dateAt, startAt := r.dateColumns()
	if r.holdsGaps(ageAt) {
		return false
	}
	systemAt := r.Locate(SystemRole)
	if systemAt >= 0 &&
		(r.IsExact(SystemRole) || ageAt < 0 || !r.Mentions(systemAt, "?")) {
		if ageAt < 0 && startAt < 0 && r.namesBlocks(systemAt) {
			return true
		}
		if !r.repeatsSystems(systemAt, dateAt, startAt) || ageAt >= 0 && r.runsOnAfterItsEnd(systemAt, ageAt) {
			return false
		}
		// Groups of lives have counts too, and a heading that is not exact may name a make.
		isPlain := ageAt < 0 || r.IsExact(SystemRole) && r.countColumn() < 0
		return isPlain || r.runsInOrder(systemAt, ageAt)
	}
	switch {
	case r.countColumn() >= 0:
		return false
	case ageAt < 0:
		return dateAt >= 0 && startAt < 0
	}
	hasPMs := r.vocabulary(r.Locate(TypeRole)).holds(serviced) || r.vocabulary(r.Locate(EventRole)).holds(serviced)
	return hasPMs && r.rises(ageAt) || r.isOneMeter(ageAt)
}

// holdsGaps reports whether a column is headed as the time since the last failure or replacement.
func (r *reader) holdsGaps(ageAt int) bool {
	return r.Mentions(ageAt, "between", "last") && r.Mentions(ageAt, "failure", "repair", "replace")
}

// namesBlocks reports whether a system is named only on the first of its rows, as most rows' blanks show.
func (r *reader) namesBlocks(systemAt int) bool {
	blanks := 0
	for row := range r.Len() {
		if r.Cell(row, systemAt) == "" {
			blanks++
		}
	}
	return r.Cell(0, systemAt) != "" && 2*blanks >= r.Len()
}

// runsOnAfterItsEnd reports whether two systems or more have a row beyond one that says "still running". Those rows are
// the lives of parts, listed under the machine that carries them.
func (r *reader) runsOnAfterItsEnd(systemAt, ageAt int) bool {
	eventAt := r.Locate(EventRole)
	kinds := r.vocabulary(eventAt)
	if !kinds.holds(running, no) || r.vocabulary(r.Locate(TypeRole)).holds(serviced) {
		return false
	}
	ages, _ := r.Numbers(ageAt) // any fault is reported when the table is read
	firstEnd, oldest := map[string]float64{}, map[string]float64{}
	for row := range min(r.Len(), sampledRows) {
		age, err := ages.At(row)
		if err != nil {
			continue
		}
		name := strings.ToLower(r.Cell(row, systemAt))
		oldest[name] = max(oldest[name], age)
		kind := kinds[r.Cell(row, eventAt)]
		if kind == running || kind == no {
			firstEnd[name] = min(cmp.Or(firstEnd[name], never), age)
		}
	}
	count := 0
	for name, end := range firstEnd {
		if oldest[name] > end {
			count++
		}
	}
	return count >= 2 && 2*count >= len(firstEnd)
}

// sampledRows is how many rows decide a table's kind. By then some system has come twice, if any does.
const sampledRows = 100_000

// repeatsSystems reports whether some system has several rows. A position that has had several units lists each
// with its own installation, and those are lives.
func (r *reader) repeatsSystems(systemAt, dateAt, startAt int) bool {
	starts, repeats := map[string]string{}, false
	for row := range min(r.Len(), sampledRows) {
		name, start := strings.ToLower(r.Cell(row, systemAt)), r.Cell(row, startAt)
		first, seen := starts[name]
		switch {
		case !seen:
			starts[name] = start
		case start != "" && start != first && dateAt >= 0:
			return false
		case name != "" && timeUnits()[name] == "":
			repeats = true
		}
	}
	return repeats
}

// runsInOrder reports whether each system's ages never fall, and nothing follows the row that ends its history,
// which stands for one system at most.
func (r *reader) runsInOrder(systemAt, ageAt int) bool {
	eventAt := r.Locate(EventRole)
	kinds := r.vocabulary(eventAt)
	ages, _ := r.Numbers(ageAt) // any fault is reported when the table is read
	last := map[string]float64{}
	for row := range min(r.Len(), sampledRows) {
		name := strings.ToLower(r.Cell(row, systemAt))
		age, err := ages.At(row)
		if err != nil {
			continue
		}
		if age < last[name] {
			return false
		}
		last[name] = age
		kind := kinds[r.Cell(row, eventAt)]
		if kind == running || kind == no {
			last[name] = never
			if !slices.Contains([]string{"", "0", "1"}, r.Cell(row, r.countColumn())) {
				return false
			}
		}
	}
	return true
}

func (r *reader) rises(ageAt int) bool {
	ages, _ := r.Numbers(ageAt) // any fault is reported when the table is read
	last := 0.0
	for row := range r.Len() {
		age, err := ages.At(row)
		if err != nil {
			continue
		}
		if age < last {
			return false
		}
		last = age
	}
	return true
}
