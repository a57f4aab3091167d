package model

import "slices"

// The slots of a life that is stated in plain terms. Putting a value into one states the life in that slot's way.
type (
	typicalSlot  Life
	earliestSlot Life
	meanSlot     Life
	patternSlot  Life
)

func (s *typicalSlot) get() Value  { return Number((*Life)(s).statement(byTypical).typical) }
func (s *earliestSlot) get() Value { return Number((*Life)(s).statement(byTypical).earliest) }
func (s *meanSlot) get() Value     { return Number((*Life)(s).statement(byPattern).mean) }
func (s *patternSlot) get() Value {
	return Text(failurePatterns[(*Life)(s).statement(byPattern).pattern])
}

func (s *typicalSlot) put(v Value) {
	st := (*Life)(s).statement(byTypical)
	st.typical = float64(orZero[Number](v))
	(*Life)(s).state(st)
}

func (s *earliestSlot) put(v Value) {
	st := (*Life)(s).statement(byTypical)
	st.earliest = float64(orZero[Number](v))
	(*Life)(s).state(st)
}

func (s *meanSlot) put(v Value) {
	st := (*Life)(s).statement(byPattern)
	st.mean = float64(orZero[Number](v))
	(*Life)(s).state(st)
}

func (s *patternSlot) put(v Value) {
	st := (*Life)(s).statement(byPattern)
	st.pattern = slices.Index(failurePatterns, string(orZero[Text](v)))
	(*Life)(s).state(st)
}

// check refuses two ages, each sound by itself, that no Weibull life has.
func (s *earliestSlot) check(key string) error {
	st := (*Life)(s).statement(byTypical)
	switch {
	case st.shape > 0:
		return nil
	case st.earliest >= st.typical:
		return Errorf(key, "found %s, but failures must start before the typical life, %s",
			readable(st.earliest), readable(st.typical))
	case st.earliest > st.typical/2:
		return Errorf(key, "found %s, which is too close to the typical life; leave 0.4%% between them",
			readable(st.earliest))
	}
	return Errorf(key, "found %s, which is too far below the typical life, %s",
		readable(st.earliest), readable(st.typical))
}

// lifeWaySlot holds the way in which a life is stated.
type lifeWaySlot Life

func (s *lifeWaySlot) get() Value {
	way := (*Life)(s).way()
	if way == byParameters {
		return Text("")
	}
	return Text(way)
}

func (s *lifeWaySlot) put(v Value) {
	l := (*Life)(s)
	if v == nil {
		l.stated = nil
		return
	}
	l.state(l.statement(string(orZero[Text](v))))
}

// parameterSlot holds the shape or the scale of a life that is stated in plain terms, which setting it ends.
type parameterSlot struct {
	*numberSlot
	life *Life
}

func (s parameterSlot) put(v Value) {
	s.numberSlot.put(v)
	s.life.stated = nil
}
