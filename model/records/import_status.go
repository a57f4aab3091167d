package records

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// cancelledWords plainly say that an order was called off. So does Maximo's CAN, if it is the whole status.
var cancelledWords = strings.Fields(`cancelled canceled cancel canc deleted void voided cancelada cancelado anulada
	anulado eliminada eliminado excluida excluido annule annulee supprime supprimee storniert storno geloscht
	annullato annullata cancellato cancellata eliminato eliminata geannuleerd vervallen verwijderd`)

// notDoneWords are the other statuses of work that was not carried out: SAP's in English and German, and Maximo's.
// They are not sure enough to leave an order out. SAP sets its deletion flags on finished orders too, to archive them.
var notDoneWords = strings.Fields("ncmp dlfl dlt crtd nabg lovm erof wappr appr wsch wmatl rejected")

// maxStatuses bounds the different statuses whose meaning is kept.
const maxStatuses = 10_000

// status is what a cell says of whether its order was carried out.
type status struct {
	cancelled bool
	duplicate bool     // and so cancelled
	notDone   string   // otherwise, the word that says that it was not
	progress  progress // of planned work
}

func parseStatus(cell string) (s status) {
	folded := sheet.Fold(cell)
	words := strings.Fields(folded)
	holds := func(some []string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(some, word) })
	}
	s.progress = parseProgress(cell)
	if holds(negations) {
		return s
	}
	// Words beside it may take it back, as in "Cancel requested" or "Closed, one step cancelled".
	s.cancelled = folded == "can" || holds(cancelledWords) && !slices.ContainsFunc(words, qualifiesCancellation)
	s.duplicate = saysOnly(tellingWords(cell), duplicateWords, closedWords, cancelledWords, []string{"rejected", "as"})
	s.cancelled = s.cancelled || s.duplicate
	for word := range strings.FieldsSeq(cell) {
		folded := sheet.Fold(word)
		if slices.Contains(notDoneWords, folded) || slices.Contains(cancelledWords, folded) || word == "CAN" {
			s.notDone = word
		}
	}
	return s
}

// StatusRulesOut reads an order's status as an import does. A cancelled or duplicate order is ruled out whatever its
// type. One that is open, skipped or not done is ruled out if it is planned work.
func StatusRulesOut(cell string) (anyWork, plannedWork bool) {
	s := parseStatus(cell)
	return s.cancelled, s.cancelled || s.progress != unstated
}

// qualifiesCancellation reports whether a word of a status says anything but that the order is called off and closed.
func qualifiesCancellation(word string) bool {
	const idle = "can,closed,clsd,duplicate,order,work,wo,by,user,planner,orden,ordem,ordre,ordine,auftrag"
	return !slices.Contains(cancelledWords, word) && !among(idle, word) && strings.Trim(word, digits) != ""
}

// statusAt reads a row's status.
func (im *importer) statusAt(row int) status {
	cell := im.Cell(row, im.at[colStatus])
	if cell == "" {
		return status{}
	}
	s, known := im.statuses[cell]
	if !known {
		s = parseStatus(cell)
	}
	if !known && len(im.statuses) < maxStatuses {
		im.statuses[cell] = s
	}
	return s
}

// leaveOutCancelled counts a cancelled order.
func (im *importer) leaveOutCancelled(row int, state status) {
	im.Cancelled++
	if state.duplicate {
		im.Duplicates++
	}
	im.leaveOut(row, im.cancelled)
}

// leaveOut keeps a row under its asset, if that can be read, to look for it in the file.
func (im *importer) leaveOut(row int, byAsset map[string][]int32) {
	im.Omit()
	name, err := im.assetName(row)
	if err == nil {
		byAsset[name] = append(byAsset[name], int32(row))
	}
}

// findCancelled notes the stored orders that no row accounts for, and that the table gives as cancelled. They stay.
func (m *merge) findCancelled() {
	rows := m.cancelled[m.asset.Name]
	if len(rows) == 0 {
		return
	}
	key := func(o *storedOrder) uint64 {
		if o.numbered {
			return o.identity
		}
		return o.says
	}
	left := newIndex(m.stored, key, func(o *storedOrder) bool { return !o.matched && !o.former })
	for _, row := range rows {
		o := m.checked(row)
		place, _ := left.claim(m.says(o))
		if o.Number != "" {
			place, _ = left.claim(m.identity(o, 0, 0))
		}
		if place >= 0 {
			m.CancelledEntries = append(m.CancelledEntries, Order{ID: m.stored[place].id}.Entry())
		}
	}
}

// findNotDone notes the entries of a stored group's orders that were not carried out, if the table has few.
func (im *importer) findNotDone(s *session, asset int64, g *group) error {
	if im.DryRun || im.NotDone == 0 || im.NotDone > MostNamedEntries {
		return nil
	}
	if im.NotDoneEntries == nil {
		im.NotDoneEntries = []string{}
	}
	for _, row := range g.orders {
		if im.statusAt(int(row)).notDone == "" {
			continue
		}
		wanted := im.checked(row)
		err := s.orders(ordersAtStart, func(o Order) error {
			if o.content() != wanted.content() || slices.Contains(im.NotDoneEntries, o.Entry()) {
				return nil
			}
			im.NotDoneEntries = append(im.NotDoneEntries, o.Entry())
			return errEnough
		}, asset, wanted.Start.Unix())
		if err != nil {
			return err
		}
	}
	return nil
}

// warnOfNotDone counts the orders that are taken though they were not carried out, and suggests filters for them.
func (im *importer) warnOfNotDone() {
	t := &im.tally
	var counts, flags []string
	for _, word := range slices.Sorted(maps.Keys(t.notDone)) {
		filter := sheet.Filter{Heading: im.Reference(im.at[colStatus]), Value: word, Contains: true, Not: true}
		im.Suggest(filter)
		im.NotDone += t.notDone[word]
		im.NotDoneFilters = append(im.NotDoneFilters, filter)
		counts = append(counts, fmt.Sprintf("%s: %d", word, t.notDone[word]))
		flags = append(flags, "--where", filter.String())
	}
	if im.NotDone == 0 {
		return
	}
	asFailures := ""
	if t.notDoneFails > 0 && !im.kinds.IsOpen() {
		asFailures = ", " + counted(t.notDoneFails, "as a failure", "as failures")
	}
	im.Warn(fmt.Sprintf("By %s, %s never carried out (%s). Such orders count as work done%s. "+
		"To leave them out, import with %s.",
		im.Heading(im.at[colStatus]), counted(im.NotDone, "order was", "orders were"),
		strings.Join(counts, ", "), asFailures, sheet.CommandLine(flags...)))
}
