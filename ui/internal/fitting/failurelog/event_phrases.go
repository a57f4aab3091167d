package failurelog

import (
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// phraseWords are the words and pairs of words by which free text says how a life ended, as sheet.Fold spells them.
// They are English, Portuguese, Spanish, German, French, Italian and Dutch.
var phraseWords = wordsFor(map[eventKind]string{
	failure: "fail, fails, failed, failing, failure, failures, fault, faulty, broke, broken, breakdown, seized, " +
		"burnt, burned, burst, cracked, fracture, fractured, rupture, seizure, snapped, leaking, leaked, defective, " +
		"damaged, dead, worn out, tripped, broke down, corrective, emergency, unplanned, unscheduled, falha, falhas, " +
		"falhou, falhado, falhada, quebra, quebrou, quebrado, quebrada, queimou, queimado, queimada, travou, avaria, " +
		"avariado, avariada, defeito, corretiva, corretivo, falla, fallas, fallo, fallado, fallada, averia, " +
		"averiado, averiada, roto, rota, rotura, reventon, quemado, correctiva, correctivo, ausfall, ausgefallen, " +
		"defekt, kaputt, storung, schaden, lagerschaden, gebrochen, bruch, ungeplant, ungeplante, nio, nok, panne, " +
		"defaillance, defaillant, defaillante, casse, cassee, grippe, hs, hors service, depannage, curatif, " +
		"curative, correctif, guasto, guasta, rotto, rotta, rottura, avariato, correttiva, correttivo, defect, " +
		"storing, kapot, uitgevallen, gefaald, correctief, ongepland",
	running: "still running, still working, still good, still ok, still fitted, still installed, still in, survived, " +
		"survivor, surviving, suspended, censored, unfailed, sobreviveu, suspenso, censurado",
	symptom: "leak, leaks, crack, cracks, noise, noisy, vibration, damage, problem, problems",
	runsNow: "running, working, operating, operational, in service, in use, in operation, alive, active, ok, okay, " +
		"serviceable, suspension, funcionando, operando, rodando, em operacao, em servico, em uso, em funcionamento, " +
		"ativo, ativa, en servicio, en operacion, en uso, en marcha, en funcionamiento, operativo, operativa, " +
		"activo, activa, lauft, laeuft, in betrieb, im einsatz, in ordnung, intakt, aktiv, io, en service, " +
		"en marche, en fonctionnement, fonctionne, actif, operationnel, in servizio, in funzione, in esercizio, " +
		"in uso, funzionante, attivo, attiva, in bedrijf, in gebruik, draait, werkt, actief",
	serviced: "preventive, preventative, preventively, precaution, precautionary, planned, scheduled, proactive, " +
		"proactively, routine, campaign, hr service, hour service, h service, km service, annual service, " +
		"major service, minor service, opportunity, opportunistic, time expired, life expired, life limit, " +
		"hard time, upgrade, upgraded, sold, moved, relocated, transferred, decommissioned, preventiva, preventivo, " +
		"preventivamente, programada, programado, planejada, planejado, planificada, planificado, oportunidade, " +
		"oportunidad, vendido, vorbeugend, vorbeugende, vorsorglich, praventiv, geplant, geplante, planmassig, " +
		"preventif, systematique, planifie, planifiee, programme, programmee, programmata, programmato, pianificata, " +
		"preventief, preventieve, gepland, geplande",
})

// runsNow is the kind of words that mean running only by themselves. Among others they may be of something else:
// "dry running", "replaced, now running OK".
const runsNow eventKind = "runs now"

// symptom is the kind of words that name a defect, but no failure: "crack inspection". Negated, they say that all is
// well. Before a word for running, they leave it unclear what runs: "leak, pump still running on its spare seal".
const symptom eventKind = "symptom"

// idleWords may stand beside those, and change nothing.
var idleWords = strings.Fields("still is unit currently fine well normally ainda esta todavia aun sigue noch encore " +
	"toujours ancora nog")

var negations = strings.Fields("no not never without nao sem sin non pas sans aucun aucune nicht kein keine ohne " +
	"nessun nessuna senza niet geen zonder")

// negatedWithin is how many words after a negation it may bear on: "no sign of failure".
const negatedWithin = 3

// kindOfPhrase says whether free text speaks of a failure, of a unit still running or of planned work. It is unknown
// if the text says nothing of that, or speaks of a failure and of one of the others.
func kindOfPhrase(text string) eventKind {
	words := strings.Fields(sheet.Fold(strings.ReplaceAll(text, ".", ""))) // so that n.i.O. is one word
	found := map[eventKind]bool{}
	hasOtherWords := false
	negatedUpTo := -1
	for i := 0; i < len(words); i++ {
		if slices.Contains(negations, words[i]) {
			negatedUpTo = i + negatedWithin
			hasOtherWords = true
			continue
		}
		isNegated := i <= negatedUpTo
		kind := phraseWords()[words[i]]
		if i+1 < len(words) && phraseWords()[words[i]+" "+words[i+1]] != unknown {
			kind = phraseWords()[words[i]+" "+words[i+1]]
			i++
		}
		if kind == unknown {
			hasOtherWords = hasOtherWords || !slices.Contains(idleWords, words[i])
			continue
		}
		if isNegated {
			kind = opposite(kind)
			negatedUpTo = -1
		}
		if kind == running && found[symptom] {
			kind = unknown
		}
		hasOtherWords = hasOtherWords || kind == symptom
		found[kind] = true
	}
	switch {
	case found[unknown], found[failure] && (found[running] || found[serviced]):
		return unknown
	case found[failure]:
		return failure
	case found[serviced]:
		return serviced
	case found[running], found[runsNow] && !hasOtherWords:
		return running
	}
	return unknown
}

// opposite is what a negated word says. A unit that is not in service may have failed, or may be a spare.
func opposite(kind eventKind) eventKind {
	switch kind {
	case failure, symptom:
		return running
	case serviced:
		return failure
	}
	return unknown
}

// isSurvival reports whether a kind of event ends a life without a failure.
func (k eventKind) isSurvival() bool { return k == running || k == serviced }

// headedBy reports whether a column's heading has one of some words, as sheet.Fold spells them.
func (r *reader) headedBy(at int, words []string) bool {
	return at >= 0 && !r.Headless() && hasWord(r.Header()[at], words)
}

// hasWord reports whether a text has one of some words, as sheet.Fold spells them.
func hasWord(text string, words []string) bool {
	return slices.ContainsFunc(strings.Fields(sheet.Fold(text)), func(word string) bool {
		return slices.Contains(words, word)
	})
}

var careWords = strings.Fields("service servicing inspection lubrication greasing greased cleaning check calibration")

// guessFromWords offers a meaning for a phrase that names only a symptom, or only some kind of care.
func guessFromWords(text string) eventKind {
	words := strings.Fields(sheet.Fold(text))
	hasSymptom := slices.ContainsFunc(words, func(word string) bool { return phraseWords()[word] == symptom })
	hasCare := hasWord(text, careWords)
	isNegated := hasWord(text, negations)
	switch {
	case hasSymptom == hasCare || isNegated || slices.Contains(words, "of"): // as in "out of service"
		return unknown
	case hasSymptom:
		return failure
	}
	return serviced
}
