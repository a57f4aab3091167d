package model

import (
	"slices"
	"strconv"
	"strings"
)

const (
	guessedKey = "guessed"
	maxGuesses = 200
)

// Guessed returns the keys of the fields and cells whose values are only guesses, from the top-level key guessed.
// With takes a key off the list when it sets that field, unless it also sets the list.
func (s *Scenario) Guessed() []string { return slices.Clone(s.guessed) }

func (s *Scenario) describeGuesses(f *form) {
	f.names(&s.guessed, Field{Key: guessedKey, Label: "Guessed", Blank: "none", Optional: true, Hidden: true,
		Help: "The keys whose values are only guesses. The workbench marks them."})
}

// checkGuesses refuses a list that names no field, and rewrites its keys by position.
func (s *Scenario) checkGuesses() error {
	if len(s.guessed) > maxGuesses {
		return Errorf(guessedKey, "found %d keys; the limit is %d", len(s.guessed), maxGuesses)
	}
	for i, key := range s.guessed {
		f, err := s.Field(key)
		if err != nil {
			return Errorf(guessedKey, "%v", err)
		}
		if f.alternative {
			return Errorf(guessedKey, "%s: this scenario states that in another way", key)
		}
		s.guessed[i] = f.Key
	}
	return distinct(guessedKey, s.guessed)
}

// isWithin reports whether a key is another, or that of a cell in it.
func isWithin(key, outer string) bool {
	rest, found := strings.CutPrefix(key, outer)
	return found && (rest == "" || rest[0] == '.')
}

// reviseGuesses follows an edit that set some keys. Those are no longer guesses. If a guessed field has gone, as the
// shape does when the distribution changes, the fields that took its place are guesses in turn.
func (s *Scenario) reviseGuesses(before *Scenario, set []string) {
	wasSet := func(guess string) bool {
		return slices.ContainsFunc(set, func(key string) bool { return isWithin(guess, key) || isWithin(key, guess) })
	}
	s.guessed = slices.DeleteFunc(s.guessed, wasSet)
	gone := s.dropStaleGuesses()
	if len(gone) == 0 {
		return
	}
	had := map[string]bool{}
	for _, f := range before.Fields() {
		had[f.Key] = true
	}
	for _, f := range s.Fields() {
		table := f.Key[:strings.LastIndex(f.Key, ".")+1]
		replaces := slices.ContainsFunc(gone, func(key string) bool { return strings.HasPrefix(key, table) })
		isNew := !had[f.Key] && !f.Hidden && !f.Rare && !f.countsParts && f.Value() != nil
		if isNew && replaces && !wasSet(f.Key) && len(s.guessed) < maxGuesses {
			s.guessed = append(s.guessed, f.Key)
		}
	}
}

// dropStaleGuesses removes the keys that the scenario no longer has, and returns them.
func (s *Scenario) dropStaleGuesses() (gone []string) {
	s.guessed = slices.DeleteFunc(s.guessed, func(key string) bool {
		f, err := s.Field(key)
		if err != nil || f.alternative {
			gone = append(gone, key)
		}
		return err != nil || f.alternative
	})
	return gone
}

// renumberGuesses keeps guesses with their items when a list gains (by = 1) or loses (by = -1) the item at a
// place, from 0.
func (s *Scenario) renumberGuesses(list string, at, by int) {
	var kept []string
	for _, key := range s.guessed {
		path, inList := strings.CutPrefix(key, list+".")
		position, rest, _ := strings.Cut(path, ".")
		n, err := strconv.Atoi(position)
		switch {
		case !inList || err != nil || n-1 < at:
			kept = append(kept, key)
		case n-1 > at || by > 0:
			kept = append(kept, list+"."+strconv.Itoa(n+by)+"."+rest)
		}
	}
	s.guessed = kept
	s.dropStaleGuesses()
}
