package records

import (
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// The folded words of a status in English, Spanish, Portuguese, French, German, Italian and Dutch.
var (
	waitingWords = strings.Fields(`open opened pending scheduled rescheduled planned hold onhold waiting awaiting due
		overdue deferred postponed backlog todo assigned
		abierta abierto pendiente programada programado reprogramada reprogramado planificada planificado espera
		aplazada aplazado pospuesta pospuesto vencida vencido atrasada atrasado
		aberta aberto pendente planejada planejado planeada planeado agendada agendado aguardando adiada adiado
		ouvert ouverte attente planifie planifiee programme programmee prevu prevue reporte reportee
		offen ausstehend geplant eingeplant wartend zuruckgestellt verschoben fallig uberfallig
		aperto aperta attesa sospeso sospesa programmato programmata pianificato pianificata rinviato rinviata
		openstaand gepland ingepland wacht wachtend afwachting uitgesteld achterstallig`)
	missedWords = strings.Fields(`skipped skip missed incomplete uncompleted unfinished undone notdone
		omitida omitido saltada saltado incumplida incumplido pulada pulado saute sautee manquee omis omise
		ubersprungen ausgelassen verpasst versaumt unerledigt saltato saltata mancato mancata overgeslagen gemist`)
	doneWords = strings.Fields(`done complete completed finished performed executed carried started
		hecha hecho realizada realizado ejecutada ejecutado completada completado terminada terminado finalizada
		finalizado iniciada iniciado feita feito executada executado concluida concluido
		fait faite realise realisee effectue effectuee execute executee termine terminee commence commencee
		erledigt durchgefuhrt ausgefuhrt abgeschlossen begonnen
		fatto fatta eseguito eseguita effettuato effettuata completato completata iniziato iniziata
		gedaan uitgevoerd voltooid afgerond gereed gestart`)
	duplicateWords = strings.Fields(`duplicate duplicated dup duplicada duplicado doublon duplikat dublette doppelt
		duplicato duplicata doppione duplicaat dubbel`)
	closedWords = strings.Fields("closed cerrada cerrado fechada encerrada cloture geschlossen chiuso chiusa gesloten")
	// idleWords change nothing in a status, as in "On hold", "Not yet done" and "Waiting for parts".
	idleWords = strings.Fields(`on for of is was yet out past parts material work job order wo pm task
		en em in de aun ainda encore noch ancora nog orden ordem ordre ordine auftrag`)
)

// Whole statuses, folded.
const (
	toDoStatuses = "to do,to be done,por hacer,por ejecutar,por realizar,a fazer,a executar,a faire,a realiser," +
		"zu erledigen,da fare,da eseguire,te doen"
	assetStatuses = "running,operating,operational,stopped,standby,in service,out of service,decommissioned," +
		"operativo,operativa,operando,operacional,en servicio,fuera de servicio,em operacao,en service,en marche," +
		"hors service,in betrieb,in funzione,in servizio,fuori servizio,in bedrijf,buiten bedrijf"
)

// progress is how far a status says that planned work has come.
type progress int8

const (
	unstated progress = iota
	waiting           // open, scheduled or on hold
	missed            // skipped, or plainly not done
	finished          // by a flag
)

// tellingWords returns the words of a text without the idle ones and the numbers.
func tellingWords(text string) []string {
	return slices.DeleteFunc(strings.Fields(foldedWords(text)), func(word string) bool {
		return slices.Contains(idleWords, word) || strings.Trim(word, digits) == ""
	})
}

// saysOnly reports whether some words hold one of the wanted, and otherwise only those that are allowed.
func saysOnly(words, wanted []string, allowed ...[]string) bool {
	others := slices.Concat(allowed...)
	found := false
	for _, word := range words {
		if slices.Contains(wanted, word) {
			found = true
		} else if !slices.Contains(others, word) {
			return false
		}
	}
	return found
}

// parseProgress reads a status. Any word that it does not know may take the rest back, as in "Done, pending review".
func parseProgress(cell string) progress {
	words := tellingWords(cell)
	for i := 0; i+1 < len(words); i++ {
		if slices.Contains(negations, words[i]) && slices.Contains(doneWords, words[i+1]) {
			words = slices.Replace(words, i, i+2, "notdone")
		}
	}
	switch {
	case saysOnly(words, missedWords, waitingWords, closedWords):
		return missed
	case saysOnly(words, waitingWords) || among(toDoStatuses, sheet.Fold(cell)):
		return waiting
	}
	return unstated
}

// parseDoneFlag reads a cell under a heading such as "Completed".
func parseDoneFlag(cell string) progress {
	yes, ok := sheet.YesNo(cell)
	switch {
	case yes || strings.EqualFold(cell, "s"): // sim
		return finished
	case ok || strings.EqualFold(cell, "nee"):
		return waiting
	}
	return unstated
}

// isDoneFlag reports whether a column says yes or no to whether the work was done.
func (s *source) isDoneFlag(column int) bool {
	if column < 0 || !saysOnly(tellingWords(s.Header()[column]), doneWords) {
		return false
	}
	cells := slices.DeleteFunc(slices.Clone(s.Distinct(column)), func(cell string) bool { return cell == "" })
	isOther := func(cell string) bool { return parseDoneFlag(cell) == unstated }
	return len(cells) > 0 && !slices.ContainsFunc(cells, isOther)
}

// findDoneFlag takes such a column, beside the status or as it. A status that the user has named stands alone.
func (s *source) findDoneFlag() {
	columns := []int{s.at[colStatus]}
	if !s.Overrides(roles[colStatus].Column) {
		columns = s.Untaken()
	}
	at := slices.IndexFunc(columns, s.isDoneFlag)
	if at >= 0 {
		s.doneAt = s.TakeAs(roles[colStatus], columns[at])
	}
}

// isPending reports whether a row of planned work is still to be done. It counts those that are left in doubt.
func (im *importer) isPending(row int, state status) bool {
	column := im.at[colStatus]
	stated := state.progress
	if im.doneAt >= 0 && stated != missed {
		flag := parseDoneFlag(im.Cell(row, im.doneAt))
		if flag != unstated {
			column = im.doneAt
			stated = flag
		}
	}
	if stated != waiting {
		return stated == missed
	}
	tells, known := im.tellsProgress[column]
	if !known {
		tells = im.isAboutProgress(column)
		im.tellsProgress[column] = tells
	}
	if !tells {
		im.PendingTaken++
	}
	return tells
}

// isAboutProgress reports whether "open" or "scheduled" in a column means that work is still to be done. It may not
// where the column describes the asset, tells planned from unplanned work, or says the same of every row, failures
// included: some plants never close an order.
func (im *importer) isAboutProgress(column int) bool {
	const consequence = ", so it is not taken to say whether work was done."
	cells := im.Distinct(column)
	for _, cell := range cells {
		terms, _ := codeTerms(cell)
		if among(assetStatuses, sheet.Fold(cell)) || slices.Contains(terms, "unplanned") {
			im.Warn(im.Heading(column) + " also holds " + sheet.CommandLine(cell) + consequence)
			return false
		}
	}
	for row := 0; len(cells) == 1 && row < im.Len(); row++ {
		kind, _ := im.kind(row)
		if kind == CM {
			im.Warn(im.Heading(column) + " says the same of every row" + consequence)
			return false
		}
	}
	return true
}

// findPending notes the stored orders that say just what such a row says. They stay. One that has only the row's
// number may be from a later table, in which the work is done.
func (m *merge) findPending() {
	rows := m.pending[m.asset.Name]
	if len(rows) == 0 {
		return
	}
	left := newIndex(m.stored, bySays, func(o *storedOrder) bool { return !o.matched && !o.former })
	for _, row := range rows {
		place, _ := left.claim(m.says(m.checked(row)))
		if place >= 0 {
			m.PendingEntries = append(m.PendingEntries, Order{ID: m.stored[place].id}.Entry())
		}
	}
}
