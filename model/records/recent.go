package records

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// packed has the database join orders into one text, which is several times quicker than a call for each value.
const packed = "SELECT coalesce(group_concat(concat_ws(' ', type, defect, start, finish), ','), '') FROM "

// The queries of a Recent history.
const (
	lastRenewal = `SELECT coalesce((SELECT start FROM work_order INDEXED BY renewal_by_asset
		WHERE asset = ? AND start <= ? AND type IN ('install', 'replacement') ORDER BY start DESC LIMIT 1), ?)`
	ordersSince = packed + `work_order WHERE asset = ?1 AND start BETWEEN ?2 AND ?3
		AND (type != 'inspection' OR ?4 OR start >= (SELECT start FROM work_order
		WHERE asset = ?1 AND start <= ?3 AND type != 'inspection' ORDER BY start DESC LIMIT 1))`
	timedOrdersBefore = packed + `(SELECT type, defect, start, finish FROM work_order
		WHERE asset = ? AND start < ? AND type = ? AND finish > start ORDER BY start DESC LIMIT ?)`
)

// recent reads the orders of a Recent history, and returns when that starts.
func (s *session) recent(a *Asset, until int64) (from int64, err error) {
	from, err = one[int64](s, lastRenewal, a.id, until, -ages)
	if err == nil {
		allInspections := from == -ages // with no renewal, an old inspection may be what opens the history
		err = s.unpack(a, ordersSince, a.id, from, until, allInspections)
	}
	for _, kind := range []Type{PM, Replacement} {
		_, count := a.lastHours(kind, s.time(until))
		if err == nil && count < usualOf {
			err = s.unpack(a, timedOrdersBefore, a.id, from, string(kind), usualOf-count)
		}
	}
	return from, err
}

func (s *session) unpack(a *Asset, query string, values ...any) error {
	text, err := one[string](s, query, values...)
	if text == "" {
		return err
	}
	at := func(seconds string) (t time.Time) {
		n, err := strconv.ParseInt(seconds, 10, 64)
		if err == nil {
			t = s.time(n)
		}
		return t
	}
	a.Orders = slices.Grow(a.Orders, 1+strings.Count(text, ","))
	for order := range strings.SplitSeq(text, ",") {
		kind, rest, _ := strings.Cut(order, " ")
		defect, rest, _ := strings.Cut(rest, " ")
		start, end, _ := strings.Cut(rest, " ")
		known := rank(Type(kind))
		if known < 0 {
			return fileFault(fmt.Sprintf("holds an entry of %s with the unknown type %q", a.Name, kind))
		}
		a.Orders = append(a.Orders, Order{Type: types[known], Defect: defect != "0", Start: at(start), End: at(end)})
	}
	return nil
}
