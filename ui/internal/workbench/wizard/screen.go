package wizard

import (
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// questionScreen shows all the questions of one decision, and takes their answers in turn.
type questionScreen struct {
	common   *screen.Common
	decision decision
	answers  map[string]answer
	done     func(library.Document)

	interview *interview // with the answers so far
	cursor    int
	top       int           // the first line in sight
	input     *dialog.Input // nil on a question that takes no typing
	typed     bool          // the user has typed in it, if only the usual answer again
	fault     error         // why the cursor cannot go on
	fitting   screen.Job
}

func newQuestionScreen(
	common *screen.Common, d decision, answers map[string]answer, done func(library.Document),
) *questionScreen {
	s := &questionScreen{common: common, decision: d, answers: answers, done: done}
	s.interview = runInterview(d, answers)
	s.moveTo(0)
	return s
}

// Close stops the fitting of a file.
func (s *questionScreen) Close() { s.fitting.Stop() }

func (s *questionScreen) question() question { return s.interview.questions[s.cursor] }

func (s *questionScreen) isLast() bool { return s.cursor == len(s.interview.questions)-1 }

func (s *questionScreen) moveTo(i int) {
	s.cursor = max(0, min(i, len(s.interview.questions)-1))
	s.input = nil
	s.typed = false
	s.fault = nil
	q := s.question()
	if q.kind == numberKind || q.kind == textKind {
		s.input = dialog.NewInput(q.shown)
	}
}

// give records an answer. The questions after it may change.
func (s *questionScreen) give(key string, given answer) {
	s.answers[key] = given
	s.interview = runInterview(s.decision, s.answers)
	s.cursor = min(s.cursor, len(s.interview.questions)-1)
	s.fault = nil
}

// commit records what was typed, after asking what it means if that is not clear, and then goes on.
func (s *questionScreen) commit(then func()) {
	if !s.typed {
		then()
		return
	}
	typed := strings.TrimSpace(s.input.Text())
	texts := s.interview.withUnits(s.question(), typed)
	if len(texts) == 1 {
		s.commitText(texts[0], then)
		return
	}
	answers := make([]dialog.Answer, len(texts))
	for i, text := range texts {
		answers[i] = dialog.Answer{Key: strconv.Itoa(i + 1), Text: text, Do: func() { s.commitText(text, then) }}
	}
	dialog.Ask(s.common, "Which unit?", "What does "+typed+" mean here?", answers...)
}

// commitText is commit for text whose unit is settled.
func (s *questionScreen) commitText(text string, then func()) {
	q := s.question()
	take := func(reading int) {
		s.give(q.key, answer{text: text, reading: reading})
		then()
	}
	readings, _ := q.read(text, s.interview.units) // the interview finds any fault again
	if q.kind != numberKind || len(readings) < 2 {
		take(0)
		return
	}
	answers := make([]dialog.Answer, len(readings))
	for i, reading := range readings {
		answers[i] = dialog.Answer{Key: strconv.Itoa(i + 1), Text: reading.Words, Do: func() { take(i) }}
	}
	dialog.Ask(s.common, "Which number?", "What does "+text+" mean here?", answers...)
}

// next goes to the next question, or after the last to the study, unless the answer cannot be used.
func (s *questionScreen) next() {
	q := s.question()
	switch {
	case q.kind == fileKind && q.shown == "":
		s.chooseFile()
	case q.fault != nil:
		s.refuse(s.cursor, q.fault)
	case s.isLast():
		s.finish()
	default:
		s.moveTo(s.cursor + 1)
	}
}

// refuse puts the cursor on a question, with its answer selected, and says what is wrong.
func (s *questionScreen) refuse(at int, fault error) {
	s.moveTo(at)
	s.fault = fault
}

func (s *questionScreen) finish() {
	scenario, blamed, err := s.interview.scenario()
	switch {
	case err == nil:
		s.done(library.Document{Scenario: scenario, Name: fileName(scenario.Title)})
	case blamed >= 0:
		s.refuse(blamed, err)
	default:
		s.common.ShowError(err)
	}
}

// stepChoice takes the choice before the present one, or the next.
func (s *questionScreen) stepChoice(direction int) {
	q := s.question()
	present := q.usual
	given, isGiven := s.answers[q.key]
	if isGiven {
		present = given.text
	}
	next := (q.chosen(present) + direction + len(q.choices)) % len(q.choices)
	s.give(q.key, answer{text: q.choices[next].key})
}

func (s *questionScreen) Bindings() []screen.Binding {
	q := s.question()
	verb := "next"
	switch {
	case q.kind == fileKind && q.shown == "":
		verb = "choose the file"
	case s.isLast():
		verb = "solve"
	}
	move := func(key string) {
		steps := screen.Steps(strings.Replace(key, "shift+tab", "up", 1))
		s.commit(func() { s.moveTo(s.cursor + steps) })
	}
	return []screen.Binding{
		{Keys: "enter", Verb: verb, Do: func(string) { s.commit(s.next) }},
		{
			Keys: screen.AcrossKeys + " space", Label: "←→", Verb: "choose", Disabled: q.kind != choiceKind,
			Do: func(key string) { s.stepChoice(screen.Steps(key)) },
		},
		{
			Keys: "o", Verb: "another file", Disabled: q.kind != fileKind || q.shown == "",
			Do: screen.AnyKey(s.chooseFile),
		},
		{Keys: "up down tab shift+tab pgup", Label: "↑↓", Verb: "move", Do: move},
		{Keys: "pgdown", Verb: "solve with these", Do: func(string) { s.commit(s.finish) }},
		{Keys: "esc", Verb: "back", Do: func(string) { s.commit(func() { s.common.Dismiss(s) }) }},
	}
}

// HandleInput types into the answer.
func (s *questionScreen) HandleInput(msg tea.Msg) {
	if s.input == nil {
		return
	}
	key, isKey := msg.(tea.KeyPressMsg)
	changed := s.input.HandleInput(msg)
	if changed || isKey && key.Text != "" {
		s.typed = true
		s.fault = nil
	}
}

func (s *questionScreen) Hint() screen.Notice {
	if s.fitting.Running() {
		return screen.Notice{Text: strings.TrimSpace("Fitting the records. " + s.fitting.Status())}
	}
	return screen.Notice{Text: "Type over an answer, or keep it. One that you keep is marked as a guess."}
}
