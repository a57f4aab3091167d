package failurelog

import (
	"slices"

	"overhaul/model/sheet"
)

// sideBySideColumns returns a column of failures and one of survivors, or -1 twice. With a third column of ages they
// are counts, and otherwise ages, and timeAt is -1.
func (r *reader) sideBySideColumns() (failuresAt, survivorsAt, timeAt int) {
	find := func(role sheet.Role, terms ...string) int {
		if r.Overrides(role.Column) {
			return r.Locate(role)
		}
		columns := r.Untaken()
		at := slices.IndexFunc(columns, func(at int) bool {
			return r.Mentions(at, terms...) &&
				r.Holds(at, sheet.Amounts)
		})
		if at < 0 || r.Overrides(EventRole.Column) || r.Overrides(censoredRole.Column) {
			return -1
		}
		return columns[at]
	}
	failuresAt, survivorsAt = find(failuresRole, "failure"), find(survivorsRole, "censored", "suspended")
	if failuresAt >= 0 && survivorsAt < 0 && !r.Overrides(survivorsRole.Column) && r.meters().on < 0 {
		survivorsAt = r.presentAgesBeside(failuresAt)
	}
	if failuresAt < 0 || survivorsAt < 0 {
		return -1, -1, -1
	}
	timeAt = r.Locate(timeRole)
	if timeAt == failuresAt || timeAt == survivorsAt {
		timeAt = -1
	}
	// Two flags that say the same are no counts, and a code such as 1 or 2 is no age.
	areFlags := r.Holds(failuresAt, sheet.YesOrNo) && r.Holds(survivorsAt, sheet.YesOrNo)
	isCode := !slices.ContainsFunc(r.Distinct(survivorsAt), func(cell string) bool { return len(cell) > 1 }) &&
		r.Distinct(survivorsAt) != nil
	switch {
	case failuresAt == survivorsAt:
	case r.Overrides(failuresRole.Column),
		timeAt >= 0 && !areFlags && r.Holds(failuresAt, sheet.Counts) && r.Holds(survivorsAt, sheet.Counts),
		timeAt < 0 && !isCode && !r.Holds(survivorsAt, sheet.YesOrNo):
		return failuresAt, survivorsAt, timeAt
	}
	return -1, -1, -1
}

// presentAgesBeside returns a column such as "Current hours" that is filled just where the age at failure is not, or
// -1.
func (r *reader) presentAgesBeside(failuresAt int) int {
	for _, at := range r.Untaken() {
		isPresent := r.headedBy(at, currentWords) || r.Mentions(at, "running", "survival") ||
			HeadingUnit(r.Table, at) != "" && HeadingUnit(r.Table, at) == HeadingUnit(r.Table, failuresAt)
		if !isPresent || !r.Holds(at, sheet.Amounts) {
			continue
		}
		row := 0
		for row < r.Len() && r.Missing(row, at) != r.Missing(row, failuresAt) {
			row++
		}
		if row == r.Len() {
			return at
		}
	}
	return -1
}

// sideBySide is the layout with failures in one column and survivors in another, or nil if the table has another.
func (r *reader) sideBySide() lifeLayout {
	failuresAt, survivorsAt, timeAt := r.sideBySideColumns()
	if failuresAt < 0 {
		return nil
	}
	columns := [2]int{r.TakeAs(failuresRole, failuresAt), r.TakeAs(survivorsRole, survivorsAt)}
	numbers := [2]sheet.Numbers{r.NumbersIn(failuresAt), r.NumbersIn(survivorsAt)}
	var ages clock
	if timeAt >= 0 {
		ages = r.takeAges(timeAt)
		r.notes = append(r.notes, "each row taken as the counts of units that failed, and that had not, at one age")
	} else {
		r.takeUnit(failuresAt)
		r.notes = append(r.notes, "each cell taken as the age of one unit")
	}
	return func(row int, add func(lower, upper, units float64)) error {
		for i, at := range columns {
			if r.Missing(row, at) {
				continue
			}
			age, err := numbers[i].At(row)
			units := 1.0
			if err == nil && timeAt >= 0 {
				units = age
				age, err = ages.when(row)
			}
			switch {
			case err != nil:
				return err
			case units == 0:
			case at == failuresAt:
				add(age, age, units)
			default:
				add(age, never, units)
			}
		}
		return nil
	}
}
