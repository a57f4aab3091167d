package records

import (
	"context"
	"database/sql"
	"slices"
	"time"
)

// EachWithEarlierReadings visits the assets that have readings from before their last renewal, which show how
// a kind of unit wears. Each has all its readings up to a time, and of its orders only the installs and
// replacements. It asks wanted about each asset before it reads those.
func (f File) EachWithEarlierReadings(
	ctx context.Context, until time.Time, wanted func(*Asset) bool, visit func(*Asset),
) error {
	const query = `SELECT asset FROM gauge WHERE (SELECT min(time) FROM reading WHERE gauge = gauge.id) <=
		(SELECT max(start) FROM work_order
		WHERE asset = gauge.asset AND start <= ? AND type IN ('install', 'replacement'))`
	return f.within(ctx, reading, func(s *session) error {
		found := map[int64]bool{}
		err := s.each(query, func(rows *sql.Rows) error {
			var id int64
			err := rows.Scan(&id)
			found[id] = true
			return err
		}, until.Unix())
		if err != nil || len(found) == 0 {
			return err
		}
		assets, err := s.choose(Selection{})
		if err != nil {
			return err
		}
		for _, a := range assets {
			if !found[a.id] || !wanted(&a) {
				continue
			}
			err = s.renewalsAndReadings(&a, until.Unix())
			if err != nil {
				return err
			}
			visit(&a)
		}
		return nil
	})
}

func (s *session) renewalsAndReadings(a *Asset, until int64) error {
	err := s.unpack(a, packed+`work_order INDEXED BY renewal_by_asset
		WHERE asset = ? AND start <= ? AND type IN ('install', 'replacement')`, a.id, until)
	if err != nil {
		return err
	}
	slices.SortStableFunc(a.Orders, byStart)
	a.Gauges, err = s.gauges(a.id)
	for i := 0; i < len(a.Gauges) && err == nil; i++ {
		g := &a.Gauges[i]
		const query = "SELECT id, time, value FROM reading WHERE gauge = ? AND time <= ? ORDER BY time, id"
		g.Readings, err = s.readings(query, g.id, until)
	}
	return err
}
