package screen

import (
	"context"
	"image"
	"slices"

	tea "charm.land/bubbletea/v2"

	"overhaul/model/records"
	"overhaul/ui/internal/answers"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
)

// Common is the state that all the screens of one connection share. Only the event loop may touch it.
type Common struct {
	Library       library.Library
	Look          plot.Look
	Database      records.File  // the plant's records; without a Path there are none
	Answers       answers.Store // how the user's tables were read
	Govern        Governor      // may be nil
	Width, Height int           // of the terminal
	Notice        Notice        // shown until the next key

	// GlobalBindings returns the keys of every screen that takes no text.
	GlobalBindings func() []Binding

	ctx      context.Context
	stack    []Screen
	commands []tea.Cmd
	zones    []zone
	theme    *plot.Theme
	canvas   plot.Area
	footer   footer
	lastKey  string
	keyHeld  bool
}

// NewCommon returns the state of a new connection. Its jobs stop when ctx ends.
func NewCommon(ctx context.Context) *Common { return &Common{ctx: ctx} }

// Context returns the context that ends with the connection.
func (c *Common) Context() context.Context { return c.ctx }

// Queue has Bubble Tea run a command once the present event has been handled.
func (c *Common) Queue(command tea.Cmd) { c.commands = append(c.commands, command) }

// Flush empties the queue of commands, and returns them as one.
func (c *Common) Flush() tea.Cmd {
	commands := c.commands
	c.commands = nil
	return tea.Batch(commands...)
}

// Notice is a line for the footer.
type Notice struct {
	Text  string
	Style plot.Style
}

// Notify shows good news until the next key.
func (c *Common) Notify(text string) { c.Notice = Notice{text, plot.Good} }

// ShowError shows an error until the next key.
func (c *Common) ShowError(err error) { c.Notice = Notice{err.Error(), plot.Fault} }

// zone is a place that answers the mouse.
type zone struct {
	bounds image.Rectangle
	click  func()
}

// OnClick makes an area of the frame being drawn answer the mouse. Where areas overlap, the last wins.
func (c *Common) OnClick(a plot.Area, click func()) {
	c.zones = append(c.zones, zone{a.Bounds(), click})
}

// Click acts on a click in the last frame.
func (c *Common) Click(at image.Point) {
	c.keyHeld = false
	for _, z := range slices.Backward(c.zones) {
		if at.In(z.bounds) {
			z.click()
			return
		}
	}
}
