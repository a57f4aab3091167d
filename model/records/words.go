package records

import (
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
	Install: "install,installation,installed,commissioning,commissioned,instalacao,instalacion",
	CM: "cm,corrective,corrective maintenance,failure,failed,breakdown,repair,emergency,em,corretiva," +
		"manutencao corretiva,correctiva,correctivo,mc,falha,avaria,quebra,b d,bd,break down,broke down,broken down",
	PM: "pm,preventive,preventative,preventive maintenance,service,preventiva,manutencao preventiva," +
		"preventivo,mp,wartung",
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

// ParseType reads a type of work, by its name or by another usual word such as failure.
func ParseType(word string) (Type, error) {
	t := typeOf(word)
	if rank(t) >= 0 {
		return t, nil
	}
	return "", fmt.Errorf("%.40q is not a type of work; it takes %s", word, typeNames)
}

// ParseFinding reads what an inspection found, and reports whether that is a defect.
func ParseFinding(word string) (bool, error) {
	folded := sheet.Fold(word)
	switch {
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
