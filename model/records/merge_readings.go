package records

import "database/sql"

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
		err = im.mergeReadings(s, gauge, rows[name])
		if err == nil {
			err = s.limit(gauge)
		}
		if err != nil {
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
		err := im.limits(row, g)
		if err == nil {
			err = im.advance(s.ctx, storeWeight)
		}
		if err != nil {
			return err
		}
		kind, _ := im.kind(row)
		if !im.measures(row, kind) { // the row has been checked
			continue
		}
		r, _, _ := im.reading(row)
		p := point{r.Time.Unix(), r.Value}
		current, known := seen[p]
		switch {
		case current:
			im.Known++
		case known:
			im.Corrected++
		default:
			seen[p] = true
			im.Readings++
		}
		if known || im.DryRun {
			continue
		}
		err = s.do(insertReading, g.id, p.time, p.value)
		if err != nil {
			return err
		}
	}
	return nil
}
