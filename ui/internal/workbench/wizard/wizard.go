// Package wizard starts a study of the user's own equipment. It asks which decision they face, and then only what
// they would know. Every question has a usual answer, which is marked as a guess in the scenario if it is kept.
//
// To add a decision, write a file like interval.go and add its line to list.go.
package wizard

import (
	"strconv"

	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
)

// maxWidth keeps an answer near its question on a wide terminal.
const maxWidth = 96

// decisionScreen asks which decision the user faces.
type decisionScreen struct {
	common  *screen.Common
	done    func(library.Document)
	cursor  int
	answers map[string]map[string]answer // by study, so that going back loses nothing
}

// Open shows the wizard. It hands done a valid scenario that is in no file yet, and stays open until the caller
// dismisses it, so that no answer is lost if the caller has a question of its own.
func Open(common *screen.Common, done func(library.Document)) {
	common.Push(&decisionScreen{common: common, done: done, answers: map[string]map[string]answer{}})
}

func (s *decisionScreen) choose(i int) {
	s.cursor = i
	d := decisions[i]
	if s.answers[d.study] == nil {
		s.answers[d.study] = map[string]answer{}
	}
	s.common.Push(newQuestionScreen(s.common, d, s.answers[d.study], s.done))
}

func (s *decisionScreen) Hint() screen.Notice {
	return screen.Notice{Text: "A few questions follow. You can guess, and change everything afterwards."}
}

func (s *decisionScreen) Bindings() []screen.Binding {
	move := func(key string) { s.cursor = max(0, min(s.cursor+screen.Steps(key), len(decisions)-1)) }
	bindings := []screen.Binding{
		{
			Keys: screen.DownKeys + " " + screen.PageKeys, Label: "↑↓", Verb: "move",
			Help: "Move to another decision", Do: move,
		},
		{Keys: "enter", Verb: "choose", Help: "Choose it, as its number does", Do: func(string) { s.choose(s.cursor) }},
		s.common.Back("esc", s),
	}
	for i := range decisions {
		bindings = append(bindings, screen.Binding{Keys: strconv.Itoa(i + 1), Do: func(string) { s.choose(i) }})
	}
	return append(screen.Group("A new study", bindings...), screen.Group("Anywhere", s.common.GlobalBindings()...)...)
}

func (s *decisionScreen) Draw(a plot.Area) {
	reportview.DrawTitle(a, "New study")
	list := a.Part(0, 1, min(a.W, maxWidth), min(a.H-1, 3*len(decisions)+3)).Box("Which decision do you face?", true)
	height := max(1, min(3, list.H/len(decisions))) // of one decision: its question, its example and a gap
	if list.H > height*len(decisions) {
		list = list.Below(1)
	}
	top := plot.Follow(0, s.cursor, list.H/height, len(decisions))
	for i := top; i < len(decisions); i++ {
		entry := list.Part(0, (i-top)*height, list.W, height)
		style := plot.Strong
		if i == s.cursor {
			entry.Write(0, 0, "›", plot.Heading)
			style = plot.Picked
		}
		x := entry.Write(1, 0, strconv.Itoa(i+1), plot.Accent) + 1
		entry.Fit(x, 0, decisions[i].question, style)
		entry.Fit(x, 1, decisions[i].example, plot.Muted)
		s.common.OnClick(entry, func() { s.choose(i) })
	}
}
