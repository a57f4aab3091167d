package failurelog

import (
	"fmt"
	"slices"
	"strings"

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

func (e *events) isCancelled(row int) bool {
	return e.statusAt >= 0 && hasWord(e.Cell(row, e.statusAt), cancelledStates)
}

func (e *events) noteCancelled() {
	count := 0
	for row := range e.Len() {
		if e.isCancelled(row) {
			count++
		}
	}
	if count > 0 {
		e.Warn(fmt.Sprintf("The fit leaves out %s that %s marks as cancelled.", report.Count(count, "order"),
			e.Heading(e.statusAt)))
	}
}
