package failurelog

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"overhaul/engine/fit"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// historyBuilder turns the rows of systems into histories.
type historyBuilder struct {
	clock
	entryAt           int
	entries           sheet.Numbers
	histories         []fit.History
	shuffled, undated int
	startsLate        bool // the ages are a meter's, and the log does not reach back to when it read 0
}

func (builder *historyBuilder) add(system systemRows) {
	byTime := func(a, b eventRow) int { return cmp.Compare(a.when, b.when) }
	if !slices.IsSortedFunc(system.rows, byTime) && !slices.IsSortedFunc(system.rows,
		func(a, b eventRow) int { return byTime(b, a) }) {
		builder.shuffled++
	}
	rows, first := system.rows, int(system.rows[0].row)
	order := []eventKind{failure, serviced, running, renewed, installed} // at one time
	slices.SortFunc(rows, func(a, b eventRow) int {
		return cmp.Or(byTime(a, b), slices.Index(order, a.kind)-slices.Index(order, b.kind))
	})

	h, birth, ended := fit.History{Name: system.name}, 0.0, -1
	var err error
	switch {
	case !builder.Missing(first, builder.startAt):
		birth, err = builder.start(first)
	case builder.dated || builder.startsLate || rows[0].kind == installed:
		birth = rows[0].when
		if rows[0].kind != installed && rows[0].kind != renewed {
			builder.undated++
		}
		rows = rows[1:]
	}
	if err == nil && !builder.Missing(first, builder.entryAt) {
		h.Start, err = builder.entries.At(first)
		if err == nil {
			err = fit.Event{Time: h.Start, PM: true}.Check()
		}
	}
	if err != nil {
		builder.Reject(first, err)
		return
	}
	for _, l := range rows {
		event := fit.Event{Time: builder.between(birth, l.when), PM: l.kind != failure}
		switch {
		case event.Time < h.Start || event.Time == h.Start && l.kind == failure:
			builder.Reject(int(l.row), errors.New("this event must come after the system was new, "+
				"and after watching began"))
		case l.kind == renewed || l.kind == installed:
			if ended < 0 {
				h.End = event.Time
				h.Replaced = true
			}
			builder.histories = append(builder.histories, h)
			h, birth, ended = fit.History{Name: system.name}, l.when, -1
		case ended >= 0:
			builder.Reject(int(l.row), fmt.Errorf("this comes after line %d ended the system's history; if each row "+
				"is a life of its own, add --model lives", builder.Line(ended)))
		case l.kind == running:
			h.End, ended = event.Time, int(l.row)
		default:
			h.Events = append(h.Events, event)
		}
	}
	builder.histories = append(builder.histories, h)
}

// warnOfMissingStarts says where age counts from a system's first row.
func (builder *historyBuilder) warnOfMissingStarts() {
	if builder.undated > 0 && builder.startsLate {
		builder.Warn(fmt.Sprintf("%s starts long after 0, so the earlier failures seem to be missing. "+
			"Age counts from each system's first row, as if new then. If nothing failed before that row, "+
			"add --column entry=", builder.Heading(builder.at)))
	} else if builder.undated > 0 {
		builder.Warn(fmt.Sprintf("With no installation date for %s, age counts from the first row, "+
			"as if new then; that row is not counted as a failure.",
			report.Count(builder.undated, "system")))
	}
}
