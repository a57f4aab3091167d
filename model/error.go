package model

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Error is a fault in what the user gave. It names the place and the cause.
type Error struct {
	Key   string // the scenario key at fault, if there is one
	Line  int    // the line of the file, from 1, or 0
	Cause string
}

// Errorf returns an *Error for a key.
func Errorf(key, format string, args ...any) error {
	return &Error{Key: key, Cause: fmt.Sprintf(format, args...)}
}

func (e *Error) Error() string {
	text := e.Cause
	if e.Key != "" {
		text = e.Key + ": " + text
	}
	if e.Line > 0 {
		text = fmt.Sprintf("line %d: %s", e.Line, text)
	}
	return text
}

// Nearest returns the known word that is closest in spelling to word, for "did you mean".
func Nearest(word string, known []string) string {
	word = strings.ToLower(word[:min(len(word), 200)])
	best, least := "", 0
	for _, candidate := range known {
		lower := strings.ToLower(candidate)
		distance := levenshtein.ComputeDistance(word, lower)
		if strings.HasSuffix(lower, word[strings.LastIndexByte(word, '.')+1:]) && len(word) > 3 {
			distance = min(distance, 3) // the right name in the wrong table
		}
		if best == "" || distance < least {
			best, least = candidate, distance
		}
	}
	return best
}

// either lists words as "a, b or c".
func either(words []string) string {
	if len(words) > 12 {
		words = append(words[:11:11], fmt.Sprintf("%d others", len(words)-11))
	}
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " or " + words[len(words)-1]
}
