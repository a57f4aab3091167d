package records

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// defaultGauge names a gauge that was given no name.
const defaultGauge = "reading"

// Added says what an entry did.
type Added struct {
	Entry    string // as Remove takes it: "12" for an order, "r12" for a reading
	Asset    string // as it is spelt in the records
	NewAsset bool
	Warnings []string

	// Deprecated: Use Warnings.
	Doubts []string
}

func (a *Added) warn(warnings ...string) {
	a.Warnings = warnings
	a.Doubts = slices.Clone(warnings)
}

// Entry is the name by which the order is corrected or removed.
func (o Order) Entry() string { return strconv.FormatInt(o.ID, 10) }

// Entry is the name by which the reading is corrected or removed.
func (r Reading) Entry() string { return "r" + strconv.FormatInt(r.ID, 10) }

// IsReading reports whether an entry's name is that of a reading.
func IsReading(entry string) bool { return strings.HasPrefix(strings.ToLower(entry), "r") }

// AddOrder logs work. An asset that is not known yet is made.
func (f File) AddOrder(ctx context.Context, asset string, o Order) (added Added, err error) {
	err = o.settle()
	if err != nil {
		return added, err
	}
	err = f.within(ctx, writing, func(s *session) error {
		a, fresh, err := s.assetOrNew(asset)
		if err == nil {
			const insert = "INSERT INTO work_order (asset, " + orderColumns + ", layout, cells) " +
				"VALUES (?, ?, ?, ?, ?, ?, ?, ?, 0, 0)"
			o.ID, err = s.exec(insert, o.stored([]any{a.id})...)
		}
		if err == nil {
			added, err = s.review(a, o, "")
		}
		added.NewAsset = fresh
		return err
	})
	return added, err
}

// review refuses an order that repeats another, and lists the warnings about it.
// An order that was corrected may keep the number that it had, which an import may have given to several.
func (s *session) review(a Asset, o Order, formerNumber string) (Added, error) {
	added := Added{Entry: o.Entry(), Asset: a.Name}
	err := s.history(&a, Selection{})
	if err != nil {
		return added, err
	}
	for _, other := range a.Orders {
		sameNumber := o.Number != "" && o.Number != formerNumber && other.Number == o.Number
		if other.ID != o.ID && (sameNumber || other.content() == o.content()) {
			const cause = "%s has %s already, as entry %d; correct that one instead"
			return added, fmt.Errorf(cause, a.Name, other.called(), other.ID)
		}
	}
	added.warn(a.warnings(time.Now(), func(other Order) bool { return other.ID == o.ID })...)
	return added, nil
}

// AddReading logs a measurement. The gauge's name may be empty unless the asset has several.
func (f File) AddReading(ctx context.Context, asset, gauge string, r Reading) (added Added, err error) {
	err = r.check()
	if err != nil {
		return added, err
	}
	err = f.within(ctx, writing, func(s *session) error {
		a, fresh, err := s.assetOrNew(asset)
		if err != nil {
			return err
		}
		g, err := s.gaugeOrNew(a, gauge)
		if err == nil {
			err = s.refuseRepeat(g.id, r)
		}
		if err == nil {
			r.ID, err = s.exec(insertReading, g.id, r.Time.Unix(), r.Value)
		}
		added = Added{Entry: r.Entry(), Asset: a.Name, NewAsset: fresh}
		limit := g.Beyond(r.Value)
		if limit != "" {
			added.warn(fmt.Sprintf("%s: %s is past its %s limit.", a.Name, g.Name, limit))
		}
		return err
	})
	return added, err
}

// Beyond returns "alarm" or "alert" if a value has reached that limit, and otherwise "".
func (g *Gauge) Beyond(value float64) string {
	reached := func(limit Optional) bool {
		return limit.Known && (value == limit.Value || value < limit.Value == g.Falling)
	}
	switch {
	case reached(g.Alarm):
		return "alarm"
	case reached(g.Alert):
		return "alert"
	}
	return ""
}

func (s *session) refuseRepeat(gauge int64, r Reading) error {
	const query = "SELECT id FROM reading WHERE gauge = ? AND time = ? AND value = ? AND id <> ?"
	same, err := one[int64](s, query, gauge, r.Time.Unix(), r.Value, r.ID)
	if same != 0 {
		return fmt.Errorf("that reading is there already, as entry r%d", same)
	}
	return err
}

// CorrectOrder changes an order, and moves it to another asset if one is named. What it said before is
// kept, so that importing the old row again does not bring it back.
func (f File) CorrectOrder(
	ctx context.Context, entry, asset string, change func(*Order) error,
) (added Added, err error) {
	if IsReading(entry) {
		return added, fmt.Errorf("entry %s is a reading, not a work order", entry)
	}
	err = f.within(ctx, writing, func(s *session) error {
		added, err = s.correctOrder(entry, asset, change)
		return err
	})
	return added, err
}

