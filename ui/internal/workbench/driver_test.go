package workbench

import (
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"overhaul/model"
	"overhaul/ui/internal/library"
)

// driver plays the part of Bubble Tea: it sends events and runs commands, and can wait for idle.
type driver struct {
	testing.TB
	*Workbench
	events  chan tea.Msg
	pending int
	quitted bool
}

// drive opens a source in a fresh folder, at 80×24.
func drive(t testing.TB, source string) *driver {
	t.Helper()
	document, err := library.Open(library.Local{}, source)
	if err != nil {
		t.Fatal(err)
	}
	d := &driver{TB: t, Workbench: New(t.Context(), Options{Library: library.Local{}, Document: document}), events: make(chan tea.Msg, 1024)}
	d.run(d.Init())
	return d.resize(80, 24)
}

func (d *driver) run(command tea.Cmd) {
	if command != nil {
		d.pending++
		go func() { d.events <- command() }()
	}
}

// send delivers an event without waiting for what it starts.
func (d *driver) send(msg tea.Msg) {
	switch msg := msg.(type) {
	case nil:
	case tea.BatchMsg:
		for _, command := range msg {
			d.run(command)
		}
	case tea.QuitMsg:
		d.quitted = true
	default:
		_, command := d.Update(msg)
		d.run(command)
	}
}

func (d *driver) idle() *driver {
	for d.pending > 0 {
		msg := <-d.events
		d.pending--
		d.send(msg)
	}
	return d
}

func (d *driver) resize(width, height int) *driver {
	d.send(tea.WindowSizeMsg{Width: width, Height: height})
	return d.idle()
}

var keyCodes = map[string]rune{
	"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight, "enter": tea.KeyEnter, "esc": tea.KeyEscape,
	"tab": tea.KeyTab, "backspace": tea.KeyBackspace, "home": tea.KeyHome, "end": tea.KeyEnd, "pgdown": tea.KeyPgDown, "pgup": tea.KeyPgUp,
}

func keyPress(name string) tea.KeyPressMsg {
	if code, ok := keyCodes[name]; ok {
		return tea.KeyPressMsg{Code: code}
	}
	if letter, ok := strings.CutPrefix(name, "ctrl+"); ok {
		return tea.KeyPressMsg{Code: rune(letter[0]), Mod: tea.ModCtrl}
	}
	return tea.KeyPressMsg{Code: []rune(name)[0], Text: name}
}

// keys presses each named key, and waits for idle after each.
func (d *driver) keys(names string) *driver {
	for name := range strings.FieldsSeq(names) {
		d.send(keyPress(name))
		d.idle()
	}
	return d
}

func (d *driver) write(text string) *driver {
	for _, r := range text {
		d.send(keyPress(string(r)))
	}
	return d.idle()
}

// goTo moves the cursor of the form to a field.
func (d *driver) goTo(key string) *driver {
	d.Helper()
	d.keys("home")
	for range d.desk.rows() {
		if d.desk.row().Key == key {
			return d
		}
		d.keys("down")
	}
	d.Fatalf("the form has no field %s", key)
	return d
}

func (d *driver) enter(key, text string) *driver {
	return d.goTo(key).keys("enter").write(text).keys("enter")
}

func (d *driver) screen() string { return ansi.Strip(d.frame) }

func (d *driver) sees(texts ...string) *driver {
	d.Helper()
	for _, text := range texts {
		if !strings.Contains(d.screen(), text) {
			d.Fatalf("%q is not on the screen:\n%s", text, d.screen())
		}
	}
	return d
}

func (d *driver) misses(text string) *driver {
	d.Helper()
	if strings.Contains(d.screen(), text) {
		d.Fatalf("%q is on the screen:\n%s", text, d.screen())
	}
	return d
}

func (d *driver) holds(key string, want model.Value) *driver {
	d.Helper()
	f, err := d.desk.scenario.Field(key)
	if got := f.Value(); err != nil || (got == nil) != (want == nil) || got != nil && got.String() != want.String() {
		d.Fatalf("%s is %v (%v), want %v", key, got, err, want)
	}
	return d
}
