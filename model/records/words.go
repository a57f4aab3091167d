package records

import (
	"cmp"
	"fmt"
	"strings"

	"overhaul/model/sheet"
)

// The types of row that are no work order.
const (
	rowReading Type = "reading"
	rowLimits  Type = "limits"
	rowAsset   Type = "asset"
	rowClass   Type = "class"
	rowPlant   Type = "plant"
	rowSkipped Type = "skip"
)

const typeNames = "install, CM, PM, replacement or inspection"

var typeWords = map[Type]string{
	Install:     "install,installation,installed,commissioning,commissioned,instalacao,instalacion",
	CM:          "cm,corrective,corrective maintenance,failure,failed,breakdown,repair,emergency,em,corretiva,manutencao corretiva,correctiva,correctivo,mc,falha,avaria,quebra",
	PM:          "pm,preventive,preventative,preventive maintenance,service,preventiva,manutencao preventiva,preventivo,mp,wartung",
	Replacement: "replacement,replace,replaced,renewal,substituicao,troca,reemplazo",
	Inspection:  "inspection,inspect,inspected,insp,inspecao,inspeccao,inspeccion,inspektion",
	rowReading:  "reading,measurement,leitura,medicao",
	rowLimits:   "limits", rowAsset: "asset", rowClass: "class", rowPlant: "plant", rowSkipped: "skip",
}

func among(words, word string) bool {
	return word != "" && strings.Contains(","+words+",", ","+word+",")
}

func typeOf(word string) Type {
	word = sheet.Fold(word)
	for t, words := range typeWords {
		if among(words, word) {
			return t
		}
	}
	return ""
}

// typeTerms give a type by one term of a longer code, such as "Manutenção corretiva emergencial". Predictive work
// looks at a unit and renews nothing, so it is an inspection.
var typeTerms = map[string]Type{
	"corrective": CM, "failure": CM, "unplanned": CM, "repair": CM, "preventive": PM, "planned": PM,
	"predictive": Inspection, "inspection": Inspection, "replace": Replacement, "install": Install,
}

// typeByTerms returns the type that a code's words name. It is sure if they name one, and say nothing else.
func typeByTerms(code string) (t Type, sure bool) {
	sure = true
	for _, term := range sheet.Terms(code) {
		named := typeTerms[term]
		switch {
		case term == "not":
			return "", false
		case named == "":
			sure = sure && (term == "maintenance" || term == "work" || term == "order")
		case t == "" || t == PM:
			sure = sure && (t == "" || t == named)
			t = named
		case named != t:
			sure = false
		}
	}
	return t, sure && t != "" && !strings.ContainsAny(code, "0123456789")
}

// usualCodes are what SAP PM and Maximo mean by their codes as delivered. Plants change them, so they are only guesses.
var usualCodes = map[string]Type{
	"pm01": CM, "pm02": PM, "pm03": PM, "pm04": Replacement, "pm05": Inspection, "zm01": CM, "zm02": PM,
	"m1": CM, "m2": CM, "m3": PM, "cal": Inspection, "cp": rowSkipped, "ev": rowSkipped, "c": CM, "p": PM,
}

// knownType is the type that a table's code surely means, or "".
func knownType(code string) Type {
	if t := typeOf(code); t != "" {
		return t
	}
	if t, sure := typeByTerms(code); sure {
		return t
	}
	return ""
}

// guessedType is the type that a code probably means, or "".
func guessedType(code string) Type {
	first, _, _ := strings.Cut(sheet.Fold(code), " ")
	if t, ok := usualCodes[first]; ok && first == sheet.Fold(code) {
		return t
	}
	t, _ := typeByTerms(strings.TrimPrefix(sheet.Fold(code), first+" "))
	return cmp.Or(t, usualCodes[first])
}

// ParseType reads a type of work, by its name or by another usual word such as failure.
func ParseType(word string) (Type, error) {
	if t := typeOf(word); rank(t) >= 0 {
		return t, nil
	}
	return "", fmt.Errorf("%.40q is not a type of work; it takes %s", word, typeNames)
}

// ParseFinding reads what an inspection found, and reports whether that is a defect.
func ParseFinding(word string) (bool, error) {
	switch folded := sheet.Fold(word); {
	case folded == "" || among("clean,ok,good,pass,passed,none,normal,no defect,bom,conforme,aprovado", folded):
		return false, nil
	case among("defect,fault,bad,fail,failed,nok,not ok,worn,defeito,nao conforme,reprovado", folded):
		return true, nil
	}
	return false, fmt.Errorf("%.40q is not a finding; it takes clean or defect", word)
}

// Criticality returns the weight for a grade in words or letters, or 0 if it is no such grade.
func Criticality(grade string) float64 {
	for i, words := range []string{"c,low,baixa", "b,medium,media", "a,high,critical,alta"} {
		if among(words, sheet.Fold(grade)) {
			return float64(i + 1)
		}
	}
	return 0
}

// A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first.
const formulaSigns = "=+-@＝＋－＠"

func isFormula(text string) bool {
	return strings.IndexAny(strings.TrimLeft(text, "'"), formulaSigns) == 0
}

// guard keeps text from running in a spreadsheet, and unguard undoes just that.
func guard(text string) string {
	if isFormula(text) {
		return "'" + text
	}
	return text
}

func unguard(text string) string {
	if text != "" && text[0] == '\'' && isFormula(text) {
		return text[1:]
	}
	return text
}
