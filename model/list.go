package model

import (
	"slices"
	"strconv"
	"strings"
)

// List describes something that a scenario has any number of: the tables of [[action]], or the
// names in condition.states.
type List struct {
	Key   string
	Noun  string // one item: "action"
	Names []string
	Max   int

	insert func(at int) // adds an item at this place, from 1, modelled on the one before it
	remove func(at int)
	resize func(n int) // makes n default tables; nil for a list of names

	ofParts bool                // it holds a life's parts, and so may stand inside an item of another list
	check   func() error        // finds a fault among the items; may be nil
	nests   func(item int) bool // whether an item holds lists of its own; may be nil
}

// tables describes a list of tables: the list itself, then each item's fields under its own prefix.
func (f *form) tables(list List, describe func(item int, prefix string)) {
	f.announce(list)
	for i := range list.Names {
		listsOnly := f.onField == nil && list.nests != nil && list.nests(i)
		if listsOnly || f.onField != nil && (f.wants == nil || f.wants(list.Key, i)) {
			f.list, f.item = list.Key, i
			describe(i, list.prefix(i))
		}
	}
	f.list = ""
}

func (l List) prefix(item int) string { return l.Key + "." + strconv.Itoa(item+1) + "." }

func (f *form) announce(list List) {
	if f.onList != nil {
		f.onList(list)
	}
}

// Lists returns the scenario's lists. One that stands inside an item of another comes after that other.
func (s *Scenario) Lists() []List {
	var lists []List
	s.describe(&form{onList: func(list List) { lists = append(lists, list) }})
	return lists
}

// Insert returns a copy of s with a new item in a list, after the one at place after (from 0) and
// modelled on it.
func (s *Scenario) Insert(key string, after int) (*Scenario, error) {
	return s.changeList(key, after, 1, func(list List) error {
		if len(list.Names) >= list.Max {
			return list.tooLong(len(list.Names) + 1)
		}
		list.insert(after + 1)
		return nil
	})
}

// Remove returns a copy of s without the item at a place (from 0) in a list.
func (s *Scenario) Remove(key string, at int) (*Scenario, error) {
	return s.changeList(key, at, -1, func(list List) error {
		if len(list.Names) == 1 {
			return Errorf(key, "the last %s cannot be removed", list.Noun)
		}
		list.remove(at)
		return nil
	})
}

// changeList makes a change that adds an item after a place (by = 1), or removes the one at it (by = -1).
func (s *Scenario) changeList(key string, at, by int, change func(List) error) (*Scenario, error) {
	s = s.clone()
	for _, list := range s.Lists() {
		if list.Key == key && at >= 0 && at < len(list.Names) {
			err := change(list)
			if err != nil {
				return nil, err
			}
			s.renumberGuesses(key, at+max(0, by), by)
			return s.clone(), nil // so that a new item shares no slice with the one that it repeats
		}
	}
	return nil, Errorf(key, "there is no item %d in such a list", at+1)
}

func (l List) tooLong(n int) error {
	return Errorf(l.Key, "found %d; the limit is %d %ss", n, l.Max, l.Noun)
}

func (l List) validate() error {
	switch n := len(l.Names); {
	case n == 0:
		return Errorf(l.Key, "at least one %s is needed", l.Noun)
	case n > l.Max:
		return l.tooLong(n)
	}
	err := distinct(l.Key, l.Names)
	if err == nil && l.check != nil {
		return l.check()
	}
	return err
}

// byPosition rewrites action.stop.cost as action.2.cost, and returns the item's place from 0. A key
// outside the list stays as it is, with place -1.
func (l List) byPosition(key string) (plain string, item int, err error) {
	path, ok := strings.CutPrefix(key, l.Key)
	path, dotted := strings.CutPrefix(path, ".")
	if ok && dotted && l.resize != nil {
		item, rest, ok := cutItem(path, l.Names)
		if !ok {
			return key, -1, Errorf(key, "there is no such %s; give a position from 1 to %d, or %s", l.Noun,
				len(l.Names), either(l.Names))
		}
		return l.prefix(item) + rest, item, nil
	}
	return key, -1, nil
}

// freshName returns the first of "noun n", counting on from the list's length, that is not taken.
func freshName(noun string, taken []string) string {
	for n := len(taken) + 1; ; n++ {
		name := noun + strconv.Itoa(n)
		if !slices.Contains(taken, name) {
			return name
		}
	}
}
