package report

import (
	"strings"
	"unicode"
)

// Clean makes text safe for a terminal, on one line: controls become spaces, and the invisible marks
// that reorder or hide text go.
func Clean(text string) string { return clean(text, false) }

// Spelt is Clean for a file or a page. It keeps the joiners and selectors that are part of a
// name's spelling, as in Persian or in an emoji.
func Spelt(text string) string { return clean(text, true) }

// IsJoiner reports whether a character is one of the invisible ones that Spelt keeps and Clean drops.
func IsJoiner(r rune) bool { return unicode.In(r, unicode.Join_Control, unicode.Variation_Selector) }

func clean(text string, joiners bool) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r < 0x7f, joiners && IsJoiner(r):
			return r
		case unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp):
			return ' '
		case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
			return -1
		}
		return r
	}, text)
}
