package model

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Lesson is a guided walk: each step changes a scenario, asks for a prediction, and reveals the result.
type Lesson struct {
	Title string
	Steps []Step
	Notes []string // what the user should know about how its file was read

	source *document
}

// Step is one question of a Lesson. Its texts may hold figures in braces, to be computed from the results.
type Step struct {
	Scenario string    // a preset or a file to start afresh from; "" goes on from the step before
	Set      []Setting // made on top of that
	Ask      string
	Reveal   string
	View     string   // the name of its tab; "" keeps the last one
	Panel    int      // of that view, from 1; 0 is the first too
	Alone    bool     // a chart keeps only its main curves
	Compare  bool     // likewise, and gains those of the step before
	Claims   []string // comparisons that must hold for the words of Reveal to be true
}

// The limits of a lesson.
const (
	maxSteps       = 50
	maxLessonText  = 2000
	maxLessonBytes = 1 << 20
)

// DecodeLesson reads a lesson from TOML. It checks the lesson's own keys, and not those of its scenarios.
func DecodeLesson(data []byte) (*Lesson, error) {
	d, err := readDocument(data, "lesson", maxLessonBytes)
	if err != nil {
		return nil, err
	}
	l := &Lesson{source: d, Notes: d.notes}
	err = l.read()
	if err != nil {
		return nil, l.Place("", err)
	}
	return l, nil
}

func (l *Lesson) read() error {
	d := l.source
	format, _ := d.entry("format")
	switch version, _ := format.Value.(Number); {
	case version > Format:
		return Errorf("format", "this is a format %s file, and this overhaul reads format %d; use a later overhaul",
			version, Format)
	case version != Format:
		return Errorf("format", "found %s; a lesson starts with format = %d", quoted(format.Value), Format)
	case d.tables["step"] == 0:
		return Errorf("step", "this is missing; give each step of a lesson a table headed [[step]]")
	case d.tables["step"] > maxSteps:
		return Errorf("step", "found %d; the limit is %d steps", d.tables["step"], maxSteps)
	}
	l.Steps = make([]Step, d.tables["step"])
	for _, e := range d.entries {
		var err error
		path, inStep := strings.CutPrefix(e.Key, "step.")
		number, key, _ := strings.Cut(path, ".")
		switch n, _ := strconv.Atoi(number); {
		case inStep && n >= 1 && n <= len(l.Steps):
			err = l.Steps[n-1].read(key, e)
		case e.Key == "title":
			l.Title, err = lessonText(e)
		case e.Key != "format":
			err = Errorf(e.Key, "a lesson has no such key; before its first [[step]] it takes format and title")
		}
		if err != nil {
			return err
		}
	}
	for i, step := range l.Steps {
		switch prefix := "step." + strconv.Itoa(i+1) + "."; {
		case i == 0 && step.Scenario == "":
			return Errorf(prefix+"scenario", "this is missing; the first step names a preset or a scenario file")
		case step.Ask == "":
			return Errorf(prefix+"ask", "this is missing; it takes the question to put to the class")
		case step.Reveal == "":
			return Errorf(prefix+"reveal", "this is missing; it takes what to say when the result is shown")
		}
	}
	l.Title = cmp.Or(l.Title, "Untitled lesson")
	return nil
}

func (s *Step) read(key string, e entry) (err error) {
	texts := map[string]*string{"scenario": &s.Scenario, "ask": &s.Ask, "reveal": &s.Reveal, "view": &s.View}
	flags := map[string]*bool{"alone": &s.Alone, "compare": &s.Compare}
	refuse := func(allowed string) error { return Errorf(e.Key, "found %s; it takes %s", quoted(e.Value), allowed) }
	field, isSetting := strings.CutPrefix(key, "set.")
	switch number, _ := e.Value.(Number); {
	case isSetting:
		s.Set = append(s.Set, Setting{field, e.Value})
	case texts[key] != nil:
		*texts[key], err = lessonText(e)
	case key == "set":
		return refuse("keys of the scenario, as in set.cost.replacement = 6500")
	case key == "panel":
		s.Panel = int(number)
		if !(number >= 1 && number < 100) || Number(s.Panel) != number {
			return refuse("a whole number from 1 to 99")
		}
	case flags[key] != nil:
		flag, ok := e.Value.(Flag)
		*flags[key] = bool(flag)
		if !ok {
			return refuse("true or false")
		}
	case key == "claims":
		claims, ok := e.Value.(Names)
		s.Claims = claims
		if !ok && e.Value.String() != "[]" || slices.ContainsFunc(claims,
			func(c string) bool { return len(c) > maxLessonText }) {
			return refuse(fmt.Sprintf(`a list of comparisons of up to %d characters, as in ["cycles == 3"]`,
				maxLessonText))
		}
	default:
		return Errorf(e.Key, "a step has no such key; did you mean %s?", Nearest(key,
			[]string{"set." + key, "ask", "reveal", "scenario", "view", "panel", "alone", "compare", "claims"}))
	}
	return err
}

// lessonText runs its lines together, since the screen decides where they break.
func lessonText(e entry) (string, error) {
	text, ok := e.Value.(Text)
	if !ok || len([]rune(text)) > maxLessonText {
		return "", Errorf(e.Key, "found %s; it takes text in quotes, of up to %d characters", quoted(e.Value),
			maxLessonText)
	}
	return strings.Join(strings.Fields(string(text)), " "), nil
}

// Place returns a fault as an *Error under a key of the lesson, such as step.2.set, with the line nearest to it.
func (l *Lesson) Place(key string, err error) error {
	placed := &Error{Key: key, Cause: err.Error()}
	fault, ok := errors.AsType[*Error](err)
	if ok && fault == err {
		placed.Key, placed.Cause = strings.Trim(key+"."+fault.Key, "."), fault.Cause
	}
	for near := placed.Key; near != "" && l.source != nil; near = near[:max(0, strings.LastIndexByte(near, '.'))] {
		i := slices.IndexFunc(l.source.entries, func(e entry) bool { return strings.HasPrefix(e.Key+".", near+".") })
		if i >= 0 {
			placed.Line = l.source.entries[i].line
			break
		}
	}
	return placed
}
