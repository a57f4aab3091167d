// Package heading says what a column's heading is about, as English terms: "Data_Falha" is date and failure.
package heading

import (
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Unknown is the term of a word that is not in the dictionary.
const Unknown = "?"

// maxLength is the most bytes that are read. Longer text is prose, and no heading.
const maxLength = 120

// termOf is the dictionary by word. A filler has the term "".
var termOf = sync.OnceValue(func() map[string]string {
	terms := map[string]string{}
	for word := range strings.FieldsSeq(fillers) {
		terms[word] = ""
	}
	for term, words := range dictionary {
		terms[term] = term
		for word := range strings.FieldsSeq(words) {
			terms[word] = term
		}
	}
	return terms
})

// Terms returns the terms of a heading, in its order. Fillers and digits are left out.
func Terms(heading string) []string {
	if len(heading) > maxLength {
		return []string{Unknown}
	}
	var terms []string
	for _, word := range split(heading) {
		field, ok := fieldNames[word]
		if ok {
			terms = append(terms, strings.Fields(field)...)
			continue
		}
		for _, term := range translate(word) {
			if term != "" {
				terms = append(terms, term)
			}
		}
	}
	return terms
}

// split returns the folded words of a text. A word ends at anything but a letter, and where the case turns,
// as in machineID and WOStartDate.
func split(text string) []string {
	var letters []rune
	for _, r := range norm.NFKD.String(strings.NewReplacer("º", " ", "°", " ").Replace(text)) {
		if !unicode.Is(unicode.Mn, r) {
			letters = append(letters, r)
		}
	}
	var spaced strings.Builder
	for i, r := range letters {
		if !unicode.IsLetter(r) {
			spaced.WriteByte(' ')
			continue
		}
		if i > 0 && unicode.IsUpper(r) {
			beforeLower := i+2 < len(letters) && unicode.IsLower(letters[i+1]) && unicode.IsLower(letters[i+2])
			if unicode.IsLower(letters[i-1]) || beforeLower {
				spaced.WriteByte(' ')
			}
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.Fields(spaced.String())
}

// lookUp finds a word, or its singular.
func lookUp(word string) (term string, ok bool) {
	term, ok = termOf()[word]
	for _, ending := range []string{"s", "es"} {
		singular, plural := strings.CutSuffix(word, ending)
		if !ok && plural && len(singular) > 2 {
			term, ok = termOf()[singular]
		}
	}
	return term, ok
}

// translate returns the terms of a word. A compound, such as ACTSTART or Auftragsart, is cut into the fewest
// words of the dictionary (word segmentation by dynamic programming).
func translate(word string) []string {
	term, ok := lookUp(word)
	if ok {
		return []string{term}
	}
	best := make([][]string, len(word)+1) // the terms of word[:end]; nil if it cannot be cut
	best[0] = []string{}
	for end := 1; end <= len(word); end++ {
		for start := range end {
			term, ok := lookUp(word[start:end])
			if !ok || best[start] == nil || !joins(word[start:end]) {
				continue
			}
			if best[end] == nil || len(best[start])+1 < len(best[end]) {
				best[end] = append(append([]string{}, best[start]...), term)
			}
		}
	}
	if best[len(word)] == nil {
		return []string{Unknown}
	}
	return best[len(word)]
}

// joins reports whether a word may be part of a compound. Most short words would turn up in one by chance.
func joins(word string) bool {
	switch word {
	case "id", "no", "nr", "wo", "dt", "pm", "is", "to":
		return true
	case "age", "man", "per", "des", "das", "the", "for", "and":
		return false
	}
	return len(word) > 2
}
