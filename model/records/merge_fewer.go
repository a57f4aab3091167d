package records

import "slices"

// matchFewerColumns finds the rows that came in when fewer of the table's columns were read: without the duration,
// or with only some shares of the cost. An order that has a number is left to be updated.
func (m *merge) matchFewerColumns() error {
	readers := m.withFewerColumns()
	if len(readers) == 0 {
		return nil
	}
	old := newIndex(m.stored, bySays, func(o *storedOrder) bool { return !o.sameLayout && (!o.numbered || o.former) })
	if len(old.places) == 0 {
		return nil
	}
	return m.settle(func(row int32, o Order) (bool, error) {
		for _, reader := range readers {
			earlier, _, _ := reader.order(int(row), o.Type)
			place, _ := old.claim(m.says(earlier))
			if m.count(place) {
				return true, nil
			}
		}
		return false, nil
	})
}

// withFewerColumns returns the other ways in which the table may have been read.
func (s *source) withFewerColumns() []*source {
	ways := []*source{s}
	if len(s.costColumns) > 1 {
		ways = append(ways, s.withCosts(s.isLabourOrParts), s.withCosts(func(int) bool { return false }))
		for _, only := range s.costColumns {
			ways = append(ways, s.withCosts(func(column int) bool { return column == only }))
		}
	}
	if s.has(colDuration) && !s.IsExact(roles[colDuration]) {
		for _, way := range slices.Clone(ways) {
			without := *way
			without.at[colDuration] = -1
			ways = append(ways, &without)
		}
	}
	return ways[1:]
}

// withCosts returns a source that adds up only some of the columns of cost.
func (s *source) withCosts(keep func(column int) bool) *source {
	fewer := *s
	fewer.costColumns = nil
	fewer.costs = nil
	for i, column := range s.costColumns {
		if keep(column) {
			fewer.costColumns = append(fewer.costColumns, column)
			fewer.costs = append(fewer.costs, s.costs[i])
		}
	}
	return &fewer
}
