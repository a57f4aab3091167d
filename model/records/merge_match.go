package records

import (
	"cmp"
	"database/sql"
	"hash/maphash"
	"slices"
	"time"
)

// digest stands for an order while a table is merged, with no pointer for the collector to follow. Its hashes are
// seeded anew for each import, and two of a million orders share one in about one import of 30 million.
type digest struct {
	start, done int64
	row         int32 // the row that gave it, from 1, or 0
	rank        int8
	fresh       bool // that row added or changed it
}

func digestOf(o Order) digest {
	return digest{start: o.Start.Unix(), done: o.Done().Unix(), rank: int8(rank(o.Type))}
}

// storedOrder is an order in the file, or what one said before it was corrected or removed.
type storedOrder struct {
	id          int64
	says        uint64 // a hash of its content
	identity    uint64 // a hash of its number; or, with none, of its content and its row's other cells
	numbered    bool
	sameLayout  bool // it came from a table with this one's unused columns, so those cells tell it from its like
	fromSchema1 bool
	former      bool
	matched     bool // by a row of this table
}

// identity hashes what tells an order from all others.
func (im *importer) identity(o Order, says, cells uint64) uint64 {
	if o.Number != "" {
		return maphash.String(im.seed, o.Number)
	}
	return maphash.Comparable(im.seed, [2]uint64{says, cells})
}

func (im *importer) says(o Order) uint64 { return maphash.Comparable(im.seed, o.content()) }

// storedOrders reads an asset's orders, and after them its former ones. The digests are of the orders alone.
func (im *importer) storedOrders(s *session, asset int64) (stored []storedOrder, digests []digest, err error) {
	var layout, cells sql.NullInt64
	for _, table := range []string{"work_order", "former_work_order"} {
		count, err := one[int64](s, "SELECT count(*) FROM "+table+" WHERE asset = ?", asset)
		if err != nil {
			return nil, nil, err
		}
		if count == 0 {
			continue
		}
		former := table != "work_order"
		stored = slices.Grow(stored, int(count))
		if !former {
			digests = make([]digest, 0, count)
		}
		query := "SELECT id, " + orderColumns + ", layout, cells FROM " + table + " WHERE asset = ?"
		err = s.ordersWith(query, []*sql.NullInt64{&layout, &cells}, func(o Order) error {
			says := im.says(o)
			stored = append(stored, storedOrder{
				id:          o.ID,
				says:        says,
				identity:    im.identity(o, says, uint64(cells.Int64)),
				numbered:    o.Number != "",
				sameLayout:  uint64(layout.Int64) == im.fingerprints.Layout,
				fromSchema1: !layout.Valid,
				former:      former,
			})
			if !former {
				digests = append(digests, digestOf(o))
			}
			return nil
		}, asset)
		if err != nil {
			return nil, nil, err
		}
	}
	return stored, digests, nil
}

// index finds some of the stored orders by a hash. It is a sorted list, which takes a quarter of a map's room.
type index struct {
	stored []storedOrder
	key    func(*storedOrder) uint64
	places []int32 // in stored, by key
	next   []int32 // at the first place of each key: how many of its orders are known to be matched
}

func newIndex(stored []storedOrder, key func(*storedOrder) uint64, wanted func(*storedOrder) bool) *index {
	x := &index{stored: stored, key: key}
	for i := range stored {
		if wanted(&stored[i]) {
			x.places = append(x.places, int32(i))
		}
	}
	slices.SortFunc(x.places, func(a, b int32) int {
		return cmp.Or(cmp.Compare(key(&stored[a]), key(&stored[b])), cmp.Compare(a, b))
	})
	x.next = make([]int32, len(x.places))
	return x
}

// claim marks the first unmatched order with a key as matched, and returns its place, or -1. It also
// reports whether any order has the key.
func (x *index) claim(key uint64) (place int, exists bool) {
	first, exists := slices.BinarySearchFunc(x.places, key, func(place int32, key uint64) int {
		return cmp.Compare(x.key(&x.stored[place]), key)
	})
	for exists {
		at := first + int(x.next[first])
		if at == len(x.places) || x.key(&x.stored[x.places[at]]) != key {
			break
		}
		x.next[first]++
		o := &x.stored[x.places[at]]
		if !o.matched {
			o.matched = true
			return int(x.places[at]), true
		}
	}
	return -1, exists
}

func bySays(o *storedOrder) uint64     { return o.says }
func byIdentity(o *storedOrder) uint64 { return o.identity }

// asSchema1 returns each way in which the release of schema 1 may have stored a row: it found only the columns
// with exact headings, unless the user named others.
func (im *importer) asSchema1(row int, o Order) []Order {
	ways := []Order{o}
	without := func(missed bool, change func(*Order)) {
		for i := 0; missed && i < len(ways); i++ {
			changed := ways[i]
			change(&changed)
			if !slices.Contains(ways, changed) {
				ways = append(ways, changed)
			}
		}
	}
	missed := func(c int) bool { return im.has(c) && !im.IsExact(roles[c]) }
	midnight := func(t time.Time) time.Time {
		if t.IsZero() {
			return t
		}
		return time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, t.Location())
	}
	without(o.Number != "", func(o *Order) { o.Number = tidy(im.text(row, colOrder)) })
	without(missed(colOrder), func(o *Order) { o.Number = "" })
	without(missed(colNote), func(o *Order) { o.Note = "" })
	without(missed(colCost), func(o *Order) { o.Cost = Optional{} })
	without(missed(colStartTime), func(o *Order) { o.Start = midnight(o.Start) })
	without(missed(colEndTime), func(o *Order) { o.End = midnight(o.End) })
	// That release read the end, and passed over a duration beside it.
	without(im.has(colEnd) && im.has(colDuration), func(o *Order) { o.End = midnight(o.Start) })
	without(im.finishOnly, func(o *Order) { o.Start, o.End = o.Done(), time.Time{} })
	missedEnd := missed(colEnd) || missed(colDuration) || im.has(colEndTime) && !im.has(colEnd)
	without(missedEnd, func(o *Order) { o.End = time.Time{} })
	return ways
}
