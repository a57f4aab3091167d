package failurelog

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

var never = math.Inf(1)

// boundColumns returns the columns of the ages between which units failed, or -1 twice. In Weibull++ and JMP the upper
// age is headed as the time of the end, and in R the lower one is time, beside time2.
func (r *reader) boundColumns() (lower, upper int) {
	lower, upper = r.Locate(lowerRole), r.Locate(upperRole)
	timeAt, timeIsNamed := r.ageColumn(), r.Overrides(timeRole.Column)
	switch {
	case r.HasDates(lower) || r.HasDates(upper):
	case lower >= 0 && upper >= 0 && (!timeIsNamed || r.Overrides(upperRole.Column)):
		return lower, upper
	case lower >= 0 && timeAt >= 0 && (r.Overrides(lowerRole.Column) ||
		r.Mentions(timeAt, "end", "status", "inspection")):
		return lower, timeAt
	case upper >= 0 && timeAt >= 0 && timeAt != upper &&
		(r.Overrides(upperRole.Column) || r.Header()[upper] == "time2"):
		return timeAt, upper
	}
	return -1, -1
}

// infiniteWords say that a unit had not failed by its last inspection, as a missing value does.
var infiniteWords = []string{"inf", "infinity", "infinito"}

// inspections is the layout of failures that were found between two ages.
func (r *reader) inspections(lowerAt, upperAt int) lifeLayout {
	take := func(role sheet.Role, at int) sheet.Numbers {
		if at == r.Locate(timeRole) {
			role = timeRole
		}
		r.takeUnit(r.TakeAs(role, at))
		return r.NumbersIn(at)
	}
	uppers, lowers := take(upperRole, upperAt), take(lowerRole, lowerAt)
	events := r.lifeEvents(nil)
	r.notes = append(r.notes, "each row taken as a life that ended between two inspections")
	return func(row int, add func(lower, upper, units float64)) error {
		var lower float64
		kind, err := events.of(row)
		if err == nil && kind != skipped && !r.Missing(row, lowerAt) {
			lower, err = lowers.At(row)
		}
		if err != nil || kind == skipped {
			return err
		}
		upper, err := uppers.At(row)
		isOpen := err != nil && (r.Missing(row, upperAt) ||
			slices.Contains(infiniteWords, sheet.Fold(r.Cell(row, upperAt))))
		switch {
		case isOpen && kind == leftCensored:
			add(0, lower, 1)
		case isOpen && (r.Missing(row, lowerAt) || events.isStated() && kind == failure):
			return errors.New("a failure needs an upper age, and a unit still running a lower one")
		case isOpen:
			add(lower, never, 1)
		case err != nil:
			return err
		case kind == leftCensored:
			add(0, upper, 1)
		case kind == failure:
			add(lower, upper, 1)
		default:
			add(max(lower, upper), never, 1)
		}
		return nil
	}
}

// endings is the layout with one age or date, and what happened then.
func (r *reader) endings(c clock) lifeLayout {
	if c.dated {
		return r.spans(r.datedLives(c))
	}
	return r.spans(lifeSpan{at: c.at, age: c.when})
}

// spans is the layout of lives that each have a length, and an event at the end.
func (r *reader) spans(span lifeSpan) lifeLayout {
	events := r.lifeEvents(span.isOpen)
	r.notes = append(r.notes, "each row taken as the life of a unit that fails once")
	hasEnds := span.isOpen != nil
	if !events.isStated() && !hasEnds && span.at >= 0 && r.hasMarkedAges(span.at) {
		return r.markedAges(span)
	}
	isOpen := func(row int) bool { return hasEnds && span.isOpen(row) }
	if !events.isStated() && r.endedOnLastDay != nil && !r.Overrides(EventRole.Column) {
		isOpen = func(row int) bool { return r.endedOnLastDay[row] }
		count := report.Count(countTrue(r.endedOnLastDay), "unit")
		r.assumed = append(r.assumed, "The "+count+" that end on the table's last date are taken as still running.")
		r.Warn("If the units that end on the table's last date all failed then, add --column event=")
	}
	r.allFailed = !events.isStated() && !hasEnds
	if !events.isStated() && hasEnds && !r.Overrides(EventRole.Column) {
		r.warnOfUnreadCodes(true)
	}
	namesUnits := r.has(SystemRole)
	return func(row int, add func(lower, upper, units float64)) error {
		kind, err := events.of(row)
		if err != nil || kind == skipped {
			return err
		}
		t, err := span.age(row)
		stillInstalled := namesUnits && t > 0 && (!hasEnds || isOpen(row))
		switch {
		case err != nil:
			return err
		case kind == installed && !stillInstalled:
			return errors.New("an installation belongs in a history, and not among lives; try --model repairs")
		case isOpen(row) && events.isStated() && !events.byRemarks && kind == failure:
			return r.Errorf(row, span.at, "the cell is blank, and a failure needs its date")
		case kind == leftCensored:
			add(0, t, 1)
		case kind == failure && !isOpen(row):
			add(t, t, 1)
		default:
			add(t, never, 1)
		}
		return nil
	}
}

// markedAge is an age as SuperSMITH has it, with a minus for a survivor and x for a count (-1200x30), or as R and
// textbooks print it, with a plus or a star after a survivor, or > before it.
var markedAge = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(-|[>≥]=? ?)?(\d+(?:[.,]\d+)?) ?([+*]?)(?: ?[xX] ?(\d+))?$`)
})

func (r *reader) hasMarkedAges(at int) bool {
	for row := range r.Len() {
		cell := r.Cell(row, at)
		if strings.ContainsAny(cell, "-+*xX>≥") && markedAge().MatchString(cell) {
			return true
		}
	}
	return false
}

func (r *reader) markedAges(span lifeSpan) lifeLayout {
	r.Warn(fmt.Sprintf("In %s, an age with a minus or > before it, or + or * after it, is taken as that of a unit "+
		"still running, and x3 after an age as three units.", r.Heading(span.at)))
	return func(row int, add func(lower, upper, units float64)) error {
		age, err := span.age(row)
		parts := markedAge().FindStringSubmatch(r.Cell(row, span.at))
		if parts == nil {
			if err == nil {
				add(age, age, 1)
			}
			return err
		}
		if err != nil { // the marks are in the way of the column's own reading
			age, _ = strconv.ParseFloat(strings.Replace(parts[2], ",", ".", 1), 64)
		}
		age = math.Abs(age)
		units, upper := 1.0, age
		if parts[4] != "" {
			units, _ = strconv.ParseFloat(parts[4], 64)
		}
		if parts[1] != "" || parts[3] != "" {
			upper = never
		}
		add(age, upper, units)
		return nil
	}
}
