package records

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"overhaul/model"
)

// Details are changes to an asset. A nil member is left as it is.
type Details struct {
	Name        *string
	Class       *string // "" for none
	Criticality *float64
	JobHours    *float64 // 0 takes them from the history
	Scenario    *string  // TOML; "" falls back on the class's
}

const maxScenario = 1 << 20

func (d Details) check() error {
	switch {
	case d.Criticality != nil && !(*d.Criticality >= 0.01 && *d.Criticality <= 1000):
		return fmt.Errorf("criticality: found %g; it takes a number from 0.01 to 1000, where more is more critical",
			*d.Criticality)
	case d.JobHours != nil && *d.JobHours != 0 && !(*d.JobHours >= 0.01 && *d.JobHours <= 10_000):
		return fmt.Errorf("job hours: found %g; it takes a number from 0.01 to 10000, or 0 to go by the history",
			*d.JobHours)
	case d.Scenario != nil && len(*d.Scenario) > maxScenario:
		return fmt.Errorf("scenario: found %d bytes; the limit is %d", len(*d.Scenario), maxScenario)
	case d.Class != nil && len(*d.Class) > maxName:
		return checkName("class", *d.Class)
	case d.Name != nil:
		return checkName("asset", tidy(*d.Name))
	}
	return nil
}

