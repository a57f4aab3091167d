// Package workbench is the interactive program: a stack of screens over one event loop.
//
// All state belongs to a Workbench and changes only in Update. Work that takes time runs as a job, which
// hands back a function for Update to call.
package workbench

import (
	"context"
	"image"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"overhaul/model"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
)

// Options are what one user's workbench starts from.
type Options struct {
	Library  library.Library
	Document library.Document
	Edited   *model.Scenario // the document with unsaved edits, if there are any
	Look     plot.Look
	Mouse    bool
	Drafts   *library.Drafts // where unsaved edits are kept for next time; may be nil
	Govern   Governor        // may be nil
	Frugal   bool            // an edit's frame waits a moment for its answer, so that a busy server draws one and not two

	Database string // the plant's records; with "" the plant view is not offered
	Zone     string // the time zone that a new database takes
	ReadOnly bool   // the plant view may not change the records
}

// Workbench is a Bubble Tea model.
type Workbench struct {
	Options
	ctx           context.Context
	width, height int
	screens       []screen // the last has the keys
	desk          *desk    // the first of them
	plant         screen   // the plant view, kept while the user is elsewhere
	commands      []tea.Cmd
	notice        note // shown until the next key
	zones         []zone
	frame         string
	held          bool // the frame is behind, and waits for a solve
	keeper        *keeper
	discarded     bool // the user chose to leave without the edits
}

// screen is one layer of the workbench. It may also be a typist, a floater or a closer.
type screen interface {
	draw(plot.Area) // all but the footer
	bindings() []binding
	hint() note
}

type (
	// typist takes the keys that no binding does, and pasted text.
	typist interface{ typed(tea.Msg) }
	// floater is drawn over the screen under it.
	floater interface{ floats() }
	// closer has jobs to stop when it leaves the stack.
	closer interface{ close() }
)

// note is a line for the footer.
type note struct {
	text  string
	style plot.Style
}

// zone is a place that answers the mouse.
type zone struct {
	bounds image.Rectangle
	click  func()
}

// New returns a workbench on a document. Its jobs stop when ctx ends.
func New(ctx context.Context, options Options) *Workbench {
	w := &Workbench{Options: options, ctx: ctx}
	w.desk = newDesk(w)
	w.screens = []screen{w.desk}
	w.desk.load(options.Document)
	if options.Edited != nil && !options.Edited.Equal(w.desk.scenario) {
		w.desk.change("", options.Edited)
	}
	w.startKeeping()
	return w
}

// Init starts the first solve.
func (w *Workbench) Init() tea.Cmd { return w.flush() }

// Update takes one event.
func (w *Workbench) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	request := w.desk.solving.number
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		w.width, w.height = min(msg.Width, MaxWidth), min(msg.Height, MaxHeight)
	case tea.ColorProfileMsg:
		w.Look.Mono = w.Look.Mono || msg.Profile < colorprofile.ANSI
	case tea.KeyPressMsg:
		w.notice = note{}
		w.press(msg)
	case tea.PasteMsg:
		if t, ok := w.top().(typist); ok {
			t.typed(msg)
		}
	case tea.MouseClickMsg:
		w.click(image.Pt(msg.X, msg.Y))
	case tea.MouseWheelMsg:
		if code, ok := map[tea.MouseButton]rune{tea.MouseWheelUp: tea.KeyUp, tea.MouseWheelDown: tea.KeyDown}[msg.Button]; ok {
			w.press(tea.KeyPressMsg{Code: code})
		}
	case jobEvent:
		if msg.number != msg.job.number {
			return w, nil
		}
		msg.apply()
	case overdue:
		if !w.held {
			return w, nil
		}
	default:
		return w, nil
	}
	w.keep()
	w.held = w.Frugal && !w.held && w.desk.solving.running() && w.desk.solving.number != request
	if w.held {
		w.later(tea.Tick(holdFor, func(time.Time) tea.Msg { return overdue{} }))
	} else {
		w.frame = w.draw()
	}
	return w, w.flush()
}

// overdue ends the wait of a frame that was held.
type overdue struct{}

const holdFor = 30 * time.Millisecond

// A larger terminal is left partly blank, so that no claimed size can exhaust memory.
const MaxWidth, MaxHeight = 500, 200

// View returns the frame that the last event left.
func (w *Workbench) View() tea.View {
	view := tea.NewView(w.frame)
	_, printing := w.top().(printout)
	view.AltScreen = !printing
	if w.Mouse && !printing {
		view.MouseMode = tea.MouseModeCellMotion
	}
	return view
}

func (w *Workbench) draw() string {
	height := w.height
	if _, printing := w.top().(printout); printing {
		height = min(height, 2)
	}
	canvas := plot.NewCanvas(w.Look, w.width, height)
	body := w.drawFooter(canvas)
	first := len(w.screens) - 1
	for ; first > 0; first-- {
		if _, ok := w.screens[first].(floater); !ok {
			break
		}
	}
	for _, s := range w.screens[first:] {
		w.zones = w.zones[:0]
		if s != w.screens[first] {
			body.Restyle(plot.Muted)
		}
		s.draw(body)
	}
	return canvas.Render()
}

func (w *Workbench) later(command tea.Cmd) { w.commands = append(w.commands, command) }

func (w *Workbench) flush() tea.Cmd {
	commands := w.commands
	w.commands = nil
	return tea.Batch(commands...)
}

func (w *Workbench) top() screen   { return w.screens[len(w.screens)-1] }
func (w *Workbench) push(s screen) { w.screens = append(w.screens, s) }

// dismiss takes a screen off the stack, wherever it is.
func (w *Workbench) dismiss(s screen) {
	if c, ok := s.(closer); ok {
		c.close()
	}
	w.screens = slices.DeleteFunc(w.screens, func(other screen) bool { return other == s })
}

func (w *Workbench) say(text string)    { w.notice = note{text, plot.Good} }
func (w *Workbench) complain(err error) { w.notice = note{err.Error(), plot.Fault} }

func (w *Workbench) onClick(a plot.Area, click func()) {
	w.zones = append(w.zones, zone{a.Bounds(), click})
}

func (w *Workbench) click(at image.Point) {
	for _, z := range slices.Backward(w.zones) {
		if at.In(z.bounds) {
			z.click()
			return
		}
	}
}
