package records

import (
	"cmp"
	"hash/maphash"
	"math/bits"
	"slices"
)

// mark stands for an order in a ledger, in 40 bytes and with no pointer. Its hashes are seeded anew for each
// asset, and two of a million orders share one in about one import of 30 million.
type mark struct {
	key, says   uint64 // hashes of its number, or of all it says if it has none; and of all it says
	start, done int64
	row         int32 // the row that gave it, from 1, or 0
	rank        int8
	fresh       bool // that row added or changed it
}

// ledger is one asset's orders while a table is merged into them.
type ledger struct {
	seed   maphash.Seed
	marks  []mark
	slots  []int32         // places in marks from 1, by key, with linear probing: a map would take four times the room
	former map[uint64]bool // what orders said once
}

// ledger reads an asset's orders, and leaves room for more.
func (s *session) ledger(asset int64, more int) (*ledger, error) {
	had, err := one[int64](s, "SELECT count(*) FROM work_order WHERE asset = ?", asset)
	if err != nil {
		return nil, err
	}
	most := int(had) + more
	l := &ledger{maphash.MakeSeed(), make([]mark, 0, max(int(had), more)), make([]int32, 1<<bits.Len(uint(most+most/4))), map[uint64]bool{}}
	err = s.orders("SELECT id, "+orderColumns+" FROM former_work_order WHERE asset = ?", func(o Order) error {
		l.former[l.mark(o).says] = true
		return nil
	}, asset)
	if err != nil || had == 0 {
		return l, err
	}
	return l, s.orders("SELECT id, "+orderColumns+" FROM work_order WHERE asset = ?", func(o Order) error {
		l.add(l.mark(o))
		return nil
	}, asset)
}

func (l *ledger) mark(o Order) mark {
	says := maphash.Comparable(l.seed, o.content())
	m := mark{key: says, says: says, start: o.Start.Unix(), done: o.Done().Unix(), rank: int8(rank(o.Type))}
	if o.Number != "" {
		m.key = maphash.String(l.seed, o.Number)
	}
	return m
}

// slot returns where a key is, or where it would go.
func (l *ledger) slot(key uint64) *int32 {
	for at := key; ; at++ {
		if slot := &l.slots[at&uint64(len(l.slots)-1)]; *slot == 0 || l.marks[*slot-1].key == key {
			return slot
		}
	}
}

func (l *ledger) add(m mark) {
	l.marks = append(l.marks, m)
	*l.slot(m.key) = int32(len(l.marks))
}

// find returns the order with a key, or nil.
func (l *ledger) find(key uint64) *mark {
	if at := *l.slot(key); at > 0 {
		return &l.marks[at-1]
	}
	return nil
}

// sort puts the marks as byStart would. Nothing can be found afterwards.
func (l *ledger) sort() {
	l.slots = nil
	slices.SortFunc(l.marks, func(a, b mark) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.rank, b.rank), cmp.Compare(a.freshRow(), b.freshRow()), cmp.Compare(a.done, b.done))
	})
}

func (m mark) freshRow() int32 {
	if m.fresh {
		return m.row
	}
	return 0
}

// stored returns the whole of an order that is in the file.
func (l *ledger) stored(s *session, asset int64, m mark) (found Order, err error) {
	err = s.orders("SELECT id, "+orderColumns+" FROM work_order WHERE asset = ? AND start = ?", func(o Order) error {
		if l.mark(o).says != m.says {
			return nil
		}
		found = o
		return errEnough
	}, asset, m.start)
	return found, err
}
