package records

import (
	"database/sql"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// packed has the database join orders into two texts, which is several times quicker than a call for each value.
// The first has 16·start + 2·rank + defect for each, with the rank 7 for an unknown type, and the second its length or -1.
var packed = func() string {
	ranks := ""
	for rank, kind := range types {
		ranks += fmt.Sprintf(" WHEN '%s' THEN %d", kind, 2*rank)
	}
	return "SELECT group_concat(16*start + CASE type" + ranks + " ELSE 14 END + (defect != 0)), group_concat(coalesce(finish - start, -1)) FROM "
}()

// recent reads the orders of a Recent history, and returns when that starts.
func (s *session) recent(a *Asset, until int64) (from int64, err error) {
	from, err = one[int64](s, `SELECT coalesce((SELECT start FROM work_order INDEXED BY renewal_by_asset
		WHERE asset = ? AND start <= ? AND type IN ('install', 'replacement') ORDER BY start DESC LIMIT 1), ?)`, a.id, until, -ages)
	if err == nil {
		err = s.unpack(a, packed+"work_order WHERE asset = ? AND start BETWEEN ? AND ?", a.id, from, until)
	}
	for _, kind := range []Type{PM, Replacement} {
		if _, count := a.lastHours(kind, s.time(until)); err == nil && count < usualOf {
			err = s.unpack(a, packed+"(SELECT type, defect, start, finish FROM work_order WHERE asset = ? AND start < ? AND type = ? AND finish > start ORDER BY start DESC LIMIT ?)",
				a.id, from, string(kind), usualOf-count)
		}
	}
	return from, err
}

func (s *session) unpack(a *Asset, query string, values ...any) error {
	var heads, lengths sql.NullString
	err := s.each(query, func(rows *sql.Rows) error { return rows.Scan(&heads, &lengths) }, values...)
	if !heads.Valid {
		return err
	}
	a.Orders = slices.Grow(a.Orders, 1+strings.Count(heads.String, ","))
	for heads.String != "" {
		head, length := nextNumber(&heads.String), nextNumber(&lengths.String)
		start, rank := head>>4, int(head&15)/2
		if rank >= len(types) {
			return fileFault(fmt.Sprintf("holds an entry of %s with an unknown type", a.Name))
		}
		o := Order{Type: types[rank], Defect: head&1 == 1, Start: s.time(start)}
		if length >= 0 {
			o.End = s.time(start + length)
		}
		a.Orders = append(a.Orders, o)
	}
	return err
}

// nextNumber takes the first of some whole numbers with commas between them.
func nextNumber(list *string) int64 {
	first, rest, _ := strings.Cut(*list, ",")
	*list = rest
	n, _ := strconv.ParseInt(first, 10, 64) // the database wrote it
	return n
}
