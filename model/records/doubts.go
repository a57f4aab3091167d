package records

import (
	"fmt"
	"slices"
	"time"
)

// Doubts lists the orders that overlap, or come before the install or after now.
func (a *Asset) Doubts(now time.Time) []string {
	return a.doubts(now, func(Order) bool { return true })
}

func (a *Asset) doubts(now time.Time, fresh func(Order) bool) (doubts []string) {
	marks := make([]mark, len(a.Orders))
	for i, o := range a.Orders {
		marks[i] = mark{start: o.Start.Unix(), done: o.Done().Unix(), rank: int8(rank(o.Type)), fresh: fresh(o)}
	}
	doubt(marks, now, func(i int) string { return a.Orders[i].called() }, func(_ int, text func() string) { doubts = append(doubts, a.Name+": "+text()) })
	return doubts
}

// doubt reports what is odd in orders that are sorted byStart, where it involves a fresh one.
func doubt(orders []mark, now time.Time, called func(i int) string, report func(i int, text func() string)) {
	install := slices.IndexFunc(orders, func(o mark) bool { return o.rank == int8(rank(Install)) })
	pair := func(i, j int, format string) {
		text := func() string { return fmt.Sprintf(format, called(i), called(j)) }
		if orders[i].fresh {
			report(i, text)
		} else if orders[j].fresh {
			report(j, text)
		}
	}
	longest := -1 // of the work so far, the one that ends last
	for i, o := range orders {
		if i < install {
			pair(i, install, "%s is out of order: it comes before %s, and counts in no figure.")
		}
		if o.start > now.Unix() && o.fresh {
			report(i, func() string { return called(i) + " is in the future, and counts only from then." })
		}
		if o.rank == int8(rank(Inspection)) {
			continue
		}
		if longest >= 0 && o.start < orders[longest].done {
			pair(i, longest, "%s overlaps %s.")
		} else if i > 0 && orders[i-1].start == o.start && orders[i-1].rank == o.rank {
			pair(i, i-1, "%s overlaps %s.")
		}
		if longest < 0 || o.done > orders[longest].done {
			longest = i
		}
	}
}

func (o Order) called() string {
	if o.Number != "" {
		return fmt.Sprintf("%s %s (%s)", o.Type, o.Number, Stamp(o.Start))
	}
	return fmt.Sprintf("the %s of %s", o.Type, Stamp(o.Start))
}
