package sheet

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// missingWords say that there is no value. They are as lowerCase spells them.
var missingWords = setOf(
	"-|--|---|–|—|−|*|?|??|???|#|.|•|\\n",
	"n/a|na|n.a.|n.a|n. a.|n/d|nd|n.d.|n.d|n. d.|null|nil|nan|nat|none|blank|empty|missing|undefined|tbd",
	"no data|no value|not available|not applicable|not assigned|not recorded",
	"s/d|s/i|nulo|vazio|em branco|nenhum|nenhuma|sem dado|sem dados|sem data|sem valor",
	"sem informacao|nao informado|nao informada|nao disponivel|nao se aplica|nao aplicavel|nao atribuido",
	"vacio|en blanco|ninguno|ninguna|sin dato|sin datos|sin fecha|sin valor",
	"sin informacion|sin asignar|no disponible|no aplica|no aplicable",
	"k.a.|k.a|k. a.|n.v.|n. v.|n/v|leer|keine|fehlt|entfallt|keine angabe|keine daten|kein wert",
	"nicht verfugbar|nicht vorhanden|nicht zugeordnet",
	"n/c|n.c.|s/o|vide|neant|aucun|aucune|manquant|sans objet|non disponible|non renseigne",
	"non applicable|non affecte",
)

// unknownWords say that there is no value only among numbers or dates. An unknown mode of failure is still a failure.
var unknownWords = setOf("unknown|not known|desconhecido|desconhecida|desconocido|desconocida|unbekannt|inconnu|inconnue")

// missingDates are what programs write for no date: SAP's and MySQL's zeros, day 0 of Excel and of
// LibreOffice, and the first and last days of the calendar.
var missingDates = setOf(
	"00.00.0000|00/00/0000|00-00-0000|0000-00-00|0000/00/00|0000.00.00|00000000|00000000000000|00.00.00|00/00/00",
	"1900-01-00|1900/01/00|1900/1/0|00/01/1900|01/00/1900|0/1/1900|1/0/1900|00.01.1900|00-01-1900|1/0/00|00/01/00",
	"1899-12-30|30/12/1899|12/30/1899|30.12.1899",
	"0001-01-01|01/01/0001|1/1/0001|01.01.0001|9999-12-31|31/12/9999|12/31/9999|31.12.9999",
)

// errorValues are what a spreadsheet shows for a formula that failed, as lowerCase spells them.
var errorValues = setOf(
	"#n/a|#ref!|#value!|#div/0!|#name?|#num!|#null!|#spill!|#calc!|#field!|#error!|#getting_data|#uncalculated",
	"#n/d|#valor!|#nome?|#nulo!|#despejar!|#n/disp",
	"#¡ref!|#¡valor!|#¡div/0!|#¿nombre?|#¡num!|#¡nulo!|#nombre?|#¡desbordamiento!",
	"#nv|#bezug!|#wert!|#zahl!|#uberlauf!",
	"#valeur!|#nom?|#nombre!|#nul!|#epars!",
)

// Missing reports whether a cell is blank or says that there is no value: n/a, NULL, a dash, 00.00.0000,
// an error value, a word such as "none", or "unknown" among numbers or dates. Every cell of column -1 is missing.
func (t *Table) Missing(row, column int) bool {
	text, isTyped := t.cell(t.rows[row], column)
	return !isTyped && (isMissing(text) || isUnknown(text) && t.startsWithValues(column))
}

func isUnknown(text string) bool {
	var buffer [maxWord]byte
	return len(text) >= len("unknown") && !isDigit(text[0]) && unknownWords()[string(lowerCase(buffer[:0], text))]
}

// startsWithValues reports whether the first cell of a column that says something is a number, a date or a duration.
func (t *Table) startsWithValues(column int) bool {
	for row := range min(t.Len(), 100) {
		text := t.Cell(row, column)
		if !isMissing(text) && !isUnknown(text) {
			return isValue(text)
		}
	}
	return false
}

func isMissing(text string) bool {
	if text == "" {
		return true
	}
	if isDigit(text[0]) {
		return isMissingDate(text)
	}
	if len(text) > 2 && strings.IndexByte("(<[", text[0]) >= 0 && strings.IndexByte(")>]", text[len(text)-1]) >= 0 {
		text = text[1 : len(text)-1]
	}
	var buffer [maxWord]byte
	return missingWords()[string(lowerCase(buffer[:0], text))] || IsErrorValue(text)
}

// isMissingDate reports whether a text is one of missingDates, with or without a time of day.
func isMissingDate(text string) bool {
	if len(text) < len("1/0/00") {
		return false
	}
	date, _, _ := strings.Cut(text, " ")
	date, _, _ = strings.Cut(date, "T")
	return missingDates()[date]
}

// IsErrorValue reports whether a cell's text is a spreadsheet's error value, such as #N/A or #WERT!, or
// stands for a formula that was never calculated.
func IsErrorValue(text string) bool {
	if len(text) == len("Err:502") && strings.HasPrefix(text, "Err:") { // LibreOffice's
		return countDigits(text[4:]) == 3
	}
	if len(text) < 3 || text[0] != '#' {
		return false
	}
	var buffer [maxWord]byte
	// A cell of nothing but # is too wide for its column.
	return errorValues()[string(lowerCase(buffer[:0], text))] || strings.Trim(text, "#") == ""
}

// maxWord bounds the bytes of a word that is looked up.
const maxWord = 32

// unaccented gives the plain letter for each of U+00E0 to U+00FF.
const unaccented = "aaaaaaaceeeeiiiidnooooo/ouuuuyty"

// lowerCase appends a short text in lower case with no accents, and nothing for a text over maxWord.
// Unlike Fold, it keeps punctuation and does not allocate.
func lowerCase(out []byte, text string) []byte {
	if len(text) > maxWord {
		return out
	}
	for _, r := range text {
		r = unicode.ToLower(r)
		switch {
		case r < utf8.RuneSelf:
			out = append(out, byte(r))
		case r >= 0xe0 && r <= 0xff:
			out = append(out, unaccented[r-0xe0])
		case !unicode.Is(unicode.Mn, r):
			out = utf8.AppendRune(out, r)
		}
	}
	return out
}
