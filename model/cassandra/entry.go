package cassandra

import "slices"

// table is T or O: a matrix for each action, with a row for each state.
type table struct {
	rows  [][][]float64
	lines [][]int // where each row was last set
}

func newTable(actions, rows, columns int) (t table) {
	for range actions {
		t.rows, t.lines = append(t.rows, zeros(rows, columns)), append(t.lines, make([]int, rows))
	}
	return t
}

func zeros(rows, columns int) [][]float64 {
	m := make([][]float64, rows)
	for i := range m {
		m[i] = make([]float64, columns)
	}
	return m
}

func uniform(n int) []float64 { return slices.Repeat([]float64{1 / float64(n)}, n) }

// payment is one statement R, as it applies to one action and state. Later ones overwrite earlier ones.
type payment struct {
	next, seen span
	amounts    [][]float64 // [next state][observation]; a single row or column stands for all
}

// begin makes the tables once the preamble is over.
func (r *reader) begin(at token) error {
	for _, word := range statements[2:5] {
		if r.given[word] == 0 {
			return at.errorf("found %s before the %s are given", at, word)
		}
	}
	if r.payments != nil {
		return nil
	}
	actions, states, observations := len(r.actions.names), len(r.states.names), len(r.observations.names)
	n := actions * states * (states + observations)
	if n > maxNumbers {
		return at.errorf("T and O would hold %d numbers; the limit is %d", n, maxNumbers)
	}
	r.moves, r.sights = newTable(actions, states, states), newTable(actions, states, observations)
	r.ownSensor, r.payments = make([]bool, actions), make([][]*payment, actions*states)
	return nil
}

func (r *reader) spend(at token, work int) error {
	r.work += work
	if r.work > maxWork {
		return at.errorf("with its wildcards spelt out, the file sets too many numbers; the limit is %d", maxWork)
	}
	return nil
}

// entry reads a statement T, O or R: places with colons between them, and numbers for those left out.
func (r *reader) entry(head token, kind string) error {
	err := r.begin(head)
	if err != nil {
		return err
	}
	lists := []*list{&r.actions, &r.states, &r.states, &r.observations}
	if kind == "t" {
		lists = lists[:3]
	} else if kind == "o" {
		lists = slices.Delete(lists, 2, 3)
	}
	places, given, wild := make([]span, len(lists)), 0, r.now.text == "*"
	for i, l := range lists {
		places[i] = l.all()
		if given == i && (i == 0 || r.skip(":")) {
			var err error
			places[i], err = l.find(r.takeItem(l))
			if err != nil {
				return err
			}
			given++
		}
	}
	if kind == "r" {
		return r.readPayment(head, places, given)
	}
	if kind == "t" {
		return r.readChances(head, r.moves, places, given, true)
	}
	err = r.readChances(head, r.sights, places, given, false)
	if err != nil {
		return err
	}
	for a := places[0].from; a < places[0].to; a++ {
		r.ownSensor[a] = !wild || given > 1
	}
	if wild && given == 1 {
		r.shared = nil
		for _, row := range r.sights.rows[0] {
			r.shared = append(r.shared, slices.Clone(row))
		}
	}
	return nil
}

// readChances reads one number, a row or a matrix, or a word that stands for one of the last two.
func (r *reader) readChances(head token, into table, places []span, given int, moves bool) error {
	actions, states, columns := places[0], places[1], places[2]
	err := r.spend(head, actions.size()*states.size()*(columns.size()+2))
	if err != nil {
		return err
	}
	row, word, identity, each := make([]float64, columns.size()), r.now, false, false
	line, err := word.line, error(nil)
	switch {
	case given == 3:
		line, err = r.numbers(row[:1], true)
		row = slices.Repeat(row[:1], len(row))
	case r.skip("uniform"):
		row = uniform(len(row))
	case r.skip("identity"):
		identity = true
		if len(row) != len(r.states.names) {
			err = word.errorf("identity needs as many observations as states")
		}
	case moves && r.skip("reset"):
		if r.start == nil { // and a start from here on would come too late
			r.start, r.given["start"] = uniform(len(row)), word.line
		}
		row = r.start
	case given == 2:
		line, err = r.numbers(row, true)
	default:
		each = true
	}
	for s := states.from; s < states.to && err == nil; s++ {
		if each {
			line, err = r.numbers(row, true)
		} else if identity {
			clear(row)
			row[s] = 1
		}
		for a := actions.from; a < actions.to; a++ {
			copy(into.rows[a][s][columns.from:], row)
			into.lines[a][s] = line
		}
	}
	return err
}

func (r *reader) readPayment(head token, places []span, given int) error {
	actions, states := places[0], places[1]
	p := &payment{next: places[2], seen: places[3]}
	switch given {
	case 1:
		return head.errorf("R needs at least an action and a state, as in R: 0 : * : * : * 5")
	case 2:
		p.amounts = zeros(p.next.size(), p.seen.size())
	case 3:
		p.amounts = zeros(1, p.seen.size())
	default:
		p.amounts = zeros(1, 1)
	}
	for _, row := range p.amounts {
		_, err := r.numbers(row, false)
		if err != nil {
			return err
		}
	}
	whole := p.next == r.states.all() && p.seen == r.observations.all()
	work := 32 // for the memory that it takes
	if !whole || given < 4 {
		work += p.next.size() * p.seen.size()
	}
	err := r.spend(head, actions.size()*states.size()*work)
	if err != nil {
		return err
	}
	for a := actions.from; a < actions.to; a++ {
		for s := states.from; s < states.to; s++ {
			list := &r.payments[a*len(r.states.names)+s]
			if whole {
				*list = (*list)[:0]
			}
			*list = append(*list, p)
		}
	}
	return nil
}