// Describe changes assets, and makes those that are not known yet, whose names it returns.
func (f File) Describe(ctx context.Context, assets []string, d Details) (made []string, err error) {
	err = d.check()
	if err != nil {
		return nil, err
	}
	err = f.within(ctx, writing, func(s *session) error {
		for _, name := range assets {
			a, fresh, err := s.assetOrNew(name)
			if fresh && d.Name != nil {
				return fmt.Errorf("there is no asset %q to rename", name)
			}
			if fresh {
				made = append(made, a.Name)
			}
			if err == nil {
				err = s.describe(a.id, d)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	return made, err
}

func (s *session) describe(asset int64, d Details) error {
	if d.Name != nil {
		d.Name = new(tidy(*d.Name))
		other, err := one[int64](s, "SELECT id FROM asset WHERE name = ? AND id <> ?", *d.Name, asset)
		if err != nil {
			return err
		}
		if other != 0 {
			return fmt.Errorf("there is an asset %q already", *d.Name)
		}
	}
	if d.Class != nil {
		class, err := s.class(*d.Class)
		if err == nil {
			err = s.do("UPDATE asset SET class = nullif(?, 0) WHERE id = ?", class, asset)
		}
		if err != nil {
			return err
		}
	}
	return s.do(`UPDATE asset SET name = coalesce(?, name), criticality = coalesce(?, criticality),
		job_hours = nullif(coalesce(?, job_hours), 0), scenario = coalesce(?, scenario) WHERE id = ?`,
		d.Name, d.Criticality, d.JobHours, d.Scenario, asset)
}

// class returns the id of a class, which it makes if need be, or 0 for "". Capitals do not matter.
func (s *session) class(name string) (int64, error) {
	name = tidy(name)
	if name == "" {
		return 0, nil
	}
	id, err := one[int64](s, "SELECT id FROM class WHERE name = ?", name)
	if id == 0 && err == nil {
		id, err = one[int64](s, "SELECT id FROM class WHERE name = ? COLLATE NOCASE", name)
	}
	if id != 0 || err != nil {
		return id, err
	}
	return s.exec("INSERT INTO class (name) VALUES (?)", name)
}

// assetOrNew returns an asset's id and name.
func (s *session) assetOrNew(name string) (a Asset, fresh bool, err error) {
	a.Name = tidy(name)
	err = checkName("asset", a.Name)
	if err != nil {
		return a, false, err
	}
	a.id, err = one[int64](s, "SELECT id FROM asset WHERE name = ?", a.Name)
	if a.id != 0 || err != nil {
		return a, false, err
	}
	alike, err := s.asset(name)
	if err == nil {
		return alike, false, nil
	}
	a.id, err = s.exec("INSERT INTO asset (name) VALUES (?)", a.Name)
	return a, true, err
}

func (s *session) gaugeOrNew(a Asset, name string) (g *Gauge, err error) {
	a.Gauges, err = s.gauges(a.id)
	if err != nil {
		return &Gauge{}, err
	}
	g, err = a.Gauge(name)
	if err == nil || name == "" && len(a.Gauges) > 1 {
		return cmp.Or(g, &Gauge{}), err
	}
	g = &Gauge{Name: cmp.Or(name, defaultGauge)}
	err = g.Settle()
	if err == nil {
		g.id, err = s.exec("INSERT INTO gauge (asset, name) VALUES (?, ?)", a.id, g.Name)
	}
	return g, err
}

// SetLimits changes the unit and the limits of a gauge on each chosen asset, making it where need be.
// It returns how many assets there were.
func (f File) SetLimits(
	ctx context.Context, which Selection, gauge string, change func(*Gauge),
) (count int, err error) {
	err = f.within(ctx, writing, func(s *session) error {
		assets, err := s.choose(which)
		for count = 0; count < len(assets) && err == nil; count++ {
			var g *Gauge
			g, err = s.gaugeOrNew(assets[count], gauge)
			if err == nil {
				change(g)
				err = s.limit(g)
			}
		}
		return err
	})
	return count, err
}

func (s *session) limit(g *Gauge) error {
	err := g.Settle()
	if err != nil {
		return err
	}
	const update = "UPDATE gauge SET unit = ?, alert = ?, alarm = ?, falling = ? WHERE id = ?"
	return s.do(update, g.Unit, g.Alert.stored(), g.Alarm.stored(), g.Falling, g.id)
}

// Attachment gives a scenario to one asset, or to one class. A nil Scenario takes it away.
type Attachment struct {
	Asset, Class string
	Scenario     *model.Scenario
}

// Attach stores scenarios whole, all or none. An asset's own scenario stands before its class's.
func (f File) Attach(ctx context.Context, attachments ...Attachment) error {
	return f.within(ctx, writing, func(s *session) error {
		texts := map[*model.Scenario]string{nil: ""}
		for _, to := range attachments {
			text, known := texts[to.Scenario]
			if !known {
				text = strings.TrimSpace(strings.ReplaceAll(string(to.Scenario.Encode()), "\r\n", "\n")) + "\n"
				texts[to.Scenario] = text
			}
			table := "asset"
			name := to.Asset
			if name == "" {
				table = "class"
				name = to.Class
			}
			id, err := s.find(table, name)
			if err == nil {
				err = Details{Scenario: &text}.check()
			}
			if err == nil {
				err = s.do("UPDATE "+table+" SET scenario = ? WHERE id = ?", text, id)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// find returns the id of an asset or a class.
func (s *session) find(table, name string) (int64, error) {
	id, err := one[int64](s, "SELECT id FROM "+table+" WHERE name = ?", tidy(name))
	if id != 0 || err != nil {
		return id, err
	}
	joined, err := one[string](s, "SELECT coalesce(group_concat(name, char(10)), '') FROM "+table)
	if err != nil {
		return 0, err
	}
	names := strings.FieldsFunc(joined, func(r rune) bool { return r == '\n' })
	at, err := Find(table, name, names)
	if err != nil {
		return 0, err
	}
	return s.find(table, names[at])
}

// RemoveAsset takes out an asset with all its entries, for good. Unless forced, it refuses one that has any.
func (f File) RemoveAsset(ctx context.Context, name string, force bool) error {
	return f.within(ctx, writing, func(s *session) error {
		id, err := s.find("asset", name)
		if err != nil {
			return err
		}
		entries, err := one[int64](s, `SELECT (SELECT count(*) FROM work_order WHERE asset = ?1) +
			(SELECT count(*) FROM reading WHERE gauge IN (SELECT id FROM gauge WHERE asset = ?1))`, id)
		if err != nil {
			return err
		}
		if entries > 0 && !force {
			return fmt.Errorf("%s has a history, which would go with it for good (entries: %d); "+
				"add --force if you mean that", name, entries)
		}
		return s.do("DELETE FROM asset WHERE id = ?", id)
	})
}

// SetPlant changes the title, and the time zone unless that is nil. No stored time moves.
func (f File) SetPlant(ctx context.Context, p Plant) error {
	return f.within(ctx, writing, func(s *session) error { return s.setPlant(p) })
}

func (s *session) setPlant(p Plant) error {
	if len(p.Title) > maxName {
		return checkName("plant", p.Title)
	}
	if p.Simulated {
		err := s.set("simulated", "yes")
		if err != nil {
			return err
		}
	}
	s.zone = cmp.Or(p.Zone, s.zone)
	err := s.set("title", tidy(p.Title))
	if err != nil {
		return err
	}
	return s.set("zone", s.zone.String())
}
