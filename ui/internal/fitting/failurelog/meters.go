package failurelog

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// A part's life is often kept as two readings of its machine's meter: when it went on, and when it came off.
var (
	meterWords = strings.Fields("meter hourmeter odometer odo smu smr counter cumulative horimetro horometro " +
		"odometro hodometro zahlerstand betriebsstundenzahler kilometerstand compteur contaore tellerstand")
	onWords      = strings.Fields("on in fit fitting montagem montaje montage montaggio")
	offWords     = strings.Fields("off out desmontagem desmontaje demontage smontaggio")
	currentWords = strings.Fields("current now today present latest atual hoje hoy aktuell aktuelle actuel actuelle " +
		"attuale huidig huidige")
)

// meterColumns are those of the readings at installation, at removal, and today. Each may be -1.
type meterColumns struct{ on, off, current int }

// meters finds a pair of readings. Its member on is -1 if the table has none.
func (r *reader) meters() meterColumns {
	none := meterColumns{-1, -1, -1}
	var taken []int
	find := func(fits func(at int) bool) int {
		for at := range r.Header() {
			if !slices.Contains(taken, at) && fits(at) && r.holdsMeter(at) {
				taken = append(taken, at)
				return at
			}
		}
		return -1
	}
	named := func(role sheet.Role) func(int) bool { return func(at int) bool { return at == r.Locate(role) } }
	isOn := func(at int) bool { return r.Mentions(at, "install") || r.headingEndsIn(at, onWords) }
	isOff := func(at int) bool {
		return r.Mentions(at, "removal", "replace", "failure") || r.headingEndsIn(at, offWords)
	}
	switch {
	case r.Overrides(installedRole.Column):
		isOn = named(installedRole)
	case r.Overrides(timeRole.Column), r.Overrides(entryRole.Column), r.Overrides(lowerRole.Column):
		return none
	}
	if r.Overrides(timeRole.Column) {
		isOff = named(timeRole)
	}
	m := meterColumns{on: find(isOn), off: find(isOff)}
	m.current = find(func(at int) bool { return r.headedBy(at, currentWords) })
	if m.on < 0 || m.off < 0 || r.hasOwnAges(taken) {
		return none
	}
	return m
}

// holdsMeter reports whether a column has amounts of time or distance, which are neither ages nor dates.
func (r *reader) holdsMeter(at int) bool {
	isNamed := r.Overrides(installedRole.Column) && at == r.Locate(installedRole) ||
		r.Overrides(timeRole.Column) && at == r.Locate(timeRole)
	measures := r.Mentions(at, "hour", "km", "mile", "cycle") || r.headedBy(at, meterWords) || r.unitOf(at) != ""
	isOther := r.Mentions(at, "age", "life", "year", "date", "cost", "count", "labour", "duration")
	return r.Holds(at, sheet.Amounts) && (measures && !isOther || isNamed && !r.Holds(at, sheet.SerialDates))
}

// hasOwnAges reports whether the table gives the lives themselves, beside some columns of readings.
func (r *reader) hasOwnAges(readings []int) bool {
	at := r.Locate(timeRole)
	return at >= 0 && !slices.Contains(readings, at) && r.Mentions(at, "life", "age", "duration")
}

func (r *reader) headingEndsIn(at int, words []string) bool {
	name, _, _ := strings.Cut(r.Header()[at], "(")
	all := strings.Fields(sheet.Fold(name))
	return len(all) > 0 && slices.Contains(words, all[len(all)-1])
}

// meterLives counts each life from the reading at installation. A unit with no reading at removal is still running.
func (r *reader) meterLives(m meterColumns) lifeSpan {
	r.TakeAs(installedRole, m.on)
	r.takeUnit(r.TakeAs(timeRole, m.off))
	if m.current >= 0 {
		r.Carry(m.current)
	}
	r.Note(fmt.Sprintf("each life taken as %s less %s", r.Heading(m.off), r.Heading(m.on)))
	on, off, current := r.NumbersIn(m.on), r.NumbersIn(m.off), r.NumbersIn(m.current)
	isOpen := func(row int) bool { return r.Missing(row, m.off) }
	age := func(row int) (float64, error) {
		ends, endAt := off, m.off
		if isOpen(row) && m.current < 0 {
			return 0, r.Errorf(row, m.off, "the cell is blank; for a unit still running, give today's reading "+
				"in a column headed Current")
		}
		if isOpen(row) {
			ends, endAt = current, m.current
		}
		start, err := on.At(row)
		if err != nil {
			return 0, err
		}
		end, err := ends.At(row)
		if err == nil && end < start {
			err = r.Errorf(row, endAt, "%.40q is below the reading at installation, %.40q",
				r.Cell(row, endAt), r.Cell(row, m.on))
		}
		return end - start, err
	}
	return lifeSpan{at: m.off, age: age, isOpen: isOpen}
}

// isOneMeter reports whether rising times are one machine's meter at its failures, which another column numbers or
// dates.
func (r *reader) isOneMeter(ageAt int) bool {
	ordersFailures := func(at int) bool {
		return at != ageAt && (r.HasDates(at) || r.Mentions(at, "failure", "event", "repair") && r.isSerial(at))
	}
	return r.headedBy(ageAt, meterWords) && r.Len() > 2 && slices.ContainsFunc(r.Untaken(), ordersFailures) &&
		r.rises(ageAt)
}

// startsLate reports whether a log of meter readings began long after its systems were new: their first events come
// after more than three mean gaps. The failures before then are not known, and to count none would feign wear.
func (r *reader) startsLate(ageAt int, systems []systemRows) bool {
	if !r.headedBy(ageAt, meterWords) || r.has(entryRole) || r.Overrides(entryRole.Column) {
		return false
	}
	var firsts, spans, gaps, counted float64
	for _, system := range systems {
		if len(system.rows) == 0 {
			continue
		}
		first, last := never, 0.0
		for _, row := range system.rows {
			first = min(first, row.when)
			last = max(last, row.when)
		}
		firsts += first
		spans += last - first
		gaps += float64(len(system.rows) - 1)
		counted++
	}
	return gaps > 0 && firsts/counted > 3*spans/gaps
}
