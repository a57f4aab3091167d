package records

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"
)

// rowCount counts some rows, and keeps the first of their lines for a warning.
type rowCount struct{ rows, firstLine int }

func (c *rowCount) add(line int) {
	if c.rows == 0 || line < c.firstLine {
		c.firstLine = line
	}
	c.rows++
}

// eachDuplicate calls visit for every row whose hash an earlier row has, and gives it the first such row.
// A hash of 0 is never a duplicate.
func eachDuplicate(rows []int32, hash func(row int) uint64, visit func(row, first int)) {
	type hashed struct {
		hash uint64
		row  int32
	}
	sorted := make([]hashed, len(rows))
	for i, row := range rows {
		sorted[i] = hashed{hash(int(row)), row}
	}
	slices.SortFunc(sorted, func(a, b hashed) int { return cmp.Or(cmp.Compare(a.hash, b.hash), cmp.Compare(a.row, b.row)) })
	var first hashed
	for _, h := range sorted {
		switch {
		case h.hash != first.hash:
			first = h
		case h.hash != 0:
			visit(int(h.row), int(first.row))
		}
	}
}

// dropRepeats leaves out the orders that are the same in every cell as an earlier one.
func (im *importer) dropRepeats(g *group) {
	repeats := map[int32]bool{}
	eachDuplicate(g.orders, func(row int) uint64 { return im.RowHash(im.seed, row) }, func(row, _ int) {
		repeats[int32(row)] = true
		im.repeated.add(im.Line(row))
	})
	g.orders = slices.DeleteFunc(g.orders, func(row int32) bool { return repeats[row] })
	im.Repeats += len(repeats)
	im.Known += len(repeats)
}

// checkNumbers looks at the rows of one asset that share an order number. If the column is surely that of the
// numbers, and the rows disagree on the order itself, the later one is bad. Otherwise each row is an order.
func (im *importer) checkNumbers(name string, g *group) {
	if !im.has(colOrder) {
		return
	}
	number := func(row int) uint64 {
		if !im.given(row, colOrder) {
			return 0
		}
		return maphash.String(im.seed, im.orderNumber(row))
	}
	isSure := im.IsExact(roles[colOrder]) && !im.has(colZone) // an export holds whatever was let in
	eachDuplicate(g.orders, number, func(row, first int) {
		if !isSure || im.checked(int32(row)).content() == im.checked(int32(first)).content() {
			im.renumbered.add(im.Line(row))
			return
		}
		im.Reject(row, im.Errorf(row, im.at[colOrder],
			"%q has order %q on line %d too, with other values; if the numbers are not unique, leave them out with --column order=",
			name, im.text(row, colOrder), im.Line(first)))
	})
	g.orders = slices.DeleteFunc(g.orders, func(row int32) bool { return im.IsRejected(int(row)) })
}

func (im *importer) warnOfRepeats() {
	if c := im.repeated; c.rows > 0 {
		im.Warn(fmt.Sprintf("%s an earlier row in every cell, first on line %d. Repeats count once.",
			counted(c.rows, "row repeats", "rows repeat"), c.firstLine))
	}
	if c := im.renumbered; c.rows > 0 {
		im.Warn(fmt.Sprintf("%s the order number of an earlier row, first on line %d. Each row counts as an order: "+
			"if they are the lines of one, keep one line of each with --where.", counted(c.rows, "row has", "rows have"), c.firstLine))
	}
}

func (im *importer) warnOfMerging() {
	if c := im.merged; c.rows > 0 {
		im.Warn(fmt.Sprintf("%s missing from the records, first on line %d: an earlier release took rows that differ only in "+
			"unused columns for repeats. To take them in, import again with --unmerge.", counted(c.rows, "order is", "orders are"), c.firstLine))
	}
	if c := im.twins; c.rows > 0 {
		im.Warn(fmt.Sprintf("%s from a stored order only in columns that are not used, first on line %d. "+
			"If it is the same work, see both with 'records list' and remove one.", counted(c.rows, "new order differs", "new orders differ"), c.firstLine))
	}
}
