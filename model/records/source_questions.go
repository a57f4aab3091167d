package records

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// askForAsset asks for the column of assets. An asset has several orders, so where some columns repeat their names,
// one that never does is not offered: it holds the order numbers.
func (s *source) askForAsset() {
	const otherwise = "give all rows to one asset with --asset NAME"
	var repeating []int
	hasUnique := false
	for _, column := range s.Untaken() {
		names := len(s.Distinct(column)) // 0 if there are very many
		switch {
		case !s.Holds(column, sheet.Names):
		case names == s.Len():
			hasUnique = true
		case names != 1:
			repeating = append(repeating, column)
		}
	}
	if !hasUnique || len(repeating) != 1 || s.fixed == rowAsset {
		s.Require(roles[colAsset], otherwise)
		return
	}
	s.Ask(sheet.Question{
		Text: fmt.Sprintf("There is no asset column (%s). It could be %s. Name it with --column asset=HEADING, or %s.",
			roles[colAsset].About, s.Heading(repeating[0]), otherwise),
		Flags: []string{"--column", "asset=" + s.Reference(repeating[0])},
	})
}

// askForType asks what the rows are. It suggests that all are failures only if no column speaks against that.
func (s *source) askForType() {
	q := sheet.Question{
		Text: "There is no type column (failure, PM or other work). If every row is a failure, add --type CM. " +
			"Or name the column with --column type=HEADING, or for readings --column value=HEADING.",
		Flags: []string{"--type", "CM"},
	}
	var likely []string
	for _, column := range s.Untaken() {
		codes := len(s.Distinct(column))
		if codes > 1 && codes < s.Len() && s.Holds(column, sheet.FewCodes) {
			likely = append(likely, s.Heading(column))
		}
	}
	if likely != nil {
		q.Text += " It could be " + strings.Join(likely, " or ") + "."
	}
	column, example := s.findPlannedWork()
	if column >= 0 {
		q.Text += fmt.Sprintf(" Not every row seems to be a failure: %s holds %.40q.", s.Heading(column), example)
		q.Flags = s.flagsForTypes(column)
	}
	s.Ask(q)
}

// mostSuggestedCodes is how many meanings a suggested command gives.
const mostSuggestedCodes = 12

// flagsForTypes take a column as that of the types, with the likely meaning of each of its cells.
func (s *source) flagsForTypes(column int) []string {
	codes := s.Distinct(column)
	if len(codes) > mostSuggestedCodes {
		return []string{"--column", "type=HEADING"}
	}
	flags := []string{"--column", "type=" + s.Reference(column)}
	for _, code := range codes {
		if knownType(code) == "" && guessedType(code) != "" {
			flags = append(flags, "--as", code+"="+string(guessedType(code)))
		}
	}
	return flags
}

// findPlannedWork returns the note or an unread column that has a cell which names planned work, and that cell.
// The column is -1 if there is none.
func (s *source) findPlannedWork() (column int, cell string) {
	namesPM := func(cell string) bool { return guessedType(cell) == PM && usualCodes[sheet.Fold(cell)] == "" }
	for _, column := range append(s.Untaken(), s.at[colNote]) {
		if column < 0 || !s.Holds(column, sheet.FewWords) && column != s.at[colNote] {
			continue
		}
		cells := s.Distinct(column)
		at := slices.IndexFunc(cells, namesPM)
		if at >= 0 {
			return column, cells[at]
		}
	}
	return -1, ""
}

// warnOfPlannedWork is for a table whose rows are all taken as failures.
func (s *source) warnOfPlannedWork() {
	column, example := s.findPlannedWork()
	if column >= 0 {
		s.Warn(fmt.Sprintf("Every row is taken as a failure, but %s holds %.40q. To go by that column, add %s.",
			s.Heading(column), example, sheet.CommandLine("--column", "type="+s.Reference(column))))
	}
}
