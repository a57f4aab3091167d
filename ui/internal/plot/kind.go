package plot

import (
	"fmt"
	"slices"
	"strings"
)

// Kind is the set of characters that plots are drawn in. The zero value leaves the choice to the medium.
// A *Kind is the value of a flag.
type Kind string

// The kinds of plot.
const (
	Lines   Kind = "lines"   // box-drawing characters
	Braille Kind = "braille" // eight dots to a cell
	ASCII   Kind = "ascii"   // which takes in the frames and the text too
)

// KindNames lists the kinds, as a user types them.
func KindNames() []string { return []string{string(Lines), string(Braille), string(ASCII)} }

// Set reads a kind's name.
func (k *Kind) Set(name string) error {
	name = strings.ToLower(name)
	if !slices.Contains(KindNames(), name) {
		return fmt.Errorf("it takes %s", strings.Join(KindNames(), ", "))
	}
	*k = Kind(name)
	return nil
}

func (k Kind) String() string { return string(k) }

// Type names the value in a flag's help.
func (Kind) Type() string { return "kind" }

// Kind returns the kind of plot in use: the one that was chosen, or else the finest that the terminal has.
func (l Look) Kind() Kind {
	if l.ASCII || l.Plot == "" {
		return l.Kinds()[0]
	}
	return l.Plot
}

// Kinds lists the kinds of plot that a terminal can show, finest first.
func (l Look) Kinds() []Kind {
	switch {
	case l.ASCII:
		return []Kind{ASCII}
	case l.Console:
		return []Kind{Lines, ASCII}
	}
	return []Kind{Braille, Lines, ASCII}
}

// With returns the look for a chosen kind of plot, whatever the terminal is thought to have.
func (l Look) With(kind Kind) Look {
	if kind != "" {
		l.Plot = kind
		l.ASCII = kind == ASCII
	}
	return l
}

// Printed returns the look for a document. That has no colour, and has braille only on request: many
// fonts lack it, or draw it wider than their letters.
func (l Look) Printed() Look {
	l.Mono = true
	if l.Plot == "" {
		l.Plot = Lines
	}
	return l
}
