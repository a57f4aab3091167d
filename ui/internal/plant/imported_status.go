package plant

import (
	"fmt"
	"strings"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// LeftOut names the orders that an import leaves out by their status: "2 cancelled orders", or "".
func LeftOut(done records.Imported) string {
	var kinds []string
	pending := done.Pending - len(done.PendingEntries)
	if pending > 0 {
		kinds = append(kinds, report.Count(pending, "open or skipped planned job"))
	}
	cancelled := done.Cancelled - len(done.CancelledEntries)
	if cancelled > 0 {
		kinds = append(kinds, report.Count(cancelled, cancelledNoun(done)))
	}
	return strings.Join(kinds, " and ")
}

func cancelledNoun(done records.Imported) string {
	switch done.Duplicates {
	case 0:
		return "cancelled order"
	case done.Cancelled:
		return "duplicate order"
	}
	return "cancelled or duplicate order"
}

// Each of these sentences says what became of orders that were not carried out, and how to change that. It is empty,
// or starts with a space.

func (s Site) leftOut(done records.Imported) string {
	orders := LeftOut(done)
	if orders == "" {
		return ""
	}
	text := " " + orders + " left out"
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
	return fmt.Sprintf(" %s came in earlier and still %s as work done%s", report.Count(count, cancelledNoun(done)),
		report.Agree(count, "counts", "count"), s.howToRemove(done.CancelledEntries))
}

func pendingTaken(done records.Imported) string {
	if done.PendingTaken == 0 {
		return ""
	}
	return fmt.Sprintf(" %s as work done, since the status may mean something else: see the warning.",
		report.Count(done.PendingTaken, "open planned job")+report.Agree(done.PendingTaken, " counts", " count"))
}

func (s Site) pendingStored(done records.Imported) string {
	count := len(done.PendingEntries)
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" %s came in earlier and still %s as work done%s",
		report.Count(count, "open or skipped planned job"), report.Agree(count, "counts", "count"),
		", which is wrong unless this table is out of date"+s.howToRemove(done.PendingEntries))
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
