// Package cassandra reads and writes condition scenarios in the .POMDP format of Anthony Cassandra's
// pomdp-solve, which most POMDP solvers share.
package cassandra

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/model/internal/charset"
)

// The limits on a file. Those on its lists are the scenario's own.
const (
	maxBytes   = 128 << 20
	maxNumbers = 12_000_000  // in the tables of T and O
	maxWork    = 300_000_000 // numbers set, with wildcards spelt out
	maxAmount  = 1e15
)

// list is the states, the actions or the observations.
type list struct {
	noun   string
	most   int
	names  []string
	places map[string]int
}

// reader is a file, as far as it has been read.
type reader struct {
	*scanner
	states, actions, observations list

	given     map[string]int // the line of each statement of the preamble
	discount  float64
	rewards   bool
	start     []float64
	moves     table        // T
	sights    table        // O
	shared    [][]float64  // the matrix of a statement "O: *"
	ownSensor []bool       // by action: a later statement names it
	payments  [][]*payment // by action·states + state
	work      int
}

// Decode reads a .POMDP file. Its horizon is infinite unless a comment sets one, so an undiscounted file
// does not pass Validate until it is given condition.horizon.
func Decode(data []byte) (*model.Scenario, error) {
	if len(data) > maxBytes {
		return nil, &model.Error{Cause: fmt.Sprintf("the file is too large; the limit is %d MB", maxBytes>>20)}
	}
	text, _, err := charset.Decode(data)
	if err != nil {
		return nil, &model.Error{Cause: err.Error()}
	}
	blank, err := model.New("condition")
	if err != nil {
		return nil, err
	}
	r := &reader{scanner: newScanner(string(text)), given: map[string]int{}}
	r.states.noun, r.actions.noun, r.observations.noun = "state", "action", "observation"
	for _, l := range blank.Lists() {
		map[string]*list{"state": &r.states, "action": &r.actions, "reading": &r.observations}[l.Noun].most = l.Max
	}
	for r.now.text != "" {
		err := r.statement()
		if err != nil {
			return nil, err
		}
	}
	return r.scenario()
}

func (r *reader) statement() error {
	head := r.take()
	word := strings.ToLower(head.text)
	_, number := head.number()
	if number {
		return head.errorf("found %s after the end of a statement, which has too many numbers", head)
	}
	mode := ""
	if word == "start" && r.now.text != ":" {
		mode = strings.ToLower(r.take().text)
	}
	if !slices.Contains(statements, word) {
		return head.errorf("found %s where a statement should start: discount, values, states, actions, "+
			"observations, start, T, O or R", head)
	} else if !r.skip(":") {
		return head.errorf("%s needs a colon after it", head)
	}
	if len(word) == 1 {
		return r.entry(head, word)
	}
	if r.given[word] > 0 && !r.mayRepeat(word) {
		return head.errorf("%s was given already, on line %d", word, r.given[word])
	}
	r.given[word] = head.line
	switch word {
	case "discount":
		t := r.takeNumber()
		r.discount, _ = t.number()
		if r.discount <= 0 || r.discount > 1 {
			return t.errorf("discount: found %s; it takes a number above 0 and up to 1", t)
		}
	case "values":
		t := r.take()
		sense := strings.TrimSuffix(strings.ToLower(t.text), "s")
		r.rewards = sense == "reward"
		if !r.rewards && sense != "cost" {
			return t.errorf("values: found %s; it takes reward or cost", t)
		}
	case "states":
		return r.declare(head, &r.states)
	case "actions":
		return r.declare(head, &r.actions)
	case "observations":
		return r.declare(head, &r.observations)
	case "start":
		return r.readStart(head, mode)
	}
	return nil
}

// mayRepeat reports whether a statement of the preamble may overwrite an earlier one, as it does in pomdp-solve.
// A list may do so only while nothing depends on it.
func (r *reader) mayRepeat(word string) bool {
	return word == "discount" || word == "values" || r.start == nil && r.payments == nil
}

var statements = []string{"discount", "values", "states", "actions", "observations", "start", "t", "o", "r"}

// words takes the tokens up to the next statement, but no more than one over most.
func (r *reader) words(most int) (words []token) {
	for !r.atStatement() && len(words) <= most {
		words = append(words, r.take())
	}
	return words
}

// declare reads names, or a count, which stands for s0, s1 and so on.
func (r *reader) declare(head token, l *list) error {
	words := r.words(l.most)
	count := len(words)
	_, isNumber := append(words, token{})[0].number()
	if isNumber && count == 1 {
		count, _ = strconv.Atoi(words[0].text)
		words = nil
	}
	if count < 1 || count > l.most {
		return head.errorf("%ss takes a count from 1 to %d, or as many names", l.noun, l.most)
	}
	l.names = nil
	l.places = make(map[string]int, count)
	for i := range count {
		name := token{l.noun[:1] + strconv.Itoa(i), head.line}
		if words != nil {
			name = words[i]
		}
		_, twice := l.places[name.text]
		if twice {
			return name.errorf("the %s %s stands twice", l.noun, name)
		} else if name.text == "*" || name.text == ":" || len(name.text) > 200 {
			return name.errorf("%s cannot name a %s", name, l.noun)
		}
		l.names, l.places[name.text] = append(l.names, name.text), i
	}
	return nil
}

// span is the items from one place up to another: a single one, or all.
type span struct{ from, to int }

func (s span) size() int { return s.to - s.from }

func (l *list) all() span { return span{0, len(l.names)} }

// find reads a name, a position from 0, or the wildcard.
func (l *list) find(t token) (span, error) {
	i, ok := l.places[t.text]
	if ok {
		return span{i, i + 1}, nil
	} else if t.text == "*" {
		return l.all(), nil
	}
	i, err := strconv.Atoi(t.text)
	if err != nil {
		return span{}, t.errorf("found %s, which is no %s; did you mean %s?", t, l.noun, model.Nearest(t.text, l.names))
	} else if i < 0 || i >= len(l.names) {
		return span{}, t.errorf("there is no %s %d; they count from 0 to %d", l.noun, i, len(l.names)-1)
	}
	return span{i, i + 1}, nil
}

// readStart reads a row of probabilities, uniform, or the states to include or to exclude.
func (r *reader) readStart(head token, mode string) error {
	n := len(r.states.names)
	if n == 0 {
		return head.errorf("start comes before the states are given")
	} else if mode != "" && mode != "include" && mode != "exclude" {
		return head.errorf("start takes a colon, include or exclude after it")
	}
	r.start = make([]float64, n)
	_, named := r.states.places[r.now.text]
	_, first := r.now.number()
	_, second := r.next.number()
	_, notWhole := strconv.Atoi(r.now.text)
	if mode == "" && first && (second || notWhole != nil || n == 1 && r.now.text == "1") {
		_, err := r.numbers(r.start, true)
		if err != nil {
			return err
		}
		return settle(r.start, head.line, "start")
	}
	if mode == "" && !named && r.skip("uniform") {
		r.start = uniform(n)
		return nil
	}
	listed := make([]bool, n)
	for _, word := range r.words(n) {
		states, err := r.states.find(word)
		if err != nil {
			return err
		}
		for s := states.from; s < states.to; s++ {
			listed[s] = true
		}
	}
	var kept []int
	for s := range n {
		if listed[s] != (mode == "exclude") {
			kept = append(kept, s)
		}
	}
	if len(kept) == 0 {
		return head.errorf("start leaves no state to start in")
	}
	for _, s := range kept {
		r.start[s] = 1 / float64(len(kept))
	}
	return nil
}
