package plot

import (
	"regexp"
	"strings"
	"testing"
)

func TestTheTerminalDecidesTheKindOfPlot(t *testing.T) {
	for _, c := range []struct {
		term, locale string
		kind         Kind
		mono         bool
	}{
		{"xterm-256color", "C.UTF-8", Braille, false},
		{"vte-256color", "C.UTF-8", Braille, false},
		{"linux", "C.UTF-8", Lines, false},
		{"linux", "", Lines, false},
		{"linux", "C", ASCII, false},
		{"ansi", "C.UTF-8", Lines, false},
		{"vt220", "C.UTF-8", Lines, true},
		{"vt100", "", ASCII, true},
		{"dumb", "C.UTF-8", Lines, true},
	} {
		look := LookOf(func(name string) string { return map[string]string{"TERM": c.term, "LANG": c.locale}[name] })
		if look.Kind() != c.kind || look.Mono != c.mono {
			t.Errorf("%s in %q gives %s: %+v", c.term, c.locale, look.Kind(), look)
		}
	}
}

func TestAConsoleIsSentOnlySymbolsOfItsFont(t *testing.T) {
	console := Look{Console: true}
	for symbol := range plainSpelling {
		spelt := console.Spell(string(symbol))
		if strings.ContainsFunc(spelt, func(r rune) bool { return !inConsoleFont(r) }) {
			t.Errorf("%c became %s", symbol, spelt)
		}
	}
	got := console.Spell("╭─ ● › θ ≤ Насос ç")
	if got != "┌─ ■ > theta ≤ Насос ç" {
		t.Errorf("got %s", got)
	}
}

func TestAThemeKeepsToTheColoursOfItsTerminal(t *testing.T) {
	for look, want := range map[Look]string{
		{}:                 `^\x1b\[m\x1b\[1;38;5;32m$`,
		{FewColours: true}: `^\x1b\[m\x1b\[1;36m$`,
		{Mono: true}:       `^\x1b\[m\x1b\[1m$`,
	} {
		got := NewTheme(look).sequence(Heading)
		if !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("%+v gives %q", look, got)
		}
	}
}
