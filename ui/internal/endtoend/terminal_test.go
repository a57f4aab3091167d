//go:build unix

package endtoend

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// terminal is the real binary in a pseudo-terminal that answers no query.
type terminal struct {
	testing.TB
	process *exec.Cmd
	line    *os.File
	screen  *vt.Emulator
	output  chan []byte
}

func startTerminal(t testing.TB, binary string, width, height int, args ...string) *terminal {
	t.Helper()
	return startIn(t, t.TempDir(), exec.Command(binary, args...), width, height)
}

func startIn(t testing.TB, home string, process *exec.Cmd, width, height int) *terminal {
	t.Helper()
	term := &terminal{TB: t, process: process, screen: vt.NewEmulator(width, height), output: make(chan []byte, 256)}
	term.process.Dir, term.process.Env = home, []string{"TERM=xterm-256color", "LANG=C.UTF-8", "HOME=" + home}
	var err error
	term.line, err = pty.StartWithSize(term.process, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { term.process.Process.Kill(); term.line.Close() })
	go io.Copy(io.Discard, term.screen)
	go func() {
		defer close(term.output)
		for {
			chunk := make([]byte, 1<<14)
			n, err := term.line.Read(chunk)
			term.output <- chunk[:n]
			if err != nil {
				return
			}
		}
	}()
	return term
}

// until feeds the screen until a condition holds. With none, it waits for the program to end.
func (t *terminal) until(what string, holds func() bool) {
	t.Helper()
	for deadline := time.After(time.Minute); holds == nil || !holds(); {
		select {
		case chunk, open := <-t.output:
			if !open && holds == nil {
				return
			} else if !open {
				t.Fatalf("it ended before %s:\n%s", what, t.screen)
			}
			t.screen.Write(chunk)
		case <-deadline:
			t.Fatalf("still waiting for %s:\n%s", what, t.screen)
		}
	}
}

func (t *terminal) expect(keys, text string) {
	t.Helper()
	t.line.WriteString(keys)
	t.until(text, func() bool { return strings.Contains(t.screen.String(), text) })
}

func (t *terminal) ends() error {
	t.Helper()
	t.until("the end", nil)
	if t.screen.IsAltScreen() {
		t.Error("the terminal was not restored")
	}
	return t.process.Wait()
}

func TestTheBinaryInATerminal(t *testing.T) {
	binary := build(t)
	term := startTerminal(t, binary, 80, 24)
	term.expect("", "Cost 38.02 per day")
	term.expect("jjjj\r14\r", "Cost 48.02 per day") // running costs 10 a day more
	term.expect("u", "Cost 38.02 per day")
	term.screen.Resize(140, 40)
	if err := pty.Setsize(term.line, &pty.Winsize{Cols: 140, Rows: 40}); err != nil {
		t.Fatal(err)
	}
	term.expect("", "Cost surface")
	term.line.WriteString("q")
	if err := term.ends(); err != nil {
		t.Error(err)
	}

	term = startTerminal(t, binary, 80, 24, "three-state")
	term.expect("", "Decision table")
	term.process.Process.Signal(syscall.SIGTERM)
	if err := term.ends(); err == nil {
		t.Error("a kill gave the status of an answer")
	}
}

// BenchmarkStartToFirstFrame ends each run when the answer is on the screen.
func BenchmarkStartToFirstFrame(b *testing.B) {
	binary := build(b)
	for b.Loop() {
		term := startTerminal(b, binary, 120, 40)
		term.expect("", "Cost 38.02 per day")
		b.StopTimer()
		term.line.WriteString("q")
		term.ends()
		b.StartTimer()
	}
}

// BenchmarkResidentMemory reports the peak of a workbench that is edited without pause.
func BenchmarkResidentMemory(b *testing.B) {
	term := startTerminal(b, build(b), 120, 40)
	term.expect("", "Cost 38.02 per day")
	for b.Loop() {
		term.expect("l", "5,100")
		term.expect("h", "5,000")
	}
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", term.process.Process.Pid))
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kB float64
	if _, err := fmt.Sscan(peak, &kB); err != nil {
		b.Skip("this system does not report peak memory in /proc")
	}
	b.ReportMetric(kB/1024, "peak-MB")
}
