package records

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"
	"time"

	"overhaul/model"
)

// Plant is what a file says of itself.
type Plant struct {
	Title string
	Zone  *time.Location // in which times without an offset are read, and all are shown
	// Simulated says that the records are made up. SetPlant can set it, and never clears it.
	Simulated bool
}

// Plant returns the file's title and time zone.
func (f File) Plant(ctx context.Context) (p Plant, err error) {
	err = f.within(ctx, reading, func(s *session) error {
		p.Zone = s.zone
		p.Title, err = s.setting("title")
		if err != nil {
			return err
		}
		simulated, err := s.setting("simulated")
		p.Simulated = simulated != ""
		return err
	})
	return p, err
}

// Selection chooses assets, and how much of their history is read. The zero value is everything.
type Selection struct {
	Assets []string
	Class  string
	Until  time.Time // leaves out what starts later
	Depth  Depth
}

// Depth is how much of a history is read.
type Depth int

// The depths.
const (
	Whole Depth = iota
	// Recent is what a plan needs: from the last install or replacement, and the earlier orders that UsualHours
	// reads. It may leave out inspections that work has followed. An order has only its type, its times and its
	// finding. An asset whose scenario takes some PMs as routine care is read Whole.
	Recent
	Bare // none of it
)

// ages is more seconds than any time is from 1970.
const ages = 1 << 40

// Each visits the chosen assets by name. The file is locked against writers meanwhile.
func (f File) Each(ctx context.Context, which Selection, visit func(*Asset) error) error {
	return f.within(ctx, reading, func(s *session) error {
		assets, err := s.choose(which)
		for i := 0; i < len(assets) && err == nil; i++ {
			a := assets[i]
			err = s.history(&a, which)
			if err == nil {
				err = visit(&a)
			}
		}
		return err
	})
}

// Assets returns the chosen assets by name.
func (f File) Assets(ctx context.Context, which Selection) (assets []*Asset, err error) {
	err = f.Each(ctx, which, func(a *Asset) error {
		assets = append(assets, a)
		return nil
	})
	return assets, err
}

// choose returns assets without their histories.
func (s *session) choose(which Selection) (assets []Asset, err error) {
	classes, scenarios, err := s.classes()
	if err != nil {
		return nil, err
	}
	const query = `SELECT asset.id, asset.name, coalesce(class.name, ''), criticality, coalesce(job_hours, 0),
		asset.scenario FROM asset LEFT JOIN class ON class.id = asset.class ORDER BY asset.name`
	err = s.each(query, func(rows *sql.Rows) error {
		var a Asset
		err := rows.Scan(&a.id, &a.Name, &a.Class, &a.Criticality, &a.JobHours, &a.Scenario)
		if a.Scenario == "" && scenarios[a.Class] != "" {
			a.Scenario = scenarios[a.Class]
			a.Inherited = true
		}
		assets = append(assets, a)
		return err
	})
	if err == nil && len(which.Assets) > 0 {
		assets, err = named(assets, which.Assets)
	}
	if err == nil && which.Class != "" {
		var at int
		at, err = Find("class", which.Class, classes)
		if err == nil {
			assets = slices.DeleteFunc(assets, func(a Asset) bool { return a.Class != classes[at] })
		}
	}
	return assets, err
}

func (s *session) classes() (names []string, scenarios map[string]string, err error) {
	scenarios = map[string]string{}
	err = s.each("SELECT name, scenario FROM class ORDER BY name", func(rows *sql.Rows) error {
		var name, scenario string
		err := rows.Scan(&name, &scenario)
		names = append(names, name)
		scenarios[name] = scenario
		return err
	})
	return names, scenarios, err
}

func named(assets []Asset, wanted []string) ([]Asset, error) {
	names := make([]string, len(assets))
	kept := map[string]bool{}
	for i, a := range assets {
		names[i] = a.Name
	}
	for _, name := range wanted {
		at, err := Find("asset", name, names)
		if err != nil {
			return nil, err
		}
		kept[names[at]] = true
	}
	return slices.DeleteFunc(assets, func(a Asset) bool { return !kept[a.Name] }), nil
}

