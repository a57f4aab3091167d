package failurelog

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// The states of a work order, as sheet.Fold spells them.
var (
	doneStates = strings.Fields("close closed comp complete completed done finished teco clsd fechada fechado " +
		"encerrada concluida cerrada abgeschlossen erledigt cloture termine chiuso gereed")
	cancelledStates = strings.Fields("can cancelled canceled void rejected deleted dlfl ncmp cancelada cancelado " +
		"anulada storniert annule annulee annullato geannuleerd")
)

// holdsOrderStatus reports whether a column headed as the events says how far each order has got instead.
func (e *events) holdsOrderStatus(at int) bool {
	isDone := func(cell string) bool { return hasWord(cell, doneStates) }
	return !e.Overrides(EventRole.Column) && slices.ContainsFunc(e.Distinct(at), isDone) &&
		!e.vocabulary(at).holds(failure, running)
}

// readStatuses finds which cells of the column of statuses say that there was no such work.
func (e *events) readStatuses() {
	e.cancelled = map[string]bool{}
	e.undone = map[string]bool{}
	for _, cell := range e.Distinct(e.statusAt) {
		anyWork, plannedWork := records.StatusRulesOut(cell)
		e.cancelled[cell] = anyWork || hasWord(cell, cancelledStates)
		e.undone[cell] = plannedWork
	}
}

func (e *events) isCancelled(row int) bool { return e.cancelled[e.Cell(row, e.statusAt)] }

// isUndone reports whether a row is of planned work that is still open, or was skipped.
func (e *events) isUndone(row int, kind eventKind) bool {
	return (kind == serviced || kind == renewed) && e.undone[e.Cell(row, e.statusAt)]
}

// warnOfLeftOutOrders counts the rows that their status leaves out.
func (e *events) warnOfLeftOutOrders() {
	cancelled, undone := 0, 0
	for row := 0; e.statusAt >= 0 && row < e.Len(); row++ {
		kind, _ := e.stated(row) // a bad code is reported when the row is read
		if e.isCancelled(row) {
			cancelled++
		} else if e.isUndone(row, kind) {
			undone++
		}
	}
	if cancelled > 0 {
		e.Warn(fmt.Sprintf("The fit leaves out %s that %s marks as cancelled or duplicate.",
			report.Count(cancelled, "order"), e.Heading(e.statusAt)))
	}
	if undone > 0 {
		e.Warn(fmt.Sprintf("The fit leaves out %s that %s marks as open or skipped.",
			report.Count(undone, "planned job"), e.Heading(e.statusAt)))
	}
}
