package forecasting

import (
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// The words of a note that tells of a renewal, in the languages of quantities.
var (
	// A participle says that work was done, unless a word of intent comes before it.
	doneWords = newVocabulary(`replaced renewed overhauled rebuilt changed swapped exchanged refurbished reconditioned
		relined rewound repaired substituido substituida trocado trocada reemplazado reemplazada sustituido sustituida
		cambiado cambiada *getauscht ersetzt erneuert *gewechselt uberholt remplace remplacee changee sostituito
		sostituita sostituiti sostituite cambiato cambiata revisionato vervangen vernieuwd gereviseerd`)
	// A noun or an adjective says so unless there is a word of intent anywhere near.
	workWords = newVocabulary(`new replacement renewal overhaul rebuild oil_change filter_change bearing_change novo
		nova troca substituicao nuevo nueva cambio reemplazo sustitucion neu neue neuer *wechsel *tausch neuf neuve
		nouveau nouvelle remplacement nuovo nuova nuovi nuove sostituzione nieuw nieuwe vervanging revisie`)
	intentWords = newVocabulary(`not no never t need needed be being get getting will should must due plan planned
		*schedul *recommend *suggest *advis order_new order_a ordered on_order *await *waiting pending *require *request
		soon next consider if before prior until postponed deferred cancelled like as_new fit install quote last
		nao sem ser sera precisa *necessa *necesi *recomend *programa *aguard *pendente *pendiente sin
		nicht kein keine muss soll sollte wird *geplant *empfohlen *erforderlich notig bestellt vor
		pas non etre *prevoir prevu *commande essere *previst *ordinat niet geen moet te *gepland nodig besteld`)
	// What is new or changed may be no part of the unit.
	otherWords = newVocabulary(`sensor probe *transducer *accelerometer instrument meter gauge cable operator technician
		analyst inspector contractor route limit alarm baseline high record peak max reading value noise sound leak
		crack speed load setting label tag guard year shift lab capteur sensore`)
	// Before the work is named, or next after it, these say that it was on another unit.
	otherUnitWords = newVocabulary(`standby stand_by spare backup other another adjacent sister twin *neighbo nearby
		reserva outra outro otra otro *reservepump *nachbar andere autre secours voisin voisine riserva altra altro`)
	// These set back the gauges of an oil, a filter or a battery, and no others.
	consumableWords = newVocabulary(`oil grease lubricant *filter filtro filtre battery oleo aceite graxa grasa ol
		*olwechsel fett huile graisse olio olie`)
)

// renewalKind is how much a note says was renewed.
type renewalKind int

const (
	noRenewal    renewalKind = iota
	otherRenewal             // of something that only the readings can show to matter
	consumableRenewal
	unitRenewal
)

// maxNote is the most bytes of a note that are read.
const maxNote = 500

// renewalIn reads a note, one clause at a time.
func renewalIn(note string) renewalKind {
	kind := noRenewal
	endsClause := func(r rune) bool { return strings.ContainsRune(".,;\n", r) }
	for clause := range strings.FieldsFuncSeq(note[:min(len(note), maxNote)], endsClause) {
		if !strings.Contains(clause, "?") {
			kind = max(kind, renewalInClause(newPhrase(clause)))
		}
	}
	return kind
}

func renewalInClause(words phrase) renewalKind {
	at, intent := words.index(doneWords), words.index(intentWords)
	if at < 0 && intent < 0 {
		at = words.index(workWords)
	}
	if at < 0 || intent >= 0 && intent < at {
		return noRenewal
	}
	// What was renewed is named next to the word that says so.
	all := strings.Fields(strings.ReplaceAll(string(words), " the ", " "))
	place := strings.Count(strings.ReplaceAll(string(words[:at+1]), " the ", " "), " ") - 1
	near := newPhrase(strings.Join(all[max(0, place-1):min(len(all), place+2)], " "))
	switch {
	case newPhrase(strings.Join(all[:min(len(all), place+2)], " ")).has(otherUnitWords):
		return noRenewal
	case near.has(consumableWords):
		return consumableRenewal
	case near.has(otherWords):
		return otherRenewal
	}
	return unitRenewal
}

// noteReader finds the renewals that a table's columns of text tell of.
type noteReader struct {
	table   *seriesTable
	columns []int
	ticked  map[int]string // the headings of columns such as "Replaced", in which a yes is a renewal
	kinds   map[string]renewalKind
	stops   map[string]bool
}

func (t *seriesTable) newNoteReader() *noteReader {
	r := &noteReader{table: t, ticked: map[int]string{}, kinds: map[string]renewalKind{}, stops: map[string]bool{}}
	for _, column := range t.Untaken() {
		heading := t.Header()[column]
		if t.Holds(column, sheet.YesOrNo) && renewalIn(heading) != noRenewal {
			r.ticked[column] = heading
		} else if !t.Holds(column, sheet.Names) || t.Holds(column, sheet.Amounts) {
			continue
		}
		r.columns = append(r.columns, column)
	}
	return r
}

// at returns the renewal that a row tells of, without its time.
func (r *noteReader) at(row int) (found renewal) {
	for _, column := range r.columns {
		note := r.table.Cell(row, column)
		if r.ticked[column] != "" {
			yes, _ := sheet.YesNo(note)
			if !yes {
				continue
			}
			note = r.ticked[column]
		}
		kind := r.kindOf(note)
		if kind > found.kind {
			found = renewal{note: note, kind: kind}
			r.table.Carry(column)
		}
	}
	return found
}

func (r *noteReader) kindOf(note string) renewalKind {
	kind, known := r.kinds[note]
	if !known && note != "" {
		kind = renewalIn(note)
		r.kinds[note] = kind
	}
	return kind
}

// setsBack reports whether a renewal is sure to set a gauge back, with no reading to show it.
func (k renewalKind) setsBack(measures quantity) bool {
	isOfConsumable := slices.Contains([]string{concentration, pressureDrop, capacity}, measures.name)
	return k == unitRenewal || k == consumableRenewal && isOfConsumable
}
