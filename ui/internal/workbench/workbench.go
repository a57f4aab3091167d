// Package workbench is the interactive program. It holds the Bubble Tea model, and the lists that join
// the packages under it. Each of these imports only those above it:
//
//	screen      the stack of screens, key bindings, background jobs, and the state that screens share
//	dialog      questions, text input, the picker, the help page, and naming a file
//	form        the form that edits a scenario
//	reportview  the view of a report, with export and copy
//	importview  the screen on which a user says how a table is to be read
//	editor      the main screen: the form beside its report, with undo, files, drafts and what-if tools
//	fitview, plantview, lessonview
//	            the screens of a fit, of the plant's records, and of a lesson
//
// All state belongs to one Workbench and changes only in Update. Work that takes time runs as a job,
// which hands back a function for Update to call.
package workbench

import (
	"context"
	"image"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"overhaul/engine/plan"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/answers"
	"overhaul/ui/internal/lesson"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/editor"
	"overhaul/ui/internal/workbench/lessonview"
	"overhaul/ui/internal/workbench/plantview"
	"overhaul/ui/internal/workbench/screen"
)

// Options are what one user's workbench starts from.
type Options struct {
	Library  library.Library
	Document library.Document
	Edited   *model.Scenario // the document with unsaved edits, if there are any
	Look     plot.Look
	Mouse    bool
	Drafts   *library.Drafts // where unsaved edits are kept for next time; may be nil
	Answers  answers.Store   // where the answers for tables are remembered
	Govern   Governor        // may be nil

	Plot           plot.Kind          // the kind of plot that was asked for, if any
	PlotPreference library.Preference // the kind that the user last chose by key

	// CoalesceFrames makes an edit's frame wait a moment for its answer, so that a busy server draws
	// one frame and not two.
	CoalesceFrames bool

	Database string // the plant's records; with "" the plant view is not offered
	Zone     string // the time zone that a new database takes
	ReadOnly bool   // the plant view may not change the records
}

// Governor runs a piece of work under limits of its own, such as a share of a server's cores.
type Governor = screen.Governor

// A larger terminal is left partly blank, so that no claimed size can exhaust memory.
const MaxWidth, MaxHeight = 500, 200

// maxFrameDelay is the longest that a frame waits for an answer, under CoalesceFrames.
const maxFrameDelay = 30 * time.Millisecond

// frameDue ends the wait of a delayed frame.
type frameDue struct{}

// Workbench is a Bubble Tea model.
type Workbench struct {
	common  *screen.Common
	editor  *editor.Model
	plant   *plantview.Plant
	lessons *lessonview.Lessons

	mouse    bool
	coalesce bool
	frame    string
	delayed  bool // the frame is behind, and waits for a solve
}

// New returns a workbench on a document. Its jobs stop when ctx ends.
func New(ctx context.Context, options Options) *Workbench {
	common := screen.NewCommon(ctx)
	common.Library = options.Library
	common.Look = options.Look
	common.Answers = options.Answers
	common.Govern = options.Govern
	common.Database = records.File{Path: options.Database, Zone: options.Zone, ReadOnly: options.ReadOnly}

	w := &Workbench{common: common, mouse: options.Mouse, coalesce: options.CoalesceFrames}
	w.editor = editor.New(common)
	w.plant = plantview.New(w.editor)
	w.lessons = lessonview.New(w.editor)
	w.editor.Tools = w.tools()
	w.editor.Openers = w.openers()
	plots := newPlotSwitch(common, options.Plot, options.PlotPreference)
	common.GlobalBindings = func() []screen.Binding { return plots.addTo(w.globalBindings()) }

	common.Push(w.editor)
	w.editor.Load(options.Document)
	if options.Edited != nil && !options.Edited.Equal(w.editor.Scenario()) {
		w.editor.Change("", options.Edited)
	}
	w.editor.StartAutosave(options.Drafts)
	return w
}

// Editor returns the main screen, which holds the user's scenario.
func (w *Workbench) Editor() *editor.Model { return w.editor }

// Open shows a preset, or a file of the library: a scenario, a table or a lesson.
func (w *Workbench) Open(name string) { w.editor.Open(name) }

// OpenPlant shows the plant view, for some assets and under the options of a plan.
func (w *Workbench) OpenPlant(which records.Selection, options plan.Options, read plant.Reading) {
	w.plant.Open(which, options, read)
}

// Teach starts a lesson that has been worked out.
func (w *Workbench) Teach(title string, scenes []lesson.Scene) { w.lessons.Start(title, scenes) }

// KeepEdits writes the unsaved edits for next time, unless the user discarded them, and reports whether
// there were any. Call it when the program has ended, however it did.
func (w *Workbench) KeepEdits() (kept bool, err error) { return w.editor.SaveDraft() }

// Init starts the first solve.
func (w *Workbench) Init() tea.Cmd { return w.common.Flush() }

// Update takes one event.
func (w *Workbench) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	solving := w.editor.SolveJob()
	request := solving.Request()
	if !w.handle(msg) {
		return w, nil
	}
	w.editor.Autosave()
	startedSolve := solving.Running() && solving.Request() != request
	w.delayed = w.coalesce && startedSolve && !w.delayed
	if w.delayed {
		w.common.Queue(tea.Tick(maxFrameDelay, func(time.Time) tea.Msg { return frameDue{} }))
	} else {
		w.frame = w.common.Render()
	}
	return w, w.common.Flush()
}

// handle acts on an event, and reports whether the frame may have changed.
func (w *Workbench) handle(msg tea.Msg) bool {
	common := w.common
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		common.Width = min(msg.Width, MaxWidth)
		common.Height = min(msg.Height, MaxHeight)
	case tea.ColorProfileMsg:
		common.Look.Mono = common.Look.Mono || msg.Profile < colorprofile.ANSI
		common.Look.FewColours = common.Look.FewColours || msg.Profile < colorprofile.ANSI256
	case tea.KeyPressMsg:
		w.press(msg)
	case tea.PasteMsg:
		common.Input(msg)
	case tea.MouseClickMsg:
		common.Click(image.Pt(msg.X, msg.Y))
	case tea.MouseWheelMsg:
		w.scroll(msg.Button)
	case screen.JobEvent:
		return msg.Apply()
	case frameDue:
		return w.delayed
	default:
		return false
	}
	return true
}

func (w *Workbench) press(key tea.KeyPressMsg) {
	w.common.Notice = screen.Notice{}
	switch key.String() {
	case "ctrl+c":
		w.editor.Quit()
	case "ctrl+l":
		w.common.Queue(tea.ClearScreen)
	default:
		w.common.Press(key)
	}
}

// scroll makes the mouse wheel act as the up and down arrows.
func (w *Workbench) scroll(button tea.MouseButton) {
	switch button {
	case tea.MouseWheelUp:
		w.common.Press(tea.KeyPressMsg{Code: tea.KeyUp})
	case tea.MouseWheelDown:
		w.common.Press(tea.KeyPressMsg{Code: tea.KeyDown})
	}
}

// View returns the frame that the last event left.
func (w *Workbench) View() tea.View {
	view := tea.NewView(w.frame)
	view.AltScreen = !w.common.IsInline()
	if w.mouse && view.AltScreen {
		view.MouseMode = tea.MouseModeCellMotion
	}
	return view
}
