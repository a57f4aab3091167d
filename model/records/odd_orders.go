package records

import (
	"fmt"
	"slices"
	"time"
)

// Warnings lists the orders that overlap, or come before the install or after now.
func (a *Asset) Warnings(now time.Time) []string {
	return a.warnings(now, func(Order) bool { return true })
}

// Doubts lists the odd orders.
//
// Deprecated: Use Warnings.
func (a *Asset) Doubts(now time.Time) []string { return a.Warnings(now) }

func (a *Asset) warnings(now time.Time, fresh func(Order) bool) (warnings []string) {
	digests := make([]digest, len(a.Orders))
	for i, o := range a.Orders {
		digests[i] = digestOf(o)
		digests[i].fresh = fresh(o)
	}
	called := func(i int) string { return a.Orders[i].called() }
	findOddOrders(digests, now, called,
		func(_ int, text func() string) { warnings = append(warnings, a.Name+": "+text()) })
	return warnings
}

// findOddOrders reports what is odd in orders that are sorted byStart, where it involves a fresh one.
func findOddOrders(orders []digest, now time.Time, called func(i int) string, report func(i int, text func() string)) {
	install := slices.IndexFunc(orders, func(o digest) bool { return o.rank == int8(rank(Install)) })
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
