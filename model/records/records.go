// Package records keeps a plant's assets, work orders and condition readings in one SQLite file.
package records

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Asset is one place in the plant that holds a unit of equipment, with its history.
type Asset struct {
	Name        string
	Class       string  // assets of a class are alike, and may share a scenario
	Criticality float64 // a weight on its priority; 1 if never set
	JobHours    float64 // the length of a planned job; 0 if never set
	Scenario    string  // as TOML: its own, or else its class's; "" if there is none
	Inherited   bool    // the scenario is its class's
	Orders      []Order // by start
	Gauges      []Gauge // by name

	id int64
}

// Type is the kind of work in an order.
type Type string

// The types of work order.
const (
	Install     Type = "install"
	CM          Type = "CM" // the repair of a failure
	PM          Type = "PM"
	Replacement Type = "replacement"
	Inspection  Type = "inspection"
)

var types = []Type{Install, Inspection, CM, PM, Replacement} // as byStart ranks them

// Renews reports whether the work leaves a new unit in place.
func (t Type) Renews() bool { return t == Install || t == Replacement }

// Order is one piece of work that was done.
type Order struct {
	ID     int64  // the database's own
	Number string // the maintenance system's, if any
	Type   Type
	Start  time.Time
	End    time.Time // zero if not known
	Cost   Optional
	Defect bool // an inspection found one
	Note   string
}

// Done is when the asset ran again: the end, or the start if the end is not known.
func (o Order) Done() time.Time {
	if o.End.IsZero() {
		return o.Start
	}
	return o.End
}

// Optional is a number that may not be known.
type Optional struct {
	Value float64
	Known bool
}

// Gauge is one thing that is measured on an asset, such as its vibration.
type Gauge struct {
	Name, Unit   string
	Alert, Alarm Optional
	Falling      bool      // lower readings are worse
	Readings     []Reading // by time

	id int64
}

// Reading is one measurement.
type Reading struct {
	ID    int64
	Time  time.Time
	Value float64
}

// The limits are far beyond real use.
const (
	maxName   = 200
	maxNote   = 10_000
	maxAmount = 1e15
	firstYear = 1900
	lastYear  = 2199
)

// tidy gives text the one form in which it is stored: composed, on one line, with plain spaces and none around it.
func tidy(text string) string {
	return strings.TrimSpace(norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, text)))
}

func checkName(what, name string) error {
	if name == "" {
		return fmt.Errorf("the %s has no name", what)
	}
	if len(name) > maxName {
		return fmt.Errorf("the %s's name has %d bytes; the limit is %d", what, len(name), maxName)
	}
	return nil
}

func checkAmount(what string, x float64) error {
	if !(math.Abs(x) <= maxAmount) {
		return fmt.Errorf("%s: found %g; it takes a number from -1e15 to 1e15", what, x)
	}
	return nil
}

func checkTime(what string, t time.Time) error {
	year := t.Year()
	if year < firstYear || year > lastYear {
		return fmt.Errorf("%s: found the year %d; it takes %d to %d", what, year, firstYear, lastYear)
	}
	return nil
}

// settle tidies an order, and returns its first fault.
func (o *Order) settle() error {
	o.Number = tidy(o.Number)
	o.Note = tidy(o.Note)
	switch {
	case rank(o.Type) < 0:
		return fmt.Errorf("type: found %q; it takes %s", o.Type, typeNames)
	case len(o.Number) > maxName:
		return fmt.Errorf("order: found %d bytes; the limit is %d", len(o.Number), maxName)
	case len(o.Note) > maxNote:
		return fmt.Errorf("note: found %d bytes; the limit is %d", len(o.Note), maxNote)
	case o.Done().Before(o.Start):
		return fmt.Errorf("the end, %s, is before the start, %s", Stamp(o.End), Stamp(o.Start))
	case o.Defect && o.Type != Inspection:
		return errors.New("finding: only an inspection has one")
	}
	return cmp.Or(checkTime("start", o.Start), checkTime("end", o.Done()), checkAmount("cost", o.Cost.Value))
}

func (r Reading) check() error {
	return cmp.Or(checkTime("time", r.Time), checkAmount("value", r.Value))
}

// Settle sets which way is worse, where both limits say so, and returns the gauge's first fault.
func (g *Gauge) Settle() error {
	g.Name = tidy(g.Name)
	g.Unit = tidy(g.Unit)
	if len(g.Unit) > maxName {
		return fmt.Errorf("unit: found %d bytes; the limit is %d", len(g.Unit), maxName)
	}
	if g.Alert.Known && g.Alarm.Known && g.Alert.Value != g.Alarm.Value {
		g.Falling = g.Alarm.Value < g.Alert.Value
	}
	return cmp.Or(checkName("gauge", g.Name), checkAmount("alert", g.Alert.Value), checkAmount("alarm", g.Alarm.Value))
}

// Stamp writes a time to the minute, in its own zone.
func Stamp(t time.Time) string { return t.Format("2006-01-02 15:04") }
