package records

import (
	"cmp"
	"database/sql"
	"strings"
)

// mergeOrders stores an asset's rows. An order is known by its number, and one with no number by all that it says.
func (im *importer) mergeOrders(s *session, a Asset, g *group) error {
	if len(g.orders) == 0 {
		return nil
	}
	l, err := s.ledger(a.id, len(g.orders))
	if err != nil {
		return err
	}
	had := len(l.marks)
	var added []Order
	for i, row := range g.orders {
		o := im.checked(row)
		isNew, err := im.mergeOrder(s, a, l, o, int(row))
		if isNew && !im.DryRun {
			added = append(added, o)
		}
		if err == nil && (len(added) == insertedAtOnce || i == len(g.orders)-1) {
			err, added = s.insert(a.id, added), added[:0]
		}
		if err := cmp.Or(err, im.advance(s.ctx, storeWeight)); err != nil {
			return err
		}
	}
	im.Orders += len(l.marks) - had
	// A table may run oldest first or newest first. One that turns round may hold a mistyped date.
	if turn := max(g.rises, g.falls); min(g.rises, g.falls) > 0 && len(l.marks) > had {
		im.doubt(int(turn-1), func() string {
			return a.Name + ": this row is out of order with the one before; rows are taken by their dates."
		})
	}
	l.sort()
	called := func(i int) string {
		if m := l.marks[i]; m.row > 0 {
			return im.checked(m.row - 1).called()
		}
		o, fault := l.stored(s, a.id, l.marks[i])
		err = cmp.Or(err, fault)
		return o.called()
	}
	doubt(l.marks, im.now, called, func(i int, text func() string) {
		im.doubt(int(l.marks[i].row-1), func() string { return a.Name + ": " + text() })
	})
	return err
}

// checked returns the order in a row that has passed sort.
func (im *importer) checked(row int32) Order {
	kind, _ := im.kind(int(row))
	o, _, _ := im.order(int(row), kind)
	return o
}

// mergeOrder enters a row's order in the ledger, and reports whether it is still to be inserted.
func (im *importer) mergeOrder(s *session, a Asset, l *ledger, o Order, row int) (isNew bool, err error) {
	m := l.mark(o)
	m.row, m.fresh = int32(row+1), true
	known := l.find(m.key)
	switch {
	case known != nil && known.says == m.says:
		known.row = cmp.Or(known.row, m.row)
		im.Known++
		return false, nil
	case l.former[m.says]:
		im.Corrected++
		return false, nil
	case known == nil:
		l.add(m)
		return true, nil
	case known.row > 0:
		return false, im.Errorf(row, im.at[colOrder], "%s has order %s on line %d too, with other values; if the numbers are not unique, leave them out with --column order=",
			a.Name, o.Number, im.Line(int(known.row-1)))
	}
	old, err := l.stored(s, a.id, *known)
	if err != nil {
		return false, err
	}
	o.ID, l.former[known.says] = old.ID, true
	*known = m
	im.Updated++
	im.doubt(row, func() string {
		return a.Name + ": " + old.called() + " has other values than before, and now takes this row's."
	})
	_, err = s.retire(o.Entry())
	return false, cmp.Or(err, s.rewrite(a.id, o))
}

// insertedAtOnce spreads the cost of a call over some rows. The driver's binding grows with the square of it.
const insertedAtOnce = 8

func (s *session) insert(asset int64, orders []Order) error {
	const start, row = "INSERT INTO work_order (asset, " + orderColumns + ") VALUES ", "(?, ?, ?, ?, ?, ?, ?, ?)"
	if len(orders) == 0 {
		return nil
	}
	values := make([]any, 0, 8*len(orders))
	for _, o := range orders {
		values = o.stored(append(values, asset))
	}
	return s.do(start+strings.Repeat(row+", ", len(orders)-1)+row, values...)
}

// mergeGauges stores an asset's readings and limits. A reading is known by its gauge, time and value.
func (im *importer) mergeGauges(s *session, a Asset, g *group) error {
	var names []string
	rows := map[string][]int32{}
	for _, row := range g.gauges {
		name := im.gaugeName(int(row))
		if rows[name] == nil {
			names = append(names, name)
		}
		rows[name] = append(rows[name], row)
	}
	for _, name := range names {
		gauge, err := s.gaugeOrNew(a, name)
		if err != nil {
			return im.placed(int(rows[name][0]), err)
		}
		if err := cmp.Or(im.mergeReadings(s, gauge, rows[name]), s.limit(gauge)); err != nil {
			return err
		}
	}
	return nil
}

func (im *importer) mergeReadings(s *session, g *Gauge, rows []int32) error {
	type point struct {
		time  int64
		value float64
	}
	seen := map[point]bool{}
	for _, table := range []string{"former_reading", "reading"} {
		err := s.each("SELECT time, value FROM "+table+" WHERE gauge = ?", func(rows *sql.Rows) error {
			var p point
			err := rows.Scan(&p.time, &p.value)
			seen[p] = table == "reading"
			return err
		}, g.id)
		if err != nil {
			return err
		}
	}
	for _, row := range rows {
		row := int(row)
		if err := cmp.Or(im.limits(row, g), im.advance(s.ctx, storeWeight)); err != nil {
			return err
		}
		if kind, _ := im.kind(row); !im.measures(row, kind) { // the row has been checked
			continue
		}
		r, _, _ := im.reading(row)
		p := point{r.Time.Unix(), r.Value}
		if current, known := seen[p]; current {
			im.Known++
		} else if known {
			im.Corrected++
		} else if seen[p], im.Readings = true, im.Readings+1; !im.DryRun {
			if err := s.do("INSERT INTO reading (gauge, time, value) VALUES (?, ?, ?)", g.id, p.time, p.value); err != nil {
				return err
			}
		}
	}
	return nil
}
