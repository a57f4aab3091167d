package form

import (
	"slices"
	"strings"

	"overhaul/model"
)

// The places of sections in the form. Those with the same place keep the order of the scenario's file.
const (
	placeFirst = iota
	placeCosts
	placeLife
	placePolicy
	placeOther
)

// sectionPlaces puts what people come to change at the top. A section goes by the start of its first key.
var sectionPlaces = []struct {
	prefix string
	place  int
}{
	{"condition.horizon", placeFirst},
	{"process.", placeFirst},
	{"system.", placeFirst},
	{"cost.", placeCosts},
	{"life.", placeLife},
	{"policy.", placePolicy},
}

func sectionPlace(firstKey string) int {
	for _, section := range sectionPlaces {
		if strings.HasPrefix(firstKey, section.prefix) {
			return section.place
		}
	}
	return placeOther
}

// listRows returns the rows in the order of the form, and apart from them those that are folded away.
func (m *Model) listRows(s *model.Scenario) (main, rare []Row, components *table) {
	fields, outline, tableAt := s.Outline()
	var places, rarePlaces [placeOther + 1][]Row
	section, place := "", placeOther
	for i := range fields {
		if outline != nil && i == tableAt {
			components = &table{outline, map[int][]model.Field{}}
			list := &model.Field{Key: outline.Key, List: outline.Key, Section: outline.Section, Kind: model.TextField}
			for item := range outline.Names {
				places[placeOther] = append(places[placeOther], Row{list, item, components})
			}
		}
		field := &fields[i]
		if field.Section != section {
			section, place = field.Section, sectionPlace(field.Key)
		}
		switch {
		case field.Hidden:
		case m.isFolded(field):
			field.Section = "More · " + field.Section
			rarePlaces[place] = appendField(rarePlaces[place], field)
		case isItemCost(field):
			field.Section, field.Label = field.Label, itemName(fields[:i], field)
			places[placeCosts] = appendField(places[placeCosts], field)
		default:
			places[place] = appendField(places[place], field)
		}
	}
	return slices.Concat(places[:]...), slices.Concat(rarePlaces[:]...), components
}

// isFolded reports whether a field goes under the fold. A rare thing that the scenario had from the start,
// such as the location of a life, stays in sight. The field under the cursor stays on its side of the fold.
func (m *Model) isFolded(f *model.Field) bool {
	if m.cursor < len(m.rows) && m.rows[m.cursor].Key == f.Key {
		return m.unfolded && m.cursor >= len(m.rows)-len(m.rare)
	}
	if f.Rare && f.Optional && f.Kind == model.NumberField && f.Value() != nil && m.rowsOf == nil {
		m.keptInSight = append(m.keptInSight, f.Key)
	}
	return f.Rare && !slices.Contains(m.keptInSight, f.Key)
}

// isItemCost reports whether a field is the row of costs of an item of a list. Such rows stand together.
func isItemCost(f *model.Field) bool {
	return f.Kind == model.VectorField && f.Unit == model.Money && f.List != ""
}

// itemName finds, among the fields before one, the name of the item that it belongs to.
func itemName(before []model.Field, f *model.Field) string {
	key := tableOf(f.Key) + "name"
	for _, other := range slices.Backward(before) {
		if other.Key == key {
			return TypedText(other)
		}
	}
	return f.Label
}

// tableOf returns "action.2." for "action.2.cost".
func tableOf(key string) string { return key[:strings.LastIndex(key, ".")+1] }

func appendField(rows []Row, field *model.Field) []Row {
	lines := 1
	if field.Kind == model.MatrixField {
		lines = max(1, len(field.Grid()))
	}
	for line := range lines {
		rows = append(rows, Row{Field: field, line: line})
	}
	return rows
}
