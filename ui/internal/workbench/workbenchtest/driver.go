// Package workbenchtest drives a whole workbench by keys, for the tests of its packages.
package workbenchtest

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench"
	"overhaul/ui/internal/workbench/form"
	"overhaul/ui/internal/workbench/screen"
)

// CouplerOptimum is on the screen when the preset coupler is solved as it ships: Lopes's Model A.
const CouplerOptimum = "Cost 38.02 per day"

// Driver plays the part of Bubble Tea: it sends events and runs commands, and can wait for idle.
type Driver struct {
	testing.TB
	*workbench.Workbench
	Common    *screen.Common
	Quit      bool   // the workbench has asked to end
	Clipboard string // what it last sent there

	events  chan tea.Msg
	running int
	serial  bool // commands wait their turn in queue, and run one at a time in Step
	queue   []tea.Cmd
}

// Open starts a workbench on a preset or a file, at 80×24. It may change the options first.
func Open(t testing.TB, source string, change ...func(*workbench.Options)) *Driver {
	t.Helper()
	document, err := library.Open(library.Local{}, source)
	if err != nil {
		t.Fatal(err)
	}
	options := workbench.Options{Library: library.Local{}, Document: document}
	for _, apply := range change {
		apply(&options)
	}
	w := workbench.New(t.Context(), options)
	d := &Driver{TB: t, Workbench: w, Common: w.Editor().Common(), events: make(chan tea.Msg, 1024)}
	d.Run(w.Init())
	return d.Resize(80, 24)
}

// OpenTable saves data as records.csv in a fresh folder, and opens that from the main screen.
func OpenTable(t testing.TB, data []byte) *Driver {
	t.Chdir(t.TempDir())
	err := os.WriteFile("records.csv", data, 0o666)
	if err != nil {
		t.Fatal(err)
	}
	return Open(t, "coupler").Keys("o").Write("records.csv").Keys("enter")
}

// Run starts a command.
func (d *Driver) Run(command tea.Cmd) {
	switch {
	case command == nil:
	case d.serial:
		d.queue = append(d.queue, command)
	default:
		d.running++
		go func() { d.events <- command() }()
	}
}

// Send delivers an event without waiting for what it starts.
func (d *Driver) Send(msg tea.Msg) {
	switch msg := msg.(type) {
	case nil:
	case tea.BatchMsg:
		for _, command := range msg {
			d.Run(command)
		}
	case tea.QuitMsg:
		d.Quit = true
	default:
		d.noteClipboard(msg)
		_, command := d.Update(msg)
		d.Run(command)
	}
}

// noteClipboard keeps text on its way to the clipboard, alone or at the start of a sequence. Bubble Tea
// exports the type of neither message.
func (d *Driver) noteClipboard(msg tea.Msg) {
	switch reflect.TypeOf(msg) {
	case clipboardType:
		d.Clipboard = fmt.Sprint(msg)
	case sequenceType:
		first := reflect.ValueOf(msg).Index(0).Interface().(tea.Cmd)
		d.noteClipboard(first())
	}
}

var (
	clipboardType = reflect.TypeOf(tea.SetClipboard("")())
	sequenceType  = reflect.TypeOf(tea.Sequence(tea.Quit, tea.Quit)())
)

// Step waits for one command to end and delivers its event. It reports false if there was none.
func (d *Driver) Step() bool {
	switch {
	case d.running > 0:
		d.running--
		d.Send(<-d.events)
	case len(d.queue) > 0:
		command := d.queue[0]
		d.queue = d.queue[1:]
		d.Send(command())
	default:
		return false
	}
	return true
}

// Idle waits until no command is left.
func (d *Driver) Idle() *Driver {
	for d.Step() {
	}
	return d
}

// Resize changes the terminal's size, and waits for idle.
func (d *Driver) Resize(width, height int) *Driver {
	d.Send(tea.WindowSizeMsg{Width: width, Height: height})
	return d.Idle()
}

var keyCodes = map[string]rune{
	"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight,
	"enter": tea.KeyEnter, "esc": tea.KeyEscape, "tab": tea.KeyTab, "backspace": tea.KeyBackspace,
	"home": tea.KeyHome, "end": tea.KeyEnd, "pgdown": tea.KeyPgDown, "pgup": tea.KeyPgUp,
}

// KeyPress returns the event of a key, by its name in Bubble Tea.
func KeyPress(name string) tea.KeyPressMsg {
	code, ok := keyCodes[name]
	if ok {
		return tea.KeyPressMsg{Code: code}
	}
	letter, ok := strings.CutPrefix(name, "ctrl+")
	if ok {
		return tea.KeyPressMsg{Code: rune(letter[0]), Mod: tea.ModCtrl}
	}
	return tea.KeyPressMsg{Code: []rune(name)[0], Text: name}
}

// Keys presses each named key, and waits for idle after each.
func (d *Driver) Keys(names string) *Driver {
	for name := range strings.FieldsSeq(names) {
		d.Send(KeyPress(name))
		d.Idle()
	}
	return d
}

// Write types text as fast as it can, and then waits for idle.
func (d *Driver) Write(text string) *Driver {
	for _, r := range text {
		d.Send(KeyPress(string(r)))
	}
	return d.Idle()
}

// Paste pastes text, and waits for idle.
func (d *Driver) Paste(text string) *Driver {
	d.Send(tea.PasteMsg{Content: text})
	return d.Idle()
}

// GoTo moves the cursor of the form to a field.
func (d *Driver) GoTo(key string) *Driver {
	d.Helper()
	d.Keys("home")
	isField := func(r form.Row) bool { return r.Key == key }
	if !slices.ContainsFunc(d.Editor().Form.Rows(), isField) {
		d.Editor().Form.Unfold()
	}
	for range d.Editor().Form.Rows() {
		if d.Editor().Form.Row().Key == key {
			return d
		}
		d.Keys("down")
	}
	d.Fatalf("the form has no field %s", key)
	return d
}

// Enter types a value into a field of the form.
func (d *Driver) Enter(key, text string) *Driver {
	d.Helper()
	return d.GoTo(key).Keys("enter").Write(text).Keys("enter")
}

// TakeLesson starts the first lesson whose name holds some text.
func (d *Driver) TakeLesson(name string) *Driver {
	d.Helper()
	return d.Keys("t").Write(name).Keys("enter").Sees("step 1 of")
}
