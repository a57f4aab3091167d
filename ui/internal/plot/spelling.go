package plot

import (
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"overhaul/ui/internal/report"
)

var plainSpelling = map[rune]string{
	'╭': "+", '╮': "+", '╰': "+", '╯': "+", '└': "+", '┬': "+", '┤': "+", '─': "-", '│': "|", '┄': ".", '┊': ":",
	'┌': "+", '┐': "+", '┘': "+", '├': "+", '━': "*",
	'█': "#", '▇': "#", '▏': "|", '▓': "%", '▒': "+", '░': ":",
	'·': "-", '•': "*", '●': "O", '○': "o", '◆': "X", '×': "x", '■': "#", '□': "=",
	'▲': "^", '▼': "v", '△': "A", '›': ">", '‹': "<", '←': "<", '→': ">", '↑': "^", '↓': "v",
	'…': "~", '–': "-", '−': "-", '—': "-",
	'≤': "<=", '≥': ">=", '≈': "~", '±': "+/-", '÷': "/", '²': "^2", '∞': "unlimited", 'Σ': "sum",
	'‘': "'", '’': "'", '“': `"`, '”': `"`,
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'η': "eta", 'θ': "theta",
	'λ': "lambda", 'μ': "mu", 'ρ': "rho", 'σ': "sigma", 'τ': "tau",
	'€': "EUR", '£': "GBP", '¥': "JPY", 'ß': "ss",
}

// consoleSpelling is for what code page 437 lacks, but has something nearer to than ASCII does.
var consoleSpelling = map[rune]string{
	'╭': "┌", '╮': "┐", '╰': "└", '╯': "┘", '━': "═", '┄': "·", '▇': "■", '▏': "│", '●': "■", '◆': "♦",
}

// inConsoleFont reports whether the Linux console's built-in font, code page 437, has a character.
func inConsoleFont(r rune) bool {
	const inPlaceOfControls = "←↑→↓↔↕▲▼►◄○•♦"
	_, ok := charmap.CodePage437.EncodeRune(r)
	return ok || strings.ContainsRune(inPlaceOfControls, r)
}

// Spell returns text as this terminal will show it: on one line, with no control character.
func (l Look) Spell(text string) string {
	text = report.Clean(text)
	if !l.ASCII && !l.Console {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		switch {
		case r <= unicode.MaxASCII:
			b.WriteRune(r)
		case l.ASCII:
			b.WriteString(inASCII(r))
		default:
			b.WriteString(onConsole(r))
		}
	}
	return b.String()
}

func inASCII(r rune) string {
	plain, ok := plainSpelling[r]
	if ok {
		return plain
	}
	base := norm.NFKD.String(string(r))[0] // the letter without its accents
	switch {
	case base <= unicode.MaxASCII:
		return string(rune(base))
	case unicode.IsMark(r):
		return ""
	}
	return "?"
}

// onConsole leaves the letters of names alone: a console's font is chosen to suit its user's language.
func onConsole(r rune) string {
	near, ok := consoleSpelling[r]
	if ok {
		return near
	}
	_, isSymbol := plainSpelling[r]
	if inConsoleFont(r) || !isSymbol && unicode.In(r, unicode.Letter, unicode.Mark) {
		return string(r)
	}
	return inASCII(r)
}
