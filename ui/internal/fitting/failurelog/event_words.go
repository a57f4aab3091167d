package failurelog

import (
	"cmp"
	"regexp"
	"slices"

	"overhaul/model/sheet"
)

// eventKind is what a row records, by the name that --as takes.
type eventKind string

const (
	unknown      eventKind = ""
	failure      eventKind = "failure"     // and its repair
	running      eventKind = "running"     // the last sight of a unit that had not failed
	serviced     eventKind = "PM"          // for a life, a removal before failure
	renewed      eventKind = "replacement" // a planned one
	installed    eventKind = "install"     // the start of a history
	leftCensored eventKind = "left"        // a failure at some time before this age
	skipped      eventKind = sheet.Skip
	yes          eventKind = "yes" // to what the heading asks: failed, or censored
	no           eventKind = "no"
)

var eventKinds = []eventKind{failure, running, serviced, renewed, installed, leftCensored}

var eventWords = wordsFor(map[eventKind]string{
	failure: "f, fail, failed, fails, failure, fault, broken, breakdown, dead, died, death, cm, corrective, " +
		"corrective maintenance, repair, repaired, emergency, unplanned, exact, uncensored, interval, " +
		"interval censored, event, em, falha, falhou, falhado, falhada, quebra, quebrou, avaria, defeito, mc, " +
		"corretiva, corretivo, correctiva, manutencao corretiva, reparo, falla, fallo, averia, ausfall, ausgefallen, " +
		"defekt, panne, defaillance, defaillant",
	running: "s, susp, suspend, suspended, suspension, censored, censor, cens, right, right censored, running, " +
		"still running, working, operating, in service, survived, survivor, alive, ok, end, retired, no failure, " +
		"not failed, unfailed, pass, passed, runout, suspenso, suspensa, suspensao, censura, censurado, censurada, " +
		"funcionando, operando, em operacao, em servico, sem falha, fim, suspendido, en servicio, sin falla, " +
		"zensiert, intakt, in betrieb, censure, en service, fin, ende",
	serviced: "p, pm, preventive, preventative, preventive maintenance, planned, service, serviced, overhaul, mp, " +
		"preventiva, preventivo, manutencao preventiva, revisao, wartung, preventif",
	renewed: "replacement, replaced, replace, renewal, renewed, substituicao, substituido, troca, trocado, " +
		"reemplazo, austausch, remplacement",
	installed: "install, installed, installation, new, start, commissioned, instalacao, instalado, novo, inicio, " +
		"instalacion, einbau",
	leftCensored: "left, left censored",
})

// eventTerms give the kind of a longer code, such as "Manutenção preventiva programada", by its terms.
var eventTerms = map[string]eventKind{"failure": failure, "corrective": failure, "unplanned": failure,
	"preventive": serviced, "planned": serviced}

// parseEvent reads the user's own word for a kind of event.
func parseEvent(word string) eventKind {
	kind := eventWords()[sheet.Fold(word)]
	if kind != unknown {
		return kind
	}
	at := slices.Index(eventKinds, eventKind(word))
	if at >= 0 {
		return eventKinds[at]
	}
	return unknown
}

// kindOfCode returns what a code means. A letter takes its sense from the column's other codes, which are folded:
// S is suspended beside F but "sim" beside N, and C is censored beside F but corrective beside P.
func kindOfCode(code string, present map[string]bool) eventKind {
	word := sheet.Fold(code)
	isYes, isFlag := sheet.YesNo(code)
	switch {
	case word == "s" && (present["n"] || present["nao"]):
		return yes
	case word == "f" && !present["t"] && !present["v"]:
		return failure
	case (word == "c" || word == "e") && present["f"]:
		return running
	case word == "c" && present["p"]:
		return failure
	case (word == "x" || isTick(code)) && len(present) == 2 && present[""]:
		return yes
	case word == "x" || word == "j" && !present["n"]:
		return unknown
	case isFlag && isYes:
		return yes
	case isFlag:
		return no
	case eventWords()[word] != unknown:
		return eventWords()[word]
	case isOrderType(code) && !namesFailure(present):
		return unknown
	}
	return cmp.Or(kindOfPhrase(code), kindOfTerms(code))
}

func isTick(code string) bool { return code == "✓" || code == "✔" || code == "√" }

// kindOfTerms is the kind that all of a code's terms agree on.
func kindOfTerms(code string) eventKind {
	kind := unknown
	for _, term := range sheet.Terms(code) {
		named := eventTerms[term]
		if named == unknown && term != "maintenance" || named != unknown && kind != unknown && named != kind {
			return unknown
		}
		if named != unknown {
			kind = named
		}
	}
	return kind
}

var orderType = regexp.MustCompile(`^(?i)pm[ _-]?\d\d$`)

// isOrderType reports whether a code is one of SAP's, such as PM01. Their PM is Plant Maintenance, and not preventive.
func isOrderType(code string) bool { return orderType.MatchString(code) }

// namesFailure reports whether one of some folded codes is a word for a failure.
func namesFailure(codes map[string]bool) bool {
	for code := range codes {
		if eventWords()[code] == failure {
			return true
		}
	}
	return false
}

// vocabulary is what each different cell of a column means, but for the blank.
type vocabulary map[string]eventKind

func (r *reader) vocabulary(at int) vocabulary {
	codes, present := r.Distinct(at), map[string]bool{}
	for _, code := range codes {
		present[cmp.Or(sheet.Fold(code), code)] = true
	}
	v := vocabulary{}
	for _, code := range codes {
		answer, given := r.Answer(code)
		switch {
		case code == "":
		case given:
			v[code] = parseEvent(answer)
		default:
			v[code] = kindOfCode(code, present)
		}
	}
	return v
}

// holds reports whether some cell is of one of some kinds.
func (v vocabulary) holds(among ...eventKind) bool {
	for _, kind := range v {
		if slices.Contains(among, kind) {
			return true
		}
	}
	return false
}

func (v vocabulary) hasKnown() bool {
	return v.holds(failure, running, serviced, renewed, installed, leftCensored, yes, no)
}

// SaysFailure reports whether a code, taken by itself, is a word for a failure.
func SaysFailure(code string) bool { return kindOfCode(code, nil) == failure }

// SaysRunning reports whether it is a word for a unit that still runs.
func SaysRunning(code string) bool { return kindOfCode(code, nil) == running }
