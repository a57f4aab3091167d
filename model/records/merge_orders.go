package records

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// merge is one asset's orders while a table's rows are merged into them.
type merge struct {
	*importer
	session *session
	asset   Asset
	stored  []storedOrder
	digests []digest // of the asset's orders; those of the stored ones are at their own places
	rows    []int32  // that no stored order has been matched to so far
}

// mergeOrders stores an asset's rows. Each stored order matches at most one row, the surest matches first.
func (im *importer) mergeOrders(s *session, a Asset, g *group) (err error) {
	if len(g.orders) == 0 && len(im.cancelled[a.Name])+len(im.pending[a.Name]) == 0 {
		return nil
	}
	m := &merge{importer: im, session: s, asset: a, rows: g.orders}
	m.stored, m.digests, err = im.storedOrders(s, a.id)
	steps := []func() error{
		m.matchSameRows, m.matchSameContent, m.matchSchema1, m.matchFewerColumns, m.matchStoredLines, m.updateByNumber,
	}
	for _, step := range steps {
		if err == nil && len(m.stored) > 0 && len(m.rows) > 0 {
			err = step()
		}
	}
	if err == nil {
		err = m.insertRest()
	}
	if err != nil {
		return err
	}
	m.findCancelled()
	m.findPending()
	// A table may run oldest first or newest first. One that turns round may hold a mistyped date.
	turn := max(g.rises, g.falls)
	if min(g.rises, g.falls) > 0 && len(m.rows) > 0 {
		im.warnOfRow(int(turn-1), func() string {
			return a.Name + ": this row is out of order with the one before; rows are taken by their dates."
		})
	}
	return m.warnOfOddOrders()
}

// settle offers each row that is left to a step, and keeps those that it does not account for.
func (m *merge) settle(step func(row int32, o Order) (settled bool, err error)) error {
	var left []int32
	for _, row := range m.rows {
		settled, err := step(row, m.checked(row))
		work := 0
		if settled {
			work = storeWeight
		} else {
			left = append(left, row)
		}
		if err == nil {
			err = m.advance(m.session.ctx, work)
		}
		if err != nil {
			return err
		}
	}
	m.rows = left
	return nil
}

// count counts a row that a stored order accounts for, and reports whether there is such an order.
func (m *merge) count(place int) bool {
	switch {
	case place < 0:
		return false
	case m.stored[place].former:
		m.Corrected++
	default:
		m.Known++
	}
	return true
}

// matchSameRows finds the rows with no number that came in before, from a table with the same columns.
func (m *merge) matchSameRows() error {
	same := newIndex(m.stored, byIdentity, func(o *storedOrder) bool { return o.sameLayout && !o.numbered })
	if len(same.places) == 0 {
		return nil
	}
	return m.settle(func(row int32, o Order) (bool, error) {
		place, _ := same.claim(m.identity(o, m.says(o), m.fingerprints.At(int(row))))
		return m.count(place), nil
	})
}

// matchSameContent finds the rows that say what an order says, where there are no other cells to compare.
func (m *merge) matchSameContent() error {
	same := newIndex(m.stored, bySays, func(o *storedOrder) bool { return o.numbered || !o.sameLayout })
	return m.settle(func(_ int32, o Order) (bool, error) {
		place, _ := same.claim(m.says(o))
		return m.count(place), nil
	})
}

// matchSchema1 finds the rows that came in under schema 1, which kept less of a row, and one order for all rows alike.
func (m *merge) matchSchema1() error {
	old := newIndex(m.stored, bySays, func(o *storedOrder) bool { return o.fromSchema1 })
	if len(old.places) == 0 {
		return nil
	}
	return m.settle(func(row int32, o Order) (bool, error) {
		wasMerged := false
		for _, way := range m.asSchema1(int(row), o) {
			place, exists := old.claim(m.says(way))
			if m.count(place) {
				return true, nil
			}
			wasMerged = wasMerged || exists
		}
		if !wasMerged || m.Unmerge {
			return false, nil
		}
		m.Known++
		m.merged.add(m.Line(int(row)))
		return true, nil
	})
}

