package model

// partSlot is a slot in a copy of a life's part. Store puts the copy back.
type partSlot struct {
	slot
	store func()
}

func (s partSlot) put(v Value) {
	s.slot.put(v)
	s.store()
}

// switchTo may be called only if the slot holds a distribution.
func (s partSlot) switchTo(choice string, given func(string) bool) string {
	defer s.store()
	return s.slot.(switcher).switchTo(choice, given)
}

// storing returns a list inside a copy of a life's part. Store puts the copy back after each change.
func (l List) storing(store func()) List {
	then := func(change func(int)) func(int) {
		return func(n int) {
			change(n)
			store()
		}
	}
	l.insert, l.remove, l.resize = then(l.insert), then(l.remove), then(l.resize)
	return l
}

// partCountSlot holds the number of a life's parts. A Number adds or removes parts at the end. Names
// replace them by as many blank ones, which is how a list of tables in TOML begins: see newParts.
type partCountSlot Life

func (s *partCountSlot) get() Value { return Number(len((*Life)(s).sharedParts())) }

func (s *partCountSlot) put(v Value) {
	l := (*Life)(s)
	names, afresh := v.(Names)
	if !afresh {
		l.resizeParts(int(orZero[Number](v)))
		return
	}
	l.blankParts(len(names))
	for i, name := range names {
		(*l.parts)[i].Name = name
	}
}

// sharesSlot holds the shares of all of a mixture's parts.
type sharesSlot Life

func (s *sharesSlot) get() Value  { return Numbers((*Life)(s).shares()) }
func (s *sharesSlot) put(v Value) { (*Life)(s).setShares(orZero[Numbers](v)) }
