package records

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"overhaul/model/preempt"
	"overhaul/model/sheet"
)

// Import says how a table is taken in.
type Import struct {
	Sheet    sheet.Options
	Zone     *time.Location    // of its times that have no offset; nil is the plant's
	Asset    string            // for rows that name none
	Class    string            // likewise
	Gauge    string            // likewise
	Type     Type              // likewise
	Words    map[string]string // from the table's own words to types of work, or to "skip"
	DryRun   bool
	Progress func(done float64) // may be nil
}

// Imported is what an import did, or in a dry run would do.
type Imported struct {
	Rows      int
	Assets    int // new ones
	Orders    int // new ones
	Readings  int // new ones
	Updated   int // orders whose number was known, and which now say something else
	Known     int // entries that were there already, or that the table repeats
	Corrected int // entries passed over because they were corrected or removed since they came in
	Skipped   int
	Zone      *time.Location
	Notes     []string // how the table was read
	Doubts    []string // the first of them
	Doubted   int      // how many there were
}

const shownDoubts = 20

// importer takes in one table.
type importer struct {
	*source
	Imported
	now     time.Time
	groups  map[string]*group // by asset
	classes map[string]*string
	plant   *Plant
	done    int // rows, over both passes
}

// group is the rows of one asset.
type group struct {
	orders, gauges []int32
	details        Details
	last           time.Time // the start of the row before
	rises, falls   int32     // a row that starts later than that, and one that starts earlier; from 1
}

// Import takes in a table of work orders, readings or assets: all of it, or on any fault none. Rows that are
// there already add nothing. The whole table is checked before the file is locked.
func (f File) Import(ctx context.Context, name string, data []byte, o Import) (Imported, error) {
	plant, err := f.Plant(ctx)
	if err != nil {
		return Imported{}, err
	}
	for theirs, ours := range o.Words {
		if t := typeOf(ours); rank(t) < 0 && t != rowSkipped && t != rowReading {
			return Imported{}, fmt.Errorf("--as %s=%s: it takes %s, or skip", theirs, ours, typeNames)
		}
	}
	o.Zone = cmp.Or(o.Zone, plant.Zone)
	table, err := ReadTable(ctx, name, data, o.Sheet, columns[:]...)
	if err != nil {
		return Imported{}, err
	}
	im := &importer{now: time.Now(), groups: map[string]*group{}, classes: map[string]*string{}}
	im.source, err = newSource(table, o)
	if err != nil {
		return Imported{}, err
	}
	for row := range table.Len() {
		if err := cmp.Or(im.sort(row), im.advance(ctx, 1)); err != nil {
			return Imported{}, err
		}
	}
	table.Unused(append(im.at[:], im.start.clock, im.end.clock)...)
	im.Rows, im.Imported.Zone, im.Imported.Notes = table.Len(), o.Zone, table.Notes()
	mode := writing
	if o.DryRun {
		mode = trying
	}
	err = f.within(ctx, mode, im.store)
	return im.Imported, err
}

// Storing a row takes about this many times as long as checking it.
const storeWeight = 5

func (im *importer) advance(ctx context.Context, work int) error {
	before := im.done
	im.done += work
	if im.done>>12 == before>>12 {
		return nil
	}
	if im.Progress != nil {
		im.Progress(min(1, float64(im.done)/float64((1+storeWeight)*im.Len())))
	}
	return preempt.Check(ctx)
}

func (im *importer) doubt(row int, text func() string) {
	im.Doubted++
	if im.Doubted <= shownDoubts {
		im.Doubts = append(im.Doubts, fmt.Sprintf("line %d: %s", im.Line(row), text()))
	}
}

// sort checks a row, and files it under its asset.
func (im *importer) sort(row int) error {
	if err := im.Check(row); err != nil {
		return err
	}
	kind, err := im.kind(row)
	switch {
	case err != nil:
		return err
	case kind == rowSkipped:
		im.Skipped++
		return nil
	case kind == rowPlant:
		zone, err := LoadZone(im.text(row, colZone))
		im.plant = &Plant{im.text(row, colNote), zone}
		return im.placed(row, err)
	case kind == rowClass:
		var d Details
		name, err := tidy(im.text(row, colClass)), im.details(row, &d)
		im.classes[name] = d.Scenario
		return cmp.Or(err, im.placed(row, checkName("class", name)))
	}
	name := tidy(cmp.Or(im.text(row, colAsset), im.Asset))
	g := im.groups[name]
	if g == nil {
		if err := checkName("asset", name); err != nil {
			return im.placed(row, err)
		}
		g = (&group{})
		if im.Class != "" {
			g.details.Class = &im.Class
		}
		im.groups[name] = g
	}
	if err := im.details(row, &g.details); err != nil {
		return err
	}
	return im.sortEntry(row, kind, g)
}

func (im *importer) sortEntry(row int, kind Type, g *group) (err error) {
	var doubtful bool
	if rank(kind) >= 0 {
		var o Order
		o, doubtful, err = im.order(row, kind)
		if err != nil {
			return err
		}
		if o.Start.Before(g.last) {
			g.falls = cmp.Or(g.falls, int32(row+1))
		} else if len(g.orders) > 0 && o.Start.After(g.last) {
			g.rises = cmp.Or(g.rises, int32(row+1))
		}
		g.orders, g.last = append(g.orders, int32(row)), o.Start
	}
	if im.measures(row, kind) {
		_, doubtful, err = im.reading(row)
	}
	if im.measures(row, kind) || (kind == rowLimits || kind == rowAsset) && im.text(row, colGauge)+im.text(row, colAlert)+im.text(row, colAlarm) != "" {
		g.gauges = append(g.gauges, int32(row))
		err = cmp.Or(err, im.limits(row, &Gauge{Name: cmp.Or(im.gaugeName(row), defaultGauge)}))
	}
	if doubtful {
		im.doubt(row, func() string {
			return fmt.Sprintf("the clocks changed in %s then, so this time may be an hour out; an offset such as +01:00 settles it.", im.source.Zone)
		})
	}
	return err
}

func (im *importer) store(s *session) error {
	known, err := s.choose(Selection{})
	if err == nil && im.plant != nil && len(known) == 0 {
		err = s.setPlant(*im.plant)
	}
	if err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(im.classes)) {
		id, err := s.class(name)
		if err := cmp.Or(err, s.do("UPDATE class SET scenario = coalesce(?, scenario) WHERE id = ?", im.classes[name], id)); err != nil {
			return err
		}
	}
	ids, spellings := map[string]int64{}, map[string]string{}
	for _, a := range known {
		ids[a.Name], spellings[strings.ToLower(a.Name)] = a.id, a.Name
	}
	for _, name := range slices.Sorted(maps.Keys(im.groups)) {
		g, a := im.groups[name], Asset{Name: name, id: ids[name]}
		if a.id == 0 {
			a.id, err = s.exec("INSERT INTO asset (name) VALUES (?)", name)
			if err != nil {
				return err
			}
			if other := spellings[strings.ToLower(name)]; other != "" && len(g.orders)+len(g.gauges) > 0 {
				im.doubt(int(slices.Concat(g.orders, g.gauges)[0]), func() string {
					return fmt.Sprintf("%s differs from %s only in its capitals, and is taken as another asset.", name, other)
				})
			}
			spellings[strings.ToLower(name)] = name
			im.Assets++
		}
		if g.details != (Details{}) {
			err = s.describe(a.id, g.details)
		}
		if err := cmp.Or(err, im.mergeOrders(s, a, g), im.mergeGauges(s, a, g)); err != nil {
			return err
		}
	}
	return nil
}
