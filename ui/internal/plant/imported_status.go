package plant

import (
	"fmt"
	"strings"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// Each of these sentences says what became of orders that were not carried out, and how to change that. It is empty,
// or starts with a space.

func (s Site) cancelledLeftOut(done records.Imported) string {
	count := done.Cancelled - len(done.CancelledEntries)
	if count == 0 {
		return ""
	}
	text := " " + report.Count(count, "cancelled order") + " left out"
	if s.InWorkbench {
		return text + "."
	}
	return text + "; to take such orders in, add '--column status='."
}

func (s Site) notDoneTaken(done records.Imported, dryRun bool) string {
	count := done.NotDone
	if done.NotDoneEntries != nil { // some may have been removed since they first came in
		count = len(done.NotDoneEntries)
	}
	if count == 0 {
		return ""
	}
	text := fmt.Sprintf(" %s never carried out %s as work done",
		report.Count(count, "order"), report.Agree(count, "counts", "count"))
	var flags []string
	for _, filter := range done.NotDoneFilters {
		flags = append(flags, "--where", filter.String())
	}
	switch {
	case dryRun:
		return text + "; to leave such orders out, add " + sheet.CommandLine(flags...) + "."
	case done.NotDoneEntries != nil || s.InWorkbench:
		return text + s.howToRemove(done.NotDoneEntries)
	}
	return text + "; to leave such orders out, import into a new file with " + sheet.CommandLine(flags...) + "."
}

func (s Site) cancelledStored(done records.Imported) string {
	count := len(done.CancelledEntries)
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" %s came in earlier and still %s as work done%s", report.Count(count, "cancelled order"),
		report.Agree(count, "counts", "count"), s.howToRemove(done.CancelledEntries))
}

// howToRemove ends a sentence about some entries.
func (s Site) howToRemove(entries []string) string {
	if s.InWorkbench {
		return "; d removes an entry from an asset's history."
	}
	named := entries[:min(len(entries), records.MostNamedEntries)]
	command := s.suggest("records remove %s", strings.Join(named, " "))
	if len(named) < len(entries) {
		return fmt.Sprintf("; remove the first %d with '%s', and import again for the rest.", len(named), command)
	}
	return fmt.Sprintf("; remove %s with '%s'.", report.Agree(len(named), "it", "them"), command)
}
