package records

import (
	"cmp"
	"slices"
	"strings"
)

// ledger is one asset's orders while a table is merged into them.
type ledger struct {
	orders   []Order
	rows     []int32          // for each order, the row that added or changed it, from 1
	seen     map[content]bool // true if an order says this now, false if one did once
	numbered map[string]int   // the place in orders
	claimed  map[string]int   // the row that has given each number, from 1
}

func (s *session) ledger(asset int64, more int) (*ledger, error) {
	l := &ledger{seen: make(map[content]bool, more), numbered: map[string]int{}, claimed: map[string]int{}}
	err := s.orders("SELECT id, "+orderColumns+" FROM former_work_order WHERE asset = ?", func(o Order) error {
		l.seen[o.content()] = false
		return nil
	}, asset)
	return l, cmp.Or(err, s.orders("SELECT id, "+orderColumns+" FROM work_order WHERE asset = ? ORDER BY start, id", func(o Order) error {
		l.seen[o.content()], l.numbered[o.Number] = true, len(l.orders)
		l.orders, l.rows = append(l.orders, o), append(l.rows, 0)
		return nil
	}, asset))
}

// mergeOrders stores an asset's rows. An order is known by its number, and one with no number by all that it says.
func (im *importer) mergeOrders(s *session, a Asset, g *group) error {
	if len(g.orders) == 0 {
		return nil
	}
	l, err := s.ledger(a.id, len(g.orders))
	if err != nil {
		return err
	}
	had := len(l.orders)
	l.orders = slices.Grow(l.orders, len(g.orders))
	for _, row := range g.orders {
		if err := cmp.Or(im.mergeOrder(s, a, l, int(row)), im.advance(s.ctx, storeWeight)); err != nil {
			return err
		}
	}
	im.Orders += len(l.orders) - had
	if !im.DryRun {
		if err := s.insert(a.id, l.orders[had:]); err != nil {
			return err
		}
	}
	// A table may run oldest first or newest first. One that turns round may hold a mistyped date.
	if turn := max(g.rises, g.falls); min(g.rises, g.falls) > 0 && len(l.orders) > had {
		im.doubt(int(turn-1), func() string {
			return a.Name + ": this row is out of order with the one before; rows are taken by their dates."
		})
	}
	for i := range l.orders {
		l.orders[i].ID = int64(l.rows[i]) // so that it stays with its order
	}
	slices.SortStableFunc(l.orders, byStart)
	doubt(l.orders, im.now, func(i int) bool { return l.orders[i].ID > 0 }, func(i int, text func() string) {
		im.doubt(int(l.orders[i].ID-1), func() string { return a.Name + ": " + text() })
	})
	return nil
}

func (im *importer) mergeOrder(s *session, a Asset, l *ledger, row int) error {
	kind, _ := im.kind(row) // the row has been checked
	o, _, _ := im.order(row, kind)
	says := o.content()
	current, seen := l.seen[says]
	if seen && !current {
		im.Corrected++
		return nil
	}
	if o.Number != "" {
		if other := l.claimed[o.Number]; other > 0 {
			earlier, _ := im.kind(other - 1)
			if twin, _, _ := im.order(other-1, earlier); twin.content() != says {
				return im.Errorf(row, im.at[colOrder], "%s has order %s on line %d too, with other values; if the numbers are not unique, leave them out with --column order=",
					a.Name, o.Number, im.Line(other-1))
			}
		}
		l.claimed[o.Number] = row + 1
	}
	if seen {
		im.Known++
		return nil
	}
	l.seen[says] = true
	at, known := l.numbered[o.Number]
	if !known || o.Number == "" {
		l.orders, l.rows = append(l.orders, o), append(l.rows, int32(row+1))
		return nil
	}
	old := l.orders[at]
	o.ID, l.seen[old.content()] = old.ID, false
	l.orders[at], l.rows[at] = o, int32(row+1)
	im.Updated++
	im.doubt(row, func() string {
		return a.Name + ": " + old.called() + " has other values than before, and now takes this row's."
	})
	_, err := s.retire(o.Entry())
	return cmp.Or(err, s.rewrite(a.id, o))
}

// insertedAtOnce spreads the cost of a call over some rows. The driver's binding grows with the square of it.
const insertedAtOnce = 8

func (s *session) insert(asset int64, orders []Order) error {
	const start, row = "INSERT INTO work_order (asset, " + orderColumns + ") VALUES ", "(?, ?, ?, ?, ?, ?, ?, ?)"
	var values []any
	for some := range slices.Chunk(orders, insertedAtOnce) {
		values = values[:0]
		for _, o := range some {
			values = o.stored(append(values, asset))
		}
		if err := s.do(start+strings.Repeat(row+", ", len(some)-1)+row, values...); err != nil {
			return err
		}
	}
	return nil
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
		readings, err := s.readings("SELECT id, time, value FROM "+table+" WHERE gauge = ?", g.id)
		if err != nil {
			return err
		}
		for _, r := range readings {
			seen[point{r.Time.Unix(), r.Value}] = table == "reading"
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
