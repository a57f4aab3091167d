package wizard

import (
	"regexp"
	"slices"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

var trailingUnit = regexp.MustCompile(`\pL+$`)

// withUnits returns what text that is typed over a question's answer may stand for. A bare number takes the unit of
// time that it replaces. If the user counts the study in another, it may be in either, so both are returned.
func (v *interview) withUnits(q question, text string) []string {
	shown := trailingUnit.FindString(q.shown)
	if q.unit != model.Time || shown == "" || trailingUnit.MatchString(text) {
		return []string{text}
	}
	_, notNumber := q.read(text, v.units)
	length, notUnit := v.units.ParseTime("1 " + shown)
	if notNumber != nil || notUnit != nil || length == 1 {
		return []string{text}
	}
	texts := []string{text + " " + shown}
	choseUnit := slices.ContainsFunc(v.questions, func(other question) bool { return other.key == "units.time" })
	if choseUnit || v.rows > 0 { // a line's questions speak of hours
		texts = append(texts, text+" "+report.Units{Units: v.units}.Times())
	}
	return texts
}
