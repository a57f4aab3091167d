//go:build unix

package cli

import (
	"io"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/creack/pty"

	"overhaul/ui/internal/library"
)

// listsBadly panics on the event loop, when the list of files is opened.
type listsBadly struct{ library.Local }

func (listsBadly) List(string) ([]library.Entry, error) { panic("a fault for the test") }

func TestAPanicRestoresTheTerminalAndKeepsTheEdits(t *testing.T) {
	defer func(stderr *os.File) { os.Stderr = stderr }(os.Stderr)
	os.Stderr = nil // Bubble Tea prints the stack there
	line, terminal, err := pty.Open()
	if err != nil {
		t.Skip(err)
	}
	defer line.Close()
	shown := make(chan string)
	go func() {
		var all []byte
		for chunk := make([]byte, 4096); !strings.Contains(string(all), "38.02"); {
			n, err := line.Read(chunk)
			all = append(all, chunk[:n]...)
			if err != nil {
				break
			}
		}
		line.WriteString("lo")
		rest, _ := io.ReadAll(line)
		shown <- string(append(all, rest...))
	}()
	home := t.TempDir()
	getenv := func(name string) string { return map[string]string{"HOME": home, "TERM": "xterm"}[name] }
	before, _ := term.GetState(terminal.Fd())
	env := Env{Stdin: terminal, Stdout: terminal, Stderr: terminal, Getenv: getenv, Library: listsBadly{}}
	status := Run(t.Context(), env, nil)
	after, _ := term.GetState(terminal.Fd())
	if !reflect.DeepEqual(before, after) {
		t.Errorf("the terminal's modes were %v, and are %v", before, after)
	}
	terminal.Close()
	_, last, left := strings.Cut(<-shown, ansi.ResetModeAltScreenSaveCursor)
	if status != 1 || !left || !strings.Contains(last, ansi.ShowCursor) ||
		!strings.Contains(last, "fault of its own") {
		t.Errorf("exit %d: %q", status, last)
	}
	drafts := library.LocalDrafts(getenv).List()
	if len(drafts) != 1 || !strings.Contains(drafts[0].Edited, "replacement = 5100") {
		t.Error(drafts)
	}
}
