// Package screen is what every screen of the workbench is built on: the stack of screens, key bindings
// and the footer that shows them, notices, mouse zones, background jobs, and the state of one connection.
package screen

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
)

// Screen is one layer of the workbench. It may also be an InputHandler, an Overlay, a Closer or Inline.
type Screen interface {
	// Draw fills all but the footer.
	Draw(plot.Area)
	// Bindings returns every key of the screen, those that do not apply just now included.
	Bindings() []Binding
	// Hint returns the footer's line for when there is no notice.
	Hint() Notice
}

// InputHandler is a screen that takes pasted text, and the keys that no binding does.
type InputHandler interface{ HandleInput(tea.Msg) }

// Overlay is a screen that is drawn over the one under it. The method only marks the type.
type Overlay interface{ Overlay() }

// Closer is a screen that has jobs to stop when it leaves the stack.
type Closer interface{ Close() }

// Inline is a screen of two lines that is drawn on the terminal's normal screen, under printed text.
// The method only marks the type.
type Inline interface{ Inline() }

const inlineHeight = 2

// Top returns the screen that has the keys.
func (c *Common) Top() Screen { return c.stack[len(c.stack)-1] }

// Screens returns the stack, from the main screen to the top.
func (c *Common) Screens() []Screen { return slices.Clone(c.stack) }

// Push puts a screen on top.
func (c *Common) Push(s Screen) { c.stack = append(c.stack, s) }

// Dismiss takes a screen off the stack, wherever it is.
func (c *Common) Dismiss(s Screen) {
	closer, ok := s.(Closer)
	if ok {
		closer.Close()
	}
	c.stack = slices.DeleteFunc(c.stack, func(other Screen) bool { return other == s })
}

// DismissAll uncovers the main screen.
func (c *Common) DismissAll() {
	for _, s := range c.Screens()[1:] {
		c.Dismiss(s)
	}
}

// IsInline reports whether the top screen is Inline.
func (c *Common) IsInline() bool {
	_, inline := c.Top().(Inline)
	return inline
}

// blankCanvas reuses the last frame's cells where it can, since they are most of what a frame would allocate.
func (c *Common) blankCanvas(height int) plot.Area {
	if c.canvas.Theme == c.theme && c.canvas.W == c.Width && c.canvas.H == height {
		c.canvas.Clear()
	} else {
		c.canvas = c.theme.NewCanvas(c.Width, height)
	}
	return c.canvas
}

// Render draws a frame: the highest screen that is no overlay, the overlays above it, and the footer.
func (c *Common) Render() string {
	height := c.Height
	if c.IsInline() {
		height = min(height, inlineHeight)
	}
	if !c.theme.Suits(c.Look) {
		c.theme = plot.NewTheme(c.Look)
		c.footer = footer{}
	}
	canvas := c.blankCanvas(height)
	body := canvas
	keys := ""
	if height >= minFooterHeight {
		body = c.drawHint(canvas.Part(0, 0, canvas.W, height-1))
		keys = c.footer.keyLine(canvas, c.Top().Bindings())
	}
	first := len(c.stack) - 1
	for first > 0 && isOverlay(c.stack[first]) {
		first--
	}
	for i, s := range c.stack[first:] {
		c.zones = c.zones[:0] // only the top screen answers the mouse
		if i > 0 {
			body.Restyle(plot.Muted)
		}
		s.Draw(body)
	}
	return canvas.Render() + keys // the canvas leaves its last line to them
}

func isOverlay(s Screen) bool {
	_, overlay := s.(Overlay)
	return overlay
}
