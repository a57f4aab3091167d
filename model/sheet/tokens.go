package sheet

import (
	"strings"
	"unicode/utf8"
)

// token is a word of a line, or several that belong together.
type token struct {
	start, end int // in bytes
	from, to   int // in characters, which is how columns are aligned
}

// tokenRule says where a line breaks into tokens.
type tokenRule struct {
	gap        int  // the fewest spaces between two, if that is more than one
	splitTimes bool // a time of day is not part of the date before it
}

func isSpace(b byte) bool { return b == ' ' || b == '\t' }

// tokens cuts a line at spaces, but not inside quotes, before a unit in brackets, or between a date and its time.
func (rule tokenRule) tokens(line string) []token {
	var tokens []token
	place := 0
	for at := 0; at < len(line) && len(tokens) <= maxColumns; {
		if isSpace(line[at]) {
			at++
			place++
			continue
		}
		next := token{start: at, end: wordEnd(line, at), from: place}
		next.to = place + utf8.RuneCountInString(line[at:next.end])
		at, place = next.end, next.to
		last := len(tokens) - 1
		if last >= 0 && rule.joins(line, tokens[last], next) {
			tokens[last] = tokens[last].through(next)
		} else {
			tokens = append(tokens, next)
		}
	}
	return tokens
}

func (rule tokenRule) joins(line string, left, right token) bool {
	gap := right.from - left.to
	word := right.text(line)
	switch {
	case gap < rule.gap:
		return true
	case gap > 1:
		return false
	case word[0] == '(' || word[0] == '[':
		return !isNumber(word) && !isMissing(word) && !isNumber(left.text(line))
	}
	isTime := strings.Contains(word, ":") || strings.EqualFold(word, "am") || strings.EqualFold(word, "pm")
	return isTime && !rule.splitTimes && isDate(line[left.start:right.end])
}

func (t token) text(line string) string { return line[t.start:t.end] }

// through returns the token from this one to a later one. Either may be the zero token, which stands for none.
func (t token) through(later token) token {
	if t.end == 0 {
		return later
	}
	return token{t.start, max(t.end, later.end), t.from, max(t.to, later.to)}
}

// wordEnd returns the end of the word at a place. A quotation is one word, with \" or "" for a quote within it.
func wordEnd(line string, at int) int {
	if line[at] == '"' {
		for i := at + 1; i < len(line); i++ {
			if strings.HasPrefix(line[i:], `\"`) || strings.HasPrefix(line[i:], `""`) {
				i++
			} else if line[i] == '"' {
				at = i
				break
			}
		}
	}
	for at < len(line) && !isSpace(line[at]) {
		at++
	}
	return at
}

// words returns the text of each token.
func (rule tokenRule) words(line string) []string {
	var words []string
	for _, t := range rule.tokens(line) {
		words = append(words, t.text(line))
	}
	return words
}

func unquote(word string) string { return strings.Trim(word, `"`) }

// isValue reports whether a text is one number, date or length of time. "130 S" is not: it is an age and a code.
func isValue(text string) bool {
	text = unquote(strings.TrimSpace(text))
	n := len(text)
	endsInCode := n > 2 && text[n-2] == ' ' && text[n-1] >= 'A' && text[n-1] <= 'Z'
	return isNumber(text) || isDate(text) || !endsInCode && durationSpelling{}.reads(text)
}
