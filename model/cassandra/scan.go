package cassandra

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"overhaul/model"
)

// token is a word, a number or a colon. At the end of the file its text is "".
type token struct {
	text string
	line int
}

func (t token) String() string {
	runes := []rune(t.text)
	if len(runes) > 40 {
		return strconv.Quote(string(runes[:40]) + "...")
	} else if t.text == "" {
		return "the end of the file"
	}
	return strconv.Quote(t.text)
}

func (t token) errorf(format string, args ...any) error {
	return &model.Error{Line: t.line, Cause: fmt.Sprintf(format, args...)}
}

// number reads 1, -2.5, .8 or 1e-3, and none of the other spellings that Go knows.
func (t token) number() (float64, bool) {
	if strings.Trim(t.text, "0123456789+-.eE") != "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(t.text, 64)
	return x, err == nil && !math.IsInf(x, 0) && !strings.ContainsAny(t.text, "xX_")
}

// scanner cuts a file into tokens, with two in sight. Line ends count as spaces.
type scanner struct {
	rest      string
	line      int
	now, next token
	notes     []token // the comments that hold a setting
}

// notePrefix starts a comment that holds what the format has no place for.
const notePrefix = "# overhaul:"

func newScanner(text string) *scanner {
	s := &scanner{rest: text, line: 1}
	s.take()
	s.take()
	return s
}

func (s *scanner) take() token {
	taken := s.now
	s.now, s.next = s.next, s.scan()
	return taken
}

func (s *scanner) scan() token {
	for {
		text := strings.TrimLeftFunc(s.rest, unicode.IsSpace)
		if text == "" {
			return token{line: s.line}
		}
		s.line += strings.Count(s.rest[:len(s.rest)-len(text)], "\n")
		if text[0] == '#' {
			comment, _, _ := strings.Cut(text, "\n")
			note, ok := strings.CutPrefix(comment, notePrefix)
			if ok {
				s.notes = append(s.notes, token{note, s.line})
			}
			s.rest = text[len(comment):]
			continue
		}
		end := strings.IndexFunc(text, func(r rune) bool { return r == ':' || r == '#' || unicode.IsSpace(r) })
		if end < 0 {
			end = len(text)
		}
		end = max(end, 1)
		s.rest = text[end:]
		return token{text[:end], s.line}
	}
}

// skip takes the next token if it is this word.
func (s *scanner) skip(word string) bool {
	found := strings.EqualFold(s.now.text, word)
	if found {
		s.take()
	}
	return found
}

// divide takes the first bytes of the next token, and leaves the rest of it as a token of its own.
func (s *scanner) divide(length int) token {
	first := token{s.now.text[:length], s.now.line}
	s.now.text = s.now.text[length:]
	return first
}

// leadingNumber matches a number at the start of a token.
var leadingNumber = regexp.MustCompile(`^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`)

// takeNumber takes what should be a number. As in pomdp-solve, a sign may stand apart from its number, and needs
// no space before it: "- 5" is one number, and "1-5" is two.
func (s *scanner) takeNumber() token {
	if s.now.text == "-" || s.now.text == "+" {
		sign := s.take()
		s.now = token{sign.text + s.now.text, sign.line}
	}
	_, isNumber := s.now.number()
	if isNumber {
		return s.take()
	}
	length := len(leadingNumber.FindString(s.now.text))
	rest := s.now.text[length:]
	startsStatement := s.next.text == ":" && slices.Contains(statements, strings.ToLower(rest))
	if length > 0 && (startsSigned(rest) || startsStatement) {
		return s.divide(length)
	}
	return s.take()
}

func startsSigned(text string) bool {
	return strings.HasPrefix(text, "-") || strings.HasPrefix(text, "+")
}

// takeItem takes what should be an item of a list. As in pomdp-solve, no space is needed after it where what follows
// could not be part of it: *-5, *uniform, 0-5, worn+5 and worn.5 are each two tokens, and worn-5 is a name.
func (s *scanner) takeItem(l *list) token {
	text := s.now.text
	_, isName := l.places[text]
	if isName || len(text) < 2 {
		return s.take()
	}
	afterDigits := strings.TrimLeft(text, "0123456789")
	isWord := slices.Contains([]string{"uniform", "identity", "reset"}, afterDigits)
	switch {
	case text[0] == '*':
		return s.divide(1)
	case afterDigits != text && (startsSigned(afterDigits) || isWord):
		return s.divide(len(text) - len(afterDigits))
	}
	end := strings.IndexAny(text, "+.")
	if end > 0 {
		_, isName = l.places[text[:end]]
	}
	if isName {
		return s.divide(end)
	}
	return s.take()
}

// atStatement reports whether a statement starts here, or the file ends.
func (s *scanner) atStatement() bool {
	return s.now.text == "" || s.next.text == ":" ||
		strings.EqualFold(s.now.text, "start") && (strings.EqualFold(s.next.text, "include") ||
			strings.EqualFold(s.next.text, "exclude"))
}

// numbers fills a row, and returns the line where it starts.
func (s *scanner) numbers(row []float64, chances bool) (line int, err error) {
	line = s.now.line
	for i := range row {
		t := s.takeNumber()
		x, ok := t.number()
		switch {
		case !ok && len(row) == 1:
			return 0, t.errorf("found %s where a number should stand", t)
		case !ok:
			return 0, t.errorf("found %s where number %d of %d in a row should stand", t, i+1, len(row))
		case chances && (x < 0 || x > 1+roundingSlack):
			return 0, t.errorf("found %s; a probability is from 0 to 1", t)
		case math.Abs(x) > maxAmount:
			return 0, t.errorf("found %s; an amount is from -1e15 to 1e15", t)
		}
		row[i] = x
	}
	return line, nil
}