func (s *session) correctOrder(entry, asset string, change func(*Order) error) (Added, error) {
	id, err := s.retire(entry)
	if err != nil {
		return Added{}, err
	}
	o, owner, err := s.orderAndAsset(id)
	if err != nil {
		return Added{}, err
	}
	a, err := s.asset(cmp.Or(asset, owner))
	if err != nil {
		return Added{}, err
	}
	formerNumber := o.Number
	if a.Name != owner {
		formerNumber = ""
	}
	err = change(&o)
	if err == nil {
		err = o.settle()
	}
	if err != nil {
		return Added{}, err
	}
	o.ID = id
	err = s.rewrite(a.id, o)
	if err != nil {
		return Added{}, err
	}
	return s.review(a, o, formerNumber)
}

// orderAndAsset returns an order, and the name of its asset.
func (s *session) orderAndAsset(id int64) (o Order, asset string, err error) {
	keep := func(found Order) error {
		o = found
		return nil
	}
	err = s.orders(selectOrders+"WHERE id = ?", keep, id)
	if err != nil {
		return o, "", err
	}
	asset, err = one[string](s, "SELECT name FROM asset WHERE id = (SELECT asset FROM work_order WHERE id = ?)", id)
	return o, asset, err
}

func (s *session) rewrite(asset int64, o Order) error {
	const update = "UPDATE work_order SET (asset, " + orderColumns + ") = (?, ?, ?, ?, ?, ?, ?, ?) WHERE id = ?"
	values := o.stored([]any{asset})
	return s.do(update, append(values, o.ID)...)
}

// CorrectReading is CorrectOrder for a reading.
func (f File) CorrectReading(ctx context.Context, entry string, change func(*Reading) error) error {
	if !IsReading(entry) {
		return fmt.Errorf("entry %s is a work order, not a reading", entry)
	}
	return f.within(ctx, writing, func(s *session) error {
		id, err := s.retire(entry)
		if err != nil {
			return err
		}
		found, err := s.readings("SELECT id, time, value FROM reading WHERE id = ?", id)
		if err != nil {
			return err
		}
		r := found[0]
		gauge, err := one[int64](s, "SELECT gauge FROM reading WHERE id = ?", id)
		if err == nil {
			err = change(&r)
		}
		if err == nil {
			err = r.check()
		}
		if err == nil {
			err = s.refuseRepeat(gauge, r)
		}
		if err != nil {
			return err
		}
		return s.do("UPDATE reading SET time = ?, value = ? WHERE id = ?", r.Time.Unix(), r.Value, id)
	})
}

// Remove takes out entries, all or none. As with a correction, an import does not bring them back.
func (f File) Remove(ctx context.Context, entries ...string) error {
	return f.within(ctx, writing, func(s *session) error {
		for _, entry := range slices.Compact(slices.Sorted(slices.Values(entries))) {
			id, err := s.retire(entry)
			if err == nil {
				err = s.do("DELETE FROM "+tableOf(entry)+" WHERE id = ?", id)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func tableOf(entry string) string {
	if IsReading(entry) {
		return "reading"
	}
	return "work_order"
}

// retire copies an entry to the former ones, and returns its id.
func (s *session) retire(entry string) (int64, error) {
	id, _ := strconv.ParseInt(strings.TrimPrefix(strings.ToLower(entry), "r"), 10, 64) // no entry has the id 0
	table := tableOf(entry)
	found, err := one[int64](s, "SELECT id FROM "+table+" WHERE id = ?", id)
	if err != nil {
		return 0, err
	}
	if found == 0 {
		const cause = "there is no entry %q; 'records list' shows the entries, which are not the order numbers"
		return 0, fmt.Errorf(cause, entry)
	}
	columns := "id, asset, " + orderColumns + ", layout, cells"
	if IsReading(entry) {
		columns = "id, gauge, time, value"
	}
	insert := fmt.Sprintf("INSERT INTO former_%s (%s, changed) SELECT %[2]s, ? FROM %[1]s WHERE id = ?", table, columns)
	return id, s.do(insert, time.Now().Unix(), id)
}

// content is all that an order says, in a form that can be compared.
type content struct {
	number, note string
	kind         Type
	start, end   int64
	cost         Optional
	defect       bool
}

func (o Order) content() content {
	return content{o.Number, o.Note, o.Type, o.Start.Unix(), o.End.Unix(), o.Cost, o.Defect}
}
