package records

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"overhaul/model/sheet"
)

// The folded words of a code in English, Spanish, Portuguese, French, German, Italian and Dutch, where sheet.Terms
// may not know them.
var (
	negations = strings.Fields("no not non nao nicht sin sem niet geen kein keine ohne sans senza zonder pas without")
	// negatingPrefixes negate a word for planned work, as in unscheduled, ongepland and ausserplanmassig.
	negatingPrefixes = strings.Fields("un on in im no non not nao nicht niet ausser außer")

	// stemTerms give the term of every word that starts so.
	stemTerms = map[string]string{
		"schedul": "planned", "programm": "planned", "programad": "planned", "planifi": "planned",
		"pianificat": "planned", "planejad": "planned", "planead": "planned", "geplan": "planned",
		"planma": "planned", "agendad": "planned", "previst": "planned", "prevu": "planned",
		"preventi": "preventive", "praventi": "preventive", "vorbeug": "preventive", "systemati": "preventive",
		"sistemati": "preventive", "periodi": "preventive",
		"correcti": "corrective", "corretiv": "corrective", "correttiv": "corrective", "korrekti": "corrective",
		"curati": "corrective", "palliati": "corrective", "emergen": "corrective",
		"guast": "failure", "avari": "failure", "rottur": "failure", "storing": "failure", "stoerung": "failure",
		"riparaz": "repair", "reparatie": "repair", "herstel": "repair", "onvoorzien": "unplanned",
		"predittiv": "predictive", "predictie": "predictive", "ispezion": "inspection", "inspectie": "inspection",
		"sostituz": "replace", "vervang": "replace", "installaz": "install",
		"manutenzion": "maintenance", "onderhoud": "maintenance", "intervento": "work",
	}
)

// typeTerms give a type by one term of a longer code, such as "Manutenção corretiva emergencial". Predictive work
// looks at a unit and renews nothing, so it is an inspection.
var typeTerms = map[string]Type{
	"corrective": CM, "failure": CM, "unplanned": CM, "repair": CM, "preventive": PM, "planned": PM,
	"predictive": Inspection, "inspection": Inspection, "replace": Replacement, "install": Install,
}

func stemTerm(word string) string {
	for stem, term := range stemTerms {
		if strings.HasPrefix(word, stem) {
			return term
		}
	}
	return ""
}

// wordTerms returns the terms of one folded word. Any negation is the term "not".
func wordTerms(word string) []string {
	if slices.Contains(negations, word) {
		return []string{"not"}
	}
	term := stemTerm(word)
	if term != "" {
		return []string{term}
	}
	for _, prefix := range negatingPrefixes {
		rest, negated := strings.CutPrefix(word, prefix)
		if negated && (rest == "planned" || stemTerm(rest) == "planned") {
			return []string{"not", "planned"}
		}
	}
	terms := sheet.Terms(word)
	if len(terms) > 1 && strings.HasPrefix(word, "no") && terms[0] == "number" { // as in NOFAILURE
		terms[0] = "not"
	}
	return terms
}

// foldedWords folds a code, and parts the words that run together in NoProgramado and 03No.
func foldedWords(code string) string {
	var parted strings.Builder
	previous := ' '
	for _, r := range code {
		if unicode.IsUpper(r) && unicode.IsLower(previous) || unicode.IsLetter(r) && unicode.IsDigit(previous) {
			parted.WriteByte(' ')
		}
		parted.WriteRune(r)
		previous = r
	}
	return sheet.Fold(parted.String())
}

// codeTerms returns the terms of a code. "Not planned" is the one negation whose meaning is plain, and is the term
// "unplanned". With any other, it reports that the code is negated.
func codeTerms(code string) (terms []string, negated bool) {
	if len(code) > maxName {
		return nil, false
	}
	for word := range strings.FieldsSeq(foldedWords(code)) {
		for _, term := range wordTerms(word) {
			last := len(terms) - 1
			if term == "planned" && last >= 0 && terms[last] == "not" {
				terms[last] = "unplanned"
			} else {
				terms = append(terms, term)
			}
		}
	}
	return terms, slices.Contains(terms, "not")
}

// typeByTerms returns the type that a code's words name. It is sure if they name one, and say nothing else.
func typeByTerms(code string) (t Type, sure bool) {
	terms, negated := codeTerms(code)
	if negated {
		return "", false
	}
	sure = true
	for _, term := range terms {
		named := typeTerms[term]
		switch {
		case named == "":
			sure = sure && (term == "maintenance" || term == "work" || term == "order")
		case t == "" || t == PM:
			sure = sure && (t == "" || t == named)
			t = named
		case named != t:
			sure = false
		}
	}
	return t, sure && t != "" && !strings.ContainsAny(code, digits)
}

const digits = "0123456789"

// usualCodes are what SAP PM and Maximo mean by their codes as delivered. Plants change them, so they are only guesses.
var usualCodes = map[string]Type{
	"pm01": CM, "pm02": PM, "pm03": PM, "pm04": Replacement, "pm05": Inspection, "zm01": CM, "zm02": PM,
	"m1": CM, "m2": CM, "m3": PM, "cal": Inspection, "cp": rowSkipped, "ev": rowSkipped, "c": CM, "p": PM,
}

// knownType is the type that a table's code surely means, or "".
func knownType(code string) Type {
	t := typeOf(code)
	if t != "" {
		return t
	}
	t, sure := typeByTerms(code)
	if !sure && (t != CM || !failedPart().MatchString(sheet.Fold(code))) {
		return ""
	}
	return t
}

// failedPart is a folded entry of a logbook, such as "Bearing failed, replaced".
var failedPart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\pL+ ){0,2}failed (and )?(replaced|repaired)$`)
})

// guessedType is the type that a code probably means, or "". The words after a system's code, as in
// "PM01 Preventive", stand before that code.
func guessedType(code string) Type {
	_, negated := codeTerms(code)
	if negated {
		return ""
	}
	words := foldedWords(code)
	first, rest, _ := strings.Cut(words, " ")
	if usualCodes[first] != "" || rest != "" && strings.ContainsAny(first, digits) {
		words = rest
	}
	t, _ := typeByTerms(words)
	return cmp.Or(t, usualCodes[first])
}
