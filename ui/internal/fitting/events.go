package fitting

import (
	"maps"
	"slices"

	"overhaul/model/sheet"
)

// happening is what a row records.
type happening int

const (
	unknown   happening = iota
	failure             // and its repair
	running             // the last sight of a unit that had not failed
	serviced            // a PM; for a life, a removal before failure
	renewed             // a planned replacement
	installed           // the start of a history
	yes                 // to what the heading asks: failed, or censored
	no
)

var happenings = wordsFor(map[happening]string{
	failure: "f, fail, failed, fails, failure, fault, broken, breakdown, dead, cm, corrective, corrective maintenance, repair, repaired, emergency, unplanned, " +
		"falha, falhou, falhado, falhada, quebra, quebrou, avaria, defeito, mc, corretiva, corretivo, correctiva, manutencao corretiva, reparo",
	running: "s, susp, suspended, suspension, censored, right censored, running, still running, working, operating, in service, survived, alive, ok, end, retired, " +
		"suspenso, suspensa, suspensao, censura, censurado, censurada, funcionando, operando, em operacao, em servico, fim",
	serviced:  "p, pm, preventive, preventative, preventive maintenance, planned, service, serviced, overhaul, mp, preventiva, preventivo, manutencao preventiva, revisao",
	renewed:   "replacement, replaced, replace, renewal, renewed, substituicao, substituido, troca, trocado",
	installed: "install, installed, installation, new, start, commissioned, instalacao, instalado, novo, inicio",
	yes:       "1, 1 0, 1 00, y, yes, true, t, v, sim, verdadeiro",
	no:        "0, 0 0, 0 00, n, no, false, nao, falso",
})

// mostWords bounds the different cells that a column of events is searched for.
const mostWords = 200

// vocabulary returns what each different cell of a column means. A letter takes its sense from the
// others: S is suspended beside F but "sim" beside N, and C is censored beside F but corrective beside P.
func (r *reader) vocabulary(at int) map[string]happening {
	meanings, present := map[string]happening{}, map[string]bool{}
	for row := 0; row < r.Len() && len(meanings) < mostWords; row++ {
		cell := r.Cell(row, at)
		if _, ok := meanings[cell]; !ok && cell != "" {
			meanings[cell], present[sheet.Fold(cell)] = unknown, true
		}
	}
	for cell := range meanings {
		switch word := sheet.Fold(cell); {
		case cell[0] == '-' || cell[0] == '.' || cell[0] == ',': // folding would make -1 a 1
		case word == "s" && (present["n"] || present["nao"]):
			meanings[cell] = yes
		case word == "f" && (present["t"] || present["v"]):
			meanings[cell] = no
		case word == "c" && present["f"]:
			meanings[cell] = running
		case word == "c" && present["p"]:
			meanings[cell] = failure
		default:
			meanings[cell] = happenings[word]
		}
	}
	return meanings
}

func holds(meanings map[string]happening, among ...happening) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(meanings)), func(h happening) bool { return slices.Contains(among, h) })
}

// events reads what happened in each row, from the columns event, censored and type.
type events struct {
	*reader
	at, typeAt      int
	inverted        bool // yes means that the unit had not failed
	meanings, types map[string]happening
}

func (r *reader) events() events {
	e := events{reader: r, at: r.find(eventColumn), typeAt: -1}
	if e.at < 0 {
		e.at = r.find(censoredColumn)
		e.inverted = e.at >= 0
	}
	// Beside a column of events, "type" is as likely to be the make of the unit.
	if at := r.Peek(typeColumn); at >= 0 {
		switch types := r.vocabulary(at); {
		case e.at >= 0 && holds(types, serviced, renewed, installed):
			e.typeAt, e.types = r.find(typeColumn), types
		case e.at < 0 && (r.Overrides(typeColumn) || holds(types, failure, running, serviced, yes, no)):
			e.at = r.find(typeColumn)
		}
	}
	e.meanings = r.vocabulary(e.at)
	return e
}

// look searches the columns that are left for events under a heading that is not known, since to take
// units that still run for failures would spoil the fit. Call it when the other columns are found.
func (e *events) look() {
	for at, heading := range e.Header() {
		if e.at >= 0 || e.Overrides(eventColumn) {
			return
		}
		if e.used[at] {
			continue
		}
		switch meanings := e.vocabulary(at); {
		case holds(meanings, failure) && holds(meanings, running, serviced), e.Headless() && len(meanings) > 0 && !holds(meanings, unknown):
			e.at, e.meanings = e.findAt(eventColumn, at), meanings
		case holds(meanings, yes) && holds(meanings, no) && !holds(meanings, unknown):
			e.keep(e.Errorf(-1, at, "this column may say which units failed. If 1 or yes is a failure, add --column 'event=%.40s'; "+
				"if it is a unit still running, --column 'censored=%.40[1]s'; if neither, --column event=", heading))
		}
	}
}

// of returns what a row records: one of failure to installed.
func (e events) of(row int) (happening, error) {
	if e.at < 0 {
		return failure, nil
	}
	if kind := e.types[e.Cell(row, e.typeAt)]; kind == serviced || kind == installed {
		return kind, nil
	}
	cell := e.Cell(row, e.at)
	what := e.meanings[cell]
	if what == yes || what == no {
		if (what == yes) != e.inverted {
			return failure, nil
		}
		what = running
	}
	switch {
	case what == running && e.types[e.Cell(row, e.typeAt)] == renewed:
		return renewed, nil
	case what != unknown:
		return what, nil
	case cell == "":
		return unknown, e.Errorf(row, e.at, "the cell is blank; say whether the unit failed")
	}
	return unknown, e.Errorf(row, e.at, "%.40q is not a known event; it takes 1, F, failed or CM for a failure, 0, S or suspended for a unit still running, or PM", cell)
}
