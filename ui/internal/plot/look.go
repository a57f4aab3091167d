// Package plot draws a report's blocks on a grid of terminal cells, and moves a cursor over them.
package plot

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Look is what a terminal can show, and the kind of plot that its user chose. It travels with each connection.
type Look struct {
	ASCII      bool
	Console    bool // its font may have no more than the Linux console's
	Mono       bool
	FewColours bool // 8 or 16
	Plot       Kind // set by With
}

// The values of TERM for consoles and serial terminals, and those of them that have no colour.
var (
	consoleNames = regexp.MustCompile(`^(linux|vt\d|ansi|pcansi|scoansi|cons\d|wsvt|wy\d|sun|hurd|dumb|unknown)`)
	monoNames    = regexp.MustCompile(`^(vt\d|wy\d|dumb|unknown)|-m(ono)?$`)
)

// LookOf reads a terminal's abilities from its environment.
func LookOf(getenv func(string) string) Look {
	term := getenv("TERM")
	locale := ""
	for _, name := range [...]string{"LANG", "LC_CTYPE", "LC_ALL"} {
		locale = cmp.Or(strings.ToLower(getenv(name)), locale)
	}
	utf8 := strings.Contains(locale, "utf-8") || strings.Contains(locale, "utf8")
	if locale == "" { // Windows Terminal and the Linux console take UTF-8 without saying so
		utf8 = getenv("WT_SESSION") != "" || strings.HasPrefix(term, "linux")
	}
	console := consoleNames.MatchString(term)
	return Look{
		ASCII:      !utf8,
		Console:    console,
		Mono:       getenv("NO_COLOR") != "" || monoNames.MatchString(term),
		FewColours: console,
	}
}

// runeWidth answers at once for Latin letters, boxes, blocks and braille, which are nearly all that is drawn.
func runeWidth(r rune) int {
	if r < 0x300 || r >= 0x2500 && r < 0x25fd || r >= 0x2800 && r < 0x2900 {
		return 1
	}
	return ansi.StringWidthWc(string(r))
}

// Width is the cells that text takes.
func (l Look) Width(text string) int {
	width := 0
	for _, r := range l.Spell(text) {
		width += runeWidth(r)
	}
	return width
}

// Cut shortens text to a width, and shows that it did.
func (l Look) Cut(text string, width int) string {
	if l.Width(text) <= width {
		return text
	}
	if width < 1 {
		return ""
	}
	return ansi.TruncateWc(l.Spell(text), width-1, "") + "…"
}

// CutFront is Cut that keeps the end of the text.
func (l Look) CutFront(text string, width int) string {
	over := l.Width(text) - width
	if over > 0 {
		return l.Cut("…"+ansi.TruncateLeftWc(l.Spell(text), over+1, ""), width)
	}
	return text
}

// Wrap breaks text into lines no wider than width, between words where it can.
func (l Look) Wrap(text string, width int) []string {
	if text == "" || width < 1 {
		return nil
	}
	// The wrapper breaks at any hyphen, which would part a date, a flag or a minus from its digits.
	const hyphen = "\ue000"
	wrapped := ansi.WrapWc(strings.ReplaceAll(l.Spell(text), "-", hyphen), width, "")
	return strings.Split(strings.ReplaceAll(wrapped, hyphen, "-"), "\n")
}
