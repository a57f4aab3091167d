package plot

import (
	"image/color"
	"strings"

	"charm.land/bubbles/v2/help"
	"charm.land/lipgloss/v2"
)

// Style is how a cell is written: a Lip Gloss style, small enough for each cell to hold and compare.
// The zero value is the terminal's own.
type Style struct {
	Ink                      uint8 // of the 256 colours; 0 leaves the foreground alone
	Paper                    uint8 // likewise for the background
	Bold, Reverse, Underline bool
}

// fillsCell reports whether a blank in this style can be seen.
func (s Style) fillsCell() bool { return s.Reverse || s.Paper != 0 }

// The inks are mid-tones, which read on dark and on light backgrounds, so no terminal is asked for its theme.
const (
	grey   lipgloss.ANSIColor = 244
	blue   lipgloss.ANSIColor = 32
	green  lipgloss.ANSIColor = 35
	orange lipgloss.ANSIColor = 166
	red    lipgloss.ANSIColor = 167
)

// The styles of text. They are the same for every user, and a Theme fits them to a terminal.
var (
	Plain   = Style{}
	Strong  = styleOf(lipgloss.NewStyle().Bold(true))
	Muted   = styleOf(inked(grey))
	Accent  = styleOf(inked(blue))
	Heading = styleOf(inked(blue).Bold(true))
	Good    = styleOf(inked(green).Bold(true))
	Caution = styleOf(inked(orange).Bold(true))
	Fault   = styleOf(inked(red).Bold(true))
	Picked  = styleOf(inked(blue).Bold(true).Reverse(true))

	seriesInks = [...]uint8{166, 35, 134, 136, 30, 168}
)

func inked(ink lipgloss.ANSIColor) lipgloss.Style { return lipgloss.NewStyle().Foreground(ink) }

func styleOf(s lipgloss.Style) Style {
	return Style{Ink: inkOf(s.GetForeground()), Bold: s.GetBold(), Reverse: s.GetReverse(), Underline: s.GetUnderline()}
}

func inkOf(c color.Color) uint8 {
	ink, _ := c.(lipgloss.ANSIColor)
	return uint8(ink)
}

// Theme is the frames, tabs, footer and colours of one terminal. A connection makes its own, once, and
// uses it from one goroutine.
type Theme struct {
	Tab, TabNumber, ActiveTab Style
	Footer                    help.Model

	look                Look
	frame, focusedFrame frameStyle
	sequences           map[Style]string // of the styles met so far
}

// frameStyle is the border of a box, and its title.
type frameStyle struct {
	border      lipgloss.Border
	edge, title Style
}

func frameStyleOf(box, title lipgloss.Style) frameStyle {
	return frameStyle{box.GetBorderStyle(), Style{Ink: inkOf(box.GetBorderTopForeground())}, styleOf(title)}
}

// NewTheme returns the theme for a terminal.
func NewTheme(look Look) *Theme {
	box := lipgloss.NewStyle().Border(lipgloss.RoundedBorder())
	switch {
	case look.ASCII:
		box = box.Border(lipgloss.ASCIIBorder())
	case look.Console:
		box = box.Border(lipgloss.NormalBorder())
	}
	title := lipgloss.NewStyle().Bold(true)
	t := &Theme{
		Tab:          styleOf(lipgloss.NewStyle()),
		TabNumber:    styleOf(inked(blue)),
		ActiveTab:    styleOf(title.Foreground(blue).Reverse(true)),
		look:         look,
		frame:        frameStyleOf(box.BorderForeground(grey), title),
		focusedFrame: frameStyleOf(box.BorderForeground(blue), title.Foreground(blue).Reverse(look.Mono)),
		sequences:    map[Style]string{},
	}
	t.Footer.ShortSeparator = "  "
	t.Footer.Styles = help.Styles{ShortKey: t.fitted(Heading), ShortDesc: t.fitted(Muted)}
	return t
}

// Suits reports whether the theme was made for a look.
func (t *Theme) Suits(look Look) bool { return t != nil && t.look == look }

// fitted returns a style in the colours that the terminal has.
func (t *Theme) fitted(s Style) lipgloss.Style {
	style := lipgloss.NewStyle().Bold(s.Bold).Reverse(s.Reverse).Underline(s.Underline)
	return style.Foreground(t.colour(s.Ink)).Background(t.colour(s.Paper))
}

func (t *Theme) colour(ink uint8) color.Color {
	switch {
	case ink == 0 || t.look.Mono:
		return lipgloss.NoColor{}
	case t.look.FewColours:
		return basicColour(lipgloss.ANSIColor(ink))
	}
	return lipgloss.ANSIColor(ink)
}

// basicColour returns the nearest in hue of the six basic colours. Grey becomes the terminal's own
// foreground, since the basic black and white are each invisible on some background.
func basicColour(ink lipgloss.ANSIColor) color.Color {
	if ink == orange { // by hue it would be red, which is for faults
		return lipgloss.Yellow
	}
	r, g, b, _ := ink.RGBA()
	basic := lipgloss.Black
	for bit, channel := range [...]uint32{r, g, b} { // the basic colours are numbered by these three bits
		if 5*channel >= 3*max(r, g, b) {
			basic |= 1 << bit
		}
	}
	if basic == lipgloss.White {
		return lipgloss.NoColor{}
	}
	return basic
}

// sequence returns the escape sequence that sets a style, whatever came before.
func (t *Theme) sequence(s Style) string {
	sequence, known := t.sequences[s]
	if !known {
		const sample = "x"
		opening, _, _ := strings.Cut(t.fitted(s).Render(sample), sample)
		sequence = resetSequence + opening
		t.sequences[s] = sequence
	}
	return sequence
}

const resetSequence = "\x1b[m"
