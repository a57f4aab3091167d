package records

import (
	"strings"

	"overhaul/model/sheet"
)

// findKinds finds what says whether a row is a failure, a PM, a reading or an asset.
func (s *source) findKinds() {
	answer, given := s.Answer("")
	if given {
		s.fixed = typeOf(answer)
	}
	for _, c := range []int{colUnplanned, colPlanned} {
		at := s.Locate(roles[c])
		if at >= 0 {
			s.flag = c
			s.flagAt = at
		}
	}
	known := knownType
	if s.fixed == "" || s.IsExact(roles[colType]) {
		s.at[colType] = s.typeColumn()
	}
	if s.flagAt >= 0 && s.at[colType] < 0 && (s.fixed == "" || s.IsExact(roles[s.flag])) {
		s.at[colType] = s.Take(roles[s.flag])
		known = s.typeOfFlag
	}
	if s.at[colType] < 0 && s.fixed == "" && s.findFlagByWords() {
		s.at[colType] = s.TakeAs(roles[s.flag], s.flagAt)
		known = s.typeOfFlag
	}
	describesAssets := s.has(colAlert, colAlarm, colClass, colCriticality, colJobHours, colScenario)
	if !s.has(colStart) && (s.fixed != "" || s.has(colValue, colCost) || !describesAssets) {
		s.Require(roles[colStart], "")
	}
	switch {
	case s.fixed != "":
	case s.has(colValue) && (s.has(colGauge) || !s.has(colType)):
		s.fixed = rowReading
	case !s.has(colStart) && describesAssets:
		s.fixed = rowAsset
	}
	s.kinds = s.CodesIn(s.at[colType], sheet.Vocabulary{
		Meanings: []string{string(CM), string(PM), string(Replacement), string(Inspection), string(Install)},
		Known: func(code string) string {
			t := known(code)
			if t != "" || code != "" && s.fixed != rowAsset {
				return string(t)
			}
			return string(s.fixed)
		},
		Parse: func(word string) string {
			t := typeOf(word)
			if rank(t) >= 0 || t == rowReading {
				return string(t)
			}
			return ""
		},
		Guess: func(code string) string { return string(guessedType(code)) },
	})
	if s.at[colType] < 0 && s.fixed == "" {
		s.askForType()
	}
	if s.at[colType] < 0 && s.fixed == CM {
		s.warnOfPlannedWork()
	}
}

// findFlagByWords finds a column of yes and no whose heading reads as a code for planned or unplanned work, as
// "No programado" does.
func (s *source) findFlagByWords() bool {
	flags := map[string]int{"planned": colPlanned, "unplanned": colUnplanned}
	for _, column := range s.Untaken() {
		terms, _ := codeTerms(s.Header()[column])
		flag, named := flags[strings.Join(terms, " ")]
		if named && s.Holds(column, sheet.YesOrNo) && !s.Overrides(roles[flag].Column) {
			s.flag = flag
			s.flagAt = column
			return true
		}
	}
	return false
}

// typeColumn takes the column of types. One whose cells name types of work stands before one whose heading alone does.
func (s *source) typeColumn() int {
	role := roles[colType]
	at := s.Locate(role)
	if s.Overrides(role.Column) || s.namesTypes(at, 1) {
		return s.Take(role)
	}
	for _, column := range s.Untaken() {
		if s.Holds(column, sheet.FewCodes) && s.namesTypes(column, len(s.Distinct(column))/2+1) {
			return s.TakeAs(role, column)
		}
	}
	if s.flagAt >= 0 && !s.IsExact(role) && !s.Mentions(s.flagAt, "failure") {
		return -1
	}
	return s.Take(role)
}

// namesTypes reports whether a column has so many codes that are known, or that the user has explained.
func (s *source) namesTypes(column, least int) bool {
	for _, code := range s.Distinct(column) {
		_, answered := s.Answer(code)
		if code != "" && (answered || knownType(code) != "") {
			least--
		}
	}
	return least <= 0
}

// typeOfFlag reads a yes or no. Work that was no failure need not have been a PM, so that is left to the user.
func (s *source) typeOfFlag(code string) Type {
	yes, ok := sheet.YesNo(code)
	if strings.EqualFold(code, "s") { // sim
		yes = true
		ok = true
	}
	switch {
	case !ok:
		return ""
	case yes == (s.flag == colUnplanned):
		return CM
	case s.Mentions(s.flagAt, "failure"):
		return ""
	}
	return PM
}

func (s *source) kind(row int) (Type, error) {
	meaning, err := s.kinds.At(row)
	kind := Type(meaning)
	if s.at[colStart] < 0 && (rank(kind) >= 0 || kind == rowReading) {
		s.Require(roles[colStart], "")
	}
	return kind, err
}
