package model

// Where the reading after an action comes from.
const (
	sharedReading = "shared"
	ownReading    = "own"
	noReading     = "none"
)

// readingSlot is the choice that switches an action's own sensor on and off. A new one starts as a
// copy of the shared sensor.
type readingSlot struct {
	action *Action
	study  *Condition
}

func (s *readingSlot) get() Value {
	switch {
	case s.action.Blind:
		return Text(noReading)
	case len(s.action.Sensor) > 0:
		return Text(ownReading)
	}
	return Text(sharedReading)
}

func (s *readingSlot) put(v Value) {
	s.action.Blind = v == Text(noReading)
	if v != Text(ownReading) {
		s.action.Sensor = nil
	} else if len(s.action.Sensor) == 0 {
		s.action.Sensor = cloneMatrix(s.study.Sensor)
	}
}

// twoWaySlot keeps a choice of two words as a bool, which is false for the first.
type twoWaySlot struct {
	second *bool
	words  []string
}

func (s *twoWaySlot) get() Value {
	if *s.second {
		return Text(s.words[1])
	}
	return Text(s.words[0])
}

func (s *twoWaySlot) put(v Value) { *s.second = v == Text(s.words[1]) }

func (f *form) twoWay(second *bool, field Field) {
	f.add(&field, ChoiceField, &twoWaySlot{second, field.Choices})
}
