// Package plot draws a report's blocks on a grid of terminal cells, and moves a cursor over them.
package plot

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/unicode/norm"

	"overhaul/ui/internal/report"
)

// Look is what a terminal can show. It travels with each connection.
type Look struct {
	ASCII     bool
	Mono      bool
	NoBraille bool // curves in ASCII, for the fonts of a browser, whose braille is wider than their letters
}

// LookOf reads a terminal's abilities from its environment.
func LookOf(getenv func(string) string) Look {
	locale := ""
	for _, name := range [...]string{"LANG", "LC_CTYPE", "LC_ALL"} {
		locale = cmp.Or(strings.ToLower(getenv(name)), locale)
	}
	windowsTerminal := locale == "" && getenv("WT_SESSION") != "" // it names no locale
	utf8 := strings.Contains(locale, "utf-8") || strings.Contains(locale, "utf8") || windowsTerminal
	return Look{ASCII: !utf8, Mono: getenv("NO_COLOR") != ""}
}

// Style is how a cell is written. The zero value is the terminal's own.
type Style struct {
	Ink                      uint8 // of the 256 colours; 0 leaves the foreground alone
	Bold, Reverse, Underline bool
}

// The inks are mid-tones, which read on dark and on light backgrounds, so no terminal is asked for its theme.
var (
	Plain   = Style{}
	Strong  = Style{Bold: true}
	Muted   = Style{Ink: 244}
	Accent  = Style{Ink: 32}
	Heading = Style{Ink: 32, Bold: true}
	Good    = Style{Ink: 35, Bold: true}
	Caution = Style{Ink: 166, Bold: true}
	Fault   = Style{Ink: 167, Bold: true}
	Picked  = Style{Ink: 32, Bold: true, Reverse: true}

	seriesInks = [...]uint8{166, 35, 134, 136, 30, 168}
)

// sequence returns the SGR escape sequence that sets a style, whatever came before.
func (l Look) sequence(s Style) string {
	text := "\x1b[0"
	if s.Bold {
		text += ";1"
	}
	if s.Underline {
		text += ";4"
	}
	if s.Reverse {
		text += ";7"
	}
	if s.Ink != 0 && !l.Mono {
		text += ";38;5;" + strconv.Itoa(int(s.Ink))
	}
	return text + "m"
}

var plainSpelling = map[rune]string{
	'╭': "+", '╮': "+", '╰': "+", '╯': "+", '└': "+", '┬': "+", '┤': "+", '─': "-", '│': "|", '┄': ".", '┊': ":",
	'█': "#", '▇': "#", '▏': "|", '▓': "%", '▒': "+", '░': ":",
	'·': "-", '●': "O", '○': "o", '◆': "X", '×': "x", '■': "#", '□': "=",
	'▲': "^", '▼': "v", '△': "A", '›': ">", '‹': "<", '←': "<", '→': ">", '↑': "^", '↓': "v",
	'…': "~", '–': "-", '−': "-", '—': "-",
	'≤': "<=", '≥': ">=", '≈': "~", '±': "+/-", '÷': "/", '²': "^2", '∞': "unlimited", 'Σ': "sum",
	'‘': "'", '’': "'", '“': `"`, '”': `"`,
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'η': "eta", 'θ': "theta",
	'λ': "lambda", 'μ': "mu", 'ρ': "rho", 'σ': "sigma", 'τ': "tau",
	'€': "EUR", '£': "GBP", '¥': "JPY", 'ß': "ss",
}

// Spell returns text as this terminal will show it: on one line, with no control character.
func (l Look) Spell(text string) string {
	text = report.Clean(text)
	if !l.ASCII {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if plain, ok := plainSpelling[r]; ok {
			b.WriteString(plain)
			continue
		}
		base := norm.NFKD.String(string(r))[0] // the letter without its accents
		if base < 0x80 {
			b.WriteByte(base)
		} else if !unicode.IsMark(r) {
			b.WriteByte('?')
		}
	}
	return b.String()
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
