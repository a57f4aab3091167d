package workbench

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

func init() {
	tools = append(tools, func(d *desk) []binding {
		return []binding{{keys: "c", help: "Copy the scenario out: to the clipboard, and as text", do: plain(d.copyOut)}}
	})
}

const maxCopyBytes = 1 << 20

// printout stands in for the workbench while the terminal shows its own screen, where text scrolls and
// a long line is selected whole.
type printout struct{ w *Workbench }

// copyOut sends the scenario to the clipboard (OSC 52). No terminal says whether that worked, so it prints it too.
func (d *desk) copyOut() {
	w, text := d.w, string(d.scenario.Encode())
	if len(text) > maxCopyBytes {
		w.complain(fmt.Errorf("the scenario is too large to copy; the limit is %d MB", maxCopyBytes>>20))
		return
	}
	lines := strings.Split(strings.TrimSpace(text), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(report.Clean(line), " ")
	}
	w.push(printout{w})
	w.later(tea.Sequence(tea.SetClipboard(text), tea.Println("\n# ---- The scenario starts here ----\n"+strings.Join(lines, "\n")+"\n")))
}

func (printout) hint() note { return note{} }

func (printout) draw(a plot.Area) {
	a.Paragraph(0, "# Copied, if the terminal allows. If not, scroll up and select. Esc goes back.", plot.Heading)
}

func (p printout) bindings() []binding {
	return []binding{{keys: "esc enter q c", verb: "back", do: func(string) { p.w.dismiss(p) }}}
}
