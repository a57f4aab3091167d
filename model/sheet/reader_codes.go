package sheet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Skip is the meaning of a code whose rows are left out.
const Skip = "skip"

// Vocabulary is what the codes in a column may mean.
type Vocabulary struct {
	Meanings []string                 // as a user would give them, but for Skip
	Known    func(code string) string // the meaning of a usual word, or ""
	Parse    func(word string) string // the meaning that a user's answer names, or ""
	Guess    func(code string) string // a likely meaning of a code that is not known, or ""; may be nil
}

// Code is one of the different cells in a column of codes.
type Code struct {
	Column  int    // -1 if the table has no such column, and so every cell is missing
	Text    string // empty for the cells that are missing
	Rows    int
	Meaning string // empty while it is not known
	Guess   string // offered with the question, and never taken unasked
}

// Name returns the code in quotes, or "blank".
func (c Code) Name() string {
	if c.Text == "" {
		return "blank"
	}
	return quote(c.Text)
}

// Codes reads a column of codes.
type Codes struct {
	reader   *Reader
	column   int
	meanings map[string]string // by cell
}

// maxCodes bounds the different cells of a column of codes.
const maxCodes = 500

// CodesIn gives each code in a column its meaning: from Options.Codes, or else the vocabulary's. A code with none is
// a question. A rare one, on one row or in 2% of them, makes bad rows instead if it is blank or under Options.SkipBad.
func (r *Reader) CodesIn(column int, v Vocabulary) Codes {
	r.meanings = append(slices.Clone(v.Meanings), Skip)
	for _, code := range slices.Sorted(maps.Keys(r.options.Codes)) {
		answer := r.options.Codes[code]
		if v.parse(answer) == "" {
			r.Ask(Question{Text: fmt.Sprintf("--as %s=%s: it takes %s.", shorten(code), shorten(answer),
				strings.Join(r.meanings, ", "))})
		}
	}
	codes := Codes{r, column, map[string]string{}}
	counts, texts := r.countCodes(column)
	if len(texts) > maxCodes {
		r.Ask(Question{Text: fmt.Sprintf("%s has over %d different values, so it is no column of codes. "+
			"Name another with --column %s=HEADING.",
			r.Heading(column), maxCodes, r.taken[column])})
		return codes
	}
	for _, text := range texts {
		code := Code{Column: column, Text: text, Rows: counts[text], Meaning: r.meaningOf(text, v)}
		isRare := code.Rows <= max(1, r.Len()/50) && r.Len() > 1
		switch {
		case code.Meaning != "":
			codes.meanings[text] = code.Meaning
		case isRare && (text == "" || r.options.SkipBad):
			continue
		default:
			codes.meanings[text] = v.Meanings[0] // so that the rest of its rows is checked in this round too
			if v.Guess != nil {
				code.Guess = v.Guess(text)
			}
		}
		r.codes = append(r.codes, code)
	}
	return codes
}

func (v Vocabulary) parse(answer string) string {
	if Fold(answer) == Skip {
		return Skip
	}
	return v.Parse(answer)
}

func (r *Reader) meaningOf(text string, v Vocabulary) string {
	answer, given := r.Answer(text)
	if given {
		return v.parse(answer)
	}
	return v.Known(text)
}

// Answer returns what Options.Codes says of a code, if anything.
func (t *Table) Answer(code string) (meaning string, given bool) {
	meaning, given = t.options.Codes[code]
	if given {
		return meaning, true
	}
	for _, theirs := range slices.Sorted(maps.Keys(t.options.Codes)) {
		if sameValue(theirs, code) {
			return t.options.Codes[theirs], true
		}
	}
	return "", false
}

type codeCounts struct {
	counts map[string]int
	texts  []string
}

// countCodes returns the rows of each different cell, and those cells as they come. It stops after too many.
func (t *Table) countCodes(column int) (counts map[string]int, texts []string) {
	known, ok := t.counted[column]
	if ok {
		return maps.Clone(known.counts), slices.Clone(known.texts)
	}
	if column < 0 && t.Len() > 0 {
		return map[string]int{"": t.Len()}, []string{""}
	}
	var rows []int             // of each of texts
	places := map[string]int{} // in texts, by cell
	for row := 0; row < t.Len() && len(texts) <= maxCodes; row++ {
		cell := t.Cell(row, column)
		place, known := places[cell]
		if !known {
			text := t.codeAt(row, column)
			place = slices.Index(texts, text)
			if place < 0 {
				place = len(texts)
				texts = append(texts, text)
				rows = append(rows, 0)
			}
			places[cell] = place
		}
		rows[place]++
	}
	counts = make(map[string]int, len(texts))
	for place, text := range texts {
		counts[text] = rows[place]
	}
	if t.counted == nil {
		t.counted = map[int]codeCounts{}
	}
	t.counted[column] = codeCounts{maps.Clone(counts), slices.Clone(texts)}
	return counts, texts
}

// Distinct returns a column's different cells, with "" for the missing ones, or nil if there are over 500.
func (t *Table) Distinct(column int) []string {
	_, texts := t.countCodes(column)
	if column >= 0 && len(texts) <= maxCodes {
		return texts
	}
	return nil
}

func (t *Table) codeAt(row, column int) string {
	if t.Missing(row, column) {
		return ""
	}
	return t.Cell(row, column)
}

// At returns the meaning of a row's code.
func (c Codes) At(row int) (string, error) {
	r := c.reader
	meaning := c.meanings[r.Cell(row, c.column)]
	if meaning != "" { // the usual case, which needs no test for a missing value
		return meaning, nil
	}
	text := r.codeAt(row, c.column)
	meaning = c.meanings[text]
	switch {
	case meaning != "":
		return meaning, nil
	case len(c.meanings) == 0 && r.Asks():
		return r.meanings[0], nil
	case text == "":
		found := cmp.Or(shorten(r.Cell(row, c.column)), "blank")
		return "", r.Errorf(row, c.column, "the cell is %s; fill in what the row records", found)
	}
	return "", r.Errorf(row, c.column, "%s is not a known code", quote(text))
}

// IsOpen reports whether some code's meaning is still a question. At then gives it the vocabulary's first.
func (c Codes) IsOpen() bool {
	return slices.ContainsFunc(c.reader.codes, func(code Code) bool {
		return code.Column == c.column && code.Meaning == ""
	})
}

// Has reports whether some code has one of some meanings.
func (c Codes) Has(meanings ...string) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(c.meanings)),
		func(m string) bool { return slices.Contains(meanings, m) })
}
