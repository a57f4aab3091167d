package forecasting

import (
	"strings"
	"sync"
	"unicode"

	"overhaul/model/sheet"
)

// vocabulary gives the forms in which some words stand in a phrase. They are built on first use, since most commands
// read no table.
type vocabulary func() []string

// newVocabulary takes folded words, with _ between those that go together. One that starts with * may be part of a
// longer word, as a stem or in a German or Dutch compound. Any other stands alone, or with the s of a plural.
func newVocabulary(words string) vocabulary {
	return sync.OnceValue(func() []string { return formsOf(words) })
}

func formsOf(words string) (forms []string) {
	for word := range strings.FieldsSeq(words) {
		word = strings.ReplaceAll(word, "_", " ")
		stem, isStem := strings.CutPrefix(word, "*")
		switch {
		case isStem:
			forms = append(forms, stem)
		case len(word) < 3: // "as" is no plural of "a"
			forms = append(forms, " "+word+" ")
		default:
			forms = append(forms, " "+word+" ", " "+word+"s ")
		}
	}
	return forms
}

// phrase is a folded text, with a space on each side of every word and number.
type phrase string

func newPhrase(text string) phrase {
	var spaced strings.Builder
	previous := ' '
	for _, r := range strings.ReplaceAll(text, "°", " deg ") {
		if unicode.IsDigit(r) != unicode.IsDigit(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	return phrase(" " + sheet.Fold(spaced.String()) + " ")
}

// index is the place of the first of some words in a phrase, or -1.
func (p phrase) index(words vocabulary) int {
	first := -1
	for _, form := range words() {
		at := strings.Index(string(p), form)
		if at >= 0 && (first < 0 || at < first) {
			first = at
		}
	}
	return first
}

func (p phrase) has(words vocabulary) bool { return p.index(words) >= 0 }
