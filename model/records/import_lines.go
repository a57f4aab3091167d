package records

import (
	"cmp"
	"hash/maphash"
	"slices"
	"strconv"
	"strings"
)

// sharedNumber is the rows of one asset that have one order number, in the table's order.
type sharedNumber struct {
	asset string
	rows  []int32
}

// summedOrder is an order that the table gives as several lines of cost.
type summedOrder struct {
	lines []int32
	cost  Optional
	note  string
}

// work is what the lines of one order agree on.
func (o Order) work() content {
	o.Cost = Optional{}
	o.Note = ""
	return o.content()
}

// checkNumbers looks at the rows of each asset that share an order number.
func (im *importer) checkNumbers(shared []sharedNumber) {
	slices.SortFunc(shared, func(a, b sharedNumber) int { return cmp.Compare(a.rows[0], b.rows[0]) })
	isExport := im.has(colZone) // which holds whatever was let in
	addUp := !isExport && slices.ContainsFunc(shared, im.differsInCost)
	isSure := !isExport && im.IsExact(roles[colOrder])
	dropped := map[int32]bool{}
	for _, number := range shared {
		for _, row := range im.settleNumber(number, addUp, isSure) {
			dropped[row] = true
		}
	}
	if len(dropped) == 0 {
		return
	}
	for _, g := range im.groups {
		g.orders = slices.DeleteFunc(g.orders, func(row int32) bool { return dropped[row] })
	}
	if im.CostLines > 0 {
		im.Note("the rows of one order taken as its lines, and their costs added up")
	}
}

func (im *importer) sharedNumbers(asset string) (shared []sharedNumber) {
	if !im.has(colOrder) {
		return nil
	}
	number := func(row int) uint64 {
		if !im.given(row, colOrder) {
			return 0
		}
		return maphash.String(im.seed, im.orderNumber(row))
	}
	eachDuplicate(im.groups[asset].orders, number, func(row, first int) {
		if len(shared) == 0 || shared[len(shared)-1].rows[0] != int32(first) {
			shared = append(shared, sharedNumber{asset, []int32{int32(first)}})
		}
		last := &shared[len(shared)-1]
		last.rows = append(last.rows, int32(row))
	})
	return shared
}

// differsInCost reports whether two of the rows give the same work different costs. Only that shows that a table's
// costs are those of lines: an order's total that is repeated on each of its operations must not be added up.
func (im *importer) differsInCost(number sharedNumber) bool {
	costs := map[content]Optional{}
	for _, row := range number.rows {
		o := im.rowOrder(row)
		cost, seen := costs[o.work()]
		if seen && cost != o.Cost {
			return true
		}
		costs[o.work()] = o.Cost
	}
	return false
}

// settleNumber decides what the rows with one number are, and returns those that are no order of their own. With
// addUp, those for the same work are its lines. If the column is surely that of the numbers, any other row that
// disagrees with the first is bad. What is left counts as an order each.
func (im *importer) settleNumber(number sharedNumber, addUp, isSure bool) (dropped []int32) {
	first := im.rowOrder(number.rows[0])
	lines := map[content][]int32{first.work(): {number.rows[0]}}
	for _, row := range number.rows[1:] {
		o := im.rowOrder(row)
		switch {
		case addUp && lines[o.work()] != nil:
			lines[o.work()] = append(lines[o.work()], row)
			dropped = append(dropped, row)
		case isSure && o.content() != first.content():
			const cause = "%q has order %q on line %d too, with other values; " +
				"if the numbers are not unique, leave them out with --column order="
			im.Reject(int(row), im.Errorf(int(row), im.at[colOrder], cause,
				number.asset, im.text(int(row), colOrder), im.Line(int(number.rows[0]))))
			dropped = append(dropped, row)
		default:
			lines[o.work()] = []int32{row}
			im.renumbered.add(im.Line(int(row)))
		}
	}
	for _, rows := range lines {
		if len(rows) > 1 && !im.addUp(rows) {
			dropped = append(dropped, rows[0])
		}
	}
	return dropped
}

// addUp makes one order of some lines, under the first of them, and reports whether it is within the limits.
func (im *importer) addUp(lines []int32) bool {
	var costs []float64
	var notes []string
	length := 0
	for _, row := range lines {
		o := im.rowOrder(row)
		im.tally.add(im.source, int(row), o, im.statusAt(int(row)), -1)
		if o.Cost.Known {
			costs = append(costs, o.Cost.Value)
		}
		if o.Note != "" && length+len(o.Note) <= maxNote && !slices.Contains(notes, o.Note) {
			notes = append(notes, o.Note)
			length += len(o.Note) + len("; ")
		}
	}
	first := int(lines[0])
	sum := summedOrder{lines: lines, cost: total(costs), note: strings.Join(notes, "; ")}
	err := checkAmount("the sum of the order's costs", sum.cost.Value)
	if err != nil {
		for _, row := range lines {
			im.Reject(int(row), im.placed(int(row), err))
		}
		return false
	}
	if len(costs) > 0 && len(costs) < len(lines) {
		im.partlyCosted.add(im.Line(first))
	}
	im.sums[lines[0]] = sum
	im.CostLines += len(lines) - 1
	im.tally.add(im.source, first, im.checked(lines[0]), im.statusAt(first), 1)
	return true
}

// total is the same in any order of the costs, and keeps no rounding error: 0.1 and 0.2 make 0.3.
func total(costs []float64) Optional {
	slices.Sort(costs)
	sum := 0.0
	for _, cost := range costs {
		sum += cost
	}
	sum, _ = strconv.ParseFloat(strconv.FormatFloat(sum, 'g', 14, 64), 64)
	return Optional{sum, len(costs) > 0}
}

// matchStoredLines finds the orders whose lines were stored as an order each. They are left so, since to give one of
// them the sum would count the cost twice.
func (m *merge) matchStoredLines() error {
	if len(m.sums) == 0 {
		return nil
	}
	unmatched := map[uint64]int{}
	for _, o := range m.stored {
		if !o.matched {
			unmatched[o.says]++
		}
	}
	return m.settle(func(row int32, _ Order) (bool, error) {
		found := 0
		for _, line := range m.sums[row].lines {
			says := m.says(m.rowOrder(line))
			if unmatched[says] > 0 {
				unmatched[says]--
				found++
			}
		}
		if found > 1 {
			m.Known++
			m.storedAsLines.add(m.Line(int(row)))
		}
		return found > 1, nil
	})
}