// Find returns the place of a name, spelt exactly or else in other capitals, or an error that suggests
// the nearest. What is the sort of thing named: "asset".
func Find(what, name string, names []string) (int, error) {
	name = tidy(name)
	at := slices.Index(names, name)
	alike := func(other string) bool { return strings.EqualFold(other, name) }
	if at < 0 {
		at = slices.IndexFunc(names, alike)
		if slices.ContainsFunc(names[at+1:], alike) {
			at = -1
		}
	}
	switch {
	case at >= 0:
		return at, nil
	case len(names) == 0:
		return 0, fmt.Errorf("there is no %s %q, nor any other yet", what, name)
	}
	return 0, fmt.Errorf("there is no %s %q; did you mean %s?", what, name, model.Nearest(name, names))
}

func (s *session) asset(name string) (Asset, error) {
	assets, err := s.choose(Selection{Assets: []string{name}})
	if err != nil {
		return Asset{}, err
	}
	return assets[0], nil
}

// history reads an asset's orders and readings.
func (s *session) history(a *Asset, which Selection) (err error) {
	from := int64(-ages)
	until := int64(ages)
	if !which.Until.IsZero() {
		until = which.Until.Unix()
	}
	switch {
	case which.Depth == Bare:
		return nil
	case which.Depth == Recent && !a.mayHaveRoutineCare():
		from, err = s.recent(a, until)
	default:
		err = s.orders(selectOrders+"WHERE asset = ? AND start <= ? ORDER BY start, id", func(o Order) error {
			a.Orders = append(a.Orders, o)
			return nil
		}, a.id, until)
	}
	if err != nil {
		return err
	}
	slices.SortStableFunc(a.Orders, byStart)
	a.Gauges, err = s.gauges(a.id)
	for i := 0; i < len(a.Gauges) && err == nil; i++ {
		g := &a.Gauges[i]
		const query = "SELECT id, time, value FROM reading WHERE gauge = ? AND time BETWEEN ? AND ? ORDER BY time, id"
		g.Readings, err = s.readings(query, g.id, from, until)
	}
	return err
}

// byStart orders work in time. Of entries with the same start, as in a table of dates alone, an install
// comes first, and a failure or an inspection comes before the work that it led to.
func byStart(a, b Order) int {
	return cmp.Or(a.Start.Compare(b.Start), cmp.Compare(rank(a.Type), rank(b.Type)))
}

func rank(t Type) int { return slices.Index(types, t) }

func (s *session) gauges(asset int64) (gauges []Gauge, err error) {
	const query = "SELECT id, name, unit, alert, alarm, falling FROM gauge WHERE asset = ? ORDER BY name"
	err = s.each(query, func(rows *sql.Rows) error {
		var g Gauge
		var alert, alarm sql.NullFloat64
		err := rows.Scan(&g.id, &g.Name, &g.Unit, &alert, &alarm, &g.Falling)
		g.Alert = optional(alert)
		g.Alarm = optional(alarm)
		gauges = append(gauges, g)
		return err
	}, asset)
	return gauges, err
}

// Gauge finds one of the asset's gauges. The name may be empty if it has only one.
func (a *Asset) Gauge(name string) (*Gauge, error) {
	names := make([]string, len(a.Gauges))
	for i, g := range a.Gauges {
		names[i] = g.Name
	}
	if name == "" && len(names) == 1 {
		return &a.Gauges[0], nil
	}
	if name == "" && len(names) > 1 {
		return nil, fmt.Errorf("%s has several gauges, so name one: %s", a.Name, strings.Join(names, ", "))
	}
	at, err := Find("gauge", name, names)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", a.Name, err)
	}
	return &a.Gauges[at], nil
}
