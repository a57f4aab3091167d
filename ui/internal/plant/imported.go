package plant

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

type importResult struct {
	Rows             int        `json:"rows"`
	Orders           int        `json:"orders_added"`
	Readings         int        `json:"readings_added"`
	Assets           int        `json:"assets_added"`
	Known            int        `json:"known"`
	Repeats          int        `json:"repeats"`
	Updated          int        `json:"updated"`
	Corrected        int        `json:"corrected"`
	Skipped          int        `json:"skipped"`
	Filtered         int        `json:"filtered"`
	Bad              int        `json:"bad"`
	CostLines        int        `json:"cost_lines"`
	Cancelled        int        `json:"cancelled"`
	CancelledEntries []string   `json:"cancelled_entries,omitempty"`
	NotDone          int        `json:"not_done"`
	Pending          int        `json:"pending"`
	PendingEntries   []string   `json:"pending_entries,omitempty"`
	PendingTaken     int        `json:"pending_taken"`
	AlikeNames       [][]string `json:"alike_names,omitempty"`
	RowWarnings      int        `json:"doubts"`
	DryRun           bool       `json:"dry_run"`
	Read             []string   `json:"read"`
}

// Added says in a few words what an import added: "4 work orders, 1 asset", or "nothing".
func Added(done records.Imported) string {
	var added []string
	add := func(n int, noun string) {
		if n > 0 {
			added = append(added, report.Count(n, noun))
		}
	}
	add(done.Orders, "work order")
	add(done.Readings, "reading")
	add(done.Assets, "asset")
	return cmp.Or(strings.Join(added, ", "), "nothing")
}

// Imported tells what an import did.
func (s Site) Imported(name string, done records.Imported, dryRun bool) *report.Report {
	r := &report.Report{Title: s.Titled("Import of " + name), Answer: "Added " + Added(done) + "."}
	if dryRun {
		r.Answer = "This would add " + Added(done) + ". Nothing was changed."
	}
	if done.Bad > 0 {
		r.Answer += " " + report.Count(done.Bad, "bad row") + " left out."
	}
	r.Answer += s.leftOut(done) + s.notDoneTaken(done, dryRun) + pendingTaken(done)
	r.Answer += s.cancelledStored(done) + s.pendingStored(done) + s.alikeNames(done, dryRun)
	r.Remarks = []string{report.Count(done.Rows, "row")}
	remark := func(n int, what string) {
		if n > 0 {
			r.Remarks = append(r.Remarks, report.Exact(float64(n))+" "+what)
		}
	}
	remark(done.Known-done.Repeats, "there already")
	remark(done.Repeats, report.Agree(done.Repeats, "repeat", "repeats")+" of another row")
	remark(done.CostLines, report.Agree(done.CostLines, "cost line added to its order",
		"cost lines added to their orders"))
	remark(done.Updated, "updated")
	remark(done.Corrected, "left as corrected or removed here")
	remark(done.Skipped, "skipped")
	remark(done.Filtered, "more left out by --where")
	r.Warnings = slices.Concat(done.Warnings, done.RowWarnings)
	more := done.RowWarningCount - len(done.RowWarnings)
	if more > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("There are %s like these; 'records list ASSET' shows an asset's.",
			report.Count(more, "more warning")))
	}
	r.ReadAs(append(slices.Clip(done.Notes), "times in "+done.Zone.String()))
	if !dryRun && done.Orders > 0 && !s.InWorkbench {
		r.Views = append(r.Views, viewOf("Next", report.Panel{Title: "Next", Block: report.Text{
			"See the figures with: " + s.suggest("records summary"),
			"Give each asset a policy with: " + s.suggest("records attach --fit"),
			"See what is due with: " + s.suggest("plan"),
		}}))
	}
	r.Result = report.Encoded(importResult{
		Rows: done.Rows, Orders: done.Orders, Readings: done.Readings, Assets: done.Assets,
		Known: done.Known, Repeats: done.Repeats, Updated: done.Updated, Corrected: done.Corrected,
		Skipped: done.Skipped, Filtered: done.Filtered, Bad: done.Bad, CostLines: done.CostLines,
		Cancelled: done.Cancelled, CancelledEntries: done.CancelledEntries, NotDone: done.NotDone,
		Pending: done.Pending, PendingEntries: done.PendingEntries, PendingTaken: done.PendingTaken,
		AlikeNames:  done.AlikeNames,
		RowWarnings: done.RowWarningCount, DryRun: dryRun, Read: r.Read,
	})
	return r
}

// shownAlikeNames is how many sets of names the answer gives, and how many names of each.
const shownAlikeNames = 3

// alikeNames is a sentence on the names that are likely one asset. It is empty, or starts with a space.
func (s Site) alikeNames(done records.Imported, dryRun bool) string {
	if len(done.AlikeNames) == 0 {
		return ""
	}
	var sets []string
	for _, names := range done.AlikeNames[:min(len(done.AlikeNames), shownAlikeNames)] {
		set := strings.Join(names[:min(len(names), shownAlikeNames)], " = ")
		if len(names) > shownAlikeNames {
			set += " = ..."
		}
		sets = append(sets, set)
	}
	more := len(done.AlikeNames) - len(sets)
	if more > 0 {
		sets = append(sets, report.Count(more, "more such set"))
	}
	text := " Likely one asset, but kept apart: " + strings.Join(sets, "; ") + ". If so, spell them alike in the table"
	if dryRun {
		return text + "."
	}
	return text + ", take out each wrong name and its history with '" +
		s.suggest("records remove --asset NAME --force") + "', and import again."
}