// updateByNumber gives an order the values of a row that has its number.
func (m *merge) updateByNumber() error {
	numbered := newIndex(m.stored, byIdentity, func(o *storedOrder) bool { return o.numbered && !o.former })
	if len(numbered.places) == 0 {
		return nil
	}
	return m.settle(func(row int32, o Order) (bool, error) {
		place, _ := numbered.claim(m.identity(o, 0, 0))
		if place < 0 {
			return false, nil
		}
		o.ID = m.stored[place].id
		m.digests[place] = freshDigest(row, o)
		m.Updated++
		m.warnOfRow(int(row), func() string {
			return m.asset.Name + ": " + o.called() + " has other values than before, and now takes this row's."
		})
		_, err := m.session.retire(o.Entry())
		if err != nil {
			return false, err
		}
		return true, m.session.rewrite(m.asset.id, o)
	})
}

func freshDigest(row int32, o Order) digest {
	d := digestOf(o)
	d.row = row + 1
	d.fresh = true
	return d
}

// insertedAtOnce spreads the cost of a call over some rows. The driver's binding grows with the square of it.
const insertedAtOnce = 8

// insertStatement stores some orders. The layout is the same for all, so it need not be bound.
func (m *merge) insertStatement(orders int) string {
	const head = "INSERT INTO work_order (asset, " + orderColumns + ", cells, layout) VALUES "
	row := fmt.Sprintf("(?, ?, ?, ?, ?, ?, ?, ?, ?, %d)", int64(m.fingerprints.Layout))
	return head + strings.Repeat(row+", ", orders-1) + row
}

// insertRest stores the rows that are left, as new orders.
func (m *merge) insertRest() error {
	usual := m.insertStatement(insertedAtOnce)
	unmatched := newIndex(m.stored, bySays, func(o *storedOrder) bool { return !o.matched && !o.former })
	m.digests = slices.Grow(m.digests, len(m.rows))
	m.Orders += len(m.rows)
	var values []any
	for rows := range slices.Chunk(m.rows, insertedAtOnce) {
		values = values[:0]
		for _, row := range rows {
			o := m.checked(row)
			if len(unmatched.places) > 0 {
				place, _ := unmatched.claim(m.says(o))
				if place >= 0 {
					m.nearDuplicates.add(m.Line(int(row)))
				}
			}
			m.digests = append(m.digests, freshDigest(row, o))
			values = o.stored(append(values, m.asset.id))
			values = append(values, int64(m.fingerprints.At(int(row))))
		}
		statement := usual
		if len(rows) < insertedAtOnce {
			statement = m.insertStatement(len(rows))
		}
		err := m.advance(m.session.ctx, storeWeight*len(rows))
		if err == nil && !m.DryRun {
			err = m.session.do(statement, values...)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// warnOfOddOrders reports the new orders that overlap others, come before the install or lie in the future.
func (m *merge) warnOfOddOrders() (err error) {
	digests := m.digests
	slices.SortFunc(digests, func(a, b digest) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.rank, b.rank), cmp.Compare(a.row, b.row),
			cmp.Compare(a.done, b.done))
	})
	called := func(i int) string {
		d := digests[i]
		if d.fresh {
			return m.checked(d.row - 1).called()
		}
		var name string
		err = cmp.Or(err, m.session.orders(ordersAtStart, func(o Order) error {
			if digestOf(o) != d {
				return nil
			}
			name = o.called()
			return errEnough
		}, m.asset.id, d.start))
		return name
	}
	findOddOrders(digests, m.now, called, func(i int, text func() string) {
		m.warnOfRow(int(digests[i].row-1), func() string { return m.asset.Name + ": " + text() })
	})
	return err
}

// checked returns the order that a filed row stands for: its own, or the sum of the lines that it is the first of.
func (im *importer) checked(row int32) Order {
	o := im.rowOrder(row)
	sum, summed := im.sums[row]
	if summed {
		o.Cost = sum.cost
		o.Note = sum.note
	}
	return o
}

// rowOrder returns the order in one row.
func (im *importer) rowOrder(row int32) Order {
	kind, _ := im.kind(int(row))
	o, _, _ := im.order(int(row), kind)
	return o
}
