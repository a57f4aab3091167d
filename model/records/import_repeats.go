package records

import (
	"cmp"
	"fmt"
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
	slices.SortFunc(sorted, func(a, b hashed) int {
		return cmp.Or(cmp.Compare(a.hash, b.hash), cmp.Compare(a.row, b.row))
	})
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

// warnOfRows warns of some rows, if there are any. The format takes their count, as one or many, and their first line.
func (im *importer) warnOfRows(c rowCount, one, many, format string) {
	if c.rows > 0 {
		im.Warn(fmt.Sprintf(format, counted(c.rows, one, many), c.firstLine))
	}
}

func (im *importer) warnOfRepeats() {
	im.warnOfRows(im.repeated, "row repeats", "rows repeat",
		"%s an earlier row in every cell, first on line %d. Repeats count once.")
	im.warnOfRows(im.renumbered, "row has", "rows have",
		"%s the order number of an earlier row, first on line %d. Each row counts as an order: "+
			"if they are the lines of one, keep one line of each with --where.")
	im.warnOfRows(im.partlyCosted, "order has", "orders have",
		"%s a line with no cost, first on line %d. The cost is the sum of the other lines.")
}

func (im *importer) warnOfMerging() {
	im.warnOfRows(im.merged, "order is", "orders are",
		"%s missing from the records, first on line %d: an earlier release took rows that differ only in "+
			"unused columns for repeats. To take them in, import again with --unmerge.")
	im.warnOfRows(im.nearDuplicates, "new order differs", "new orders differ",
		"%s from a stored order only in columns that are not used, first on line %d. "+
			"If it is the same work, see both with 'records list' and remove one.")
	im.warnOfRows(im.storedAsLines, "order is", "orders are",
		"%s stored as one entry for each line of cost, first on line %d, and left so. Each entry counts as work: "+
			"see them with 'records list', correct one to the sum and remove the others.")
}
