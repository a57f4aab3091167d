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
}

// Event is a failure with its repair, or a preventive maintenance (PM).
type Event struct {
	Time float64
	PM   bool
}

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
// come before a PM: taken one by one, they would make the likelihood endless as a repair nears perfect.
type stop struct {
	age      float64
	failures float64
	pm       bool
}

// course is a history in order. Its last stop is where watching ended.
type course struct {
	start  float64
	stops  []stop
	closed bool // it ended at an age of its own, and not because of its last event
}

func (c course) end() float64 { return c.stops[len(c.stops)-1].age }

// arrange checks histories, and leaves out those that were watched for no time.
func arrange(histories []History) ([]course, error) {
	var courses []course
	for i, h := range histories {
		c, err := h.course()
		if err != nil {
			return nil, fmt.Errorf("system %s: %w", cmp.Or(h.Name, fmt.Sprint(i+1)), err)
		}
		if len(c.stops) > 0 {
			courses = append(courses, c)
		}
	}
	return courses, nil
}

func (h History) course() (course, error) {
	c := course{start: h.Start, closed: h.End > 0, stops: make([]stop, 0, len(h.Events)+1)}
	for _, age := range [...]float64{h.Start, h.End} {
		if !isAge(age) {
			return c, notAnAge(age)
		}
	}
	if c.closed && h.End < h.Start {
		return c, fmt.Errorf("it ends at age %v, before it starts at %v", h.End, h.Start)
	}
	events := slices.Clone(h.Events)
	slices.SortFunc(events, func(a, b Event) int { return cmp.Compare(a.Time, b.Time) })
	for _, e := range events {
		switch err := e.Check(); {
		case err != nil:
			return c, err
		case e.Time < h.Start || e.Time == h.Start && !e.PM || c.closed && e.Time > h.End:
			return c, fmt.Errorf("the event at age %v lies outside the time that it was watched", e.Time)
		case e.Time == h.Start && (e.Time == 0 || max(h.End, events[len(events)-1].Time) == h.Start):
			continue // a PM that nothing comes before, or after
		case len(c.stops) == 0 || e.Time > c.end():
			c.stops = append(c.stops, stop{age: e.Time})
		}
		if last := &c.stops[len(c.stops)-1]; e.PM {
			last.pm = true
		} else {
			last.failures++
		}
	}
	if h.End > h.Start && (len(c.stops) == 0 || h.End > c.end()) {
		c.stops = append(c.stops, stop{age: h.End})
	}
	return c, nil
}

// effects is what repairs and PMs do: each leaves a share of age, from 0 (as new) to 1 (as old).
type effects struct {
	repair, pm float64
	whole      bool // of all the virtual age (Kijima II), and not only of that since the last stop (Kijima I)
}

// walk visits each stop with the virtual ages at which the run up to it began and ended.
func (c course) walk(e effects, visit func(s stop, from, to float64)) {
	age, virtual := c.start, c.start
	for _, s := range c.stops {
		run, kept := s.age-age, 1.0
		visit(s, virtual, virtual+run)
		if s.failures > 0 {
			kept = e.repair
		}
		if s.pm {
			kept *= e.pm
		}
		age = s.age
		if e.whole {
			virtual = kept * (virtual + run)
		} else {
			virtual += kept * run
		}
	}
}
