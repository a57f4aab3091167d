package workbenchtest

import (
	"os"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"overhaul/model"
	"overhaul/ui/internal/plot"
)

// Screen returns the last frame without its styles.
func (d *Driver) Screen() string { return ansi.Strip(d.View().Content) }

// Sees fails the test unless every text is on the screen.
func (d *Driver) Sees(texts ...string) *Driver {
	d.Helper()
	shown := d.Screen()
	for _, text := range texts {
		if !strings.Contains(shown, text) {
			d.Fatalf("%q is not on the screen:\n%s", text, shown)
		}
	}
	return d
}

// Misses fails the test if any of the texts is on the screen.
func (d *Driver) Misses(texts ...string) *Driver {
	d.Helper()
	shown := d.Screen()
	for _, text := range texts {
		if strings.Contains(shown, text) {
			d.Fatalf("%q is on the screen:\n%s", text, shown)
		}
	}
	return d
}

// Holds fails the test unless a field of the user's scenario has a value, or with nil is blank.
func (d *Driver) Holds(key string, want model.Value) *Driver {
	d.Helper()
	f, err := d.Editor().Scenario().Field(key)
	got := f.Value()
	if err != nil || (got == nil) != (want == nil) || got != nil && got.String() != want.String() {
		d.Fatalf("%s is %v (%v), want %v", key, got, err, want)
	}
	return d
}

// CheckFrame fails the test if the frame does not fit the terminal, or shows a fault of the program's own.
func (d *Driver) CheckFrame() *Driver {
	d.Helper()
	common := d.Common
	lines := strings.Split(d.Screen(), "\n")
	for _, line := range lines {
		tooWide := plot.Look{}.Width(line) > common.Width
		notASCII := common.Look.ASCII && strings.ContainsFunc(line, func(r rune) bool { return r > '~' })
		if tooWide || notASCII || len(lines) != common.Height {
			d.Fatalf("a broken frame at %d×%d:\n%s", common.Width, common.Height, d.Screen())
		}
	}
	if common.Look.Mono && strings.Contains(d.View().Content, "38;5") {
		d.Fatal("colour without colour")
	}
	return d.Misses("NaN", "+Inf", "-Inf", "has a fault")
}

// FileHas fails the test unless a file holds some text.
func FileHas(t testing.TB, name, want string) {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil || !strings.Contains(string(data), want) {
		t.Errorf("%s lacks %q (%v):\n%.300s", name, want, err, data)
	}
}
