package records

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

// nameKey is the same for names that differ only in capitals, spaces, hyphens and underscores. A gap between two
// digits counts, since P-1-11 is not P-11-1.
func nameKey(name string) string {
	var key strings.Builder
	var last rune
	gap := false
	for _, r := range name {
		if r == '_' || unicode.IsSpace(r) || unicode.Is(unicode.Dash, r) {
			gap = true
			continue
		}
		if gap && unicode.IsDigit(last) && unicode.IsDigit(r) {
			key.WriteByte('-')
		}
		key.WriteRune(unicode.ToLower(r))
		last = r
		gap = false
	}
	return key.String()
}

// alikeNames returns each set of names that share a nameKey, if one of them is among those added.
func alikeNames(known []Asset, added []string) (sets [][]string) {
	byKey := map[string][]string{}
	for _, name := range added {
		key := nameKey(name)
		byKey[key] = append(byKey[key], name)
	}
	for i := 0; i < len(known) && len(added) > 0; i++ {
		key := nameKey(known[i].Name)
		if byKey[key] != nil {
			byKey[key] = slices.Insert(byKey[key], 0, known[i].Name)
		}
	}
	maps.DeleteFunc(byKey, func(_ string, names []string) bool { return len(names) == 1 })
	for _, key := range slices.Sorted(maps.Keys(byKey)) {
		sets = append(sets, byKey[key])
	}
	return sets
}
