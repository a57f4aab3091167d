package records

import (
	"cmp"
	"context"
	"fmt"
	"hash/maphash"
	"maps"
	"slices"
	"strings"
	"time"

	"overhaul/model/preempt"
	"overhaul/model/sheet"
)

// Import says how a table is taken in.
type Import struct {
	Sheet  sheet.Options
	Zone   *time.Location    // of its times that have no offset; nil is the plant's
	Asset  string            // for rows that name none
	Class  string            // likewise
	Gauge  string            // likewise
	Type   Type              // likewise
	Words  map[string]string // from the table's own words to types of work, or to "skip"
	DryRun bool
	// Remember keeps the answers that the table needed, for File.Answers.
	Remember bool
	// Unmerge takes in the rows that a file of schema 1 took for repeats, as they differ only in unused columns.
	Unmerge  bool
	Progress func(done float64) // may be nil
}

// Imported is what an import did, or in a dry run would do.
type Imported struct {
	Rows      int
	Assets    int      // new ones
	Orders    int      // new ones
	Readings  int      // new ones
	Updated   int      // orders whose number was known, and which now say something else
	Known     int      // entries that were there already, or that the table repeats
	Corrected int      // entries passed over because they were corrected or removed since they came in
	Skipped   int      // rows whose code means skip
	Repeats   int      // of those Known: rows that are the same in every cell as an earlier one
	Bad       int      // rows left out under Sheet.SkipBad
	Filtered  int      // rows left out by Sheet.Where; not among Rows
	Warnings  []string // about the table as a whole
	Zone      *time.Location
	Notes     []string // how the table was read

	RowWarnings     []string // the first warnings about single rows
	RowWarningCount int      // how many there were

	// Deprecated: Use RowWarnings.
	Doubts []string
	// Deprecated: Use RowWarningCount.
	Doubted int
}

const shownRowWarnings = 20

// importer takes in one table.
type importer struct {
	*source
	Imported
	now          time.Time
	groups       map[string]*group // by asset
	classes      map[string]*string
	plant        *Plant
	done         int // rows, over both passes
	seed         maphash.Seed
	answers      sheet.Answers
	fingerprints sheet.Fingerprints

	tally                               orderTally
	repeated, renumbered, merged, twins rowCount
}

// group is the rows of one asset.
type group struct {
	orders, gauges []int32
	details        Details
	last           time.Time // the start of the row before
	rises, falls   int32     // a row that starts later than that, and one that starts earlier; from 1
}

// Import takes in a table of work orders, readings or assets. Rows that are there already add nothing. The whole table
// is checked before the file is locked: with an open question, or a bad row and no Sheet.SkipBad, the error is a
// *sheet.Refusal that lists them all, and nothing is stored.
func (f File) Import(ctx context.Context, name string, data []byte, o Import) (Imported, error) {
	plant, err := f.Plant(ctx)
	if err != nil {
		return Imported{}, err
	}
	o.Zone = cmp.Or(o.Zone, plant.Zone)
	im := &importer{now: time.Now(), seed: maphash.MakeSeed(), groups: map[string]*group{}, classes: map[string]*string{}}
	table, err := ReadTable(ctx, name, data, im.sheetOptions(o), sheet.Columns(roles[:]...)...)
	if err != nil {
		return Imported{}, err
	}
	im.source = newSource(table, o)
	if err := im.check(ctx); err != nil {
		return Imported{}, err
	}
	mode := writing
	if o.DryRun {
		mode = trying
	}
	err = f.within(ctx, mode, im.store)
	im.warnOfMerging()
	im.Rows, im.Imported.Zone = table.Len(), o.Zone
	im.Imported.Notes, im.Imported.Warnings = table.Notes(), table.Warnings()
	im.Doubts, im.Doubted = slices.Clone(im.RowWarnings), im.RowWarningCount
	return im.Imported, err
}

// sheetOptions puts the import's own words among the table's codes, so that they are remembered with the rest.
func (im *importer) sheetOptions(o Import) sheet.Options {
	options := o.Sheet
	options.Codes = map[string]string{}
	maps.Copy(options.Codes, o.Sheet.Codes)
	maps.Copy(options.Codes, o.Words)
	if o.Type != "" {
		options.Codes[""] = string(o.Type)
	}
	options.Observe = func(s sheet.Survey) {
		im.answers = s.Answers
		im.Bad, im.Filtered = s.Bad, s.Filtered
		if o.Sheet.Observe != nil {
			o.Sheet.Observe(s)
		}
	}
	return options
}

// check reads every row, and files the good ones under their assets.
func (im *importer) check(ctx context.Context) error {
	for row := range im.Len() {
		im.ReadRow(row, im.file)
		if err := im.advance(ctx, 1); err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(im.groups)) {
		im.dropRepeats(im.groups[name])
		im.checkNumbers(name, im.groups[name])
	}
	im.tally.warn(im.source)
	im.warnOfRepeats()
	im.fingerprints = im.Fingerprints(slices.DeleteFunc(append(im.Untaken(), im.at[colType]), func(column int) bool { return column < 0 }))
	return im.Finish()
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

func (im *importer) warnOfRow(row int, text func() string) {
	im.RowWarningCount++
	if im.RowWarningCount <= shownRowWarnings {
		im.RowWarnings = append(im.RowWarnings, fmt.Sprintf("line %d: %s", im.Line(row), text()))
	}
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
			a.id, err = im.unpadded(s, name, ids)
		}
		if err != nil {
			return err
		}
		if a.id == 0 {
			a.id, err = s.exec("INSERT INTO asset (name) VALUES (?)", name)
			if err != nil {
				return err
			}
			if other := spellings[strings.ToLower(name)]; other != "" && len(g.orders)+len(g.gauges) > 0 {
				im.warnOfRow(int(slices.Concat(g.orders, g.gauges)[0]), func() string {
					return fmt.Sprintf("%s differs from %s only in its capitals, and is taken as another asset.", name, other)
				})
			}
			spellings[strings.ToLower(name)] = name
			im.Assets++
		}
		if g.details != (Details{}) {
			err = im.describe(s, a.id, g.details)
		}
		if err := cmp.Or(err, im.mergeOrders(s, a, g), im.mergeGauges(s, a, g)); err != nil {
			return err
		}
	}
	if im.Remember && !im.answers.IsEmpty() {
		return s.remember(im.answers)
	}
	return nil
}

// unpadded finds the asset 417 for the name 000417, if it has orders of schema 1: that release dropped the zeros that a
// workbook shows. It returns 0 if there is none.
func (im *importer) unpadded(s *session, name string, ids map[string]int64) (int64, error) {
	short := strings.TrimLeft(name, "0")
	if ids[short] == 0 || im.groups[short] != nil || strings.Trim(name, "0123456789") != "" {
		return 0, nil
	}
	id, err := one[int64](s, "SELECT asset FROM work_order WHERE asset = ? AND layout IS NULL", ids[short])
	if id != 0 {
		im.Note("names with leading zeros taken as the assets stored without them")
	}
	return id, err
}
