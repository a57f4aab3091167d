package records

import (
	"cmp"
	"context"
	"fmt"
	"hash/maphash"
	"maps"
	"slices"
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

	CostLines        int            // rows that were added to the cost of an order on an earlier row
	Cancelled        int            // rows left out because their status says that the order was called off
	CancelledEntries []string       // the stored orders that such rows stand for; they are kept
	NotDone          int            // orders that are taken, though their status says that they were not carried out
	NotDoneFilters   []sheet.Filter // that would leave those out
	NotDoneEntries   []string       // their entries; nil in a dry run, and if they are more than MostNamedEntries

	Duplicates     int        // of those Cancelled: rows whose status says that they duplicate another order
	Pending        int        // rows of planned work that are left out, as it is still open or was skipped
	PendingEntries []string   // the stored orders that such rows stand for; they are kept
	PendingTaken   int        // rows of open planned work that are taken, as their status may mean something else
	AlikeNames     [][]string // sets of assets, one of them new, that differ only in capitals, spaces or hyphens

	RowWarnings     []string // the first warnings about single rows
	RowWarningCount int      // how many there were

	// Deprecated: Use RowWarnings.
	Doubts []string
	// Deprecated: Use RowWarningCount.
	Doubted int
}

const shownRowWarnings = 20

// MostNamedEntries is how many entries a message lists.
const MostNamedEntries = 30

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

	statuses  map[string]status     // by cell
	cancelled map[string][]int32    // rows, by asset
	pending   map[string][]int32    // likewise
	sums      map[int32]summedOrder // by the first row

	tellsProgress map[int]bool // by column: see isAboutProgress

	tally          orderTally
	repeated       rowCount // the same in every cell as an earlier row
	renumbered     rowCount // orders of their own, with the number of an earlier row
	partlyCosted   rowCount // summed orders of which some line has no cost
	merged         rowCount // taken for repeats under schema 1
	nearDuplicates rowCount // new orders that differ from a stored one only in unused columns
	storedAsLines  rowCount // summed orders whose lines are stored as an order each
}

func newImporter() *importer {
	return &importer{
		now:           time.Now(),
		seed:          maphash.MakeSeed(),
		groups:        map[string]*group{},
		classes:       map[string]*string{},
		statuses:      map[string]status{},
		cancelled:     map[string][]int32{},
		pending:       map[string][]int32{},
		tellsProgress: map[int]bool{},
		sums:          map[int32]summedOrder{},
		tally:         orderTally{notDone: map[string]int{}},
	}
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
	im := newImporter()
	table, err := ReadTable(ctx, name, data, im.sheetOptions(o), sheet.Columns(roles[:]...)...)
	if err != nil {
		return Imported{}, err
	}
	im.source = newSource(table, o)
	err = im.check(ctx)
	if err != nil {
		return Imported{}, err
	}
	mode := writing
	if o.DryRun {
		mode = trying
	}
	err = f.within(ctx, mode, im.store)
	im.warnOfMerging()
	im.Rows = table.Len()
	im.Imported.Zone = o.Zone
	im.Imported.Notes = table.Notes()
	im.Imported.Warnings = table.Warnings()
	im.Doubts = slices.Clone(im.RowWarnings)
	im.Doubted = im.RowWarningCount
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
		im.Bad = s.Bad
		im.Filtered = s.Filtered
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
		err := im.advance(ctx, 1)
		if err != nil {
			return err
		}
	}
	var shared []sharedNumber
	for _, name := range slices.Sorted(maps.Keys(im.groups)) { // both at once, while the asset's rows are in the cache
		im.dropRepeats(im.groups[name])
		shared = append(shared, im.sharedNumbers(name)...)
	}
	im.checkNumbers(shared)
	im.warnOfNotDone()
	im.tally.warn(im.source)
	im.warnOfRepeats()
	unstored := im.Untaken()
	if im.has(colType) {
		unstored = append(unstored, im.at[colType])
	}
	im.fingerprints = im.Fingerprints(unstored)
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
