package fit

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// History is what happened to one repairable system, by its age since new. A replacement starts another.
type History struct {
	Name   string
	Events []Event // in any order
	Start  float64 // the age when watching began; 0 if from new
	End    float64 // the age when it ended; 0 if at the last event
	// Replaced says that a replacement ended it. A failure at that very age is then taken to have brought the end
	// about.
	Replaced bool
}

// LastAge is the age up to which the system was watched: End, or that of its last event.
func (h History) LastAge() float64 {
	last := max(h.Start, h.End)
	for _, e := range h.Events {
		last = max(last, e.Time)
	}
	return last
}

// Event is a failure with its repair, or a preventive maintenance (PM).
type Event struct {
	Time float64
	PM   bool
}

func byTime(a, b Event) int { return cmp.Compare(a.Time, b.Time) }

// Check returns what is wrong with an event, if anything.
func (e Event) Check() error {
	switch {
	case !isAge(e.Time):
		return notAnAge(e.Time)
	case e.Time == 0 && !e.PM:
		return errors.New("a failure at age 0 fits no model; give the age that the system did reach")
	}
	return nil
}

// stop is all that happened to a system at one age. Failures there share one hazard and one repair, and
// come before a PM: taken one by one, they would make the likelihood unbounded as a repair nears perfect.
type stop struct {
	age      float64
	failures float64
	pm       bool
}

// timeline is a history, checked and in order. Its last stop is where watching ended.
type timeline struct {
	start         float64
	stops         []stop
	timeTruncated bool // it ended at an age of its own, and not because of its last event
}

func (t timeline) end() float64 { return t.stops[len(t.stops)-1].age }

// newTimelines checks histories, and leaves out those that were watched for no time.
func newTimelines(histories []History) ([]timeline, error) {
	var timelines []timeline
	for i, h := range histories {
		t, err := newTimeline(h)
		if err != nil {
			return nil, fmt.Errorf("system %s: %w", cmp.Or(h.Name, fmt.Sprint(i+1)), err)
		}
		if len(t.stops) > 0 {
			timelines = append(timelines, t)
		}
	}
	return timelines, nil
}

func newTimeline(h History) (timeline, error) {
	t := timeline{start: h.Start, timeTruncated: h.End > 0 && !h.Replaced, stops: make([]stop, 0, len(h.Events)+1)}
	switch {
	case !isAge(h.Start):
		return t, notAnAge(h.Start)
	case !isAge(h.End):
		return t, notAnAge(h.End)
	case h.End > 0 && h.End < h.Start:
		return t, fmt.Errorf("it ends at age %v, before it starts at %v", h.End, h.Start)
	}
	events := slices.Clone(h.Events)
	slices.SortFunc(events, byTime)
	unwatched := h.LastAge() == h.Start
	for _, e := range events {
		err := e.Check()
		if err != nil {
			return t, err
		}
		if e.Time < h.Start || e.Time == h.Start && !e.PM || h.End > 0 && e.Time > h.End {
			return t, fmt.Errorf("the event at age %v lies outside the time that it was watched", e.Time)
		}
		if e.Time == 0 || unwatched {
			continue // a PM that nothing comes before, or after
		}
		stop := t.stopAt(e.Time)
		if e.PM {
			stop.pm = true
		} else {
			stop.failures++
		}
	}
	if h.End > h.Start {
		t.stopAt(h.End)
	}
	return t, nil
}

// stopAt returns the last stop, after adding one if the age lies beyond it.
func (t *timeline) stopAt(age float64) *stop {
	if len(t.stops) == 0 || age > t.end() {
		t.stops = append(t.stops, stop{age: age})
	}
	return &t.stops[len(t.stops)-1]
}

// ageFactors is what repairs and PMs do: each leaves a share of age, from 0 (as new) to 1 (as old).
type ageFactors struct {
	repair, pm float64
	kijima2    bool // the share is of all the virtual age, and not only of that gained since the last stop
}

// asNew is the factors of perfect repair.
var asNew = ageFactors{kijima2: true}

// eachRun follows Kijima's virtual age. It visits each stop with the virtual ages at which the run up to it
// began and ended.
func (t timeline) eachRun(factors ageFactors, visit func(s stop, from, to float64)) {
	age := t.start
	virtual := t.start
	for _, s := range t.stops {
		run := s.age - age
		visit(s, virtual, virtual+run)
		kept := 1.0
		if s.failures > 0 {
			kept = factors.repair
		}
		if s.pm {
			kept *= factors.pm
		}
		age = s.age
		if factors.kijima2 {
			virtual = kept * (virtual + run)
		} else {
			virtual += kept * run
		}
	}
}
