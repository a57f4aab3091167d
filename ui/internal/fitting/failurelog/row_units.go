package failurelog

import (
	"slices"

	"overhaul/model"
	"overhaul/model/sheet"
)

func unitNamed(cell string) string { return timeUnits()[sheet.Fold(cell)] }

// unitColumn returns a column that gives each row's unit of time or distance, and its different units, or -1.
func (r *reader) unitColumn() (at int, units []string) {
	for _, at := range r.Untaken() {
		cells := slices.DeleteFunc(r.Distinct(at), func(cell string) bool { return cell == "" })
		named := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return unitNamed(cell) == "" })
		// D and H may be grades.
		isSpeltOut := slices.ContainsFunc(named, func(cell string) bool { return len(cell) > 1 })
		isUnits := r.Mentions(at, "unit") && 2*len(named) >= len(cells) || isSpeltOut && len(named) == len(cells)
		if len(named) == 0 || !isUnits {
			continue
		}
		for _, cell := range named {
			units = append(units, unitNamed(cell))
		}
		slices.Sort(units)
		return at, slices.Compact(units)
	}
	return -1, nil
}

// inRowUnits applies a column of units to the ages, if the table has one. Different units of time become hours.
func (r *reader) inRowUnits(age func(row int) (float64, error)) func(row int) (float64, error) {
	at, units := r.unitColumn()
	if at < 0 {
		return age
	}
	r.Carry(at)
	r.unit = units[0]
	if len(units) > 1 {
		r.unit = "hour"
		r.Note("each age turned into hours by " + r.Heading(at))
	}
	return func(row int) (float64, error) {
		unit := unitNamed(r.Cell(row, at))
		if unit == r.unit || len(units) == 1 && r.Missing(row, at) {
			return age(row)
		}
		hours, isTime := hoursIn(unit)
		if !isTime {
			return 0, r.Errorf(row, at, "%.40q cannot be turned into the other rows' unit; "+
				"mend it, or take the rows of one unit with --where", r.Cell(row, at))
		}
		x, err := age(row)
		return x * hours, err
	}
}

// hoursIn takes a month and a year as the scenarios do.
func hoursIn(unit string) (float64, bool) {
	perYear := model.Units{Time: unit}.Year()
	if perYear > 0 {
		return model.Units{Time: "hour"}.Year() / perYear, true
	}
	return sheet.HoursIn(unit)
}
