package records

import (
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// classHeadings are what maintenance systems call the class of an asset, folded. The finer classes come first.
var classHeadings = strings.Split("object type,technical object type,tech object type,techn object type,tech obj type,"+
	"type of technical object,objecttype,obj type,eqart,objektart,technische objektart,art des technischen objekts,"+
	"tipo de objeto,tipo objeto,tipo de objeto tecnico,type d objet,type d objet technique,assettype,"+
	"tipo de equipamento,tipo de equipo,type d equipement,equipmentart,machine type,"+
	"asset classification,equipment classification,classification,classstructureid,classificacao,clasificacion,"+
	"klassifizierung,asset category,equipment category,equipmenttyp,eqtyp", ",")

// classColumn returns the column under the first of the classHeadings that describes the assets, or -1. It stands
// back for one of the role's own headings.
func classColumn(r *sheet.Reader) int {
	if r.IsExact(roles[colClass]) || r.Overrides(roles[colClass].Column) {
		return -1
	}
	for _, name := range classHeadings {
		at := slices.IndexFunc(r.Header(), func(heading string) bool { return sheet.Fold(heading) == name })
		if at >= 0 && describesAssets(r, at) {
			return at
		}
	}
	return -1
}

// describesAssets reports whether a column has one value for each asset, and names no type of work. A work order
// has a classification too.
func describesAssets(r *sheet.Reader, column int) bool {
	for _, code := range r.Distinct(column) {
		_, answered := r.Answer(code)
		if code != "" && (answered || knownType(code) != "" || guessedType(code) != "") {
			return false
		}
	}
	assetAt := r.Locate(roles[colAsset])
	classes := map[string]string{}
	for row := range r.Len() {
		if r.Missing(row, column) {
			continue
		}
		asset := r.Cell(row, assetAt)
		class := r.Cell(row, column)
		earlier, seen := classes[asset]
		if seen && !strings.EqualFold(earlier, class) {
			return false
		}
		classes[asset] = class
	}
	return len(classes) > 0
}

// infersClass reports whether the column of classes was found by one of the classHeadings, and not named by the user.
func (s *source) infersClass() bool {
	role := roles[colClass]
	at := s.Locate(role)
	return at >= 0 && !s.Overrides(role.Column) && slices.Contains(classHeadings, sheet.Fold(s.Header()[at]))
}

// describe stores an asset's details. A class under one of the classHeadings does not replace one that the asset has,
// which the user may have chosen, and which may hold its scenario.
func (im *importer) describe(s *session, asset int64, d Details) error {
	if im.has(colClass) && im.infersClass() {
		class, err := one[int64](s, "SELECT coalesce(class, 0) FROM asset WHERE id = ?", asset)
		if err != nil {
			return err
		}
		if class != 0 {
			d.Class = nil
		}
	}
	return s.describe(asset, d)
}
