package records

import (
	"cmp"
	"database/sql"
)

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
		} else {
			seen[p] = true
			im.Readings++
			if im.DryRun {
				continue
			}
			if err := s.do("INSERT INTO reading (gauge, time, value) VALUES (?, ?, ?)", g.id, p.time, p.value); err != nil {
				return err
			}
		}
	}
	return nil
}
