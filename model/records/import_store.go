package records

import (
	"maps"
	"slices"
	"strings"
)

// store writes a table that has been checked.
func (im *importer) store(s *session) error {
	known, err := s.choose(Selection{})
	if err == nil && im.plant != nil && len(known) == 0 {
		err = s.setPlant(*im.plant)
	}
	if err == nil {
		err = im.storeClasses(s)
	}
	if err == nil {
		err = im.storeAssets(s, known)
	}
	if err == nil && im.Remember && !im.answers.IsEmpty() {
		err = s.remember(im.answers)
	}
	return err
}

func (im *importer) storeClasses(s *session) error {
	for _, name := range slices.Sorted(maps.Keys(im.classes)) {
		id, err := s.class(name)
		if err != nil {
			return err
		}
		err = s.do("UPDATE class SET scenario = coalesce(?, scenario) WHERE id = ?", im.classes[name], id)
		if err != nil {
			return err
		}
	}
	return nil
}

func (im *importer) storeAssets(s *session, known []Asset) (err error) {
	ids := map[string]int64{}
	for _, a := range known {
		ids[a.Name] = a.id
	}
	for name := range ids {
		hasLeftOut := len(im.cancelled[name])+len(im.pending[name]) > 0
		if hasLeftOut && im.groups[name] == nil { // so that those orders are looked for
			im.groups[name] = &group{}
		}
	}
	var added []string
	for _, name := range slices.Sorted(maps.Keys(im.groups)) {
		a := Asset{Name: name, id: ids[name]}
		if a.id == 0 {
			a.id, err = im.unpadded(s, name, ids)
		}
		if err == nil && a.id == 0 {
			added = append(added, name)
			a.id, err = s.exec("INSERT INTO asset (name) VALUES (?)", name)
		}
		if err == nil {
			err = im.storeGroup(s, a, im.groups[name])
		}
		if err != nil {
			return err
		}
	}
	im.Assets = len(added)
	im.AlikeNames = alikeNames(known, added)
	return nil
}

func (im *importer) storeGroup(s *session, a Asset, g *group) (err error) {
	if g.details != (Details{}) {
		err = im.describe(s, a.id, g.details)
	}
	if err == nil {
		err = im.mergeOrders(s, a, g)
	}
	if err == nil {
		err = im.findNotDone(s, a.id, g)
	}
	if err == nil {
		err = im.mergeGauges(s, a, g)
	}
	return err
}

// unpadded finds the asset 417 for the name 000417, if it has orders of schema 1: that release dropped the zeros that a
// workbook shows. It returns 0 if there is none.
func (im *importer) unpadded(s *session, name string, ids map[string]int64) (int64, error) {
	short := strings.TrimLeft(name, "0")
	if ids[short] == 0 || im.groups[short] != nil || strings.Trim(name, digits) != "" {
		return 0, nil
	}
	id, err := one[int64](s, "SELECT asset FROM work_order WHERE asset = ? AND layout IS NULL", ids[short])
	if id != 0 {
		im.Note("names with leading zeros taken as the assets stored without them")
	}
	return id, err
}
