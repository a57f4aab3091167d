package failurelog

import (
	"fmt"

	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// warnOfContradictions compares the column that decides with the others that speak of events.
func (e *events) warnOfContradictions() {
	if e.at < 0 {
		return
	}
	for _, role := range []sheet.Role{TypeRole, censoredRole, EventRole, modeRole} {
		at := e.Locate(role)
		if at < 0 || at == e.at || at == e.statusAt {
			continue
		}
		other := e.vocabulary(at)
		rows, first, compared := 0, 0, false
		for row := range e.Len() {
			ours, err := e.codes.At(row)
			failed, says := saysFailed(role, e.Cell(row, at), other)
			compared = compared || says
			if err == nil && says && failed != (eventKind(ours) == failure || eventKind(ours) == leftCensored) {
				if rows == 0 {
					first = e.Line(row)
				}
				rows++
			}
		}
		if compared && role.Name != TypeRole.Name && role.Name != modeRole.Name {
			e.TakeAs(role, at) // it has been read, and needs no warning as a rival
		}
		if rows == 0 {
			continue
		}
		outcome := fmt.Sprintf("%s decides; to go by the other, add --column %s=", e.Heading(e.at), e.roleName())
		if at == e.typeAt {
			outcome = fmt.Sprintf("A PM counts as no failure; to go by %s alone, add --column type=", e.Heading(e.at))
		}
		e.Warn(fmt.Sprintf("%s and %s disagree on whether the unit failed in %s, first on line %d. %s.",
			e.Heading(e.at), e.Heading(at), report.Count(rows, "row"), first, outcome))
	}
}

func (e *events) roleName() string {
	if e.inverted {
		return censoredRole.Name
	}
	return EventRole.Name
}

// saysFailed returns what a cell in a role's column says of whether the unit failed, if it says anything.
func saysFailed(role sheet.Role, cell string, v vocabulary) (failed, says bool) {
	switch kind := v[cell]; {
	case role.Name == modeRole.Name:
		return false, isSurvivorMode(cell)
	case kind == yes || kind == no:
		return (kind == yes) == (role.Name == EventRole.Name), role.Name != TypeRole.Name
	default:
		return kind == failure, kind == failure || kind == running || kind == serviced
	}
}
