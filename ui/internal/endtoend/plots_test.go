//go:build unix

package endtoend

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/gonum/stat"
)

// What the optimum looks like on the coupler's cost curve, in each kind of plot.
var (
	inBraille = regexp.MustCompile(`[⠁-⣿]●[⠁-⣿]`)
	inLines   = regexp.MustCompile(`━●━`)
	onConsole = regexp.MustCompile(`═■═`)
	inASCII   = regexp.MustCompile(`\*O\*`)
)

// startAs runs the binary on a terminal of a given name.
func startAs(t *testing.T, home, name string, args ...string) *terminal {
	return startIn(t, home, exec.Command("env", append([]string{"TERM=" + name, build(t)}, args...)...), 80, 24)
}

func (t *terminal) draws(keys string, plot *regexp.Regexp) *terminal {
	t.Helper()
	t.line.WriteString(keys)
	t.until(plot.String(), func() bool { return plot.MatchString(t.screen.String()) })
	return t
}

func (t *terminal) quit() {
	t.Helper()
	t.line.WriteString("q")
	err := t.ends()
	if err != nil {
		t.Error(err)
	}
}

func TestAKeyChangesTheKindOfPlotAndTheChoiceIsRemembered(t *testing.T) {
	const xterm = "xterm-256color"
	home := t.TempDir()
	startAs(t, home, xterm).draws("", inBraille).draws("g", inLines).quit()
	startAs(t, home, xterm, "--plot", "braille").draws("", inBraille).quit() // a flag is for one run
	startAs(t, home, xterm, "--ascii").draws("", inASCII).quit()
	startAs(t, home, xterm).draws("", inLines).draws("g", inASCII).draws("g", inBraille).quit()
	startAs(t, home, "linux").draws("", onConsole).quit() // it cannot show the remembered kind
}

func TestTheLinuxConsoleGetsItsOwnGlyphsAndColours(t *testing.T) {
	term := startAs(t, t.TempDir(), "linux").draws("", onConsole)
	term.inspectConsole()
	term.draws("2", regexp.MustCompile(`█■█`)).inspectConsole()
	term.draws("3", regexp.MustCompile(`┌┐`)).inspectConsole() // the hazard drops at a service
	term.draws("?", regexp.MustCompile(`┌ Keys`)).inspectConsole()
}

// inspectConsole fails the test if the screen has a glyph or a colour that the Linux console lacks.
func (t *terminal) inspectConsole() {
	t.Helper()
	for _, r := range t.screen.String() {
		_, inFont := charmap.CodePage437.EncodeRune(r)
		if !inFont && !strings.ContainsRune("←↑→↓", r) {
			t.Fatalf("the console's font has no %c:\n%s", r, t.screen)
		}
	}
	if regexp.MustCompile(`[34]8;[25];`).MatchString(t.screen.Render()) {
		t.Fatalf("a colour is not a basic one:\n%q", t.screen.Render())
	}
}

func TestTheSurfaceIsSmoothWhereThereAreColoursForIt(t *testing.T) {
	startAs(t, t.TempDir(), "xterm-256color").draws("", inBraille).draws("2", regexp.MustCompile(`(?s)▀.*·●·`)).quit()
	startAs(t, t.TempDir(), "linux").draws("", onConsole).draws("2", regexp.MustCompile(`▒▓+█+■█`)).quit()
}

// BenchmarkBytesOfAnEdit counts what a nudge of a cost sends to the terminal, which is what SSH carries.
func BenchmarkBytesOfAnEdit(b *testing.B) {
	for _, c := range []struct {
		name, kind, view string
		width, height    int
	}{
		{"surface", "braille", "2", 100, 30},
		{"lines", "lines", "1", 100, 30},
		{"braille and surface", "braille", "1", 140, 40},
		{"lines and surface", "lines", "1", 140, 40},
	} {
		b.Run(c.name, func(b *testing.B) {
			term := startTerminal(b, build(b), c.width, c.height, "--plot", c.kind)
			term.expect("", "5,000")
			term.send(c.view)
			var sizes []float64
			for b.Loop() {
				sizes = append(sizes, float64(term.send("l")))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(stat.Mean(sizes, nil), "B/edit")
			b.ReportMetric(slices.Max(sizes), "most-B")
		})
	}
}

// send types keys, and counts the bytes that come back before the terminal falls quiet.
func (t *terminal) send(keys string) (size int) {
	t.line.WriteString(keys)
	for wait := time.Minute; ; wait = 300 * time.Millisecond {
		select {
		case chunk, open := <-t.output:
			if !open {
				t.Fatal("it ended")
			}
			size += len(chunk)
		case <-time.After(wait):
			return size
		}
	}
}
