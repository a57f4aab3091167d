package failurelog

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// maxLabels is the most failure modes or groups that are fitted one by one.
const maxLabels = 40

// Labels name each record or history by a column. Names that differ only in their capitals, their Unicode form or
// a closing full stop are one.
type Labels struct {
	Names []string // in alphabetical order
	Of    []int    // by record: a position in Names, or -1
}

// labelsIn reads a column for the rows that records came from. Those that count reports false for get no label.
func (r *reader) labelsIn(at int, rows []int32, blank string, counts func(i int) bool) (l Labels) {
	spellings := map[string]string{}
	keys := make([]string, len(rows))
	for i, row := range rows {
		if !counts(i) {
			continue
		}
		name := blank
		if !r.Missing(int(row), at) {
			name = r.Cell(int(row), at)
		}
		keys[i] = cmp.Or(strings.TrimSuffix(strings.ToLower(norm.NFKC.String(name)), "."), name)
		if spellings[keys[i]] == "" {
			spellings[keys[i]] = name
		}
	}
	sorted := slices.Sorted(maps.Keys(spellings))
	for _, key := range sorted {
		l.Names = append(l.Names, spellings[key])
	}
	for _, key := range keys {
		position, found := slices.BinarySearch(sorted, key)
		if !found {
			position = -1
		}
		l.Of = append(l.Of, position)
	}
	return l
}

// takeModes takes the column of failure modes, unless it is free text or has only one value.
func (r *reader) takeModes() {
	r.modeAt = -1
	at := r.Locate(modeRole)
	if at < 0 || !slices.Contains(r.Untaken(), at) {
		return
	}
	values := len(r.Distinct(at))
	if r.Overrides(modeRole.Column) || values > 1 && values <= maxLabels {
		r.modeAt = r.Take(modeRole)
	}
}

// GroupRole is read only where --by or --column names it.
var GroupRole = sheet.Role{Column: sheet.Column{Name: "by"}}

// takeGroups takes the column of groups, if one was named.
func (r *reader) takeGroups() {
	r.groupAt = -1
	if r.Overrides(GroupRole.Column) {
		r.groupAt = r.Take(GroupRole)
	}
}

// groups labels the records or histories that came from some rows. It refuses too few groups, or too many.
func (r *reader) groups(rows []int32) (Labels, error) {
	groups := r.labelsIn(r.groupAt, rows, "(blank)", func(int) bool { return true })
	if len(groups.Names) < 2 || len(groups.Names) > maxLabels {
		return groups, fmt.Errorf("%s: --by: %s has %s; it takes from 2 to %d",
			r.Name(), r.Heading(r.groupAt), report.Count(len(groups.Names), "different value"), maxLabels)
	}
	return groups, nil
}
