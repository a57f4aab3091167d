package reportview

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/model"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/screen"
)

// maxClipboardBytes is under 1 MB in base 64. Terminals and tmux drop a larger text in silence.
const maxClipboardBytes = 700_000

func checkClipboardSize(noun string, size int) error {
	if size <= maxClipboardBytes {
		return nil
	}
	kB := (size + 999) / 1000
	return fmt.Errorf("the %s was not copied: it has %d kB, and the limit for the clipboard is %d kB",
		noun, kB, maxClipboardBytes/1000)
}

// ToClipboard ends a job that has made a file's contents. What it returns sends them, on the event loop.
func ToClipboard(common *screen.Common, noun, extension string, data []byte) (func(), error) {
	err := checkClipboardSize(noun, len(data))
	if err != nil {
		return nil, err
	}
	return func() {
		common.Queue(tea.SetClipboard(string(data)))
		common.Notify("Sent to your clipboard, if your terminal allows that. Paste it into a " + extension + " file.")
	}, nil
}

// CopyScenario sends a scenario to the clipboard (OSC 52). No terminal says whether that worked, so it
// prints the scenario too.
func CopyScenario(common *screen.Common, s *model.Scenario) {
	text := string(s.Encode())
	err := checkClipboardSize("scenario", len(text))
	if err != nil {
		common.ShowError(fmt.Errorf("%w; save it instead", err))
		return
	}
	lines := strings.Split(strings.TrimSpace(text), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(report.Clean(line), " ")
	}
	printed := "\n# ---- The scenario starts here ----\n" + strings.Join(lines, "\n") + "\n"
	common.Push(printout{common})
	common.Queue(tea.Sequence(tea.SetClipboard(text), tea.Println(printed)))
}

// printout stands in for the workbench while the terminal shows its normal screen, where text scrolls
// and a long line is selected whole.
type printout struct{ common *screen.Common }

func (printout) Inline()             {}
func (printout) Hint() screen.Notice { return screen.Notice{} }

func (printout) Draw(a plot.Area) {
	a.Paragraph(0, "# Copied, if the terminal allows. If not, scroll up and select. Esc goes back.", plot.Heading)
}

func (p printout) Bindings() []screen.Binding {
	return []screen.Binding{p.common.Back("esc enter q c", p)}
}
