package fitting

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"overhaul/model/sheet"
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
	case lower >= 0 && timeAt >= 0 && (r.Overrides(lowerRole.Column) || r.Mentions(timeAt, "end", "status", "inspection")):
		return lower, timeAt
	case upper >= 0 && timeAt >= 0 && timeAt != upper && (r.Overrides(upperRole.Column) || r.Header()[upper] == "time2"):
		return timeAt, upper
	}
	return -1, -1
}

// endlessWords say that a unit had not failed by its last inspection, as a missing value does.
var endlessWords = []string{"inf", "infinity", "infinito"}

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
	events := r.events()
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
		isOpen := err != nil && (r.Missing(row, upperAt) || slices.Contains(endlessWords, sheet.Fold(r.Cell(row, upperAt))))
		switch {
		case isOpen && kind == leftCensored:
			add(0, lower, 1)
		case isOpen && (r.Missing(row, lowerAt) || events.at >= 0 && kind == failure):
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
	events := r.events()
	r.notes = append(r.notes, "each row taken as the life of a unit that fails once")
	if events.at < 0 && !c.dated && c.at >= 0 && r.hasMarkedAges(c.at) {
		return r.markedAges(c)
	}
	age := c.when
	if c.dated {
		age = r.datedAges(c)
	}
	r.allFailed = events.at < 0 && !c.dated
	return func(row int, add func(lower, upper, units float64)) error {
		kind, err := events.of(row)
		if err != nil || kind == skipped {
			return err
		}
		t, err := age(row)
		switch undated := c.dated && r.Missing(row, c.at); {
		case err != nil:
			return err
		case kind == installed:
			return errors.New("an installation belongs in a history, and not among lives; try --model repairs")
		case undated && events.at >= 0 && kind == failure:
			return r.Errorf(row, c.at, "the cell is blank, and a failure needs its date")
		case kind == leftCensored:
			add(0, t, 1)
		case kind == failure && !undated:
			add(t, t, 1)
		default:
			add(t, never, 1)
		}
		return nil
	}
}

// markedAge is an age as SuperSMITH has it, with a minus for a survivor and x for a count (-1200x30), or as R and
// textbooks print it, with a plus or a star after a survivor.
var markedAge = regexp.MustCompile(`^(-?)(\d+(?:[.,]\d+)?) ?([+*]?)(?: ?[xX] ?(\d+))?$`)

func (r *reader) hasMarkedAges(at int) bool {
	for row := range r.Len() {
		if cell := r.Cell(row, at); strings.ContainsAny(cell, "-+*xX") && markedAge.MatchString(cell) {
			return true
		}
	}
	return false
}

func (r *reader) markedAges(c clock) lifeLayout {
	r.Warn(fmt.Sprintf("In %s, an age with a minus before it, or + or * after it, is taken as that of a unit still running, "+
		"and x3 after an age as three units.", r.Heading(c.at)))
	return func(row int, add func(lower, upper, units float64)) error {
		age, err := c.when(row)
		parts := markedAge.FindStringSubmatch(r.Cell(row, c.at))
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

// datedAges counts each life from its installation. One with no end is still running on the table's last date.
func (r *reader) datedAges(c clock) func(row int) (float64, error) {
	if c.startAt < 0 {
		r.Require(installedRole, "add --model repairs if these are the dates of one system's failures")
	}
	if r.Asks() {
		return func(int) (float64, error) { return 1, nil } // no age can be known yet
	}
	last, open := math.Inf(-1), 0
	for row := range r.Len() {
		if start, err := c.start(row); err == nil {
			last = max(last, start)
		}
		if r.Missing(row, c.at) {
			open++
		} else if end, err := c.when(row); err == nil {
			last = max(last, end)
		}
	}
	if open > 0 {
		r.Warn(fmt.Sprintf("Units with no end date (%d) are taken as running on %s, the table's last date. "+
			"If they were seen later, give that date and mark them suspended.", open, time.Unix(int64(last), 0).UTC().Format(time.DateOnly)))
	}
	return func(row int) (float64, error) {
		start, err := c.start(row)
		end := last
		if err == nil && !r.Missing(row, c.at) {
			end, err = c.when(row)
		}
		if err == nil && end < start {
			err = r.Errorf(row, c.at, "%.40q comes before the installation, %.40q", r.Cell(row, c.at), r.Cell(row, c.startAt))
		}
		return c.between(start, end), err
	}
}
